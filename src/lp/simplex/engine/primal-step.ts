/**
 * The parts of an iteration of the bounded primal simplex method. Portable code.
 *
 * The ratio test has Harris's two passes. A bound that would stop a step at once is first moved out by a small
 * random amount, so every step is positive and no basis returns.
 *
 * In phase 1 a variable that violates a bound costs 1 for each unit of the violation, and has that bound as its only
 * one, from the other side. It gets its own bounds back when it leaves the basis there.
 */
import type { int } from "../../../linalg/portable.js";
import { AT_LOWER, DEGENERATE, FLIPS, MOVED, SHIFTS, STALE } from "./codes.js";
import { ColumnChoice } from "./primal-pricing.js";
import { computeReducedCosts, computeValues } from "./rebuild.js";
import type { SimplexState } from "./state.js";

/** What the ratio test gives in place of a row. */
const OWN_BOUND: int = -1;
export const NO_BOUND: int = -2;

export class Primal {
  readonly s: SimplexState;
  readonly columns: ColumnChoice;
  phase1: boolean = false;
  /** The least amount by which a bound is moved. */
  shift: number = 0;
  /** Of the last ratio test: the way the entering variable goes, and how far. */
  direction: number = 0;
  step: number = 0;

  constructor(s: SimplexState) {
    this.s = s;
    this.columns = new ColumnChoice(s);
  }

  /** Computes values and reduced costs afresh, for working bounds under which the basis is feasible. */
  refresh(): void {
    const s = this.s;
    if (this.phase1) for (let j = 0; j < s.count; j++) if (s.cost[j] !== 0) this.endPenalty(j);
    computeValues(s);
    for (let i = 0; i < s.rows; i++) {
      const below = s.value[i] < s.floor[i] - s.primalTolerance;
      if (!below && s.value[i] <= s.ceiling[i] + s.primalTolerance) continue;
      if (this.phase1) this.penalize(i, below);
      else this.widen(i, !below);
    }
    computeReducedCosts(s);
  }

  /** The leaving row, OWN_BOUND or NO_BOUND. */
  ratioTest(entering: int): int {
    const s = this.s;
    s.lu.solveEntering(entering, s.column);
    this.direction = s.reduced[entering] < 0 ? 1 : -1;
    const reach = this.longestStep(s.lu.updates === 0 ? s.pivotTolerance : 10 * s.pivotTolerance);
    this.step = s.upper[entering] - s.lower[entering];
    if (this.step <= reach) return this.step < Infinity ? OWN_BOUND : NO_BOUND;
    let row = NO_BOUND;
    let largest: number = 0;
    for (let k = 0; k < s.column.count; k++) {
      const i = s.column.index[k];
      const fall = this.direction * s.column.value[i];
      if (Math.abs(fall) <= largest || !(this.room(i, fall) <= reach * (1 + 1e-12) * Math.abs(fall)))
        continue;
      largest = Math.abs(fall);
      row = i;
      this.step = this.room(i, fall) / largest;
    }
    return row;
  }

  /** Takes the step of the last ratio test. Gives MOVED or STALE. */
  advance(row: int, entering: int): int {
    const s = this.s;
    if (row === OWN_BOUND) {
      this.moveValues();
      s.rest(entering, s.status[entering] === AT_LOWER);
      s.tally[FLIPS]++;
      return MOVED;
    }
    const pivot = s.column.value[row];
    s.lu.solveLeaving(row, s.rho);
    s.pivotRow.compute(s.rho);
    if (s.lu.updates > 0 && s.distrusts(pivot, s.pivotRow.at(entering))) return STALE;
    if (this.step * Math.abs(pivot) <= 2 * this.shift) s.tally[DEGENERATE]++;
    const leaving = s.basic[row];
    this.moveValues();
    this.columns.updateWeights(row, entering);
    s.updateReducedCosts(row, entering, pivot);
    s.exchange(row, entering, this.direction * this.step, this.direction * pivot < 0);
    if (this.phase1 && s.cost[leaving] !== 0) this.release(leaving);
    return MOVED;
  }

  /** How far the basic variable of row i is from the bound that it nears when it falls at the given rate. */
  private room(i: int, fall: number): number {
    return fall > 0 ? this.s.value[i] - this.s.floor[i] : this.s.ceiling[i] - this.s.value[i];
  }

  /** The longest step that violates no bound by more than a part of the tolerance. */
  private longestStep(leastPivot: number): number {
    const s = this.s;
    const slack = 0.5 * s.primalTolerance;
    let reach: number = Infinity;
    for (let k = 0; k < s.column.count; k++) {
      const i = s.column.index[k];
      const fall = this.direction * s.column.value[i];
      if (Math.abs(fall) <= leastPivot) continue;
      if (this.room(i, fall) <= 0.01 * this.shift) this.widen(i, fall < 0);
      const room = this.room(i, fall) + slack;
      if (room < reach * Math.abs(fall)) reach = room / Math.abs(fall);
    }
    return reach;
  }

  private moveValues(): void {
    const s = this.s;
    const step = this.direction * this.step;
    for (let k = 0; k < s.column.count; k++) {
      const i = s.column.index[k];
      s.value[i] -= step * s.column.value[i];
    }
  }

  /** Moves a bound of the basic variable in row i to a little beyond its value. */
  private widen(i: int, upward: boolean): void {
    const s = this.s;
    const gap = (this.shift + 1e-15 * Math.abs(s.value[i])) * (1 + s.random());
    if (upward) this.setBounds(i, s.floor[i], s.value[i] + gap);
    else this.setBounds(i, s.value[i] - gap, s.ceiling[i]);
    s.tally[SHIFTS]++;
  }

  private penalize(i: int, below: boolean): void {
    const s = this.s;
    s.cost[s.basic[i]] = below ? -1 : 1;
    if (below) this.setBounds(i, -Infinity, s.floor[i]);
    else this.setBounds(i, s.ceiling[i], Infinity);
  }

  /** Ends the penalty on j. The bound that it violated stays where it was, if that is outside the true one. */
  private endPenalty(j: int): void {
    const s = this.s;
    const below = s.cost[j] < 0;
    const bound = below ? s.upper[j] : s.lower[j];
    s.lower[j] = below ? Math.min(bound, s.trueLower[j]) : s.trueLower[j];
    s.upper[j] = below ? s.trueUpper[j] : Math.max(bound, s.trueUpper[j]);
    s.cost[j] = 0;
  }

  /** Ends the penalty on a variable that has just left the basis, and keeps its value. */
  private release(j: int): void {
    const s = this.s;
    const below = s.cost[j] < 0;
    const x = s.x[j];
    s.reduced[j] -= s.cost[j];
    s.cost[j] = 0;
    s.lower[j] = below ? x : Math.min(x, s.trueLower[j]);
    s.upper[j] = below ? Math.max(x, s.trueUpper[j]) : x;
    s.rest(j, !below);
  }

  private setBounds(i: int, lower: number, upper: number): void {
    const s = this.s;
    s.floor[i] = lower;
    s.ceiling[i] = upper;
    s.lower[s.basic[i]] = lower;
    s.upper[s.basic[i]] = upper;
  }
}
