/**
 * The loops of ../incomplete-lu.ts. Rows and columns of the factors are numbered by their places in the order, and
 * entries are held without their minus signs.
 */
import { doubles, ints, type Doubles, type int, type Ints } from "../../portable.js";

/** The share of a dropped chance that is lost. */
const LOST: number = 0.15;
/** Every row loses at least this, which bounds the inverse where I - P has none. */
const LEAST_LOSS: number = 1e-10;

class Triangle {
  readonly start: Ints;
  readonly column: Ints;
  readonly value: Doubles;
  length: int = 0;

  constructor(size: int, capacity: int) {
    this.start = ints(size + 1);
    this.column = ints(capacity);
    this.value = doubles(capacity);
  }

  // @inline
  push(column: int, value: number): void {
    this.column[this.length] = column;
    this.value[this.length++] = value;
  }

  /** Adds x[row] times the row to x. */
  spread(row: int, x: Doubles): void {
    const factor = x[row];
    for (let e = this.start[row], end = this.start[row + 1]; e < end; e++)
      x[this.column[e]] += this.value[e] * factor;
  }
}

/** The chances of the row that is being eliminated. They are 0 except at the first `count` nodes of `touched`. */
class Row {
  index: int = 0;
  count: int = 0;
  readonly chance: Doubles;
  readonly touched: Ints;
  /** For each node, one more than the last row that touched it, and than the last that keeps it. */
  readonly touchedBy: Ints;
  readonly keptBy: Ints;
  /** The earlier nodes that are kept and not yet eliminated, in falling order. */
  readonly waiting: Ints;
  waitingCount: int = 0;

  constructor(size: int) {
    this.chance = doubles(size);
    this.touched = ints(size);
    this.touchedBy = ints(size);
    this.keptBy = ints(size);
    this.waiting = ints(size);
  }

  // @inline
  add(node: int, chance: number): number {
    if (this.touchedBy[node] <= this.index) {
      this.touchedBy[node] = this.index + 1;
      this.touched[this.count++] = node;
    }
    const sum = this.chance[node] + chance;
    this.chance[node] = sum;
    return sum;
  }

  keep(node: int): void {
    this.keptBy[node] = this.index + 1;
    if (node > this.index) return;
    const waiting = this.waiting;
    let at = this.waitingCount++;
    for (; at > 0 && waiting[at - 1] < node; at--) waiting[at] = waiting[at - 1];
    waiting[at] = node;
  }
}

export class IncompleteFactors {
  /** The rows of U are divided by their pivots. */
  readonly lower: Triangle;
  readonly upper: Triangle;
  readonly row: Row;
  readonly place: Ints;
  /** By row: the sum of its weights, one over its pivot, and the chance of being lost before a later node. */
  readonly total: Doubles;
  readonly inverse: Doubles;
  readonly loss: Doubles;
  readonly work: Doubles;
  /** The arcs of the rows so far. */
  arcsRead: int = 0;

  /**
   * `room` is for entries beyond the arcs. A chance is dropped below the share `tolerance` of the largest in its row,
   * and that share grows when room runs short.
   */
  constructor(
    readonly size: int,
    readonly start: Ints,
    readonly target: Ints,
    readonly weight: Doubles,
    readonly order: Ints,
    readonly room: int,
    readonly tolerance: number,
  ) {
    this.lower = new Triangle(size, start[size] + room);
    this.upper = new Triangle(size, start[size] + room);
    this.row = new Row(size);
    const place = ints(size);
    for (let k: int = 0; k < size; k++) place[order[k]] = k;
    this.place = place;
    this.total = doubles(size);
    this.inverse = doubles(size);
    this.loss = doubles(size);
    this.work = doubles(size);
  }
}

export function newIncompleteFactors(
  size: int,
  start: Ints,
  target: Ints,
  weight: Doubles,
  order: Ints,
  room: int,
  tolerance: number,
): IncompleteFactors {
  return new IncompleteFactors(size, start, target, weight, order, room, tolerance);
}

/** Makes the rows `from` to `to` - 1, and returns the number of entries so far. */
export function factorIncompletely(f: IncompleteFactors, from: int, to: int): int {
  const roomPerRow = Math.max(f.room, 1) / f.size;
  for (let k = from; k < to; k++) {
    const left = f.room + f.arcsRead - f.lower.length - f.upper.length;
    const shortage = Math.max(1, (roomPerRow * (f.size - k)) / Math.max(left, 1));
    const least = loadRow(f, k);
    eliminateRow(f, least * shortage * shortage * shortage, left);
    closeRow(f);
  }
  return f.lower.length + f.upper.length;
}

