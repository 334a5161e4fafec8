/**
 * From an occupation measure to a policy, and the judgement of that policy from the model alone.
 *
 * The priced model pays r - price c, summed over the limits. For any prices from 0 up, its optimum plus price * bound
 * is at least what any policy earns within the limits.
 */
import { dot, fractions, fromDouble, toDouble, type Fraction } from "../../../algebra/fraction.js";
import { tabulate } from "../../../support/arrays.js";
import { OutOfBudget } from "../../../support/budget.js";
import { StoppedError } from "../../../support/errors.js";
import { rewardScale } from "../../chain/policy-rows.js";
import { BLACKWELL } from "../../evaluation/criterion.js";
import type { PolicyEvaluation } from "../../evaluation/policy-evaluation.js";
import { valuesOf, type Values } from "../../evaluation/values.js";
import { policyIteration } from "../../methods/policy-iteration.js";
import { Task } from "../../methods/task.js";
import { withRewards } from "../../model/amounts.js";
import { certainly, normalised, type Distribution } from "../../model/distribution.js";
import { mixedTables } from "../../model/mixed-tables.js";
import type { Choices } from "../../model/tables.js";
import { meanOf } from "../from-start.js";
import type { LimitedTask, Occupation } from "./program.js";

/** What a policy collects of one column. */
export interface Collected {
  readonly values: Values;
  readonly fromStart: Fraction;
  /** The size of that, or of the policy's largest amount. */
  readonly scale: number;
}

export interface JudgedPolicy {
  readonly mixes: readonly Distribution[];
  readonly reward: Collected;
  readonly uses: readonly Collected[];
  readonly classCount: number;
}

/** In doubles, a total may pass its bound by this share of the bound, and this share of its scale. */
const SLACK = { bound: 1e-7, scale: 1e-9 };
/** How far off certified values may be, and how far above the objective the priced model's bound, by their scales. */
const ACCURACY = 1e-7;
/** As a share of the largest reward. */
const BONUS = 1e-3;

/** The best actions for these rewards, without proof. */
export function bestChoices({ task }: LimitedTask, rewards: readonly Fraction[]): Choices {
  const criterion = task.criterion.name === "gain" ? BLACKWELL : task.criterion;
  return policyIteration(new Task(withRewards(task.tables, rewards), criterion, "numeric", task.run)).prices
    .policy;
}

function pricedRewards({ rewards, limits }: LimitedTask, prices: readonly Fraction[]): Fraction[] {
  return rewards.map((reward, c) =>
    fractions.sub(
      reward,
      dot(
        prices,
        limits.map(({ amounts }) => amounts[c]),
      ),
    ),
  );
}

/**
 * The policy that follows x, or else y, or else the best action of the priced model. If the program leaves open how the
 * classes of x are reached, a bonus on their choices makes those actions lead there.
 */
export function policyAt(
  limited: LimitedTask,
  point: readonly Fraction[],
  prices: readonly Fraction[],
): Distribution[] {
  const { tables, criterion } = limited.task;
  const { stateCount, firstChoice, stateOf } = tables;
  const hasY = point.length > stateOf.length + 2 * prices.length;
  const unvisited = (): Choices => {
    const rewards = pricedRewards(
      limited,
      prices.map((price) => fromDouble(toDouble(price))),
    );
    if (hasY || criterion.name !== "gain") return bestChoices(limited, rewards);
    const bonus = fromDouble(BONUS * largest(rewards));
    return bestChoices(
      limited,
      rewards.map((reward, c) => (fractions.isZero(point[c]) ? reward : fractions.add(reward, bonus))),
    );
  };
  let others: Choices | undefined;
  return tabulate(stateCount, (s) => {
    const choices = tabulate(firstChoice[s + 1] - firstChoice[s], (k) => firstChoice[s] + k);
    for (const offset of hasY ? [0, stateOf.length] : [0]) {
      const mix = normalised(new Map(choices.map((c) => [c, point[offset + c]])));
      if (mix.size > 0) return mix;
    }
    return certainly(choices.length === 1 ? choices[0] : (others ??= unvisited())[s]);
  });
}

/** The largest size, or 1 if all are 0. */
export function largest(numbers: readonly Fraction[]): number {
  return numbers.reduce((most, x) => Math.max(most, Math.abs(toDouble(x))), 0) || 1;
}

/** Evaluates the policy for the rewards of the model, and for the amounts of each limit. */
export function judge({ task, start, limits }: LimitedTask, mixes: readonly Distribution[]): JudgedPolicy {
  const { tables, criterion, aim, run, budget } = task;
  run.enter("computing values");
  const evaluations = [tables, ...limits.map(({ amounts }) => withRewards(tables, amounts))].map((paying) =>
    new Task(mixedTables(paying, mixes), criterion, aim, run, budget).evaluate(Int32Array.from(mixes.keys())),
  );
  const [reward, ...uses] = evaluations.map((evaluation) => collected(evaluation, task, start));
  return { mixes, reward, uses, classCount: evaluations[0].chain.classCount };
}

function collected(evaluation: PolicyEvaluation, { aim }: Task, start: Distribution): Collected {
  const values = valuesOf(evaluation, aim, 1, evaluation.criterion.firstOrder);
  if (aim === "exact" && values.certainty !== "exact") throw new OutOfBudget();
  const { value, exact } = meanOf(start, values);
  if (!exact && !Number.isFinite(value))
    throw new StoppedError("too-large", "the values overflow doubles; ask for an exact answer");
  const { tables, policy } = evaluation.chain;
  return {
    values,
    fromStart: exact ?? fromDouble(value),
    scale: Math.max(Math.abs(value), rewardScale(tables, policy)),
  };
}

/** Whether the total is at most the bound, or with the sign -1 at least. */
export function isWithin({ values, fromStart, scale }: Collected, bound: Fraction, sign = 1): boolean {
  const excess = fractions.sub(fromStart, bound);
  if (values.exact) return sign * fractions.sign(excess) <= 0;
  return sign * toDouble(excess) <= SLACK.bound * Math.abs(toDouble(bound)) + SLACK.scale * scale;
}

/**
 * Whether a certified solve of the priced model bears out an optimum in doubles, and with penalties that it is below 0.
 */
export function isBorneOut(
  limited: LimitedTask,
  { objective, prices }: Occupation,
  { reward, uses }: JudgedPolicy,
): boolean {
  const { task, start, limits, penalties } = limited;
  const priced = policyIteration(
    new Task(withRewards(task.tables, pricedRewards(limited, prices)), task.criterion, "certified", task.run),
  );
  const best = collected(priced.evaluation, task, start);
  if (priced.certainty === "numeric" || best.values.certainty === "numeric") return false;
  const bound = fractions.add(
    best.fromStart,
    dot(
      prices,
      limits.map(({ most }) => most),
    ),
  );
  const scale = uses.reduce(
    (sum, use, k) => sum + toDouble(prices[k]) * use.scale,
    penalties ? 0 : reward.scale,
  );
  const isTight = toDouble(fractions.sub(bound, objective)) <= ACCURACY * scale;
  return isTight && (!penalties || toDouble(bound) < -2 * ACCURACY * best.scale);
}
