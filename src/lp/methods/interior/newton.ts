/**
 * Newton's equations at a positive point, reduced to the normal equations:
 *
 *     A dx = primal,   dx + dw = box,   A'dy + ds - dz = dual,   s dx + x ds = a for every pair.
 */
import { project } from "../../../linalg/cholesky/projection.js";
import { addScaled } from "../../../linalg/flat-vectors.js";
import { maxAbs } from "../../../support/arrays.js";
import type { PrimalDualPoint, InteriorProgram, Residuals } from "./program.js";

/** The error allowed in A dx, as a share of the residual, and as a share of the largest x. */
const RESIDUAL_SHARE = 1e-4;
const ROUNDING = 1e-16;

export class NewtonSystem {
  private readonly tolerance: number;

  /** Factors at the point, which must not move while this is in use. `freeWeight` gives D for a free column. */
  constructor(
    private readonly program: InteriorProgram,
    private readonly point: PrimalDualPoint,
    readonly residuals: Residuals,
    freeWeight: (value: number) => number = () => 1,
  ) {
    const { matrix, boxed, free, equations } = program;
    const { x, s } = point;
    const n = matrix.columns;
    const weight = new Float64Array(n);
    for (let j = 0; j < n; j++) weight[j] = x[j] / s[j];
    for (let k = 0; k < boxed.length; k++)
      weight[boxed[k]] = 1 / (1 / weight[boxed[k]] + s[n + k] / x[n + k]);
    for (const j of free) weight[j] = freeWeight(x[j]);
    equations.update(weight);
    this.tolerance = Math.max(RESIDUAL_SHARE * maxAbs(residuals.primal), ROUNDING * maxAbs(x.subarray(0, n)));
  }

  /** The direction that removes a share of the residuals. Pairs of the method's own are left at zero. */
  solve(a: Float64Array, share: number): PrimalDualPoint {
    const { matrix, boxed, free, equations } = this.program;
    const { primal, box, dual } = this.residuals;
    const { x, s } = this.point;
    const n = matrix.columns;
    const h = new Float64Array(n);
    for (let j = 0; j < n; j++) h[j] = share * dual[j] - a[j] / x[j];
    for (let k = 0; k < boxed.length; k++) h[boxed[k]] += (a[n + k] - s[n + k] * share * box[k]) / x[n + k];
    for (const j of free) h[j] = share * dual[j];
    const p = share === 1 ? primal : primal.map((entry) => share * entry);
    const step = project(equations, p, h, this.tolerance);

    const [dx, ds] = [new Float64Array(x.length), new Float64Array(x.length)];
    dx.set(step.x);
    for (let k = 0; k < boxed.length; k++) dx[n + k] = share * box[k] - dx[boxed[k]];
    for (let k = 0, end = n + boxed.length; k < end; k++) ds[k] = (a[k] - s[k] * dx[k]) / x[k];
    for (const j of free) ds[j] = 0;
    return { x: dx, y: step.y, s: ds };
  }
}

/** The right side that aims every product x s at `target`. */
export function towards({ x, s }: PrimalDualPoint, target: number): Float64Array {
  const a = new Float64Array(x.length);
  for (let k = 0; k < x.length; k++) a[k] = target - x[k] * s[k];
  return a;
}

/** The same, less the products that a predictor's step leaves out. */
export function corrected(point: PrimalDualPoint, target: number, predictor: PrimalDualPoint): Float64Array {
  const a = towards(point, target);
  for (let k = 0; k < a.length; k++) a[k] -= predictor.x[k] * predictor.s[k];
  return a;
}

/** The longest steps that keep x and s nonnegative. They may be infinite. */
export function stepsToBoundary(
  { x, s }: PrimalDualPoint,
  { x: dx, s: ds }: PrimalDualPoint,
): { primal: number; dual: number } {
  let [primal, dual] = [Infinity, Infinity];
  for (let k = 0; k < x.length; k++) {
    if (s[k] === 0) continue;
    if (x[k] + primal * dx[k] < 0) primal = -x[k] / dx[k];
    if (s[k] + dual * ds[k] < 0) dual = -s[k] / ds[k];
  }
  return { primal, dual };
}

export function advance(
  point: PrimalDualPoint,
  direction: PrimalDualPoint,
  primal: number,
  dual = primal,
): void {
  addScaled(point.x, primal, direction.x);
  addScaled(point.y, dual, direction.y);
  addScaled(point.s, dual, direction.s);
}

/** Gives the feasible direction with s dx + x ds = a, until the point moves. */
export type Directions = (a: Float64Array) => PrimalDualPoint;

/** A direction with its primal and dual lengths. */
export interface NewtonStep {
  readonly direction: PrimalDualPoint;
  readonly primal: number;
  readonly dual: number;
}

/** A share of the way to the boundary, but no more than a full step. */
export function damped(point: PrimalDualPoint, direction: PrimalDualPoint, share: number): NewtonStep {
  const { primal, dual } = stepsToBoundary(point, direction);
  return { direction, primal: Math.min(1, share * primal), dual: Math.min(1, share * dual) };
}
