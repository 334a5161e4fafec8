/**
 * The innermost loops of the factorization and the solves. In WebAssembly, kernels/assembly/rows.ts takes the place
 * of this file, and gives the same bits.
 */
import type { Doubles, int } from "../../portable.js";
import { highPart, reduceParts } from "./residues.js";

export function clear(a: Doubles, at: int, length: int): void {
  for (let j = 0; j < length; j++) a[at + j] = 0;
}

export function copy(a: Doubles, at: int, b: Doubles, from: int, length: int): void {
  for (let j = 0; j < length; j++) a[at + j] = b[from + j];
}

/** Even and odd terms are summed apart, as the two lanes of a SIMD register do. */
export function dot(a: Doubles, at: int, b: Doubles, from: int, length: int): number {
  let even = length & 1 ? a[at] * b[from] : 0;
  let odd = 0;
  for (let j = length & 1; j < length; j += 2) {
    even += a[at + j] * b[from + j];
    odd += a[at + j + 1] * b[from + j + 1];
  }
  return even + odd;
}

export function addMultiple(a: Doubles, at: int, factor: number, b: Doubles, from: int, length: int): void {
  for (let j = 0; j < length; j++) a[at + j] += factor * b[from + j];
}

export function addMultipleModulo(
  a: Doubles,
  at: int,
  factor: number,
  b: Doubles,
  from: int,
  length: int,
  prime: number,
  reciprocal: number,
): void {
  const high = highPart(factor);
  for (let j = 0; j < length; j++) {
    a[at + j] = reduceParts(high * b[from + j], a[at + j] + (factor - high) * b[from + j], prime, reciprocal);
  }
}

/**
 * Adds four rows, which start `width` apart at `from`, to the rows at `one` and `two`. Each of those has its four
 * multipliers just before it. Both are read before either is written, so they may be the same.
 */
export function addFourToPair(a: Doubles, one: int, two: int, from: int, width: int, length: int): void {
  const l0 = a[one - 4],
    l1 = a[one - 3],
    l2 = a[one - 2],
    l3 = a[one - 1];
  const m0 = a[two - 4],
    m1 = a[two - 3],
    m2 = a[two - 2],
    m3 = a[two - 1];
  for (let j = 0; j < length; j++, from++) {
    const u0 = a[from],
      u1 = a[from + width],
      u2 = a[from + 2 * width],
      u3 = a[from + 3 * width];
    const sum = a[one + j] + (l0 * u0 + l1 * u1 + l2 * u2 + l3 * u3);
    a[two + j] += m0 * u0 + m1 * u1 + m2 * u2 + m3 * u3;
    a[one + j] = sum;
  }
}

/** The same for one row, modulo a prime. */
export function addFourModulo(
  a: Doubles,
  at: int,
  from: int,
  width: int,
  length: int,
  prime: number,
  reciprocal: number,
): void {
  const h0 = highPart(a[at - 4]),
    h1 = highPart(a[at - 3]),
    h2 = highPart(a[at - 2]),
    h3 = highPart(a[at - 1]);
  const l0 = a[at - 4] - h0,
    l1 = a[at - 3] - h1,
    l2 = a[at - 2] - h2,
    l3 = a[at - 1] - h3;
  for (const end = at + length; at < end; at++, from++) {
    const u0 = a[from],
      u1 = a[from + width],
      u2 = a[from + 2 * width],
      u3 = a[from + 3 * width];
    const rest = a[at] + (l0 * u0 + l1 * u1 + l2 * u2 + l3 * u3);
    a[at] = reduceParts(h0 * u0 + h1 * u1 + h2 * u2 + h3 * u3, rest, prime, reciprocal);
  }
}
