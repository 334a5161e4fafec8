/**
 * Polynomials with integer coefficients. Every operation is exact and leaves its arguments as they are.
 *
 * Long products use Kronecker substitution: the value at 2^w, for w wide enough, holds the coefficients side
 * by side, so one product of integers gives them all.
 */
import { signOf, type Sign } from "./field.js";
import { numerator, type Fraction } from "./fraction.js";
import { abs, bitLength, gcd, heightOf } from "./integers.js";

/** The coefficients, lowest degree first, without trailing zeros. Zero is the empty list. */
export type Polynomial = readonly bigint[];

/** The polynomial with these coefficients, which may end in zeros. */
export function polynomial(coefficients: readonly bigint[]): Polynomial {
  return coefficients.slice(0, coefficients.findLastIndex((c) => c !== 0n) + 1);
}

/** The degree; -1 for zero. */
export function degree(p: Polynomial): number {
  return p.length - 1;
}

/** The coefficient of highest degree; 0 for zero. */
export function leadingCoefficient(p: Polynomial): bigint {
  return p.at(-1) ?? 0n;
}

export function add(a: Polynomial, b: Polynomial): Polynomial {
  const [long, short] = a.length < b.length ? [b, a] : [a, b];
  return polynomial(long.map((c, k) => (k < short.length ? c + short[k] : c)));
}

export function neg(p: Polynomial): Polynomial {
  return p.map((c) => -c);
}

export function sub(a: Polynomial, b: Polynomial): Polynomial {
  return add(a, neg(b));
}

export function scale(p: Polynomial, factor: bigint): Polynomial {
  return factor === 0n ? [] : factor === 1n ? p : p.map((c) => c * factor);
}

/** The length of the shorter factor from which substitution is as fast as the term-by-term product. */
const KRONECKER_LENGTH = 16;

export function mul(a: Polynomial, b: Polynomial): Polynomial {
  const shorter = Math.min(a.length, b.length);
  if (shorter === 0) return [];
  const length = a.length + b.length - 1;
  if (shorter >= KRONECKER_LENGTH) {
    const width = bitLength(heightOf(a) * heightOf(b) * BigInt(shorter)) + 1;
    return unpackDigits(packDigits(a, width) * packDigits(b, width), width, length);
  }
  const product = new Array<bigint>(length).fill(0n);
  for (let i = 0; i < a.length; i++) {
    if (a[i] === 0n) continue;
    for (let j = 0; j < b.length; j++) product[i + j] += a[i] * b[j];
  }
  return product;
}

/** The value at 2^width. Halving keeps the cost near linear. */
function packDigits(p: Polynomial, width: number, from = 0, to = p.length): bigint {
  if (to - from === 1) return p[from];
  const middle = (from + to) >> 1;
  return (
    packDigits(p, width, from, middle) + (packDigits(p, width, middle, to) << BigInt(width * (middle - from)))
  );
}

/** The digits of `value` in base 2^width, each smaller than 2^(width - 1) in size, appended to `digits`. */
function unpackDigits(value: bigint, width: number, count: number, digits: bigint[] = []): bigint[] {
  if (count === 1) {
    digits.push(value);
    return digits;
  }
  const half = count >> 1;
  const low = BigInt.asIntN(width * half, value);
  const high = value >> BigInt(width * half);
  unpackDigits(low, width, half, digits);
  return unpackDigits(low < 0n ? high + 1n : high, width, count - half, digits);
}

/** The integer polynomial q with a = q b, if there is one and b is not zero. */
export function exactQuotient(a: Polynomial, b: Polynomial): Polynomial | undefined {
  if (b.length === 0) return undefined;
  const top = degree(b);
  const rest = [...a];
  const quotient = new Array<bigint>(Math.max(0, a.length - top)).fill(0n);
  for (let k = quotient.length - 1; k >= 0; k--) {
    const q = rest[k + top] / b[top];
    if (q * b[top] !== rest[k + top]) return undefined;
    if (q !== 0n) for (let j = 0; j <= top; j++) rest[k + j] -= q * b[j];
    quotient[k] = q;
  }
  return rest.every((c) => c === 0n) ? quotient : undefined;
}

/** a / b, where b is known to divide a. */
export function divideExactly(a: Polynomial, b: Polynomial): Polynomial {
  const quotient = exactQuotient(a, b);
  if (quotient === undefined) throw new RangeError("the divisor is not a factor of the polynomial");
  return quotient;
}

/** The greatest common divisor of the coefficients; 0 for zero. */
export function content(p: Polynomial): bigint {
  return p.reduce((common, c) => (common === 1n ? common : gcd(c, common)), 0n);
}

/** p divided by its content. It has the sign of p at every point. */
export function primitivePart(p: Polynomial): Polynomial {
  const common = content(p);
  return common === 1n ? p : p.map((c) => c / common);
}

/** p(t + offset). */
export function translate(p: Polynomial, offset: bigint): Polynomial {
  if (offset === 0n) return p;
  const moved = [...p];
  for (let done = 0; done < moved.length; done++) {
    for (let k = moved.length - 2; k >= done; k--) moved[k] += offset * moved[k + 1];
  }
  return moved;
}

export function derivative(p: Polynomial): Polynomial {
  return p.slice(1).map((c, k) => c * BigInt(k + 1));
}

/** t^n p(1/t), for n at least the degree. */
export function reverse(p: Polynomial, n = degree(p)): Polynomial {
  return polynomial(Array.from({ length: n + 1 }, (_, k) => p.at(n - k) ?? 0n));
}

/** p divided by the highest power of t that divides it. */
export function withoutRootAtZero(p: Polynomial): Polynomial {
  return p[0] === 0n ? p.slice(p.findIndex((c) => c !== 0n)) : p;
}

/** p(top / bottom) times bottom^degree, which is an integer. */
export function scaledValue(p: Polynomial, top: bigint, bottom: bigint): bigint {
  let sum = leadingCoefficient(p);
  let power = 1n;
  for (let k = p.length - 2; k >= 0; k--) {
    power *= bottom;
    sum = sum * top + p[k] * power;
  }
  return sum;
}

export function signAt(p: Polynomial, x: Fraction): Sign {
  return signOf(scaledValue(p, numerator(x), x.d));
}

/** The coefficients as they stand in a result. Zero is ["0"]. */
export function formatCoefficients(p: Polynomial): string[] {
  return p.length === 0 ? ["0"] : p.map(String);
}

/** "-t^3 + 2t - 5". `written` are the coefficients as text, where they are at hand. */
export function formatPolynomial(
  p: Polynomial,
  variable: string,
  written: readonly string[] = p.map(String),
): string {
  let text = "";
  for (let k = degree(p); k >= 0; k--) {
    if (p[k] === 0n) continue;
    const sign = text === "" ? (p[k] < 0n ? "-" : "") : p[k] < 0n ? " - " : " + ";
    const size = k > 0 && abs(p[k]) === 1n ? "" : written[k].slice(p[k] < 0n ? 1 : 0);
    text += sign + size + (k === 0 ? "" : k === 1 ? variable : `${variable}^${k}`);
  }
  return text || "0";
}
