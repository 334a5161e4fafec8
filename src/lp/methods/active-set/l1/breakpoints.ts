/**
 * The ratio test. Along an edge the objective is piecewise linear, and each breakpoint takes |entry| times its
 * variable's width off the slope. The best point is thus a weighted median, which selection finds in linear time.
 */
import { maxAbs } from "../../../../support/arrays.js";
import type { LeavingRow, DualFeasibleBasis } from "./vertex.js";

/** The share of a row's largest entry that a pivot must reach. */
const PIVOT = 1e-9;
/** Reduced costs that differ by this share of their terms are tied. */
const TIE = 1e-14;

export interface Stop {
  readonly entering: number;
  readonly ratio: number;
  /** The breakpoints before it. They hold until the next search. */
  readonly passed: Int32Array;
}

export class Breakpoints {
  private readonly order: Int32Array;
  private readonly ratio: Float64Array;
  private readonly weight: Float64Array;

  constructor(private readonly vertex: DualFeasibleBasis) {
    const { length } = vertex.x;
    this.order = new Int32Array(length);
    [this.ratio, this.weight] = [new Float64Array(length), new Float64Array(length)];
  }

  /** The first breakpoint that uses up the slope, so with 0 the very first. None if they all leave some. */
  search(row: LeavingRow, slope: number): Stop | undefined {
    const count = this.collect(row);
    const at = this.select(count, slope);
    if (at === count) return undefined;
    const entering = this.steadiest(row.entries, at, count);
    return { entering, ratio: this.ratio[entering], passed: this.order.subarray(0, at) };
  }

  /** Half the variables qualify, at random, so this loop and that of `select` count instead of branching. */
  private collect({ sign, entries }: LeavingRow): number {
    const { side, reduced, box } = this.vertex;
    const { order, ratio, weight } = this;
    const { lower, upper } = box;
    const least = PIVOT * maxAbs(entries);
    let count = 0;
    for (let j = 0; j < entries.length; j++) {
      const entry = -sign * side[j] * entries[j];
      const room = -side[j] * reduced[j];
      order[count] = j;
      ratio[j] = (room + Math.abs(room)) / (2 * entry);
      weight[j] = entry * (upper[j] - lower[j]);
      count += +(entry > least);
    }
    return count;
  }

  /**
   * Partly sorts the candidates by ratio and then index, and gives the position where their weights reach the slope.
   */
  private select(count: number, slope: number): number {
    const { order, ratio, weight } = this;
    let [from, to] = [0, count];
    while (from < to) {
      const middle = (from + to) >>> 1;
      const split = order[middle];
      const level = ratio[split];
      order[middle] = order[to - 1];
      let end = from;
      let before = 0;
      for (let k = from; k < to - 1; k++) {
        const j = order[k];
        const earlier = +(ratio[j] < level) | (+(ratio[j] === level) & +(j < split));
        order[k] = order[end];
        order[end] = j;
        end += earlier;
        before += earlier * weight[j];
      }
      order[to - 1] = order[end];
      order[end] = split;
      if (end > from && before >= slope) to = end;
      else if (before + weight[split] >= slope) return end;
      else [from, slope] = [end + 1, slope - before - weight[split]];
    }
    return from;
  }

  /** The candidate at a position, or a later one that ties with it and has a much larger pivot. */
  private steadiest(entries: Float64Array, at: number, count: number): number {
    const { order, ratio } = this;
    const first = order[at];
    const noise = TIE * this.vertex.termSize(first);
    let [best, size] = [first, 2 * Math.abs(entries[first])];
    for (let k = at + 1; k < count; k++) {
      const j = order[k];
      const entry = Math.abs(entries[j]);
      if ((ratio[j] - ratio[first]) * entry <= noise && entry > size) [best, size] = [j, entry];
    }
    return best;
  }
}
