/**
 * Exact fractions: the values of fraction.js, with the conversions that must stay exact at any size.
 * Nearly all the time of exact arithmetic goes into gcds, so `fractions` cancels factors before it multiplies,
 * while the numbers are short, and finds them by Lehmer's method.
 */
import Fraction from "fraction.js";
import { powerOfTen, shortestDecimal, type Decimal } from "./decimal.js";
import { signOf, type OrderedField } from "./field.js";
import { abs, gcd, lcm, quotientToDouble } from "./integers.js";

export type { Fraction };

export function fraction(numerator: bigint, denominator = 1n): Fraction {
  if (denominator === 0n) throw new RangeError("division by zero");
  const common = denominator < 0n ? -gcd(numerator, denominator) : gcd(numerator, denominator);
  return fromCoprime(numerator / common, denominator / common);
}

/** A fraction from parts already in lowest terms, the second positive. */
function fromCoprime(top: bigint, bottom: bigint): Fraction {
  const x = Object.create(Fraction.prototype) as Fraction;
  x.s = top < 0n ? -1n : 1n;
  x.n = abs(top);
  x.d = bottom;
  return x;
}

/** The numerator with its sign. The denominator `x.d` is positive. */
export function numerator(x: Fraction): bigint {
  return x.s * x.n;
}

/** a + top / bottom, the latter in lowest terms. Only a factor of both denominators can cancel. */
function sum(a: Fraction, top: bigint, bottom: bigint): Fraction {
  const shared = gcd(a.d, bottom);
  const rest = a.d / shared;
  const total = numerator(a) * (bottom / shared) + top * rest;
  const common = gcd(total, shared);
  return fromCoprime(total / common, rest * (bottom / common));
}

/** a times top / bottom, the latter in lowest terms. */
function product(a: Fraction, top: bigint, bottom: bigint): Fraction {
  const left = gcd(a.n, bottom);
  const right = gcd(top, a.d);
  return fromCoprime((numerator(a) / left) * (top / right), (a.d / right) * (bottom / left));
}

export const fractions: OrderedField<Fraction> = {
  zero: fraction(0n),
  one: fraction(1n),
  add: (a, b) => (a.n === 0n ? b : b.n === 0n ? a : sum(a, numerator(b), b.d)),
  sub: (a, b) => (b.n === 0n ? a : sum(a, -numerator(b), b.d)),
  mul: (a, b) => (a.n === 0n ? a : b.n === 0n ? b : product(a, numerator(b), b.d)),
  div: (a, b) => {
    if (b.n === 0n) throw new RangeError("division by zero");
    return product(a, b.s * b.d, b.n);
  },
  neg: (a) => fromCoprime(-numerator(a), a.d),
  isZero: (a) => a.n === 0n,
  sign: (a) => signOf(numerator(a)),
  compare: (a, b) => signOf(a.compare(b)),
};

export function dot(a: readonly Fraction[], b: readonly Fraction[]): Fraction {
  return a.reduce((total, entry, k) => fractions.add(total, fractions.mul(entry, b[k])), fractions.zero);
}

export function toDouble(x: Fraction): number {
  return quotientToDouble(numerator(x), x.d);
}

/** "3", "-72900/109". */
export function formatFraction(x: Fraction): string {
  return x.d === 1n ? `${numerator(x)}` : `${numerator(x)}/${x.d}`;
}

/** The same values as integers over their least common denominator. */
export function overCommonDenominator(values: readonly Fraction[]): {
  numerators: bigint[];
  denominator: bigint;
} {
  const denominator = values.reduce((common, x) => lcm(common, x.d), 1n);
  return { numerators: values.map((x) => numerator(x) * (denominator / x.d)), denominator };
}

/** The limits on a written number. They keep its exact value small enough to compute with. */
export const MAX_NUMBER_LENGTH = 2000;
export const MAX_EXPONENT = 2000;

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

function parseDecimal(text: string): Fraction | undefined {
  const match = DECIMAL.exec(text);
  if (match === null) return undefined;
  const [, sign, whole, decimals = "", exponent = "0"] = match;
  if (Math.abs(Number(exponent)) > MAX_EXPONENT) return undefined;
  const digits = BigInt(sign + whole + decimals);
  const power = Number(exponent) - decimals.length;
  return power >= 0 ? fraction(digits * 10n ** BigInt(power)) : fraction(digits, 10n ** BigInt(-power));
}

/** The exact value of "0.1", "-2.5e-3" or "1/3". Undefined for anything else, or past the limits. */
export function parseFraction(text: string): Fraction | undefined {
  if (text.length > MAX_NUMBER_LENGTH) return undefined;
  const [top, bottom, ...rest] = text.split("/").map((part) => part.trim());
  const value = parseDecimal(top);
  if (bottom === undefined || value === undefined) return value;
  const divisor = parseDecimal(bottom);
  return divisor === undefined || divisor.n === 0n || rest.length > 0 ? undefined : value.div(divisor);
}

/** Only twos and fives can cancel, and the last nine digits show up to nine of each. */
export function fromDecimal({ digits, places }: Decimal): Fraction {
  if (places === 0) return fromCoprime(digits, 1n);
  let last = Number(digits % 1_000_000_000n) | 0;
  let [twos, fives, common] = [0, 0, 1];
  for (; twos < places && twos < 9 && last % 2 === 0; twos++, common *= 2) last /= 2;
  for (; fives < places && fives < 9 && last % 5 === 0; fives++, common *= 5) last /= 5;
  if (common === 1) return fromCoprime(digits, powerOfTen(places));
  if (twos === 9 || fives === 9) return fraction(digits, powerOfTen(places));
  return fromCoprime(digits / BigInt(common), powerOfTen(places) / BigInt(common));
}

/** The shortest decimal that reads back as the finite double x: 0.1 is 1/10. */
export function fromDouble(x: number): Fraction {
  return fromDecimal(shortestDecimal(x));
}
