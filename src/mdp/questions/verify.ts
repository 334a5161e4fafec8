/**
 * Checks a given policy from the model alone. It uses nothing that `solve` computed, but shares its proofs.
 *
 * A policy is Blackwell optimal when none of its prices is positive. If one is, its order n only shows that
 * the policy is optimal to order n - 2 or n - 1. To tell which, the policy is improved until it is optimal. What
 * it then loses is the sum over states of how much worse its own choice is there, times the discounted visits
 * to that state: a constant for a transient one, and of order 1/rho for a recurrent one.
 */
import { toDouble } from "../../algebra/fraction.js";
import { Run } from "../../support/run.js";
import type { Chain } from "../chain/chain.js";
import { NO_DISCOUNT } from "../chain/discount.js";
import { priceUnit } from "../chain/time-units.js";
import { BLACKWELL } from "../evaluation/criterion.js";
import { policyIteration } from "../methods/policy-iteration.js";
import { Task } from "../methods/task.js";
import { tablesOf, timeOf, type Mdp } from "../model/mdp.js";
import { policyWarnings, resolvePolicy } from "../model/policy.js";
import { certify, provenTerm } from "../proof/certify.js";
import { estimatePrices, isWellScaled } from "../proof/estimated-prices.js";
import { comparePrices, type PricedPolicy, type Prices } from "../proof/prices.js";
import {
  weakest,
  type CertaintyOptions,
  type Improvement,
  type Policy,
  type Verification,
} from "../results.js";
import { aimOf } from "./options.js";
import { shortfallWarnings } from "./warnings.js";

/** To which order a policy is optimal, and an action that beats it if there is one. */
export function verify(mdp: Mdp, policy: Policy, options: CertaintyOptions = {}): Verification {
  const task = new Task(tablesOf(mdp, { time: true }), BLACKWELL, aimOf(options), new Run(options));
  const choices = resolvePolicy(mdp, policy);
  task.run.enter("certifying");
  const evaluation = task.evaluate(choices);
  const given =
    task.aim === "numeric" && isWellScaled(evaluation)
      ? estimatePrices(evaluation, { complete: true })
      : certify(evaluation, task.aim, { complete: true });
  const improvement = bestImprovement(mdp, given);
  const best = improvement === null ? given : policyIteration(task, choices);
  const order =
    improvement === null ? Infinity : orderOfOptimality(evaluation.chain, best.prices, improvement);
  const certainty = weakest(given.certainty, best.certainty);
  const openComparisons = Math.max(given.prices.open.length, best.prices.open.length);
  return {
    ...timeOf(mdp),
    certainty,
    openComparisons,
    blackwellOptimal: improvement === null,
    gainOptimal: order >= -1,
    biasOptimal: order >= 0,
    optimalToOrder: improvement === null ? null : order,
    improvement,
    warnings: [
      ...mdp.warnings,
      ...policyWarnings(policy),
      ...shortfallWarnings(task.aim, certainty, openComparisons),
    ],
    stats: task.stats,
  };
}

function bestImprovement(mdp: Mdp, priced: PricedPolicy): Improvement | null {
  const { prices } = priced;
  const known = prices.improving.length > 0 ? prices.improving : prices.suspected;
  if (known.length === 0) return null;
  const byStay = known.map((price) => {
    const unit = mdp.tables.timing
      ? toDouble(priceUnit(mdp.tables, NO_DISCOUNT, price.choice, price.order))
      : 1;
    return { ...price, unit, size: price.size * unit, log2: price.log2 && price.log2 + Math.log2(unit) };
  });
  const { choice, order, size, unit } = byStay.reduce((a, b) => (comparePrices(b, a) > 0 ? b : a));
  const proven = provenTerm(priced, choice);
  return {
    state: mdp.states[mdp.tables.stateOf[choice]],
    current: mdp.actionAt(prices.incumbent(choice))!,
    action: mdp.actionAt(choice)!,
    order,
    margin: proven === undefined ? size : proven * unit,
  };
}

/** `optimal` holds the prices of an optimal policy. The improvement caps the answer where those are numeric. */
function orderOfOptimality(given: Chain, optimal: Prices, improvement: Improvement): number {
  let firstLoss = improvement.order;
  given.policy.forEach((choice, s) => {
    if (optimal.sign[choice] >= 0) return;
    firstLoss = Math.min(firstLoss, optimal.order[choice] - (given.classOf[s] >= 0 ? 1 : 0));
  });
  return Math.max(-2, firstLoss - 1);
}
