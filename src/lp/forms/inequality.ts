/** Any problem as inequalities in free variables: minimise c x subject to A x >= b. Bounds become rows. */
import { entriesOf, fromColumns, type Entry } from "../../linalg/sparse/build.js";
import { transpose } from "../../linalg/sparse/matrix.js";
import { converted, type Problem, type Transformed } from "../problem.js";

/** One inequality: `sign` times a row of the problem, or a bound if `row` is -1. */
interface Inequality {
  readonly entries: readonly Entry[];
  readonly sign: 1 | -1;
  readonly least: number;
  readonly most: number;
  readonly row: number;
}

/**
 * The right side is `rowLower`. An equation becomes two opposite inequalities, or with `keepEquations` stays one row
 * whose `rowUpper` is finite. No basis comes back.
 */
export function inequalityForm(problem: Problem, { keepEquations = false } = {}): Transformed {
  const { rows, columns } = problem.matrix;
  const byRow = transpose(problem.matrix);
  const sides: Inequality[] = [];
  const addSides = (entries: readonly Entry[], lower: number, upper: number, row: number): void => {
    if (keepEquations && lower === upper) sides.push({ entries, sign: 1, least: lower, most: upper, row });
    else {
      if (lower > -Infinity) sides.push({ entries, sign: 1, least: lower, most: Infinity, row });
      if (upper < Infinity) sides.push({ entries, sign: -1, least: -upper, most: Infinity, row });
    }
  };
  for (let i = 0; i < rows; i++) addSides(entriesOf(byRow, i), problem.rowLower[i], problem.rowUpper[i], i);
  for (let j = 0; j < columns; j++) addSides([[j, 1]], problem.lower[j], problem.upper[j], -1);

  const normals = sides.map(({ entries, sign }) => entries.map(([j, value]): Entry => [j, sign * value]));
  const matrix = transpose(fromColumns(columns, normals));
  const rowLower = Float64Array.from(sides, ({ least }) => least);
  const rowUpper = Float64Array.from(sides, ({ most }) => most);
  const [lower, upper] = [-Infinity, Infinity].map((bound) => new Float64Array(columns).fill(bound));

  const gathered = (multipliers: Float64Array): Float64Array => {
    const y = new Float64Array(rows);
    sides.forEach(({ row, sign }, k) => row >= 0 && (y[row] += sign * multipliers[k]));
    return y;
  };
  return {
    problem: { ...problem, matrix, lower, upper, rowLower, rowUpper },
    restore: (answer) => ({ ...converted(answer, { duals: gathered }), basis: undefined }),
  };
}
