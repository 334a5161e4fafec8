/** Gain terms that are zero by the graph and the rewards alone, with no arithmetic. */
import { formatFraction } from "../../algebra/fraction.js";
import type { Chain } from "../chain/chain.js";
import type { Prices } from "./prices.js";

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
