/** One policy under one criterion, in each arithmetic. An arithmetic is set up when it is first needed. */
import { signOf, type Sign } from "../../algebra/field.js";
import { abs, quotientToDouble } from "../../algebra/integers.js";
import type { Ball } from "../../algebra/rounding.js";
import type { RationalVector } from "../../linalg/lifting.js";
import type { Budget } from "../../support/budget.js";
import type { Run } from "../../support/run.js";
import type { Chain } from "../chain/chain.js";
import { rewardScale } from "../chain/policy-rows.js";
import { BallArithmetic } from "./arithmetic/balls.js";
import { DoubleArithmetic } from "./arithmetic/doubles.js";
import { ExactArithmetic, type Ratio } from "./arithmetic/exact.js";
import { Diverged, FixedPointArithmetic, type Fixed } from "./arithmetic/fixed-point.js";
import { ModularSystems } from "./arithmetic/modular.js";
import { Expansion, type Arithmetic, type Criterion } from "./criterion.js";
import type { PolicySolver } from "./solvers/policy-solver.js";

/** A number with a proven error bound. */
interface Enclosure {
  /** Undefined if the error bound leaves it open. */
  readonly sign: Sign | undefined;
  readonly value: number;
  readonly error: number;
}

/** What one arithmetic proves about a policy. */
export interface Enclosures {
  price(choice: number, order: number): Enclosure;
  coefficient(state: number, order: number): Enclosure;
  /** y[0] plus a constant that is the same for all states. */
  relativeValue(state: number): Enclosure;
}

function enclosures<V, S>(expansion: Expansion<V, S>, read: (x: S) => Enclosure): Enclosures {
  const { arithmetic } = expansion;
  return {
    price: (choice, order) => read(expansion.price(choice, order)),
    coefficient: (state, order) => read(arithmetic.entry(expansion.coefficients(order), state)),
    relativeValue: (state) => read(arithmetic.entry(expansion.pair(0).current, state)),
  };
}

function readBall({ value, error }: Ball): Enclosure {
  return { sign: Math.abs(value) > error ? signOf(value) : undefined, value, error };
}

function readRatio({ top, bottom }: Ratio): Enclosure {
  return { sign: signOf(top), value: quotientToDouble(top, bottom), error: 0 };
}

function fixedReader(precision: number): (x: Fixed) => Enclosure {
  const toDouble = (units: bigint): number => {
    const quick = Number(units);
    return precision < 1000 && Number.isFinite(quick)
      ? quick * 2 ** -precision
      : quotientToDouble(units, 1n << BigInt(precision));
  };
  return ({ value, error }) => ({
    sign: abs(value) > error ? signOf(value) : undefined,
    value: toDouble(value),
    error: toDouble(error),
  });
}

export class PolicyEvaluation {
  readonly estimates: Expansion<Float64Array, number>;
  readonly modular: ModularSystems;
  /** The last order of a price that can decide. With m states, a price with m + 2 zero terms is zero. */
  readonly lastOrder: number;
  #solver: PolicySolver | undefined;
  #errorConstant: number | undefined;
  #bounded: Enclosures | undefined;
  #refined: { readonly precision: number; readonly enclosures: Enclosures } | undefined;
  #diverged = false;
  #exact: Expansion<RationalVector, Ratio> | undefined;

  constructor(
    readonly chain: Chain,
    readonly criterion: Criterion,
    private readonly makeSolver: () => PolicySolver,
    readonly budget: Budget,
    readonly run: Run,
  ) {
    this.estimates = this.expand(new DoubleArithmetic(chain, () => this.solver));
    this.modular = new ModularSystems(chain, budget, run);
    this.lastOrder = Math.min(criterion.lastOrder, chain.size + 1);
  }

  readonly spend = (units: number): void => {
    this.run.tick();
    this.budget.spend(units);
  };

  expand<V, S>(arithmetic: Arithmetic<V, S>): Expansion<V, S> {
    return new Expansion(this.chain, this.criterion, arithmetic);
  }

  get solver(): PolicySolver {
    return (this.#solver ??= this.makeSolver());
  }

  get errorConstant(): number {
    return (this.#errorConstant ??= this.criterion.errorConstant(this.chain, this.solver));
  }

  get bounded(): Enclosures {
    return (this.#bounded ??= enclosures(
      this.expand(new BallArithmetic(this.chain, this.criterion, this.estimates, this.errorConstant)),
      readBall,
    ));
  }

  get fractions(): Expansion<RationalVector, Ratio> {
    return (this.#exact ??= this.expand(new ExactArithmetic(this.chain, this.modular, this.spend)));
  }

  get exact(): Enclosures {
    return enclosures(this.fractions, readRatio);
  }

  /** Fixed point, with a unit of 2^-precision. */
  fixedPoint(precision: number): FixedPointArithmetic {
    const { chain, criterion, solver, errorConstant, spend } = this;
    return new FixedPointArithmetic(chain, criterion, solver, errorConstant, precision, spend);
  }

  /**
   * Runs `use` on enclosures whose errors up to `order` are about 2^-bits of the policy's largest reward: by
   * iterative refinement where that converges, and otherwise, starting again, in exact arithmetic.
   */
  withPrecision<T>(bits: number, order: number, use: (enclosures: Enclosures) => T): T {
    if (!this.#diverged && Number.isFinite(this.errorConstant)) {
      try {
        return use(this.refined(bits, order));
      } catch (error) {
        if (!(error instanceof Diverged)) throw error;
        this.#diverged = true;
      }
    }
    return use(this.exact);
  }

  private refined(bits: number, order: number): Enclosures {
    const { chain } = this;
    const lostPerStep = Math.log2(2 + 2 * this.errorConstant);
    const steps = Math.max(order, 0) + (chain.classCount > 1 ? 2 : 1);
    const scale = Math.log2(rewardScale(chain.tables, chain.policy) || 1);
    const precision = Math.max(0, Math.ceil(bits + 6 + steps * lostPerStep - scale));
    if (this.#refined === undefined || this.#refined.precision < precision) {
      const expansion = this.expand(this.fixedPoint(precision));
      this.#refined = { precision, enclosures: enclosures(expansion, fixedReader(precision)) };
    }
    return this.#refined.enclosures;
  }
}
