/**
 * The feasible set of a problem as one list of constraints lower <= a'x <= upper with |a| = 1, and a point in it.
 *
 * They are numbered like the statuses of a basis: the bounds of each variable, and then the rows.
 */
import { addScaled, joined, normalize } from "../../../../linalg/flat-vectors.js";
import type { UpdatableQr } from "../../../../linalg/qr.js";
import { columnsOf, fromColumns, type Entry } from "../../../../linalg/sparse/build.js";
import {
  leftTimes,
  transpose,
  withUnitColumns,
  type SparseMatrix,
} from "../../../../linalg/sparse/matrix.js";
import { tabulate } from "../../../../support/arrays.js";
import type { Problem } from "../../../problem.js";
import { blocking } from "../ratio-test.js";

/** A constraint this near to its bound is active. */
const ACTIVE = 1e-9;
/** A direction of length 1 that meets a constraint at a smaller rate runs along it. */
export const PARALLEL = 1e-9;

/** One side of a constraint. `sign` times its normal points inwards, so it is 1 at the lower bound. */
export interface Face {
  readonly constraint: number;
  readonly sign: 1 | -1;
}

export class FeasibleSet {
  readonly x: Float64Array;
  /** One column for each constraint. */
  readonly normals: SparseMatrix;
  /** The costs, scaled to length 1 unless they are zero. */
  readonly cost: Float64Array;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private activity: Float64Array;

  constructor(problem: Problem, x: Float64Array) {
    const bounds = tabulate(x.length, (j): Entry[] => [[j, 1]]);
    const { matrix, lengths } = withUnitColumns(
      fromColumns(x.length, [...bounds, ...columnsOf(transpose(problem.matrix))]),
    );
    this.normals = matrix;
    this.lower = joined(problem.lower, problem.rowLower).map((side, k) => side / lengths[k]);
    this.upper = joined(problem.upper, problem.rowUpper).map((side, k) => side / lengths[k]);
    this.cost = problem.cost.slice();
    normalize(this.cost);
    this.x = x.slice();
    this.activity = leftTimes(this.normals, x);
  }

  equations(): Face[] {
    const all = [...this.lower.keys()].filter((k) => this.lower[k] === this.upper[k]);
    return all.map((constraint) => ({ constraint, sign: 1 }));
  }

  /** The inequalities that x lies on. */
  activeFaces(): Face[] {
    const { lower, upper, activity } = this;
    const faces: Face[] = [];
    for (let k = 0; k < activity.length; k++) {
      if (lower[k] === upper[k]) continue;
      const near = ACTIVE * (1 + Math.abs(activity[k]));
      if (activity[k] - lower[k] <= near) faces.push({ constraint: k, sign: 1 });
      else if (upper[k] - activity[k] <= near) faces.push({ constraint: k, sign: -1 });
    }
    return faces;
  }

  /** Adds a constraint's normal to a span, and says whether it was independent. */
  addNormal(span: UpdatableQr, constraint: number, tolerance?: number): boolean {
    return span.addCoordinates(span.columnCoordinates(this.normals, constraint), tolerance);
  }

  /**
   * The first face that x meets along d, of length 1, and how far off it is. Of near ties it is the one that d
   * approaches fastest.
   */
  firstFace(d: Float64Array): { face: Face; step: number } | undefined {
    const { lower, upper, activity } = this;
    const rates = leftTimes(this.normals, d);
    const room = rates.map((rate, k) => (rate < 0 ? activity[k] - lower[k] : upper[k] - activity[k]));
    const speeds = rates.map((rate, k) => (room[k] < Infinity ? Math.abs(rate) : 0));
    const k = blocking(room, speeds, 0.1 * ACTIVE, PARALLEL).at(0);
    if (k === undefined) return undefined;
    return { face: { constraint: k, sign: rates[k] < 0 ? 1 : -1 }, step: Math.max(room[k], 0) / speeds[k] };
  }

  move(d: Float64Array, step: number): void {
    addScaled(this.x, step, d);
    this.activity = leftTimes(this.normals, this.x);
  }
}
