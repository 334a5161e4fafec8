/**
 * A simplex basis B, chosen from the columns of [A, -I], as L R U. Portable code.
 *
 * L and U come from sparse elimination. Replacing a column puts its spike last in U and adds one row operation to R.
 * Forrest and Tomlin, "Updated triangular factors of the basis to maintain sparsity in the product form simplex
 * method".
 *
 *     const lu = new BasisLu(new Columns(a.rows, a.columns, a.start, a.index, a.value));
 *     lu.factorize(basic);                  // reorders `basic`, and repairs it if it is singular
 *     lu.solveEntering(q, column);          // column = B^-1 a_q
 *     lu.replace(row, column.value[row]);
 *     basic[row] = q;
 *     if (lu.isWorn()) lu.factorize(basic);
 */
import { doubles, type Doubles, type int, type Ints } from "../portable.js";
import type { Columns } from "./columns.js";
import { Elimination } from "./elimination.js";
import { Lines } from "./lines.js";
import { Pivots } from "./pivots.js";
import { RowEtas } from "./row-etas.js";
import { PermutedTriangle } from "./triangle.js";
import { SparseVector } from "./vector.js";

const MAX_UPDATES: int = 250;
/** Up to this share of nonzeros, a solve follows them. */
const HYPERSPARSE: number = 0.2;

export class BasisLu {
  /** Columns replaced since the factorization. */
  updates: int = 0;
  private readonly matrix: Columns;
  private readonly size: int;
  private readonly lowerColumns: PermutedTriangle;
  private readonly lowerRows: PermutedTriangle;
  private readonly upperColumns: PermutedTriangle;
  private readonly upperRows: PermutedTriangle;
  /** One over the diagonal of U. */
  private readonly inverse: Doubles;
  private readonly etas: RowEtas;
  /** The row whose operation is ready for the next update, or -1. */
  private readyRow: int = -1;
  /** One line: the last entering column, solved with L and R. */
  private readonly spike: Lines;
  private readonly pivots: Pivots;
  private readonly elimination: Elimination;
  private readonly scratch: SparseVector;
  /**
   * Counted in entries visited: what a factorization costs, what the updates add to a solve, and what they have added.
   */
  private price: number = 0;
  private drag: number = 0;
  private wear: number = 0;

  constructor(matrix: Columns) {
    const size = matrix.rows;
    const capacity = 8 * size + 64;
    const ones = doubles(size);
    ones.fill(1, 0, size);
    const inverse = doubles(size);
    const lower = new PermutedTriangle(size, size, capacity, ones);
    const upper = new PermutedTriangle(size, size + MAX_UPDATES, capacity, inverse);
    const pivots = new Pivots(size, inverse, lower.lines, upper.lines);
    this.matrix = matrix;
    this.size = size;
    this.lowerColumns = lower;
    this.lowerRows = new PermutedTriangle(size, size, capacity, ones);
    this.upperColumns = new PermutedTriangle(size, size + MAX_UPDATES, capacity, inverse);
    this.upperRows = upper;
    this.inverse = inverse;
    this.etas = new RowEtas(MAX_UPDATES, capacity);
    this.spike = new Lines(1, size);
    this.pivots = pivots;
    this.elimination = new Elimination(matrix, capacity, pivots);
    this.scratch = new SparseVector(size);
  }

  /**
   * Factors the columns in `basic`, one for each row, and reorders them: entry i of a solution then belongs to
   * `basic[i]`. Dependent or repeated columns give way to logicals, and their number is returned.
   */
  factorize(basic: Ints): int {
    const size = this.size;
    const pivots = this.pivots;
    this.elimination.run(basic);
    const dependent = size - pivots.count;
    this.renumber(basic);
    const entries =
      this.lowerRows.lines.transpose(pivots.lower, size) +
      this.upperColumns.lines.transpose(pivots.upper, size);
    this.lowerColumns.arrangeSkipping(pivots.sequence, false);
    this.lowerRows.arrangeSkipping(pivots.sequence, true);
    this.upperColumns.arrange(pivots.sequence, 0, true);
    this.upperRows.arrange(pivots.sequence, MAX_UPDATES, false);
    this.updates = 0;
    this.etas.clear();
    this.readyRow = -1;
    this.price =
      2 * this.elimination.nucleus.work + 20 * entries + 60 * size + 3 * this.matrix.start[this.matrix.count];
    this.drag = 0;
    this.wear = 0;
    return dependent;
  }

  /** Whether it is time to factorize again. Once it is, no more than a few columns may be replaced. */
  isWorn(): boolean {
    return this.updates >= MAX_UPDATES - 10 || this.wear > this.price + 2000;
  }

  /** From now on, prefers large pivots to sparse factors more than before. */
  favourStability(): void {
    const nucleus = this.elimination.nucleus;
    nucleus.threshold = Math.min(0.9, 2 * nucleus.threshold);
  }

