/**
 * Elimination within a front, in doubles or, if `prime` is not 0, modulo that prime. Portable code.
 *
 * The rows of the front are `width` apart in `a`. `diagonal` is the index of a pivot's diagonal entry, and `length`
 * the number of entries after it in its row. In doubles every number is nonnegative, and none is subtracted.
 */
import { toInt, type Doubles, type int } from "../../portable.js";
import { invert, multiply, reduce } from "./residues.js";
import { addFourModulo, addFourToPair, addMultiple, addMultipleModulo } from "./rows.js";

/** Divides the row by its sum, and leaves that on the diagonal. One that underflows gives infinities or NaN. */
export function normalize(a: Doubles, diagonal: int, length: int): void {
  const last = diagonal + length;
  let pivot: number = 0;
  for (let at = diagonal + 1; at <= last; at++) pivot += a[at];
  for (let at = diagonal + 1; at <= last; at++) a[at] /= pivot;
  a[diagonal] = pivot;
}

/** Leaves the inverse of the pivot on the diagonal, and fails if there is none. */
export function normalizeModulo(
  a: Doubles,
  diagonal: int,
  length: int,
  prime: number,
  reciprocal: number,
): boolean {
  const last = diagonal + length;
  let sum: number = 0;
  for (let at = diagonal + 1; at <= last; at++) {
    a[at] = reduce(a[at], prime, reciprocal);
    sum += a[at];
  }
  const pivot = reduce(sum, prime, reciprocal);
  if (pivot === 0) return false;
  const inverse: number = invert(toInt(pivot < 0 ? pivot + prime : pivot), toInt(prime));
  for (let at = diagonal + 1; at <= last; at++) a[at] = multiply(inverse, a[at], prime, reciprocal);
  a[diagonal] = inverse;
  return true;
}

/** Adds to each of the next `rows` rows the pivot's row, times the entry in the pivot's column. */
export function eliminateOne(
  a: Doubles,
  diagonal: int,
  length: int,
  width: int,
  rows: int,
  prime: number,
  reciprocal: number,
): void {
  for (let row = diagonal + width, end = row + rows * width; row < end; row += width) {
    if (a[row] === 0) continue;
    if (prime === 0) {
      addMultiple(a, row + 1, a[row], a, diagonal + 1, length);
    } else {
      a[row] = reduce(a[row], prime, reciprocal);
      addMultipleModulo(a, row + 1, a[row], a, diagonal + 1, length, prime, reciprocal);
    }
  }
}

/**
 * The same for four successive pivots, whose own rows are finished, and the `rows` rows after the fourth. It passes
 * over the rows that the pivots leave alone.
 */
export function eliminateFour(a: Doubles, diagonal: int, length: int, width: int, rows: int): void {
  const second = diagonal + width;
  let waiting = -1;
  for (let row = diagonal + 4 * width, end = row + rows * width; row < end; row += width) {
    const l0 = a[row];
    const l1 = a[row + 1] + l0 * a[diagonal + 1];
    const l2 = a[row + 2] + l0 * a[diagonal + 2] + l1 * a[second + 2];
    const l3 = a[row + 3] + l0 * a[diagonal + 3] + l1 * a[second + 3] + l2 * a[second + width + 3];
    if (l0 + l1 + l2 + l3 === 0) continue;
    a[row + 1] = l1;
    a[row + 2] = l2;
    a[row + 3] = l3;
    if (waiting >= 0) addFourToPair(a, waiting, row + 4, diagonal + 4, width, length - 3);
    waiting = waiting < 0 ? row + 4 : -1;
  }
  if (waiting >= 0) addFourToPair(a, waiting, waiting, diagonal + 4, width, length - 3);
}

export function eliminateFourModulo(
  a: Doubles,
  diagonal: int,
  length: int,
  width: int,
  rows: int,
  prime: number,
  reciprocal: number,
): void {
  const first = diagonal + 4 * width;
  const end = first + rows * width;
  // Column by column, so that no product waits for the one before it.
  for (let k = 0; k < 4; k++) {
    for (let row = first; row < end; row += width) {
      if (a[row + k] === 0) continue;
      const l = reduce(a[row + k], prime, reciprocal);
      a[row + k] = l;
      for (let j = k + 1; j < 4; j++)
        a[row + j] += multiply(l, a[diagonal + k * width + j], prime, reciprocal);
    }
  }
  for (let row = first; row < end; row += width) {
    if (a[row] === 0 && a[row + 1] === 0 && a[row + 2] === 0 && a[row + 3] === 0) continue;
    addFourModulo(a, row + 4, diagonal + 4, width, length - 3, prime, reciprocal);
  }
}
