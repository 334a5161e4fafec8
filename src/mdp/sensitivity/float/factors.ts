/**
 * A solver for I - beta P that is carried from one policy to the next, in product form. A switch in state s changes
 * one row of the matrix, by -beta d, where d is the difference of the two rows of P. With z the old solution for the
 * s-th unit vector, the formula of Sherman and Morrison turns an old solution x into
 *
 *     x + z beta d x / (1 - beta d z).
 *
 * Like any solver, it is not trusted.
 */
import { addScaled, unitVector } from "../../../linalg/flat-vectors.js";
import { extremesOf } from "./norms.js";
import { Chain } from "../../chain/chain.js";
import { discountOf } from "../../chain/discount.js";
import { IterativeSolver } from "../../evaluation/solvers/iterative/solver.js";
import type { PoissonSolution, PolicySolver } from "../../evaluation/solvers/policy-solver.js";
import type { Choices } from "../../model/tables.js";
import type { PathContext } from "./context.js";
import { toDiscount, type Complement } from "./points.js";
import { meanOf } from "./precise-rows.js";

const MOST_UPDATES = 16;
/** More switches at once cost more than a factorization. */
const MOST_AT_ONCE = 4;
/** A common part this many times the spread of a solution has cost it too many digits. */
const COMMON_PART = 1e3;

interface Update {
  readonly entering: number;
  readonly leaving: number;
  /** z, and beta / (1 - beta d z). */
  readonly column: Float64Array;
  readonly factor: number;
}

export class CarriedFactors implements PolicySolver {
  private constructor(
    readonly anchor: Complement,
    readonly chain: Chain,
    private readonly base: PolicySolver,
    private readonly updates: Update[],
  ) {}

  static at({ task, solvers }: PathContext, policy: Choices, anchor: Complement): CarriedFactors {
    const chain = new Chain(task.tables, policy, discountOf(toDiscount(anchor)));
    return new CarriedFactors(anchor, chain, solvers.solverFor(chain), []);
  }

  /** Whether small entries of a solution can have small errors. */
  get isDirect(): boolean {
    return !(this.base instanceof IterativeSolver);
  }

  /** Those of another policy at the same discount, if updates are worth their cost. */
  updated({ task }: PathContext, policy: Choices): CarriedFactors | undefined {
    const { tables, discount, policy: before } = this.chain;
    const switches: number[] = [];
    for (let s = 0; s < policy.length; s++) if (policy[s] !== before[s]) switches.push(s);
    const room = Math.min(MOST_AT_ONCE, MOST_UPDATES - this.updates.length);
    if (!this.isDirect || switches.length > room) return undefined;
    const next = new CarriedFactors(this.anchor, new Chain(tables, policy, discount), this.base, [
      ...this.updates,
    ]);
    for (const s of switches) {
      const [entering, leaving] = [policy[s], before[s]];
      const column = next.values(unitVector(policy.length, s));
      const rise = meanOf(tables, entering, column) - meanOf(tables, leaving, column);
      next.updates.push({ entering, leaving, column, factor: discount.value / (1 - discount.value * rise) });
      task.run.rankOneUpdates++;
    }
    return next;
  }

  /** The solution itself if the solver is direct, and otherwise up to a constant. */
  values(b: Float64Array): Float64Array {
    const { tables } = this.chain;
    const x = this.base.solve(b).values;
    for (const { entering, leaving, column, factor } of this.updates) {
      addScaled(x, factor * (meanOf(tables, entering, x) - meanOf(tables, leaving, x)), column);
    }
    return x;
  }

  /** Holds a large common part of the values apart, as the gain. */
  solve(b: Float64Array): PoissonSolution<Float64Array> {
    if (!this.isDirect) return this.base.solve(b);
    const values = this.values(b);
    const gain = new Float64Array(b.length);
    const [least, most] = extremesOf(values);
    if (!(Math.abs(least) > COMMON_PART * (most - least))) return { gain, values };
    gain.fill(least * this.chain.discount.complement);
    return { gain, values: this.values(addScaled(b.slice(), -1, gain)) };
  }

  references(): Int32Array {
    return this.base.references();
  }
}
