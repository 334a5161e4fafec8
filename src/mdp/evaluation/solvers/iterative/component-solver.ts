/**
 * The Poisson solver of one large component: restarted GMRES, preconditioned as in `two-level.ts`.
 *
 * The solution is a sum of corrections, and the left side of each is taken off the residual before it is rounded
 * into the sum. So the residual can fall to a rounding error of b however large the solution is, and the
 * solution is then right to nearly all its digits even where the chain is close to decomposable.
 *
 * At first all states are one aggregate, and the incomplete LU is sparse. While that converges slowly, finer aggregates
 * are made, and then fuller factors. Each time the work has grown fourfold, an LU of about the same cost is tried. If
 * the residual stops falling, any LU that fits in memory is used, and without one the solve fails.
 */
import { addScaled } from "../../../../linalg/flat-vectors.js";
import { gmres, plainNorm } from "../../../../linalg/gmres.js";
import { maxAbs } from "../../../../support/arrays.js";
import { StoppedError } from "../../../../support/errors.js";
import type { MarkovChain } from "../../../chain/chain.js";
import type { PoissonSolution, PolicySolver } from "../policy-solver.js";
import { cheapWork, luSolver, type Counters } from "../sparse-lu.js";
import { Aggregation, branchingAggregates } from "./aggregation.js";
import { Branching } from "./branching.js";
import type { Iterate } from "./sweeper.js";
import { ComponentEquation } from "./two-level.js";

const STEPS_PER_CYCLE = 24;
/** Rounding keeps one cycle from doing much better. */
const BEST_REDUCTION = 1e-9;
/** A cycle is slow if it leaves more than this share of the residual. */
const SLOW = 0.02;
/** The incomplete factorizations, in the order in which they are tried. In a random graph fill does not pay. */
const DROPPING = [
  { tolerance: 3e-2, fill: 0 },
  { tolerance: 3e-2, fill: 2 },
  { tolerance: 3e-3, fill: 8 },
  { tolerance: 3e-4, fill: 24 },
];
/** The iteration has failed when this many cycles do not halve the residual. */
const PATIENCE = 12;
/** An LU is first tried after this many multiplications an arc, and then whenever the work has grown fourfold. */
const FIRST_OFFER = 2000;
/** A multiplication of a factorization takes about a quarter of the time of one in a sweep. */
const LU_SPEED = 4;

/** Planning an LU in vain can cost more than iterating. This remembers it, for the components of similar chains. */
export class LuAttempts {
  private leastRefused = Infinity;

  /** An LU that takes at most `cheapWork`, unless one for a chain of less than twice the size has been refused. */
  cheapLu(chain: MarkovChain, counters: Counters): PolicySolver | undefined {
    if (2 * chain.size > this.leastRefused) return undefined;
    const lu = luSolver(chain, chain.representatives, cheapWork(chain), counters);
    if (!lu) this.refuse(chain.size);
    return lu;
  }

  refuse(size: number): void {
    this.leastRefused = Math.min(this.leastRefused, size);
  }
}

export class ComponentSolver implements PolicySolver {
  private lu: PolicySolver | undefined;
  #equation: ComponentEquation | undefined;
  private triedFinerAggregates = false;
  private fullness: number;
  private work = 0;
  private nextOffer: number;

  /** `chain` is a `subchain` of one component. */
  constructor(
    private readonly chain: MarkovChain,
    private readonly counters: Counters,
    attempts: LuAttempts,
  ) {
    this.nextOffer = FIRST_OFFER * chain.target.length;
    const branches = new Branching(chain.size, chain).prevails();
    this.fullness = branches ? 0 : 1;
    if (!branches) this.lu = attempts.cheapLu(chain, counters);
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
    return (this.lu ?? this.equation).references();
  }

  private get equation(): ComponentEquation {
    return (this.#equation ??= new ComponentEquation(
      this.chain,
      DROPPING[this.fullness],
      this.counters.tick,
    ));
  }

  /** Undefined if it fails, or finds an LU on the way. */
  private iterate(b: Float64Array, slack: number): PoissonSolution<Float64Array> | undefined {
    const unit = maxAbs(b) || 1;
    const residual = b.slice();
    for (let s = 0; s < b.length; s++) residual[s] /= unit;
    const goal = Math.max(slack / unit, Number.EPSILON);
    const side = new Float64Array(b.length);
    const sum = { shift: 0, values: new Float64Array(b.length) };
    for (let mark = plainNorm(residual), waited = 0; !(maxAbs(residual) <= goal);) {
      const before = plainNorm(residual);
      const reduction = Math.max(BEST_REDUCTION, goal / maxAbs(residual) / 4);
      const correction = this.cycle(residual, reduction);
      addScaled(residual, -1, this.equation.leftSide(correction.shift, side));
      sum.shift += correction.shift;
      addScaled(sum.values, 1, correction.values);
      const after = plainNorm(residual);
      if (after < mark / 2) [mark, waited] = [after, 0];
      else if (++waited === PATIENCE || !Number.isFinite(after)) return undefined;
      if (maxAbs(residual) <= goal) break;
      if (this.work >= this.nextOffer) this.offerLu();
      else if (after > Math.max(SLOW, 2 * reduction) * before) this.strengthen();
      if (this.lu) return undefined;
    }
    return this.poissonOf(sum, unit);
  }

  private cycle(residual: Float64Array, reduction: number): Iterate {
    const { equation, chain, counters } = this;
    const multiply = (x: Float64Array, product: Float64Array): void => {
      equation.leftSide(equation.approximate(x).shift, product);
      this.work += equation.work + (STEPS_PER_CYCLE / 2) * chain.size;
      counters.tick();
    };
    return equation.approximate(gmres(multiply, residual, { maxSteps: STEPS_PER_CYCLE, reduction }));
  }

  private poissonOf({ shift, values }: Iterate, unit: number): PoissonSolution<Float64Array> {
    const { hasSink, count } = this.equation;
    const common = hasSink ? shift : 0;
    for (let s = 0; s < count; s++) values[s] = (values[s] + common) * unit;
    return { gain: new Float64Array(values.length).fill(hasSink ? 0 : shift * unit), values };
  }

  private strengthen(): void {
    const { chain, counters, equation } = this;
    if (!this.triedFinerAggregates) {
      this.triedFinerAggregates = true;
      const aggregation = new Aggregation(chain, branchingAggregates(chain, counters.tick), equation.visits);
      const solver = luSolver(
        aggregation.chain,
        aggregation.chain.representatives,
        cheapWork(chain),
        counters,
      );
      equation.coarse = solver && { aggregation, solver };
    } else if (this.fullness + 1 < DROPPING.length) {
      this.fullness++;
      this.#equation = undefined;
      this.equation.coarse = equation.coarse;
    }
  }

  private offerLu(): void {
    this.nextOffer = 4 * this.work;
    this.factorize(LU_SPEED * this.work);
  }

  private factorize(maxWork: number): void {
    this.lu = luSolver(this.chain, this.chain.representatives, maxWork, this.counters);
  }
}
