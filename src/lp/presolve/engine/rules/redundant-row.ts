/**
 * A side of a row that the bounds of its columns imply is dropped, and a row with no side left goes. No undo is needed.
 */
import type { int } from "../../../../linalg/portable.js";
import type { Activity } from "../activity.js";
import { EMPTY_ROWS, REDUNDANT_ROWS } from "../codes.js";
import { CROSSED, TIGHT, type PresolveWorkspace } from "../workspace.js";
import { forceRow } from "./forcing-row.js";

/** Compares the sides of a row with the range of its activity. An empty row has the range [0, 0]. */
export function compareSides(work: PresolveWorkspace, activity: Activity, row: int): void {
  activity.measure(row);
  const least = activity.openBelow[row] > 0 ? -Infinity : activity.least[row];
  const most = activity.openAbove[row] > 0 ? Infinity : activity.most[row];
  const lower = work.lower[row];
  const upper = work.upper[row];
  const unit = work.lines.size[row] === 0 ? 1 : Math.min(1, activity.largest[row]);
  const lowerScale = lower === -Infinity ? 0 : unit + Math.abs(lower);
  const upperScale = upper === Infinity ? 0 : unit + Math.abs(upper);
  const needsLower = least < lower - TIGHT * lowerScale;
  const needsUpper = most > upper + TIGHT * upperScale;
  if (least > upper + CROSSED * upperScale || most < lower - CROSSED * lowerScale) work.hopeless = true;
  else if (!needsLower && !needsUpper) {
    work.count(work.lines.size[row] === 0 ? EMPTY_ROWS : REDUNDANT_ROWS);
    work.remove(row);
  } else if (least >= upper - TIGHT * upperScale) forceRow(work, row, 1);
  else if (most <= lower + TIGHT * lowerScale) forceRow(work, row, -1);
  else if (!needsLower && lower > -Infinity) work.setBounds(row, -Infinity, upper);
  else if (!needsUpper && upper < Infinity) work.setBounds(row, lower, Infinity);
}
