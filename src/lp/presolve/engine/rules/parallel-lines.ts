/**
 * Lines that are multiples of each other, found by hashing the ratio of two weighted sums, which scaling leaves
 * alone. Of two such rows one takes the other's sides. Two such columns merge if their costs are in the same ratio;
 * otherwise the costlier is fixed if the cheaper dominates it.
 */
import { highestBit, ints, type int } from "../../../../linalg/portable.js";
import { AT_LOWER } from "../../../simplex/engine/codes.js";
import { DOMINATED_COLUMNS, END, PARALLEL_COLUMNS, PARALLEL_ROWS } from "../codes.js";
import type { LinkedMatrix } from "../lines.js";
import { linkedStatus } from "../solution.js";
import { minus, type PresolveWorkspace } from "../workspace.js";
import { fixColumn } from "./fixed-column.js";
import { canMerge, mergeColumn } from "./merged-column.js";
import { moveBounds } from "./moved-bounds.js";

/** A line is compared with at most this many earlier ones. */
const TRIES = 8;

export function removeParallelLines(work: PresolveWorkspace): void {
  const lines = work.lines;
  const removed = work.removed;
  const total = work.total;
  const columns = work.columns;
  const mask = (2 << highestBit(total + 1)) - 1;
  const latest = ints(mask + 1);
  const earlier = ints(total);
  const key = ints(total);
  latest.fill(END, 0, mask + 1);
  for (let k = 0; k < total && !work.hopeless; k++) {
    if (lines.size[k] === 0) continue;
    key[k] = signature(lines, k);
    const bucket = (key[k] ^ (key[k] >>> 15)) & mask;
    for (
      let other = latest[bucket], tries = 0;
      other !== END && tries < TRIES;
      other = earlier[other], tries++
    ) {
      if (key[other] !== key[k] || lines.size[other] !== lines.size[k]) continue;
      const ratio = ratioOf(work, k, other);
      if (ratio === 0) continue;
      if (k < columns) joinColumns(work, k, other, ratio);
      else joinRows(work, k, other, ratio);
      if (removed[k]) break;
    }
    if (removed[k]) continue;
    earlier[k] = latest[bucket];
    latest[bucket] = k;
  }
}

function signature(lines: LinkedMatrix, k: int): int {
  const first = lines.first;
  const next = lines.next;
  const cross = lines.cross;
  const value = lines.value;
  let above: number = 0;
  let below: number = 0;
  for (let p = first[k]; p !== END; p = next[p]) {
    const hash = ((cross[p] + 1) * 0x2c1b3d) & 0x3fffffff;
    const weights = ((hash ^ (hash >> 15)) * 0x297a2d) & 0x3fffffff;
    above += value[p >> 1] * ((weights >> 15) - 0x4000);
    below += value[p >> 1] * ((weights & 0x7fff) | 1);
  }
  const share = (below < 0 ? -above : above) / (Math.abs(above) + Math.abs(below));
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-assertion -- in WebAssembly it converts
  return Math.floor(share * 0x10000000) as int;
}

/** The multiple that line k is of another of the same size, or 0. */
function ratioOf(work: PresolveWorkspace, k: int, other: int): number {
  const lines = work.lines;
  const scratch = work.scratch;
  const first = lines.first;
  const next = lines.next;
  const cross = lines.cross;
  const value = lines.value;
  for (let p = first[other]; p !== END; p = next[p]) scratch[cross[p]] = value[p >> 1];
  let ratio = value[first[k] >> 1] / scratch[cross[first[k]]];
  if (!Number.isFinite(ratio)) ratio = 0;
  for (let p = first[k]; p !== END && ratio !== 0; p = next[p])
    if (minus(value[p >> 1], ratio * scratch[cross[p]]) !== 0) ratio = 0;
  for (let p = first[other]; p !== END; p = next[p]) scratch[cross[p]] = 0;
  return ratio;
}

function joinRows(work: PresolveWorkspace, row: int, other: int, ratio: number): void {
  work.remove(row);
  moveBounds(work, row, other, ratio);
  work.count(PARALLEL_ROWS);
}

function joinColumns(work: PresolveWorkspace, j: int, other: int, ratio: number): void {
  const excess = minus(work.cost[j], ratio * work.cost[other]);
  if (excess !== 0) {
    if (!dominate(work, j, other, ratio, excess)) dominate(work, other, j, 1 / ratio, -excess / ratio);
  } else if (canMerge(work, j, other, ratio)) {
    mergeColumn(work, j, other, ratio);
    work.count(PARALLEL_COLUMNS);
  }
}

/** The reduced cost of j is `excess` plus `ratio` times the other's, whose sign an infinite bound may fix. */
function dominate(work: PresolveWorkspace, j: int, other: int, ratio: number, excess: number): boolean {
  if (Number.isFinite(ratio * excess > 0 ? work.upper[other] : work.lower[other])) return false;
  fixColumn(work, j, linkedStatus(AT_LOWER, excess), DOMINATED_COLUMNS);
  return true;
}
