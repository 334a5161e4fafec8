/**
 * Policy iteration: evaluate the policy, switch every state that has an improving choice, and repeat. Without a
 * discount it is the block-pivot form of the asymptotic simplex (Miller and Veinott, "Discrete dynamic programming
 * with a small interest rate").
 *
 * It runs on prices in doubles until those show no improvement, and then on certified prices. Certified improvements
 * raise the value, and only so many are made without proof, so the loop ends.
 */
import type { Choices } from "../model/tables.js";
import { certify } from "../proof/certify.js";
import { estimatePrices, isWellScaled } from "../proof/estimated-prices.js";
import type { PricedPolicy } from "../proof/prices.js";
import { PolicyImprovement } from "./policy-improvement.js";
import { withDiscountedDetour } from "./strategies/discounted-detour.js";
import { modifiedPolicyIteration } from "./strategies/modified-policy-iteration.js";
import type { Task } from "./task.js";

/** With `sweepsFirst`, a given policy is first improved by sweeps, if the model mixes fast. */
export function policyIteration(task: Task, given?: Choices, { sweepsFirst = false } = {}): PricedPolicy {
  const start =
    given && !sweepsFirst ? { policy: given, settled: false } : modifiedPolicyIteration(task, given);
  const evaluate = withDiscountedDetour(task, policyIteration);
  const improvement = new PolicyImprovement(task, start.settled);

  let priced = estimatePrices(evaluate(start.policy));
  for (let policy; isWellScaled(priced.evaluation) && (policy = improvement.improve(priced));) {
    priced = estimatePrices(evaluate(policy));
  }
  return proveOrImprove(task, priced, improvement);
}

/** Goes on to the end from prices in doubles that show no improvement. */
export function proveOrImprove(
  task: Task,
  priced: PricedPolicy,
  improvement: PolicyImprovement,
): PricedPolicy {
  if (task.isAnsweredBy(priced)) return priced;

  const hints = { bits: 0, mayEnter: improvement.limit.allows };
  priced = certify(priced.evaluation, task.aim, { hints, estimate: priced.prices });
  for (let policy; (policy = improvement.improve(priced));) {
    priced = certify(task.evaluate(policy), task.aim, { hints });
  }
  return priced;
}
