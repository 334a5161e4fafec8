/**
 * What follows a method where doubles have not decided: the stage "refinement", and then the stage "exact", as far as
 * a budget of work allows.
 *
 * These stages follow a failure only for the default method. Any other must have come within the tolerances by itself,
 * and a warning tells if they then change its answer.
 */
import { Budget, withinBudget } from "../support/budget.js";
import type { CheckedAnswer } from "./check.js";
import { ACCURACY, objectiveRounding } from "./check/accuracy.js";
import { isFragile, isSmall } from "./check/fragility.js";
import { prove } from "./exact/prove.js";
import type { Lp } from "./model.js";
import { findingsOf, NO_VALUES, type Findings } from "./naming.js";
import { outcomeOf, sameOutcome } from "./outcome.js";
import type { LpJob } from "./pipeline.js";
import { isAnswer, objectiveAt, type Answer } from "./problem.js";
import { refine } from "./refinement.js";
import { DEFAULT_METHOD } from "./registry.js";

/** The most work in fractions: to confirm a fragile answer, and as the last resort. */
const WORK = { confirming: 2e6, lastResort: 2e7 };
/** Beyond so many coefficients, the last resort is not tried. */
const MOST_ENTRIES = 100_000;

export function refineOrProve(
  lp: Lp,
  first: CheckedAnswer,
  method: string,
  job: LpJob,
): Findings & { warnings?: string[] } {
  const isDefault = method === DEFAULT_METHOD;
  if (first.status === "limit" || (first.status === "failed" && !first.near && !isDefault))
    return findingsOf(lp, first);
  const claim = first.near ?? first;
  const checked = isAnswer(first)
    ? first
    : refine(lp.problem, claim, { run: job.run, stage: job.stages.enter });
  const proved = inFractions(lp, checked, job);
  const findings = proved ? withoutFractions(proved) : findingsOf(lp, checked);
  const warnings = proved ? [] : cancellation(lp, checked);
  if (!isDefault && isAnswer(findings) && (proved || checked !== first)) {
    const own = findingsOf(lp, claim);
    const said = own.objective === null ? `"${own.status}"` : `the objective ${own.objective}`;
    const stage = proved ? "exact" : "refinement";
    if (!sameOutcome(outcomeOf(lp, own), outcomeOf(lp, findings)))
      warnings.push(
        `${method} ended on ${said}, which does not hold; this answer is from the stage "${stage}"`,
      );
  }
  return { ...findings, warnings };
}

/** A warning, if the objective is the small difference of terms so large that their rounding shows. */
function cancellation({ problem }: Lp, answer: Answer): string[] {
  if (answer.status !== "optimal") return [];
  const error = objectiveRounding(problem, answer);
  return error > ACCURACY * Math.max(1, Math.abs(objectiveAt(problem, answer.x)))
    ? [
        `large terms cancel in the objective, which may be off by ${error.toPrecision(1)}; an exact answer settles it`,
      ]
    : [];
}

/** The exact answer, if it is called for and within reach. */
function inFractions(lp: Lp, checked: Answer, { stages, run }: LpJob): Findings | undefined {
  const accepted = isAnswer(checked);
  const { problem } = lp;
  if (
    accepted ? !(isSmall(problem) && isFragile(problem, checked)) : problem.matrix.value.length > MOST_ENTRIES
  )
    return undefined;
  const work = accepted ? WORK.confirming : WORK.lastResort;
  const counter = stages.enter("exact");
  const findings = withinBudget(() => prove(lp, checked, counter, run, new Budget(work)));
  if (findings === undefined) counter.counts.outOfBudget = 1;
  return findings;
}

/** Fractions are reported only to those who ask for them, so the answer must be finite in doubles. */
function withoutFractions(proved: Findings): Findings {
  const findings = { ...proved };
  delete findings.exact;
  const { objective, variables, duals, reducedCosts } = findings;
  const fits = (values: object) => Object.values(values).every(Number.isFinite);
  return [[objective ?? 0], variables, duals, reducedCosts].every(fits)
    ? findings
    : { status: "failed", reason: "the answer is too large for doubles; ask for an exact one", ...NO_VALUES };
}
