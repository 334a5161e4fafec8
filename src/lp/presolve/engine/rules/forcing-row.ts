/**
 * A row that can be met only at one end of its range of activity fixes all its columns. On the way back its dual
 * is the smallest that gives all their reduced costs the right sign, and the column that decides it turns basic.
 */
import type { int } from "../../../../linalg/portable.js";
import { AT_LOWER, AT_UPPER, BASIC } from "../../../simplex/engine/codes.js";
import { END, FORCED, FORCED_COLUMNS, FORCING_ROWS } from "../codes.js";
import { linkedStatus, type PostsolveSolution } from "../solution.js";
import type { PresolveWorkspace } from "../workspace.js";
import { fixColumn } from "./fixed-column.js";

/** `sign` is 1 if the least activity meets the upper side, and -1 if the greatest meets the lower. */
export function forceRow(work: PresolveWorkspace, row: int, sign: number): void {
  const trail = work.trail;
  const saved = trail.save(row, END);
  work.remove(row);
  work.count(FORCING_ROWS);
  trail.record(FORCED);
  trail.note(row, sign);
  trail.note(saved, 0);
  for (let e = saved; trail.index[e] !== END; e++)
    fixColumn(work, trail.index[e], linkedStatus(AT_LOWER, sign * trail.value[e]), FORCED_COLUMNS);
}

export function undoForced(s: PostsolveSolution, at: int): void {
  const index = s.index;
  const noted = s.noted;
  const dual = s.dual;
  const row = index[at];
  const sign = noted[at];
  const saved = index[at + 1];
  let step: number = 0;
  let entering = END;
  for (let e = saved; index[e] !== END; e++) {
    const ratio = dual[index[e]] / noted[e];
    if (sign * ratio >= sign * step) continue;
    step = ratio;
    entering = index[e];
  }
  if (entering === END) return;
  s.raiseDual(row, saved, step);
  dual[entering] = 0;
  s.status[entering] = BASIC;
  s.status[row] = linkedStatus(AT_UPPER, sign);
}
