/** One iteration of the dual simplex method, or of Pan's phase 1. Portable code. */
import { SparseVector } from "../../../linalg/basis/vector.js";
import { ints, type int, type Ints } from "../../../linalg/portable.js";
import { AT_LOWER, DEGENERATE, FINISHED, FLIPS, MOVED, SHIFTS, STALE, UNLIMITED } from "./codes.js";
import { DualRatioTest } from "./dual-ratio.js";
import { RowChoice } from "./dual-rows.js";
import type { SimplexState } from "./state.js";

/** A step that would be zero or backward is made this long, by shifting a cost. */
const LEAST_STEP: number = 1e-12;
const DEGENERATE_STEP: number = 1e-7;

export class Dual {
  readonly s: SimplexState;
  readonly rows: RowChoice;
  readonly ratioTest: DualRatioTest;
  /** Whether a variable gets its true bounds back when it enters. */
  artificial: boolean = false;
  /** The last leaving row, and its value minus the bound that it violated. */
  row: int = -1;
  excess: number = 0;
  private readonly flipped: SparseVector;
  /** How often each variable was set aside. */
  private readonly setAside: Ints;

  constructor(s: SimplexState) {
    this.s = s;
    this.rows = new RowChoice(s);
    this.ratioTest = new DualRatioTest(s);
    this.flipped = new SparseVector(s.rows);
    this.setAside = ints(s.count);
  }

  step(): int {
    const s = this.s;
    if (s.lu.isWorn()) return STALE;
    const row = this.rows.choose();
    if (row < 0) return FINISHED;
    const toUpper = s.value[row] > s.ceiling[row];
    this.row = row;
    this.excess = s.value[row] - (toUpper ? s.ceiling[row] : s.floor[row]);

    s.pivotRow.compute(s.rho);
    const entering = this.ratioTest.choose(this.excess);
    if (entering < 0) return UNLIMITED;
    const pivot = this.ratioTest.pivot;
    s.lu.solveEntering(entering, s.column);
    if (s.distrusts(s.column.value[row], pivot)) return s.lu.updates > 0 ? STALE : UNLIMITED;

    this.ensureProgress(entering, pivot);
    if (this.ratioTest.flips > 0) this.flip();
    const step = (s.value[row] - (toUpper ? s.ceiling[row] : s.floor[row])) / s.column.value[row];
    this.rows.moveValues(s.column, step);
    this.exchange(row, entering, pivot, step, toUpper);
    this.rows.review(row);
    return MOVED;
  }

  /**
   * The worst reduced cost that no flip can mend enters, and the row of the largest pivot that leaves with a feasible
   * one leaves. There is no ratio test, and values are not kept up. Pan, "The most-obtuse-angle row pivot rule for
   * achieving dual feasibility: a computational study".
   */
  panStep(): int {
    const s = this.s;
    if (s.lu.isWorn()) return STALE;
    const entering = this.worstReducedCost();
    if (entering < 0) return FINISHED;
    s.lu.solveEntering(entering, s.column);
    const sign: number = s.reduced[entering] > 0 ? 1 : -1;
    const row = this.mostObtuseRow(sign);
    if (row < 0) return UNLIMITED;
    s.lu.solveLeaving(row, s.rho);
    s.rowWeight[row] = s.rho.squaredNorm();
    s.pivotRow.compute(s.rho);
    const pivot = s.pivotRow.at(entering);
    if (s.distrusts(s.column.value[row], pivot)) return s.lu.updates > 0 ? STALE : UNLIMITED;
    this.exchange(row, entering, pivot, 0, sign * pivot > 0);
    return MOVED;
  }

  /**
   * For a row that found no entering variable, yet proves nothing. It is made the last to be chosen. If it has been
   * so before, its violation is put down to rounding, and the working bound is shifted.
   */
  setRowAside(): void {
    const s = this.s;
    const j = s.basic[this.row];
    s.rowWeight[this.row] = 1e60;
    this.setAside[j]++;
    if (this.setAside[j] === 1) return;
    if (this.excess > 0) s.upper[j] += 2 * this.excess;
    else s.lower[j] += 2 * this.excess;
  }

  private worstReducedCost(): int {
    const s = this.s;
    let worst = -1;
    let most = s.dualTolerance;
    for (let j = 0; j < s.count; j++) {
      if (s.dualViolation(j) <= most || s.isBoxed(j)) continue;
      most = s.dualViolation(j);
      worst = j;
    }
    return worst;
  }

  private mostObtuseRow(sign: number): int {
    const s = this.s;
    let row = -1;
    let most = 100 * s.pivotTolerance;
    for (let k = 0; k < s.column.count; k++) {
      const i = s.column.index[k];
      const rise = sign * s.column.value[i];
      if (Math.abs(rise) <= most || Math.abs(rise > 0 ? s.ceiling[i] : s.floor[i]) === Infinity) continue;
      most = Math.abs(rise);
      row = i;
    }
    return row;
  }

  private ensureProgress(entering: int, pivot: number): void {
    const s = this.s;
    const step = (s.move[entering] * s.reduced[entering]) / Math.abs(pivot);
    if (step < DEGENERATE_STEP) s.tally[DEGENERATE]++;
    if (step > 0) return;
    const shifted = s.move[entering] * LEAST_STEP * Math.abs(pivot);
    s.cost[entering] += shifted - s.reduced[entering];
    s.reduced[entering] = shifted;
    s.tally[SHIFTS]++;
  }

  private flip(): void {
    const s = this.s;
    this.flipped.clear();
    for (let k = 0; k < this.ratioTest.flips; k++) {
      const j = this.ratioTest.variable[k];
      const from = s.x[j];
      s.rest(j, s.status[j] === AT_LOWER);
      s.matrix.addTo(this.flipped, j, s.x[j] - from);
    }
    s.lu.solve(this.flipped);
    this.rows.moveValues(this.flipped, 1);
    s.tally[FLIPS] += this.ratioTest.flips;
  }

  private exchange(row: int, entering: int, pivot: number, step: number, toUpper: boolean): void {
    const s = this.s;
    if (this.artificial) {
      s.lower[entering] = s.trueLower[entering];
      s.upper[entering] = s.trueUpper[entering];
    }
    this.rows.updateWeights(row);
    s.updateReducedCosts(row, entering, pivot);
    s.exchange(row, entering, step, toUpper);
  }
}
