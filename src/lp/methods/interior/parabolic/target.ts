/**
 * Following a target (v0, v) in the parabolic space v0 > |v|^2, which shrinks along a ray to zero.
 *
 * The residuals are r0 = v0 - x's and r = x s - v^2. Their mean rho depends on the target alone, and the point is on
 * target when all are equal. Any strictly feasible point is on some target, so it need not be near the central path.
 * The gap stays below v0, which falls by a factor e within O(sqrt n) predictor steps.
 */
import { dot, sumOf } from "../../../../linalg/flat-vectors.js";
import { stepsToBoundary, type Directions } from "../newton.js";
import type { PrimalDualPoint } from "../program.js";

/** A strictly feasible primal-dual point that can move. */
export interface FeasiblePoint extends PrimalDualPoint {
  factorize(): Directions;
  move(direction: PrimalDualPoint, length: number): void;
}

const BISECTIONS = 40;
/** A predictor step ends within this share of tau. */
const BAND = 0.1;
/** The corrector's search ends at this Newton decrement. */
const LEAST_DECREMENT = 1e-3;

export class Target {
  v0: number;
  /** The squares of v. */
  readonly squares: Float64Array;

  constructor(private readonly point: FeasiblePoint) {
    const products = point.x.map((value, k) => value * point.s[k]);
    const least = products.reduce((a, b) => Math.min(a, b));
    this.v0 = dot(point.x, point.s) + least;
    this.squares = products.map((product) => product - least);
  }

  /** The proximity delta, which the correctors bring below beta. */
  delta(): number {
    const rho = this.rho();
    let [sum, squares] = [0, 0];
    for (const residual of this.residuals()) {
      const q = rho / residual - 1;
      sum += q;
      squares += q * q;
    }
    // On target both are rounding, and their ratio means nothing.
    return squares < 1e-16 ? 0 : sum / Math.sqrt(squares);
  }

  /** The proximity Psi after a predictor step of the given length. It is infinite outside the domain. */
  psi(direction: PrimalDualPoint = this.point, length = 0): number {
    const { x, s } = this.point;
    const { squares } = this;
    const shrink = 1 - length;
    const rho = this.rho(shrink);
    let [gap, logarithms, product] = [0, 0, 1];
    for (let k = 0; k < x.length; k++) {
      const pair = (x[k] + length * direction.x[k]) * (s[k] + length * direction.s[k]);
      const ratio = (pair - shrink * shrink * squares[k]) / rho;
      if (!(ratio > 0)) return Infinity;
      gap += pair;
      product *= ratio;
      if (product > 1e-100 && product < 1e100) continue;
      logarithms += Math.log(product);
      product = 1;
    }
    const first = (shrink * this.v0 - gap) / rho;
    return first > 0 ? -logarithms - Math.log(product * first) : Infinity;
  }

  /** The universal tangent direction. */
  tangent(): PrimalDualPoint {
    const level = this.v0 / (this.squares.length + 1) - 2 * this.rho();
    return this.point.factorize()(this.squares.map((square) => level - 2 * square));
  }

  /** Moves along the tangent, and shrinks the target, until Psi is about tau. Returns the length. */
  predict(tau: number): number {
    const { point, squares } = this;
    const direction = this.tangent();
    const { primal, dual } = stepsToBoundary(point, direction);
    let [length, high] = [0, Math.min(1, primal, dual)];
    for (let k = 0; k < BISECTIONS; k++) {
      const middle = (length + high) / 2;
      const psi = this.psi(direction, middle);
      if (psi <= (1 + BAND) * tau) length = middle;
      else high = middle;
      if (Math.abs(psi - tau) <= BAND * tau) break;
    }
    point.move(direction, length);
    this.v0 *= 1 - length;
    for (let k = 0; k < squares.length; k++) squares[k] *= (1 - length) ** 2;
    return length;
  }

  /** Moves towards the target. The length comes from damped Newton steps on the barrier -sum(ln r). */
  correct(newtonSteps: number): void {
    const rho = this.rho();
    const residuals = this.residuals();
    const pairs = this.squares.length;
    const direction = this.point.factorize()(residuals.subarray(0, pairs).map((residual) => rho - residual));
    let length = 0;
    for (let step = 0; step < newtonSteps; step++) {
      let [slope, curvature] = [0, 0];
      for (let k = 0; k <= pairs; k++) {
        const cross = k < pairs ? direction.x[k] * direction.s[k] : 0;
        const value = residuals[k] + length * (rho - residuals[k] + length * cross);
        const rate = (rho - residuals[k] + 2 * length * cross) / value;
        slope -= rate;
        curvature += rate * rate - (2 * cross) / value;
      }
      const decrement = Math.abs(slope) / Math.sqrt(curvature);
      if (!(decrement > LEAST_DECREMENT)) break;
      length = Math.min(1, length - slope / (curvature * (1 + decrement)));
      if (length === 1) break;
    }
    this.point.move(direction, length);
  }

  private rho(shrink = 1): number {
    const { squares } = this;
    return (shrink * (this.v0 - shrink * sumOf(squares))) / (squares.length + 1);
  }

  /** With r0 last. */
  private residuals(): Float64Array {
    const { x, s } = this.point;
    const residuals = new Float64Array(x.length + 1).fill(this.v0 - dot(x, s));
    for (let k = 0; k < x.length; k++) residuals[k] = x[k] * s[k] - this.squares[k];
    return residuals;
  }
}
