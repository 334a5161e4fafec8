/** Every number of an answer, and every price, is a linear combination of the entries of one solution of a basis. */
import { abs, lcm } from "../algebra/integers.js";
import { polynomialGcd } from "../algebra/polynomial-gcd.js";
import {
  divideExactly,
  leadingCoefficient,
  mul,
  neg,
  polynomial,
  scale,
  type Polynomial,
} from "../algebra/polynomial.js";
import {
  rationalFunction,
  rationalFunctions as functions,
  type RationalFunction,
} from "../algebra/rational-function.js";

/** The factor times the sum of the constant and of each value times the entry in its row. */
export interface Combination {
  readonly entries: readonly { readonly row: number; readonly value: RationalFunction }[];
  readonly constant?: RationalFunction;
  /** Its denominator must be positive for large t. */
  readonly factor?: RationalFunction;
}

/** A vector of functions of t, known by its combinations. */
export type SolvedVector<T> = (combination: Combination) => T;

export interface PolynomialVector {
  readonly numerators: readonly Polynomial[];
  /** Positive for large t. */
  readonly denominator: Polynomial;
}

export function overOneDenominator(values: readonly RationalFunction[]): PolynomialVector {
  const distinct = new Set(values.filter((f) => !functions.isZero(f)).map((f) => f.denominator));
  const denominator = [...distinct].reduce(commonMultiple, [1n]);
  const cofactors = new Map(Array.from(distinct, (p) => [p, divideExactly(denominator, p)]));
  return {
    numerators: values.map((f) => times(cofactors.get(f.denominator) ?? [], f.numerator)),
    denominator,
  };
}

function commonMultiple(a: Polynomial, b: Polynomial): Polynomial {
  if (a.length === 1 && b.length === 1) return [lcm(a[0], abs(b[0]))];
  const multiple = mul(a, divideExactly(b, polynomialGcd(a, b)));
  return leadingCoefficient(multiple) < 0n ? neg(multiple) : multiple;
}

/** A product whose first factor is mostly a constant, and often 1. */
function times(short: Polynomial, p: Polynomial): Polynomial {
  return short.length === 1 ? scale(p, short[0]) : mul(short, p);
}

/** For a vector X / `under`, the combination as (constant + the sum of each weight times X[row]) / denominator. */
export function withoutFractions(
  { entries, constant = functions.zero, factor = functions.one }: Combination,
  under: Polynomial,
): { constant: Polynomial; weights: { row: number; weight: Polynomial }[]; denominator: Polynomial } {
  const common = overOneDenominator([constant, ...entries.map(({ value }) => value)]);
  const [first, ...rest] = common.numerators.map((p) => times(factor.numerator, p));
  return {
    constant: times(first, under),
    weights: entries
      .map(({ row }, k) => ({ row, weight: rest[k] }))
      .filter(({ weight }) => weight.length > 0),
    denominator: times(mul(factor.denominator, common.denominator), under),
  };
}

/** The combinations are not in lowest terms. Their denominators are positive for large t. */
export function inClosedForm(vector: PolynomialVector): SolvedVector<RationalFunction> {
  return (combination) => {
    const entries = combination.entries.filter(({ row }) => vector.numerators[row].length > 0);
    const { constant, weights, denominator } = withoutFractions(
      { ...combination, entries },
      vector.denominator,
    );
    const sum = [...constant];
    for (const { row, weight } of weights) {
      const entry = vector.numerators[row];
      while (sum.length < weight.length + entry.length) sum.push(0n);
      weight.forEach((c, shift) => {
        if (c !== 0n) for (let k = 0; k < entry.length; k++) sum[k + shift] += c * entry[k];
      });
    }
    const numerator = polynomial(sum);
    return numerator.length === 0 ? functions.zero : rationalFunction(numerator, denominator);
  };
}
