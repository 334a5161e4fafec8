/** A square pencil G + tH of integers, with bounds on the polynomials that Cramer's rule makes of it. */
import { abs, bitLength } from "../../algebra/integers.js";
import { moduli, type Modulus } from "../../algebra/modulus.js";
import type { Polynomial } from "../../algebra/polynomial.js";
import { ResidueInverse } from "../../linalg/residue-inverse.js";
import { scramble } from "../../support/random.js";
import type { Tick } from "../../support/run.js";
import type { FunctionColumn } from "../program.js";

export interface IntegerEntry {
  readonly row: number;
  readonly column: number;
  readonly g: bigint;
  readonly h: bigint;
}

export interface IntegerPencil {
  readonly size: number;
  readonly entries: readonly IntegerEntry[];
  /**
   * If the pencil is regular, no coefficient of a minor passes 2^bits. For none passes the minor's largest size on the
   * unit circle, and there Hadamard's bound holds.
   */
  readonly bits: number;
}

/** For columns whose entries are linear polynomials. */
export function integerPencil(columns: readonly FunctionColumn[]): IntegerPencil {
  let bits = 0;
  const entries = columns.flatMap((given, column) => {
    const line = given.entries.map(({ row, value: { numerator } }) => ({
      row,
      column,
      g: numerator[0],
      h: numerator.at(1) ?? 0n,
    }));
    bits += bitsOf(line.reduce((sum, { g, h }) => sum + (abs(g) + abs(h)) ** 2n, 0n)) / 2;
    return line;
  });
  return { size: columns.length, entries, bits };
}

export function transposedPencil(pencil: IntegerPencil): IntegerPencil {
  return {
    ...pencil,
    entries: pencil.entries.map(({ row, column, g, h }) => ({ row: column, column: row, g, h })),
  };
}

/** At least the binary logarithm of a positive integer, and 0 for 0. */
export function bitsOf(x: bigint): number {
  const size = Number(x);
  return size === 0 ? 0 : size < Infinity ? Math.log2(size) + 1e-9 : bitLength(x);
}

/** The same for the sum of the sizes of all coefficients. */
export function totalBits(polynomials: readonly Polynomial[]): number {
  return bitsOf(polynomials.flat().reduce((sum, c) => sum + abs(c), 0n));
}

/** Inverts the pencil at a residue t. Is it nonsingular there? */
export function invertAt(
  inverse: ResidueInverse,
  { entries }: IntegerPencil,
  modulus: Modulus,
  t: number,
): boolean {
  const values = entries.map(({ g, h }) => modulus.of(g) + (t === 0 ? 0 : t * modulus.of(h)));
  return inverse.invert(modulus, entries, modulus.reduceAll(new Float64Array(values)));
}

/** A residue that has nothing to do with any program. */
export function arbitraryPoint(modulus: Modulus): number {
  return modulus.reduce(scramble(modulus.prime));
}

/** True proves that the determinant is not zero. False makes it all but sure that it is. */
export function provesRegular(pencil: IntegerPencil, tick: Tick): boolean {
  const inverse = new ResidueInverse(pencil.size, tick);
  const [first, second] = moduli(pencil.size);
  return [first, second].some((modulus) => invertAt(inverse, pencil, modulus, arbitraryPoint(modulus)));
}
