/**
 * The primal logarithmic barrier method: minimise c x - weight sum(ln x) on A x = b by damped Newton steps, lower the
 * weight, and go on from there. At each minimiser every x s equals the weight, so the gap is n times it.
 *
 * Where the optimal face is unbounded there is no minimiser. So the barrier is x / reach - ln x, for a distant reach.
 */
import { addScaled, dot, norm } from "../../../linalg/flat-vectors.js";
import { maxAbs } from "../../../support/arrays.js";
import { tally, type Counter } from "../../method.js";
import { minimiser } from "../line-search.js";
import { linearObjective } from "../objective.js";
import { PrimalIterate, type Estimate } from "./affine/primal.js";
import { GROWTH, raisedPenalty } from "./affine/safeguards.js";
import type { Termination, AnswerOrRay } from "./termination.js";
import { iterateUpTo, STALLED } from "./loop.js";
import { interiorMethod } from "./method.js";
import type { InteriorProgram } from "./program.js";
import { solveInterior } from "./solve.js";

/** A point counts as the minimiser once its Newton decrement is below this. */
const CENTRED = 0.5;
/** The reach, over the start. */
const REACH = 10;
const MAX_ITERATIONS = 5000;

export class Barrier {
  readonly iterate: PrimalIterate;
  weight: number;
  private readonly reach: number;

  constructor(program: InteriorProgram, start?: Float64Array) {
    this.iterate = new PrimalIterate(program, linearObjective(program.cost), start);
    const size = maxAbs(this.iterate.x);
    this.reach = REACH * size;
    this.weight = (this.iterate.penalty * size) / this.iterate.x.length;
  }

  /** One factorization. Newton's step is the iterate's direction over the weight. */
  computeDirection(): Estimate {
    const slopes = this.iterate.x.map((value) => value && this.weight * (1 / this.reach - 1 / value));
    return this.iterate.computeDirection(2, slopes);
  }

  /** The length of Newton's step, with each entry relative to x. */
  get decrement(): number {
    return norm(this.rates()) / this.weight;
  }

  /** To the least of the barrier function along Newton's direction. */
  step(): void {
    const { iterate, weight } = this;
    const rates = this.rates();
    const first = -dot(rates, rates);
    const slope = (length: number) =>
      rates.reduce((sum, rate) => sum + (weight * length * rate * rate) / (1 + length * rate), first);
    const most = Math.min(0.99 * iterate.boundary(), GROWTH / maxAbs(rates));
    if (most < Infinity) addScaled(iterate.x, minimiser(slope, most), iterate.direction);
  }

  private rates(): Float64Array {
    return this.iterate.direction.map((entry, j) => entry && entry / this.iterate.x[j]);
  }
}

export const logBarrier = interiorMethod({
  describe: "Newton's method on the primal logarithmic barrier, for a falling weight",
  source: "Murty, Linear Complementarity, Linear and Nonlinear Programming, chapter 11",
  options: {
    reduction: {
      type: "number",
      min: 0.001,
      max: 0.9,
      default: 0.1,
      describe: "The factor by which the barrier's weight falls after each minimisation",
    },
  },
  solve(problem, options, context) {
    const counter = context.stage("log-barrier");
    return solveInterior(problem, context, {}, (termination) =>
      minimise(termination, options.reduction, counter),
    );
  },
});

function minimise(termination: Termination, reduction: number, counter: Counter): AnswerOrRay {
  const barrier = new Barrier(termination.program);
  const { iterate } = barrier;
  return iterateUpTo(MAX_ITERATIONS, counter, () => {
    const estimate = barrier.computeDirection();
    const outcome = termination.test(estimate);
    if (outcome) return outcome;
    const { decrement } = barrier;
    if (termination.hopeless || !(decrement < Infinity)) return STALLED;
    barrier.step();
    if (decrement <= CENTRED) {
      barrier.weight *= reduction;
      iterate.penalty = raisedPenalty(iterate.penalty, iterate.artificial, estimate);
      tally(counter, "minimisations");
    }
    return undefined;
  });
}
