/**
 * Real algebraic numbers from 0 up. Each is a fraction, or the only root of an integer polynomial in an open
 * interval, where that root is simple and neither end is a root. Every answer is exact. The number never
 * changes, but its interval shrinks and its polynomial loses factors as questions are asked of it.
 *
 * Intervals shrink by Abbott's quadratic refinement: cut into 2^k parts and try the one where the secant meets
 * zero; k doubles after a hit and halves after a miss. A polynomial vanishes at the number if and only if its
 * gcd with the defining one changes sign over the interval, which is tried when a narrow interval leaves doubt.
 */
import { rootCounter } from "./descartes.js";
import { dyadic, exponentOf, splitPoint, unitsIn } from "./dyadic.js";
import { signOf, type Sign } from "./field.js";
import { fraction, fractions, overCommonDenominator, toDouble, type Fraction } from "./fraction.js";
import { abs, bitLength } from "./integers.js";
import { polynomialGcd } from "./polynomial-gcd.js";
import {
  degree,
  derivative,
  divideExactly,
  exactQuotient,
  leadingCoefficient,
  primitivePart,
  scaledValue,
  signAt,
  withoutRootAtZero,
  type Polynomial,
} from "./polynomial.js";
import { squareFreeFactors } from "./square-free.js";

/** Numbers that agree to this many bits are tested for equality. */
const SUSPICIOUS_BITS = 32;
/** A number whose rounding is still open at this many bits may lie midway between two doubles. */
const MIDWAY_BITS = 128;
const SMALL_PRIMES = [11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97];

export class AlgebraicNumber {
  /** The k of the next refinement. */
  private stride = 2;

  private constructor(
    private defining: Polynomial,
    private lower: Fraction,
    private upper: Fraction,
  ) {}

  static of(x: Fraction): AlgebraicNumber {
    return new AlgebraicNumber([-x.n, x.d], x, x);
  }

  /** The one root of p between 0 < low < high. It must be simple, and neither end may be a root. */
  static rootOf(p: Polynomial, low: Fraction, high: Fraction): AlgebraicNumber {
    return new AlgebraicNumber(p, low, high);
  }

  /** A polynomial with this number as a simple root. */
  get polynomial(): Polynomial {
    return this.defining;
  }

  /** Bounds that differ by at most 2^-bits of the number. */
  bounds(bits: number): readonly [low: Fraction, high: Fraction] {
    while (this.precision < bits) this.refine(bits - this.precision + 1);
    return [this.lower, this.upper];
  }

  /** Bounds of about this many bits. They are strict, except that 0 has the bounds 0 and 2^-bits. */
  shortBounds(bits: number): readonly [low: Fraction, high: Fraction] {
    const [low, high] = this.bounds(bits);
    if (low.n === 0n) return [low, dyadic(1n, -bits)];
    const exponent = exponentOf(low) - bits;
    return [dyadic(unitsIn(low, exponent) - 1n, exponent), dyadic(unitsIn(high, exponent) + 1n, exponent)];
  }

  compare(other: AlgebraicNumber): Sign {
    for (let distinct = false; ;) {
      if (this.isPoint && other.isPoint) return fractions.compare(this.lower, other.lower);
      if (fractions.compare(this.upper, other.lower) <= 0) return -1;
      if (fractions.compare(other.upper, this.lower) <= 0) return 1;
      const wider = this.precision < other.precision ? this : other;
      if (!distinct && wider.precision >= SUSPICIOUS_BITS) {
        if (this.coincidesWith(other)) return 0;
        distinct = true;
      }
      wider.refine();
    }
  }

  /** The sign of p at this number. */
  signOf(p: Polynomial): Sign {
    if (this.isPoint || p.length === 0) return signAt(p, this.lower);
    const count = rootCounter(p);
    for (let bits = SUSPICIOUS_BITS; ; bits *= 2) {
      const [low, high] = this.bounds(bits);
      if (this.isPoint) return signAt(p, low);
      if (count(low, high) === 0) return signAt(p, splitPoint(low, high));
      if (bits === SUSPICIOUS_BITS && this.isRootOf(p)) return 0;
    }
  }

  /** The sign of p just to the right of this number: that of its first derivative that is not zero here. */
  signAfter(p: Polynomial): Sign {
    if (this.upper.n === 0n) return signOf(withoutRootAtZero(p).at(0) ?? 0n);
    for (let q = p; q.length > 0; q = derivative(q)) {
      const sign = this.signOf(q);
      if (sign !== 0) return sign;
    }
    return 0;
  }

