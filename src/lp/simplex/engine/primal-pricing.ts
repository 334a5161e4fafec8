/**
 * The choice of the entering variable by the slope of its edge. Portable code.
 *
 * Edges are measured in the reference variables: those that were nonbasic at the last reset. Steepest edge keeps
 * their squared lengths exactly, for one more solve a step. Devex only estimates them, and resets when it is far off.
 * Harris, "Pivot selection methods of the Devex LP code"; Forrest and Goldfarb, "Steepest-edge simplex algorithms
 * for linear programming".
 */
import { doubles, type Doubles, type int } from "../../../linalg/portable.js";
import { AT_ZERO, BASIC } from "./codes.js";
import type { SimplexState } from "./state.js";

const LEAST_WEIGHT: number = 1e-6;

export class ColumnChoice {
  private readonly s: SimplexState;
  private readonly weight: Doubles;
  /** 1 for a reference variable, else 0. */
  private readonly reference: Doubles;
  private exact: boolean = false;
  private misses: int = 0;

  constructor(s: SimplexState) {
    this.s = s;
    this.weight = doubles(s.count);
    this.reference = doubles(s.count);
  }

  reset(exact: boolean): void {
    this.exact = exact;
    this.misses = 0;
    for (let j = 0; j < this.s.count; j++) {
      this.weight[j] = 1;
      this.reference[j] = this.s.status[j] === BASIC ? 0 : 1;
    }
  }

  /** The improving variable of the steepest edge, or of the least index, or -1. */
  choose(leastIndex: boolean): int {
    if (this.misses > 3) this.reset(false);
    const reduced = this.s.reduced;
    const move = this.s.move;
    const status = this.s.status;
    const weight = this.weight;
    const tolerance = this.s.dualTolerance;
    let best = -1;
    let merit: number = 0;
    for (let j = 0, count = this.s.count; j < count; j++) {
      const gain = status[j] === AT_ZERO ? Math.abs(reduced[j]) : -move[j] * reduced[j];
      if (gain * Math.abs(gain) <= merit * weight[j] || !(gain > tolerance)) continue;
      if (leastIndex) return j;
      merit = (gain * gain) / weight[j];
      best = j;
    }
    return best;
  }

  /** Before the exchange, once the column and the pivot row are known. */
  updateWeights(row: int, entering: int): void {
    const s = this.s;
    const weight = this.weight;
    const own = this.measureEdge(entering);
    const pivot = s.column.value[row];
    if (this.exact) s.lu.solveTransposed(s.tau);
    else if (weight[entering] > 9 * Math.max(1, own)) this.misses++;
    for (let k = 0, count = s.pivotRow.count; k < count; k++) {
      const j = s.pivotRow.index[k];
      const ratio = s.pivotRow.value[k] / pivot;
      if (this.exact) {
        const updated = weight[j] + ratio * (ratio * own - 2 * s.matrix.dot(s.tau.value, j));
        const least = this.reference[j] + ratio * ratio * this.reference[entering] + LEAST_WEIGHT;
        weight[j] = updated > least ? updated : least;
      } else if (ratio * ratio * own > weight[j]) weight[j] = ratio * ratio * own;
    }
    weight[s.basic[row]] = Math.max(own / (pivot * pivot), this.exact ? LEAST_WEIGHT : 1);
  }

  /** The squared length of the entering edge. Its basic reference entries are left in `tau`. */
  private measureEdge(entering: int): number {
    const s = this.s;
    s.tau.clear();
    for (let k = 0; k < s.column.count; k++) {
      const i = s.column.index[k];
      if (this.reference[s.basic[i]] !== 0) s.tau.add(i, s.column.value[i]);
    }
    return this.reference[entering] + s.tau.squaredNorm();
  }
}
