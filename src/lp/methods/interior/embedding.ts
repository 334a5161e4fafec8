/**
 * The self-dual embedding of Ye, Todd and Mizuno, "An O(sqrt(n) L)-iteration homogeneous and self-dual linear
 * programming algorithm". It multiplies b, u and c by a variable tau, whose partner kappa is the dual objective less
 * the primal one, and adds theta times the residuals of the start. So any positive start is strictly feasible.
 *
 * To a method it is a feasible primal-dual pair with one more product x s, the last: directions have dx ds = 0, and
 * both sides take the same step. Theta is proportional to the gap, and so is not stored. In the limit either tau > 0,
 * and the point over tau is optimal, or kappa > 0, and it holds a Farkas vector or a ray.
 */
import { dot, multiple, sumOf } from "../../../linalg/flat-vectors.js";
import { maxAbs } from "../../../support/arrays.js";
import type { Counter } from "../../method.js";
import type { Termination, AnswerOrRay } from "./termination.js";
import { iterateUpTo, STALLED } from "./loop.js";
import { advance, NewtonSystem, towards, type Directions } from "./newton.js";
import { leastSize, primalSize, residualsAt, type PrimalDualPoint, type InteriorProgram } from "./program.js";

/** Once the gap has shrunk by this factor, doubles allow no further progress. */
const EXHAUSTED = 1e-30;

/** The program may have upper bounds, but no free columns. */
export class Embedding implements PrimalDualPoint {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly s: Float64Array;

  /** Starts on the central path. Before the first step, a method may put any positive numbers in x and s. */
  constructor(readonly program: InteriorProgram) {
    const { matrix, cost, upper, boxed } = program;
    const n = matrix.columns;
    const size = Math.max(primalSize(program), leastSize(program));
    const product = size * (maxAbs(cost) || 1);
    this.x = new Float64Array(n + boxed.length + 1).fill(size);
    boxed.forEach((j, k) => {
      this.x[j] = Math.min(size, upper[j] / 2);
      this.x[n + k] = upper[j] - this.x[j];
    });
    this.x[n + boxed.length] = 1;
    this.y = new Float64Array(matrix.rows);
    this.s = this.x.map((value) => product / value);
  }

  /** The number of products. */
  get pairs(): number {
    return this.x.length;
  }

  get mu(): number {
    return dot(this.x, this.s) / this.pairs;
  }

  get tau(): number {
    return this.x[this.pairs - 1];
  }

  /**
   * One factorization. A direction is that for a fixed tau, plus a multiple of `scaling`, which doubles tau.
   * The multiple comes from the equation for kappa, rewritten in the residuals so that no large terms cancel.
   */
  factorize(): Directions {
    const { program, x, s, tau, pairs } = this;
    const last = pairs - 1;
    const gap = dot(x, s);
    const system = new NewtonSystem(program, this, residualsAt(program, this, tau));
    const { primal, box, dual } = system.residuals;
    const scaling = system.solve(multiple(2, towards(this, 0)), 1);
    advance(scaling, this, 1);
    scaling.s[last] = -s[last];
    let stiffness = 0;
    for (let k = 0; k < pairs; k++) stiffness += (s[k] / x[k]) * scaling.x[k] * scaling.x[k];
    return (a) => {
      const step = system.solve(a, -sumOf(a) / gap);
      const pull = dot(dual, step.x) + dot(box, step.s.subarray(dual.length)) - dot(primal, step.y);
      step.s[last] = a[last] / tau;
      advance(step, scaling, pull / stiffness);
      return step;
    };
  }

  move(direction: PrimalDualPoint, length: number): void {
    advance(this, direction, length);
  }
}

/**
 * Repeats a method's step, which counts as an iteration, until the termination test passes or no progress can be made.
 */
export function followPath(
  embedding: Embedding,
  termination: Termination,
  counter: Counter,
  maxIterations: number,
  step: () => void,
): AnswerOrRay {
  const floor = EXHAUSTED * embedding.mu;
  return iterateUpTo(maxIterations, counter, () => {
    const outcome = termination.test(embedding, embedding.tau);
    if (outcome) return outcome;
    const positive = embedding.x.every((value, k) => value > 0 && embedding.s[k] > 0);
    if (!positive || !(embedding.mu > floor) || termination.hopeless) return STALLED;
    step();
    return undefined;
  });
}
