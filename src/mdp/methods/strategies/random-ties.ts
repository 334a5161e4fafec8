/**
 * A start for models in which immediate rewards hardly tell the actions apart, as in routing and navigation. Breaking
 * those ties one way favours a direction, which policy iteration takes many steps to undo. The policy that picks among
 * them at random keeps every symmetry of the model, and feels every prize from every state. So it is evaluated, and the
 * start is the greedy policy for its values.
 */
import { withRoom } from "../../../support/arrays.js";
import { MarkovChain } from "../../chain/chain.js";
import { policyRewards } from "../../chain/policy-rows.js";
import { cheapWork, luSolver } from "../../evaluation/solvers/sparse-lu.js";
import type { Choices, Tables } from "../../model/tables.js";
import type { Task } from "../task.js";

/** The most tied choices for each state, on average. With more, the random policy's matrix is far from sparse. */
const MAX_TIES = 8;

/** Undefined if few states have ties, or an LU would cost too much. */
export function greedyForRandomTies({ tables, criterion, run }: Task, myopic: Choices): Choices | undefined {
  const { stateCount, stateOf, reward } = tables;
  const rewards = policyRewards(tables, myopic);
  const ties = new Int32Array(stateCount);
  for (let c = 0; c < stateOf.length; c++) if (reward[c] === rewards[stateOf[c]]) ties[stateOf[c]]++;
  const tied = ties.reduce((sum, count) => sum + count, 0);
  if (tied < 1.5 * stateCount || tied > MAX_TIES * stateCount) return undefined;

  const chain = new MarkovChain(mixedRows(tables, rewards, ties), criterion.discount);
  const solver = luSolver(chain, chain.representatives, cheapWork(chain), run);
  if (solver === undefined) return undefined;
  const { gain, values } = solver.solve(rewards);
  return greedy(tables, myopic, criterion.discount.value, chain.classCount > 1 ? gain : undefined, values);
}

/** For each state, the mean of the transitions of its choices with the best reward. */
function mixedRows(
  { stateCount, firstChoice, firstTransition, next, probability, reward }: Tables,
  best: Float64Array,
  ties: Int32Array,
) {
  const start = new Int32Array(stateCount + 1);
  const arcTo = new Int32Array(stateCount).fill(-1);
  let target: Int32Array = new Int32Array(4 * stateCount);
  let chance: Float64Array = new Float64Array(target.length);
  let arcs = 0;
  for (let s = 0; s < stateCount; start[++s] = arcs) {
    const room = arcs + firstTransition[firstChoice[s + 1]] - firstTransition[firstChoice[s]];
    [target, chance] = [withRoom(target, room), withRoom(chance, room)];
    for (let c = firstChoice[s]; c < firstChoice[s + 1]; c++) {
      for (let e = firstTransition[c]; e < firstTransition[c + 1] && reward[c] === best[s]; e++) {
        if (arcTo[next[e]] < start[s]) target[(arcTo[next[e]] = arcs++)] = next[e];
        chance[arcTo[next[e]]] += probability[e] / ties[s];
      }
    }
  }
  return { start, target: target.subarray(0, arcs), probability: chance.subarray(0, arcs) };
}

/** In each state the choice that leads to the best gain, and among those to the best value. */
function greedy(
  tables: Tables,
  held: Choices,
  discount: number,
  gain: Float64Array | undefined,
  values: Float64Array,
): Choices {
  const { stateOf, firstTransition, next, probability, reward } = tables;
  const rise = (choice: number, x: Float64Array): number => {
    let sum = 0;
    for (let e = firstTransition[choice]; e < firstTransition[choice + 1]; e++) {
      sum += probability[e] * (x[next[e]] - x[stateOf[choice]]);
    }
    return sum;
  };
  const policy = held.slice();
  for (let c = 0; c < stateOf.length; c++) {
    const other = policy[stateOf[c]];
    if (c === other) continue;
    const gainLead = gain ? rise(c, gain) - rise(other, gain) : 0;
    const lead = gainLead || reward[c] - reward[other] + discount * (rise(c, values) - rise(other, values));
    if (lead > 0) policy[stateOf[c]] = c;
  }
  return policy;
}
