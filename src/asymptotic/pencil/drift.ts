/**
 * Measures the rounding errors that updates accumulate in the factors.
 *
 * For a fixed c without structure, the first multipliers must satisfy
 *
 *     y(0) B = 0,      y(0) A + y(1) B = c,      y(1) A + y(2) B = 0,
 *
 * which determine y(0) and y(1), and between them draw on every factor. Each equation is divided by the size of
 * its terms and the three are added, so one product with each of the true A and B measures the backward error.
 * Growth in U or V shows in it as soon as it costs accuracy.
 */
import type { FloatColumns } from "../../linalg/dense/float-columns.js";
import type { FloatSpace } from "../../linalg/dense/float-space.js";
import { maxNorm, type Space } from "../../linalg/dense/matrix.js";
import { maxAbs } from "../../support/arrays.js";
import type { PencilFactors } from "./factors.js";
import { laurentTerms } from "./terms.js";

/** The error may grow to this multiple of what the last factorization achieved. */
const GROWTH = 256;
/** The error of a fresh factorization is taken to be at least this. */
const LEAST_ERROR = 2 * Number.EPSILON;
/** Factors that are worse than this are never worth keeping for another pencil. */
const MOST_ERROR = 2 ** -26;

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

export class DriftWatch {
  private readonly probe: Float64Array;
  private limit = 0;

  constructor(
    private readonly space: FloatSpace,
    private readonly factors: PencilFactors<number>,
    private readonly a: FloatColumns,
    private readonly b: FloatColumns,
  ) {
    this.probe = Float64Array.from(
      { length: space.size },
      (_, i) => (((i + 1) ** 2 * GOLDEN_RATIO) % 1) - 0.25,
    );
  }

  /** Takes fresh factors as the standard. False if they, or the pencil, hold a number that is not finite. */
  calibrate(): boolean {
    const error = this.backwardError();
    this.limit = Math.min(MOST_ERROR, GROWTH * Math.max(LEAST_ERROR, error));
    return Number.isFinite(error);
  }

  accepts(): boolean {
    return this.backwardError() <= this.limit;
  }

  private backwardError(): number {
    const { probe, a, b } = this;
    const space: Space<number> = this.space;
    const normA = a.norm;
    const normB = b.norm;
    if (!Number.isFinite(normA + normB)) return NaN;

    // The third equation is homogeneous: it is taken for a multiple of y(1) that keeps y(2) in range.
    let multiple = 1;
    const terms = laurentTerms(this.factors, "multipliers", probe, (z) => {
      multiple = reciprocal(maxNorm(space, z));
      return space.scaled(z, multiple);
    });
    const [y0, y1, y2] = [terms.next().value, terms.next().value, terms.next().value];
    const [size0, size1, size2] = [maxNorm(space, y0), maxNorm(space, y1), maxNorm(space, y2)];
    const first = reciprocal(size0 * normB);
    const second = reciprocal(size0 * normA + size1 * normB + maxNorm(space, probe));
    const third = reciprocal(multiple * size1 * normA + size2 * normB);

    const timesA = this.space.zeros();
    space.addScaled(timesA, second, y0);
    space.addScaled(timesA, third * multiple, y1);
    const timesB = this.space.zeros();
    space.addScaled(timesB, first, y0);
    space.addScaled(timesB, second, y1);
    space.addScaled(timesB, third, y2);
    const residual = b.leftTimes(timesB);
    space.addScaled(residual, 1, a.leftTimes(timesA));
    space.addScaled(residual, -second, probe);

    return Number.isFinite(size0 + size1 + size2) ? maxAbs(residual) : NaN;
  }
}

/** 1 / x, or 1 for an equation whose terms all vanish. */
function reciprocal(x: number): number {
  return x > 2 ** -1000 ? 1 / x : 1;
}
