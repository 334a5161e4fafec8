/** A column whose value is known goes into the sides of its rows. It comes back nonbasic, priced by their duals. */
import type { int } from "../../../../linalg/portable.js";
import { END, FIXED } from "../codes.js";
import { valueAt, type PostsolveSolution } from "../solution.js";
import type { PresolveWorkspace } from "../workspace.js";

/**
 * Fixes a column at the value that `status` names. If an optimum needs it at an infinite bound, there is no optimum.
 */
export function fixColumn(work: PresolveWorkspace, j: int, status: int, rule: int): void {
  const trail = work.trail;
  const first = work.lines.first;
  const next = work.lines.next;
  const cross = work.lines.cross;
  const value = work.lines.value;
  const at = valueAt(status, work.lower[j], work.upper[j]);
  if (!Number.isFinite(at)) {
    work.hopeless = true;
    return;
  }
  const cost = work.cost[j];
  const column = trail.save(j, END);
  if (at !== 0) for (let p = first[j]; p !== END; p = next[p]) work.shift(cross[p], at * value[p >> 1]);
  work.constant += cost * at;
  work.remove(j);
  work.count(rule);
  trail.record(FIXED);
  trail.note(j, at);
  trail.note(column, cost);
  trail.note(status, 0);
}

export function undoFixed(s: PostsolveSolution, at: int): void {
  const j = s.index[at];
  s.value[j] = s.bound(s.noted[at]);
  s.dual[j] = s.cost(s.noted[at + 1]) - s.dot(s.index[at + 1], s.dual);
  s.status[j] = s.index[at + 2];
}
