/**
 * Systems in A D A' for one A and a changing diagonal D >= 0: set up once, update, solve.
 *
 * Each diagonal entry is raised by a share just above rounding, so that the factorization never breaks down.
 * Rows that depend on others for every D are found at the start and left out: their unknowns are zero.
 * `project`, in projection.ts, refines a solution to remove the error that these two cause.
 */
import { inversePermutation } from "../../support/arrays.js";
import type { Tick } from "../../support/run.js";
import type { SparseMatrix } from "../sparse/matrix.js";
import { analyze, type Analysis } from "./analysis.js";
import { denseColumns, ProductForm, without } from "./dense-columns.js";
import { SupernodalCholesky, type Factorization } from "./factorization.js";
import { productPattern } from "./pattern.js";

const REGULARIZATION = 2e-15;
/** A row is dependent if its pivot is small and follows the regularization from the first of these to the second. */
const PROBES = [1e-14, 1e-12];
const SMALL_PIVOT = 1e-7;
/** The shift that takes a row out. */
const HUGE = 1e200;

/** Makes the factorization for the sparse columns of A. The dense ones are there too, but empty. */
export type Factorizer = (sparse: SparseMatrix, analysis: Analysis, tick: Tick) => Factorization;

const serial: Factorizer = (sparse, analysis, tick) => new SupernodalCholesky(sparse, analysis, tick);

export class NormalEquations {
  readonly analysis: Analysis;
  readonly dense: readonly number[];
  /** The rows that are left out, empty ones too. */
  readonly dependent: number[] = [];
  /** D of the last update. After the set-up it is 1. */
  readonly weight: Float64Array;
  factorizations = 0;
  private readonly position: Int32Array;
  private readonly factor: Factorization;
  private readonly middle: ProductForm;
  private readonly diagonal: Float64Array;

  constructor(
    readonly matrix: SparseMatrix,
    readonly tick: Tick,
    factorizer: Factorizer = serial,
  ) {
    this.dense = denseColumns(matrix);
    const sparse = without(matrix, this.dense);
    this.analysis = analyze(productPattern(sparse, tick), tick);
    this.position = inversePermutation(this.analysis.order);
    this.factor = factorizer(sparse, this.analysis, tick);
    this.middle = new ProductForm(matrix.rows);
    this.diagonal = new Float64Array(matrix.rows);
    this.weight = this.factor.weight.fill(1);
    this.findDependentRows();
  }

  /** Factors for a new D. */
  update(weight: Float64Array): void {
    this.weight.set(weight);
    this.factorize(REGULARIZATION);
  }

  /** One pass through the factors, without refinement. */
  solve(right: Float64Array): Float64Array {
    const { factor, position } = this;
    const { vector } = factor;
    for (let i = 0; i < right.length; i++) vector[position[i]] = right[i];
    factor.forward();
    this.middle.solve(vector);
    factor.backward();
    const solution = new Float64Array(right.length);
    for (let i = 0; i < right.length; i++) solution[i] = vector[position[i]];
    return solution;
  }

  private factorize(regularization: number): void {
    const { factor, position, diagonal, weight } = this;
    const { rows, columns, start, index, value } = this.matrix;
    diagonal.fill(0);
    for (let j = 0; j < columns; j++)
      for (let e = start[j], end = start[j + 1]; e < end; e++)
        diagonal[index[e]] += weight[j] * value[e] * value[e];
    for (let i = 0; i < rows; i++) factor.shift[position[i]] = regularization * diagonal[i] || HUGE;
    for (const i of this.dependent) factor.shift[position[i]] = HUGE;
    factor.factorize();
    this.factorizations++;
    if (this.dense.length > 0) this.addDenseColumns();
  }

  private addDenseColumns(): void {
    const { factor, position, middle } = this;
    const { start, index, value } = this.matrix;
    middle.clear();
    for (const j of this.dense) {
      const root = Math.sqrt(this.weight[j]);
      factor.vector.fill(0);
      for (let e = start[j]; e < start[j + 1]; e++) factor.vector[position[index[e]]] = root * value[e];
      factor.forward();
      middle.add(factor.vector);
      this.tick();
    }
  }

  private findDependentRows(): void {
    const { diagonal, position, factor, middle } = this;
    const pivots = (regularization: number) => {
      this.factorize(regularization);
      return diagonal.map((entry, i) =>
        entry === 0 ? 0 : middle.diagonal[position[i]] / factor.inverse[position[i]] ** 2 / entry,
      );
    };
    const low = pivots(PROBES[0]);
    if (!low.some((pivot) => pivot < SMALL_PIVOT)) return;
    const high = pivots(PROBES[1]);
    for (let i = 0; i < low.length; i++)
      if (low[i] < SMALL_PIVOT && high[i] >= (0.5 * low[i] * PROBES[1]) / PROBES[0]) this.dependent.push(i);
    this.factorize(REGULARIZATION);
  }
}
