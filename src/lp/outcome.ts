/** When two results for one program count as the same answer. */
import { ACCURACY } from "./check/accuracy.js";
import { ROUNDING } from "./check/sums.js";
import type { Lp } from "./model.js";
import type { LpResult } from "./results.js";

export interface ComparedResult extends Pick<LpResult, "status" | "objective"> {
  /** The sum of the magnitudes of the objective's terms, which sets its rounding. */
  readonly terms: number;
}

export function outcomeOf(
  lp: Lp,
  result: Pick<LpResult, "status" | "objective" | "variables">,
): ComparedResult {
  const { status, objective, variables } = result;
  const term = (name: string, j: number) => Math.abs(lp.problem.cost[j] * variables[name]);
  const terms = objective === null ? 0 : lp.variables.reduce((sum, name, j) => sum + term(name, j), 0);
  return { status, objective, terms };
}

/** Objectives may differ by ten times what the checker allows each. */
export function sameOutcome(first: ComparedResult, second: ComparedResult): boolean {
  const [a, b] = [first.objective ?? 0, second.objective ?? 0];
  const allowed =
    10 * ACCURACY * Math.max(Math.abs(a), Math.abs(b)) + ROUNDING * (first.terms + second.terms);
  return first.status === second.status && Math.abs(a - b) <= allowed;
}
