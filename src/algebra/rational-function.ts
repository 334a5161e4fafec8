/**
 * The ordered field of rational functions of t. One function is less than another if it is so for all large
 * t, which the coefficients of highest degree decide.
 *
 * Every function here takes quotients that are not in lowest terms. Signs, comparisons and leading terms
 * compute no polynomial gcd; sums, products and quotients come out in lowest terms.
 */
import { signOf, type OrderedField, type Sign } from "./field.js";
import { fraction, type Fraction } from "./fraction.js";
import { polynomialGcd } from "./polynomial-gcd.js";
import {
  add,
  degree,
  divideExactly,
  leadingCoefficient,
  mul,
  neg,
  sub,
  type Polynomial,
} from "./polynomial.js";

/** A quotient whose denominator is not zero. The two may have a common factor, and any signs. */
export interface RationalFunction {
  readonly numerator: Polynomial;
  readonly denominator: Polynomial;
}

/** The term `coefficient * t^-order`: its order is the power of rho = 1/t. */
export interface LaurentTerm {
  readonly order: number;
  readonly coefficient: Fraction;
}

/** numerator / denominator, as they stand. */
export function rationalFunction(numerator: Polynomial, denominator: Polynomial = [1n]): RationalFunction {
  if (denominator.length === 0) throw new RangeError("division by the zero polynomial");
  return { numerator, denominator };
}

/** The one form of f with no common factor and a denominator that is positive for large t. */
export function lowestTerms({ numerator, denominator }: RationalFunction): RationalFunction {
  const common = polynomialGcd(numerator, denominator);
  const divisor = leadingCoefficient(denominator) < 0n ? neg(common) : common;
  return rationalFunction(divideExactly(numerator, divisor), divideExactly(denominator, divisor));
}

/** The term that dominates f for large t. Undefined for zero. */
export function leadingTerm({ numerator, denominator }: RationalFunction): LaurentTerm | undefined {
  if (numerator.length === 0) return undefined;
  return {
    order: degree(denominator) - degree(numerator),
    coefficient: fraction(leadingCoefficient(numerator), leadingCoefficient(denominator)),
  };
}

function signOfQuotient(top: bigint, bottom: bigint): Sign {
  return signOf(bottom < 0n ? -top : top);
}

/** Forms the numerator of a - b from the top, and stops at its first nonzero coefficient. */
function compare(a: RationalFunction, b: RationalFunction): Sign {
  const top = Math.max(
    degree(a.numerator) + degree(b.denominator),
    degree(b.numerator) + degree(a.denominator),
  );
  for (let k = top; k >= 0; k--) {
    const difference =
      productCoefficient(a.numerator, b.denominator, k) - productCoefficient(b.numerator, a.denominator, k);
    if (difference !== 0n) {
      return signOfQuotient(
        difference,
        leadingCoefficient(a.denominator) * leadingCoefficient(b.denominator),
      );
    }
  }
  return 0;
}

/** The coefficient of t^k in p q. */
function productCoefficient(p: Polynomial, q: Polynomial, k: number): bigint {
  let sum = 0n;
  for (let i = Math.max(0, k - degree(q)); i <= Math.min(k, degree(p)); i++) sum += p[i] * q[k - i];
  return sum;
}

function reduced(numerator: Polynomial, denominator: Polynomial): RationalFunction {
  return lowestTerms(rationalFunction(numerator, denominator));
}

function combine(a: RationalFunction, b: RationalFunction, operation: typeof add): RationalFunction {
  return reduced(
    operation(mul(a.numerator, b.denominator), mul(b.numerator, a.denominator)),
    mul(a.denominator, b.denominator),
  );
}

export const rationalFunctions: OrderedField<RationalFunction> = {
  zero: rationalFunction([]),
  one: rationalFunction([1n]),
  add: (a, b) => combine(a, b, add),
  sub: (a, b) => combine(a, b, sub),
  mul: (a, b) => reduced(mul(a.numerator, b.numerator), mul(a.denominator, b.denominator)),
  div: (a, b) => reduced(mul(a.numerator, b.denominator), mul(a.denominator, b.numerator)),
  neg: (a) => rationalFunction(neg(a.numerator), a.denominator),
  isZero: (a) => a.numerator.length === 0,
  sign: (a) => signOfQuotient(leadingCoefficient(a.numerator), leadingCoefficient(a.denominator)),
  compare,
};
