/**
 * A basis of   minimise c z   subject to   [A, -I] z = 0,   l <= z <= u,   with its values and reduced costs.
 * Portable code.
 *
 * The primal and the dual method both work on it. They may change the working costs and bounds, never the true ones.
 */
import type { Columns } from "../../../linalg/basis/columns.js";
import { BasisLu } from "../../../linalg/basis/lu.js";
import { SparseVector } from "../../../linalg/basis/vector.js";
import { doubles, ints, type Doubles, type int, type Ints } from "../../../linalg/portable.js";
import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC, TALLIES } from "./codes.js";
import { PivotRow } from "./pivot-row.js";

export class SimplexState {
  readonly matrix: Columns;
  readonly rows: int;
  /** The number of variables, logicals included. */
  readonly count: int;
  readonly lu: BasisLu;

  readonly trueCost: Doubles;
  readonly trueLower: Doubles;
  readonly trueUpper: Doubles;
  readonly cost: Doubles;
  readonly lower: Doubles;
  readonly upper: Doubles;

  readonly status: Ints;
  /** The way a nonbasic variable can go from its bound: 1, -1, or 0 if it is basic or fixed. */
  readonly move: Doubles;
  /** The values of the nonbasic variables. */
  readonly x: Doubles;
  /** Steps keep these up to date, except for variables whose true bounds fix them. */
  readonly reduced: Doubles;
  /** The duals, as of the last time that the reduced costs were computed afresh. */
  readonly y: Doubles;

  /** By row: the basic variable, its value and its working bounds, and the squared norm of that row of B^-1. */
  readonly basic: Ints;
  readonly value: Doubles;
  readonly floor: Doubles;
  readonly ceiling: Doubles;
  readonly rowWeight: Doubles;

  /** Of the present step: B^-1 times the entering column, the leaving row of B^-1, and that row of B^-1 N. */
  readonly column: SparseVector;
  readonly rho: SparseVector;
  readonly pivotRow: PivotRow;
  /** For the solve that updates edge weights, and for solves with full vectors. */
  readonly tau: SparseVector;
  readonly full: SparseVector;
  /** One number for each variable, with no lasting meaning. */
  readonly spare: Doubles;

  primalTolerance: number = 0;
  dualTolerance: number = 0;
  /** The least pivot that fresh factors are trusted with. */
  pivotTolerance: number = 0;
  readonly tally: Ints;
  private seed: int = 1;

  constructor(matrix: Columns, cost: Doubles, lower: Doubles, upper: Doubles) {
    const rows = matrix.rows;
    const count = matrix.count;
    this.matrix = matrix;
    this.rows = rows;
    this.count = count;
    this.lu = new BasisLu(matrix);
    this.trueCost = cost;
    this.trueLower = lower;
    this.trueUpper = upper;
    this.cost = doubles(count);
    this.lower = doubles(count);
    this.upper = doubles(count);
    this.status = ints(count);
    this.move = doubles(count);
    this.x = doubles(count);
    this.reduced = doubles(count);
    this.y = doubles(rows);
    this.basic = ints(rows);
    this.value = doubles(rows);
    this.floor = doubles(rows);
    this.ceiling = doubles(rows);
    this.rowWeight = doubles(rows);
    this.column = new SparseVector(rows);
    this.rho = new SparseVector(rows);
    this.pivotRow = new PivotRow(matrix);
    this.tau = new SparseVector(rows);
    this.full = new SparseVector(rows);
    this.spare = doubles(count);
    this.tally = ints(TALLIES);
  }

  /** Seeded numbers in [0, 1). */
  random(): number {
    let seed = this.seed;
    seed ^= seed << 13;
    seed ^= (seed >> 17) & 0x7fff;
    seed ^= seed << 5;
    this.seed = seed;
    const bits: number = seed & 0xffffff;
    return bits / 0x1000000;
  }

  isFixed(j: int): boolean {
    return this.trueLower[j] === this.trueUpper[j];
  }

  isBoxed(j: int): boolean {
    return this.upper[j] - this.lower[j] < Infinity;
  }

  /** Sets a nonbasic variable on the working bound asked for, or failing that on the other, or at zero. */
  rest(j: int, atUpper: boolean): void {
    const lower = this.lower[j];
    const upper = this.upper[j];
    const up = upper < Infinity && (atUpper || lower === -Infinity);
    const free = !up && lower === -Infinity;
    this.status[j] = up ? AT_UPPER : free ? AT_ZERO : AT_LOWER;
    this.x[j] = up ? upper : free ? 0 : lower;
    this.move[j] = free || lower === upper || this.isFixed(j) ? 0 : up ? -1 : 1;
  }

  /** By how much the reduced cost of j is on the wrong side. It is not positive if it is on the right one. */
  dualViolation(j: int): number {
    return this.status[j] === AT_ZERO ? Math.abs(this.reduced[j]) : -this.move[j] * this.reduced[j];
  }

  /** Whether the pivot as found in the column and as found in the row are too far apart to go on. */
  distrusts(inColumn: number, inRow: number): boolean {
    const gap = Math.abs(inColumn - inRow);
    return this.lu.updates > 0 ? !(gap <= 1e-7 * Math.abs(inColumn)) : !(gap <= 0.1 * Math.abs(inColumn));
  }

  /** Takes the dual step along the pivot row that makes the reduced cost of the entering variable zero. */
  updateReducedCosts(row: int, entering: int, pivot: number): void {
    const reduced = this.reduced;
    const index = this.pivotRow.index;
    const value = this.pivotRow.value;
    const step = reduced[entering] / pivot;
    for (let k = 0, count = this.pivotRow.count; k < count; k++) {
      const j = index[k];
      reduced[j] -= step * value[k];
    }
    reduced[entering] = 0;
    reduced[this.basic[row]] = -step;
  }

  /** Changes the basis and its factors. The entering variable has moved by `step`. */
  exchange(row: int, entering: int, step: number, leavesAtUpper: boolean): void {
    const leaving = this.basic[row];
    this.basic[row] = entering;
    this.value[row] = this.x[entering] + step;
    this.floor[row] = this.lower[entering];
    this.ceiling[row] = this.upper[entering];
    this.status[entering] = BASIC;
    this.move[entering] = 0;
    this.rest(leaving, leavesAtUpper);
    this.pivotRow.include(entering, false);
    this.pivotRow.include(leaving, !this.isFixed(leaving));
    this.lu.replace(row, this.column.value[row]);
  }
}
