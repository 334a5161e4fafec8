/** Presolve and postsolve as functions of numbers and of opaque objects. All of this folder is portable code. */
import type { Doubles, int, Ints } from "../../../linalg/portable.js";
import { Activity } from "./activity.js";
import { BOUND, CHARGED, END, FIXED, FORCED, IMPLIED, MERGED, MOVED, SUBSTITUTED } from "./codes.js";
import { LinkedMatrix } from "./lines.js";
import { Remainder } from "./remainder.js";
import { undoBound } from "./rules/binding-row.js";
import { removeDominatedColumns } from "./rules/dominated-column.js";
import { undoFixed } from "./rules/fixed-column.js";
import { undoForced } from "./rules/forcing-row.js";
import { undoImplied } from "./rules/implied-bounds.js";
import { undoMerged } from "./rules/merged-column.js";
import { undoMoved } from "./rules/moved-bounds.js";
import { removeParallelLines } from "./rules/parallel-lines.js";
import { undoCharged } from "./rules/slack-column.js";
import { undoSubstituted } from "./rules/substitution.js";
import { PostsolveSolution } from "./solution.js";
import { PresolveWorkspace } from "./workspace.js";
export { addImpliedBounds } from "./rules/implied-bounds.js";
export { visitChanged } from "./visit.js";

export function newLines(rows: int, columns: int, start: Ints, index: Ints, value: Doubles): LinkedMatrix {
  return new LinkedMatrix(rows, columns, start, index, value);
}

export function newWorkspace(
  lines: LinkedMatrix,
  rows: int,
  columns: int,
  cost: Doubles,
  lower: Doubles,
  upper: Doubles,
): PresolveWorkspace {
  return new PresolveWorkspace(lines, rows, columns, cost, lower, upper);
}

export function newActivity(w: PresolveWorkspace): Activity {
  return new Activity(w);
}

export function newRemainder(w: PresolveWorkspace): Remainder {
  return new Remainder(w);
}

/** The rules that pass over the whole matrix. */
export function sweep(w: PresolveWorkspace): void {
  removeParallelLines(w);
  removeDominatedColumns(w);
}

/** Undoes every record of a trail, from the last. */
export function unwind(
  kind: int,
  index: Ints,
  noted: Doubles,
  last: int,
  value: Doubles,
  dual: Doubles,
  status: Ints,
): void {
  const s = new PostsolveSolution(kind, index, noted, value, dual, status);
  for (let record = last; record !== END; record = index[record]) {
    const rule = index[record + 1];
    const at = record + 2;
    if (rule === FIXED) undoFixed(s, at);
    else if (rule === FORCED) undoForced(s, at);
    else if (rule === MOVED) undoMoved(s, at);
    else if (rule === SUBSTITUTED) undoSubstituted(s, at);
    else if (rule === BOUND) undoBound(s, at);
    else if (rule === MERGED) undoMerged(s, at);
    else if (rule === CHARGED) undoCharged(s, at);
    else if (rule === IMPLIED) undoImplied(s, at);
  }
}

export function isHopeless(w: PresolveWorkspace): boolean {
  return w.hopeless;
}

export function entriesLeft(w: PresolveWorkspace): int {
  return w.lines.capacity - w.lines.room;
}

export function addedConstant(w: PresolveWorkspace): number {
  return w.constant;
}

export function ruleCounts(w: PresolveWorkspace): Ints {
  return w.counts;
}

export function trailLength(w: PresolveWorkspace): int {
  return w.trail.length;
}

export function trailLast(w: PresolveWorkspace): int {
  return w.trail.last;
}

export function trailIndex(w: PresolveWorkspace): Ints {
  return w.trail.index;
}

export function trailValue(w: PresolveWorkspace): Doubles {
  return w.trail.value;
}

export function leftRows(r: Remainder): int {
  return r.rows;
}

export function leftColumns(r: Remainder): int {
  return r.columns;
}

export function leftKept(r: Remainder): Ints {
  return r.kept;
}

export function leftStart(r: Remainder): Ints {
  return r.start;
}

export function leftIndex(r: Remainder): Ints {
  return r.index;
}

export function leftValue(r: Remainder): Doubles {
  return r.value;
}
