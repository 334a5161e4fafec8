/** A rough stationary distribution, from a few steps of the chain that leaves out all stays. */
import type { Tick } from "../../../../support/run.js";
import type { MarkovChain } from "../../../chain/chain.js";

const STEPS = 4;
/** The share of its arrivals that a state keeps in each step. It evens out periods and keeps weights positive. */
const KEPT = 0.25;

/** A positive weight for each state, in proportion to the time spent there if the chain mixes fast. */
export function roughVisits(chain: MarkovChain, tick: Tick): Float64Array {
  const moving = leavingChances(chain);
  let arrivals: Float64Array = new Float64Array(chain.size).fill(1);
  for (let step = 0; step < STEPS; step++) {
    arrivals = advance(chain, moving, arrivals);
    tick();
  }
  return timeSpent(arrivals, moving);
}

/** Turns the arrivals at each state, in place, into the steps spent there. */
export function timeSpent(arrivals: Float64Array, moving: Float64Array): Float64Array {
  for (let s = 0; s < arrivals.length; s++) arrivals[s] /= Math.max(moving[s], 1e-100);
  return arrivals;
}

/** The chance of leaving each state in one step. */
export function leavingChances({ size, start, target, probability }: MarkovChain): Float64Array {
  const moving = new Float64Array(size);
  for (let s = 0; s < size; s++) {
    for (let e = start[s], end = start[s + 1]; e < end; e++) if (target[e] !== s) moving[s] += probability[e];
  }
  return moving;
}

function advance(chain: MarkovChain, moving: Float64Array, arrivals: Float64Array): Float64Array {
  const { size, start, target, probability } = chain;
  const later = new Float64Array(size);
  for (let s = 0; s < size; s++) {
    later[s] += KEPT * arrivals[s];
    const flow = ((1 - KEPT) * arrivals[s]) / Math.max(moving[s], 1e-100);
    for (let e = start[s], end = start[s + 1]; e < end; e++) {
      if (target[e] !== s) later[target[e]] += flow * probability[e];
    }
  }
  return later;
}
