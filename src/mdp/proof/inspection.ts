/** Prices and gain terms that are zero by inspection of the rows and the graph, with no equation to solve. */
import { formatFraction } from "../../algebra/fraction.js";
import type { Chain } from "../chain/chain.js";
import type { PolicyEvaluation } from "../evaluation/policy-evaluation.js";
import type { Tables } from "../model/tables.js";
import type { Prices } from "./prices.js";

/** Closes the choices that repeat the policy's own, number for number. */
export function settleCopies(prices: Prices): void {
  prices.settle((choice) => isCopy(prices.tables, choice, prices.incumbent(choice)));
}

export function isCopy(tables: Tables, a: number, b: number): boolean {
  const { firstTransition, next } = tables;
  if (!tables.sameNumbers(a, b)) return false;
  const offset = firstTransition[b] - firstTransition[a];
  for (let e = firstTransition[a]; e < firstTransition[a + 1]; e++) {
    if (next[e] !== next[e + offset]) return false;
  }
  return true;
}

/** Closes the choices with the reward and the transitions of the policy's own, however they were written. */
export function settleEquals(prices: Prices): void {
  settleCopies(prices);
  prices.settle(
    (choice) =>
      mayBeEqual(prices.tables, choice, prices.incumbent(choice)) &&
      behaveAlike(prices.tables, choice, prices.incumbent(choice)),
  );
}

/** A quick filter on the mean successor. It must only be cheap, as the later tests catch what it misses. */
export function mayBeEqual({ firstTransition, next, probability }: Tables, a: number, b: number): boolean {
  const mean = (c: number): number => {
    let sum = 1;
    for (let e = firstTransition[c]; e < firstTransition[c + 1]; e++) sum += probability[e] * next[e];
    return sum;
  };
  return Math.abs(mean(a) / mean(b) - 1) < 1e-12;
}

/** Whether two choices have exactly the same reward and the same chance of entering each block, or state. */
export function behaveAlike(tables: Tables, a: number, b: number, blocks?: Int32Array): boolean {
  const [rowA, rowB] = [tables.exactRow(a), tables.exactRow(b)];
  if (rowA !== rowB && !rowA.reward.equals(rowB.reward)) return false;
  const excess = new Map<number, bigint>();
  const count = (choice: number, weights: readonly bigint[], factor: bigint): void =>
    weights.forEach((weight, k) => {
      const state = tables.next[tables.firstTransition[choice] + k];
      const block = blocks ? blocks[state] : state;
      excess.set(block, (excess.get(block) ?? 0n) + weight * factor);
    });
  count(a, rowA.weights, rowB.total);
  count(b, rowB.weights, -rowA.total);
  for (const difference of excess.values()) if (difference !== 0n) return false;
  return true;
}

/**
 * States from which one and the same reward is paid for ever, such as dead ends, have equal values at every discount.
 * Closes the choices that differ from the policy's own only in which of those they lead to.
 */
export function settleDeadEnds({ chain }: PolicyEvaluation, prices: Prices): void {
  const { tables, policy, start, target } = chain;
  const { count, of, start: first, nodes } = chain.components;
  const rewardAt = (state: number) => tables.exactRow(policy[state]).reward;
  /** For a dead end, the first one with its reward. For any other state, itself. */
  const blocks = new Int32Array(chain.size).map((_, s) => s);
  const isDeadEnd = new Uint8Array(chain.size);
  const firstWith = new Map<string, number>();
  const paysAlike = (a: number, b: number) =>
    tables.reward[policy[a]] === tables.reward[policy[b]] && rewardAt(a).equals(rewardAt(b));
  const staysAlike = (s: number): boolean => {
    for (let e = start[s]; e < start[s + 1]; e++) {
      if (!(isDeadEnd[target[e]] || of[target[e]] === of[s]) || !paysAlike(s, target[e])) return false;
    }
    return true;
  };
  // Arcs lead only to earlier components.
  for (let c = 0; c < count; c++) {
    if (!staysAlike(nodes[first[c]])) continue;
    const states = nodes.subarray(first[c], first[c + 1]);
    if (!states.every(staysAlike)) continue;
    const reward = formatFraction(rewardAt(states[0]));
    if (!firstWith.has(reward)) firstWith.set(reward, states[0]);
    for (const s of states) [blocks[s], isDeadEnd[s]] = [firstWith.get(reward)!, 1];
  }
  const { firstTransition, next } = tables;
  prices.settle((choice) => {
    let entersOne = false;
    for (let e = firstTransition[choice]; e < firstTransition[choice + 1]; e++)
      entersOne ||= isDeadEnd[next[e]] === 1;
    return entersOne && behaveAlike(tables, choice, prices.incumbent(choice), blocks);
  });
}

/** Moves on to order 0 each choice that only leads to states of the same gain as its own. */
export function skipForcedZeros(chain: Chain, prices: Prices): void {
  if (chain.classCount <= 1) {
    prices.order.fill(0);
    return;
  }
  const labels = gainLabels(chain);
  const levels = chain.spread((recurrentClass) => labels[recurrentClass]);
  for (const choice of prices.open) if (chain.keeps(levels, choice)) prices.order[choice] = 0;
}

/** Classes that pay one and the same reward in every state, as absorbing goals do, share a label. */
function gainLabels(chain: Chain): Int32Array {
  const { tables, policy, classOf, representatives } = chain;
  const exactReward = (state: number): string => formatFraction(tables.exactRow(policy[state]).reward);
  const steady = new Uint8Array(chain.classCount).fill(1);
  const differs = [
    (s: number, representative: number) => tables.reward[policy[s]] !== tables.reward[policy[representative]],
    (s: number, representative: number) => exactReward(s) !== exactReward(representative),
  ];
  // The quick test runs over all states first, so that few exact rows are needed.
  for (const test of differs) {
    classOf.forEach((c, s) => {
      if (c >= 0 && steady[c] && test(s, representatives[c])) steady[c] = 0;
    });
  }
  const labelOf = new Map<string, number>();
  return representatives.map((representative, c) => {
    if (!steady[c]) return c;
    const reward = exactReward(representative);
    if (!labelOf.has(reward)) labelOf.set(reward, c);
    return labelOf.get(reward)!;
  });
}
