/**
 * Primal affine scaling for a convex f on A x = b and 0 <= x <= u.
 *
 * With X the distances from the nearer bounds, y minimises |X^(power/2) s| for the reduced costs s = grad f - A'y.
 * Then -X^power s keeps the equations and descends. A start that misses the equations is made feasible by one
 * artificial column with a large cost, which leaves for good once a step can take it alone to zero.
 */
import { NormalEquations } from "../../../../linalg/cholesky/normal-equations.js";
import { project } from "../../../../linalg/cholesky/projection.js";
import { addScaled, along, joined } from "../../../../linalg/flat-vectors.js";
import { reducedCosts, shortfall } from "../../../../linalg/sparse/matrix.js";
import { maxAbs } from "../../../../support/arrays.js";
import type { NoAnswer } from "../../../../support/no-answer.js";
import { withArtificial } from "../../../forms/artificial.js";
import { tally, type Counter } from "../../../method.js";
import type { Objective } from "../../objective.js";
import { iterateUpTo, STALLED } from "../loop.js";
import { primalSize, type PrimalDualPoint, type InteriorProgram } from "../program.js";
import {
  CLEAR_LEAD,
  GROWTH,
  raisedPenalty,
  repairDrift,
  safeShare,
  type OptimalityErrors,
} from "./safeguards.js";
import type { LineFunction, StepLengthRule } from "./step-rules.js";

/**
 * Affine scaling converges slowly from a start that is smaller than the solution, so the usual one is this many times
 * too large.
 */
const OVERSIZE = 100;
/** The artificial's first cost, over what all the other columns cost at the start. */
const PENALTY = 100;

/** The iterate without its artificial, the duals, and the reduced costs with wrong signs cut to zero. */
export interface Estimate extends PrimalDualPoint, OptimalityErrors {}

function largeStart(program: InteriorProgram): Float64Array {
  const size = OVERSIZE * primalSize(program);
  return program.upper.map((bound) => Math.min(size, bound / 2));
}

export class PrimalIterate {
  /** The columns, and last the artificial. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The direction that `computeDirection` found, and the reduced costs behind it. */
  direction: Float64Array;
  reduced: Float64Array;
  penalty: number;
  private readonly n: number;
  private readonly upper: Float64Array;
  private readonly equations: NormalEquations;

  /** The program has no free columns, and its costs are ignored. The start is strictly inside the bounds. */
  constructor(
    private readonly program: InteriorProgram,
    private readonly objective: Objective,
    start: Float64Array = largeStart(program),
  ) {
    const lack = shortfall(program.b, program.matrix, start);
    const size = maxAbs(start);
    const { matrix, upper } = withArtificial(
      program,
      lack.map((entry) => entry / size),
    );
    this.n = start.length;
    this.upper = upper;
    this.equations = new NormalEquations(matrix, program.equations.tick);
    this.x = joined(start, [maxAbs(lack) > 0 ? size : 0]);
    this.y = new Float64Array(matrix.rows);
    this.direction = this.reduced = new Float64Array(this.n + 1);
    const spent = objective.gradient(start).reduce((sum, slope, j) => sum + Math.abs(slope) * start[j], 0);
    this.penalty = (PENALTY * spent) / size || 1;
  }

  get artificial(): number {
    return this.x[this.n];
  }

  /** One factorization, which gives the duals and the direction. `bend` is added to the gradient. */
  computeDirection(power: number, bend?: Float64Array): Estimate {
    const { equations, x, y } = this;
    const room = this.room();
    equations.update(room.map((distance) => distance ** power));
    repairDrift(equations, x, room, shortfall(this.program.b, equations.matrix, x));
    const gradient = this.gradient(x);
    // Only the change in y is solved for, so that its errors shrink with the reduced costs.
    const reduced = reducedCosts(gradient, equations.matrix, y);
    const fit = project(equations, undefined, bend ? along(bend, 1, reduced) : reduced, 0);
    addScaled(y, 1, fit.y);
    this.direction = fit.x;
    this.reduced = reducedCosts(reduced, equations.matrix, fit.y);
    return this.estimate(maxAbs(gradient.subarray(0, this.n)) || 1);
  }

