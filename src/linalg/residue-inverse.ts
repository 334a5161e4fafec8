/**
 * The dense inverse of a matrix modulo a prime, by Gauss-Jordan elimination on the kernels for doubles. An entry gains
 * one product a step, and is reduced only when it is read, so the modulus must allow `size` products.
 *
 * Of a singular matrix it inverts a largest nonsingular block, and has zeros for the other rows and columns.
 */
import type { Modulus } from "../algebra/modulus.js";
import type { Tick } from "../support/run.js";
import { FloatMatrix } from "./dense/float-matrix.js";
import { fastestStorage } from "./kernels/simd.js";

export class ResidueInverse {
  /** The row of the pivot in each column, and the column of that in each row: -1 outside the block. */
  readonly rowOf: Int32Array;
  readonly columnOf: Int32Array;
  /** Of a matrix that is nonsingular. */
  determinant = 0;
  /** The matrix by rows, on its way to the kernels. */
  private readonly staged: Float64Array;
  private readonly matrix: FloatMatrix;
  private modulus!: Modulus;

  constructor(
    private readonly size: number,
    private readonly tick: Tick,
  ) {
    // An inverse is taken for each of many primes, so the rows and columns that are read take turns in two vectors.
    const results = [new Float64Array(size), new Float64Array(size)];
    this.matrix = new FloatMatrix(size, fastestStorage, () => results.reverse()[0].fill(0));
    this.staged = new Float64Array(size * size);
    this.rowOf = new Int32Array(size);
    this.columnOf = new Int32Array(size);
  }

  /** Takes the matrix with these residues in these places. Is it nonsingular? */
  invert(
    modulus: Modulus,
    places: readonly { row: number; column: number }[],
    values: Float64Array,
  ): boolean {
    const { size, staged, matrix, rowOf, columnOf } = this;
    this.modulus = modulus;
    staged.fill(0);
    places.forEach(({ row, column }, k) => (staged[row * size + column] = values[k]));
    this.load();
    rowOf.fill(-1);
    columnOf.fill(-1);
    this.determinant = 1;
    for (let j = 0; j < size; j++) this.eliminate(j);

    staged.fill(0);
    for (let i = 0; i < size; i++) {
      if (rowOf[i] < 0) continue;
      const swept = modulus.reduceAll(matrix.row(rowOf[i]));
      for (let j = 0; j < size; j++) if (rowOf[j] >= 0) staged[i * size + rowOf[j]] = swept[j];
    }
    this.load();
    if (rowOf.includes(-1)) return false;
    if (isOdd(rowOf.slice())) this.determinant = -this.determinant;
    return true;
  }

  /** The result of this and of `leftTimes` is overwritten by the next call but one. */
  times(x: Float64Array): Float64Array {
    return this.modulus.reduceAll(this.matrix.times(x));
  }

  leftTimes(x: Float64Array): Float64Array {
    return this.modulus.reduceAll(this.matrix.leftTimes(x));
  }

  private load(): void {
    const { matrix, staged, size } = this;
    matrix.clear();
    for (let i = 0; i < size; i++) matrix.setRow(i, staged.subarray(i * size, (i + 1) * size));
  }

  private eliminate(j: number): void {
    const { matrix, modulus, size, columnOf } = this;
    this.tick();
    const column = modulus.reduceAll(matrix.column(j));
    let i = 0;
    while (i < size && (columnOf[i] >= 0 || column[i] === 0)) i++;
    if (i === size) return;
    [this.rowOf[j], columnOf[i]] = [i, j];
    this.determinant = modulus.reduce(this.determinant * column[i]);
    const reciprocal = modulus.inverse(column[i]);
    const row = modulus.reduceAll(matrix.row(i), -reciprocal);
    row[j] = column[i] = 0;
    matrix.addOuter(column, row);
    matrix.setRow(i, row);
    column[i] = 1;
    matrix.setColumn(j, modulus.reduceAll(column, reciprocal));
  }
}

/** Sorts a permutation by swaps, and counts them. */
function isOdd(order: Int32Array): boolean {
  let odd = false;
  for (let i = 0; i < order.length; i++) {
    for (let k = order[i]; k !== i; k = order[i], odd = !odd) [order[i], order[k]] = [order[k], k];
  }
  return odd;
}
