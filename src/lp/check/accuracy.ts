/**
 * What an optimum must meet beyond the tolerances. A residual may be at most ROUNDING times the sum of the magnitudes
 * of its own terms: there is no absolute tolerance. So the point is feasible, and the duals bound the objective, for a
 * program whose numbers are each within ROUNDING of the given ones, whatever the units of its variables, rows and
 * costs.
 */
import { maxAbs } from "../../support/arrays.js";
import type { Problem } from "../problem.js";
import { ROUNDING, type Sums } from "./sums.js";

/** The gap that an optimum may have: this share of the objective, and LAST_DIGITS of the terms that it is made of. */
export const ACCURACY = 1e-7;
export const LAST_DIGITS = 1e-14;
/** Entries of a point or of duals below these shares of the largest may be noise. Each cut is tried in turn. */
const CUTS = [1e-20, 1e-16, 1e-14, 1e-12, 1e-10];

/** The sums of a vector, or else of the first cleaned form of it, in which `flawOf` finds nothing. Or the flaw. */
export function withoutNoise(
  given: Sums,
  sumsOf: (vector: Float64Array) => Sums,
  flawOf: (sums: Sums) => string | undefined,
): Sums | string {
  const flaw = flawOf(given);
  if (flaw === undefined) return given;
  const vector = given.of.slice();
  const largest = maxAbs(vector);
  for (const cut of CUTS) {
    let changed = false;
    for (let k = 0; k < vector.length; k++) {
      if (vector[k] === 0 || Math.abs(vector[k]) > cut * largest) continue;
      vector[k] = 0;
      changed = true;
    }
    const cleaned = changed && sumsOf(vector);
    if (cleaned && flawOf(cleaned) === undefined) return cleaned;
  }
  return flaw;
}

/** A constraint that is missed by more than rounding. */
export function missedRow({ rowLower, rowUpper }: Problem, { value, size }: Sums): string | undefined {
  for (let i = 0; i < value.length; i++) {
    const miss = Math.max(rowLower[i] - value[i], value[i] - rowUpper[i]);
    if (miss > ROUNDING * size[i]) return `constraint ${i + 1} is missed by ${miss.toPrecision(2)}`;
  }
  return undefined;
}

/**
 * Why the duality gap is too large, if it is. The gap sums each reduced cost and dual, times how far its variable or
 * row can move.
 */
export function gapFault(problem: Problem, activity: Sums, charge: Sums): string | undefined {
  const { cost, lower, upper } = problem;
  const x = activity.of;
  let gap = rowGap(problem, activity, charge.of);
  let objective = problem.constant;
  let terms = 0;
  for (let j = 0; j < x.length; j++) {
    const reduced = cost[j] - charge.value[j];
    const size = Math.abs(cost[j]) + charge.size[j];
    const slack = Math.abs(x[j] - (reduced > 0 ? lower[j] : upper[j]));
    // Rounding counts as a change in the cost, which moves the objective by that change times x.
    const isRounding = Math.abs(reduced) <= ROUNDING * size;
    if (!isRounding && slack === Infinity) return `variable ${j + 1} has a reduced cost of the wrong sign`;
    gap += Math.abs(reduced) * (isRounding ? Math.min(slack, Math.abs(x[j])) : slack);
    objective += cost[j] * x[j];
    terms += Math.abs(x[j]) * size;
  }
  return gap <= ACCURACY * Math.abs(objective) + LAST_DIGITS * terms
    ? undefined
    : `the objective may be off by ${gap.toPrecision(2)}`;
}

/** The part of the allowed gap that is put down to the rounding of the objective's terms. */
export function objectiveRounding(
  { matrix, cost }: Problem,
  { x, y }: Record<"x" | "y", Float64Array>,
): number {
  const { start, index, value } = matrix;
  let terms = 0;
  for (let j = 0; j < x.length; j++) {
    if (x[j] === 0) continue;
    let size = Math.abs(cost[j]);
    for (let e = start[j]; e < start[j + 1]; e++) size += Math.abs(value[e] * y[index[e]]);
    terms += Math.abs(x[j]) * size;
  }
  return LAST_DIGITS * terms;
}

/** Each dual times the distance of its row from the side that its sign selects, whether inside or outside. */
export function rowGap({ rowLower, rowUpper }: Problem, activity: Sums, y: Float64Array): number {
  let gap = 0;
  for (let i = 0; i < y.length; i++)
    if (y[i] !== 0) gap += Math.abs(y[i] * (activity.value[i] - (y[i] > 0 ? rowLower[i] : rowUpper[i])));
  return gap;
}
