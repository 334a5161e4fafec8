/**
 * Every row and bound as a facet a x >= b, or a x = b. A missing bound becomes an artificial facet at -M or M.
 *
 * M is a symbol, larger than any number: a quantity is a pair, its finite part plus M times its `big` part. So no
 * status depends on a value for M, and no digits are lost to one.
 */
import { Columns } from "../../../../linalg/basis/columns.js";
import { columnLengths, transpose } from "../../../../linalg/sparse/matrix.js";
import { inequalityForm } from "../../../forms/inequality.js";
import type { Problem, Transformed } from "../../../problem.js";

/** Marks an artificial bound on its way through the inequality form. */
const M = Number.MAX_VALUE;

export interface BigM<T> {
  readonly finite: T;
  readonly big: T;
}

export class Facets {
  readonly form: Transformed;
  readonly count: number;
  readonly dimension: number;
  /** One column for each facet: first the rows, then the bounds. */
  readonly normals: Columns;
  readonly norms: Float64Array;
  readonly sides: BigM<Float64Array>;
  /** The bounds that meet in the corner which the costs favour. */
  readonly corner: Int32Array;

  constructor(problem: Problem) {
    const lower = problem.lower.map((bound) => Math.max(bound, -M));
    const upper = problem.upper.map((bound) => Math.min(bound, M));
    this.form = inequalityForm({ ...problem, lower, upper }, { keepEquations: true });
    const { matrix, rowLower } = this.form.problem;
    const normals = transpose(matrix);
    this.count = matrix.rows;
    this.dimension = matrix.columns;
    this.normals = new Columns(this.dimension, this.count, normals.start, normals.index, normals.value);
    this.norms = columnLengths(normals).map((length) => length || 1);
    this.sides = {
      finite: rowLower.map((side) => (side === -M ? 0 : side)),
      big: rowLower.map((side) => (side === -M ? -1 : 0)),
    };
    this.corner = new Int32Array(this.dimension);
    for (let j = this.dimension - 1, end = this.count; j >= 0; j--) {
      const first = end - (lower[j] === upper[j] ? 1 : 2);
      this.corner[j] = problem.cost[j] >= 0 ? first : end - 1;
      end = first;
    }
  }

  isEquation(facet: number): boolean {
    return this.form.problem.rowUpper[facet] < Infinity;
  }

  isArtificial(facet: number): boolean {
    return this.sides.big[facet] !== 0;
  }

  /** a x - b for one part of x and of the sides, or zero if rounding can explain it. */
  slack(facet: number, x: Float64Array, sides: Float64Array): number {
    const { start, index, value } = this.normals;
    const side = sides[facet];
    let sum = -side;
    let size = 0;
    for (let e = start[facet], end = start[facet + 1]; e < end; e++) {
      const term = value[e] * x[index[e]];
      sum += term;
      size += Math.abs(term);
    }
    return Math.abs(sum) > 1e-9 * (Math.min(1, this.norms[facet]) + Math.abs(side)) + 1e-12 * size ? sum : 0;
  }
}