/** Returns the least chance that is kept. */
function loadRow(f: IncompleteFactors, k: int): number {
  const row = f.row;
  const first = f.start[f.order[k]];
  const end = f.start[f.order[k] + 1];
  let total: number = 0;
  let largest: number = 0;
  for (let e = first; e < end; e++) {
    total += f.weight[e];
    if (f.weight[e] > largest) largest = f.weight[e];
  }
  row.index = k;
  row.count = 0;
  f.total[k] = total;
  f.loss[k] = LEAST_LOSS;
  f.arcsRead += end - first;
  for (let e = first; e < end; e++) {
    if (f.target[e] < f.size) row.add(f.place[f.target[e]], f.weight[e] / total);
    else f.loss[k] += f.weight[e] / total;
  }
  const least = f.tolerance * (largest / total);
  for (let i: int = 0; i < row.count; i++) if (row.chance[row.touched[i]] >= least) row.keep(row.touched[i]);
  return least;
}

/** Makes the row of L. It keeps up to `room` new entries of at least `least`. */
function eliminateRow(f: IncompleteFactors, least: number, room: int): void {
  const row = f.row;
  const k = row.index;
  const column = f.upper.column;
  const value = f.upper.value;
  while (row.waitingCount > 0) {
    const node = row.waiting[--row.waitingCount];
    const through = row.chance[node];
    row.chance[node] = 0;
    f.lower.push(node, through * f.inverse[node]);
    f.loss[k] += through * f.loss[node];
    for (let e = f.upper.start[node], end = f.upper.start[node + 1]; e < end; e++) {
      const next = column[e];
      if (next === k) continue;
      if (row.add(next, through * value[e]) >= least && row.keptBy[next] <= k && room-- > 0) row.keep(next);
    }
  }
  f.lower.start[k + 1] = f.lower.length;
}

/** Makes the row of U from the chances that are left. */
function closeRow(f: IncompleteFactors): void {
  const row = f.row;
  const upper = f.upper;
  const k = row.index;
  let lost = f.loss[k];
  let onward: number = 0;
  for (let i: int = 0; i < row.count; i++) {
    const node = row.touched[i];
    const chance = row.chance[node];
    row.chance[node] = 0;
    if (row.keptBy[node] <= k) lost += LOST * chance;
    else if (node > k) {
      onward += chance;
      upper.push(node, chance);
    }
  }
  const inverse = 1 / (onward + lost);
  for (let e = upper.start[k]; e < upper.length; e++) upper.value[e] *= inverse;
  upper.start[k + 1] = upper.length;
  f.inverse[k] = inverse;
  f.loss[k] = lost * inverse;
}

export function solveIncompletely(f: IncompleteFactors, x: Doubles): void {
  const order = f.order;
  const work = f.work;
  const total = f.total;
  const inverse = f.inverse;
  let start = f.lower.start;
  let column = f.lower.column;
  let value = f.lower.value;
  for (let k: int = 0, e: int = 0, size = f.size; k < size; k++) {
    let sum = x[order[k]] / total[k];
    for (const end = start[k + 1]; e < end; e++) sum += value[e] * work[column[e]];
    work[k] = sum;
  }
  start = f.upper.start;
  column = f.upper.column;
  value = f.upper.value;
  for (let k = f.size - 1, e = f.upper.length - 1; k >= 0; k--) {
    let sum = work[k] * inverse[k];
    for (const first = start[k]; e >= first; e--) sum += value[e] * work[column[e]];
    work[k] = sum;
    x[order[k]] = sum;
  }
}

export function countVisits(f: IncompleteFactors, x: Doubles): void {
  const work = f.work;
  for (let k: int = 0; k < f.size; k++) work[k] = x[f.order[k]];
  for (let k: int = 0; k < f.size; k++) {
    f.upper.spread(k, work);
    work[k] *= f.inverse[k];
  }
  for (let k = f.size - 1; k >= 0; k--) {
    f.lower.spread(k, work);
    x[f.order[k]] = work[k];
  }
}

export function sumDifferences(f: IncompleteFactors, x: Doubles, sums: Doubles): void {
  const start = f.start;
  const target = f.target;
  const weight = f.weight;
  for (let s: int = 0, e: int = 0, size = f.size; s < size; s++) {
    const here = x[s];
    let sum: number = 0;
    for (const end = start[s + 1]; e < end; e++) sum += weight[e] * (here - x[target[e]]);
    sums[s] = sum;
  }
}
