/**
 * Mehrotra's start: the shortest x with A x = b and the shortest s with A'y + s = c, shifted until they are positive
 * and their products are of one size. It is not feasible.
 */
import { project } from "../../../linalg/cholesky/projection.js";
import { dot, sumOf } from "../../../linalg/flat-vectors.js";
import { maxAbs } from "../../../support/arrays.js";
import { leastSize, shortestSolution, type PrimalDualPoint, type InteriorProgram } from "./program.js";

/** Every x and s is at least this share of the largest right side and cost. */
const LEAST = 1e-4;

export function leastSquaresStart(program: InteriorProgram): PrimalDualPoint {
  const { matrix, b, cost, upper, boxed, free, equations } = program;
  const n = matrix.columns;
  const [x, s] = [new Float64Array(n + boxed.length), new Float64Array(n + boxed.length)];
  x.set(shortestSolution(program));
  const { x: negated, y } = project(equations, undefined, cost, Infinity);
  for (let j = 0; j < n; j++) s[j] = -negated[j];
  boxed.forEach((j, k) => {
    x[n + k] = upper[j] - x[j];
    [s[j], s[n + k]] = [Math.max(s[j], 0), Math.max(-s[j], 0)];
  });
  const freeValues = Array.from(free, (j) => x[j]);
  for (const j of free) x[j] = s[j] = 0;

  shift(x, Math.max(-1.5 * least(x), LEAST * maxAbs(b), leastSize(program)));
  shift(s, Math.max(-1.5 * least(s), LEAST * maxAbs(cost)) || 1);
  // The slack to a distant bound would dominate the other terms.
  const near = x.map((value, k) => (k < n ? value : Math.min(value, x[boxed[k - n]])));
  const [half, primalSum, dualSum] = [dot(near, s) / 2, sumOf(near), sumOf(s)];
  shift(x, half / dualSum);
  shift(s, half / primalSum);
  const mean = dot(x.subarray(0, n), s) / n;
  for (let k = n; k < x.length; k++) s[k] = Math.min(s[k], (1e3 * mean) / x[k]);
  free.forEach((j, k) => ([x[j], s[j]] = [freeValues[k], 0]));
  return { x, y, s };
}

const least = (values: Float64Array) => values.reduce((a, b) => Math.min(a, b), 0);

function shift(values: Float64Array, by: number): void {
  for (let k = 0; k < values.length; k++) values[k] += by;
}
