/**
 * An incomplete LU of I - P with a drop tolerance (Saad, "ILUT: a dual threshold incomplete LU factorization"), where
 * P holds the chances of a walk's moves.
 *
 * Eliminating a node replaces a move to it by the moves that follow. A small chance is dropped: in part the walk stays
 * where it is, and in part it is lost. A pivot is the sum of the chances of moving on and of being lost, as in the
 * method of Grassmann, Taksar and Heyman. So nothing is subtracted, and the factors are those of an M-matrix.
 */
import { inversePermutation } from "../support/arrays.js";
import type { Tick } from "../support/run.js";
import type { Graph } from "./sparse/graph.js";

/** A graph without self-loops, whose arcs have positive weights. */
export interface WeightedGraph extends Graph {
  readonly probability: Float64Array;
}

/** A chance is dropped below this share of the largest in its row. The share grows when room runs short. */
const TOLERANCE = 0.015;
/** The room for new entries, for each arc and each node. */
const FILL = 2;
/** The share of a dropped chance that is lost. */
const LOST = 0.2;
/** Every row loses at least this, which bounds the inverse where I - P has none. */
const LEAST_LOSS = 1e-10;
const ROWS_PER_TICK = 1024;

/** Rows and columns are numbered by their places in the order. Entries are held without their minus signs. */
export class IncompleteLu {
  private readonly lower: Triangle;
  private readonly upper: Triangle;
  /** One over each pivot. The rows of U are divided by their pivots. */
  private readonly inverse: Float64Array;
  private readonly work: Float64Array;

  /**
   * The chances of node s are its weights over `totals[s]`, their sum. `order` lists the nodes up to some number, and
   * an arc to any other is a loss. There is least fill if most moves lead to later nodes.
   */
  constructor(
    graph: WeightedGraph,
    private readonly totals: Float64Array,
    private readonly order: Int32Array,
    tick: Tick,
  ) {
    const size = order.length;
    const arcs = graph.start[size];
    const room = FILL * (arcs + size);
    this.lower = new Triangle(size, arcs + room);
    this.upper = new Triangle(size, arcs + room);
    this.inverse = new Float64Array(size);
    this.work = new Float64Array(size);
    const elimination = new RowElimination(this.lower, this.upper, this.inverse);
    const place = inversePermutation(order);
    for (let k = 0, unread = arcs; k < size; k++) {
      const s = order[k];
      const left = room - (this.entries - (arcs - unread));
      const shortage = Math.max(1, (room * (size - k)) / (size * Math.max(left, 1)));
      const least = TOLERANCE * elimination.load(k, graph, s, totals[s], place);
      elimination.finish(least, least * shortage * shortage * shortage, left);
      if (k % ROWS_PER_TICK === 0) tick();
      unread -= graph.start[s + 1] - graph.start[s];
    }
  }

  get entries(): number {
    return this.lower.length + this.upper.length;
  }

  /** Overwrites b with about the x for which the sum of weight * (x(s) - x(target)) is b(s). */
  solve(b: Float64Array): void {
    this.forward(b);
    this.backward(b);
  }

  /** Overwrites the number of walks that start at each node with about the number of their visits to it. */
  countVisits(walks: Float64Array): void {
    const { order, work, inverse, lower, upper } = this;
    for (let k = 0; k < order.length; k++) work[k] = walks[order[k]];
    for (let k = 0; k < order.length; k++) upper.spread(k, work);
    for (let k = 0; k < order.length; k++) work[k] *= inverse[k];
    for (let k = order.length - 1; k >= 0; k--) {
      lower.spread(k, work);
      walks[order[k]] = work[k];
    }
  }

  private forward(b: Float64Array): void {
    const { order, totals, work } = this;
    const { start, column, value } = this.lower;
    for (let k = 0, e = 0; k < order.length; k++) {
      let sum = b[order[k]] / totals[order[k]];
      for (const end = start[k + 1]; e < end; e++) sum += value[e] * work[column[e]];
      work[k] = sum;
    }
  }

  private backward(x: Float64Array): void {
    const { order, inverse, work } = this;
    const { start, column, value } = this.upper;
    for (let k = order.length - 1, e = start[k + 1] - 1; k >= 0; k--) {
      let sum = work[k] * inverse[k];
      for (const first = start[k]; e >= first; e--) sum += value[e] * work[column[e]];
      x[order[k]] = work[k] = sum;
    }
  }
}

class Triangle {
  readonly start: Int32Array;
  readonly column: Int32Array;
  readonly value: Float64Array;
  length = 0;

