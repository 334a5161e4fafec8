/**
 * What an interior method works on: minimise c x subject to A x = b and 0 <= x <= u, with the dual
 * A'y + s - z = c. Upper bounds and free columns appear only for a method that asks to keep them.
 */
import { NormalEquations, type Factorizer } from "../../../linalg/cholesky/normal-equations.js";
import { project } from "../../../linalg/cholesky/projection.js";
import { dot } from "../../../linalg/flat-vectors.js";
import { maxAbs } from "../../../support/arrays.js";
import type { Tick } from "../../../support/run.js";
import type { Problem } from "../../problem.js";

export interface InteriorProgram extends Problem {
  readonly b: Float64Array;
  /** The columns with an upper bound, and those with no bound at all. */
  readonly boxed: Int32Array;
  readonly free: Int32Array;
  readonly equations: NormalEquations;
}

/**
 * An iterate or a direction. x and s hold complementary pairs: one for each column, and then, for each boxed column,
 * its slack w = u - x and the dual z of that. Any further pairs are the method's own. A free column has s = 0.
 */
export interface PrimalDualPoint {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly s: Float64Array;
}

/** b - A x, u - x - w for the boxed columns, and c - A'y - s + z. */
export interface Residuals {
  readonly primal: Float64Array;
  readonly box: Float64Array;
  readonly dual: Float64Array;
}

/** `problem` is in standard form. */
export function programOf(problem: Problem, tick: Tick, factorizer?: Factorizer): InteriorProgram {
  const columns = problem.matrix.start.subarray(1).map((_, j) => j);
  return {
    ...problem,
    b: problem.rowLower,
    boxed: columns.filter((j) => problem.upper[j] < Infinity),
    free: columns.filter((j) => problem.lower[j] < 0),
    equations: new NormalEquations(problem.matrix, tick, factorizer),
  };
}

/** The shortest solution of A x = b. It leaves the equations factored for equal weights. */
export function shortestSolution(
  { matrix, b, equations }: InteriorProgram,
  tolerance = Infinity,
): Float64Array {
  equations.update(new Float64Array(matrix.columns).fill(1));
  return project(equations, b, undefined, tolerance).x;
}

/** Its size, and at least 1. */
export function primalSize(program: InteriorProgram): number {
  return Math.max(1, maxAbs(shortestSolution(program)));
}

/** The least size for x at a start. The right side may be zero or mere rounding, so this comes from the median box. */
export function leastSize({ upper, boxed }: InteriorProgram): number {
  const widths = Float64Array.from(boxed, (j) => upper[j]).sort();
  return Math.max(1, Math.min((widths[widths.length >> 1] ?? 0) / 10, 1e5));
}

/** With b, u and c multiplied by `tau`. */
export function residualsAt(
  { matrix, b, cost, upper, boxed }: InteriorProgram,
  { x, y, s }: PrimalDualPoint,
  tau = 1,
): Residuals {
  const { rows, columns, start, index, value } = matrix;
  const [primal, box, dual] = [rows, boxed.length, columns].map((length) => new Float64Array(length));
  for (let i = 0; i < rows; i++) primal[i] = tau * b[i];
  for (let j = 0; j < columns; j++) {
    let sum = tau * cost[j];
    for (let e = start[j], end = start[j + 1]; e < end; e++) {
      primal[index[e]] -= value[e] * x[j];
      sum -= value[e] * y[index[e]];
    }
    dual[j] = sum - s[j];
  }
  for (let k = 0; k < boxed.length; k++) {
    const j = boxed[k];
    box[k] = tau * upper[j] - x[j] - x[columns + k];
    dual[j] += s[columns + k];
  }
  return { primal, box, dual };
}

/** b y - u z. */
export function dualObjective(
  { matrix, b, upper, boxed }: InteriorProgram,
  { y, s }: PrimalDualPoint,
): number {
  let sum = dot(b, y);
  for (let k = 0; k < boxed.length; k++) sum -= upper[boxed[k]] * s[matrix.columns + k];
  return sum;
}
