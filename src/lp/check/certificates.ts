/**
 * The proofs that there is no optimum. A Farkas vector or a ray is accepted only if it is exact for a matrix whose
 * entries are each within a given `share` of the true ones.
 */
import { maxAbs } from "../../support/arrays.js";
import type { Problem } from "../problem.js";
import { largestEntries, largestRatio, ROUNDING, sums, type Sums } from "./sums.js";

/** A certificate's margin must exceed its residuals times this multiple of the size of the data. */
const LEVERAGE = 1e4;
/** Entries of a certificate below these shares of its largest may be noise. Each cut is tried in turn. */
const CUTS = [1e-14, 0, 1e-11, 1e-9, 1e-7, 1e-5];

/** The first cleaned form of a vector, scaled to a largest entry of 1, that `proves` accepts. */
export function firstProof(
  vector: Float64Array,
  proves: (candidate: Float64Array) => boolean,
): Float64Array | undefined {
  const largest = maxAbs(vector);
  if (!(largest > 0 && largest < Infinity)) return undefined;
  for (const cut of CUTS) {
    const candidate = vector.map((entry) => (Math.abs(entry) > cut * largest ? entry / largest : 0));
    if (proves(candidate)) return candidate;
  }
  return undefined;
}

function cancels({ value, size }: Sums, k: number, share: number): boolean {
  return Math.abs(value[k]) <= share * size[k];
}

/** Zeroes the entries of y whose sign selects an infinite side. */
export function provesInfeasible(
  { matrix, lower, upper, rowLower, rowUpper }: Problem,
  y: Float64Array,
  share: number,
): boolean {
  let [margin, size, excused] = [0, 0, 0];
  const sides = new Float64Array(matrix.rows);
  for (let i = 0; i < matrix.rows; i++) {
    const bound = y[i] > 0 ? rowLower[i] : rowUpper[i];
    if (Math.abs(bound) === Infinity) y[i] = 0;
    if (y[i] === 0) continue;
    sides[i] = bound;
    margin += y[i] * bound;
    size += Math.abs(y[i] * bound);
  }
  const combined = sums(matrix, "column", y);
  let known: number | undefined;
  const reach = () => (known ??= LEVERAGE * Math.max(1, largestRatio(sides, largestEntries(matrix, "row"))));
  for (let j = 0; j < matrix.columns; j++) {
    if (combined.value[j] === 0) continue;
    const bound = combined.value[j] > 0 ? upper[j] : lower[j];
    // A distant bound would magnify rounding, so it is not used for a column whose sum cancels.
    if (Math.abs(bound) > LEVERAGE && cancels(combined, j, share) && Math.abs(bound) > reach())
      excused += Math.abs(combined.value[j]);
    else if (Math.abs(bound) < Infinity) {
      margin -= combined.value[j] * bound;
      size += combined.size[j] * Math.abs(bound);
    } else return false;
  }
  return margin > ROUNDING * size && (excused === 0 || margin > excused * reach());
}

/** Zeroes the entries of the ray that run into a bound. */
export function provesUnbounded(
  { matrix, cost, lower, upper, rowLower, rowUpper }: Problem,
  ray: Float64Array,
  share: number,
): boolean {
  let [slope, size, excused] = [0, 0, 0];
  for (let j = 0; j < matrix.columns; j++) {
    if (Math.abs(ray[j] > 0 ? upper[j] : lower[j]) < Infinity) ray[j] = 0;
    slope += cost[j] * ray[j];
    size += Math.abs(cost[j] * ray[j]);
  }
  const change = sums(matrix, "row", ray);
  for (let i = 0; i < matrix.rows; i++) {
    const blocked = Math.abs(change.value[i] > 0 ? rowUpper[i] : rowLower[i]) < Infinity;
    if (change.size[i] === Infinity || (blocked && !cancels(change, i, share))) return false;
    if (blocked) excused += Math.abs(change.value[i]);
  }
  if (!(slope < -share * size)) return false;
  const costs = cost.map((price, j) => (ray[j] === 0 ? 0 : price));
  return excused === 0 || -slope > excused * LEVERAGE * largestRatio(costs, largestEntries(matrix, "column"));
}
