/** A state's ladder in plain words. */
import type { LadderEntry, Rung, Solution } from "../mdp/results.js";
import { rungSentence } from "./sensitivity-phrases.js";
import { showLabel, showNumber } from "./text.js";

export function* explanationLines(solution: Solution, entry: LadderEntry): Generator<string> {
  const { state, actions } = entry;
  const name = `State ${showLabel(state)}`;
  if (actions.length < 2) {
    yield `${name} has ${actions.length === 0 ? "no action" : `only the action ${showLabel(actions[0].action)}`}.`;
    return;
  }
  const taken =
    solution.criterion === "discounted" ? "once and followed by" : "at every visit in place of that of";
  yield `${name}: each action, taken ${taken} the optimal policy.`;
  for (const rung of actions) yield `  ${showLabel(rung.action)} ${sentence(solution, rung, entry)}`;
}

function sentence(solution: Solution, rung: Rung, entry: LadderEntry): string {
  const { criterion, certainty } = solution;
  if (rung.margin === null) {
    const verdict =
      criterion === "blackwell" ? rungSentence(rung, entry, solution) : "is optimal under this criterion.";
    return certainty === "numeric" ? `${verdict.slice(0, -1)}, as far as doubles can tell.` : verdict;
  }
  if (criterion !== "discounted") return rungSentence(rung, entry, solution);
  return `is worse by ${rung.exact ?? showNumber(rung.margin)} in discounted value.`;
}
