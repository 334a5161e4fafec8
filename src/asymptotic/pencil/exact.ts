/**
 * A pencil A + tB of fractions, factorized and updated exactly.
 *
 * Every method that returns a boolean tells whether the pencil is now regular and of index 0 or 1. After a
 * false there are no series, but the pencil keeps its entries, and the next change factorizes it afresh.
 *
 * U and V are not unique, and their fractions lengthen with the history of the updates. The pencil is also
 * factorized afresh when they have grown to over twice the length that the last factorization needed.
 */
import { fractions, type Fraction } from "../../algebra/fraction.js";
import { ExactSpace } from "../../linalg/dense/exact-space.js";
import { unit, type Matrix } from "../../linalg/dense/matrix.js";
import type { Run } from "../../support/run.js";
import { factorize } from "./factorize.js";
import { PencilFactors } from "./factors.js";
import { laurentTerms, type SeriesKind } from "./terms.js";
import { update } from "./update.js";

/** The column a + t b, with an entry for every row. */
export interface ExactColumn {
  readonly a: readonly Fraction[];
  readonly b: readonly Fraction[];
}

/** Growth by this many bits costs too little to be worth a factorization. */
const FREE_BITS = 256n;

export class ExactPencil {
  private readonly factors: PencilFactors<Fraction>;
  private readonly a: Matrix<Fraction>;
  private readonly b: Matrix<Fraction>;
  private heightLimit = 0n;

  /** Copies the columns, and does not factorize. */
  constructor(
    columns: readonly ExactColumn[],
    private readonly run: Run,
  ) {
    const space = new ExactSpace(columns.length, fractions);
    this.factors = new PencilFactors(space);
    this.a = space.matrix();
    this.b = space.matrix();
    columns.forEach(({ a, b }, j) => {
      this.a.setColumn(j, a);
      this.b.setColumn(j, b);
    });
  }

  /** The rank of B, while there is a factorization. */
  get rank(): number {
    return this.factors.rank;
  }

  factorize(): boolean {
    this.run.factorizations++;
    const column = (j: number) => ({ a: this.a.column(j), b: this.b.column(j) });
    if (!factorize(this.factors, column, undefined, this.run.tick)) return false;
    this.heightLimit = (this.height() ** 2n) << FREE_BITS;
    return true;
  }

  replaceColumn(j: number, { a, b }: ExactColumn): boolean {
    const change = (now: readonly Fraction[], matrix: Matrix<Fraction>) =>
      Array.from(matrix.column(j), (old, i) => fractions.sub(now[i], old));
    return this.update(change(a, this.a), change(b, this.b), Array.from(unit(this.factors.space, j)));
  }

  /** Adds alpha w to A and beta w to B, for columns alpha and beta and a row w. */
  update(alpha: readonly Fraction[], beta: readonly Fraction[], w: readonly Fraction[]): boolean {
    this.a.addOuter(alpha, w);
    this.b.addOuter(beta, w);
    if (!this.factors.valid) return this.factorize();
    this.run.rankOneUpdates++;
    if (!update(this.factors, { alpha, beta, w }, undefined, this.run.tick)) return false;
    return this.height() <= this.heightLimit || this.factorize();
  }

  /** y(0), y(1), ... with c (A + tB)^-1 the sum of y(i) t^-i. Asking for a term after the pencil changed throws. */
  multipliers(c: readonly Fraction[]): Iterator<Fraction[], never> {
    return this.terms("multipliers", c);
  }

  /** The same for (A + tB)^-1 b. */
  solution(b: readonly Fraction[]): Iterator<Fraction[], never> {
    return this.terms("solution", b);
  }

  /** The largest numerator or denominator in U, V and the inverses. */
  private height(): bigint {
    const { space, left, right } = this.factors;
    let height = 1n;
    for (const matrix of [left.transform, right.transform, left.inverses]) {
      for (let i = 0; i < space.size; i++) {
        for (const { n, d } of Array.from(matrix.row(i))) {
          if (n > height) height = n;
          if (d > height) height = d;
        }
      }
    }
    return height;
  }

  private terms(series: SeriesKind, given: readonly Fraction[]): Iterator<Fraction[], never> {
    const terms = laurentTerms(this.factors, series, given);
    return { next: () => ({ done: false, value: Array.from(terms.next().value) }) };
  }
}
