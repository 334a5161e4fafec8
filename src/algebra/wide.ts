/**
 * Ball arithmetic with a wide exponent, for numbers beyond the range of doubles. Exponents are multiples of 256, so
 * that numbers of like size mostly share one, and are added as they are.
 */
import { ROUND_UP } from "./rounding.js";

/** A number within error * 2^exponent of value * 2^exponent. */
export interface WideBall {
  readonly value: number;
  readonly error: number;
  readonly exponent: number;
}

const STEP = 256;
const [LARGE, SMALL] = [2 ** (STEP / 2), 2 ** (-STEP / 2)];
/** The exponent of an exact zero, below that of any other number. */
export const ZERO_EXPONENT = -(2 ** 30);
/** More than all that underflow can take from an operation on numbers between SMALL and LARGE. */
export const UNDERFLOW = 2 ** -600;
const POWERS = [1, 2 ** -STEP, 2 ** (-2 * STEP), 2 ** (-3 * STEP)];

/** 2^-distance for a difference of two exponents, or 0 if the smaller number is then below UNDERFLOW. */
export function shiftDown(distance: number): number {
  return distance < STEP * POWERS.length ? POWERS[distance / STEP] : 0;
}

/** The ball with its size, the value and the error together, brought between SMALL and LARGE. */
export function wide(value: number, error = 0, exponent = 0): WideBall {
  const size = Math.abs(value) + error;
  if (size >= SMALL && size <= LARGE) return { value, error, exponent };
  if (size === 0) return { value: 0, error: 0, exponent: ZERO_EXPONENT };
  if (!Number.isFinite(Math.abs(value) / 2 + error / 2)) return { value: 0, error: Infinity, exponent: 0 };
  if (size < SMALL) return wide(value * 2 ** STEP, error * 2 ** STEP, exponent - STEP);
  // An error or a value that is far smaller than the other may underflow.
  return wide(value * 2 ** -STEP, error * 2 ** -STEP + (error && 1e-300), exponent + STEP);
}

export const wideBalls = {
  zero: wide(0),

  add(this: void, a: WideBall, b: WideBall): WideBall {
    if (a.exponent < b.exponent) return wideBalls.add(b, a);
    if (b.exponent === ZERO_EXPONENT) return a;
    if (b.error === Infinity) return b;
    const scale = shiftDown(a.exponent - b.exponent);
    const value = a.value + scale * b.value;
    const lost = Number.EPSILON * Math.abs(value) + (scale < 1 ? UNDERFLOW : 0);
    return wide(value, ROUND_UP * (a.error + scale * b.error + lost), a.exponent);
  },

  neg: ({ value, error, exponent }: WideBall): WideBall => ({ value: -value, error, exponent }),

  sub: (a: WideBall, b: WideBall): WideBall => wideBalls.add(a, wideBalls.neg(b)),

  mul(this: void, a: WideBall, b: WideBall): WideBall {
    if (a.exponent === ZERO_EXPONENT || b.exponent === ZERO_EXPONENT) return wideBalls.zero;
    const value = a.value * b.value;
    const spread = (Math.abs(a.value) + a.error) * b.error + a.error * Math.abs(b.value);
    return wide(value, ROUND_UP * (spread + Number.EPSILON * Math.abs(value)), a.exponent + b.exponent);
  },

  /** The error is infinite if b may be zero. */
  div(this: void, a: WideBall, b: WideBall): WideBall {
    const least = Math.abs(b.value) - b.error;
    if (!(least > 0)) return wide(NaN);
    const value = a.value / b.value;
    const error = (a.error + Math.abs(value) * b.error) / least + Number.EPSILON * Math.abs(value);
    return wide(value, ROUND_UP * error, a.exponent - b.exponent);
  },
};

/** The centre of a ball, as an exact number. */
export function centre({ value, exponent }: WideBall): WideBall {
  return wide(value, 0, exponent);
}

/** An exact number that no magnitude in the ball exceeds. */
export function upperBound({ value, error, exponent }: WideBall): WideBall {
  return wide(ROUND_UP * (Math.abs(value) + error), 0, exponent);
}

/** The ball with an error of up to `bound` more. */
export function widened(ball: WideBall, bound: WideBall): WideBall {
  return wideBalls.add(ball, wide(0, ROUND_UP * (Math.abs(bound.value) + bound.error), bound.exponent));
}

/** The logarithm to base 2 of the magnitude of the centre. */
export function log2Of({ value, exponent }: WideBall): number {
  return Math.log2(Math.abs(value)) + exponent;
}

/** The centre in decimal, such as "-1.234568e+1876". */
export function formatWide(x: WideBall, significant = 7): string {
  if (x.value === 0) return "0";
  const log10 = Math.log10(Math.abs(x.value)) + x.exponent * Math.log10(2);
  const [digits, carried] = (10 ** (log10 - Math.floor(log10))).toExponential(significant - 1).split("e");
  const power = Math.floor(log10) + Number(carried);
  return `${x.value < 0 ? "-" : ""}${Number(digits)}e${power < 0 ? "" : "+"}${power}`;
}
