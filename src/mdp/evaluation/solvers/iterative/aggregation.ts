/**
 * A coarse chain, whose states are aggregates of the states of a fine one.
 *
 * Sweeps soon level the error within a part that mixes fast. They are slow on what is left: the level of each
 * such part, and the error along paths and in grids. So the parts that mix fast are aggregated, the other states
 * kept as they are, and the coarse chain, which has little fill, is factorized.
 */
import { groupByKey } from "../../../../support/arrays.js";
import type { Tick } from "../../../../support/run.js";
import { MarkovChain } from "../../../chain/chain.js";
import { Branching, strongFrom } from "./branching.js";

/** The aggregate of each state. Aggregates are numbered by their first states, so a sink stays last. */
type AggregateIndex = Int32Array;

const STATES_PER_TICK = 2048;

/** Joins states that branch, along the arcs that are not weak. */
export function branchingAggregates(chain: MarkovChain, tick: Tick): AggregateIndex {
  const { size, start, target, probability } = chain;
  const branching = new Branching(size, chain);
  const branches = new Uint8Array(size);
  for (let s = 0; s < size; s++) {
    if (branching.at(s)) branches[s] = 1;
    if (s % STATES_PER_TICK === 0) tick();
  }
  const parent = new Int32Array(size).map((_, s) => s);
  const rootOf = (s: number): number => {
    while (parent[s] !== s) s = parent[s] = parent[parent[s]];
    return s;
  };
  for (let s = 0; s < size; s++) {
    const least = branches[s] ? strongFrom(chain, s, s) : Infinity;
    for (let e = start[s]; e < start[s + 1]; e++) {
      if (probability[e] < least || !branches[target[e]]) continue;
      const a = rootOf(s);
      const b = rootOf(target[e]);
      parent[Math.max(a, b)] = Math.min(a, b);
    }
  }
  const aggregateOf = new Int32Array(size);
  for (let s = 0, count = 0; s < size; s++)
    aggregateOf[s] = parent[s] === s ? count++ : aggregateOf[rootOf(s)];
  return aggregateOf;
}

export class Aggregation {
  readonly chain: MarkovChain;
  /** The aggregate with the most states. */
  readonly largest: number = 0;
  /** Each state's share of the visits to its aggregate. */
  private readonly share: Float64Array;

  constructor(
    fine: MarkovChain,
    readonly aggregateOf: AggregateIndex,
    visits: Float64Array,
  ) {
    const count = aggregateOf.reduce((most, aggregate) => Math.max(most, aggregate + 1), 0);
    const totals = new Float64Array(count);
    aggregateOf.forEach((aggregate, s) => (totals[aggregate] += visits[s]));
    this.share = visits.map((weight, s) => weight / totals[aggregateOf[s]]);
    const members = groupByKey(aggregateOf, count);
    const sizeOf = (aggregate: number) => members.start[aggregate + 1] - members.start[aggregate];
    for (let aggregate = 1; aggregate < count; aggregate++)
      if (sizeOf(aggregate) > sizeOf(this.largest)) this.largest = aggregate;
    this.chain = this.coarsen(fine, members.start, members.order);
  }

  /** The mean of x over each aggregate. */
  means(x: Float64Array): Float64Array {
    const { aggregateOf, share } = this;
    const means = new Float64Array(this.chain.size);
    for (let s = 0; s < x.length; s++) means[aggregateOf[s]] += share[s] * x[s];
    return means;
  }

  mostVisitedIn(aggregate: number): number {
    const { aggregateOf, share } = this;
    let best = aggregateOf.indexOf(aggregate);
    for (let s = best; s < aggregateOf.length; s++)
      if (aggregateOf[s] === aggregate && share[s] > share[best]) best = s;
    return best;
  }

  private coarsen(fine: MarkovChain, firstMember: Int32Array, members: Int32Array): MarkovChain {
    const { aggregateOf, share } = this;
    const start = new Int32Array(firstMember.length);
    const target: number[] = [];
    const probability: number[] = [];
    const lastArcTo = new Int32Array(start.length).fill(-1);
    for (let aggregate = 0; aggregate + 1 < start.length; aggregate++) {
      for (let k = firstMember[aggregate]; k < firstMember[aggregate + 1]; k++) {
        const s = members[k];
        for (let e = fine.start[s]; e < fine.start[s + 1]; e++) {
          const other = aggregateOf[fine.target[e]];
          if (other === aggregate) continue;
          if (lastArcTo[other] < start[aggregate]) {
            lastArcTo[other] = target.push(other) - 1;
            probability.push(0);
          }
          probability[lastArcTo[other]] += share[s] * fine.probability[e];
        }
      }
      start[aggregate + 1] = target.length;
    }
    return new MarkovChain({
      start,
      target: Int32Array.from(target),
      probability: Float64Array.from(probability),
    });
  }
}
