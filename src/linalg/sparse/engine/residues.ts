/**
 * Integers modulo a prime p < 2^30, held exactly in doubles. Portable code.
 *
 * A reduced number lies within about p/2 of zero. Products are reduced, but sums only when they are next
 * multiplied: a double holds a sum of 2^23 residues exactly. One factor of a product is split at its 15th bit, so
 * that the product of each part is exact.
 */
import type { int } from "../../portable.js";

export const SPLIT: number = 32768;
/** Added to a number below 2^51, it leaves no bits for a fraction. */
export const ROUNDER: number = 6755399441055744;

// @inline
export function highPart(x: number): number {
  return (x * (1 / SPLIT) + ROUNDER - ROUNDER) * SPLIT;
}

// @inline
export function reduce(x: number, prime: number, reciprocal: number): number {
  return x - (x * reciprocal + ROUNDER - ROUNDER) * prime;
}

/** The reduced sum of `rest` and `high`, which is a multiple of SPLIT and may be too large to add exactly. */
// @inline
export function reduceParts(high: number, rest: number, prime: number, reciprocal: number): number {
  return reduce(rest + reduce(high, prime * SPLIT, reciprocal * (1 / SPLIT)), prime, reciprocal);
}

/** The reduced product of two integers smaller than the prime. */
// @inline
export function multiply(a: number, b: number, prime: number, reciprocal: number): number {
  const high = highPart(a);
  return reduceParts(high * b, (a - high) * b, prime, reciprocal);
}

/** The inverse of a number from 1 to prime - 1, of either sign, by the extended Euclidean algorithm. */
export function invert(a: int, prime: int): int {
  let previous = prime;
  let previousFactor = 0;
  let factor = 1;
  while (a > 1) {
    const quotient = (previous / a) | 0;
    const next = previous - quotient * a;
    const nextFactor = previousFactor - quotient * factor;
    previous = a;
    a = next;
    previousFactor = factor;
    factor = nextFactor;
  }
  return factor;
}
