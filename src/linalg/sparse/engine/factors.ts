/**
 * The numeric half of a multifrontal LU factorization. Portable code.
 *
 * Each block is factored as (D - L)(I - U), with L and U strictly triangular. No diagonal entry is ever updated.
 * Instead each row carries its slack (its sum within the block) as one more column, and a pivot is the sum of
 * what is left of its row (Grassmann, Taksar and Heyman, 1985). So nothing is subtracted.
 */
import { doubles, ints, type Doubles, type int, type Ints } from "../../portable.js";
import { eliminateFour, eliminateFourModulo, eliminateOne, normalize, normalizeModulo } from "./pivots.js";
import { clear, copy } from "./rows.js";

/** The borders of the fronts on one side, and the factor on that side: L for the rows, and U for the columns. */
export class FactorSide {
  readonly start: Ints;
  readonly position: Ints;
  /** Pivot after pivot, its entries for the later pivots of its front and then for the front's border. */
  readonly entries: Doubles;
  readonly firstEntry: Ints;
  /** The place of each position in the front that is being assembled. */
  readonly place: Ints;

  constructor(start: Ints, position: Ints, size: int, fronts: int, entries: int) {
    this.start = start;
    this.position = position;
    this.entries = doubles(entries);
    this.firstEntry = ints(fronts + 1);
    this.place = ints(size);
  }

  /** Sets `place` for a front, and returns the number of its rows or columns. */
  open(front: int, first: int, end: int): int {
    const place = this.place;
    const position = this.position;
    let count = 0;
    for (let k = first; k < end; k++) place[k] = count++;
    for (let at = this.start[front], to = this.start[front + 1]; at < to; at++) place[position[at]] = count++;
    return count;
  }
}

export class Factors {
  readonly rows: FactorSide;
  readonly columns: FactorSide;
  readonly firstPivot: Ints;
  private readonly previousSibling: Ints;
  private readonly offset: Ints;
  private readonly arcStart: Ints;
  private readonly other: Ints;
  private readonly weights: Doubles;
  /** By position: the slack of the row, and once that is eliminated its entry of D. Modulo a prime, its inverse. */
  readonly diagonal: Doubles;
  /** Holds each front from its assembly until its parent's. The solves work in it too. */
  readonly space: Doubles;
  private readonly childColumns: Ints;
  /** 0 for doubles. */
  readonly prime: number;
  readonly reciprocal: number;
  /** The front in hand, and the number of its pivots that are done. */
  private front: int = 0;
  private done: int = 0;

  constructor(
    rows: FactorSide,
    columns: FactorSide,
    firstPivot: Ints,
    previousSibling: Ints,
    offset: Ints,
    arcStart: Ints,
    other: Ints,
    weights: Doubles,
    diagonal: Doubles,
    size: int,
    space: int,
    prime: number,
  ) {
    this.rows = rows;
    this.columns = columns;
    this.firstPivot = firstPivot;
    this.previousSibling = previousSibling;
    this.offset = offset;
    this.arcStart = arcStart;
    this.other = other;
    this.weights = weights;
    this.diagonal = diagonal;
    this.space = doubles(space);
    this.childColumns = ints(size);
    this.prime = prime;
    this.reciprocal = 1 / prime;
  }

  eliminateSome(fronts: int, steps: int): int {
    while (this.front < fronts && steps > 0) {
      const front = this.front;
      const pivots = this.firstPivot[front + 1] - this.firstPivot[front];
      const height = pivots + this.rows.start[front + 1] - this.rows.start[front];
      const width = pivots + this.columns.start[front + 1] - this.columns.start[front] + 1;
      if (this.done === 0) this.assemble(front, height, width);
      let k = this.done;
      for (; k < pivots && steps > 0; k++) {
        if (!this.eliminate(this.offset[front] + k * width + k, k, pivots, height, width)) return -1;
        steps -= 64 + (height - k) * (width - k);
      }
      this.done = k;
      if (k < pivots) break;
      this.store(front, pivots, height, width);
      this.done = 0;
      this.front++;
    }
    return fronts - this.front;
  }

