/**
 * A positive primal-dual point that need not keep the equations. Nothing makes such iterates converge when there is
 * no optimum, so it counts the steps that make no progress.
 */
import { dot } from "../../../linalg/flat-vectors.js";
import { maxAbs } from "../../../support/arrays.js";
import { leastSquaresStart } from "./least-squares-start.js";
import { NewtonSystem, type Directions } from "./newton.js";
import { residualsAt, type PrimalDualPoint, type InteriorProgram, type Residuals } from "./program.js";

interface Infeasibility {
  /** The mean of the products x s. */
  readonly mu: number;
  readonly residuals: Residuals;
}

export class InfeasibleIterate {
  readonly point: PrimalDualPoint;
  /** The number of products. */
  private readonly pairs: number;
  /** How many measurements in a row have halved neither the gap nor a residual. */
  idle = 0;
  private readonly records = [Infinity, Infinity, Infinity];

  constructor(private readonly program: InteriorProgram) {
    this.point = leastSquaresStart(program);
    this.pairs = this.point.x.length - program.free.length;
  }

  /** Call it once an iteration. Undefined if the gap is not a positive number. */
  measure(): Infeasibility | undefined {
    const { program, point, pairs, records } = this;
    const residuals = residualsAt(program, point);
    const mu = pairs > 0 ? dot(point.x, point.s) / pairs : 1e-8;
    if (!(mu > 0 && mu < Infinity)) return undefined;
    this.idle++;
    [mu, maxAbs(residuals.primal), maxAbs(residuals.dual)].forEach((error, k) => {
      if (error < records[k] / 2) [records[k], this.idle] = [error, 0];
    });
    return { mu, residuals };
  }

  /** One factorization. A full step in any of its directions removes the residuals. */
  factorize({ mu, residuals }: Infeasibility): Directions {
    const { program, point } = this;
    const system = new NewtonSystem(program, point, residuals, freeWeight(program, point, mu));
    return (a) => system.solve(a, 1);
  }
}

/** A free column is weighted like a centred one with a bound as far away as zero, or as is usual if that is more. */
function freeWeight(
  { cost, free }: InteriorProgram,
  { x }: PrimalDualPoint,
  mu: number,
): (value: number) => number {
  let total = 0;
  if (free.length > 0) for (let j = 0; j < cost.length; j++) total += Math.abs(x[j]);
  const usual = Math.max(1, total / cost.length);
  return (value) => Math.max(usual, Math.abs(value)) ** 2 / mu;
}
