/** The least max-norm solution of Q'x = c, for orthonormal rows and a right side of length 1. */
import { dot, joined } from "../../linalg/flat-vectors.js";
import type { Counter } from "../../lp/method.js";
import { firstBasis } from "../../lp/methods/active-set/first-basis.js";
import { matrixOfRows } from "../../lp/methods/active-set/full-matrix.js";
import { L1Descent } from "../../lp/methods/active-set/l1/descent.js";
import {
  NullSpaceForm,
  MAX_UNKNOWNS,
  type LeastNorm,
} from "../../lp/methods/active-set/min-inf-norm/equations.js";
import type { PathRules } from "../../lp/methods/active-set/min-inf-norm/rules.js";
import type { Tick } from "../../support/run.js";

export function byPath(
  rows: readonly Float64Array[],
  c: Float64Array,
  rules: PathRules,
  counter: Counter,
  tick: Tick,
): LeastNorm {
  const unknowns = rows[0].length;
  if (unknowns <= MAX_UNKNOWNS) return new NullSpaceForm(rows, unknowns, tick).solve(c, rules, counter);
  return {
    status: "limit",
    reason: `min-inf-norm-path takes at most ${MAX_UNKNOWNS} unknowns; use the method l1-long-step`,
  };
}

/**
 * Cadzow's view of the dual as an L1 fit: the largest t with Q'w = t c and max |w_j| <= 1 gives x = w / t.
 * As t is at most the Euclidean length of w, its upper bound never binds.
 */
export function byDualFit(
  rows: readonly Float64Array[],
  c: Float64Array,
  counter: Counter,
  tick: Tick,
): LeastNorm {
  const t = rows[0].length;
  const widened = rows.map((row, i) => joined(row, [-c[i]]));
  const matrix = matrixOfRows(widened, t + 1);
  const vector = (forW: number, forT: number) => new Float64Array(t + 1).fill(forW).fill(forT, t);
  const box = {
    matrix,
    rhs: new Float64Array(rows.length),
    cost: vector(0, -1),
    lower: vector(-1, 0),
    upper: vector(1, 2 * t),
  };
  const end = new L1Descent(box, firstBasis(matrix, tick).basis, "long-step", tick).solve(counter);
  if (end.status !== "optimal")
    return { status: "failed", reason: "reason" in end ? end.reason : "rounding errors left no pivot" };
  const scale = end.x[t] * dot(c, end.y);
  return { status: "optimal", x: end.x.slice(0, t).map((w) => w / end.x[t]), u: end.y.map((y) => y / scale) };
}
