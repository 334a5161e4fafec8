/** A price depends only on the states that its choice, or the policy from its state, can lead to. */
import { gather } from "../../support/arrays.js";
import type { Chain } from "../chain/chain.js";
import { PackedRows } from "../chain/policy-rows.js";
import type { Choices, Tables } from "../model/tables.js";

export interface Restriction {
  readonly tables: Tables;
  readonly policy: Choices;
  /** The choice of the whole model that each one here stands for. */
  readonly original: Int32Array;
}

/** The model of just those states, with the policy's choices and the given ones. Undefined past `maxStates`. */
export function restrict(chain: Chain, choices: Int32Array, maxStates: number): Restriction | undefined {
  const { tables, policy } = chain;
  const states = reachable(chain, choices, maxStates);
  if (states === undefined) return undefined;
  const index = new Int32Array(chain.size);
  states.forEach((state, k) => (index[state] = k));

  const original = Int32Array.from([...choices, ...gather(policy, states)]).sort();
  const kept = original.map((_, c) => c).filter((c) => policy[tables.stateOf[original[c]]] === original[c]);
  return { original, policy: kept, tables: tablesOfChoices(tables, original, index, states.length) };
}

/** The model of some choices, given in order, in which each state has the number that `index` gives it. */
export function tablesOfChoices(
  tables: Tables,
  original: Int32Array,
  index: Int32Array,
  stateCount: number,
): Tables {
  const stateOf = original.map((choice) => index[tables.stateOf[choice]]);
  const firstChoice = new Int32Array(stateCount + 1);
  stateOf.forEach((state, c) => (firstChoice[state + 1] = c + 1));
  const { start, target, probability } = new PackedRows(tables, original);
  return {
    stateCount,
    firstChoice,
    stateOf,
    firstTransition: start,
    next: gather(index, target),
    probability,
    reward: gather(tables.reward, original),
    rewardError: gather(tables.rewardError, original),
    exactRow: (choice) => tables.exactRow(original[choice]),
    sameNumbers: (a, b) => tables.sameNumbers(original[a], original[b]),
  };
}

/** In increasing order. */
function reachable(
  { tables, policy, size }: Chain,
  choices: Int32Array,
  maxStates: number,
): Int32Array | undefined {
  const seen = new Uint8Array(size);
  const states: number[] = [];
  const visit = (state: number): void => {
    if (!seen[state]) states.push(state);
    seen[state] = 1;
  };
  const follow = (choice: number): void => {
    for (let e = tables.firstTransition[choice]; e < tables.firstTransition[choice + 1]; e++)
      visit(tables.next[e]);
  };
  for (const choice of choices) {
    visit(tables.stateOf[choice]);
    follow(choice);
  }
  for (let k = 0; k < states.length && states.length <= maxStates; k++) follow(policy[states[k]]);
  return states.length <= maxStates ? Int32Array.from(states).sort() : undefined;
}
