/** The optimal policy at one discount, as close to a given policy as it can be. */
import type { Discount } from "../chain/discount.js";
import { discounted } from "../evaluation/criterion.js";
import { policyIteration } from "../methods/policy-iteration.js";
import type { Task } from "../methods/task.js";
import type { Choices } from "../model/tables.js";
import type { Certainty } from "../results.js";

export interface OptimalPolicy {
  readonly policy: Choices;
  readonly certainty: Certainty;
  readonly openComparisons: number;
}

/** It starts from `near`, and keeps each of its choices that is optimal. */
export function optimalAt(task: Task, discount: Discount, near: Choices): OptimalPolicy {
  const { prices, certainty } = policyIteration(task.under(discounted(discount)), near);
  const policy = near.map((choice, s) => (prices.sign[choice] === 0 ? choice : prices.policy[s]));
  return { policy, certainty, openComparisons: prices.open.length };
}
