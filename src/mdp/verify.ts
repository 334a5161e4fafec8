/**
 * Checks a given policy from the model alone, on sparse solvers of its own: it never sees the index-1
 * factorization, nor anything else that `solve` computed.
 *
 * A policy is Blackwell optimal when none of its prices is positive. If one is, its order n only shows that
 * the policy is optimal to order n - 2 or n - 1. To tell which, the policy is improved until it is optimal. What
 * it then loses is the sum over states of how much worse its own choice is there, times the discounted visits
 * to that state: a constant for a transient one, and of order 1/rho for a recurrent one.
 */
import { Run } from "../support/run.js";
import type { Chain } from "./chain.js";
import { aimOf, BLACKWELL } from "./criterion.js";
import { policyIteration } from "./methods/policy-iteration.js";
import { Task } from "./methods/task.js";
import type { Mdp } from "./model.js";
import { shortfallWarnings, statsOf, tablesOf, weakest } from "./notes.js";
import { policyWarnings, resolvePolicy } from "./policy.js";
import { comparePrices, type Prices } from "./pricing/prices.js";
import { judge, provenTerm, type Verdict } from "./pricing/verdict.js";
import type { CertaintyOptions, Improvement, Policy, Verification } from "./results.js";

/** To which order a policy is optimal, and an action that beats it if there is one. */
export function verify(mdp: Mdp, policy: Policy, options: CertaintyOptions = {}): Verification {
  const task = new Task(tablesOf(mdp), BLACKWELL, aimOf(options), new Run(options));
  const choices = resolvePolicy(mdp, policy);
  task.run.enter("certifying");
  const given = judge(task.analyse(choices, undefined), Infinity, task.aim, false);
  const improvement = bestImprovement(mdp, given);
  const best = improvement === null ? given : policyIteration(task, choices);
  const order =
    improvement === null ? Infinity : orderOfOptimality(given.analysis.chain, best.prices, improvement);
  const certainty = weakest(given.certainty, best.certainty);
  const openComparisons = Math.max(given.openComparisons, best.openComparisons);
  return {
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
    stats: statsOf(task.run),
  };
}

function bestImprovement(mdp: Mdp, verdict: Verdict): Improvement | null {
  const { prices } = verdict;
  const known = prices.improving.length > 0 ? prices.improving : prices.suspected;
  if (known.length === 0) return null;
  const { choice, order, size } = known.reduce((a, b) => (comparePrices(b, a) > 0 ? b : a));
  return {
    state: mdp.states[mdp.tables.stateOf[choice]],
    current: mdp.actionAt(prices.rival(choice))!,
    action: mdp.actionAt(choice)!,
    order,
    margin: provenTerm(verdict, choice) ?? size,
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
