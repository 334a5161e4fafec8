/**
 * Presolve, scale, one method, and the way back to the checker.
 *
 * If the checker refuses what comes back through presolve, the same method runs again on the whole problem, from
 * the basis it found if it can use one. No other method is tried here.
 */
import type { Run } from "../support/run.js";
import { check, type Verdict } from "./check.js";
import type { Method } from "./method.js";
import type { OptionSpecs, OptionValues } from "./options.js";
import { presolve } from "./presolve/presolve.js";
import { isAnswer, type Answer, type Places, type Problem, type Transformed } from "./problem.js";
import { scale } from "./scale.js";
import type { Stages } from "./stages.js";

export interface Job {
  readonly method: Method;
  /** With those that every method has. */
  readonly options: OptionValues<OptionSpecs>;
  readonly run: Run;
  readonly stages: Stages;
}

/**
 * So many claims that are only near to an answer send the method back to work. Then it may stop on one. A basis gets
 * less patience: refinement goes on from it cheaply, and pivoting under the tightest tolerances may only chase noise.
 */
const PATIENCE = { basis: 2, point: 6 };

/** An answer that may hold only within the tolerances, for a caller that goes on to a proof of its own. */
export function runMethod(problem: Problem, job: Job, start?: Places): Answer {
  const verdict = verdictOn(problem, job, start);
  return verdict.near ?? verdict;
}

/** What the checker makes of the method's answer. */
export function verdictOn(problem: Problem, job: Job, start?: Places): Verdict {
  job.run.tick();
  const whole: Transformed = { problem, restore: (answer) => answer };
  if (!job.options.presolve || start !== undefined) return attempt(problem, whole, job, start);
  const keepBounds = String(job.options["presolve-bounds"]) === "reduced";
  const reduced = presolve(problem, job.stages.enter("presolve"), job.run.tick, keepBounds);
  if (reduced === undefined) return attempt(problem, whole, job);
  const verdict = attempt(problem, reduced, job);
  return verdict.status === "failed" && !verdict.near ? attempt(problem, whole, job, verdict.basis) : verdict;
}

function attempt(original: Problem, reduced: Transformed, job: Job, start?: Places): Verdict {
  const { method, options, run, stages } = job;
  const scaled = options.scale ? scale(reduced.problem) : undefined;
  let last: { readonly claim: Answer; readonly verdict: Verdict } | undefined;
  let nearest: Verdict | undefined;
  let nearMisses = 0;
  const judge = (claim: Answer): Verdict => {
    if (last?.claim === claim) return last.verdict;
    const verdict = check(original, reduced.restore(scaled?.restore(claim) ?? claim));
    last = { claim, verdict };
    if (verdict.near) [nearest, nearMisses] = [verdict, nearMisses + 1];
    return verdict;
  };
  const accepts = (claim: Answer): boolean => {
    const verdict = judge(claim);
    if (claim.status === "failed") return nearest !== undefined;
    return verdict.near ? nearMisses > PATIENCE[claim.basis ? "basis" : "point"] : isAnswer(verdict);
  };
  const context = { run, stage: stages.enter, accepts, start: method.warmStart ? start : undefined };
  const verdict = judge(method.solve((scaled ?? reduced).problem, options, context));
  return isAnswer(verdict) ? verdict : (nearest ?? verdict);
}
