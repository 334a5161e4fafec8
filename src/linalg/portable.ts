/**
 * The types and helpers of portable code: TypeScript that also compiles, as AssemblyScript, to WebAssembly.
 *
 * There kernels/assembly/portable.ts takes the place of this file. Portable code imports only portable code, marks
 * its integers `int`, gives a type to every field and result, and has no closures, unions or destructuring.
 * It never reads outside an array. Both forms do the same arithmetic, so they give the same bits.
 */

export type int = number;
export type Ints = Int32Array;
export type Doubles = Float64Array;

export function ints(length: int): Ints {
  return new Int32Array(length);
}

export function doubles(length: int): Doubles {
  return new Float64Array(length);
}

/** 1 or 0, for loops that count without a branch. */
export function oneIf(condition: boolean): int {
  return +condition;
}

/** A whole number that fits in 32 bits, as an integer. */
export function toInt(whole: number): int {
  return whole | 0;
}

/** The position of the highest bit that is set. */
export function highestBit(word: int): int {
  return 31 - Math.clz32(word);
}

/** Gives up every array and object at once. Here that is left to the garbage collector. */
export function releaseAll(): void {}