  private assemble(front: int, height: int, width: int): void {
    const space = this.space;
    const other = this.other;
    const weights = this.weights;
    const rowOf = this.rows.place;
    const columnOf = this.columns.place;
    const base = this.offset[front];
    const first = this.firstPivot[front];
    const end = this.firstPivot[front + 1];
    this.rows.open(front, first, end);
    this.columns.open(front, first, end);
    clear(space, base, height * width);
    for (let k = first; k < end; k++) {
      const row = base + (k - first) * width;
      space[row + width - 1] = this.diagonal[k];
      for (let at = this.arcStart[k], to = this.arcStart[k + 1]; at < to; at++) {
        const j = other[at];
        const slot = j < 0 ? base + rowOf[~j] * width + k - first : row + columnOf[j];
        space[slot] += weights[at];
      }
    }
    for (
      let child = front - 1, stop = this.previousSibling[front];
      child !== stop;
      child = this.previousSibling[child]
    ) {
      this.addChild(child, base, width);
    }
  }

  /** Adds what is left of a child into the front at `base`. */
  private addChild(child: int, base: int, width: int): void {
    const space = this.space;
    const rows = this.rows;
    const columns = this.columns;
    const childColumns = this.childColumns;
    const pivots = this.firstPivot[child + 1] - this.firstPivot[child];
    const first = columns.start[child];
    const count = columns.start[child + 1] - first;
    for (let c = 0; c < count; c++) childColumns[c] = columns.place[columns.position[first + c]];
    let from = this.offset[child] + pivots * (pivots + count + 1) + pivots;
    for (let r = rows.start[child], end = rows.start[child + 1]; r < end; r++) {
      const row = base + rows.place[rows.position[r]] * width;
      for (let c = 0; c < count; c++) space[row + childColumns[c]] += space[from + c];
      space[row + width - 1] += space[from + count];
      from += pivots + count + 1;
    }
  }

  /** Pivots go four at a time while they can, which reads and writes the other rows a quarter as often. */
  private eliminate(diagonal: int, k: int, pivots: int, height: int, width: int): boolean {
    const space = this.space;
    const prime = this.prime;
    const reciprocal = this.reciprocal;
    const length = width - k - 1;
    const below = height - k - 1;
    if (prime === 0) normalize(space, diagonal, length);
    else if (!normalizeModulo(space, diagonal, length, prime, reciprocal)) return false;
    const isInFour = k < (pivots & ~3);
    if (!isInFour || (k & 3) < 3)
      eliminateOne(space, diagonal, length, width, isInFour ? 3 - (k & 3) : below, prime, reciprocal);
    else if (prime === 0) eliminateFour(space, diagonal - 3 * (width + 1), length + 3, width, below);
    else eliminateFourModulo(space, diagonal - 3 * (width + 1), length + 3, width, below, prime, reciprocal);
    return true;
  }

  private store(front: int, pivots: int, height: int, width: int): void {
    const space = this.space;
    const lower = this.rows.entries;
    const base = this.offset[front];
    const end = base + height * width;
    let lowerUsed = this.rows.firstEntry[front];
    let upperUsed = this.columns.firstEntry[front];
    for (let k = 0; k < pivots; k++) {
      const pivot = base + k * width + k;
      this.diagonal[this.firstPivot[front] + k] = space[pivot];
      copy(this.columns.entries, upperUsed, space, pivot + 1, width - k - 2);
      upperUsed += width - k - 2;
      for (let at = pivot + width; at < end; at += width) lower[lowerUsed++] = space[at];
    }
    this.rows.firstEntry[front + 1] = lowerUsed;
    this.columns.firstEntry[front + 1] = upperUsed;
  }
}

export function newSide(start: Ints, position: Ints, size: int, fronts: int, entries: int): FactorSide {
  return new FactorSide(start, position, size, fronts, entries);
}

export function newFactors(
  rows: FactorSide,
  columns: FactorSide,
  firstPivot: Ints,
  previousSibling: Ints,
  offset: Ints,
  arcStart: Ints,
  other: Ints,
  weights: Doubles,
  diagonal: Doubles,
  size: int,
  space: int,
  prime: number,
): Factors {
  return new Factors(
    rows,
    columns,
    firstPivot,
    previousSibling,
    offset,
    arcStart,
    other,
    weights,
    diagonal,
    size,
    space,
    prime,
  );
}

/** Goes on for about so many multiplications. Returns the number of fronts left, or -1 if a pivot has no inverse. */
export function eliminateSome(factors: Factors, fronts: int, steps: int): int {
  return factors.eliminateSome(fronts, steps);
}
