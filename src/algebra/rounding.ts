/** Rounding errors of doubles: bounds on them, and their exact values by Knuth's two-sum and Dekker's two-product. */
import { binaryValue } from "./dyadic.js";
import { numerator } from "./fraction.js";
import { quotientToDouble } from "./integers.js";

/** A double, and a bound on its distance from the true number. */
export interface Ball {
  readonly value: number;
  readonly error: number;
}

/** Covers the rounding of the few operations that combine error bounds. */
export const ROUND_UP = 1 + 1e-12;

const SPLITTER = 2 ** 27 + 1;

/** A fraction as the sum of two doubles. */
export function twoParts(top: bigint, bottom: bigint): [number, number] {
  const [a, b] = [Number(top), Number(bottom)];
  if (Number.isSafeInteger(a) && Number.isSafeInteger(b)) {
    const leading = a / b;
    return [leading, (a - leading * b - productError(leading, b)) / b];
  }
  const leading = quotientToDouble(top, bottom);
  if (!Number.isFinite(leading)) return [leading, 0];
  const exact = binaryValue(leading);
  return [leading, quotientToDouble(top * exact.d - numerator(exact) * bottom, bottom * exact.d)];
}

export function sumError(a: number, b: number): number {
  const sum = a + b;
  const part = sum - a;
  return a - (sum - part) + (b - part);
}

export function productError(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}
