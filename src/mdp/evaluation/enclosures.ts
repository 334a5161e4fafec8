/** What an arithmetic proves about a policy, in one form for all arithmetics. */
import { signOf, type Sign } from "../../algebra/field.js";
import type { Fraction } from "../../algebra/fraction.js";
import { abs, bitLength, quotientToDouble, scaleByPowerOfTwo } from "../../algebra/integers.js";
import type { Ball } from "../../algebra/rounding.js";
import { wide, wideBalls, type WideBall } from "../../algebra/wide.js";
import type { Ratio } from "./arithmetic/exact.js";
import type { Fixed } from "./arithmetic/fixed-point.js";
import type { Expansion } from "./criterion.js";

/** A number with a proven error bound. */
export interface Enclosure extends Ball {
  /** Undefined if the error bound leaves it open. */
  readonly sign: Sign | undefined;
  /** The same with a wide exponent, if the number is beyond the range of doubles or near its ends. */
  readonly wide?: WideBall;
}

export interface Enclosures {
  price(choice: number, order: number): Enclosure;
  coefficient(state: number, order: number): Enclosure;
  /** y[0] plus a constant that is the same for all states. */
  relativeValue(state: number): Enclosure;
}

export function enclosures<V, S>(expansion: Expansion<V, S>, read: (x: S) => Enclosure): Enclosures {
  const { arithmetic } = expansion;
  return {
    price: (choice, order) => read(expansion.price(choice, order)),
    coefficient: (state, order) => read(arithmetic.entry(expansion.coefficients(order), state)),
    relativeValue: (state) => read(arithmetic.entry(expansion.pair(0).current, state)),
  };
}

export function readBall({ value, error }: Ball): Enclosure {
  return { sign: Math.abs(value) > error ? signOf(value) : undefined, value, error };
}

export function readWideBall(ball: WideBall): Enclosure {
  const sign = ball.value === 0 && ball.error === 0 ? 0 : readBall(ball).sign;
  const [value, error] = [ball.value, ball.error].map((x) => scaleByPowerOfTwo(x, ball.exponent));
  return sign === 0 || isInRange(value) ? { sign, value, error } : { sign, value, error, wide: ball };
}

export function readRatio({ top, bottom }: Ratio): Enclosure {
  const value = quotientToDouble(top, bottom);
  const enclosure = { sign: signOf(top), value, error: 0 };
  return top === 0n || isInRange(value) ? enclosure : { ...enclosure, wide: wideQuotient(top, 0n, bottom) };
}

/** Multiplies a number that is to be reported by a positive factor of any size. */
export function multiplier({ n, d }: Fraction): (x: Enclosure) => Pick<Enclosure, "value" | "wide"> {
  if (n === d) return (x) => x;
  const factor = readRatio({ top: n, bottom: d });
  return (x) => {
    const value = x.value * factor.value;
    if (!x.wide && !factor.wide && Number.isFinite(value)) return { value };
    return readWideBall(wideBalls.mul(x.wide ?? wide(x.value), factor.wide ?? wide(factor.value)));
  };
}

/** For a unit of 2^-precision. */
export function fixedReader(precision: number): (x: Fixed) => Enclosure {
  const [unit, bottom] = [2 ** -precision, 1n << BigInt(precision)];
  const toDouble = (units: bigint): number => {
    const quick = Number(units);
    return precision < 1000 && Number.isFinite(quick) ? quick * unit : quotientToDouble(units, bottom);
  };
  return (x) => {
    const sign = abs(x.value) > x.error ? signOf(x.value) : undefined;
    const [value, error] = [toDouble(x.value), toDouble(x.error)];
    if (sign === undefined || isInRange(value)) return { sign, value, error };
    return { sign, value, error, wide: wideQuotient(x.value, x.error, bottom) };
  };
}

function isInRange(value: number): boolean {
  return Math.abs(value) > 1e-280 && Math.abs(value) < 1e280;
}

function wideQuotient(top: bigint, error: bigint, bottom: bigint): WideBall {
  const exponent = 256 * Math.round((bitLength(top) - bitLength(bottom)) / 256);
  const [up, down] = [BigInt(Math.max(0, -exponent)), BigInt(Math.max(0, exponent))];
  return wide(
    quotientToDouble(top << up, bottom << down),
    quotientToDouble(error << up, bottom << down),
    exponent,
  );
}
