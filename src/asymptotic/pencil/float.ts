/**
 * A pencil A + tB of doubles, kept factorized while its columns are replaced.
 *
 * After each update it measures a residual against the true columns, and factorizes afresh when that is much
 * worse than a fresh factorization left it. So the terms have a small backward error. How far they lie from the
 * true ones depends on the condition of the pencil, and is the caller's to bound.
 *
 * `rank` is the rank of B, where the caller knows it; otherwise tolerances decide it. A method that returns
 * false has found an index above 1, a singular pencil or a number that is not finite. Then there are no series,
 * and the next `replaceColumn` factorizes afresh.
 */
import { FloatColumns } from "../../linalg/dense/float-columns.js";
import { FloatSpace } from "../../linalg/dense/float-space.js";
import { maxNorm, unit, type Space } from "../../linalg/dense/matrix.js";
import type { Allocator } from "../../linalg/kernels/kernels.js";
import type { Run } from "../../support/run.js";
import { DriftWatch } from "./drift.js";
import { factorize } from "./factorize.js";
import { PencilFactors } from "./factors.js";
import { drivenTerms, laurentTerms, type SeriesKind } from "./terms.js";
import { update } from "./update.js";

/** The vector values * 2^exponent. The exponent is 0 in the first two terms of a series. */
export interface ScaledTerm {
  readonly values: Float64Array;
  readonly exponent: number;
}

/** Adds the current column j of A and of B into the zeroed a and b. */
type ColumnReader = (j: number, a: Float64Array, b: Float64Array) => void;

/** Keeps a power of two and its inverse finite. */
const MAX_SHIFT = 1000;

export class FloatPencil {
  private readonly space: FloatSpace;
  private readonly factors: PencilFactors<number>;
  private readonly a: FloatColumns;
  private readonly b: FloatColumns;
  private readonly drift: DriftWatch;

  /** Does not factorize. The kernels are the fastest the host has, unless `allocate` chooses others. */
  constructor(
    size: number,
    private readonly column: ColumnReader,
    private readonly run: Run,
    allocate?: Allocator,
  ) {
    this.space = new FloatSpace(size, allocate);
    this.factors = new PencilFactors(this.space);
    this.a = new FloatColumns(this.space);
    this.b = new FloatColumns(this.space);
    this.drift = new DriftWatch(this.space, this.factors, this.a, this.b);
  }

  /** The rank of B, while there is a factorization. */
  get rank(): number {
    return this.factors.rank;
  }

  /** Reads every column and factorizes from scratch. */
  factorize(rank?: number): boolean {
    const { factors, run } = this;
    run.factorizations++;
    factors.valid = factorize(factors, (j) => this.read(j), rank, run.tick) && this.drift.calibrate();
    return factors.valid;
  }

  /** Follows a change in column j, and in no other. */
  replaceColumn(j: number, rank?: number): boolean {
    const { space, factors, run } = this;
    if (!factors.valid) return this.factorize(rank);
    const oldA = this.a.get(j);
    const oldB = this.b.get(j);
    const { a: alpha, b: beta } = this.read(j);
    space.addScaled(alpha, -1, oldA);
    space.addScaled(beta, -1, oldB);
    run.rankOneUpdates++;
    const updated = update(factors, { alpha, beta, w: unit(space, j) }, rank, run.tick);
    return (updated && this.drift.accepts()) || this.factorize(rank);
  }

  /** y(0), y(1), ... with c (A + tB)^-1 the sum of y(i) t^-i. Asking for a term after the pencil changed throws. */
  multipliers(c: Float64Array): Iterator<ScaledTerm, never> {
    return this.terms("multipliers", c);
  }

  /** The same for (A + tB)^-1 b. */
  solution(b: Float64Array): Iterator<ScaledTerm, never> {
    return this.terms("solution", b);
  }

  /** The terms of either, unscaled, where b or c is the sum of given(i) t^-i. They hold until the pencil changes. */
  termsFor(series: SeriesKind, given: (i: number) => Float64Array): Iterator<Float64Array, never> {
    return drivenTerms(this.factors, series, given) as Iterator<Float64Array, never>;
  }

  private read(j: number): { a: Float64Array; b: Float64Array } {
    const a = this.space.zeros();
    const b = this.space.zeros();
    this.column(j, a, b);
    this.a.set(j, a);
    this.b.set(j, b);
    return { a, b };
  }

  private terms(series: SeriesKind, given: Float64Array): Iterator<ScaledTerm, never> {
    const space: Space<number> = this.space;
    let exponent = 0;
    const terms = laurentTerms(this.factors, series, given, (z) => {
      const largest = maxNorm(space, z);
      if (largest === 0) return z;
      const shift = Math.max(-MAX_SHIFT, Math.min(MAX_SHIFT, Math.round(Math.log2(largest))));
      exponent += shift;
      return space.scaled(z, 2 ** -shift);
    });
    return {
      next() {
        const values = new Float64Array(terms.next().value);
        return { done: false, value: { values, exponent } };
      },
    };
  }
}
