/** The region a_i x >= b_i, with some rows as equations and every normal of length 1, and the moves within it. */
import { along, multiple, norm } from "../../../linalg/flat-vectors.js";
import { Nnls } from "../../../linalg/nnls.js";
import {
  leftTimes,
  magnitudesOf,
  transpose,
  withUnitColumns,
  type SparseMatrix,
} from "../../../linalg/sparse/matrix.js";
import type { Tick } from "../../../support/run.js";
import { inequalityForm } from "../../forms/inequality.js";
import { within } from "../../forms/within.js";
import type { Context } from "../../method.js";
import { converted, type Answer, type Problem } from "../../problem.js";

/** A unit direction that nears a row at a lower rate than this runs along it. */
export const PARALLEL = 1e-10;

/** The first row in the way; -1, at an infinite step, if there is none. */
export interface BlockingRow {
  readonly row: number;
  readonly step: number;
}

export class Polyhedron {
  /** Its columns are the a_i. */
  readonly normals: SparseMatrix;
  readonly sides: Float64Array;
  readonly rows: readonly number[];
  private readonly lengths: Float64Array;
  private readonly magnitudes: SparseMatrix;

  constructor(
    normals: SparseMatrix,
    sides: Float64Array,
    readonly isEquation: (row: number) => boolean = () => false,
  ) {
    ({ matrix: this.normals, lengths: this.lengths } = withUnitColumns(normals));
    this.magnitudes = magnitudesOf(this.normals);
    this.sides = sides.map((side, i) => side / this.lengths[i]);
    this.rows = [...sides.keys()];
  }

  /** The region of a problem in inequality form. */
  static of({ matrix, rowLower, rowUpper }: Problem): Polyhedron {
    return new Polyhedron(transpose(matrix), rowLower, (row) => rowUpper[row] < Infinity);
  }

  get dimension(): number {
    return this.normals.rows;
  }

  /** An empty set of rows. Its weights are their multipliers. */
  newFace(tick: Tick): Nnls {
    return new Nnls(this.normals, { isFree: this.isEquation, tick });
  }

  /** Multipliers of the unit rows as multipliers of the rows that were given. */
  unscaled(multipliers: Float64Array): Float64Array {
    return multipliers.map((multiplier, i) => multiplier / this.lengths[i]);
  }

  /** How fast each slack grows along a direction. */
  rates(direction: Float64Array): Float64Array {
    return leftTimes(this.normals, direction);
  }

  slacks(x: Float64Array): Float64Array {
    const slacks = leftTimes(this.normals, x);
    for (let i = 0; i < slacks.length; i++) slacks[i] -= this.sides[i];
    return slacks;
  }

  /** The slacks, with 0 for each that is below `precision` beside the terms it is made of. */
  roundedSlacks(x: Float64Array, precision: number): Float64Array {
    const sizes = leftTimes(this.magnitudes, x.map(Math.abs));
    return this.slacks(x).map((slack, i) => (Math.abs(slack) <= precision * (1 + sizes[i]) ? 0 : slack));
  }

  contains(x: Float64Array, precision: number): boolean {
    return this.roundedSlacks(x, precision).every((slack, i) =>
      this.isEquation(i) ? slack === 0 : slack >= 0,
    );
  }

  /** The ratio test along a unit direction, with `margin` kept from every row. */
  block(
    slacks: Float64Array,
    direction: Float64Array,
    skip: (row: number) => boolean,
    margin = 0,
  ): BlockingRow {
    const rates = this.rates(direction);
    let [row, step] = [-1, Infinity];
    for (let i = 0; i < rates.length; i++) {
      if (!(rates[i] < -PARALLEL) || skip(i)) continue;
      const reach = Math.max(0, slacks[i] - margin) / -rates[i];
      if (reach < step || (reach === step && row >= 0 && rates[i] < rates[row])) [row, step] = [i, reach];
    }
    return { row, step };
  }

  /** The point nearest x at which every row of the face is tight. */
  projection(x: Float64Array, face: Nnls): Float64Array {
    const slacks = this.slacks(x);
    return along(x, -1, face.qr.leastNorm(face.members.map((i) => slacks[i])));
  }
}

/** The unit vector opposite to v. */
export function against(v: Float64Array): Float64Array {
  return multiple(-1 / norm(v), v);
}

/** Runs `solve` on the problem as a polyhedron. Its answers have one multiplier for each unit row. */
export function inPolyhedron(
  problem: Problem,
  context: Context,
  solve: (region: Polyhedron, context: Context) => Answer,
): Answer {
  const form = inequalityForm(problem, { keepEquations: true });
  const region = Polyhedron.of(form.problem);
  const restore = (answer: Answer) => form.restore(converted(answer, { duals: (y) => region.unscaled(y) }));
  return within({ problem: form.problem, restore }, context, (_, inner) => solve(region, inner));
}
