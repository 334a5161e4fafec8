/**
 * A column j that only ever appears as k + ratio * j is merged into the variable k, whose bounds widen. On the way
 * back the sum is split so that at most one of the two is off its bounds, and that one is basic.
 */
import type { int } from "../../../../linalg/portable.js";
import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC } from "../../../simplex/engine/codes.js";
import { END, MERGED, VERTEX } from "../codes.js";
import { linkedStatus, nonbasicStatus, valueAt, type PostsolveSolution } from "../solution.js";
import { minus, type PresolveWorkspace } from "../workspace.js";

/** If k is a row, its activity without j stands for the sum. */
export function mergeColumn(work: PresolveWorkspace, j: int, k: int, ratio: number): void {
  const trail = work.trail;
  const ownLower = work.lower[j];
  const ownUpper = work.upper[j];
  const otherLower = work.lower[k];
  const otherUpper = work.upper[k];
  const savedRow = k < work.columns ? END : trail.save(k, j);
  work.remove(j);
  work.setBounds(
    k,
    minus(otherLower, -ratio * (ratio > 0 ? ownLower : ownUpper)),
    minus(otherUpper, -ratio * (ratio > 0 ? ownUpper : ownLower)),
  );
  trail.record(MERGED);
  trail.note(j, ratio);
  trail.note(k, otherLower);
  trail.note(savedRow, otherUpper);
  trail.note(0, ownLower);
  trail.note(0, ownUpper);
}

export function undoMerged(s: PostsolveSolution, at: int): void {
  const index = s.index;
  const noted = s.noted;
  const value = s.value;
  const status = s.status;
  const j = index[at];
  const ratio = noted[at];
  const k = index[at + 1];
  const lower = s.bound(noted[at + 1]);
  const upper = s.bound(noted[at + 2]);
  const ownLower = s.bound(noted[at + 3]);
  const ownUpper = s.bound(noted[at + 4]);
  const sum = index[at + 2] === END ? value[k] : s.dot(index[at + 2], value);
  const nonbasic = s.kind === VERTEX && status[k] !== BASIC;
  const atBound = nonbasic && status[k] !== AT_ZERO;
  s.dual[j] = ratio * s.dual[k];
  status[j] = atBound ? linkedStatus(status[k], ratio) : nonbasicStatus(ownLower, ownUpper);
  value[j] = valueAt(status[j], ownLower, ownUpper);
  value[k] = sum - ratio * value[j];
  if (nonbasic) {
    if (!atBound) status[k] = nonbasicStatus(lower, upper);
    value[k] = valueAt(status[k], lower, upper);
  } else if (value[k] <= lower || value[k] >= upper) {
    status[k] = value[k] <= lower ? AT_LOWER : AT_UPPER;
    status[j] = BASIC;
    value[k] = valueAt(status[k], lower, upper);
    value[j] = Math.max(ownLower, Math.min(ownUpper, (sum - value[k]) / ratio));
  }
}

/** A sum with no bounds may end nonbasic at zero, and then two columns must have nonbasic values that sum to zero. */
export function canMerge(work: PresolveWorkspace, j: int, k: int, ratio: number): boolean {
  const lower = work.lower;
  const upper = work.upper;
  const hasLower = Number.isFinite(lower[k] + (ratio > 0 ? lower[j] : upper[j]));
  const hasUpper = Number.isFinite(upper[k] + (ratio > 0 ? upper[j] : lower[j]));
  return (
    hasLower || hasUpper || restingValue(lower[k], upper[k]) + ratio * restingValue(lower[j], upper[j]) === 0
  );
}

function restingValue(lower: number, upper: number): number {
  return valueAt(nonbasicStatus(lower, upper), lower, upper);
}
