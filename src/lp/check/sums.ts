/** The products with the matrix that the checker compares, and the sizes that their rounding is measured by. */
import type { SparseMatrix } from "../../linalg/sparse/matrix.js";

/** The share of a sum's terms that may be put down to rounding. */
export const ROUNDING = 1e-12;

/** A vector, its sums with the matrix, the sums of the magnitudes of their terms, and the largest entry in each. */
export interface Sums {
  readonly of: Float64Array;
  readonly value: Float64Array;
  readonly size: Float64Array;
  readonly largest: Float64Array;
}

export function sums(
  { rows, columns, start, index, value: entry }: SparseMatrix,
  by: "row" | "column",
  of: Float64Array,
): Sums {
  const byRow = by === "row";
  const n = byRow ? rows : columns;
  const all = new Float64Array(4 * n);
  const value = all.subarray(0, n);
  const size = all.subarray(n, 2 * n);
  const largest = all.subarray(2 * n, 3 * n);
  for (let j = 0; j < columns; j++) {
    for (let e = start[j], end = start[j + 1]; e < end; e++) {
      const k = byRow ? index[e] : j;
      const magnitude = Math.abs(entry[e]);
      if (magnitude > largest[k]) largest[k] = magnitude;
      const term = entry[e] * of[byRow ? j : index[e]];
      if (term === 0) continue;
      // What each addition rounds away is kept, so that large terms that cancel cannot hide a small one.
      const sum = value[k] + term;
      const taken = sum - value[k];
      all[3 * n + k] += value[k] - (sum - taken) + (term - taken);
      value[k] = sum;
      size[k] += Math.abs(term);
    }
  }
  for (let k = 0; k < n; k++) value[k] += all[3 * n + k];
  return { of, value, size, largest };
}

export function largestEntries(matrix: SparseMatrix, by: "row" | "column"): Float64Array {
  return sums(matrix, by, new Float64Array(by === "row" ? matrix.columns : matrix.rows)).largest;
}

/** The largest finite ratio of a number to its divisor, in magnitude. */
export function largestRatio(numbers: Float64Array, divisors?: Float64Array): number {
  let most = 0;
  for (let k = 0; k < numbers.length; k++) {
    const ratio = Math.abs(numbers[k]) / (divisors ? divisors[k] : 1);
    if (ratio > most && ratio < Infinity) most = ratio;
  }
  return most;
}
