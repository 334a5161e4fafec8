/** Which facet enters a base, which one leaves it, and which can never be needed. */
import { maxAbs } from "../../../../support/arrays.js";
import { leastBy, PIVOT, tiedRows } from "../ratio-test.js";
import type { Base } from "./base.js";
import type { BigM } from "./facets.js";

export type EnteringRule = "max-deviation" | "max-normalized-deviation" | "least-index";

export interface Violation extends BigM<number> {
  readonly facet: number;
  /** 1 if a x is too small, and -1 if it is too large for an equation. */
  readonly sign: number;
}

/** A violated equation if there is one, or else a violated inequality. */
export function chooseEntering(base: Base, rule: EnteringRule, ignored: Uint8Array): Violation | undefined {
  const { facets, x, holds } = base;
  const bounded = maxAbs(x.big) === 0;
  let best: Violation | undefined;
  let amongEquations = false;
  for (let facet = 0; facet < facets.count; facet++) {
    if (holds[facet] || ignored[facet] || (bounded && facets.isArtificial(facet))) continue;
    const equation = facets.isEquation(facet);
    if (amongEquations && !equation) continue;
    const big = bounded ? 0 : facets.slack(facet, x.big, facets.sides.big);
    const finite = facets.slack(facet, x.finite, facets.sides.finite);
    const sign = -Math.sign(big || finite);
    if (sign === 0 || (sign < 0 && !equation)) continue;
    const weight = -sign / (rule === "max-normalized-deviation" ? facets.norms[facet] : 1);
    const found = { facet, sign, big: weight * big, finite: weight * finite };
    if (!best || equation !== amongEquations || (rule !== "least-index" && exceeds(found, best)))
      best = found;
    amongEquations = equation;
  }
  return best;
}

function exceeds(a: BigM<number>, b: BigM<number>): boolean {
  return Math.abs(a.big - b.big) > 1e-9 * b.big ? a.big > b.big : a.finite > b.finite;
}

/** The weights of the base's inequalities in an expansion, as if every normal had length 1. */
export function inequalityWeights(base: Base, facet: number, sign: number, w: Float64Array): Float64Array {
  const { facets, members } = base;
  const weights = new Float64Array(members.length);
  for (let k = 0; k < members.length; k++) {
    if (w[k] !== 0 && !facets.isEquation(members[k]))
      weights[k] = (sign * w[k] * facets.norms[members[k]]) / facets.norms[facet];
  }
  return weights;
}

/**
 * The position whose multiplier first falls to zero. Ties go to the least index whose weight is `share` of the largest.
 */
export function chooseLeaving(base: Base, weights: Float64Array, costUnit: number, share: number) {
  const { facets, members, y } = base;
  const prices = new Float64Array(y.length);
  for (let k = 0; k < y.length; k++) if (y[k] > 0) prices[k] = (y[k] * facets.norms[members[k]]) / costUnit;
  const position = leastBy(tiedRows(prices, weights, share), (k) => members[k]);
  return position === undefined ? undefined : { position, price: prices[position] };
}

/** Whether the base implies a facet: it holds at x, and no move off an inequality of the base can break it. */
export function isImplied(base: Base, facet: number): boolean {
  const { facets, x } = base;
  const slack =
    facets.slack(facet, x.big, facets.sides.big) || facets.slack(facet, x.finite, facets.sides.finite);
  const equation = facets.isEquation(facet);
  if (equation ? slack !== 0 : slack <= 0) return false;
  const weights = inequalityWeights(base, facet, 1, base.expand(facet));
  return weights.every((weight) => weight >= -PIVOT && !(equation && weight > PIVOT));
}
