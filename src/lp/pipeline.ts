/**
 * Presolve, scale, one method, and the way back to the checker.
 *
 * If the checker refuses what comes back through presolve, the same method runs again on the whole problem, from
 * the basis it found if it can use one. No other method is tried here.
 */
import type { Run } from "../support/run.js";
import { check, type CheckedAnswer } from "./check.js";
import type { Method } from "./method.js";
import type { OptionSpecs, OptionValues } from "./options.js";
import { presolve } from "./presolve/presolve.js";
import { isAnswer, type Answer, type BasisStatuses, type Problem, type Transformed } from "./problem.js";
import { scale } from "./scale.js";
import type { Stages } from "./stages.js";

export interface LpJob {
  readonly method: Method;
  /** With those that every method has. */
  readonly options: OptionValues<OptionSpecs>;
  readonly run: Run;
  readonly stages: Stages;
}

/**
 * The number of near claims that are refused before the method may stop on one. It is lower for a basis, since
 * refinement from one is cheap, and pivots under the tightest tolerances may be driven by rounding.
 */
const PATIENCE = { basis: 2, point: 6 };

/** An answer that may hold only within the tolerances, for a caller that goes on to a proof of its own. */
export function runMethod(problem: Problem, job: LpJob, start?: BasisStatuses): Answer {
  const checked = solveAndCheck(problem, job, start);
  return checked.near ?? checked;
}

/** Runs the method, and checks its answer. */
export function solveAndCheck(problem: Problem, job: LpJob, start?: BasisStatuses): CheckedAnswer {
  job.run.tick();
  const whole: Transformed = { problem, restore: (answer) => answer };
  if (!job.options.presolve || start !== undefined) return attempt(problem, whole, job, start);
  const keepBounds = String(job.options["presolve-bounds"]) === "reduced";
  const reduced = presolve(problem, job.stages.enter("presolve"), job.run.tick, keepBounds);
  if (reduced === undefined) return attempt(problem, whole, job);
  const checked = attempt(problem, reduced, job);
  return checked.status === "failed" && !checked.near ? attempt(problem, whole, job, checked.basis) : checked;
}

function attempt(original: Problem, reduced: Transformed, job: LpJob, start?: BasisStatuses): CheckedAnswer {
  const { method, options, run, stages } = job;
  const scaled = options.scale ? scale(reduced.problem) : undefined;
  let last: { readonly claim: Answer; readonly checked: CheckedAnswer } | undefined;
  let nearest: CheckedAnswer | undefined;
  let nearMisses = 0;
  const checkClaim = (claim: Answer): CheckedAnswer => {
    if (last?.claim === claim) return last.checked;
    const checked = check(original, reduced.restore(scaled?.restore(claim) ?? claim));
    last = { claim, checked };
    if (checked.near) [nearest, nearMisses] = [checked, nearMisses + 1];
    return checked;
  };
  const accepts = (claim: Answer): boolean => {
    const checked = checkClaim(claim);
    if (claim.status === "failed") return nearest !== undefined;
    return checked.near ? nearMisses > PATIENCE[claim.basis ? "basis" : "point"] : isAnswer(checked);
  };
  const context = { run, stage: stages.enter, accepts, start: method.warmStart ? start : undefined };
  const checked = checkClaim(method.solve((scaled ?? reduced).problem, options, context));
  return isAnswer(checked) ? checked : (nearest ?? checked);
}
