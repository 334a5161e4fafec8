/**
 * Mehrotra's predictor-corrector method. The affine direction shows how far the gap could fall. That sets the
 * centring, and a second solve with the same factors also corrects for the products that the first one left out.
 *
 * It runs from an infeasible start, with separate primal and dual steps. Nothing makes such iterates converge when
 * there is no optimum, so if they stall the same steps are taken on the self-dual embedding, as a stage of its own.
 */
import { dot } from "../../../linalg/flat-vectors.js";
import { withoutDistantBounds } from "./distant-bounds.js";
import { solveByRule, solveFromInfeasibleStart, type Scheme } from "./infeasible-start.js";
import { interiorMethod } from "./method.js";
import { corrected, damped, towards, type Directions, type NewtonStep } from "./newton.js";
import type { PrimalDualPoint } from "./program.js";

/** The share of the way to the boundary that a step goes. */
const DAMPING = 0.99;

const SCHEME: Scheme = {
  name: "mehrotra",
  rule: predictAndCorrect,
  form: { keepUpper: true, keepFree: true },
  maxIterations: 300,
  patience: 15,
};

export const mehrotra = interiorMethod({
  describe: "Infeasible primal-dual predictor-corrector with a supernodal Cholesky factorization",
  source: "Mehrotra, On the implementation of a primal-dual interior point method",
  options: {},
  solve(problem, _, context) {
    const relaxed = withoutDistantBounds(problem);
    const early = relaxed && solveFromInfeasibleStart(relaxed, context, SCHEME);
    return early && context.accepts(early) ? early : solveByRule(problem, context, SCHEME);
  },
});

function predictAndCorrect(point: PrimalDualPoint, mean: number, directions: Directions): NewtonStep {
  const { x, s } = point;
  const { direction: affine, primal, dual } = damped(point, directions(towards(point, 0)), 1);
  let predicted = 0;
  for (let k = 0; k < x.length; k++) predicted += (x[k] + primal * affine.x[k]) * (s[k] + dual * affine.s[k]);
  const sigma = Math.min(1, predicted / dot(x, s)) ** 3;
  return damped(point, directions(corrected(point, sigma * mean, affine)), DAMPING);
}
