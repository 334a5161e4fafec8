/** One policy under one criterion, in each arithmetic. An arithmetic is set up when it is first needed. */
import type { WideBall } from "../../algebra/wide.js";
import type { RationalVector } from "../../linalg/lifting.js";
import type { Budget } from "../../support/budget.js";
import type { Run } from "../../support/run.js";
import type { Chain } from "../chain/chain.js";
import type { Discount } from "../chain/discount.js";
import { rewardScale } from "../chain/policy-rows.js";
import { BallArithmetic } from "./arithmetic/balls.js";
import { DoubleArithmetic } from "./arithmetic/doubles.js";
import { ExactArithmetic, type Ratio } from "./arithmetic/exact.js";
import { FixedPointArithmetic } from "./arithmetic/fixed-point.js";
import { ModularSystems } from "./arithmetic/modular.js";
import { Diverged, LimbRows } from "./arithmetic/refinement.js";
import { ComponentwiseArithmetic } from "./componentwise/arithmetic.js";
import { LONGEST_TIME } from "./componentwise/metastable.js";
import { StoppedSystem } from "./componentwise/stopped-system.js";
import { Expansion, type Arithmetic, type Criterion } from "./criterion.js";
import { enclosures, fixedReader, readBall, readRatio, readWideBall, type Enclosures } from "./enclosures.js";
import type { PolicySolver } from "./solvers/policy-solver.js";

/** What the evaluations of one task share. */
export interface EvaluationContext {
  readonly budget: Budget;
  readonly run: Run;
  /** Kept from one policy to the next. */
  readonly limbRows: Map<Discount, LimbRows>;
  /** Whether the last policy had a metastable state. The next is then searched for one before any solve in doubles. */
  wasMetastable?: boolean;
}

interface WideArithmetic {
  readonly system: StoppedSystem;
  readonly arithmetic: ComponentwiseArithmetic;
  readonly enclosures: Enclosures;
}

/** Beyond this error constant, one bound for all states leaves doubles with hardly a digit. */
const ILL_CONDITIONED = 1e13;
/** Up to this error constant, the rounding of one estimate costs few digits. */
const MODERATE = 1e4;
const TINY_CHAIN_ARCS = 300;

export class PolicyEvaluation {
  readonly budget: Budget;
  readonly run: Run;
  readonly estimates: Expansion<Float64Array, number>;
  readonly modular: ModularSystems;
  /** The last order of a price that can decide. With m states, a price with m + 2 zero terms is zero. */
  readonly lastOrder: number;
  private readonly expectsMetastable: boolean;
  #solver: PolicySolver | undefined;
  #errorConstant: number | undefined;
  #bounded: Enclosures | undefined;
  #corrected: Enclosures | undefined;
  #refined: { readonly precision: number; readonly enclosures: Enclosures } | undefined;
  #componentwise: WideArithmetic | undefined;
  #diverged = false;
  #exact: Expansion<RationalVector, Ratio> | undefined;

  constructor(
    readonly chain: Chain,
    readonly criterion: Criterion,
    private readonly makeSolver: () => PolicySolver,
    private readonly context: EvaluationContext,
  ) {
    const { budget, run } = context;
    this.budget = budget;
    this.run = run;
    this.expectsMetastable = context.wasMetastable === true;
    this.estimates = this.expand(new DoubleArithmetic(chain, () => this.solver));
    this.modular = new ModularSystems(chain, budget, run);
    this.lastOrder = Math.min(criterion.lastOrder, chain.size + 1);
  }

  readonly spend = (units: number): void => {
    this.run.tick();
    this.budget.spend(units);
  };

  /** A fresh evaluation on the same solver, whose proofs spend another budget. */
  within(budget: Budget): PolicyEvaluation {
    const { run, limbRows } = this.context;
    return new PolicyEvaluation(this.chain, this.criterion, () => this.solver, { budget, run, limbRows });
  }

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
    return (this.#bounded ??= this.balls());
  }

  /** The same after one correction in doubles, which is far cheaper than refinement and often enough. */
  get corrected(): Enclosures {
    return (this.#corrected ??= this.balls(this.solver));
  }

  /** Whether the chain is too badly conditioned for refinement, and too large for exact arithmetic to be quick. */
  get needsComponentwise(): boolean {
    if (this.chain.target.length <= TINY_CHAIN_ARCS) return false;
    if (this.expectsMetastable && this.wideArithmetic().system.rarestEscape < -Math.log2(ILL_CONDITIONED))
      return true;
    return !(this.errorConstant <= ILL_CONDITIONED);
  }

  get componentwise(): Enclosures {
    return this.wideArithmetic().enclosures;
  }

  /** The expected time from a state to a reference state, however long. */
  timeToReference(state: number): WideBall {
    return this.wideArithmetic().arithmetic.times.entry(state);
  }

  get fractions(): Expansion<RationalVector, Ratio> {
    return (this.#exact ??= this.expand(new ExactArithmetic(this.chain, this.modular, this.spend)));
  }

  get exact(): Enclosures {
    return enclosures(this.fractions, readRatio);
  }

  /** Fixed point, with a unit of 2^-precision. */
  fixedPoint(precision: number): FixedPointArithmetic {
    const { chain, criterion, solver, errorConstant, spend, context } = this;
    const rows = context.limbRows.get(chain.discount) ?? new LimbRows(chain.tables, chain.discount);
    context.limbRows.set(chain.discount, rows);
    return new FixedPointArithmetic(chain, criterion, rows, solver, errorConstant, precision, spend);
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

  private balls(corrector?: PolicySolver): Enclosures {
    const { chain, criterion, estimates, errorConstant } = this;
    return enclosures(
      this.expand(new BallArithmetic(chain, criterion, estimates, errorConstant, corrector)),
      readBall,
    );
  }

  private wideArithmetic(): WideArithmetic {
    if (this.#componentwise) return this.#componentwise;
    const { chain, expectsMetastable } = this;
    const errorConstant = expectsMetastable ? Infinity : this.errorConstant;
    const references = chain.representatives.slice();
    for (const s of expectsMetastable ? [] : this.solver.references()) {
      if (chain.classOf[s] >= 0) references[chain.classOf[s]] = s;
    }
    const systemOf = (stops: Int32Array) =>
      new StoppedSystem(chain, stops, errorConstant <= LONGEST_TIME, this.spend, this.run);
    let system = systemOf(references);
    const better = system.mostVisitedStops();
    if (better.some((s, c) => s !== references[c])) system = systemOf(better);
    const arithmetic = new ComponentwiseArithmetic(chain, system, !(errorConstant <= MODERATE));
    this.context.wasMetastable = system.rarestEscape < -Math.log2(ILL_CONDITIONED);
    return (this.#componentwise = {
      system,
      arithmetic,
      enclosures: enclosures(this.expand(arithmetic), readWideBall),
    });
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
