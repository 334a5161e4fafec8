/** The cheap rules, tried on each line that has changed until none has. */
import type { int } from "../../../linalg/portable.js";
import { AT_LOWER, AT_UPPER } from "../../simplex/engine/codes.js";
import type { Activity } from "./activity.js";
import { DOMINATED_COLUMNS, EMPTY_COLUMNS, END, FIXED_COLUMNS } from "./codes.js";
import { removeDoubletonEquation } from "./rules/doubleton-equation.js";
import { fixColumn } from "./rules/fixed-column.js";
import { removeFreeColumn } from "./rules/free-column.js";
import { compareSides } from "./rules/redundant-row.js";
import { removeSingletonRow } from "./rules/singleton-row.js";
import { removeSlackColumn } from "./rules/slack-column.js";
import { nonbasicStatus } from "./solution.js";
import type { PresolveWorkspace } from "./workspace.js";

/** Rules that copy a row stop once the copies are this many times the size of the matrix. */
const MOST_COPIES: number = 20;

/** Visits the waiting rows and then the waiting columns. Returns whether any line is waiting again. */
export function visitChanged(work: PresolveWorkspace, activity: Activity): boolean {
  const waitingRows = work.waitingRows;
  const waitingColumns = work.waitingColumns;
  const waiting = work.waiting;
  const removed = work.removed;
  while (waitingRows.length > 0 && !work.hopeless) {
    const row = waitingRows.shift();
    waiting[row] = 0;
    if (!removed[row]) visitRow(work, activity, row);
  }
  while (waitingColumns.length > 0 && !work.hopeless) {
    const j = waitingColumns.shift();
    waiting[j] = 0;
    if (!removed[j]) visitColumn(work, activity, j);
  }
  return waitingRows.length > 0 && !work.hopeless;
}

function visitRow(work: PresolveWorkspace, activity: Activity, row: int): void {
  const size = work.lines.size[row];
  if (size === 1) return removeSingletonRow(work, row);
  compareSides(work, activity, row);
  if (work.removed[row] || work.hopeless) return;
  if (size === 2 && work.lower[row] === work.upper[row]) return removeDoubletonEquation(work, row);
  const boundsColumns =
    (activity.openBelow[row] <= 1 && work.upper[row] < Infinity) ||
    (activity.openAbove[row] <= 1 && work.lower[row] > -Infinity);
  if (boundsColumns) work.touchCrossing(row);
}

/**
 * Counts the rows that stop the column from moving each way. With none, it is fixed at the bound that its cost favours.
 */
function visitColumn(work: PresolveWorkspace, activity: Activity, j: int): void {
  const lower = work.lower;
  const upper = work.upper;
  const first = work.lines.first;
  const next = work.lines.next;
  const cross = work.lines.cross;
  const value = work.lines.value;
  const size = work.lines.size;
  const cost = work.cost[j];
  if (lower[j] === upper[j]) return fixColumn(work, j, AT_LOWER, FIXED_COLUMNS);
  if (size[j] === 0) {
    const status = cost === 0 ? nonbasicStatus(lower[j], upper[j]) : cost > 0 ? AT_LOWER : AT_UPPER;
    return fixColumn(work, j, status, EMPTY_COLUMNS);
  }
  let stopsDown = 0;
  let stopsUp = 0;
  let stopDown = END;
  let stopUp = END;
  let inEquation = false;
  for (let p = first[j]; p !== END; p = next[p]) {
    const low = lower[cross[p]];
    const high = upper[cross[p]];
    if (low === high) inEquation = true;
    const positive = value[p >> 1] > 0;
    if (positive ? low > -Infinity : high < Infinity) {
      stopsDown++;
      stopDown = p;
    }
    if (positive ? high < Infinity : low > -Infinity) {
      stopsUp++;
      stopUp = p;
    }
    if (inEquation && stopsDown > 1 && stopsUp > 1) break;
  }
  if (stopsDown === 0 && (cost > 0 || (cost === 0 && lower[j] > -Infinity)))
    return fixColumn(work, j, AT_LOWER, DOMINATED_COLUMNS);
  if (stopsUp === 0 && (cost < 0 || (cost === 0 && upper[j] < Infinity)))
    return fixColumn(work, j, AT_UPPER, DOMINATED_COLUMNS);
  if (work.trail.length > MOST_COPIES * work.lines.capacity) return;
  if (size[j] === 1 && removeSlackColumn(work, j)) return;
  if (stopsDown === 1 && cost >= 0) removeFreeColumn(work, activity, j, stopDown, -1);
  else if (stopsUp === 1 && cost <= 0) removeFreeColumn(work, activity, j, stopUp, 1);
  else if (inEquation) removeFreeColumn(work, activity, j, END, 0);
}
