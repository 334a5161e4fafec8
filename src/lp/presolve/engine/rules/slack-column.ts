/**
 * A column with one entry and no cost is a slack of its row. In an equation any cost can first be passed to the
 * other columns. If the column was free, or implied free, the row is then redundant.
 */
import type { int } from "../../../../linalg/portable.js";
import { CHARGED, SLACK_COLUMNS } from "../codes.js";
import type { PostsolveSolution } from "../solution.js";
import type { PresolveWorkspace } from "../workspace.js";
import { mergeColumn } from "./merged-column.js";

/** A cost is not passed on through an entry below this share of the largest in the row. */
const PIVOT = 1e-4;

/** Whether the column, which has one entry, was removed. */
export function removeSlackColumn(work: PresolveWorkspace, j: int): boolean {
  const lines = work.lines;
  const trail = work.trail;
  const row = lines.cross[lines.first[j]];
  const entry = lines.value[lines.first[j] >> 1];
  const price = work.cost[j] / entry;
  if (price !== 0) {
    if (work.lower[row] < work.upper[row] || Math.abs(entry) < PIVOT * lines.largest(row)) return false;
    work.charge(row, price);
    trail.record(CHARGED);
    trail.note(row, price);
  }
  mergeColumn(work, j, row, -entry);
  work.count(SLACK_COLUMNS);
  return true;
}

export function undoCharged(s: PostsolveSolution, at: int): void {
  s.dual[s.index[at]] += s.cost(s.noted[at]);
}
