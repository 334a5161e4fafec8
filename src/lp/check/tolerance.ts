/**
 * The conditions for an optimum, to the usual tolerances: a feasible point, duals of the right signs, and no gap
 * between them. They identify a claim that is worth refining, and prove nothing by themselves. The allowance for
 * rounding is capped by the size of the problem's data, so huge values in a claim do not widen it.
 */
import { maxAbs } from "../../support/arrays.js";
import { type Problem } from "../problem.js";
import { ACCURACY, LAST_DIGITS, rowGap } from "./accuracy.js";
import { largestRatio, ROUNDING, type Sums } from "./sums.js";

const FEASIBILITY = 1e-7;
/** Values up to this many units are plausible in any problem. */
const REACH = 1e8;

/** How large a variable may plausibly be. */
function primalReach({ lower, upper, rowLower, rowUpper }: Problem, { largest }: Sums): number {
  return Math.max(
    REACH,
    largestRatio(lower),
    largestRatio(upper),
    largestRatio(rowLower, largest),
    largestRatio(rowUpper, largest),
  );
}

/** By how much a value misses its bounds, if that is more than is allowed. NaN misses them. */
function excess(value: number, lower: number, upper: number, unit: number, size: number): number | undefined {
  if (value >= lower && value <= upper && Number.isFinite(value)) return undefined;
  const bound = value < lower ? lower : upper;
  const miss = Math.abs(value - bound);
  return miss <= FEASIBILITY * (unit + Math.abs(bound)) + ROUNDING * size && Number.isFinite(miss)
    ? undefined
    : miss;
}

/**
 * A bound may be missed by rounding, but the rows must hold at the point clamped to the bounds, whose sums are given.
 */
export function primalFault(problem: Problem, x: Float64Array, activity: Sums): string | undefined {
  const { matrix, lower, upper, rowLower, rowUpper } = problem;
  for (let j = 0; j < matrix.columns; j++) {
    const miss = excess(x[j], lower[j], upper[j], 1, 0);
    if (miss !== undefined) return `variable ${j + 1} misses a bound by ${miss.toPrecision(2)}`;
  }
  const { value, size, largest } = activity;
  const reach = primalReach(problem, activity);
  for (let i = 0; i < matrix.rows; i++) {
    const plausible = Math.min(size[i], reach * largest[i]);
    const miss = excess(value[i], rowLower[i], rowUpper[i], Math.min(1, largest[i]), plausible);
    if (miss !== undefined) return `constraint ${i + 1} is missed by ${miss.toPrecision(2)}`;
  }
  return undefined;
}

/** Checks the signs of the reduced costs, and the gap, in which a small reduced cost counts as a change in the cost. */
export function dualFault(problem: Problem, activity: Sums, charge: Sums): string | undefined {
  const { matrix, cost, lower, upper } = problem;
  const x = activity.of;
  const costUnit = Math.min(1, maxAbs(cost)) || 1;
  const reach = primalReach(problem, activity);
  const dualReach = Math.max(REACH * costUnit, largestRatio(cost, charge.largest));
  let gap = rowGap(problem, activity, charge.of);
  let objective = 0;
  let size = 0;
  for (let j = 0; j < matrix.columns; j++) {
    const reduced = cost[j] - charge.value[j];
    const slack = Math.abs(x[j] - (reduced > 0 ? lower[j] : upper[j]));
    const own = Math.abs(cost[j]);
    const charged = Math.min(charge.size[j], dualReach * charge.largest[j]);
    const allowed =
      FEASIBILITY * (own + costUnit * Math.min(1, charge.largest[j])) + ROUNDING * (own + charged);
    const small = Math.abs(reduced) <= allowed;
    if (!small && !(slack < Infinity)) return `variable ${j + 1} has a reduced cost of the wrong sign`;
    gap += Math.abs(reduced) * (small ? Math.min(slack, Math.abs(x[j])) : slack);
    objective += cost[j] * x[j];
    size += Math.min(Math.abs(x[j]), reach) * (own + 2 * charged);
  }
  if (!Number.isFinite(objective + problem.constant + size)) return "the objective is too large for doubles";
  const scale = Math.max(costUnit, Math.min(Math.abs(objective), Math.abs(objective + problem.constant)));
  return gap <= ACCURACY * scale + LAST_DIGITS * size
    ? undefined
    : `the duality gap is ${gap.toPrecision(2)}`;
}
