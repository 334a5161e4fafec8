/**
 * One step of Gaussian elimination: an equation is solved for a column whose bounds cannot bind, and both go.
 * The column comes back basic, and the equation with the dual that makes the column's reduced cost zero.
 */
import type { int } from "../../../../linalg/portable.js";
import { BASIC } from "../../../simplex/engine/codes.js";
import { END, SUBSTITUTED } from "../codes.js";
import type { LinkedMatrix } from "../lines.js";
import type { PostsolveSolution } from "../solution.js";
import { minus, type PresolveWorkspace } from "../workspace.js";

/** The matrix must have room for the fill. */
export function substitute(work: PresolveWorkspace, row: int, j: int, pivot: number): void {
  const trail = work.trail;
  const lines = work.lines;
  const side = work.lower[row];
  const cost = work.cost[j];
  const byRows = reach(lines, j) <= reach(lines, row);
  const savedRow = trail.save(row, j);
  const savedColumn = trail.save(j, row);
  if (cost !== 0) work.charge(row, cost / pivot);
  work.remove(row);
  work.remove(j);
  for (let e = savedColumn; side !== 0 && trail.index[e] !== END; e++)
    work.shift(trail.index[e], (trail.value[e] / pivot) * side);
  if (byRows) subtractProduct(work, savedColumn, savedRow, pivot);
  else subtractProduct(work, savedRow, savedColumn, pivot);
  trail.record(SUBSTITUTED);
  trail.note(row, side);
  trail.note(j, cost);
  trail.note(savedRow, pivot);
  trail.note(savedColumn, 0);
}

export function undoSubstituted(s: PostsolveSolution, at: int): void {
  const index = s.index;
  const noted = s.noted;
  const row = index[at];
  const j = index[at + 1];
  const pivot = noted[at + 2];
  s.value[j] = minus(s.bound(noted[at]), s.dot(index[at + 2], s.value)) / pivot;
  s.dual[row] = minus(s.cost(noted[at + 1]), s.dot(index[at + 3], s.dual)) / pivot;
  s.dual[j] = 0;
  s.status[j] = BASIC;
  s.status[row] = s.selectedSide(row);
}

/** By how much substituting would raise the number of entries. */
export function fillOf(work: PresolveWorkspace, row: int, j: int): number {
  const lines = work.lines;
  const scratch = work.scratch;
  const first = lines.first;
  const next = lines.next;
  const cross = lines.cross;
  const size = lines.size;
  const outer = reach(lines, j) <= reach(lines, row) ? j : row;
  const inner = outer === j ? row : j;
  let present: number = 0;
  for (let p = first[inner]; p !== END; p = next[p]) scratch[cross[p]] = 1;
  for (let p = first[outer]; p !== END; p = next[p])
    for (let q = first[cross[p]]; q !== END; q = next[q]) present += scratch[cross[q]];
  for (let p = first[inner]; p !== END; p = next[p]) scratch[cross[p]] = 0;
  const product = (size[row] - 1) * (size[j] - 1);
  return product - present;
}

/** The number of entries in the lines that cross line k. */
function reach(lines: LinkedMatrix, k: int): int {
  const first = lines.first;
  const next = lines.next;
  const cross = lines.cross;
  const size = lines.size;
  let sum = 0;
  for (let p = first[k]; p !== END; p = next[p]) sum += size[cross[p]];
  return sum;
}

/** Subtracts the product of two saved lines over the pivot, walking along the lines that cross `outer`. */
function subtractProduct(work: PresolveWorkspace, outer: int, inner: int, pivot: number): void {
  const lines = work.lines;
  const scratch = work.scratch;
  const trail = work.trail;
  const first = lines.first;
  const next = lines.next;
  const cross = lines.cross;
  const entry = lines.value;
  const index = trail.index;
  const value = trail.value;
  for (let e = outer; index[e] !== END; e++) {
    const k = index[e];
    for (let f = inner; index[f] !== END; f++) scratch[index[f]] = (value[e] * value[f]) / pivot;
    for (let p = first[k]; p !== END;) {
      const change = scratch[cross[p]];
      if (change !== 0) {
        scratch[cross[p]] = 0;
        entry[p >> 1] = minus(entry[p >> 1], change);
      }
      p = entry[p >> 1] === 0 ? lines.remove(p) : next[p];
    }
    for (let f = inner; index[f] !== END; f++) {
      if (scratch[index[f]] !== 0) lines.insert(k, index[f], -scratch[index[f]]);
      scratch[index[f]] = 0;
    }
  }
}
