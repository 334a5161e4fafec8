/**
 * The choice between a sparse LU and iteration. It rests on counted work, never on the clock, so a model always
 * takes the same path.
 *
 * Planning an LU counts its multiplications, and stops early when they pass what iteration would cost at best.
 * Iteration then takes over for the policies that follow too, until one of them turns out not to need it.
 */
import type { Run } from "../../../support/run.js";
import { Chain, type MarkovChain } from "../../chain/chain.js";
import type { Tables } from "../../model/tables.js";
import { LuAttempts } from "./iterative/component-solver.js";
import { IterativeSolver, SweepState } from "./iterative/solver.js";
import type { PolicySolver } from "./policy-solver.js";
import { cheapWork, luSolver } from "./sparse-lu.js";

/** A chain with at most so many states is always factorized. */
export const SMALL_CHAIN_STATES = 400;

/** Makes the Poisson solvers for a sequence of similar chains of one model, carrying over what it learns. */
export class SparseSolvers {
  private references: Int32Array = new Int32Array(0);
  private factorized: MarkovChain | undefined;
  private sweeps: SweepState | undefined;
  /** Whether the last chain's solver still iterates, if it began by iterating. */
  private last: { readonly iterates: boolean } | undefined;
  /** Grows whenever iteration ends in an LU after all. */
  private allowance = 1;
  private attempts = new LuAttempts();

  constructor(private readonly run: Run) {}

  solverFor(chain: MarkovChain): PolicySolver {
    if (this.last?.iterates === false) {
      this.last = undefined;
      this.allowance *= 4;
      this.attempts = new LuAttempts();
    }
    const lu = this.last && chain.size > SMALL_CHAIN_STATES ? undefined : this.factorize(chain);
    if (lu) return lu;
    const shared = chain instanceof Chain ? this.sweepState(chain.tables) : undefined;
    return (this.last = new IterativeSolver(chain, shared, this.run, this.attempts));
  }

  sweepState(tables: Tables): SweepState {
    return (this.sweeps ??= new SweepState(tables, this.run.tick));
  }

  /** Sweeps have been seen to converge, so no LU need be planned. */
  expectFastMixing(): void {
    this.last = { iterates: true };
  }

  private factorize(chain: MarkovChain): PolicySolver | undefined {
    const guess = chain.representatives.slice();
    for (const reference of this.references)
      if (chain.classOf[reference] >= 0) guess[chain.classOf[reference]] = reference;
    const maxWork = chain.size <= SMALL_CHAIN_STATES ? Infinity : this.allowance * cheapWork(chain);
    const solver = luSolver(chain, guess, maxWork, this.run, this.factorized);
    this.factorized = solver && chain;
    if (solver) this.references = solver.references();
    else this.attempts.refuse(chain.size);
    return solver;
  }
}
