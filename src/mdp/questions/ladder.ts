/**
 * The ladder of sensitive-discount criteria. Each action is priced against the optimal policy, and falls at the
 * order of its first nonzero term. All Blackwell-optimal policies have the same values, so they give one ladder.
 *
 * A price is the loss from one use. A policy that always takes the action loses that times the discounted visits to
 * the state, which are of order 1/rho if the state is then recurrent. Such an action is ruled out one order sooner.
 */
import { formatFraction, fraction, toDouble } from "../../algebra/fraction.js";
import { postDominators } from "../../linalg/sparse/post-dominators.js";
import { tabulate } from "../../support/arrays.js";
import { withinBudget } from "../../support/budget.js";
import { priceUnit } from "../chain/time-units.js";
import type { PolicyEvaluation } from "../evaluation/policy-evaluation.js";
import type { Mdp } from "../model/mdp.js";
import { provenTerm } from "../proof/certify.js";
import type { PricedPolicy } from "../proof/prices.js";
import type { LadderEntry, Rung } from "../results.js";

export function laddersOf(
  mdp: Mdp,
  priced: PricedPolicy,
  states: readonly number[],
  withFractions: boolean,
): LadderEntry[] {
  const recurs = recurrenceTest(priced.evaluation);
  return states.map((state) => {
    priced.evaluation.run.tick();
    const first = mdp.tables.firstChoice[state];
    const actions = mdp.actionsAt(state);
    const rungs = tabulate(actions.length, (k) => rungOf(priced, first + k, actions[k], withFractions));
    const chosen = mdp.actionAt(priced.prices.policy[state]);
    const recurring = actions.filter((_, k) => recurs(first + k));
    const ruledOutAt = ({ action, fallsAt }: Rung) =>
      fallsAt === null ? Number.MAX_VALUE : fallsAt - Number(recurring.includes(action));
    rungs.sort(
      (a, b) =>
        Number(b.action === chosen) - Number(a.action === chosen) ||
        ruledOutAt(b) - ruledOutAt(a) ||
        (b.fallsAt ?? 0) - (a.fallsAt ?? 0) ||
        (a.margin ?? 0) - (b.margin ?? 0),
    );
    return { state: mdp.states[state], actions: rungs, recurring };
  });
}

/** Whether a state is recurrent once the given choice takes the place of the policy's own there. */
function recurrenceTest({ chain, run }: PolicyEvaluation): (choice: number) => boolean {
  const { tables, classOf, classCount } = chain;
  if (classCount === 0) return () => false;
  const recurrent = [...classOf.keys()].filter((s) => classOf[s] >= 0);
  const onEveryPath = postDominators(chain, recurrent, run.tick);
  return (choice) => {
    const state = tables.stateOf[choice];
    if (classOf[state] >= 0) return chain.keeps(chain.destination, choice);
    const successors = tables.next.subarray(
      tables.firstTransition[choice],
      tables.firstTransition[choice + 1],
    );
    return successors.every((next) => onEveryPath(state, next));
  };
}

function rungOf(priced: PricedPolicy, choice: number, action: string, exact: boolean): Rung {
  const { evaluation, prices } = priced;
  if (prices.sign[choice] === 0) return { action, fallsAt: null, margin: null };
  const fallsAt = prices.order[choice];
  const unit = priceUnit(prices.tables, evaluation.criterion.discount, choice, fallsAt);
  const term = Math.abs(provenTerm(priced, choice) ?? evaluation.bounded.price(choice, fallsAt).value);
  const ratio = exact ? withinBudget(() => evaluation.fractions.price(choice, fallsAt)) : undefined;
  return {
    action,
    fallsAt,
    margin: prices.tables.timing ? term * toDouble(unit) : term,
    ...(ratio && { exact: formatFraction(fraction(-ratio.top * unit.n, ratio.bottom * unit.d)) }),
  };
}
