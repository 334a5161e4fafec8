/**
 * Decides the status from the program and a proposed x or Y alone. Definiteness is tested by Cholesky's method.
 * Every comparison is written so that NaN fails it.
 */
import { dot, norm } from "../../linalg/flat-vectors.js";
import type { BlockStructure } from "./blocks.js";
import {
  absolute,
  combine,
  frobenius,
  inner,
  naturalSize,
  type SdpEquations,
  type SparseSdp,
} from "./program.js";

/** The relative change in each coefficient that a certificate may need to be exact. */
const EXACTNESS = 1e-12;
/** The least share of its terms by which a certificate's inequality must hold. */
const MARGIN = 1e-7;

/** The share of the costs below which an objective cannot be told from zero. */
const ROUNDING = 1e-14;

export interface Optimum {
  readonly x: Float64Array;
  readonly X: Float64Array;
  readonly Y: Float64Array;
  readonly objective: number;
  readonly dualObjective: number;
}

/**
 * x and Y, if both are feasible and their objectives meet. An infeasibility must be small beside the data, and
 * also in what it could add to the objective.
 *
 * For a convex f, give its `value` and minus its gradient at Y as F0. It lies above its tangent, so the gap of that
 * linear program bounds the error in f.
 */
export function checkOptimum(
  program: SparseSdp,
  { x, Y }: Pick<Optimum, "x" | "Y">,
  tolerance: number,
  value?: number,
): Optimum | undefined {
  const { blocks, matrices, c, F0 } = program;
  const [primal, dual] = [dot(c, x), dot(F0, Y)];
  const costSize = value === undefined ? norm(F0) || 1 : Math.max(1, norm(F0));
  // The gradient of f has entries that only tend to zero, but every entry of F0 is the user's own.
  const costUnit = value === undefined ? leastCost(F0) : costSize;
  const floor = Math.max(costUnit, (ROUNDING / tolerance) * costSize) * naturalSize(program);
  const allowed = tolerance * (Math.abs(value ?? dual) + Math.min(1, floor));
  if (!(Math.abs(primal - dual) <= allowed && allowed < Infinity)) return undefined;

  const effect = matrices.reduce((sum, F, i) => sum + Math.abs(x[i] * (inner(F, Y) - c[i])), 0);
  if (!(effect <= allowed && meetsEquations(program, Y, tolerance) && isSemidefinite(blocks, Y)))
    return undefined;

  const X = combine(program, x).map((entry, at) => entry - F0[at]);
  const slack = Math.min(tolerance * costSize, allowed / blocks.trace(Y));
  // Y may grow in any direction, so a diagonal entry of X may be negative only by rounding and a share of the least
  // cost.
  const sizes = combine({ blocks, matrices: matrices.map(absolute) }, x.map(Math.abs));
  const forgiven = (terms: number) => Math.min(slack, EXACTNESS * terms + tolerance * costUnit);
  const isDiagonal = blocks.identity(1);
  if (!blocks.cholesky(X.map((entry, at) => entry + isDiagonal[at] * forgiven(sizes[at] + Math.abs(F0[at])))))
    return undefined;
  const dualObjective = value === undefined ? dual : value - (primal - dual);
  return { x, X, Y, objective: value ?? primal, dualObjective };
}

function leastCost(F0: Float64Array): number {
  const least = F0.reduce((held, entry) => Math.min(held, Math.abs(entry) || Infinity), Infinity);
  return least < Infinity ? least : 1;
}

export function meetsEquations(equations: SdpEquations, Y: Float64Array, tolerance: number): boolean {
  const { matrices, c } = equations;
  const size = naturalSize(equations);
  return matrices.every(
    (F, i) => Math.abs(inner(F, Y) - c[i]) <= tolerance * (Math.abs(c[i]) + Math.min(1, frobenius(F) * size)),
  );
}

/** Whether Y is semidefinite with Fi . Y = 0 and F0 . Y > 0. Any feasible X would have X . Y < 0. */
export function refutesPrimal({ blocks, matrices, F0 }: SparseSdp, Y: Float64Array): boolean {
  const sizes = Y.map(Math.abs);
  return (
    dot(F0, Y) > MARGIN * dot(F0.map(Math.abs), sizes) &&
    matrices.every((F) => Math.abs(inner(F, Y)) <= EXACTNESS * inner(absolute(F), sizes)) &&
    isSemidefinite(blocks, Y)
  );
}

/** Whether Z = x1 F1 + ... + xm Fm is semidefinite and c'x < 0. Any feasible Y would have Z . Y < 0. */
export function refutesDual(equations: SdpEquations, x: Float64Array): boolean {
  const { blocks, matrices, c } = equations;
  const sizes = x.map(Math.abs);
  if (!(dot(c, x) < -MARGIN * dot(c.map(Math.abs), sizes))) return false;
  const terms = combine({ blocks, matrices: matrices.map(absolute) }, sizes);
  const Z = combine(equations, x).map((sum, at) => (Math.abs(sum) <= EXACTNESS * terms[at] ? 0 : sum));
  return isSemidefinite(blocks, Z, terms);
}

/** Up to a change in each diagonal entry by a small share of its `terms`. A zero there needs a zero row. */
function isSemidefinite(blocks: BlockStructure, a: Float64Array, terms = a): boolean {
  const raised = a.slice();
  for (const { n, at } of blocks.list)
    for (let i = 0; i < n; i++) {
      const isZero = a.subarray(at + i * n, at + i * n + n).every((entry) => entry === 0);
      raised[at + i * n + i] += isZero ? 1 : EXACTNESS * Math.abs(terms[at + i * n + i]);
    }
  return blocks.cholesky(raised) !== undefined;
}
