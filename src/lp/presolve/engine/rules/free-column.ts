/**
 * A column is implied free if its rows keep it within its bounds. It is substituted through an equation, or through the
 * only row that stops it from moving in the direction that lowers the cost, if the pivot is safe and the fill is small.
 */
import type { int } from "../../../../linalg/portable.js";
import { AT_LOWER } from "../../../simplex/engine/codes.js";
import type { Activity } from "../activity.js";
import { END, FREE_COLUMNS } from "../codes.js";
import { linkedStatus } from "../solution.js";
import { TIGHT, type PresolveWorkspace } from "../workspace.js";
import { bindRow } from "./binding-row.js";
import { fillOf, substitute } from "./substitution.js";

/** The least share of the largest entry in its row, or else in its column, that a pivot may be. */
const PIVOT = 0.01;
const MOST_FILL = 4;
/** The largest update whose fill is worth counting. */
const MOST_PRODUCT: number = 300;
/** A longer row is measured once a round, and not after each change. */
const LONG_ROW = 100;

/** `stop` is the node of the only row that stops the column from moving in `direction`, or END. */
export function removeFreeColumn(
  work: PresolveWorkspace,
  activity: Activity,
  j: int,
  stop: int,
  direction: number,
): void {
  if (!isImpliedFree(work, activity, j)) return;
  const p = choosePivot(work, activity, j, stop);
  if (p === END) return;
  const row = work.lines.cross[p];
  const pivot = work.lines.value[p >> 1];
  if (work.lower[row] < work.upper[row]) bindRow(work, row, linkedStatus(AT_LOWER, -direction * pivot));
  substitute(work, row, j, pivot);
  work.count(FREE_COLUMNS);
}

function isImpliedFree(work: PresolveWorkspace, activity: Activity, j: int): boolean {
  const lines = work.lines;
  const lower = work.lower;
  const upper = work.upper;
  const measured = work.measured;
  const first = lines.first;
  const next = lines.next;
  const cross = lines.cross;
  const value = lines.value;
  const size = lines.size;
  const floor = lower[j] - TIGHT * (1 + Math.abs(lower[j]));
  const ceiling = upper[j] + TIGHT * (1 + Math.abs(upper[j]));
  let below = floor === -Infinity;
  let above = ceiling === Infinity;
  for (let p = first[j]; p !== END && !(below && above); p = next[p]) {
    const row = cross[p];
    if (!measured[row]) {
      if (size[row] > LONG_ROW) continue;
      activity.measure(row);
    }
    if (activity.openBelow[row] > 1 && activity.openAbove[row] > 1) continue;
    const a = value[p >> 1];
    const sign: number = a > 0 ? 1 : -1;
    if (!below) below = activity.impliedBound(row, j, a, -sign, a > 0 ? lower[row] : upper[row]) >= floor;
    if (!above) above = activity.impliedBound(row, j, a, sign, a > 0 ? upper[row] : lower[row]) <= ceiling;
  }
  return below && above;
}

/** The node of the shortest row that gives a safe pivot, if its fill is small enough. */
function choosePivot(work: PresolveWorkspace, activity: Activity, j: int, stop: int): int {
  const lines = work.lines;
  const lower = work.lower;
  const upper = work.upper;
  const first = lines.first;
  const next = lines.next;
  const cross = lines.cross;
  const value = lines.value;
  const size = lines.size;
  const largest = lines.largest(j);
  let best = END;
  let shortest = work.total;
  for (let p = first[j]; p !== END; p = next[p]) {
    const row = cross[p];
    if (size[row] >= shortest || (lower[row] < upper[row] && p !== stop)) continue;
    if (size[j] > 2 && size[row] - 1 > MOST_PRODUCT / (size[j] - 1)) continue;
    activity.measure(row);
    if (Math.abs(value[p >> 1]) < PIVOT * Math.min(largest, activity.largest[row])) continue;
    best = p;
    shortest = size[row];
  }
  if (best === END) return END;
  const product = (shortest - 1) * (size[j] - 1);
  if (product > lines.room) return END;
  return product - (shortest + size[j] - 1) <= MOST_FILL || fillOf(work, cross[best], j) <= MOST_FILL
    ? best
    : END;
}
