/**
 * Lowest terms for many quotients whose denominators are multiples of one long polynomial, as the numbers of a basis
 * are. Its content and the factors that cancel are found once, and equal denominators come out as the same list.
 */
import { gcd } from "./integers.js";
import { moduli } from "./modulus.js";
import { polynomialGcd } from "./polynomial-gcd.js";
import {
  content,
  degree,
  divideExactly,
  exactQuotient,
  leadingCoefficient,
  scale,
  type Polynomial,
} from "./polynomial.js";
import { rationalFunction, rationalFunctions, type RationalFunction } from "./rational-function.js";

/** A factor of the shared denominator, and what is left without it, times each integer that has been needed. */
interface Cancellation {
  readonly factor: Polynomial;
  readonly rest: Polynomial;
  readonly multiples: Map<bigint, Polynomial>;
}

export class Reducer {
  /** The primitive part of the last denominator. */
  private shared: Polynomial = [];
  private known: Cancellation[] = [];

  /** For a denominator that is positive for large t. */
  lowestTerms({ numerator, denominator }: RationalFunction): RationalFunction {
    if (numerator.length === 0) return rationalFunctions.zero;
    const size = this.contentOf(denominator);
    const [quotient, { rest, multiples }] = this.cancel(numerator);
    const common = quotient.reduceRight((divisor, c) => (divisor === 1n ? divisor : gcd(c, divisor)), size);
    const left = size / common;
    if (!multiples.has(left)) multiples.set(left, scale(rest, left));
    return rationalFunction(common === 1n ? quotient : quotient.map((c) => c / common), multiples.get(left));
  }

  private contentOf(denominator: Polynomial): bigint {
    const { shared } = this;
    if (shared.length === denominator.length) {
      const multiple = leadingCoefficient(denominator) / leadingCoefficient(shared);
      if (shared.every((c, k) => c * multiple === denominator[k])) return multiple;
    }
    const size = content(denominator.toReversed());
    this.shared = denominator.map((c) => c / size);
    this.known = [{ factor: [1n], rest: this.shared, multiples: new Map() }];
    return size;
  }

  /** A common factor whose degree reaches the bound is the greatest. */
  private cancel(numerator: Polynomial): [Polynomial, Cancellation] {
    const { shared, known } = this;
    const bound = gcdDegreeBound(numerator, shared);
    if (bound === 0) return [numerator, known[0]];
    for (const cancellation of known.filter(({ factor }) => degree(factor) === bound)) {
      const quotient = exactQuotient(numerator, cancellation.factor);
      if (quotient) return [quotient, cancellation];
    }
    const factor = polynomialGcd(numerator, shared);
    known.push({ factor, rest: divideExactly(shared, factor), multiples: new Map() });
    return [divideExactly(numerator, factor), known[known.length - 1]];
  }
}

/**
 * At least the degree of the gcd, and nearly always just that: Euclid's algorithm modulo a prime that keeps b's degree.
 */
function gcdDegreeBound(a: Polynomial, b: Polynomial): number {
  const primes = moduli(a.length + b.length);
  let modulus = primes.next().value;
  while (modulus.of(leadingCoefficient(b)) === 0) modulus = primes.next().value;
  let [u, v] = [a, b].map((p): Float64Array => new Float64Array(p.map((c) => modulus.of(c))));
  let [uTop, vTop] = [degree(a), degree(b)];
  while (vTop >= 0) {
    const inverse = modulus.inverse(v[vTop]);
    for (; uTop >= vTop; uTop--) {
      const factor = modulus.reduce(modulus.reduce(u[uTop]) * inverse);
      for (let k = 0, offset = uTop - vTop; k < vTop; k++) u[offset + k] -= factor * v[k];
    }
    for (let k = 0; k <= uTop; k++) u[k] = modulus.reduce(u[k]);
    while (uTop >= 0 && u[uTop] === 0) uTop--;
    [u, v, uTop, vTop] = [v, u, vTop, uTop];
  }
  return uTop;
}
