/**
 * Three rules that pivot a tableau with negative values towards feasibility, with no column added.
 *
 * Each raises the value of one negative row. NFB keeps only the rows after it feasible. M1 and M2 keep every feasible
 * row so, those at zero too, and first look for a pivot that repairs a row outright. While they find none, the row is
 * fixed and both choices go by least index, so by Bland's argument they end.
 */
import { leastBy, PIVOT, SOUND, tiedRows } from "../ratio-test.js";
import type { Tableau } from "../tableau/tableau.js";

/** A pivot, or without a column a negative row that has no negative entry. */
interface PivotChoice {
  readonly row: number;
  readonly column?: number;
}

export type Rule = (view: View) => PivotChoice;

/** Columns whose entry is below this share of the row's most negative one are passed over. */
const WORTHWHILE = 1e-4;

/** What the rules ask of a tableau. If `strict`, least indices are followed however small the pivot. */
export class View {
  readonly last: number;

  constructor(
    readonly tableau: Tableau,
    readonly negative: readonly number[],
    private readonly strict: boolean,
  ) {
    this.last = negative[negative.length - 1];
  }

  /** The columns that would raise a row, by increasing index. */
  raising(row: number): number[] {
    const entries = this.tableau.rows[row];
    let least = -PIVOT;
    if (!this.strict) for (const entry of entries) least = Math.min(least, WORTHWHILE * entry);
    const columns: number[] = [];
    for (let j = 0; j < entries.length; j++) if (entries[j] < least) columns.push(j);
    return columns;
  }

  /** The first feasible row, of those from `first` on, that the column drives to zero. */
  blocker(column: number, first = 0): number | undefined {
    const alpha = this.tableau.column(column).fill(0, 0, first);
    for (const row of this.negative) alpha[row] = 0;
    return leastBy(
      tiedRows(this.tableau.values, alpha, this.strict ? 0 : SOUND),
      (row) => this.tableau.basic[row],
    );
  }

  /** The negative row if the column repairs it before it is blocked, or else the row that blocks. */
  reached(row: number, column: number, first = 0): number {
    const blocker = this.blocker(column, first);
    return blocker === undefined || this.ratio(row, column) <= this.ratio(blocker, column) ? row : blocker;
  }

  ratio(row: number, column: number): number {
    return this.tableau.values[row] / this.tableau.rows[row][column];
  }

  /** The pivot in the first column that raises the row. */
  raise(row: number, first = 0): PivotChoice {
    const column = this.raising(row).at(0);
    return column === undefined ? { row } : { row: this.reached(row, column, first), column };
  }
}

export const nfb: Rule = (view) => view.raise(view.last, view.last + 1);

export const m1: Rule = (view) => {
  const [row] = view.negative;
  const column = view.raising(row).find((j) => view.reached(row, j) === row);
  return column === undefined ? view.raise(row) : { row, column };
};

export const m2: Rule = (view) => {
  const tried = new Set<number>();
  for (const examined of view.negative) {
    const columns = view.raising(examined);
    if (columns.length === 0) return { row: examined };
    for (const column of columns) {
      if (tried.has(column)) continue;
      tried.add(column);
      const raised = view.negative.filter((k) => view.tableau.rows[k][column] < -PIVOT);
      const row = leastBy(raised, (k) => view.ratio(k, column)) ?? examined;
      if (view.reached(row, column) === row) return { row, column };
    }
  }
  return view.raise(view.last);
};
