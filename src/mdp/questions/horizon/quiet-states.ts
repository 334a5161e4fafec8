/**
 * Far from any goal, a maze pays the same at every step whatever one does. A state is quiet for n steps if its final
 * value is 0, its best reward is the usual one, and all its successors are quiet for n - 1. By induction, all such
 * states have one value with n steps left, and their optimal choices are those with the best reward. So they need no
 * sweep and no proof.
 */
import { toRunningTotals } from "../../../support/arrays.js";
import type { Choices, Tables } from "../../model/tables.js";
import { haveEqualRewards, type HorizonProblem } from "./problem.js";

export interface QuietStates {
  /** For how many of the last steps each state is quiet. */
  readonly steps: Int32Array;
  /** The states that are not quiet throughout, with those first that are quiet for the fewest steps. */
  readonly waking: Int32Array;
  /** A state that is quiet for as long as any. */
  readonly quietest: number;
}

/** From the optimal choices of the last step, in a model without stages. Undefined unless many states pay alike. */
export function quietStates(
  { tables, size, horizon, final }: HorizonProblem,
  last: Choices,
): QuietStates | undefined {
  const { reward } = tables;
  let usual = last[0];
  for (let s = 0, lead = 0; s < size; s++) {
    if (lead === 0) usual = last[s];
    lead += reward[last[s]] === reward[usual] ? 1 : -1;
  }
  const steps = new Int32Array(size).fill(horizon);
  const queue = new Int32Array(size);
  let end = 0;
  const wake = (s: number, quietSteps: number): void => {
    steps[s] = quietSteps;
    queue[end++] = s;
  };
  // A final value reaches the predecessors a step sooner than a reward does.
  for (let s = 0; s < size; s++) if (final[s] !== 0) wake(s, -1);
  for (let s = 0; s < size; s++) if (final[s] === 0 && reward[last[s]] !== reward[usual]) wake(s, 0);
  if (2 * end > size) return undefined;
  for (let s = 0; s < size; s++) if (steps[s] > 0 && !haveEqualRewards(tables, last[s], usual)) wake(s, 0);
  const { start, source } = predecessors(tables);
  for (let k = 0; k < end; k++) {
    const [s, further] = [queue[k], steps[queue[k]] + 1];
    if (further >= horizon) break;
    for (let e = start[s]; e < start[s + 1]; e++) if (steps[source[e]] === horizon) wake(source[e], further);
  }
  return {
    steps,
    waking: queue.subarray(0, end),
    quietest: end < size ? steps.indexOf(horizon) : queue[end - 1],
  };
}

function predecessors({ stateCount, firstChoice, firstTransition, next }: Tables) {
  const start = new Int32Array(stateCount + 1);
  for (let e = 0; e < next.length; e++) start[next[e] + 1]++;
  toRunningTotals(start);
  const free = start.slice();
  const source = new Int32Array(next.length);
  for (let s = 0, e = 0; s < stateCount; s++) {
    for (const end = firstTransition[firstChoice[s + 1]]; e < end; e++) source[free[next[e]]++] = s;
  }
  return { start, source };
}
