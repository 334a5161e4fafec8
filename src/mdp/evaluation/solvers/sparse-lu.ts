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
import type { PolicySolver } from "./policy-solver.js";
import { heaviestStates, indicator, RegenerativeSystem } from "./regeneration.js";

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

/** Undefined if a factorization would take more than `maxWork` multiplications. */
export function luSolver(
  chain: MarkovChain,
  guess: Int32Array,
  maxWork: number,
  counters: Counters,
): PolicySolver | undefined {
  const { discount } = chain;
  const weights = addScaled(new Float64Array(chain.target.length), discount.value, chain.probability);
  const limits = { maxWork, maxEntries: MAX_FACTOR_ENTRIES, tick: counters.tick };
  const factor = (plan: EliminationPlan, complement: number): MMatrixLu => {
    counters.factorizations++;
    return new MMatrixLu(plan, weights, complement, counters.tick);
  };

  for (let references = guess, moves = 0; ; moves++) {
    const plan = planElimination(chain, chain.components, indicator(chain.size, references), limits);
    if (plan === undefined) return undefined;
    const lu = factor(plan, discount.complement);
    let visits = visitsPerCycle(chain, references, lu);
    if (maxAbs(visits) <= RARITY_LIMIT || moves === MAX_MOVES) {
      return {
        solve: new RegenerativeSystem(chain, references, doubles, weights, lu).solve,
        references: () => references,
      };
    }
    if (!Number.isFinite(maxAbs(visits)))
      visits = visitsPerCycle(chain, references, factor(plan, OVERFLOW_COMPLEMENT));
    references = heaviestStates(chain, visits);
  }
}

/** How often each recurrent state is visited on one cycle from its reference state. */
function visitsPerCycle(chain: MarkovChain, references: Int32Array, lu: MMatrixLu): Float64Array {
  const firstStep = new Float64Array(chain.size);
  if (references.length === 0) return firstStep;
  for (const reference of references) {
    for (let e = chain.start[reference]; e < chain.start[reference + 1]; e++) {
      firstStep[chain.target[e]] += chain.probability[e];
    }
  }
  const visits = lu.solveTransposed(firstStep);
  for (let s = 0; s < chain.size; s++) if (chain.classOf[s] < 0) visits[s] = 0;
  return visits;
}
