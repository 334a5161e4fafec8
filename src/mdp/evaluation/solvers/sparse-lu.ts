/**
 * The Poisson solver on a sparse LU. A rarely visited reference state ruins the conditioning, so the factors are used
 * to count visits, and a bad reference state is moved to the most visited state of its class.
 */
import { doubles } from "../../../algebra/field.js";
import { addScaled } from "../../../linalg/flat-vectors.js";
import { planElimination, type EliminationPlan } from "../../../linalg/sparse/elimination.js";
import { MMatrixLu } from "../../../linalg/sparse/m-matrix-lu.js";
import { maxAbs } from "../../../support/arrays.js";
import type { Run } from "../../../support/run.js";
import type { MarkovChain } from "../../chain/chain.js";
import { likelyReferences } from "./likely-references.js";
import type { PolicySolver } from "./policy-solver.js";
import { heaviestStates, indicator, isAbsorbing, RegenerativeSystem } from "./regeneration.js";

/** A reference state is kept unless some state is visited this many times as often. */
const RARITY_LIMIT = 100;
const MAX_MOVES = 3;
/** Keeps counts of visits finite when a cycle is too long for doubles. */
const OVERFLOW_COMPLEMENT = 1e-12;
/** 12 bytes each. */
export const MAX_FACTOR_ENTRIES = 8e7;

export type Counters = Pick<Run, "tick" | "factorizations">;

/**
 * The multiplications up to which an LU is the better buy: what the solves of one policy cost by the fastest
 * iteration, plus room for the LU of any plane grid, on which iteration is slow.
 */
export function cheapWork({ size, target }: MarkovChain): number {
  return 500 * target.length + 40 * size ** 1.5;
}

/**
 * Undefined if a factorization would take more than `maxWork` multiplications. `similar` is a chain on the same states
 * that was factorized before.
 */
export function luSolver(
  chain: MarkovChain,
  guess: Int32Array,
  maxWork: number,
  counters: Counters,
  similar?: MarkovChain,
): PolicySolver | undefined {
  const { discount } = chain;
  const weights =
    discount.value === 1
      ? chain.probability
      : addScaled(new Float64Array(chain.target.length), discount.value, chain.probability);
  const limits = { maxWork, maxEntries: MAX_FACTOR_ENTRIES, tick: counters.tick };
  const factor = (plan: EliminationPlan, complement: number): MMatrixLu => {
    counters.factorizations++;
    return new MMatrixLu(plan, weights, complement, counters.tick);
  };

  for (let references = likelyReferences(chain, guess), moves = 0; ; moves++) {
    const plan = planElimination(chain, chain.components, indicator(chain.size, references), limits, similar);
    if (plan === undefined) return undefined;
    const lu = factor(plan, discount.complement);
    let cycles = isAbsorbing(chain) ? undefined : new Cycles(chain, references, lu);
    if (cycles === undefined || cycles.mostVisits <= RARITY_LIMIT || moves === MAX_MOVES) {
      return {
        solve: new RegenerativeSystem(chain, references, doubles, weights, lu, cycles?.totals).solve,
        references: () => references,
      };
    }
    if (!Number.isFinite(cycles.mostVisits))
      cycles = new Cycles(chain, references, factor(plan, OVERFLOW_COMPLEMENT));
    references = heaviestStates(chain, cycles.visits);
  }
}

/** The cycles from the reference states of an undiscounted chain. */
class Cycles {
  /** How often each recurrent state is visited on one cycle. */
  readonly visits: Float64Array;
  readonly mostVisits: number;

  constructor(
    private readonly chain: MarkovChain,
    references: Int32Array,
    lu: MMatrixLu,
  ) {
    const { start, target, probability } = chain;
    const firstStep = new Float64Array(chain.size);
    for (const reference of references) {
      for (let e = start[reference]; e < start[reference + 1]; e++) firstStep[target[e]] += probability[e];
    }
    this.visits = lu.solveTransposed(firstStep, firstStep);
    for (const reference of references) this.visits[reference] = 1;
    this.mostVisits = maxAbs(this.visits);
  }

  /** What a cycle in each class collects of b. The sums are compensated, since their error would not stay small. */
  readonly totals = (b: Float64Array): number[] => {
    const { visits } = this;
    const { of, start, nodes } = this.chain.components;
    return Array.from(this.chain.representatives, (first) => {
      let sum = 0;
      let lost = 0;
      for (let k = start[of[first]], end = start[of[first] + 1]; k < end; k++) {
        const term = visits[nodes[k]] * b[nodes[k]];
        const next = sum + term;
        const added = next - sum;
        lost += sum - (next - added) + (term - added);
        sum = next;
      }
      return sum + lost;
    });
  };
}
