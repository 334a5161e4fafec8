/**
 * The optimal policy is constant between finitely many breakpoints in the discount. They are traced exactly where
 * that is estimated to be affordable, and otherwise in floating point, unless only samples are asked for. The result
 * is only as certain as the weakest of the path, the Blackwell-optimal policy and the cost of the discount.
 */
import { fractions, parseFraction, toDouble } from "../../algebra/fraction.js";
import type { Numeric } from "../../algebra/numeric.js";
import { InputError, quote } from "../../support/errors.js";
import { Run, stopOf } from "../../support/run.js";
import { BLACKWELL } from "../evaluation/criterion.js";
import { policyIteration } from "../methods/policy-iteration.js";
import { Task } from "../methods/task.js";
import { tablesOf, type Mdp } from "../model/mdp.js";
import type { PricedPolicy } from "../proof/prices.js";
import { weakest, type Certainty } from "../results.js";
import { allowsExactPath, suitsExactPath } from "../sensitivity/exact-effort.js";
import { exactPath } from "../sensitivity/exact-path.js";
import { floatPath } from "../sensitivity/float-path.js";
import { breakpointsOf, intervalsOf, type Path, type Range } from "../sensitivity/path.js";
import type { Sensitivity, SensitivityOptions } from "../sensitivity/results.js";
import { sampledPath } from "../sensitivity/sampled-path.js";
import { costOf } from "./discount-cost.js";
import { laddersOf } from "./ladder.js";
import { aimOf, givenDiscount, parseDiscount } from "./options.js";
import { shortfallWarnings } from "./warnings.js";

export const USUAL_DISCOUNT = "0.99";
const MOST_SAMPLES = 10_000;

/** The optimal policy at every discount, the ladder of each state, and what one choice of discount costs. */
export function sensitivity(mdp: Mdp, options: SensitivityOptions = {}): Sensitivity {
  const tables = tablesOf(mdp);
  const aim = aimOf(options);
  const range = rangeOf(options);
  const samples = samplesOf(options);
  const discount = parseDiscount(givenDiscount(options) ?? USUAL_DISCOUNT);
  const asked = aim === "exact";
  const exactly = asked ? allowsExactPath(tables) : aim === "certified" && suitsExactPath(tables);
  const task = new Task(tables, BLACKWELL, exactly ? "exact" : weakest(aim, "certified"), new Run(options));

  // The path ends on this policy, so it is certified whatever the aim.
  const blackwell = policyIteration(
    aim === "numeric" ? new Task(tables, BLACKWELL, "certified", task.run) : task,
  );
  const withChoice = [...mdp.states.keys()].filter(
    (s) => tables.firstChoice[s + 1] > tables.firstChoice[s] + 1,
  );
  // These come first, since the path may use up the time.
  const ladder = laddersOf(mdp, blackwell, withChoice, asked && exactly);
  let costed = costOf(mdp, task, blackwell.prices.policy, discount);

  const path = samples
    ? sampledPath(task, range, blackwell, samples)
    : wholePath(task, range, blackwell, options, exactly);
  const { breakpoints, last } = breakpointsOf(mdp, path);
  if (range.to.equals(1) && last.some((choice, s) => choice !== blackwell.prices.policy[s])) {
    // Of several Blackwell-optimal policies, the cost is that of the one on which the path ends.
    stopOf(() => (costed = costOf(mdp, task, last, discount)));
  }

  const certainty = weakest(path.certainty, blackwell.certainty, costed.certainty);
  const openComparisons = path.openComparisons + blackwell.prices.open.length + costed.openComparisons;
  const certifiedRange = certifiedRangeOf(path, discount.value);
  return {
    sense: mdp.sense,
    certainty,
    openComparisons,
    certifiedRange,
    partial: path.partial,
    ...(path.samples && { samples: path.samples }),
    blackwellThreshold: path.threshold.discount,
    blackwellHorizon: 1 / path.threshold.complement,
    thresholdIsBound: path.thresholdIsBound,
    intervals: intervalsOf(mdp, path, toDouble(range.to)),
    breakpoints,
    ladder,
    cost: costed.cost,
    warnings: [
      ...mdp.warnings,
      ...(path.partial ? [] : shortfallWarnings(aim, certainty, openComparisons)),
      ...pathWarnings(path, aim, options),
    ],
    stats: task.stats,
  };
}

/** The exact path goes upwards and has no part to give, so under a time limit the other is traced first. */
function wholePath(
  task: Task,
  range: Range,
  blackwell: PricedPolicy,
  options: SensitivityOptions,
  exactly: boolean,
): Path {
  const asked = aimOf(options) === "exact";
  if (exactly && options.timeLimit === undefined) return exactPath(task, range, asked);
  const ends = { nearZero: asked || options.from !== undefined, nearOne: asked || options.to !== undefined };
  let path = floatPath(task, range, blackwell, exactly ? { nearZero: false, nearOne: false } : ends);
  if (exactly) stopOf(() => (path = exactPath(task, range, asked)));
  return path;
}

/** Of the proven stretches, the one that holds the discount, or else the longest. */
function certifiedRangeOf({ proved }: Path, discount: number): Sensitivity["certifiedRange"] {
  const byLength = proved.toSorted((a, b) => b[1] - b[0] - (a[1] - a[0]));
  return byLength.find(([from, to]) => from <= discount && discount <= to) ?? byLength[0] ?? null;
}

function pathWarnings(path: Path, aim: Certainty, { from, to }: SensitivityOptions): string[] {
  const { segments, samples, partial, certainty, proved } = path;
  const warnings: string[] = [];
  if (partial) {
    const remedy = samples ? "" : "; --samples K is quicker";
    warnings.push(
      `time ran out: the result is partial, and has no discount below ${segments[0].start.discount}${remedy}`,
    );
  }
  if (samples) return [...warnings, "switches between the sampled discounts can be missed"];
  if (certainty !== "numeric" || aim === "numeric" || (partial && path.openComparisons === 0))
    return warnings;
  const flags = [
    ...(from === undefined && !partial && proved.at(-1)?.[0] !== 0 ? ["--from 0"] : []),
    ...(to === undefined && proved[0]?.[1] !== 1 ? ["--to 1"] : []),
  ];
  const remedy =
    flags.length > 0 && aim !== "exact" ? `; with ${flags.join(" ")} more work goes into proving them` : "";
  return [...warnings, `outside the certified range, breakpoints may be merged or missing${remedy}`];
}

function samplesOf({ samples }: SensitivityOptions): number | undefined {
  if (samples === undefined || (Number.isInteger(samples) && samples >= 2 && samples <= MOST_SAMPLES))
    return samples;
  throw new InputError(
    `samples must be a whole number from 2 to ${MOST_SAMPLES}, not ${quote(String(samples))}`,
  );
}

export function rangeOf(options: SensitivityOptions): Range {
  const bound = (name: string, given: Numeric) => {
    const exact = parseFraction(String(given));
    if (exact && fractions.sign(exact) >= 0 && fractions.compare(exact, fractions.one) <= 0) return exact;
    throw new InputError(`${name} must be a discount from 0 to 1, not ${quote(String(given))}`);
  };
  const { from = 0, to = 1 } = options;
  const range = { from: bound("from", from), to: bound("to", to) };
  if (fractions.compare(range.from, range.to) < 0) return range;
  throw new InputError(`from (${from}) must be below to (${to})`);
}
