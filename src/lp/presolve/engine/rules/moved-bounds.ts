/**
 * When one variable is a multiple of another plus a constant, its bounds can be moved to the other. If a moved
 * bound binds in the end, the dual d goes back to the bound's owner as d / ratio, and the two swap statuses.
 */
import type { int } from "../../../../linalg/portable.js";
import { AT_LOWER, BASIC } from "../../../simplex/engine/codes.js";
import { END, MOVED, VERTEX } from "../codes.js";
import { linkedStatus, type PostsolveSolution } from "../solution.js";
import { CROSSED, minus, TIGHT, type PresolveWorkspace } from "../workspace.js";

const LOWER_MOVED: int = 1;
const UPPER_MOVED: int = 2;
const NOW_FIXED: int = 4;

/**
 * Moves the bounds of owner = ratio * k + offset to k. The owner must come back basic with a zero dual. If an
 * equation ties the two, `row` is that equation and `entry` is the entry of k in it.
 */
export function moveBounds(
  work: PresolveWorkspace,
  owner: int,
  k: int,
  ratio: number,
  offset: number = 0,
  row: int = END,
  entry: number = 0,
): void {
  let lower = minus(ratio > 0 ? work.lower[owner] : work.upper[owner], offset) / ratio;
  let upper = minus(ratio > 0 ? work.upper[owner] : work.lower[owner], offset) / ratio;
  const movesLower = lower > work.lower[k];
  const movesUpper = upper < work.upper[k];
  if (!movesLower && !movesUpper) return;
  if (!movesLower) lower = work.lower[k];
  if (!movesUpper) upper = work.upper[k];
  const scale = Math.min(1, 1 / Math.abs(ratio)) + Math.min(Math.abs(lower), Math.abs(upper));
  if (lower - upper > CROSSED * scale) work.hopeless = true;
  const fixed = upper - lower <= TIGHT * scale;
  if (fixed) lower = upper = movesLower ? upper : lower;
  work.setBounds(k, lower, upper);
  const trail = work.trail;
  trail.record(MOVED);
  trail.note(owner, ratio);
  trail.note(row, entry);
  trail.note(k, 0);
  trail.note((movesLower ? LOWER_MOVED : 0) | (movesUpper ? UPPER_MOVED : 0) | (fixed ? NOW_FIXED : 0), 0);
}

export function undoMoved(s: PostsolveSolution, at: int): void {
  const index = s.index;
  const dual = s.dual;
  const status = s.status;
  const owner = index[at];
  const ratio = s.noted[at];
  const row = index[at + 1];
  const k = index[at + 2];
  const flags = index[at + 3];
  if (s.kind === VERTEX && status[k] === BASIC) return;
  if (s.kind !== VERTEX || flags & NOW_FIXED) status[k] = s.selectedSide(k);
  if ((flags & (status[k] === AT_LOWER ? LOWER_MOVED : UPPER_MOVED)) === 0) return;
  if (row !== END) dual[row] += dual[k] / s.noted[at + 1];
  dual[owner] = dual[k] / ratio;
  dual[k] = 0;
  status[owner] = linkedStatus(status[k], ratio);
  status[k] = BASIC;
}
