/**
 * The best expected total among the policies that surely arrive: a stochastic shortest path, with rewards of any sign.
 *
 * Only the choices that keep arrival sure are kept, and that model is solved for a Blackwell-optimal policy. Its gain
 * is at least 0, which is that of arriving. Where it is more, some loop pays, and can be repeated at will before
 * arriving: the total is unbounded. Elsewhere no policy that arrives has a better bias, which is its total. So if that
 * policy or one that ties with it arrives, it is the answer. Otherwise a free loop has won, and `free-loops.ts` goes
 * on.
 */
import { fractions } from "../../../algebra/fraction.js";
import type { PolicyEvaluation } from "../../evaluation/policy-evaluation.js";
import { policyIteration } from "../../methods/policy-iteration.js";
import type { Prices } from "../../proof/prices.js";
import { complement, maskOf, type Mask, type Region } from "./attractors.js";
import { reach } from "./chance.js";
import { leaveFreeLoops } from "./free-loops.js";
import { TOTAL, type Part } from "./part.js";
import type { TargetQuestion } from "./question.js";

/** The states whose total is finite, with an evaluation whose bias is that total. */
export interface Totals {
  readonly part: Part;
  readonly evaluation: PolicyEvaluation;
  readonly unbounded?: Mask;
}

/** Sets the policy. Where the total has no best value, it makes the chance of arriving greatest. */
export function bestTotal(question: TargetQuestion): Totals {
  const { graph, tables } = question;
  const target = question.target.states;
  // A choice that stays put is no part of a policy that arrives.
  const sure = graph.sure(
    target,
    graph.choices((c, s) => !target[s] && graph.moves(c)),
  );
  const choicesOutside = (states: Mask) => graph.choices((c, s) => sure.choices[c] && !states[s]);
  let unbounded = graph.possible(whereAllStepsPay(question, sure), sure.choices).states;
  const part = question.part(choicesOutside(unbounded), TOTAL);
  let priced = policyIteration(question.taskOn(part));
  // Doubles cannot tell a loop that is free from one that pays.
  if (priced.evaluation.chain.classCount > 1 && question.task.aim === "numeric")
    priced = policyIteration(question.taskOn(part, "certified"), priced.prices.policy);
  question.adopt(part, priced);

  let totals = { part, evaluation: priced.evaluation };
  if (priced.evaluation.chain.classCount > 1) {
    unbounded = graph.possible(withFallingGain(unbounded, part, priced.prices), sure.choices).states;
    totals = leaveFreeLoops(question, choicesOutside(unbounded));
  }
  const bounded = maskOf(tables.stateCount, (s) => sure.states[s] && !unbounded[s]);
  dropLoopingTies(question, bounded);
  reach(question, bounded);
  return { ...totals, unbounded };
}

/** The states from which every step can pay, for ever, with arrival still sure. No equation is needed for those. */
function whereAllStepsPay({ graph, tables, target }: TargetQuestion, sure: Region): Mask {
  const { stateCount, stateOf, reward, rewardError } = tables;
  const pays = (c: number) =>
    reward[c] > rewardError[c] ||
    (reward[c] > -rewardError[c] && fractions.sign(tables.exactRow(c).reward) > 0);
  const paying = graph.choices(
    (c, s) => sure.states[s] && !target.states[s] && pays(c) && (sure.choices[c] || !graph.moves(c)),
  );
  if (!paying.includes(1)) return new Uint8Array(stateCount);
  const unpaid = new Uint8Array(stateCount).fill(1);
  for (let c = 0; c < paying.length; c++) if (paying[c]) unpaid[stateOf[c]] = 0;
  return complement(graph.unavoidable(unpaid, paying).states);
}

/** Adds the states with a choice that lowers the gain. From a positive gain, the way to the target passes one. */
function withFallingGain(known: Mask, { original, states, tables }: Part, { sign, order }: Prices): Mask {
  const all = known.slice();
  original.forEach((_, c) => sign[c] < 0 && order[c] < 0 && (all[states[tables.stateOf[c]]] = 1));
  return all;
}

/** Where a mix of ties could stay away from the target for ever, only the policy's own choice is kept. */
function dropLoopingTies({ graph, tables, target, policy, tied }: TargetQuestion, bounded: Mask): void {
  const ties = graph.choices((c, s) => tied[c] && bounded[s] && !target.states[s]);
  const { states } = graph.unavoidable(target.states, ties);
  tables.stateOf.forEach((s, c) => ties[c] && !states[s] && policy[s] !== c && (tied[c] = 0));
}
