/**
 * det(I - s M) modulo a prime, by Hessenberg's method, in O(size^3).
 *
 * Each vector of a basis is M times the one before, less its parts along all earlier ones. In that basis M is zero
 * below its subdiagonal, and the determinants of its leading blocks follow from each other by expanding the last
 * column.
 */
import type { Modulus } from "../algebra/modulus.js";
import { addScaledRun } from "./flat-vectors.js";

/**
 * The coefficients, lowest degree first. `times` replaces x by the residues of M x. The modulus must allow `size`
 * products.
 */
export function reversedCharacteristic(
  size: number,
  times: (x: Float64Array) => void,
  modulus: Modulus,
): Float64Array {
  // Each vector is 1 at its pivot, and 0 before it and at the earlier pivots.
  const vectors = new Float64Array(size * size);
  const pivots = new Int32Array(size).fill(-1);
  const [next, column, subdiagonal] = [
    new Float64Array(size),
    new Float64Array(size),
    new Float64Array(size),
  ];
  const width = size + 1;
  const minors = new Float64Array(width * width);
  minors[0] = 1;
  for (let k = 0; k < size; k++) {
    let pivot = next.findIndex((entry) => entry !== 0);
    if (pivot >= 0) subdiagonal[k] = next[pivot];
    else next[(pivot = next.findIndex((_, i) => !pivots.includes(i)))] = 1;
    pivots[k] = pivot;
    vectors.set(modulus.reduceAll(next, modulus.inverse(next[pivot])), k * size);

    times(next);
    for (let i = 0; i <= k; i++) {
      const from = pivots[i];
      column[i] = modulus.reduce(next[from]);
      addScaledRun(next, from, -column[i], vectors, i * size + from, size - from);
    }
    modulus.reduceAll(next);

    const minor = minors.subarray((k + 1) * width, (k + 1) * width + k + 2);
    addScaledRun(minor, 0, 1, minors, k * width, k + 1);
    for (let i = k, chain = 1; i >= 0 && chain !== 0; chain = modulus.reduce(chain * subdiagonal[i--])) {
      addScaledRun(minor, k + 1 - i, -modulus.reduce(chain * column[i]), minors, i * width, i + 1);
    }
    modulus.reduceAll(minor);
  }
  return minors.slice(size * width);
}
