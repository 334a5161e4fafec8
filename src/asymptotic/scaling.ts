/**
 * Multiplies rows and columns by functions that are positive for large t. That keeps every basis, and all its signs.
 */
import { gcd } from "../algebra/integers.js";
import { content, primitivePart, type Polynomial } from "../algebra/polynomial.js";
import {
  rationalFunction,
  rationalFunctions as functions,
  type RationalFunction,
} from "../algebra/rational-function.js";
import type { Tick } from "../support/run.js";
import { overOneDenominator, type PolynomialVector } from "./combination.js";
import type { StandardForm } from "./standard-form.js";

const ONE: Polynomial = [1n];
const T: Polynomial = [0n, 1n];

/** The form with entries g + t h in integers. Undefined unless each row is linear in t over a linear denominator. */
export function asIntegerPencil(form: StandardForm, tick: Tick): StandardForm | undefined {
  const divisors = form.rightSide.map(() => ONE);
  for (const { entries } of form.columns) {
    for (const { row, value } of entries)
      if (value.denominator.length > 1) divisors[row] = primitivePart(value.denominator);
  }
  const isLinear = ({ numerator, denominator }: RationalFunction) =>
    numerator.length <= 2 && denominator.length === 1;
  const contents = divisors.map(() => 0n);
  const cleared: PolynomialVector[] = [];
  for (const [j, { entries }] of form.columns.entries()) {
    tick();
    const values = entries.map(({ row, value }) =>
      divisors[row] === ONE ? value : functions.mul(value, rationalFunction(divisors[row])),
    );
    if (!values.every(isLinear)) return undefined;
    const column = overOneDenominator(values);
    cleared.push(column);
    if (j < form.parts.length)
      entries.forEach(({ row }, k) => (contents[row] = gcd(contents[row], content(column.numerators[k]))));
  }
  // Each row is divided by its common factor. Its slack and its artificial are multiplied by that, and so stay short.
  const common = (row: number) => contents[row] || 1n;
  return rescaled(
    form,
    divisors.map((divisor, row) => rationalFunction(divisor, [common(row)])),
    cleared.map(({ denominator }, j) =>
      j < form.parts.length ? denominator : [common(form.columns[j].entries[0].row)],
    ),
    (j, k, row) => cleared[j].numerators[k].map((c) => (j < form.parts.length ? c / common(row) : c)),
  );
}

/**
 * An integer pencil with its constant rows, and then its constant columns, multiplied by t. That divides lines of each
 * inverse by t, so no basis gains in index. And slacks and bounds no longer lower the rank of H, on which the cost of
 * an update depends.
 */
export function withConstantLinesRaised(form: StandardForm): StandardForm {
  const rows = form.rightSide.map(() => T);
  for (const { entries } of form.columns)
    for (const { row, value } of entries) if (value.numerator.length > 1) rows[row] = ONE;
  const columns = form.columns.map(({ entries }) =>
    entries.every(({ row, value }) => rows[row] === ONE && value.numerator.length === 1) ? T : ONE,
  );
  return rescaled(
    form,
    rows.map((p) => rationalFunction(p)),
    columns,
    (j, k, row) => {
      const { numerator } = form.columns[j].entries[k].value;
      return rows[row] === T || columns[j] === T ? [0n, ...numerator] : numerator;
    },
  );
}

/** Most factors are 1, and need no gcd. */
function product(a: RationalFunction, b: RationalFunction): RationalFunction {
  const isOne = (f: RationalFunction) => functions.compare(f, functions.one) === 0;
  return isOne(b) ? a : isOne(a) ? b : functions.mul(a, b);
}

function rescaled(
  form: StandardForm,
  rows: readonly RationalFunction[],
  columns: readonly Polynomial[],
  entry: (column: number, place: number, row: number) => Polynomial,
): StandardForm {
  const timesColumn = (f: RationalFunction, j: number) => product(f, rationalFunction(columns[j]));
  return {
    ...form,
    columns: form.columns.map(({ cost, entries }, j) => ({
      cost: timesColumn(cost, j),
      entries: entries.map(({ row }, k) => ({ row, value: rationalFunction(entry(j, k, row), ONE) })),
    })),
    rightSide: form.rightSide.map((side, i) => product(side, rows[i])),
    rowFactors: form.rowFactors.map((factor, i) => product(factor, rows[i])),
    columnFactors: form.columnFactors.map(timesColumn),
  };
}
