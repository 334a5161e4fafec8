/**
 * The end of the path at a discount of 0, where the price of every choice with the policy's own reward vanishes.
 *
 * In powers of the discount, a price has the coefficients r' - r and (p' - p) P^k rewards for k = 0, 1, ..., and
 * none from the k-th on is larger than the span of P^k rewards. They are worked out in integers, so the leading
 * one is known. If the partial sums from that one on are all negative at a discount b, then by Abel's summation
 * the price is negative throughout (0, b].
 */
import { fractions, numerator, overCommonDenominator } from "../../../algebra/fraction.js";
import { abs, bitLength, lcm, quotientToDouble, spanOf } from "../../../algebra/integers.js";
import { withinBudget } from "../../../support/budget.js";
import { scaledMean } from "../../chain/drift.js";
import { rewardBound } from "../../chain/policy-rows.js";
import type { Ratio } from "../../evaluation/arithmetic/exact.js";
import type { Task } from "../../methods/task.js";
import type { Choices, Tables } from "../../model/tables.js";
import type { TracedPolicy } from "./traced-policy.js";

/** Covers the rounding of each term of a partial sum. */
const SLACK = 1e-9;
/** A power of the discount below this could underflow. */
const LEAST_POWER = 1e-280;

/** True only if all the alternatives' prices are negative for every discount above 0 and up to the given one. */
export function holdsToZero(task: Task, { policy, alternatives }: TracedPolicy, discount: number): boolean {
  const { tables } = task;
  let sums = closeAlternatives(tables, policy, alternatives, discount).map(
    (choice) => new PartialSum(choice, discount),
  );
  const rewardOf = (choice: number) => tables.exactRow(choice).reward;
  const own = (choice: number) => policy[tables.stateOf[choice]];
  const opens = (sum: PartialSum): boolean => {
    const gap = fractions.sub(rewardOf(sum.choice), rewardOf(own(sum.choice)));
    return sum.add({ top: numerator(gap), bottom: gap.d });
  };
  if (sums.length === 0 || !sums.every(opens)) return sums.length === 0;
  const follow = (): boolean => {
    for (const { x, denominator, steps } of rewardsAhead(task, policy)) {
      const span = { top: spanOf(x), bottom: denominator };
      sums = sums.filter((sum) => !sum.outweighs(span));
      if (sums.length === 0) break;
      // A price with so many zero terms is a tie, which `findTies` proves.
      if (steps > policy.length && sums.some((sum) => !sum.started)) break;
      if (!sums.every((sum) => sum.add(gapInMeans(tables, sum.choice, own(sum.choice), x, denominator))))
        break;
      // The spans never grow, so this one bounds the later coefficients too, and may spare the next step.
      if ((sums = sums.filter((sum) => !sum.outweighs(span))).length === 0) break;
    }
    return sums.length === 0;
  };
  return withinBudget(follow) ?? false;
}

/** The alternatives whose reward is not so much lower that the future cannot make up for it. */
function closeAlternatives(
  tables: Tables,
  policy: Choices,
  alternatives: readonly number[],
  discount: number,
): number[] {
  const { reward, rewardError, stateOf } = tables;
  const future = (2 * rewardBound(tables, policy) * discount) / (1 - discount) + 1e-300;
  return alternatives.filter((c) => {
    const own = policy[stateOf[c]];
    return !(reward[own] - reward[c] > (1 + SLACK) * (future + rewardError[own] + rewardError[c]));
  });
}

/** P^steps rewards, as integers over one denominator. */
function* rewardsAhead({ tables, budget, run }: Task, policy: Choices) {
  const rows = Array.from(policy, (choice) => tables.exactRow(choice));
  let { numerators: x, denominator } = overCommonDenominator(rows.map(({ reward }) => reward));
  yield { x, denominator, steps: 0 };
  const common = rows.reduce((multiple, { total }) => {
    budget.spend(1 + bitLength(multiple) / 16);
    return lcm(multiple, total);
  }, 1n);
  const factors = rows.map(({ total }) => common / total);
  for (let steps = 1; ; steps++) {
    run.tick();
    budget.spend(
      3 * tables.next.length * (1 + bitLength(denominator) / 1024) * (1 + bitLength(common) / 256),
    );
    const before = x;
    x = factors.map((factor, s) => factor * scaledMean(tables, policy[s], before));
    denominator *= common;
    yield { x, denominator, steps };
  }
}

function gapInMeans(tables: Tables, a: number, b: number, x: readonly bigint[], denominator: bigint): Ratio {
  const [totalA, totalB] = [tables.exactRow(a).total, tables.exactRow(b).total];
  return {
    top: scaledMean(tables, a, x) * totalB - scaledMean(tables, b, x) * totalA,
    bottom: totalA * totalB * denominator,
  };
}

/** An upper bound on the terms of a price so far, in units of the size of its leading term. */
class PartialSum {
  private leading: Ratio | undefined;
  private sum = 0;
  private power = 1;

  constructor(
    readonly choice: number,
    private readonly discount: number,
  ) {}

  get started(): boolean {
    return this.leading !== undefined;
  }

  /** False if the sum is no longer sure to be negative, or zero for want of a leading term. */
  add(coefficient: Ratio): boolean {
    if (!this.leading && coefficient.top === 0n) return true;
    this.leading ??= coefficient;
    const term = this.scaled(coefficient);
    this.sum += term + SLACK * (Math.abs(term) + Math.abs(this.sum));
    this.power *= this.discount;
    return this.sum < -SLACK && this.power > LEAST_POWER;
  }

  /** Whether further coefficients of at most this size cannot bring the sum to zero. */
  outweighs(bound: Ratio): boolean {
    return this.started && this.sum + (2 * this.scaled(bound)) / (1 - this.discount) < 0;
  }

  private scaled({ top, bottom }: Ratio): number {
    const leading = this.leading!;
    return this.power * quotientToDouble(top * leading.bottom, bottom * abs(leading.top));
  }
}
