/**
 * A solution during postsolve. Each rule has an undo that turns a solution of the problem after it into one of the
 * problem before it. The same undos restore certificates, because a Farkas vector is a dual solution for zero costs,
 * and a ray is a primal solution for bounds that are zero wherever they are finite.
 */
import type { Doubles, int, Ints } from "../../../linalg/portable.js";
import { AT_LOWER, AT_UPPER, AT_ZERO } from "../../simplex/engine/codes.js";
import { END, FARKAS, RAY } from "./codes.js";

export class PostsolveSolution {
  /** The trail, as `Trail` wrote it. */
  readonly index: Ints;
  readonly noted: Doubles;
  /** By line: the value, the reduced cost or dual, and the basis status. The values of rows are not kept up. */
  readonly value: Doubles;
  readonly dual: Doubles;
  readonly status: Ints;
  readonly kind: int;

  constructor(kind: int, index: Ints, noted: Doubles, value: Doubles, dual: Doubles, status: Ints) {
    this.kind = kind;
    this.index = index;
    this.noted = noted;
    this.value = value;
    this.dual = dual;
    this.status = status;
  }

  /** A bound or a right side, as this kind of solution sees it. */
  bound(bound: number): number {
    return this.kind === RAY && Number.isFinite(bound) ? 0 : bound;
  }

  cost(cost: number): number {
    return this.kind === FARKAS ? 0 : cost;
  }

  /** The side that the sign of the dual of k selects. */
  selectedSide(k: int): int {
    return this.dual[k] < 0 ? AT_UPPER : AT_LOWER;
  }

  dot(saved: int, vector: Doubles): number {
    const index = this.index;
    const noted = this.noted;
    let sum: number = 0;
    for (let e = saved; index[e] !== END; e++) sum += noted[e] * vector[index[e]];
    return sum;
  }

  /** Adds to the dual of a saved row, and keeps the reduced costs of its columns in step. */
  raiseDual(row: int, saved: int, by: number): void {
    const index = this.index;
    const noted = this.noted;
    const dual = this.dual;
    dual[row] += by;
    for (let e = saved; index[e] !== END; e++) dual[index[e]] -= by * noted[e];
  }
}

/**
 * A status that is always valid for a nonbasic variable: at its finite bound nearer to zero, or at zero if it has none.
 */
export function nonbasicStatus(lower: number, upper: number): int {
  if (lower === -Infinity && upper === Infinity) return AT_ZERO;
  return Math.abs(lower) <= Math.abs(upper) ? AT_LOWER : AT_UPPER;
}

export function valueAt(status: int, lower: number, upper: number): number {
  return status === AT_LOWER ? lower : status === AT_UPPER ? upper : 0;
}

/** The status of a variable that moves with another, in the direction of the sign of `ratio`. */
export function linkedStatus(status: int, ratio: number): int {
  return ratio > 0 ? status : AT_LOWER + AT_UPPER - status;
}
