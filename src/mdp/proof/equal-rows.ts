/** Ties that need no equation: a choice with the reward and the transitions of the policy's own has price zero. */
import type { Tables } from "../model/tables.js";
import type { Prices } from "./prices.js";

/** Closes the choices that repeat the policy's own, number for number. */
export function settleCopies(prices: Prices): void {
  const { tables } = prices;
  const { firstTransition, next } = tables;
  prices.settle((choice) => {
    const incumbent = prices.incumbent(choice);
    if (!tables.sameNumbers(choice, incumbent)) return false;
    const offset = firstTransition[incumbent] - firstTransition[choice];
    for (let e = firstTransition[choice]; e < firstTransition[choice + 1]; e++) {
      if (next[e] !== next[e + offset]) return false;
    }
    return true;
  });
}

/** Closes the choices with the reward and the transitions of the policy's own, however they were written. */
export function settleEquals(prices: Prices): void {
  settleCopies(prices);
  prices.settle(
    (choice) => mayBeEqual(prices, choice) && behaveAlike(prices.tables, choice, prices.incumbent(choice)),
  );
}

/** A quick filter on the mean successor. It must only be cheap, as the later tests catch what it misses. */
function mayBeEqual(prices: Prices, choice: number): boolean {
  const { firstTransition, next, probability } = prices.tables;
  const mean = (c: number): number => {
    let sum = 1;
    for (let e = firstTransition[c]; e < firstTransition[c + 1]; e++) sum += probability[e] * next[e];
    return sum;
  };
  return Math.abs(mean(choice) / mean(prices.incumbent(choice)) - 1) < 1e-12;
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
