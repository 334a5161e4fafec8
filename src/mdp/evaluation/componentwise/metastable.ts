/**
 * The states at which a chain lingers: an epidemic at its endemic level, a system with all parts working. From such a
 * metastable state a reference state is astronomically far. Once they count as stops too, every state is near a stop,
 * and doubles can solve the rest. They only guide the arithmetic: no proof depends on their choice.
 */
import { maxAbs } from "../../../support/arrays.js";
import { seededRandom } from "../../../support/random.js";
import type { Run } from "../../../support/run.js";
import { MarkovChain, type Chain } from "../../chain/chain.js";
import { SparseSolvers } from "../solvers/selection.js";

/** The longest expected time to a stop that is accepted. */
export const LONGEST_TIME = 1e9;
const MAX_METASTABLE = 12;
/** The random walks that look for one metastable state: before any solve, and after one. */
const SAMPLES = 4;
const TRIES = 16;
/** A random walk ends when it has visited one state so often, or made so many moves for each arc and a few more. */
const VISITS = 1000;
const MOVES_PER_ARC = 20;
const LEAST_MOVES = 100_000;

/** Solves x = b + beta P x with x = 0 at the stops, where b must be 0. */
export type StoppedSolver = (b: Float64Array) => Float64Array;

/** `stops` flags the reference states, and gains the metastable ones. `moderate` says that none is needed. */
export function findMetastable(
  chain: Chain,
  stops: Uint8Array,
  moderate: boolean,
  run: Run,
): { metastable: number[]; solve: StoppedSolver } {
  const random = seededRandom(1);
  const metastable: number[] = [];
  const add = (state: number | undefined): void => {
    if (state === undefined) return;
    metastable.push(state);
    stops[state] = 1;
  };
  for (let k = 0; k < SAMPLES && !moderate && metastable.length === 0; k++) {
    add(lingersAt(chain, stops, Math.floor(((k + 0.5) * chain.size) / SAMPLES), random));
  }
  for (;;) {
    const solve = stoppedSolver(chain, stops.slice(), run);
    if (moderate || metastable.length >= MAX_METASTABLE) return { metastable, solve };
    const times = solve(Float64Array.from(stops, (stop) => 1 - stop));
    const longest = maxAbs(times);
    if (longest <= LONGEST_TIME) return { metastable, solve };
    // Times that overflow spoil those of all the states that lead there, so several of the farthest are tried.
    const limit = Number.isFinite(longest) ? longest / 2 : Infinity;
    const far = [...times.keys()].filter((s) => !(Math.abs(times[s]) < limit));
    let state: number | undefined;
    for (let k = 0; k < TRIES; k++)
      state ??= lingersAt(chain, stops, far[Math.floor(random() * far.length)], random);
    add(state ?? far[far.length >> 1]);
  }
}

/** The state in which a random walk spends the most time, unless it soon comes to a stop. */
function lingersAt(chain: Chain, stops: Uint8Array, start: number, random: () => number): number | undefined {
  const { target, probability, discount } = chain;
  const time = new Float64Array(chain.size);
  const visits = new Int32Array(chain.size);
  let total = 0;
  let favourite = start;
  for (
    let s = start, moves = LEAST_MOVES + MOVES_PER_ARC * target.length;
    moves > 0 && total <= LONGEST_TIME;
    moves--
  ) {
    if (stops[s]) return undefined;
    let leaving = discount.complement;
    for (let e = chain.start[s]; e < chain.start[s + 1]; e++) if (target[e] !== s) leaving += probability[e];
    total += 1 / leaving;
    if ((time[s] += 1 / leaving) > time[favourite]) favourite = s;
    if (++visits[s] === VISITS) break;
    const here = s;
    let left = random() * leaving;
    for (let e = chain.start[here]; e < chain.start[here + 1] && left >= 0; e++) {
      if (target[e] === here) continue;
      left -= probability[e];
      s = target[e];
    }
    if (left >= 0 && total <= LONGEST_TIME) return undefined;
  }
  return favourite;
}

function stoppedSolver(chain: Chain, stops: Uint8Array, run: Run): StoppedSolver {
  const start = new Int32Array(chain.size + 1);
  const target = new Int32Array(chain.target.length);
  const probability = new Float64Array(target.length);
  const { probability: chances, discount } = chain;
  let arcs = 0;
  for (let s = 0; s < chain.size; start[++s] = arcs) {
    for (let e = chain.start[s]; e < chain.start[s + 1] && !stops[s]; e++, arcs++) {
      target[arcs] = chain.target[e];
      probability[arcs] = chances[e];
    }
  }
  const rows = { start, target: target.subarray(0, arcs), probability: probability.subarray(0, arcs) };
  const stopped = new MarkovChain(rows, discount);
  const solver = new SparseSolvers(run).solverFor(stopped);
  const first = stops.indexOf(1);
  return (b) => {
    const { gain, values } = solver.solve(b);
    // A solver may hold a constant apart, or add one.
    const offset = first >= 0 ? -values[first] : gain[0] && gain[0] / discount.complement;
    for (let s = 0; s < values.length; s++) values[s] = stops[s] ? 0 : values[s] + offset;
    return values;
  };
}