  constructor(size: number, room: number) {
    this.start = new Int32Array(size + 1);
    this.column = new Int32Array(room);
    this.value = new Float64Array(room);
  }

  push(column: number, value: number): void {
    this.column[this.length] = column;
    this.value[this.length++] = value;
  }

  /** Adds x[row] times the row to x. */
  spread(row: number, x: Float64Array): void {
    const { start, column, value } = this;
    for (let e = start[row], end = start[row + 1]; e < end; e++) x[column[e]] += value[e] * x[row];
  }
}

/** Makes one row of the factors after another. */
class RowElimination {
  /** For each finished row, the chance of being lost before reaching a later node. */
  private readonly losses: Float64Array;
  /** The chances of the row in hand, which are 0 except at the first `count` nodes of `touched`. */
  private readonly chance: Float64Array;
  private readonly touched: Int32Array;
  private count = 0;
  /** For each node, one more than the last row that touched it, and than the last that keeps it. */
  private readonly touchedBy: Int32Array;
  private readonly keptBy: Int32Array;
  /** The earlier nodes that are kept and not yet eliminated, in falling order. */
  private readonly waiting: Int32Array;
  private waitingCount = 0;
  private row = 0;

  constructor(
    private readonly lower: Triangle,
    private readonly upper: Triangle,
    private readonly inverse: Float64Array,
  ) {
    const size = inverse.length;
    this.losses = new Float64Array(size);
    this.chance = new Float64Array(size);
    this.touched = new Int32Array(size);
    this.touchedBy = new Int32Array(size);
    this.keptBy = new Int32Array(size);
    this.waiting = new Int32Array(size);
  }

  /** Takes the arcs of a node as the given row, and returns their largest chance. */
  load(row: number, graph: WeightedGraph, node: number, total: number, place: Int32Array): number {
    const { start, target, probability } = graph;
    this.row = row;
    this.count = 0;
    let lost = LEAST_LOSS;
    let largest = 0;
    for (let e = start[node], end = start[node + 1]; e < end; e++) {
      const chance = probability[e] / total;
      if (target[e] < place.length) this.add(place[target[e]], chance);
      else lost += chance;
      if (chance > largest) largest = chance;
    }
    this.losses[row] = lost;
    return largest;
  }

  /** Keeps the arcs of at least `leastArc`, and up to `room` more entries of at least `leastFill`. */
  finish(leastArc: number, leastFill: number, room: number): void {
    const { row, chance, touched, keptBy, losses, lower, upper, inverse } = this;
    const { start, column, value } = upper;
    for (let k = 0; k < this.count; k++) if (chance[touched[k]] >= leastArc) this.keep(touched[k]);
    let lost = losses[row];
    while (this.waitingCount > 0) {
      const node = this.waiting[--this.waitingCount];
      const through = chance[node];
      chance[node] = 0;
      lower.push(node, through * inverse[node]);
      lost += through * losses[node];
      for (let e = start[node], end = start[node + 1]; e < end; e++) {
        const next = column[e];
        if (next === row) continue;
        if (this.add(next, through * value[e]) >= leastFill && keptBy[next] <= row && room-- > 0)
          this.keep(next);
      }
    }
    this.close(lost);
  }

  /** Makes the row of U from the chances that are left. */
  private close(lost: number): void {
    const { row, chance, touched, keptBy, lower, upper } = this;
    let onward = 0;
    for (let k = 0; k < this.count; k++) {
      const node = touched[k];
      if (keptBy[node] <= row) lost += LOST * chance[node];
      else if (node > row) {
        onward += chance[node];
        upper.push(node, chance[node]);
      }
      chance[node] = 0;
    }
    const inverse = (this.inverse[row] = 1 / (onward + lost));
    for (let e = upper.start[row]; e < upper.length; e++) upper.value[e] *= inverse;
    this.losses[row] = lost * inverse;
    lower.start[row + 1] = lower.length;
    upper.start[row + 1] = upper.length;
  }

  private add(node: number, chance: number): number {
    if (this.touchedBy[node] <= this.row) {
      this.touchedBy[node] = this.row + 1;
      this.touched[this.count++] = node;
    }
    return (this.chance[node] += chance);
  }

  private keep(node: number): void {
    this.keptBy[node] = this.row + 1;
    if (node > this.row) return;
    const { waiting } = this;
    let at = this.waitingCount++;
    for (; at > 0 && waiting[at - 1] < node; at--) waiting[at] = waiting[at - 1];
    waiting[at] = node;
  }
}
