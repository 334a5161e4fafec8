/** A guess at often visited states, from a short run of the chain, which costs far less than a factorization. */
import type { MarkovChain } from "../../chain/chain.js";

const LEAST_CLASS_SIZE = 1000;
const STATES_PER_STEP = 8;
/** A guess gives way to a state that the run visits this many times as often. */
const MARGIN = 20;

/** `guess` has a state of each recurrent class. Those of large classes are replaced if the run avoids them. */
export function likelyReferences(chain: MarkovChain, guess: Int32Array): Int32Array {
  let visits: Int32Array | undefined;
  return guess.map((first) => {
    const { of, start } = chain.components;
    const size = start[of[first] + 1] - start[of[first]];
    if (size < LEAST_CLASS_SIZE) return first;
    visits ??= new Int32Array(chain.size);
    const favourite = run(chain, first, LEAST_CLASS_SIZE + size / STATES_PER_STEP, visits);
    return visits[favourite] > MARGIN * (visits[first] + 1) ? favourite : first;
  });
}

/** Counts the visits in the second half of a run, which is the same each time. Returns the most visited state. */
function run(
  { start, target, probability }: MarkovChain,
  state: number,
  steps: number,
  visits: Int32Array,
): number {
  let favourite = state;
  for (let step = 0, seed = 1; step < steps; step++) {
    seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
    let left = (seed >>> 0) * 2 ** -32;
    let e = start[state];
    while (e < start[state + 1] && (left -= probability[e]) >= 0) e++;
    if (e < start[state + 1]) state = target[e];
    if (2 * step > steps && ++visits[state] > visits[favourite]) favourite = state;
  }
  return favourite;
}
