/**
 * The choice between a sparse LU and iteration. It rests on counted work, never on the clock, so a model always
 * takes the same path.
 *
 * Planning an LU counts its multiplications, and stops early when they pass what iteration would cost at best.
 * Iteration then takes over for the policies that follow too, until one of them turns out not to need it.
 */
import type { Run } from "../../../support/run.js";
import type { Chain } from "../../chain/chain.js";
import type { Tables } from "../../model/tables.js";
import { IterativeSolver, SweepState } from "./iterative/solver.js";
import type { PolicySolver } from "./policy-solver.js";
import { cheapWork, luSolver } from "./sparse-lu.js";

/** A chain with at most so many states is always factorized. */
export const SMALL_CHAIN_STATES = 400;

/** Makes the Poisson solvers for a sequence of similar chains of one model, carrying over what it learns. */
export class SparseSolvers {
  private references: Int32Array = new Int32Array(0);
  private sweeps: SweepState | undefined;
  /** Whether the last chain's solver still iterates, if it began by iterating. */
  private last: { readonly iterates: boolean } | undefined;
  /** Grows whenever iteration ends in an LU after all. */
  private allowance = 1;

  constructor(private readonly run: Run) {}

  solverFor(chain: Chain): PolicySolver {
    if (this.last?.iterates === false) {
      this.last = undefined;
      this.allowance *= 4;
    }
    const lu = this.last ? undefined : this.factorize(chain);
    if (lu) return lu;
    return (this.last = new IterativeSolver(chain, this.sweepState(chain.tables), this.run));
  }

  sweepState(tables: Tables): SweepState {
    return (this.sweeps ??= new SweepState(tables, this.run.tick));
  }

  /** Sweeps have been seen to converge, so no LU need be planned. */
  expectFastMixing(): void {
    this.last = { iterates: true };
  }

  private factorize(chain: Chain): PolicySolver | undefined {
    const guess = chain.representatives.slice();
    for (const reference of this.references)
      if (chain.classOf[reference] >= 0) guess[chain.classOf[reference]] = reference;
    const maxWork = chain.size <= SMALL_CHAIN_STATES ? Infinity : this.allowance * cheapWork(chain);
    const solver = luSolver(chain, guess, maxWork, this.run);
    if (solver) this.references = solver.references();
    return solver;
  }
}