  /** Moves along the direction. It is false if no move is possible. */
  step(rule: StepLengthRule, errors: OptimalityErrors): boolean {
    const { x, direction, n } = this;
    const own = direction[n] < 0 ? -x[n] / direction[n] : Infinity;
    const others = this.boundary(n);
    const line = this.line(Math.min(own, others), safeShare(errors, this.objective.value(x.subarray(0, n))));
    const leaves = own < CLEAR_LEAD * others && (line.linear || line.value(own) < line.value(0));
    const length = leaves ? own : rule.length(line);
    if (!(length > 0 && length < Infinity)) return false;
    addScaled(x, length, direction);
    if (leaves) x[n] = 0;
    this.penalty = raisedPenalty(this.penalty, x[n], errors);
    return true;
  }

  /** The length at which one of the first `count` columns meets a bound. */
  boundary(count = this.n + 1): number {
    const { x, direction, upper } = this;
    let least = Infinity;
    for (let j = 0; j < count; j++) {
      if (direction[j] !== 0)
        least = Math.min(least, ((direction[j] > 0 ? upper[j] : 0) - x[j]) / direction[j]);
    }
    return least;
  }

  private room(): Float64Array {
    return this.x.map((value, j) => Math.min(value, this.upper[j] - value));
  }

  private gradient(x: Float64Array): Float64Array {
    const gradient = new Float64Array(x.length).fill(this.penalty);
    gradient.set(this.objective.gradient(x.subarray(0, this.n)));
    return gradient;
  }

  private line(boundary: number, share: number): LineFunction {
    const { x, direction, reduced, objective, n } = this;
    const at = (length: number) => along(x, length, direction);
    const first = this.gradient(x);
    const { weight } = this.equations;
    const firstSlope = direction.reduce((sum, entry, j) => sum - (entry && (entry * entry) / weight[j]), 0);
    const fastest = maxAbs(direction.map((entry, j) => entry && entry / x[j]));
    return {
      linear: objective.linear ?? false,
      boundary,
      longest: Math.min(share * boundary, GROWTH / fastest),
      largestProduct: maxAbs(this.room().map((distance, j) => distance * reduced[j])),
      value: (length) =>
        objective.value(at(length).subarray(0, n)) + this.penalty * (x[n] + length * direction[n]),
      slope: (length) =>
        this.gradient(at(length)).reduce(
          (sum, entry, j) => sum + (entry - first[j]) * direction[j],
          firstSlope,
        ),
    };
  }

  private estimate(costUnit: number): Estimate {
    const { n, upper, reduced } = this;
    const { boxed } = this.program;
    const [x, s] = [new Float64Array(n + boxed.length), new Float64Array(n + boxed.length)];
    let [gap, violation] = [this.artificial * Math.abs(reduced[n]), 0];
    for (let j = 0; j < n; j++) {
      [x[j], s[j]] = [this.x[j], Math.max(0, reduced[j])];
      const high = upper[j] - x[j] < x[j];
      gap += Math.abs(reduced[j]) * (high ? upper[j] - x[j] : x[j]);
      violation = Math.max(violation, (high ? reduced[j] : -reduced[j]) / costUnit);
    }
    boxed.forEach((j, k) => ([x[n + k], s[n + k]] = [upper[j] - x[j], Math.max(0, -reduced[j])]));
    return { x, y: this.y.slice(), s, gap, violation };
  }
}

/** Steps until `stoppingTest` gives an outcome. It sees every iterate, and must tick. */
export function descend<T>(
  iterate: PrimalIterate,
  rule: StepLengthRule,
  counter: Counter,
  maxIterations: number,
  stoppingTest: (estimate: Estimate) => T | undefined,
): T | NoAnswer {
  return iterateUpTo<T>(maxIterations, counter, () => {
    const estimate = iterate.computeDirection(rule.power);
    const outcome = stoppingTest(estimate);
    if (outcome) return outcome;
    if (iterate.artificial > 0) tally(counter, "withArtificial");
    return iterate.step(rule, estimate) ? undefined : STALLED;
  });
}
