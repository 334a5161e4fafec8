/** An inequality whose dual has the sign of one side in every dual solution becomes an equation at that side. */
import type { int } from "../../../../linalg/portable.js";
import { BASIC } from "../../../simplex/engine/codes.js";
import { BINDING_ROWS, BOUND } from "../codes.js";
import { valueAt, type PostsolveSolution } from "../solution.js";
import type { PresolveWorkspace } from "../workspace.js";

export function bindRow(work: PresolveWorkspace, row: int, side: int): void {
  const at = valueAt(side, work.lower[row], work.upper[row]);
  if (!Number.isFinite(at)) {
    work.hopeless = true;
    return;
  }
  work.setBounds(row, at, at);
  work.count(BINDING_ROWS);
  work.trail.record(BOUND);
  work.trail.note(row, 0);
  work.trail.note(side, 0);
}

export function undoBound(s: PostsolveSolution, at: int): void {
  const row = s.index[at];
  if (s.status[row] !== BASIC) s.status[row] = s.index[at + 1];
}
