/**
 * Bounds on the duals. A missing side gives a row's dual a sign, and a column with an infinite bound is an
 * inequality on the duals, which with those signs may bound one of them. A column whose reduced cost then has one
 * sign is fixed. A bound is used only while its source is in the problem, and never against that source, so every
 * dual solution of the reduced problem obeys it.
 */
import { doubles, ints, type Doubles, type int, type Ints } from "../../../../linalg/portable.js";
import { AT_LOWER, AT_UPPER } from "../../../simplex/engine/codes.js";
import { DOMINATED_COLUMNS, END } from "../codes.js";
import { minus, type PresolveWorkspace } from "../workspace.js";
import { bindRow } from "./binding-row.js";
import { fixColumn } from "./fixed-column.js";

/** At 2 * row an upper bound on the row's dual, and at 2 * row + 1 one on minus the dual. */
class DualBounds {
  /** From the sides alone: zero or infinite. */
  readonly plain: Doubles;
  readonly derived: Doubles;
  readonly source: Ints;

  constructor(work: PresolveWorkspace) {
    const slots = 2 * work.total;
    this.plain = doubles(slots);
    this.derived = doubles(slots);
    this.source = ints(slots);
    for (let slot = 2 * work.columns; slot < slots; slot++) {
      const side = slot & 1 ? work.upper[slot >> 1] : work.lower[slot >> 1];
      this.plain[slot] = Number.isFinite(side) ? Infinity : 0;
      this.derived[slot] = this.plain[slot];
      this.source[slot] = END;
    }
  }
}

export function removeDominatedColumns(work: PresolveWorkspace): void {
  const columns = work.columns;
  const total = work.total;
  const lower = work.lower;
  const upper = work.upper;
  const removed = work.removed;
  const bounds = new DualBounds(work);
  for (let j = 0; j < columns; j++) {
    if (removed[j]) continue;
    if (upper[j] === Infinity) derive(work, bounds, j, 1);
    if (lower[j] === -Infinity) derive(work, bounds, j, -1);
  }
  for (let j = 0; j < columns; j++) {
    if (removed[j]) continue;
    if (lower[j] > -Infinity && hasSign(work, bounds, j, 1)) fixColumn(work, j, AT_LOWER, DOMINATED_COLUMNS);
    else if (upper[j] < Infinity && hasSign(work, bounds, j, -1))
      fixColumn(work, j, AT_UPPER, DOMINATED_COLUMNS);
  }
  for (let slot = 2 * columns; slot < 2 * total; slot++) {
    // A bound from a singleton column depends on the sign of no other dual, so it survives a row becoming an equation.
    const row = slot >> 1;
    if (bounds.derived[slot] < 0 && work.lines.size[bounds.source[slot]] === 1 && lower[row] < upper[row])
      bindRow(work, row, slot & 1 ? AT_LOWER : AT_UPPER);
  }
}

/** As sign * y a <= sign * cost, a term of the sum has that bound too if the others cannot be negative. */
function derive(work: PresolveWorkspace, bounds: DualBounds, j: int, sign: number): void {
  const lines = work.lines;
  const cost = work.cost;
  const plain = bounds.plain;
  const derived = bounds.derived;
  const source = bounds.source;
  const first = lines.first;
  const next = lines.next;
  const cross = lines.cross;
  const value = lines.value;
  let open = END;
  for (let p = first[j]; p !== END; p = next[p]) {
    if (plain[2 * cross[p] + (sign * value[p >> 1] > 0 ? 1 : 0)] === 0) continue;
    if (open !== END) return;
    open = p;
  }
  for (let p = first[j]; p !== END; p = next[p]) {
    if (open !== END && open !== p) continue;
    const slot = 2 * cross[p] + (sign * value[p >> 1] > 0 ? 0 : 1);
    const bound = (sign * cost[j]) / Math.abs(value[p >> 1]);
    if (bound >= derived[slot]) continue;
    derived[slot] = bound;
    source[slot] = j;
  }
}

/** Whether `sign` times the reduced cost of j cannot be negative. */
function hasSign(work: PresolveWorkspace, bounds: DualBounds, j: int, sign: number): boolean {
  const lines = work.lines;
  const cost = work.cost;
  const removed = work.removed;
  const plain = bounds.plain;
  const derived = bounds.derived;
  const source = bounds.source;
  const first = lines.first;
  const next = lines.next;
  const cross = lines.cross;
  const value = lines.value;
  let most: number = 0;
  for (let p = first[j]; p !== END && most < Infinity; p = next[p]) {
    const slot = 2 * cross[p] + (sign * value[p >> 1] > 0 ? 0 : 1);
    const from = source[slot];
    most +=
      Math.abs(value[p >> 1]) * (from === END || from === j || removed[from] ? plain[slot] : derived[slot]);
  }
  return minus(sign * cost[j], most) >= 0;
}
