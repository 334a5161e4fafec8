/**
 * Between decimals and doubles without a string on the way. Both directions work with twice the digits of a double, and
 * decline the rare number that is too near a tie for that to decide.
 */
import { integerSum, powerOfTen, TENS, type Decimal } from "./decimal.js";
import { tailFrom } from "./decimal-tail.js";
import { SAFE_DIGITS } from "./numeric.js";
import { productError, sumError } from "./rounding.js";

const [ZERO, PLUS, MINUS, LOWER_E, UPPER_E] = Array.from("0+-eE", (text) => text.charCodeAt(0));
const LAST_EXACT_POWER = 22;
/** What each of TENS lacks. */
const TEN_ERRORS = TENS.map((power, exponent) => Number(powerOfTen(exponent) - BigInt(power)));

/** The decimal that was last scanned, as a `NumberColumn` holds it. */
export class ScannedNumber {
  /** The nearest double. */
  value = NaN;
  /** 0 if the double is enough. */
  tail = 0;

  /**
   * Whether the bytes are a decimal such as -12.5e-3, with `mark` for its point, at most 19 digits, and at most two in its
   * exponent. False does not mean that they are no number.
   */
  scan(bytes: Uint8Array, from: number, to: number, mark: number): boolean {
    const isNegative = bytes[from] === MINUS;
    const first = isNegative ? from + 1 : from;
    // The digits are those of `head`, which stays exact, and then `extra` more in `rest`.
    let head = 0;
    let rest = 0;
    let extra = 0;
    let point = -1;
    let at = first;
    for (; at < to; at++) {
      const digit = bytes[at] - ZERO;
      if (digit < 0 || digit > 9) {
        if (bytes[at] !== mark || point >= 0) break;
        point = at;
      } else if (head < 1e14) head = 10 * head + digit;
      else if (++extra > 4) return false;
      else rest = 10 * rest + digit;
    }
    if (at === first || point === first || point === at - 1) return false;
    let places = point < 0 ? 0 : at - point - 1;
    if (at < to) {
      const exponent = exponentAt(bytes, at, to);
      if (exponent === undefined) return false;
      places -= exponent;
    }
    if (places < 0 || places >= TENS.length || to - from >= 100) return false;
    const isShort = extra === 0 && places <= LAST_EXACT_POWER;
    const size = isShort ? head / TENS[places] : nearestDouble(head, extra, rest, places);
    this.value = isNegative ? 0 - size : size;
    this.tail =
      to - from <= SAFE_DIGITS ? 0 : tailFrom(SAFE_DIGITS + extra, places, lastFour(head, extra, rest));
    return !Number.isNaN(size);
  }
}

function exponentAt(bytes: Uint8Array, at: number, to: number): number | undefined {
  if (bytes[at] !== LOWER_E && bytes[at] !== UPPER_E) return undefined;
  const sign = bytes[++at];
  if (sign === MINUS || sign === PLUS) at++;
  if (at >= to || to - at > 2) return undefined;
  let exponent = 0;
  for (; at < to; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return undefined;
    exponent = 10 * exponent + digit;
  }
  return sign === MINUS ? 0 - exponent : exponent;
}

function lastFour(head: number, extra: number, rest: number): number {
  const modulus = TENS[4 - extra];
  return ((head - Math.floor(head / modulus) * modulus) * TENS[extra] + rest) | 0;
}

/** Of (head 10^extra + rest) / 10^places, or NaN near a tie. The quotient and its correction miss by less than 2^-100 of it. */
function nearestDouble(head: number, extra: number, rest: number, places: number): number {
  const shifted = head * TENS[extra];
  const top = shifted + rest;
  const topError = productError(head, TENS[extra]) + sumError(shifted, rest);
  const bottom = TENS[places];
  const quotient = top / bottom;
  const remainder = top - quotient * bottom - productError(quotient, bottom);
  const correction = (remainder + topError - quotient * TEN_ERRORS[places]) / bottom;
  const doubt = quotient * 2 ** -90;
  const nearest = quotient + (correction + doubt);
  return nearest === quotient + (correction - doubt) ? nearest : NaN;
}

/** `shortestDecimal` for most doubles from 1e-6 to 1e15. Where several decimals are as short, that is the nearest. */
export function quickShortestDecimal(x: number): Decimal | undefined {
  const size = Math.abs(x);
  if (!(size >= 1e-6 && size < 1e15)) return undefined;
  let places = 0;
  while (size * TENS[places + 1] < 1e15) places++;
  const scale = TENS[places];
  let head = Math.round(size * scale);
  if (head / scale === size) {
    for (; places > 0 && Number.isInteger(head / 10); places--) head /= 10;
    return signed(x, integerSum(head, 0), places);
  }
  // Fifteen digits are too few, so x is no power of two, and its neighbours are equally far.
  const beyond = size * scale - head + productError(size, scale);
  for (let extra = 1; extra <= 2; extra++) {
    const rest = Math.round(beyond * TENS[extra]);
    const miss = rest - beyond * TENS[extra];
    if (Math.abs(miss) > 0.5 - 1e-9) return undefined;
    const step = miss / TENS[places + extra];
    if (size + step * (1 - 1e-9) !== size) continue;
    if (size + step * (1 + 1e-9) !== size) return undefined;
    const digits = integerSum(head * TENS[extra], productError(head, TENS[extra]) + rest);
    return signed(x, digits, places + extra);
  }
  return undefined;
}

function signed(x: number, digits: bigint, places: number): Decimal {
  return { digits: x < 0 ? -digits : digits, places };
}
