/**
 * A program in t as equations in nonnegative variables, to be maximised, with a first basis of slacks and
 * artificials. A variable that is not simply nonnegative is split in two, and its bounds become rows. Nothing is
 * shifted, so a constant right side stays constant, and the two programs are the same at every t.
 */
import { rationalFunctions as functions, type RationalFunction } from "../algebra/rational-function.js";
import type { AsymptoticData, Sides } from "./model.js";
import type { FunctionColumn, FunctionProgram } from "./program.js";

export interface StandardForm extends FunctionProgram {
  /** For each of the first columns, the variable that it is a part of, and with which sign. */
  readonly parts: readonly { readonly variable: number; readonly negative: boolean }[];
  /** For each row, its constraint; undefined for a bound. */
  readonly constraintOf: readonly (number | undefined)[];
  /** The columns from here on are artificial. */
  readonly firstArtificial: number;
  readonly start: readonly number[];
  /** What each row and each column, with its cost, has been multiplied by. All are positive for large t. */
  readonly rowFactors: readonly RationalFunction[];
  readonly columnFactors: readonly RationalFunction[];
}

export type PhaseNumber = 1 | 2;

interface StandardRow {
  readonly terms: ReadonlyMap<number, RationalFunction>;
  readonly side: RationalFunction;
  /** The coefficient of its slack: 0 for an equation. */
  readonly slack: 1 | 0 | -1;
  readonly constraint: number | undefined;
}

export function standardForm({ sense, variables, constraints }: AsymptoticData): StandardForm {
  const nonnegative = variables.map(({ lower }) => lower !== undefined && functions.isZero(lower));
  const rows = [
    ...constraints.flatMap((constraint, i) => rowsForSides(constraint.terms, constraint, i)),
    ...variables.flatMap(({ lower, upper }, j) =>
      rowsForSides(new Map([[j, functions.one]]), { lower: nonnegative[j] ? undefined : lower, upper }),
    ),
  ];
  const entries = variables.map((): { row: number; value: RationalFunction }[] => []);
  rows.forEach(({ terms }, row) => terms.forEach((value, j) => entries[j].push({ row, value })));

  const parts = variables.flatMap((_, variable) =>
    (nonnegative[variable] ? [false] : [false, true]).map((negative) => ({ variable, negative })),
  );
  const columns: FunctionColumn[] = parts.map(({ variable, negative }) => ({
    cost: signed(variables[variable].cost, negative === (sense === "maximize")),
    entries: entries[variable].map(({ row, value }) => ({ row, value: signed(value, negative) })),
  }));
  const addUnit = (row: number, sign: number): number =>
    columns.push({ cost: functions.zero, entries: [{ row, value: signed(functions.one, sign < 0) }] }) - 1;
  const slacks = rows.map(({ slack }, row) => (slack === 0 ? undefined : addUnit(row, slack)));
  const firstArtificial = columns.length;
  const start = rows.map(({ slack, side }, row) =>
    slack !== 0 && slack * functions.sign(side) >= 0 ? slacks[row]! : addUnit(row, functions.sign(side)),
  );
  const constraintOf = rows.map(({ constraint }) => constraint);
  return {
    columns,
    rightSide: rows.map(({ side }) => side),
    parts,
    constraintOf,
    firstArtificial,
    start,
    rowFactors: rows.map(() => functions.one),
    columnFactors: columns.map(() => functions.one),
  };
}

/** Phase 1 makes the sum of the artificials least. */
export function costsOf(
  { columns, columnFactors, firstArtificial }: StandardForm,
  phase: PhaseNumber,
): RationalFunction[] {
  if (phase === 2) return columns.map(({ cost }) => cost);
  return columnFactors.map((factor, j) => (j < firstArtificial ? functions.zero : functions.neg(factor)));
}

export function signed(f: RationalFunction, negative: boolean): RationalFunction {
  return negative ? functions.neg(f) : f;
}

function rowsForSides(
  terms: StandardRow["terms"],
  { lower, upper }: Sides,
  constraint?: number,
): StandardRow[] {
  if (lower && upper && functions.compare(lower, upper) === 0)
    return [{ terms, side: lower, slack: 0, constraint }];
  return [
    ...(lower ? [{ terms, side: lower, slack: -1, constraint } as const] : []),
    ...(upper ? [{ terms, side: upper, slack: 1, constraint } as const] : []),
  ];
}
