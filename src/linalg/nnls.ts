/**
 * Nonnegative least squares, by the active set method of Lawson and Hanson (Solving Least Squares Problems): minimise
 * |A w - target| over weights w >= 0 on some of the columns of A. Chosen columns may have weights of either sign.
 *
 * The columns in use, the members, are independent and kept in a QR factorization, so a solution is always basic,
 * whatever the rank of A. Members and weights last from call to call: a nearby problem starts warm. Each fit corrects
 * the present weights by the fit of their residual, so rounding does not build up in them.
 */
import { norm } from "./flat-vectors.js";
import { UpdatableQr } from "./qr.js";
import { columnDot, columnLengths, shortfall, type SparseMatrix } from "./sparse/matrix.js";

/** A column enters if the cosine of its angle with the residual is above this. */
const ACUTE = 5e-11;
const DEPENDENT = 1e-11;

interface NnlsOptions {
  /** Whether the weight of a column may be negative. */
  readonly isFree?: (column: number) => boolean;
  /** Called before each fit. */
  readonly tick?: () => void;
}

export class Nnls {
  /** Its columns are the members, in order. Change it only through this class. */
  readonly qr: UpdatableQr;
  readonly members: number[] = [];
  /** By column of A; zero outside the members. */
  readonly weights: Float64Array;
  /** How many least squares problems `fitNonnegative` and `solve` have solved. */
  fits = 0;
  private readonly inUse: Uint8Array;
  private readonly lengths: Float64Array;

  constructor(
    private readonly matrix: SparseMatrix,
    private readonly options: NnlsOptions = {},
  ) {
    const { rows, columns } = matrix;
    this.qr = new UpdatableQr(rows, DEPENDENT);
    this.weights = new Float64Array(columns);
    this.inUse = new Uint8Array(columns);
    this.lengths = columnLengths(matrix);
  }

  has(column: number): boolean {
    return this.inUse[column] === 1;
  }

  /** Makes a column a member of weight 0. False if it depends on the members, or is one. */
  add(column: number): boolean {
    const { qr } = this;
    if (this.has(column) || qr.size === qr.rows) return false;
    if (!qr.addCoordinates(qr.columnCoordinates(this.matrix, column))) return false;
    this.members.push(column);
    this.inUse[column] = 1;
    return true;
  }

  remove(column: number): void {
    const position = this.members.indexOf(column);
    this.qr.remove(position);
    this.members.splice(position, 1);
    this.inUse[column] = this.weights[column] = 0;
  }

  clear(): void {
    this.qr.clear();
    this.members.length = 0;
    this.inUse.fill(0);
    this.weights.fill(0);
  }

  /** The part of the target that is orthogonal to the members. After `fitNonnegative` or `solve` it is target - A w. */
  residual(target: Float64Array): Float64Array {
    return this.qr.project(shortfall(target, this.matrix, this.weights));
  }

  /** The best weights of any sign on the members, by column of A. Nothing changes. */
  fit(target: Float64Array): Float64Array {
    const fitted = this.weights.slice();
    this.qr
      .leastSquares(shortfall(target, this.matrix, this.weights))
      .forEach((change, k) => (fitted[this.members[k]] += change));
    return fitted;
  }

  /** The member whose weight in `fitted` has the wrong sign by most, if there is one. */
  mostNegative(fitted: Float64Array): number | undefined {
    let worst: number | undefined;
    for (const j of this.members)
      if (fitted[j] < (worst === undefined ? 0 : fitted[worst]) && !this.options.isFree?.(j)) worst = j;
    return worst;
  }

  /** Moves the weights towards the fit, dropping each member that reaches 0, until the fit has the right signs. */
  fitNonnegative(target: Float64Array): void {
    const { weights, members, options } = this;
    for (;;) {
      options.tick?.();
      this.fits++;
      const fitted = this.fit(target);
      let [share, leaving] = [Infinity, -1];
      for (const j of members) {
        if (!(fitted[j] < 0) || options.isFree?.(j)) continue;
        const reached = weights[j] / (weights[j] - fitted[j]);
        if (reached < share) [share, leaving] = [reached, j];
      }
      if (leaving < 0) return weights.set(fitted);
      for (const j of members) {
        weights[j] += share * (fitted[j] - weights[j]);
        if (weights[j] < 0 && !options.isFree?.(j)) weights[j] = 0;
      }
      this.remove(leaving);
    }
  }

  /**
   * Solves the problem over the members and the candidates, and returns the residual. It stops early once that is no
   * longer than `negligible`. If rounding makes it cycle, it ends with the weights it has.
   */
  solve(target: Float64Array, candidates: Iterable<number>, negligible = 1e-13 * norm(target)): Float64Array {
    const open = new Set([...this.members, ...candidates]);
    this.fitNonnegative(target);
    let residual = this.residual(target);
    for (let left = 10 * open.size; left > 0 && norm(residual) > negligible; left--) {
      const entering = this.mostAcute(residual, open);
      if (entering < 0) break;
      if (this.add(entering)) this.fitNonnegative(target);
      // Only rounding can turn away a column that makes an acute angle with the residual.
      if (!this.has(entering)) open.delete(entering);
      residual = this.residual(target);
    }
    return residual;
  }

  private mostAcute(residual: Float64Array, candidates: Iterable<number>): number {
    let [best, entering] = [ACUTE * norm(residual), -1];
    for (const j of candidates) {
      if (this.has(j)) continue;
      const product = columnDot(this.matrix, j, residual);
      const gain = (this.options.isFree?.(j) ? Math.abs(product) : product) / this.lengths[j];
      if (gain > best) [best, entering] = [gain, j];
    }
    return entering;
  }
}