  /** Replaces a vector v by B^-1 v. */
  solve(vector: SparseVector): void {
    const sparse = this.isSparse(vector);
    this.solveLower(vector, sparse);
    this.solveUpper(vector, sparse);
  }

  /** Sets `result` to B^-1 times column j, and prepares for that column to enter. */
  solveEntering(j: int, result: SparseVector): void {
    result.clear();
    this.matrix.addTo(result, j, 1);
    const sparse = this.isSparse(result);
    this.solveLower(result, sparse);
    if (!sparse) result.relist();
    this.spike.used = 0;
    this.spike.store(0, result, -1, 1);
    this.solveUpper(result, sparse);
  }

  /** Replaces a vector v by v B^-1. */
  solveTransposed(vector: SparseVector): void {
    this.solveUpperTransposed(vector);
    this.solveLowerTransposed(vector);
  }

  /** Sets `result` to a row of B^-1. That saves work if the column of that row is the next to be replaced. */
  solveLeaving(row: int, result: SparseVector): void {
    this.prepareEta(row, result);
    this.solveLowerTransposed(result);
  }

  /** Puts the column of the last `solveEntering` in the place `row`. `pivot` is that entry of its result. */
  replace(row: int, pivot: number): void {
    if (this.readyRow !== row) this.prepareEta(row, this.scratch);
    const columns = this.upperColumns.lines;
    const rows = this.upperRows.lines;
    const spike = this.spike;
    const removed = columns.length(row) + rows.length(row);
    for (let e = columns.start[row], end = columns.end[row]; e < end; e++) rows.remove(columns.index[e], row);
    for (let e = rows.start[row], end = rows.end[row]; e < end; e++) columns.remove(rows.index[e], row);
    rows.end[row] = rows.start[row];
    columns.open(row, spike.length(0));
    for (let e = 0, end = spike.end[0]; e < end; e++) {
      const i = spike.index[e];
      if (i === row) continue;
      columns.push(row, i, spike.value[e]);
      rows.reserve(i, 1);
      rows.push(i, row, spike.value[e]);
    }
    this.inverse[row] /= pivot;
    this.upperColumns.rerank(row, this.upperColumns.top++);
    this.upperRows.rerank(row, --this.upperRows.bottom);
    this.drag += 10 + 2 * this.etas.commit(row) + Math.max(0, columns.length(row) - removed);
    this.wear += this.drag;
    this.updates++;
    this.readyRow = -1;
  }

  /** Moves each column to the place of its pivot row, and fills the rows that have none with their logicals. */
  private renumber(basic: Ints): void {
    const pivots = this.pivots;
    const upper = pivots.upper;
    const index = upper.index;
    const value = upper.value;
    const reordered = this.scratch.index;
    this.scratch.clear();
    for (let i = 0; i < this.size; i++) {
      const k = pivots.columnOf[i];
      reordered[i] = k >= 0 ? basic[k] : this.matrix.structurals + i;
      if (k < 0) continue;
      let to = upper.start[i];
      for (let e = to, end = upper.end[i]; e < end; e++) {
        const row = pivots.rowOf[index[e]];
        if (row < 0) continue;
        index[to] = row;
        value[to++] = value[e];
      }
      upper.end[i] = to;
    }
    for (let i = 0; i < this.size; i++) {
      basic[i] = reordered[i];
      if (pivots.columnOf[i] < 0) pivots.take(i, i, -1, 0, 0);
    }
  }

  private isSparse(vector: SparseVector): boolean {
    return vector.density < HYPERSPARSE && HYPERSPARSE * this.size > vector.count;
  }

  /** Solves with L and R. The list is kept only if `sparse`. */
  private solveLower(vector: SparseVector, sparse: boolean): void {
    if (sparse) this.lowerColumns.follow(vector);
    else this.lowerColumns.sweep(vector);
    this.etas.apply(vector, sparse);
  }

  private solveUpper(vector: SparseVector, sparse: boolean): void {
    if (sparse) this.upperColumns.follow(vector);
    else this.upperColumns.sweep(vector);
    this.noteDensity(vector);
  }

  private solveUpperTransposed(vector: SparseVector): void {
    if (this.isSparse(vector)) this.upperRows.follow(vector);
    else this.upperRows.sweep(vector);
  }

  private solveLowerTransposed(vector: SparseVector): void {
    const sparse = this.isSparse(vector);
    this.etas.applyTransposed(vector, sparse);
    if (sparse) this.lowerRows.follow(vector);
    else {
      this.lowerRows.sweep(vector);
      vector.relist();
    }
    this.noteDensity(vector);
  }

  /** Sets `result` to a row of U^-1, from which comes the row operation that clears that row of U. */
  private prepareEta(row: int, result: SparseVector): void {
    result.clear();
    result.add(row, 1);
    this.solveUpperTransposed(result);
    this.etas.draft(result, row, -1 / this.inverse[row]);
    this.readyRow = row;
  }

  private noteDensity(vector: SparseVector): void {
    const count: number = vector.count;
    vector.density += 0.1 * (count / (this.size + 1) - vector.density);
  }
}