  /** Makes the polynomial primitive and square-free, and coprime to `other`, which must not vanish here. */
  simplify(other: Polynomial): void {
    if (this.isPoint) return;
    const rest = divideExactly(this.defining, polynomialGcd(this.defining, other));
    const [{ factor }] = squareFreeFactors(rest);
    this.defining = divideExactly(factor, polynomialGcd(factor, other));
  }

  /** The number as a fraction, if it is one. Its denominator must then divide the leading coefficient. */
  toFraction(): Fraction | undefined {
    if (this.isPoint) return this.lower;
    const p = (this.defining = primitivePart(this.defining));
    if (SMALL_PRIMES.some((prime) => hasNoRootModulo(p, prime))) return undefined;
    const lead = abs(leadingCoefficient(p));
    const [low, high] = this.bounds(bitLength(lead) + Math.max(0, exponentOf(this.upper)) + 2);
    if (this.isPoint) return low;
    const x = fraction((high.n * lead) / high.d, lead);
    if (fractions.compare(x, low) <= 0 || !exactQuotient(p, [-x.n, x.d])) return undefined;
    this.setExact(x);
    return x;
  }

  /** The double nearest to f(this number), where f(x) = (a x + b) / (c x + d) has no pole from 0 up. */
  toDouble(f: (x: Fraction) => Fraction): number {
    for (let bits = MIDWAY_BITS / 2; ; bits *= 2) {
      const [low, high] = this.bounds(bits).map((x) => toDouble(f(x)));
      if (low === high) return low;
      if (bits === MIDWAY_BITS) this.toFraction();
    }
  }

  private get isPoint(): boolean {
    return this.lower === this.upper;
  }

  /** The width of the interval is at most 2^-precision of its lower end. */
  private get precision(): number {
    if (this.isPoint) return Infinity;
    return exponentOf(this.lower) - exponentOf(fractions.sub(this.upper, this.lower)) - 2;
  }

  private setExact(x: Fraction): void {
    this.defining = [-x.n, x.d];
    this.lower = this.upper = x;
  }

  private isRootOf(p: Polynomial): boolean {
    const common = polynomialGcd(this.defining, p);
    if (signAt(common, this.lower) === signAt(common, this.upper)) return false;
    this.defining = common;
    return true;
  }

  /** For two overlapping intervals, or a point inside an interval. */
  private coincidesWith(other: AlgebraicNumber): boolean {
    if (this.isPoint) return other.coincidesWith(this);
    if (other.isPoint) {
      if (signAt(this.defining, other.lower) !== 0) return false;
      this.setExact(other.lower);
      return true;
    }
    if (!this.isRootOf(other.defining)) return false;
    const [, low, high] = [this.lower, this.upper, other.lower, other.upper].sort((a, b) => a.compare(b));
    if (signAt(this.defining, low) === signAt(this.defining, high)) return false;
    other.defining = this.defining;
    return true;
  }

  /** One step, which aims to gain no more than `wanted` bits. */
  private refine(wanted = Infinity): void {
    const p = this.defining;
    if (degree(p) === 1) return this.setExact(fraction(-p[0], p[1]));
    const { numerators, denominator } = overCommonDenominator([this.lower, this.upper]);
    const [atLow, atHigh] = numerators.map((top) => scaledValue(p, top, denominator));
    const sign = signOf(atLow);
    if (this.precision < 0) return void this.cut(splitPoint(this.lower, this.upper), sign);
    const stride = Math.min(this.stride, wanted);
    const bits = BigInt(stride);
    const gridPoint = (k: bigint) =>
      fraction((numerators[0] << bits) + k * (numerators[1] - numerators[0]), denominator << bits);
    const nearest = ((atLow << (bits + 1n)) / (atLow - atHigh) + 1n) >> 1n;
    const side = this.cut(gridPoint(nearest), sign);
    const hit = side === 0 || this.cut(gridPoint(nearest + BigInt(side)), sign) !== side;
    this.stride = hit ? Math.max(this.stride, 2 * stride) : Math.ceil(stride / 2);
  }

  /** Keeps the part of the interval on the number's side of x, and returns that side. */
  private cut(x: Fraction, signAtLow: Sign): Sign {
    const sign = signAt(this.defining, x);
    if (sign === 0) this.setExact(x);
    else if (sign === signAtLow) this.lower = x;
    else this.upper = x;
    return signOf(sign * signAtLow);
  }
}

/** True only if p has no rational root, since that would be a root modulo the prime too. */
function hasNoRootModulo(p: Polynomial, prime: number): boolean {
  const image = p.map((c) => Number(c % BigInt(prime)));
  if (image.at(-1) === 0) return false;
  for (let x = 0; x < prime; x++) {
    if (image.reduceRight((sum, c) => (sum * x + c) % prime, 0) === 0) return false;
  }
  return true;
}
