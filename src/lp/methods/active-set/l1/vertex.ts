/**
 * A dual feasible basic solution of a boxed program. Every nonbasic variable is at the bound that the sign of its
 * reduced cost selects, which a box always allows. In a fit the reduced costs are the residuals, and the basis the
 * exact equations.
 */
import { addScaled, sumOfMagnitudes } from "../../../../linalg/flat-vectors.js";
import { UpdatableQr } from "../../../../linalg/qr.js";
import { maxAbs } from "../../../../support/arrays.js";
import { seededRandom } from "../../../../support/random.js";
import type { Tick } from "../../../../support/run.js";
import type { Boxed } from "../boxed.js";
import { combineRows } from "../full-matrix.js";

/** One row of the tableau, whose basic variable is outside its bounds. */
export interface LeavingRow {
  readonly leaving: number;
  /** The side it leaves to: 1 above and -1 below. */
  readonly sign: number;
  readonly inverse: Float64Array;
  readonly entries: Float64Array;
}

export class DualFeasibleBasis {
  /** The basic variables, by row of the tableau. */
  readonly basis: number[];
  /** 1 at the upper bound, -1 at the lower, and 0 if basic. */
  readonly side: Int8Array;
  readonly x: Float64Array;
  y: Float64Array = new Float64Array(0);
  reduced: Float64Array = new Float64Array(0);
  /** How far a basic variable may miss a bound. */
  tolerance = 0;
  /** Pivots since everything was last computed afresh. */
  age = 0;
  private readonly qr: UpdatableQr;
  /** The basic variables in the order of the QR. */
  private factored: number[] = [];
  private readonly cost: Float64Array;
  /** The right side less the nonbasic columns, and what rounding took from those sums. */
  private readonly rest: Float64Array;
  private readonly lost: Float64Array;
  private readonly random = seededRandom(1);

  constructor(
    readonly box: Boxed,
    basis: readonly number[],
    private readonly tick: Tick,
  ) {
    const { rows, columns } = box.matrix;
    this.basis = [...basis];
    this.side = new Int8Array(columns).fill(-1);
    this.x = box.lower.slice();
    this.cost = box.cost.slice();
    this.qr = new UpdatableQr(rows, 0);
    [this.rest, this.lost] = [new Float64Array(rows), new Float64Array(rows)];
    for (const j of basis) this.side[j] = 0;
  }

  /** False if rounding has made the basis singular. */
  get regular(): boolean {
    return this.qr.size === this.basis.length;
  }

  /** Goes back to the true costs, and flips what is on the wrong side by more than a share of its terms. */
  restoreCosts(share: number): void {
    const { side, cost } = this;
    cost.set(this.box.cost);
    this.computeDuals();
    const largestDual = maxAbs(this.y);
    for (let j = 0; j < side.length; j++) {
      const wrong = side[j] * this.reduced[j];
      if (wrong > 0 && wrong > share * this.termSize(j, largestDual)) this.moveToBound(j, -side[j]);
    }
    this.computePrimals();
  }

  refresh(): void {
    this.computeDuals();
    this.computePrimals();
  }

  /** Moves each nonbasic reduced cost away from zero by a random share of its terms, which ends ties. */
  perturb(share: number): void {
    const { side, cost, reduced } = this;
    const largestDual = maxAbs(this.y);
    for (let j = 0; j < side.length; j++) {
      const shift = -side[j] * share * (1 + this.random()) * (this.termSize(j, largestDual) || 1);
      cost[j] += shift;
      reduced[j] += shift;
    }
  }

  /** The size of the terms of a reduced cost. */
  termSize(j: number, largestDual = maxAbs(this.y)): number {
    const { start, value } = this.box.matrix;
    let sum = 0;
    for (let e = start[j]; e < start[j + 1]; e++) sum += Math.abs(value[e]);
    return Math.abs(this.box.cost[j]) + sum * largestDual;
  }

  /** By how much the variable of a row misses its bounds beyond the tolerance. Not positive if it keeps them. */
  violation(row: number): number {
    const j = this.basis[row];
    return Math.max(this.x[j] - this.box.upper[j], this.box.lower[j] - this.x[j]) - this.tolerance;
  }

  pivotRow(row: number): LeavingRow {
    const leaving = this.basis[row];
    const inverse = this.qr.leastNorm(this.factored.map((j) => Number(j === leaving)));
    const sign = this.x[leaving] > this.box.upper[leaving] ? 1 : -1;
    return { leaving, sign, inverse, entries: combineRows(this.box.matrix, inverse) };
  }

  /** Flips the passed variables to their other bounds, and makes one exchange. */
  pivot({ leaving, sign, inverse, entries }: LeavingRow, entering: number, passed: Int32Array): void {
    const { side, reduced, x } = this;
    const step = sign * Math.max(0, (sign * reduced[entering]) / entries[entering]);
    addScaled(reduced, -step, entries);
    addScaled(this.y, step, inverse);
    this.cost[entering] -= reduced[entering];
    reduced[entering] = 0;
    for (const j of passed) this.subtract(j, -x[j] + this.moveToBound(j, -side[j]));
    this.subtract(leaving, this.moveToBound(leaving, sign));
    this.subtract(entering, -x[entering]);
    side[entering] = 0;
    this.basis[this.basis.indexOf(leaving)] = entering;
    const position = this.factored.indexOf(leaving);
    this.qr.remove(position);
    this.factored.splice(position, 1);
    this.factorIn(entering);
    this.solveBasics();
    this.age++;
  }

  private moveToBound(j: number, side: number): number {
    this.side[j] = side;
    return (this.x[j] = side > 0 ? this.box.upper[j] : this.box.lower[j]);
  }

  private factorIn(j: number): void {
    if (this.qr.addCoordinates(this.qr.columnCoordinates(this.box.matrix, j))) this.factored.push(j);
  }

  private computeDuals(): void {
    this.qr.clear();
    this.factored = [];
    for (const j of this.basis) {
      this.tick();
      this.factorIn(j);
    }
    this.y = this.qr.leastNorm(this.factored.map((j) => this.cost[j]));
    this.reduced = combineRows(this.box.matrix, this.y);
    for (let j = 0; j < this.cost.length; j++) this.reduced[j] = this.cost[j] - this.reduced[j];
  }

  private computePrimals(): void {
    const { side, x } = this;
    this.rest.set(this.box.rhs);
    this.lost.fill(0);
    for (let j = 0; j < x.length; j++) if (side[j] !== 0) this.subtract(j, x[j]);
    this.solveBasics();
    this.tolerance = 1e-9 + 2e-14 * sumOfMagnitudes(x);
    this.age = 0;
  }

  private solveBasics(): void {
    const values = this.qr.leastSquares(this.rest.map((sum, i) => sum + this.lost[i]));
    this.factored.forEach((j, position) => (this.x[j] = values[position]));
  }

  private subtract(j: number, amount: number): void {
    const { rest, lost } = this;
    const { start, index, value } = this.box.matrix;
    for (let e = start[j], end = start[j + 1]; e < end; e++) {
      const i = index[e];
      const term = -amount * value[e];
      const sum = rest[i] + term;
      const taken = sum - rest[i];
      lost[i] += rest[i] - (sum - taken) + (term - taken);
      rest[i] = sum;
    }
  }
}
