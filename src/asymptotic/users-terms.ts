/** From the final basis of the standard form back to the user's variables, constraints and sense. */
import {
  rationalFunction,
  rationalFunctions as functions,
  type RationalFunction,
} from "../algebra/rational-function.js";
import type { Combination, SolvedVector } from "./combination.js";
import type { AsymptoticData } from "./model.js";
import type { ProvedBasis } from "./proved-basis.js";
import { signed } from "./standard-form.js";

/** Each number is computed when it is called for, so that only one is held at a time. */
type Pending<T> = () => T;

interface UsersTerms<T> {
  readonly objective?: Pending<T>;
  readonly x?: Pending<T>[];
  readonly duals?: Pending<T>[];
  readonly reducedCosts?: Pending<T>[];
  readonly farkas?: Pending<T>[];
  readonly ray?: Pending<T>[];
}

type Entry = Combination["entries"][number];

export function inUsersTerms<T>(data: AsymptoticData, basis: ProvedBasis<T>): UsersTerms<T> {
  const { verdict, form, columns, values } = basis;
  const pending = (vector: SolvedVector<T>, combinations: readonly Combination[]) =>
    combinations.map((combination) => () => vector(combination));
  const byConstraint = (negative: boolean) => {
    const sums = data.constraints.map(() => ({ entries: [] as Entry[] }));
    form.constraintOf.forEach((i, row) => {
      if (i !== undefined) sums[i].entries.push({ row, value: signed(form.rowFactors[row], negative) });
    });
    return pending(basis.multipliers(), sums);
  };

  if (verdict.status === "infeasible") {
    // No multipliers can show that a lower bound lies above its own upper bound.
    const crossed = [...data.variables, ...data.constraints].some(
      ({ lower, upper }) => lower && upper && functions.compare(lower, upper) > 0,
    );
    return crossed ? {} : { farkas: byConstraint(true) };
  }
  const x = pending(values, byVariable(data, basis));
  if (verdict.status === "unbounded") {
    return { x, ray: pending(basis.direction(verdict.column), byVariable(data, basis, verdict.column)) };
  }
  const minimize = data.sense === "minimize";
  const earned = columns.flatMap((j, row) =>
    j < form.parts.length ? { row, value: signed(form.columns[j].cost, minimize) } : [],
  );
  return {
    objective: () => values({ entries: earned, constant: data.constant }),
    x,
    duals: byConstraint(minimize),
    reducedCosts: pending(basis.multipliers(), reducedCosts(basis, minimize)),
  };
}

/** The variables from the basic values, or their moves from the rates of an entering column. */
function byVariable<T>(
  { variables }: AsymptoticData,
  { form, columns }: ProvedBasis<T>,
  entering?: number,
): Combination[] {
  const factor = entering === undefined ? functions.one : reciprocal(form.columnFactors[entering]);
  const sums = variables.map(() => ({ entries: [] as Entry[], constant: functions.zero, factor }));
  const rowOf = new Map(columns.map((column, row) => [column, row]));
  form.parts.forEach(({ variable, negative }, column) => {
    const [row, value] = [rowOf.get(column), signed(form.columnFactors[column], negative)];
    if (row !== undefined) sums[variable].entries.push({ row, value: signed(value, entering !== undefined) });
    if (column === entering) sums[variable].constant = value;
  });
  return sums;
}

/** A cost, less what the constraints charge. For a basic variable that is just what its bounds charge. */
function reducedCosts<T>({ form, columns }: ProvedBasis<T>, minimize: boolean): Combination[] {
  const basic = new Set(columns.map((column) => form.parts.at(column)?.variable));
  return form.parts.flatMap(({ variable, negative }, j) => {
    if (negative) return [];
    const { cost, entries } = form.columns[j];
    const isBasic = basic.has(variable);
    return {
      entries: entries.filter(({ row }) => (form.constraintOf[row] === undefined) === isBasic),
      constant: isBasic ? functions.zero : functions.neg(cost),
      factor: signed(reciprocal(form.columnFactors[j]), minimize === isBasic),
    };
  });
}

function reciprocal({ numerator, denominator }: RationalFunction): RationalFunction {
  return rationalFunction(denominator, numerator);
}
