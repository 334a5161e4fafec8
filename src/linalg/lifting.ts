/**
 * Exact solutions of an integer system A x = b by p-adic lifting (Dixon, "Exact solution of linear equations
 * using p-adic expansions"). One factorization modulo p gives x digit by digit in base p, and fractions are
 * read off once there are digits enough. They are checked against A before they are returned.
 */
import { abs, bitLength } from "../algebra/integers.js";
import { OutOfBudget } from "../support/budget.js";

export interface IntegerSystem {
  readonly prime: number;
  multiply(x: readonly bigint[]): bigint[];
  /** The residues of the solution of A x = b. */
  solveModulo(b: readonly bigint[]): Int32Array;
}

export interface RationalVector {
  readonly numerators: readonly bigint[];
  /** Positive. */
  readonly denominator: bigint;
}

/** The digits are held at 4 bytes each, and the solution takes as much again. */
const MAX_DIGITS = 2 ** 27;
/** A fraction is taken as a candidate when it is this many bits shorter than it could be. It is still checked. */
const SPARE_BITS = 12;

export function solveByLifting(system: IntegerSystem, b: readonly bigint[]): RationalVector {
  const prime = BigInt(system.prime);
  const digits: Int32Array[] = [];
  let residual = b;
  for (let attemptAt = 2; ; attemptAt = Math.ceil(1.3 * attemptAt)) {
    if (attemptAt * b.length > MAX_DIGITS) throw new OutOfBudget();
    while (digits.length < attemptAt) {
      const digit = system.solveModulo(residual);
      const image = system.multiply(Array.from(digit, (residue) => BigInt(residue)));
      residual = residual.map((value, i) => (value - image[i]) / prime);
      digits.push(digit);
    }
    const x = reconstruct(digits, prime);
    if (x && system.multiply(x.numerators).every((value, i) => value === b[i] * x.denominator)) return x;
  }
}

/** Short fractions with the given digits. Most entries share the denominator found so far, and cost little. */
function reconstruct(digits: readonly Int32Array[], prime: bigint): RationalVector | undefined {
  const modulus = prime ** BigInt(digits.length);
  const bound = 1n << BigInt((bitLength(modulus) >> 1) - SPARE_BITS);
  const powers = [prime];
  while (2 ** powers.length < digits.length) powers.push(powers[powers.length - 1] ** 2n);
  const join = (i: number, from: number, level: number): bigint => {
    if (from >= digits.length) return 0n;
    if (level < 0) return BigInt(digits[from][i]);
    return join(i, from, level - 1) + powers[level] * join(i, from + 2 ** level, level - 1);
  };

  let denominator = 1n;
  const parts: [numerator: bigint, denominator: bigint][] = [];
  for (let i = 0; i < digits[0].length; i++) {
    const [top, bottom] = shortFraction(
      (join(i, 0, powers.length - 1) * denominator) % modulus,
      modulus,
      bound,
    );
    denominator *= bottom;
    if (denominator > bound) return undefined;
    parts.push([top, denominator]);
  }
  return { numerators: parts.map(([top, bottom]) => top * (denominator / bottom)), denominator };
}

/** The first fraction n / d in Euclid's algorithm with n = d residue (mod modulus) and |n| <= bound. */
export function shortFraction(residue: bigint, modulus: bigint, bound: bigint): [bigint, bigint] {
  let [r0, r1, t0, t1] = [modulus, residue, 0n, 1n];
  while (r1 > bound) {
    const q = r0 / r1;
    [r0, r1, t0, t1] = [r1, r0 - q * r1, t1, t0 - q * t1];
  }
  return [t1 < 0n ? -r1 : r1, abs(t1)];
}
