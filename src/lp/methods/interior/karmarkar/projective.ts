/**
 * Karmarkar's projective step for: minimise c x subject to A x = 0, sum(x) = 1 and x >= 0, from the simplex's centre.
 *
 * The iterate is mapped to the centre, moves against the projected cost, and is mapped back. If the optimum is at
 * most 0, a quarter of the inscribed radius lowers the potential sum(ln(c x / x_j)) by at least 1/32.
 */
import { NormalEquations } from "../../../../linalg/cholesky/normal-equations.js";
import { project } from "../../../../linalg/cholesky/projection.js";
import { addScaled, dot, multiple } from "../../../../linalg/flat-vectors.js";
import { reducedCosts, times, type SparseMatrix } from "../../../../linalg/sparse/matrix.js";
import type { Tick } from "../../../../support/run.js";
import { tally, type Counter } from "../../../method.js";
import { repairDrift } from "../affine/safeguards.js";
import { LaggingEquations } from "./rank-one.js";

export interface Variant {
  readonly step: "long" | "short";
  readonly projection: "exact" | "rank-one";
}

/** The short step as a share of the inscribed radius, and the long one as a share of the way to the boundary. */
const ALPHA = 0.25;
const LONG = 0.9;
/** A step that lowers the potential by less has been spoilt by rounding. */
const LEAST_GAIN = 1e-3;

export class Projective {
  readonly x: Float64Array;
  /** The duals that `computeDirection` found. */
  readonly y: Float64Array;
  readonly equations: NormalEquations;
  /** The direction, relative to x. It sums to zero and has length 1 in the metric of the projection. */
  private rates: Float64Array = new Float64Array(0);

  /** Every row of the matrix sums to zero. */
  constructor(
    readonly matrix: SparseMatrix,
    private readonly variant: Variant,
    private readonly counter: Counter,
    tick: Tick,
  ) {
    this.equations = new (variant.projection === "exact" ? NormalEquations : LaggingEquations)(matrix, tick);
    this.x = new Float64Array(matrix.columns).fill(1 / matrix.columns);
    this.y = new Float64Array(matrix.rows);
  }

  /** Finds the direction for a cost, and returns the reduced costs. If all are positive, so is the optimum. */
  computeDirection(cost: Float64Array): Float64Array {
    const { equations, matrix, x, y } = this;
    const unit = this.rescale();
    repairDrift(equations, x, x, multiple(-1, times(matrix, x)));
    const reduced = reducedCosts(cost, matrix, y);
    const descent = project(equations, undefined, reduced, 0);
    addScaled(y, 1, descent.y);
    // The normal of the simplex, projected. In the exact metric that is x itself.
    const inverse = x.map((value) => 1 / value);
    const normal = equations instanceof LaggingEquations ? project(equations, undefined, inverse, 0).x : x;
    const change = addScaled(descent.x, -dot(inverse, descent.x) / dot(inverse, normal), normal);
    const length = Math.sqrt(
      unit * change.reduce((sum, entry, j) => sum + entry ** 2 / equations.weight[j], 0),
    );
    this.rates = change.map((entry, j) => entry / x[j] / length);
    return reducedCosts(reduced, matrix, descent.y);
  }

  /** Moves, but not beyond where the cost is zero. It is false if the potential does not fall. */
  step(cost: Float64Array): boolean {
    const { x, rates, variant } = this;
    const n = x.length;
    const fall = -x.reduce((sum, value, j) => sum + cost[j] * value * rates[j], 0) / dot(cost, x);
    const gain = (length: number) =>
      rates.reduce(
        (sum, rate) => sum + Math.log1p(length * rate),
        -n * Math.log(Math.max(0, 1 - length * fall)),
      );
    let best = (variant.projection === "exact" ? ALPHA : ALPHA / 2) * Math.sqrt(n / (n - 1));
    if (variant.step === "long") {
      const short = best;
      const longest = LONG / rates.reduce((most, rate) => Math.max(most, -rate), 0);
      if (!(longest < Infinity)) return false;
      for (let length = longest; length > short; length /= 2) if (gain(length) > gain(best)) best = length;
    }
    if (!(gain(best) > LEAST_GAIN)) return false;
    const length = fall > 0 ? Math.min(best, 1 / fall) : best;
    let sum = 0;
    for (let j = 0; j < n; j++) sum += x[j] *= 1 + length * rates[j];
    for (let j = 0; j < n; j++) x[j] /= sum;
    this.counter.iterations++;
    return true;
  }

  /** Makes the weights the squares of x, or nearly, times the constant that it returns. */
  private rescale(): number {
    const { equations, x } = this;
    if (!(equations instanceof LaggingEquations)) {
      equations.update(x.map((value) => value * value));
      return 1;
    }
    const before = equations.updates;
    const unit = equations.follow(x);
    tally(this.counter, "rescaled", equations.updates - before);
    return unit;
  }
}
