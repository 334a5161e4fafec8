/**
 * The ladder of sensitive-discount criteria. Each action is priced against the optimal policy, and falls at the
 * order of its first nonzero term. All Blackwell-optimal policies have the same values, so they give one ladder.
 *
 * A price is the loss from one use. A policy that always takes the action loses that times the discounted visits to
 * the state, which are of order 1/rho if the state is then recurrent. Such an action is ruled out one order sooner.
 */
import { formatFraction, fraction } from "../algebra/fraction.js";
import { postDominators } from "../linalg/sparse/post-dominators.js";
import { tabulate } from "../support/arrays.js";
import { withinBudget } from "../support/budget.js";
import type { Analysis } from "./evaluation/analysis.js";
import type { Mdp } from "./model.js";
import { provenTerm, type Verdict } from "./pricing/verdict.js";
import type { LadderEntry, Rung } from "./results.js";

export function laddersOf(
  mdp: Mdp,
  verdict: Verdict,
  states: readonly number[],
  withFractions: boolean,
): LadderEntry[] {
  const recurs = recurrenceTest(verdict.analysis);
  return states.map((state) => {
    verdict.analysis.run.tick();
    const first = mdp.tables.firstChoice[state];
    const actions = mdp.actionsAt(state);
    const rungs = tabulate(actions.length, (k) => rungOf(verdict, first + k, actions[k], withFractions));
    const chosen = mdp.actionAt(verdict.prices.policy[state]);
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
function recurrenceTest({ chain, run }: Analysis): (choice: number) => boolean {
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

function rungOf(verdict: Verdict, choice: number, action: string, exact: boolean): Rung {
  const { analysis, prices } = verdict;
  if (prices.sign[choice] === 0) return { action, fallsAt: null, margin: null };
  const fallsAt = prices.order[choice];
  const margin = Math.abs(provenTerm(verdict, choice) ?? analysis.bounded.price(choice, fallsAt).value);
  const ratio = exact ? withinBudget(() => analysis.fractions.price(choice, fallsAt)) : undefined;
  return {
    action,
    fallsAt,
    margin,
    ...(ratio && { exact: formatFraction(fraction(-ratio.top, ratio.bottom)) }),
  };
}
