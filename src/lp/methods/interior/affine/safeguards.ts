/**
 * What the primal and the dual affine methods need in doubles, and on programs that are degenerate or have no optimum.
 */
import type { NormalEquations } from "../../../../linalg/cholesky/normal-equations.js";
import { project } from "../../../../linalg/cholesky/projection.js";
import { addScaled } from "../../../../linalg/flat-vectors.js";
import { maxAbs } from "../../../../support/arrays.js";

/** No step multiplies a distance from a bound by more than this. */
export const GROWTH = 1e4;
/** The artificial variable is stepped to zero if nothing else goes more than this share of its way. */
export const CLEAR_LEAD = 0.99;
/** A violation above this is no rounding. */
export const WRONG_SIGN = 1e-8;

/** How far an iterate is from an optimum. */
export interface OptimalityErrors {
  /** The sum of the magnitudes of the products x s. */
  readonly gap: number;
  /** The most that an estimate is negative, as a share of the data. */
  readonly violation: number;
}

/**
 * The share of the way to the boundary that a step may go. At a degenerate optimum the estimates converge only for
 * shares up to 2/3 (Tsuchiya and Muramatsu, 1995), so steps are short while the gap is closed and a sign still wrong.
 */
export function safeShare({ gap, violation }: OptimalityErrors, value: number): number {
  return gap < 1e-4 * (1 + Math.abs(value)) && violation > WRONG_SIGN ? 0.5 : Infinity;
}

/** The artificial's cost, raised if the iterates are converging while it is still positive. */
export function raisedPenalty(penalty: number, artificial: number, { gap }: OptimalityErrors): number {
  return gap < 0.01 * penalty * artificial ? 10 * penalty : penalty;
}

/** Takes a residual of the equations out of x, as far as that changes no entry by more than a tenth of its room. */
export function repairDrift(
  equations: NormalEquations,
  x: Float64Array,
  room: Float64Array,
  residual: Float64Array,
): void {
  const size = maxAbs(residual);
  if (size <= 1e-15 * maxAbs(x)) return;
  const change = project(equations, residual, undefined, 0.01 * size).x;
  const largest = maxAbs(change.map((entry, j) => entry && entry / room[j]));
  addScaled(x, Math.min(1, 0.1 / largest), change);
}
