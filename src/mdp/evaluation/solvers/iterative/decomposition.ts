/**
 * The Poisson equation of any chain, one strongly connected component after another.
 *
 * The recurrent classes come first, each a problem of its own. A transient component then has known values
 * wherever it leads, and solves (I - P) gain = 0 and (I - P) values = b - gain with those on the right side.
 * A large component has its own solver, and small ones that follow each other share an LU.
 */
import { gather } from "../../../../support/arrays.js";
import { StoppedError } from "../../../../support/errors.js";
import { MIXED, type MarkovChain } from "../../../chain/chain.js";
import type { PoissonSolution, PolicySolver } from "../policy-solver.js";
import { luSolver, type Counters } from "../sparse-lu.js";
import { ComponentSolver, type LuAttempts } from "./component-solver.js";
import { subchain } from "./subchain.js";

/** Even a full LU of so many states costs no more than iterating. */
const SMALL_COMPONENT = 128;

interface Part {
  readonly states: Int32Array;
  readonly solver: PolicySolver;
}

export class Decomposition implements PolicySolver {
  private readonly recurrent: Part[];
  private readonly transient: Part[];

  constructor(
    private readonly chain: MarkovChain,
    counters: Counters,
    attempts: LuAttempts,
  ) {
    this.recurrent = partsOf(chain, true, counters, attempts);
    this.transient = partsOf(chain, false, counters, attempts);
  }

  /** False once every part has an LU. */
  get iterates(): boolean {
    const parts = [...this.recurrent, ...this.transient];
    return parts.some(({ solver }) => solver instanceof ComponentSolver && solver.iterates);
  }

  solve(b: Float64Array, slack?: number): PoissonSolution<Float64Array> {
    const gain = new Float64Array(b.length);
    const values = new Float64Array(b.length);
    for (const { states, solver } of this.recurrent) {
      const local = solver.solve(gather(b, states), slack);
      scatter(local.gain, states, gain);
      scatter(local.values, states, values);
    }
    for (const { states, solver } of this.transient) {
      if (this.chain.classCount > 0) this.spreadGain(states, solver, gain);
      const side = this.inflow(states, values);
      for (let k = 0; k < states.length; k++) side[k] += b[states[k]] - gain[states[k]];
      scatter(solver.solve(side, slack).values, states, values);
    }
    return { gain, values };
  }

  references(): Int32Array {
    const references = new Int32Array(this.chain.classCount);
    for (const { states, solver } of this.recurrent) {
      for (const k of solver.references()) references[this.chain.classOf[states[k]]] = states[k];
    }
    return references;
  }

  private spreadGain(states: Int32Array, solver: PolicySolver, gain: Float64Array): void {
    const { destination, representatives } = this.chain;
    if (states.some((s) => destination[s] === MIXED)) {
      scatter(solver.solve(this.inflow(states, gain)).values, states, gain);
    }
    for (const s of states) if (destination[s] !== MIXED) gain[s] = gain[representatives[destination[s]]];
  }

  /** P x at the states of a part, where x is still 0, and a 0 for the sink. */
  private inflow(states: Int32Array, x: Float64Array): Float64Array {
    const { start, target, probability, discount } = this.chain;
    const factor = discount.value;
    const sums = new Float64Array(states.length + 1);
    for (let k = 0; k < states.length; k++) {
      let sum = 0;
      for (let e = start[states[k]], end = start[states[k] + 1]; e < end; e++)
        sum += probability[e] * x[target[e]];
      sums[k] = factor * sum;
    }
    return sums;
  }
}

/** The recurrent or the transient states, in parts that lead only to earlier ones. */
function partsOf(chain: MarkovChain, recurrent: boolean, counters: Counters, attempts: LuAttempts): Part[] {
  const { count, start, nodes } = chain.components;
  const scratch = new Int32Array(chain.size).fill(-1);
  const parts: Part[] = [];
  const waiting: number[] = [];
  const closeSmall = (): void => {
    if (waiting.length === 0) return;
    const states = Int32Array.from(waiting.splice(0));
    const part = subchain(chain, states, scratch);
    const solver = luSolver(part, part.representatives, Infinity, counters);
    if (solver === undefined) throw new StoppedError("too-large", "the model is too large to factorize");
    parts.push({ states, solver });
  };
  for (let c = 0; c < count; c++) {
    if (chain.classOf[nodes[start[c]]] >= 0 !== recurrent) continue;
    if (start[c + 1] - start[c] <= SMALL_COMPONENT) {
      for (let k = start[c]; k < start[c + 1]; k++) waiting.push(nodes[k]);
      continue;
    }
    if (!recurrent) closeSmall();
    const states = nodes.subarray(start[c], start[c + 1]);
    parts.push({ states, solver: new ComponentSolver(subchain(chain, states, scratch), counters, attempts) });
  }
  closeSmall();
  return parts;
}

function scatter(local: Float64Array, states: Int32Array, into: Float64Array): void {
  for (let k = 0; k < states.length; k++) into[states[k]] = local[k];
}
