/** Some of the states of a chain as a chain of their own. */
import { MarkovChain } from "../../../chain/chain.js";

/**
 * State k of the result is states[k]. Stays are left out, since I - P does not depend on them. If the states are
 * transient, all that leaves them, or is lost to the discount, goes to one more state: the sink.
 *
 * `place` is scratch: all -1 before and after.
 */
export function subchain(chain: MarkovChain, states: Int32Array, place: Int32Array): MarkovChain {
  const { value, complement } = chain.discount;
  const chances = chain.probability;
  const sink = states.length;
  let room = sink;
  for (let k = 0; k < sink; k++) {
    place[states[k]] = k;
    room += chain.start[states[k] + 1] - chain.start[states[k]];
  }
  const start = new Int32Array(sink + (chain.classOf[states[0]] < 0 ? 2 : 1));
  const target = new Int32Array(room);
  const probability = new Float64Array(room);
  let arcs = 0;
  for (let k = 0; k < sink; k++) {
    let lost = complement;
    for (let e = chain.start[states[k]], end = chain.start[states[k] + 1]; e < end; e++) {
      const j = place[chain.target[e]];
      if (j < 0) lost += value * chances[e];
      if (j < 0 || j === k) continue;
      target[arcs] = j;
      probability[arcs++] = value * chances[e];
    }
    if (lost > 0) {
      target[arcs] = sink;
      probability[arcs++] = lost;
    }
    start[k + 1] = arcs;
  }
  start.fill(arcs, sink);
  for (const s of states) place[s] = -1;
  return new MarkovChain({
    start,
    target: target.subarray(0, arcs),
    probability: probability.subarray(0, arcs),
  });
}
