/**
 * Decides exactly whether q is in the cone of a complementary basis. The tableau of [I, -M, q] is kept in integers
 * over one positive denominator, by Bareiss's rule, and goes from each basis to the next by pivots.
 */
import { fraction, fractions, overCommonDenominator, type Fraction } from "../../algebra/fraction.js";
import { gcd } from "../../algebra/integers.js";
import { tabulate } from "../../support/arrays.js";
import type { Tick } from "../../support/run.js";
import type { ComplementaryBasis, ExactLcp } from "./model.js";

/** A combination y of the equations with y'q < 0. Every solution uses one of the columns a with y'a < 0. */
export interface Cut {
  readonly y: readonly bigint[];
  readonly columns: readonly number[];
}

/** The z of a solution in the cone, or cuts that the basis violates. A singular cone may hold more solutions. */
export type ConeMembership =
  { readonly z: readonly Fraction[]; readonly singular: boolean } | { readonly cuts: Cut[] };

export class ComplementaryTableau {
  private readonly n: number;
  private readonly rows: bigint[][];
  private readonly basic: number[];
  /** What each equation, and with it its w, was multiplied by to make it whole. */
  private readonly scales: bigint[] = [];
  private denominator = 1n;

  constructor(
    { M, q }: ExactLcp,
    private readonly tick: Tick,
  ) {
    const n = (this.n = q.length);
    this.basic = [...q.keys()];
    this.rows = M.map((row, i) => {
      tick();
      const { numerators, denominator } = overCommonDenominator([...row.map((a) => fractions.neg(a)), q[i]]);
      this.scales.push(denominator);
      return [...tabulate(n, (j) => (i === j ? 1n : 0n)), ...numerators];
    });
  }

  examine(basis: ComplementaryBasis): ConeMembership {
    this.tick();
    const stranded = this.bringIn(basis);
    const inconsistent = stranded.filter((i) => this.value(i) !== 0n);
    if (inconsistent.length > 0) return { cuts: inconsistent.map((i) => this.cut(i)) };

    // A singular basis has columns to spare. Bland's rule brings them in while they can raise a negative value.
    const columns = [...basis].sort((a, b) => a - b);
    for (;;) {
      const negative = [...this.rows.keys()].filter((i) => this.value(i) < 0n);
      if (negative.length === 0) return { z: this.z(), singular: stranded.length > 0 };
      const raising = (i: number) => columns.find((column) => this.rows[i][column] < 0n);
      const stuck = negative.filter((i) => raising(i) === undefined);
      if (stuck.length > 0) return { cuts: stuck.map((i) => this.cut(i)) };
      const row = negative.reduce((a, b) => (this.basic[a] < this.basic[b] ? a : b));
      this.pivot(row, raising(row)!);
    }
  }

  /** Makes as much of the basis basic as its rank allows. The rows left over are zero in all its columns. */
  private bringIn(basis: ComplementaryBasis): number[] {
    const isForeign = (i: number) => basis[this.basic[i] % this.n] !== this.basic[i];
    for (const column of basis) {
      const row = this.rows.findIndex((entries, i) => entries[column] !== 0n && isForeign(i));
      if (row >= 0) this.pivot(row, column);
    }
    return [...this.rows.keys()].filter(isForeign);
  }

  private pivot(row: number, column: number): void {
    const { rows, denominator } = this;
    if (rows[row][column] < 0n) rows[row] = rows[row].map((entry) => -entry);
    const source = rows[row];
    const pivot = source[column];
    for (const target of rows) {
      if (target === source) continue;
      this.tick();
      const factor = target[column];
      for (let k = 0; k < target.length; k++)
        if (target[k] !== 0n || source[k] !== 0n)
          target[k] = (pivot * target[k] - factor * source[k]) / denominator;
    }
    this.denominator = pivot;
    this.basic[row] = column;
  }

  private value(row: number): bigint {
    return this.rows[row][2 * this.n];
  }

  private z(): Fraction[] {
    return tabulate(this.n, (j) => {
      const row = this.basic.indexOf(this.n + j);
      return row < 0 ? fractions.zero : fraction(this.value(row), this.denominator);
    });
  }

  private cut(row: number): Cut {
    const sign = this.value(row) < 0n ? 1n : -1n;
    const entries = this.rows[row].map((entry) => sign * entry);
    const y = this.scales.map((scale, i) => scale * entries[i]);
    const common = y.reduce(gcd, 0n);
    const columns = [...entries.keys()].filter((k) => k < 2 * this.n && entries[k] < 0n);
    return { y: y.map((entry) => entry / common), columns };
  }
}
