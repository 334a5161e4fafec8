/**
 * The Poisson solver of one large component: restarted GMRES, preconditioned as in `two-level.ts`.
 *
 * The solution is a sum of corrections, and the left side of each is taken off the residual before it is rounded
 * into the sum. So the residual can fall to a rounding error of b however large the solution is, and the
 * solution is then right to nearly all its digits even where the chain is close to decomposable.
 *
 * At first all states are one aggregate. If that converges slowly, finer aggregates are made. Each time the work has
 * grown fourfold, an LU of about the same cost is tried. If the residual stops falling, any LU that fits in memory is
 * used, and without one the solve fails.
 */
import { addScaled } from "../../../../linalg/flat-vectors.js";
import { gmres, plainNorm } from "../../../../linalg/gmres.js";
import { maxAbs } from "../../../../support/arrays.js";
import { StoppedError } from "../../../../support/errors.js";
import type { MarkovChain } from "../../../chain/chain.js";
import type { PoissonSolution, PolicySolver } from "../policy-solver.js";
import { cheapWork, luSolver, type Counters } from "../sparse-lu.js";
import { Aggregation, branchingAggregates, oneAggregate, type Partition } from "./aggregation.js";
import { Branching } from "./branching.js";
import type { Iterate } from "./sweeper.js";
import { ComponentEquation, SWEEPS } from "./two-level.js";
import { roughVisits } from "./visits.js";

const STEPS_PER_CYCLE = 24;
/** Rounding keeps one cycle from doing much better. */
const BEST_REDUCTION = 1e-9;
/** A cycle is slow if it leaves more than this share of the residual. */
const SLOW = 1e-3;
/** The iteration has failed when this many cycles do not halve the residual. */
const PATIENCE = 12;
/** An LU is first tried after this many multiplications an arc, and then whenever the work has grown fourfold. */
const FIRST_OFFER = 1000;
/** A multiplication of a factorization takes about a quarter of the time of one in a sweep. */
const LU_SPEED = 4;

interface Coarse {
  readonly aggregation: Aggregation;
  readonly solver: PolicySolver;
}

export class ComponentSolver implements PolicySolver {
  private readonly equation: ComponentEquation;
  private lu: PolicySolver | undefined;
  #visits: Float64Array | undefined;
  #coarse: Coarse | undefined;
  private triedFinerAggregates = false;
  private work = 0;
  private nextOffer: number;

  /** `chain` is a `subchain` of one component. */
  constructor(
    private readonly chain: MarkovChain,
    private readonly counters: Counters,
  ) {
    this.equation = new ComponentEquation(chain, counters.tick);
    this.nextOffer = FIRST_OFFER * chain.target.length;
    if (!new Branching(chain.size, chain).prevails()) this.factorize(cheapWork(chain));
  }

  get iterates(): boolean {
    return this.lu === undefined;
  }

  solve(b: Float64Array, slack = 0): PoissonSolution<Float64Array> {
    const found = this.lu ? undefined : this.iterate(b, slack);
    if (found) return found;
    if (!this.lu) this.factorize(Infinity);
    if (this.lu) return this.lu.solve(b);
    throw new StoppedError(
      "too-large",
      `${this.equation.count} states of the model mix too slowly for iteration, and are too many to factorize`,
    );
  }

  references(): Int32Array {
    if (this.lu) return this.lu.references();
    const { aggregation, solver } = this.coarse;
    return solver.references().map((aggregate) => aggregation.mostVisitedIn(aggregate));
  }

  /** Undefined if it fails, or finds an LU on the way. */
  private iterate(b: Float64Array, slack: number): PoissonSolution<Float64Array> | undefined {
    const unit = maxAbs(b) || 1;
    const residual = b.map((value) => value / unit);
    const goal = Math.max(slack / unit, (Number.EPSILON * plainNorm(residual)) / Math.sqrt(b.length));
    const sum = { shift: 0, values: new Float64Array(b.length) };
    for (let mark = plainNorm(residual), waited = 0; !(maxAbs(residual) <= goal);) {
      const before = plainNorm(residual);
      const reduction = Math.max(BEST_REDUCTION, goal / maxAbs(residual) / 4);
      const correction = this.cycle(residual, reduction);
      this.equation.addLeftSide(correction, -1, residual);
      sum.shift += correction.shift;
      addScaled(sum.values, 1, correction.values);
      const after = plainNorm(residual);
      if (after < mark / 2) [mark, waited] = [after, 0];
      else if (++waited === PATIENCE || !Number.isFinite(after)) return undefined;
      if (after > Math.max(SLOW, 2 * reduction) * before) this.strengthen();
      if (this.lu) return undefined;
    }
    return this.poissonOf(sum, unit);
  }

  private cycle(residual: Float64Array, reduction: number): Iterate {
    const { equation, coarse, chain } = this;
    const approximate = (b: Float64Array) => equation.approximate(b, coarse.aggregation, coarse.solver);
    const multiply = (x: Float64Array, product: Float64Array): void => {
      equation.addLeftSide(approximate(x), 1, product);
      this.work += (SWEEPS + 1) * chain.target.length + STEPS_PER_CYCLE * chain.size;
    };
    return approximate(gmres(multiply, residual, { maxSteps: STEPS_PER_CYCLE, reduction }));
  }

  private poissonOf({ shift, values }: Iterate, unit: number): PoissonSolution<Float64Array> {
    const { hasSink, count } = this.equation;
    const common = hasSink ? shift : 0;
    return {
      gain: new Float64Array(values.length).fill(hasSink ? 0 : shift * unit),
      values: values.map((value) => (value + common) * unit).fill(0, count),
    };
  }

  private strengthen(): void {
    const { chain, counters } = this;
    if (!this.triedFinerAggregates) {
      this.triedFinerAggregates = true;
      const partition = branchingAggregates(chain, counters.tick);
      this.#coarse = this.coarsen(partition, cheapWork(chain), counters) ?? this.coarse;
    } else if (this.work >= this.nextOffer) {
      this.nextOffer = 4 * this.work;
      this.factorize(LU_SPEED * this.work);
    }
  }

  private get coarse(): Coarse {
    // One aggregate and a sink are not worth counting as a factorization.
    const counters = { tick: this.counters.tick, factorizations: 0 };
    return (this.#coarse ??= this.coarsen(
      oneAggregate(this.chain, this.equation.count),
      Infinity,
      counters,
    )!);
  }

  private coarsen(partition: Partition, maxWork: number, counters: Counters): Coarse | undefined {
    this.#visits ??= roughVisits(this.chain, counters.tick);
    const aggregation = new Aggregation(this.chain, partition, this.#visits);
    const solver = luSolver(aggregation.chain, aggregation.chain.representatives, maxWork, counters);
    return solver && { aggregation, solver };
  }

  private factorize(maxWork: number): void {
    this.lu = luSolver(this.chain, this.chain.representatives, maxWork, this.counters);
  }
}
