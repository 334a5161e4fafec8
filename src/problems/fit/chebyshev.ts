/** The best approximation to a vector from the span of an orthonormal basis, in the max norm. */
import { addCombination } from "../../linalg/flat-vectors.js";
import type { TallBasis } from "../../linalg/tall-basis.js";
import type { Counter } from "../../lp/method.js";
import { LeastNormPath } from "../../lp/methods/active-set/min-inf-norm/path.js";
import { DEFAULT_RULES } from "../../lp/methods/active-set/min-inf-norm/rules.js";
import { gather, maxAbs } from "../../support/arrays.js";
import type { Tick } from "../../support/run.js";
import type { Approximation } from "./results.js";

const BLOCKS = 100;

/**
 * By the path from the residuals of least squares. On a fine grid a peak would move by only one row a step, so
 * the path sees only some rows: the worst of each block of rows joins them, until none is worse than those.
 */
export function chebyshev(basis: TallBasis, f: Float64Array, counter: Counter, tick: Tick): Approximation {
  const start = f.slice();
  const coordinates = basis.project(start);
  const blocks = BLOCKS + 4 * basis.vectors.length;
  const noise = 1e-14 * maxAbs(start);
  const seen = new Set(worstRows(start, blocks, -1));
  for (;;) {
    const rows = [...seen];
    const directions = basis.vectors.map((q) => gather(q, rows));
    const path = new LeastNormPath(gather(start, rows), directions, DEFAULT_RULES, tick);
    const end = path.follow(counter);
    if (end.status !== "optimal") return end;
    const residuals = addCombination(start.slice(), basis.vectors, path.shift);
    for (const i of rows) residuals[i] = 0;
    for (const i of worstRows(residuals, blocks, path.z + noise)) seen.add(i);
    if (seen.size > rows.length) continue;
    const duals = new Float64Array(f.length);
    rows.forEach((i, k) => (duals[i] = end.dual[k]));
    return { status: "optimal", coordinates: coordinates.map((entry, k) => entry - path.shift[k]), duals };
  }
}

/** From each block of consecutive rows the one of the largest residual, if that is above the level. */
function worstRows(residuals: Float64Array, blocks: number, level: number): number[] {
  const length = Math.ceil(residuals.length / blocks);
  const rows: number[] = [];
  for (let from = 0; from < residuals.length; from += length) {
    let worst = from;
    for (let i = from + 1; i < Math.min(from + length, residuals.length); i++) {
      if (Math.abs(residuals[i]) > Math.abs(residuals[worst])) worst = i;
    }
    if (Math.abs(residuals[worst]) > level) rows.push(worst);
  }
  return rows;
}
