/**
 * The problem while it is being reduced. A row's activity is a variable like any other, so variable k belongs to
 * line k, and many rules need not know whether they work on rows or on columns.
 */
import { doubles, ints, type Doubles, type int, type Ints } from "../../../linalg/portable.js";
import { END, RULES } from "./codes.js";
import type { LinkedMatrix } from "./lines.js";
import { Trail } from "./trail.js";

/** A bound counts as implied, or two as equal, within this share of 1 + their size. */
export const TIGHT = 1e-11;
/** Bounds that cross by more than this share are left for the method to prove infeasible. */
export const CROSSED = 1e-9;
const CANCELLED = 1e-12;

/** a - b, or zero if that is only rounding. */
export function minus(a: number, b: number): number {
  const difference = a - b;
  return Math.abs(difference) < CANCELLED * Math.abs(a) ? 0 : difference;
}

/** Lines that wait for a visit, each at most once. */
class Queue {
  length: int = 0;
  private head: int = 0;
  private readonly capacity: int;
  private readonly items: Ints;

  /** It starts with all the lines from `from` up to `to`. */
  constructor(from: int, to: int) {
    this.capacity = to - from;
    this.items = ints(to - from);
    for (let k = from; k < to; k++) this.items[this.length++] = k;
  }

  push(k: int): void {
    this.items[(this.head + this.length++) % this.capacity] = k;
  }

  shift(): int {
    const k = this.items[this.head];
    this.head = (this.head + 1) % this.capacity;
    this.length--;
    return k;
  }
}

export class PresolveWorkspace {
  readonly columns: int;
  /** Columns and rows together. */
  readonly total: int;
  readonly lines: LinkedMatrix;
  readonly trail: Trail;
  readonly cost: Doubles;
  readonly lower: Doubles;
  readonly upper: Doubles;
  readonly removed: Ints;
  readonly waiting: Ints;
  readonly waitingRows: Queue;
  readonly waitingColumns: Queue;
  /** Whether a row's range of activity has been measured since it last changed. */
  readonly measured: Ints;
  /** One number a line, all zero between rules. */
  readonly scratch: Doubles;
  /** How often each rule has applied. */
  readonly counts: Ints;
  /** What has been added to the objective. */
  constant: number = 0;
  /** Set on seeing that the problem has no optimum. */
  hopeless: boolean = false;

  /** It changes the arrays. The bounds are those of the columns and then of the rows. */
  constructor(lines: LinkedMatrix, rows: int, columns: int, cost: Doubles, lower: Doubles, upper: Doubles) {
    const total = columns + rows;
    this.columns = columns;
    this.total = total;
    this.lines = lines;
    this.trail = new Trail(lines);
    this.cost = cost;
    this.lower = lower;
    this.upper = upper;
    this.removed = ints(total);
    this.waiting = ints(total);
    this.waitingRows = new Queue(columns, total);
    this.waitingColumns = new Queue(0, columns);
    this.measured = ints(total);
    this.scratch = doubles(total);
    this.counts = ints(RULES);
    this.waiting.fill(1, 0, total);
  }

  count(rule: int): void {
    this.counts[rule]++;
  }

  /** Asks for another visit to a line that has changed. */
  touch(k: int): void {
    this.measured[k] = 0;
    if (this.waiting[k]) return;
    this.waiting[k] = 1;
    if (k < this.columns) this.waitingColumns.push(k);
    else this.waitingRows.push(k);
  }

  touchCrossing(k: int): void {
    const first = this.lines.first;
    const next = this.lines.next;
    const cross = this.lines.cross;
    for (let p = first[k]; p !== END; p = next[p]) this.touch(cross[p]);
  }

  setBounds(k: int, lower: number, upper: number): void {
    this.lower[k] = lower;
    this.upper[k] = upper;
    this.touch(k);
    this.touchCrossing(k);
  }

  /** Takes a constant out of a row. */
  shift(row: int, by: number): void {
    this.lower[row] = minus(this.lower[row], by);
    this.upper[row] = minus(this.upper[row], by);
  }

  /** Subtracts a multiple of an equation from the objective. */
  charge(row: int, multiple: number): void {
    const first = this.lines.first;
    const next = this.lines.next;
    const cross = this.lines.cross;
    const value = this.lines.value;
    for (let p = first[row]; p !== END; p = next[p]) {
      this.cost[cross[p]] = minus(this.cost[cross[p]], multiple * value[p >> 1]);
      this.touch(cross[p]);
    }
    this.constant += multiple * this.lower[row];
  }

  /** A removed row comes back basic with a zero dual, unless an undo says otherwise. */
  remove(k: int): void {
    const lines = this.lines;
    this.removed[k] = 1;
    for (let p = lines.first[k]; p !== END; p = lines.remove(p)) this.touch(lines.cross[p]);
  }
}
