/**
 * Gives columns the bounds that their rows imply, where they have none: the "reduced bounds" of Koberstein and Suhl,
 * "Progress in the dual simplex method for large scale LP problems". Each is moved outward by a margin, so no feasible
 * point touches it and an optimal basis needs no repair. A Farkas vector or an interior dual may still have a nonzero
 * multiplier on one, which is passed to the row.
 */
import type { int } from "../../../../linalg/portable.js";
import type { Activity } from "../activity.js";
import { END, IMPLIED, IMPLIED_BOUNDS, VERTEX } from "../codes.js";
import type { PostsolveSolution } from "../solution.js";
import type { PresolveWorkspace } from "../workspace.js";

const MARGIN = 0.01;
/** A bound beyond this would cost more digits than it is worth. */
const LARGEST = 1e6;

export function addImpliedBounds(work: PresolveWorkspace, activity: Activity): void {
  for (let row = work.columns; row < work.total; row++) {
    if (work.removed[row]) continue;
    if (work.upper[row] < Infinity) boundColumns(work, activity, row, 1, work.upper[row]);
    if (work.lower[row] > -Infinity) boundColumns(work, activity, row, -1, work.lower[row]);
  }
}

function boundColumns(
  work: PresolveWorkspace,
  activity: Activity,
  row: int,
  sign: number,
  side: number,
): void {
  activity.measure(row);
  if ((sign > 0 ? activity.openBelow : activity.openAbove)[row] > 1) return;
  const lower = work.lower;
  const upper = work.upper;
  const trail = work.trail;
  const first = work.lines.first;
  const next = work.lines.next;
  const cross = work.lines.cross;
  const value = work.lines.value;
  const latest = trail.last;
  for (let p = first[row]; p !== END; p = next[p]) {
    const j = cross[p];
    const isUpper = sign * value[p >> 1] > 0;
    if (Number.isFinite(isUpper ? upper[j] : lower[j])) continue;
    const bound = activity.impliedBound(row, j, value[p >> 1], sign, side);
    if (!(Math.abs(bound) <= LARGEST)) continue;
    const margin = MARGIN * (1 + Math.abs(bound));
    if (isUpper ? bound < lower[j] : bound > upper[j]) continue;
    if (isUpper) work.setBounds(j, lower[j], bound + margin);
    else work.setBounds(j, bound - margin, upper[j]);
    if (trail.last === latest) {
      const saved = trail.save(row, END);
      trail.record(IMPLIED);
      trail.note(row, sign);
      trail.note(saved, 0);
    }
    trail.note(j, value[p >> 1]);
    work.count(IMPLIED_BOUNDS);
  }
  if (trail.last !== latest) trail.note(END, 0);
}

export function undoImplied(s: PostsolveSolution, at: int): void {
  if (s.kind === VERTEX) return;
  const index = s.index;
  const noted = s.noted;
  const sign = noted[at];
  let step: number = 0;
  for (let e = at + 2; index[e] !== END; e++) step = Math.min(step, (sign * s.dual[index[e]]) / noted[e]);
  if (step !== 0) s.raiseDual(index[at], index[at + 1], sign * step);
}
