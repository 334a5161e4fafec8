/**
 * From the variable of the linear program, t = discount / (1 - discount), back to the discount t / (1 + t).
 * The substitution has an inverse over the integers, so it keeps polynomials primitive, square-free and coprime.
 */
import type { AlgebraicNumber } from "../../algebra/algebraic-number.js";
import { rootCounter } from "../../algebra/descartes.js";
import { formatFraction, fraction, type Fraction } from "../../algebra/fraction.js";
import {
  degree,
  leadingCoefficient,
  mul,
  neg,
  reverse,
  signAt,
  translate,
  type Polynomial,
} from "../../algebra/polynomial.js";
import { lowestTerms, rationalFunction, type RationalFunction } from "../../algebra/rational-function.js";
import type { Point } from "./path.js";
import type { ExactDiscount } from "./results.js";

const discountOfParameter = (t: Fraction) => fraction(t.n, t.n + t.d);
const complementOfParameter = (t: Fraction) => fraction(t.d, t.n + t.d);

/** The t of a discount below 1. */
export function parameterOf(discount: Fraction): Fraction {
  return fraction(discount.n, discount.d - discount.n);
}

/** (1 - discount)^n p(t), for n at least the degree. */
function inDiscount(p: Polynomial, n = degree(p)): Polynomial {
  return reverse(translate(reverse(p, n), -1n), n);
}

export function roundedPoint(t: AlgebraicNumber): Point {
  return { discount: t.toDouble(discountOfParameter), complement: t.toDouble(complementOfParameter) };
}

/** The determinant of a basis has no positive root, so the factors it shares are left out. */
export function exactDiscount(t: AlgebraicNumber, determinant: Polynomial): ExactDiscount {
  t.simplify(determinant);
  const rational = t.toFraction();
  if (rational !== undefined) return { fraction: formatFraction(discountOfParameter(rational)) };
  const p = inDiscount(t.polynomial);
  const [low, high] = decimalInterval(t, p);
  return {
    polynomial: (leadingCoefficient(p) < 0n ? neg(p) : p).map(String),
    interval: [formatFraction(low), formatFraction(high)],
  };
}

/** Two discounts of few decimal places, between which that of t is the only root of p. */
function decimalInterval(t: AlgebraicNumber, p: Polynomial): [Fraction, Fraction] {
  const count = rootCounter(p);
  for (let places = 3; ; places = Math.ceil(1.25 * places)) {
    const unit = 10n ** BigInt(places);
    const [below, above] = t.bounds(4 * places).map(discountOfParameter);
    const low = fraction((below.n * unit) / below.d, unit);
    const high = fraction((above.n * unit) / above.d + 1n, unit);
    if (count(low, high) === 1 && signAt(p, low) * signAt(p, high) < 0) return [low, high];
  }
}

/** A state's value, which is 1 + t times its multiplier. Its denominator is positive from 0 up to 1. */
export function valueFormula(multiplier: RationalFunction): RationalFunction {
  const value = rationalFunction(mul(multiplier.numerator, [1n, 1n]), multiplier.denominator);
  const { numerator, denominator } = lowestTerms(value);
  const n = Math.max(degree(numerator), degree(denominator));
  return rationalFunction(inDiscount(numerator, n), inDiscount(denominator, n));
}
