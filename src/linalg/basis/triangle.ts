/**
 * A permuted triangular matrix, and solves with it. Portable code.
 *
 * The unknowns are solved for in order of falling rank. Once unknown i is, its line is subtracted from those of lower
 * rank. A hypersparse solve marks the ranks it reaches in a bit set and takes the highest mark each time, so it
 * costs its arithmetic and one look at every 32 ranks, and needs no search of the graph.
 */
import { highestBit, ints, type Doubles, type int, type Ints } from "../portable.js";
import { Lines } from "./lines.js";
import { NEGLIGIBLE, type SparseVector } from "./vector.js";

export class PermutedTriangle {
  readonly lines: Lines;
  /** The ranks in use are `bottom` to `top` - 1. */
  bottom: int = 0;
  top: int = 0;
  private readonly size: int;
  /** One over each diagonal entry. */
  private readonly inverse: Doubles;
  /** The unknown of each rank. A rank that was given up holds `size`, where every vector is zero. */
  private readonly order: Ints;
  private readonly rank: Ints;
  private readonly marks: Ints;

  constructor(size: int, ranks: int, capacity: int, inverse: Doubles) {
    this.lines = new Lines(size, capacity);
    this.size = size;
    this.inverse = inverse;
    this.order = ints(ranks);
    this.rank = ints(size);
    this.marks = ints((ranks >> 5) + 1);
  }

  /** Gives the unknowns in `sequence` the ranks from `bottom` on, rising or falling. */
  arrange(sequence: Ints, bottom: int, rising: boolean): void {
    const size = this.size;
    this.bottom = bottom;
    this.top = bottom + size;
    for (let k = 0; k < size; k++) this.put(sequence[k], rising ? bottom + k : bottom + size - 1 - k);
  }

  /** As `arrange`, but the unknowns with empty lines come below `bottom`, where a sweep does not go. */
  arrangeSkipping(sequence: Ints, rising: boolean): void {
    const size = this.size;
    let low = 0;
    let high = size;
    for (let k = 0; k < size; k++) {
      const i = sequence[rising ? size - 1 - k : k];
      this.put(i, this.lines.length(i) === 0 ? low++ : --high);
    }
    this.bottom = low;
    this.top = size;
  }

  /** Gives an unknown a new rank, just outside those in use. */
  rerank(i: int, rank: int): void {
    this.order[this.rank[i]] = this.size;
    this.put(i, rank);
  }

  /** Solves by visiting every rank from `bottom` up. It needs no list, and lists only the unknowns it visits. */
  sweep(vector: SparseVector): void {
    const x = vector.value;
    const list = vector.index;
    const order = this.order;
    const inverse = this.inverse;
    const start = this.lines.start;
    const end = this.lines.end;
    const index = this.lines.index;
    const value = this.lines.value;
    let count = 0;
    for (let k = this.top - 1, bottom = this.bottom; k >= bottom; k--) {
      const i = order[k];
      let solved = x[i];
      if (Math.abs(solved) > NEGLIGIBLE) {
        solved *= inverse[i];
        x[i] = solved;
        list[count++] = i;
        for (let e = start[i], stop = end[i]; e < stop; e++) {
          const to = index[e];
          x[to] -= solved * value[e];
        }
      } else x[i] = 0;
    }
    vector.count = count;
  }

  /** Solves by visiting only the unknowns that the listed ones reach. */
  follow(vector: SparseVector): void {
    const x = vector.value;
    const list = vector.index;
    const rank = this.rank;
    const marks = this.marks;
    const index = this.lines.index;
    const value = this.lines.value;
    for (let k = 0, listed = vector.count; k < listed; k++) {
      const r = rank[list[k]];
      marks[r >> 5] |= 1 << (r & 31);
    }
    let count = 0;
    for (let word = (this.top - 1) >> 5; word >= 0; word--) {
      while (marks[word] !== 0) {
        const bit = highestBit(marks[word]);
        marks[word] ^= 1 << bit;
        const i = this.order[(word << 5) + bit];
        let solved = x[i];
        if (Math.abs(solved) > NEGLIGIBLE) {
          solved *= this.inverse[i];
          x[i] = solved;
          list[count++] = i;
          for (let e = this.lines.start[i], stop = this.lines.end[i]; e < stop; e++) {
            const to = index[e];
            const r = rank[to];
            x[to] -= solved * value[e];
            marks[r >> 5] |= 1 << (r & 31);
          }
        } else x[i] = 0;
      }
    }
    vector.count = count;
  }

  private put(i: int, rank: int): void {
    this.order[rank] = i;
    this.rank[i] = rank;
  }
}
