/**
 * The longest step, up to 1, that stays in a neighbourhood of the central path. After a step t, each product
 * x s is a quadratic in t, and so is their mean.
 */
import type { PrimalDualPoint } from "./program.js";

/** A step stops this short of 1, where all products may vanish at once. */
const LONGEST = 1 - 1e-8;

/** Calls `visit` with the coefficients of each product less `share` times the mean. Returns those of the mean. */
function eachDeviation(
  { x, s }: PrimalDualPoint,
  { x: dx, s: ds }: PrimalDualPoint,
  share: number,
  visit: (constant: number, linear: number, square: number) => void,
): readonly [number, number, number] {
  const n = x.length;
  let [m0, m1, m2] = [0, 0, 0];
  for (let k = 0; k < n; k++) {
    m0 += x[k] * s[k];
    m1 += x[k] * ds[k] + s[k] * dx[k];
    m2 += dx[k] * ds[k];
  }
  const part = share / n;
  for (let k = 0; k < n; k++)
    visit(x[k] * s[k] - part * m0, x[k] * ds[k] + s[k] * dx[k] - part * m1, dx[k] * ds[k] - part * m2);
  return [m0 / n, m1 / n, m2 / n];
}

/** For the affine direction, within |x s - mu| <= theta mu. The deviation is then (1 - t) p + t^2 q. */
export function longestInNarrow(point: PrimalDualPoint, affine: PrimalDualPoint, theta: number): number {
  let [pp, pq, qq] = [0, 0, 0];
  const [mu] = eachDeviation(point, affine, 1, (p, _, q) => {
    pp += p * p;
    pq += p * q;
    qq += q * q;
  });
  // With r = t^2 / (1 - t), the edge is where |p + r q| = theta mu.
  const room = (theta * mu) ** 2 - pp;
  if (!(room > 0)) return 0;
  const r = room / (pq + Math.sqrt(pq * pq + qq * room));
  return Math.min(LONGEST, 2 / (1 + Math.sqrt(1 + 4 / r)));
}

/** Within x s >= gamma mu. */
export function longestInWide(point: PrimalDualPoint, direction: PrimalDualPoint, gamma: number): number {
  let longest = 1;
  eachDeviation(point, direction, gamma, (constant, linear, square) => {
    // The last step left a product on the edge, or by rounding just outside.
    const inside = Math.max(0, constant);
    const root = Math.sqrt(linear * linear - 4 * square * inside);
    const exit =
      linear < 0 ? (2 * inside) / (root - linear) : square < 0 ? (linear + root) / (-2 * square) : 1;
    if (exit < longest) longest = exit;
  });
  return longest;
}
