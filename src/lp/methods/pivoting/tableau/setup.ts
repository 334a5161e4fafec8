/** What every dense simplex method shares: the standard form, and the answer if it gives up. */
import { standardForm } from "../../../forms/standard.js";
import { within } from "../../../forms/within.js";
import type { Context } from "../../../method.js";
import type { Answer, Problem } from "../../../problem.js";
import { Equations } from "./equations.js";
import { GaveUp } from "./gave-up.js";

/** Runs `solve` on the standard form, given both as equations and as a problem. */
export function onEquations(
  original: Problem,
  outer: Context,
  solve: (equations: Equations, problem: Problem, context: Context) => Answer,
): Answer {
  return within(standardForm(original), outer, (problem, context) => {
    try {
      return solve(new Equations(problem.matrix, problem.rowLower), problem, context);
    } catch (error) {
      if (error instanceof GaveUp) return error.answer;
      throw error;
    }
  });
}
