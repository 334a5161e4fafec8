/**
 * A poor policy can take longer to leave some states than doubles can count, although the best one does not. A discount
 * caps every such time. So the first policy whose values are too large is replaced by the best one under a discount.
 */
import { fraction } from "../../../algebra/fraction.js";
import { discountOf } from "../../chain/discount.js";
import { discounted } from "../../evaluation/criterion.js";
import type { PolicyEvaluation } from "../../evaluation/policy-evaluation.js";
import type { Choices } from "../../model/tables.js";
import { isWellScaled } from "../../proof/estimated-prices.js";
import type { PricedPolicy } from "../../proof/prices.js";
import type { Task } from "../task.js";

const DETOUR = discounted(discountOf(fraction(99_999_999n, 100_000_000n)));

/** Policy evaluation that takes the detour, by the method `solve`, at most once. */
export function withDiscountedDetour(
  task: Task,
  solve: (task: Task, start: Choices) => PricedPolicy,
): (policy: Choices) => PolicyEvaluation {
  let taken = task.criterion === DETOUR;
  return (policy) => {
    const evaluation = task.evaluate(policy);
    if (taken || isWellScaled(evaluation)) return evaluation;
    taken = true;
    return task.evaluate(solve(task.under(DETOUR, "numeric"), policy).prices.policy);
  };
}
