/** The changes to costs and bounds that make a basis dual feasible, or keep it from stalling. Portable code. */
import type { int } from "../../../linalg/portable.js";
import { AT_LOWER, AT_ZERO, BASIC, SHIFTS } from "./codes.js";
import type { SimplexState } from "./state.js";

const PERTURBATION: number = 5e-7;

/** Moves each cost a little at random, in the direction that its variable's bound allows. */
export function perturbCosts(s: SimplexState): void {
  let largest: number = 0;
  for (let j = 0; j < s.count; j++) largest = Math.max(largest, Math.abs(s.cost[j]));
  const unit = PERTURBATION * Math.min(1, largest > 0 ? largest : 1);
  for (let j = 0; j < s.matrix.structurals; j++) {
    const amount = (unit + PERTURBATION * Math.abs(s.cost[j])) * (1 + s.random());
    if (!s.isBoxed(j)) s.cost[j] += s.lower[j] > -Infinity ? amount : s.upper[j] < Infinity ? -amount : 0;
    else if (!s.isFixed(j))
      s.cost[j] += (s.status[j] === BASIC ? s.cost[j] : s.reduced[j]) >= 0 ? amount : -amount;
  }
}

/** Flips each boxed variable that is dual infeasible, and counts the dual infeasibilities that are left. */
export function flipToFeasibility(s: SimplexState): int {
  let left = 0;
  for (let j = 0, count = s.count; j < count; j++) {
    if (s.dualViolation(j) <= s.dualTolerance) continue;
    if (s.isBoxed(j)) s.rest(j, s.status[j] === AT_LOWER);
    else left++;
  }
  return left;
}

/** Shifts the cost of each dual infeasible variable until it is feasible by `margin` to 10 `margin`. */
export function shiftToFeasibility(s: SimplexState, margin: number): void {
  for (let j = 0; j < s.count; j++) {
    if (s.dualViolation(j) <= s.dualTolerance) continue;
    const shifted = s.status[j] === AT_ZERO ? 0 : s.move[j] * margin * (1 + 9 * s.random());
    s.cost[j] += shifted - s.reduced[j];
    s.reduced[j] = shifted;
    s.tally[SHIFTS]++;
  }
}

/** Gives each nonbasic variable its true cost back if its reduced cost stays feasible, and counts them. */
export function restoreFeasibleCosts(s: SimplexState): int {
  let restored = 0;
  for (let j = 0; j < s.count; j++) {
    const change = s.trueCost[j] - s.cost[j];
    // What is no larger than a perturbation stays, as it prevents ties.
    if (Math.abs(change) <= 4 * PERTURBATION * (1 + Math.abs(s.trueCost[j]))) continue;
    if (s.status[j] === AT_ZERO || s.move[j] * (s.reduced[j] + change) <= 0) continue;
    s.cost[j] = s.trueCost[j];
    s.reduced[j] += change;
    restored++;
  }
  return restored;
}

/** The bounds under which the optimum is minus the least sum of dual infeasibilities. */
export function imposeSubproblemBounds(s: SimplexState): void {
  for (let j = 0; j < s.count; j++) {
    s.lower[j] = s.trueLower[j] > -Infinity ? 0 : -1;
    s.upper[j] = s.trueUpper[j] < Infinity ? 0 : 1;
    if (s.status[j] !== BASIC) s.rest(j, s.reduced[j] < 0);
  }
}

/** Puts each dual infeasible variable on a new bound, at `distance` from where it is. */
export function imposeArtificialBounds(s: SimplexState, distance: number): void {
  for (let j = 0; j < s.count; j++) {
    if (s.dualViolation(j) <= s.dualTolerance) continue;
    if (s.reduced[j] < 0) s.upper[j] = s.x[j] + distance;
    else s.lower[j] = s.x[j] - distance;
    s.rest(j, s.reduced[j] < 0);
  }
}
