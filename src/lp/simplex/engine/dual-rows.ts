/**
 * The choice of the leaving row by dual steepest edge. Portable code.
 * Forrest and Goldfarb, "Steepest-edge simplex algorithms for linear programming".
 */
import type { SparseVector } from "../../../linalg/basis/vector.js";
import { doubles, ints, oneIf, type Doubles, type int, type Ints } from "../../../linalg/portable.js";
import type { SimplexState } from "./state.js";

const LEAST_WEIGHT: number = 1e-4;

export class RowChoice {
  private readonly s: SimplexState;
  /** The squared violation of each row, or zero within the tolerance. */
  private readonly violation: Doubles;
  /** Every violated row, and some that no longer are. */
  private readonly list: Ints;
  private readonly listed: Ints;
  private count: int = 0;

  constructor(s: SimplexState) {
    this.s = s;
    this.violation = doubles(s.rows);
    this.list = ints(s.rows + 1);
    this.listed = ints(s.rows);
  }

  reset(): void {
    this.count = 0;
    this.listed.fill(0, 0, this.s.rows);
    for (let i = 0; i < this.s.rows; i++) this.review(i);
  }

  /** Takes note of a new value in row i. */
  review(i: int): void {
    const s = this.s;
    const below = s.floor[i] - s.value[i];
    const above = s.value[i] - s.ceiling[i];
    if (below > s.primalTolerance || above > s.primalTolerance) {
      this.violation[i] = below > 0 ? below * below : above * above;
      this.list[this.count] = i;
      this.count += 1 - this.listed[i];
      this.listed[i] = 1;
    } else this.violation[i] = 0;
  }

  /** Subtracts `step` times a vector from the basic values. */
  moveValues(change: SparseVector, step: number): void {
    const value = this.s.value;
    const floor = this.s.floor;
    const ceiling = this.s.ceiling;
    const tolerance = this.s.primalTolerance;
    const violation = this.violation;
    for (let k = 0, count = change.count; k < count; k++) {
      const i = change.index[k];
      const moved = value[i] - step * change.value[i];
      value[i] = moved;
      violation[i] = 0;
      if ((oneIf(floor[i] - moved > tolerance) | oneIf(moved - ceiling[i] > tolerance)) !== 0) this.review(i);
    }
  }

  /**
   * The row, with its row of B^-1 left in `rho`, or -1. If the chosen row's weight proves far too small, the choice is
   * made again.
   */
  choose(): int {
    const s = this.s;
    let row = this.steepest();
    while (row >= 0) {
      const believed = s.rowWeight[row];
      s.lu.solveLeaving(row, s.rho);
      s.rowWeight[row] = s.rho.squaredNorm();
      if (!(believed < 0.25 * s.rowWeight[row])) break;
      row = this.steepest();
    }
    return row;
  }

  /** For a pivot in `row`, whose own weight must be exact. */
  updateWeights(row: int): void {
    const s = this.s;
    s.tau.copy(s.rho);
    s.lu.solve(s.tau);
    const weight = s.rowWeight;
    const tau = s.tau.value;
    const index = s.column.index;
    const column = s.column.value;
    const own = weight[row] / (column[row] * column[row]);
    const cross = -2 / column[row];
    for (let k = 0, count = s.column.count; k < count; k++) {
      const i = index[k];
      const updated = weight[i] + column[i] * (own * column[i] + cross * tau[i]);
      weight[i] = updated > LEAST_WEIGHT ? updated : LEAST_WEIGHT;
    }
    weight[row] = Math.max(LEAST_WEIGHT, own);
  }

  /** Also prunes the list. */
  private steepest(): int {
    const list = this.list;
    const listed = this.listed;
    const violation = this.violation;
    const weight = this.s.rowWeight;
    let best = -1;
    let merit: number = 0;
    let kept = 0;
    for (let k = 0, count = this.count; k < count; k++) {
      const i = list[k];
      const stays = oneIf(violation[i] > 0);
      list[kept] = i;
      listed[i] = stays;
      kept += stays;
      if (violation[i] > merit * weight[i]) {
        merit = violation[i] / weight[i];
        best = i;
      }
    }
    this.count = kept;
    return best;
  }
}
