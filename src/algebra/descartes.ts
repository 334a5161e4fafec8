/**
 * Descartes' rule of signs on an interval. The positive roots of (1 + x)^n p(low + (high - low) / (1 + x)) are
 * the roots of p strictly between low and high, and its coefficients change sign as many times as that, counted
 * with multiplicity, or more by an even number. So 0 and 1 are exact, and they are the only answers on short
 * enough intervals away from multiple roots.
 */
import { overCommonDenominator, type Fraction } from "./fraction.js";
import { reverse, translate, type Polynomial } from "./polynomial.js";
import { roundedSignChanges, roundInterval, roundPolynomial } from "./rounded-polynomial.js";

/** A bound on the number of positive roots. */
export function signChanges(p: Polynomial): number {
  const signs = p.filter((c) => c !== 0n).map((c) => c > 0n);
  return signs.filter((positive, k) => k > 0 && positive !== signs[k - 1]).length;
}

/** The rule's bound on the roots strictly between 0 <= low < high. */
type RootCounter = (low: Fraction, high: Fraction) => number;

/** The rule for a nonzero polynomial: in doubles where they decide it, and otherwise in integers. */
export function rootCounter(p: Polynomial): RootCounter {
  const rounded = roundPolynomial(p);
  return (low, high) =>
    roundedSignChanges(rounded, roundInterval(low, high)) ?? exactSignChanges(p, low, high);
}

export function exactSignChanges(p: Polynomial, low: Fraction, high: Fraction): number {
  const { numerators, denominator } = overCommonDenominator([low, high]);
  const [start, end] = numerators;
  const cleared = dilate(p.toReversed(), denominator).reverse();
  return signChanges(translate(reverse(dilate(translate(cleared, start), end - start)), 1n));
}

/** The coefficients of p(factor x). */
function dilate(p: readonly bigint[], factor: bigint): bigint[] {
  let power = 1n;
  return p.map((c, k) => (k === 0 ? c : c * (power *= factor)));
}
