/** The last phase of both methods on a deficient basis. */
import type { Context } from "../../../method.js";
import type { Answer } from "../../../problem.js";
import type { DeficientBasis } from "./basis.js";
import { DualProcedure } from "./dual.js";
import { PrimalProcedure } from "./primal.js";

/** Factors on the tolerances, for as long as the checker refuses the result. */
const SLACKS = [1, 1e-2, 1e-4];

/**
 * The primal procedure, from the basis or the claim that a first phase ended with. If the checker refuses the
 * result, the dual procedure restores x >= 0 under tighter tolerances, and the primal one runs again.
 */
export function optimize(
  basis: DeficientBasis,
  claim: Answer | undefined,
  context: Context,
  stage: string,
): Answer {
  const primal = () => new PrimalProcedure(basis, context.stage(stage)).finish();
  let answer = claim ?? primal();
  for (const slack of SLACKS) {
    if (answer.status === "limit" || context.accepts(answer)) break;
    basis.slack = slack;
    basis.rebuild();
    const repair = context.stage("deficient-basis-repair");
    const dual = new DualProcedure(basis, 0);
    const stop = dual.span(repair) ?? dual.finish(repair, "most-negative");
    if (stop && (stop.status === "limit" || context.accepts(stop))) return stop;
    // A residual that is no Farkas vector is treated as rounding, so the point goes to the checker.
    answer = primal();
  }
  return answer;
}
