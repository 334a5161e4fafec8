/**
 * The optimal policy is constant between finitely many breakpoints in the discount. They are traced exactly where
 * that is estimated to be affordable, and otherwise in floating point. The result is only as certain as the weakest
 * of the path, the Blackwell-optimal policy and the cost of the discount.
 */
import { fractions, parseFraction, toDouble } from "../../algebra/fraction.js";
import type { Numeric } from "../../algebra/numeric.js";
import { InputError, quote } from "../../support/errors.js";
import { Run } from "../../support/run.js";
import { BLACKWELL } from "../evaluation/criterion.js";
import { policyIteration } from "../methods/policy-iteration.js";
import { Task } from "../methods/task.js";
import { tablesOf, type Mdp } from "../model/mdp.js";
import { weakest } from "../results.js";
import { allowsExactPath, suitsExactPath } from "../sensitivity/exact-effort.js";
import { exactPath } from "../sensitivity/exact-path.js";
import { floatPath } from "../sensitivity/float-path.js";
import { breakpointsOf, intervalsOf, type Range } from "../sensitivity/path.js";
import type { Sensitivity, SensitivityOptions } from "../sensitivity/results.js";
import { costOf } from "./discount-cost.js";
import { laddersOf } from "./ladder.js";
import { aimOf, parseDiscount } from "./options.js";
import { shortfallWarnings } from "./warnings.js";

const USUAL_DISCOUNT = "0.99";
const UNPROVED_PATH =
  "breakpoints that lie very close together, or near discount 0, may be merged or missing";

/** The optimal policy at every discount, the ladder of each state, and what one choice of discount costs. */
export function sensitivity(mdp: Mdp, options: SensitivityOptions = {}): Sensitivity {
  const tables = tablesOf(mdp);
  const aim = aimOf(options);
  const range = rangeOf(options);
  const discount = parseDiscount(options.discount ?? USUAL_DISCOUNT);
  const asked = aim === "exact";
  const exactly = asked ? allowsExactPath(tables) : aim === "certified" && suitsExactPath(tables);
  const task = new Task(tables, BLACKWELL, exactly ? "exact" : weakest(aim, "certified"), new Run(options));

  // The path ends on this policy, so it is certified whatever the aim.
  const blackwell = policyIteration(
    aim === "numeric" ? new Task(tables, BLACKWELL, "certified", task.run) : task,
  );
  const path = exactly ? exactPath(task, range, asked) : floatPath(task, range, blackwell);
  const { breakpoints, last } = breakpointsOf(mdp, path);
  const reachesOne = fractions.compare(range.to, fractions.one) === 0;
  const { cost, ...costed } = costOf(mdp, task, reachesOne ? last : blackwell.prices.policy, discount);
  const withChoice = [...mdp.states.keys()].filter(
    (s) => tables.firstChoice[s + 1] > tables.firstChoice[s] + 1,
  );
  const ladder = laddersOf(mdp, blackwell, withChoice, asked && exactly);

  const certainty = weakest(path.certainty, blackwell.certainty, costed.certainty);
  const openComparisons = path.openComparisons + blackwell.prices.open.length + costed.openComparisons;
  return {
    sense: mdp.sense,
    certainty,
    openComparisons,
    blackwellThreshold: path.threshold.discount,
    blackwellHorizon: 1 / path.threshold.complement,
    thresholdIsBound: path.thresholdIsBound,
    intervals: intervalsOf(mdp, path, toDouble(range.to)),
    breakpoints,
    ladder,
    cost,
    warnings: [
      ...mdp.warnings,
      ...shortfallWarnings(aim, certainty, openComparisons),
      ...(path.certainty === "numeric" && aim !== "numeric" ? [UNPROVED_PATH] : []),
    ],
    stats: task.stats,
  };
}

function rangeOf(options: SensitivityOptions): Range {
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
