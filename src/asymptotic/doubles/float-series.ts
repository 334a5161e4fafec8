/** The terms of a solution in doubles, each computed when it is first needed, and what counts as zero in them. */
import { maxAbs } from "../../support/arrays.js";
import type { FloatPencil } from "../pencil/float.js";
import type { SeriesKind } from "../pencil/terms.js";
import type { RoundedSeries } from "./rounded-program.js";

/** An entry is noise up to this share of the largest number that has gone into its term. */
export const NOISE_SHARE = 1e-10;

export class FloatSeries {
  readonly depth: number;
  private readonly source: Iterator<Float64Array, never>;
  private readonly terms: Float64Array[] = [];
  private readonly noises: number[] = [];
  private largest = 0;

  constructor(pencil: FloatPencil, kind: SeriesKind, given: RoundedSeries) {
    this.depth = given.depth;
    this.source = pencil.termsFor(kind, (k) => this.measured(given.term(k)));
  }

  term(k: number): Float64Array {
    while (this.terms.length <= k) {
      this.terms.push(this.measured(this.source.next().value));
      this.noises.push(NOISE_SHARE * this.largest);
    }
    return this.terms[k];
  }

  noise(k: number): number {
    this.term(k);
    return this.noises[k];
  }

  /** The first term in which an entry is not noise, if it is positive there. Otherwise Infinity. */
  positiveFrom(row: number): number {
    for (let k = 0; k < this.depth; k++) {
      const entry = this.term(k)[row];
      if (Math.abs(entry) > this.noises[k]) return entry > 0 ? k : Infinity;
    }
    return Infinity;
  }

  private measured(vector: Float64Array): Float64Array {
    this.largest = Math.max(this.largest, maxAbs(vector));
    return vector;
  }
}
