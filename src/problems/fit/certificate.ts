/**
 * The checker of a fit. It sees the data, the coefficients and a dual vector w, and nothing of how they were found.
 *
 * If w has dual norm at most 1 and is orthogonal to the terms, no fit has residuals of norm below r w, where r are the
 * residuals of any fit. What w lacks in orthogonality is taken off that bound, and the rest must meet the norm of r.
 */
import { dot, norm as euclidean, sumOfMagnitudes } from "../../linalg/flat-vectors.js";
import { maxAbs } from "../../support/arrays.js";
import type { Design } from "./design.js";
import type { Norm } from "./results.js";

const GAP = 1e-8;
const ORTHOGONAL = 1e-8;
/** Shares of the terms of the residuals, and of the response's spread, that may be put down to rounding. */
const [ROUNDING, SOLVING] = [2e-15, 1e-12];
/** The allowance for rounding is at most this share of the response, however large the coefficients. */
const MOST_ROUNDING = 1e-6;

export const NORM_OF = { l1: sumOfMagnitudes, linf: maxAbs };

/** The nearby vector of dual norm at most 1. */
export function withinDualBall(duals: Float64Array, norm: Norm): Float64Array {
  if (norm === "l1") return duals.map((w) => Math.max(-1, Math.min(1, w)));
  const total = Math.max(1, sumOfMagnitudes(duals));
  return duals.map((w) => w / total);
}

/** Why the coefficients of the kept terms are not shown to be optimal, if they are not. */
export function fitFault(
  design: Design,
  norm: Norm,
  coefficients: Float64Array,
  duals: Float64Array,
): string | undefined {
  const w = withinDualBall(duals, norm);
  const residuals = design.residuals(coefficients);
  const objective = NORM_OF[norm](residuals);
  if (!Number.isFinite(objective)) return "the fit is too large for doubles";
  const allowed = GAP * objective + rounding(design, norm, coefficients);
  if (objective <= allowed) return undefined;
  const reach = ORTHOGONAL * euclidean(w);
  if (!design.model.terms.every(({ values }) => Math.abs(dot(values, w)) <= reach * euclidean(values))) {
    return "the dual vector is not orthogonal to the predictors";
  }
  // The best residuals are at most this far from ours, in the Euclidean norm.
  const distance = 2 * objective * (norm === "l1" ? 1 : Math.sqrt(w.length));
  const gap = objective - dot(residuals, w) + distance * euclidean(design.basis.coordinates(w));
  return gap <= allowed ? undefined : `the duality gap is ${gap.toPrecision(2)}`;
}

function rounding({ model: { observed }, kept }: Design, norm: Norm, coefficients: Float64Array): number {
  const size = NORM_OF[norm];
  const terms = kept.reduce(
    (sum, { values }, k) => sum + Math.abs(coefficients[k]) * size(values),
    size(observed),
  );
  const mean = observed.reduce((sum, entry) => sum + entry / observed.length, 0);
  const spread = size(observed.map((entry) => entry - mean));
  return Math.min(ROUNDING * terms, MOST_ROUNDING * size(observed)) + SOLVING * spread;
}
