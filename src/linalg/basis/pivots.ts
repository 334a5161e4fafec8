/** The pivots and factors that an elimination records. Portable code. */
import { ints, type Doubles, type int, type Ints } from "../portable.js";
import type { Lines } from "./lines.js";

/** No smaller entry is taken as a pivot: a column with nothing better counts as dependent. */
export const SMALLEST_PIVOT: number = 1e-11;

export class Pivots {
  count: int = 0;
  /** The pivot rows, in order. */
  readonly sequence: Ints;
  /** The pivot row of each column and the pivot column of each row, or -1. */
  readonly rowOf: Ints;
  readonly columnOf: Ints;
  /** By pivot row: one over the pivot, the multipliers, and the rest of the row. */
  readonly inverse: Doubles;
  readonly lower: Lines;
  readonly upper: Lines;

  constructor(size: int, inverse: Doubles, lower: Lines, upper: Lines) {
    this.sequence = ints(size);
    this.rowOf = ints(size);
    this.columnOf = ints(size);
    this.inverse = inverse;
    this.lower = lower;
    this.upper = upper;
  }

  reset(size: int): void {
    this.count = 0;
    this.rowOf.fill(-1, 0, size);
    this.columnOf.fill(-1, 0, size);
    this.lower.used = 0;
    this.upper.used = 0;
  }

  /** Records a pivot, and opens its two lines with the given room. */
  take(row: int, column: int, pivot: number, below: int, beside: int): void {
    this.sequence[this.count++] = row;
    this.rowOf[column] = row;
    this.columnOf[row] = column;
    this.inverse[row] = 1 / pivot;
    this.lower.open(row, below);
    this.upper.open(row, beside);
  }
}
