/**
 * A policy's equations modulo a prime. Reduction keeps sums and products, so a number whose residue is not zero is not
 * zero. It is defined only if the prime divides no denominator or pivot, and otherwise throws.
 */
import { numerator, type Fraction } from "../../../algebra/fraction.js";
import type { PrimeField } from "../../../algebra/prime-field.js";
import type { Components } from "../../../linalg/sparse/components.js";
import { planElimination, type EliminationPlan } from "../../../linalg/sparse/elimination.js";
import type { Graph } from "../../../linalg/sparse/graph.js";
import { ModularLu } from "../../../linalg/sparse/modular-lu.js";
import { OutOfBudget, type Budget } from "../../../support/budget.js";
import type { Run } from "../../../support/run.js";
import type { Chain } from "../../chain/chain.js";
import type { ExactRow } from "../../model/exact-rows.js";
import type { Arithmetic } from "../criterion.js";
import type { PoissonSolution } from "../solvers/policy-solver.js";
import { indicator, RegenerativeSystem } from "../solvers/regeneration.js";
import { MAX_FACTOR_ENTRIES } from "../solvers/sparse-lu.js";

/** Modular multiplications to a unit of budget. */
export const PER_UNIT = 30;
/** The most multiplications that one factorization may take, whatever the budget. */
const MAX_WORK = 3e10;

/** The factorizations of one chain for any number of primes, on shared plans. */
export class ModularSystems {
  private pinnedPlan: EliminationPlan | undefined;
  private shiftedPlan: EliminationPlan | undefined;

  constructor(
    private readonly chain: Chain,
    private readonly budget: Budget,
    private readonly run: Run,
  ) {}

  poissonSolver(residues: Residues): (b: Int32Array) => PoissonSolution<Int32Array> {
    const { chain } = this;
    const { field, probability, discount } = residues;
    this.pinnedPlan ??= this.plan(chain.representatives);
    const lu = this.factor(this.pinnedPlan, residues, field.sub(field.one, discount));
    const system = new RegenerativeSystem(chain, chain.representatives, field, probability, lu);
    if (system.cycleLengths.includes(0)) throw new UnluckyPrime();
    return system.solve;
  }

  /** Solves ((1 + rho) I - P) v = rewards. */
  valuesAt(residues: Residues, rho: number): Int32Array {
    this.shiftedPlan ??= this.plan(new Int32Array(0));
    return this.factor(this.shiftedPlan, residues, rho).solve(residues.rewards);
  }

  private plan(references: Int32Array): EliminationPlan {
    const { chain, budget, run } = this;
    return affordablePlan(chain, chain.components, references, budget, run);
  }

  private factor(plan: EliminationPlan, residues: Residues, rowSum: number) {
    const { budget, run } = this;
    budget.spend(plan.work / PER_UNIT + plan.size);
    const rowSums = new Int32Array(plan.size).fill(rowSum);
    const lu = ModularLu.factor(plan, residues.field, residues.probability, rowSums, run.tick);
    if (lu === undefined) throw new UnluckyPrime();
    return {
      solve(b: Int32Array): Int32Array {
        run.tick();
        budget.spend((plan.entries + residues.probability.length) / PER_UNIT);
        return lu.solve(b);
      },
    };
  }
}

/** The plan of a factorization modulo a prime, which the budget must allow several times over. */
export function affordablePlan(
  graph: Graph,
  components: Components,
  references: Int32Array,
  budget: Budget,
  run: Run,
): EliminationPlan {
  const plan = planElimination(graph, components, indicator(graph.size, references), {
    maxWork: Math.min(MAX_WORK, (budget.left * PER_UNIT) / 4),
    maxEntries: MAX_FACTOR_ENTRIES,
    tick: run.tick,
  });
  if (plan === undefined) throw new OutOfBudget();
  return plan;
}

export function modularArithmetic(
  residues: Residues,
  systems: ModularSystems,
): Arithmetic<Int32Array, number> {
  const { field, chain } = residues;
  let solve: Arithmetic<Int32Array, number>["poisson"] | undefined;
  return {
    rewards: () => residues.rewards,
    poisson: (b, step) => (solve ??= systems.poissonSolver(residues))(b, step),
    difference: (sign, x, y) =>
      x.map((a, s) => (sign > 0 ? field.sub(a, y?.[s] ?? 0) : field.sub(y?.[s] ?? 0, a))),
    // A chain with no recurrent class is given the gain 0.
    discountedValue: ({ values }) => values,
    reward: (choice) => residues.reward(choice),
    entry: (vector, state) => vector[state],
    drift: (choice, x) => field.sub(residues.expectation(choice, x), x[chain.tables.stateOf[choice]]),
    add: (a, b) => field.add(a, b),
    sub: (a, b) => field.sub(a, b),
  };
}

/** The prime divides a denominator or a pivot. Another one will serve. */
class UnluckyPrime extends Error {
  override readonly name = "UnluckyPrime";
}

/** The result of `work`, or undefined if its prime was unlucky. */
export function ifLucky<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof UnluckyPrime) return undefined;
    throw error;
  }
}

interface ResidueRow {
  readonly probabilities: readonly number[];
  readonly reward: number;
}

/** A chain and its model modulo a prime. */
export class Residues {
  /** One for each arc of the chain. Like all probabilities here, they are scaled by the discount. */
  readonly probability: Int32Array;
  readonly rewards: Int32Array;
  readonly discount: number;
  private readonly rows = new Map<ExactRow, ResidueRow>();

  constructor(
    readonly chain: Chain,
    readonly field: PrimeField,
  ) {
    this.discount = this.of(chain.discount.exact);
    this.probability = new Int32Array(chain.target.length);
    this.rewards = chain.policy.map((choice, s) => {
      const { probabilities, reward } = this.row(choice);
      for (let k = 0; k < probabilities.length; k++) this.probability[chain.start[s] + k] = probabilities[k];
      return reward;
    });
  }

  reward(choice: number): number {
    return this.row(choice).reward;
  }

  /** p x for a choice. */
  expectation(choice: number, x: Int32Array): number {
    const { field } = this;
    const { firstTransition, next } = this.chain.tables;
    return this.row(choice).probabilities.reduce(
      (sum, p, k) => field.add(sum, field.mul(p, x[next[firstTransition[choice] + k]])),
      field.zero,
    );
  }

  inverse(divisor: bigint): number {
    const residue = this.field.fromBigInt(divisor);
    if (residue === 0) throw new UnluckyPrime();
    return this.field.inverse(residue);
  }

  private of(x: Fraction): number {
    return this.field.mul(this.field.fromBigInt(numerator(x)), this.inverse(x.d));
  }

  private row(choice: number): ResidueRow {
    const { field } = this;
    const exact = this.chain.tables.exactRow(choice);
    let row = this.rows.get(exact);
    if (row === undefined) {
      const scale = field.mul(this.discount, this.inverse(exact.total));
      const probabilities = exact.weights.map((weight) => field.mul(field.fromBigInt(weight), scale));
      row = { probabilities, reward: this.of(exact.reward) };
      this.rows.set(exact, row);
    }
    return row;
  }
}
