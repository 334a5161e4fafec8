/**
 * A point of the path is its complement 1 - discount, as a whole number of units of 2^-1000. So points keep their
 * digits near a discount of 1, and can lie far closer together than doubles.
 */
import { fraction, type Fraction } from "../../../algebra/fraction.js";
import { bitLength } from "../../../algebra/integers.js";

export type Complement = bigint;

export const AT_ZERO: Complement = 1n << 1000n;

export function fromNumber(complement: number): Complement {
  return BigInt(Math.floor(complement * 2 ** 1000));
}

export function toNumber(point: Complement): number {
  return Number(point) * 2 ** -1000;
}

export function fromDiscount({ n, d }: Fraction): Complement {
  return ((d - n) * AT_ZERO) / d;
}

export function toDiscount(point: Complement): Fraction {
  const unit = point & -point;
  return fraction((AT_ZERO - point) / unit, AT_ZERO / unit);
}

/** The u with point = base (1 + u), to a few EPSILON of itself. */
export function offsetOf(point: Complement, base: Complement): number {
  return Number(point - base) / Number(base);
}

/** base (1 + u), but no further than a discount of 0. */
export function atOffset(base: Complement, u: number): Complement {
  const point = base + BigInt(Math.floor(Number(base) * u));
  return point < AT_ZERO ? point : AT_ZERO;
}

/** Rounded down to the bits of a double. */
export function shortened(point: Complement): Complement {
  const dropped = BigInt(bitLength(point) - 53);
  return (point >> dropped) << dropped;
}
