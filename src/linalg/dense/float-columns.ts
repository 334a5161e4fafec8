/** A square matrix of doubles kept by columns, exactly as given: sparse ones as lists, the rest on the kernels. */
import type { FloatMatrix } from "./float-matrix.js";
import type { FloatSpace } from "./float-space.js";

interface ColumnEntries {
  readonly rows: readonly number[];
  readonly values: readonly number[];
}

/** A list pays while no more than this share of a column is nonzero. */
const SPARSE_SHARE = 1 / 8;

export class FloatColumns {
  /** Column j is `sparse[j]`, or else row j of `dense`. */
  private readonly sparse: (ColumnEntries | undefined)[];
  private dense: FloatMatrix | undefined;
  private denseCount = 0;
  private readonly sums: Float64Array;

  constructor(private readonly space: FloatSpace) {
    this.sparse = new Array<ColumnEntries | undefined>(space.size).fill({ rows: [], values: [] });
    this.sums = space.zeros();
  }

  /** The largest sum of magnitudes in a column. It is not finite if an entry is not. */
  get norm(): number {
    let largest = 0;
    for (let j = 0; j < this.sums.length; j++) largest = Math.max(largest, this.sums[j]);
    return largest;
  }

  get(j: number): Float64Array {
    const list = this.sparse[j];
    if (list === undefined) return this.denseRows().row(j);
    const column = this.space.zeros();
    list.rows.forEach((row, k) => (column[row] = list.values[k]));
    return column;
  }

  set(j: number, column: Float64Array): void {
    const longest = Math.max(1, SPARSE_SHARE * column.length);
    const rows: number[] = [];
    let sum = 0;
    for (let i = 0; i < column.length; i++) {
      if (column[i] === 0) continue;
      sum += Math.abs(column[i]);
      if (rows.length <= longest) rows.push(i);
    }
    this.sums[j] = sum;
    if (this.sparse[j] === undefined) this.denseCount--;
    if (rows.length <= longest) {
      this.sparse[j] = { rows, values: rows.map((i) => column[i]) };
    } else {
      this.sparse[j] = undefined;
      this.denseCount++;
      this.denseRows().setRow(j, column);
    }
  }

  /** y M. */
  leftTimes(y: Float64Array): Float64Array {
    const product = this.denseCount > 0 ? this.denseRows().times(y) : this.space.zeros();
    for (let j = 0; j < product.length; j++) {
      const list = this.sparse[j];
      if (list === undefined) continue;
      let sum = 0;
      for (let k = 0; k < list.rows.length; k++) sum += y[list.rows[k]] * list.values[k];
      product[j] = sum;
    }
    return product;
  }

  private denseRows(): FloatMatrix {
    return (this.dense ??= this.space.matrix());
  }
}
