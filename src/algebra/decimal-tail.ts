/**
 * The digits of a decimal that its nearest double does not keep.
 *
 * Let a decimal be N / 10^places, where N has at most 19 digits. Its double times 10^places, after three
 * roundings, differs from N by at most 3,400. So the places and the last four digits of N give
 * it back exactly. Files printed with 17 or 19 digits are common, and their text would take more memory than the model.
 */
import { integerSum, TENS, type Decimal } from "./decimal.js";

const MAX_DIGITS = 19;
const MAX_PLACES = TENS.length - 1;
const MODULUS = 10_000;
/** Tails are the integers from 1 to this. */
export const LAST_TAIL = (MAX_PLACES + 1) * MODULUS;

const [ZERO, POINT] = ["0".charCodeAt(0), ".".charCodeAt(0)];

/** The tail of a well-formed decimal, or 0 if it has too many digits or is far from 1. */
export function tailOf(text: string): number {
  let digits = 0;
  let last = 0;
  let point = -1;
  let end = text[0] === "-" || text[0] === "+" ? 1 : 0;
  for (; end < text.length; end++) {
    const digit = text.charCodeAt(end) - ZERO;
    if (digit > 9) break;
    if (digit === POINT - ZERO) point = end;
    else if (digits > 0 || digit > 0) {
      digits++;
      last = (10 * last + digit) % MODULUS;
    }
  }
  const places = (point < 0 ? 0 : end - point - 1) - (end < text.length ? Number(text.slice(end + 1)) : 0);
  return tailFrom(digits, places, last);
}

/** The same for a decimal with so many digits and places, whose last four digits are `last`. */
export function tailFrom(digits: number, places: number, last: number): number {
  return digits <= MAX_DIGITS && places >= 0 && places <= MAX_PLACES ? 1 + places * MODULUS + last : 0;
}

/** The decimal that has this nearest double and this tail. */
export function withTail(value: number, tail: number): Decimal {
  const places = Math.floor((tail - 1) / MODULUS);
  const guess = Math.round(Math.abs(value) * TENS[places]);
  // The last four digits of the guess, up to a multiple of MODULUS. 2^32 ends in 7,296.
  const high = Math.floor(guess / 2 ** 32);
  const gap = tail - 1 - (high * 7296 + (guess - high * 2 ** 32));
  const digits = integerSum(guess, gap - Math.round(gap / MODULUS) * MODULUS);
  return { digits: value < 0 ? -digits : digits, places };
}
