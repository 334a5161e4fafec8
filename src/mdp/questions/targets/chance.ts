/**
 * The greatest and the least chance of arriving. If the goal pays 1 at every step and nothing else pays, the gain is
 * that chance. A Blackwell-optimal policy then attains it, since to put off arriving for ever has gain 0.
 */
import type { Mask } from "./attractors.js";
import { CHANCE } from "./part.js";
import type { TargetQuestion } from "./question.js";

/** Sets the policy outside the goal: the greatest chance of arriving there, and then the soonest. */
export function reach(question: TargetQuestion, goal: Mask): void {
  if (!goal.includes(0)) return;
  const { graph } = question;
  const moving = graph.choices((c, s) => !goal[s] && graph.moves(c));
  const sure = graph.sure(goal, moving);
  const hopeful = sure.states.includes(0) ? graph.possible(goal, moving).states : sure.states;
  const worthTrying = graph.choices((c, s) => (sure.states[s] ? sure.choices[c] : hopeful[s] && moving[c]));
  question.solve(question.part(worthTrying, CHANCE, goal));
}

/** Sets the policy: the least chance of arriving, and then the latest. */
export function avoid(question: TargetQuestion): void {
  const { graph, policy, tied } = question;
  const { firstChoice } = question.tables;
  const target = question.target.states;
  const { states: atRisk, entering } = graph.unavoidable(
    target,
    graph.choices((_, s) => !target[s]),
  );
  for (let s = 0; s < policy.length; s++) {
    if (atRisk[s]) continue;
    for (let c = firstChoice[s]; c < firstChoice[s + 1]; c++) tied[c] = 1 - entering[c];
    policy[s] = tied.indexOf(1, firstChoice[s]);
  }
  const exposed = graph.choices((_, s) => atRisk[s] && !target[s]);
  question.solve(question.part(exposed, { ...CHANCE, prize: -1 }));
}
