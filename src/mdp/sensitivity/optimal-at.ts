/** The optimal policy at one discount, as close to a given policy as it can be. */
import type { Discount } from "../chain/discount.js";
import { discounted } from "../evaluation/criterion.js";
import { policyIteration } from "../methods/policy-iteration.js";
import type { Task } from "../methods/task.js";
import type { Choices, Tables } from "../model/tables.js";
import type { Certainty } from "../results.js";

export interface OptimalPolicy {
  readonly policy: Choices;
  readonly certainty: Certainty;
  readonly openComparisons: number;
}

/** It starts from `near`, and keeps each of its choices that is optimal. */
export function optimalAt(task: Task, discount: Discount, near: Choices): OptimalPolicy {
  if (discount.exact.equals(0))
    return { policy: myopicNear(task.tables, near), certainty: "exact", openComparisons: 0 };
  const { prices, certainty } = policyIteration(task.under(discounted(discount)), near, {
    sweepsFirst: true,
  });
  const policy = near.map((choice, s) => (prices.sign[choice] === 0 ? choice : prices.policy[s]));
  return { policy, certainty, openComparisons: prices.open.length };
}

/** At a discount of 0 only the rewards count. */
function myopicNear(tables: Tables, near: Choices): Choices {
  const { firstChoice, reward, rewardError } = tables;
  const beats = (a: number, b: number): boolean =>
    Math.abs(reward[a] - reward[b]) > 2 * (rewardError[a] + rewardError[b])
      ? reward[a] > reward[b]
      : !tables.sameNumbers(a, b) && tables.exactRow(a).reward.gt(tables.exactRow(b).reward);
  return near.map((best, s) => {
    for (let c = firstChoice[s]; c < firstChoice[s + 1]; c++) if (c !== best && beats(c, best)) best = c;
    return best;
  });
}
