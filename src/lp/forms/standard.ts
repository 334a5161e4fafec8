/**
 * Any problem as equations in nonnegative variables: minimise c x subject to A x = b and x >= 0.
 *
 * Each variable, and the activity of each row, is measured from the bound nearer to zero. Fixed ones vanish, a free
 * one is split in two, and a second bound becomes an equation with a slack of its own. Rows may be dependent or empty.
 */
import type { Entry } from "../../linalg/sparse/build.js";
import {
  AT_LOWER,
  AT_UPPER,
  AT_ZERO,
  BASIC,
  converted,
  type BasisStatuses,
  type Problem,
  type Transformed,
} from "../problem.js";
import { ColumnList } from "./column-list.js";

export interface StandardOptions {
  /** Leave second bounds in `upper`, for a method that handles them itself. */
  readonly keepUpper?: boolean;
  /** Leave free variables whole, with a lower bound of -Infinity. */
  readonly keepFree?: boolean;
}

/** An original variable or activity is origin + direction (part - minus). A missing column is -1. */
interface Substitution {
  readonly origin: number;
  readonly direction: 1 | -1;
  readonly part: number;
  readonly minus: number;
  /** The slack to the second bound. */
  readonly slack: number;
}

/**
 * The right side is `rowLower`, which is `rowUpper`. The original columns come first, and the rows keep their order.
 */
export function standardForm(problem: Problem, options: StandardOptions = {}): Transformed {
  const { matrix, cost } = problem;
  const kept = Int32Array.from(problem.rowLower.keys()).filter(
    (i) => problem.rowLower[i] > -Infinity || problem.rowUpper[i] < Infinity,
  );
  const rowOf = new Int32Array(matrix.rows).fill(-1);
  kept.forEach((i, row) => (rowOf[i] = row));
  const sides = Array.from(kept, () => 0);
  const columns = new ColumnList();
  const boxes: number[] = [];
  let { constant } = problem;

  const substitute = (
    entries: readonly Entry[],
    price: number,
    lower: number,
    upper: number,
  ): Substitution => {
    const free = lower === -Infinity && upper === Infinity;
    const direction = Math.abs(lower) <= Math.abs(upper) ? 1 : -1;
    const origin = free ? 0 : direction > 0 ? lower : upper;
    for (const [row, value] of entries) sides[row] -= value * origin;
    constant += price * origin;
    const parts = { origin, direction, part: -1, minus: -1, slack: -1 } as const;
    if (lower === upper) return parts;
    const add = (sign: number, least: number, most: number) =>
      columns.add(
        entries.map(([row, value]) => [row, sign * value]),
        sign * price,
        least,
        most,
      );
    if (free)
      return options.keepFree
        ? { ...parts, part: add(1, lower, upper) }
        : { ...parts, part: add(1, 0, upper), minus: add(-1, 0, upper) };
    if (options.keepUpper || upper - lower === Infinity)
      return { ...parts, part: add(direction, 0, upper - lower) };
    const part = add(direction, 0, Infinity);
    columns.extend(sides.push(upper - lower) - 1, 1);
    return { ...parts, part, slack: boxes.push(part) - 1 };
  };

  const variables = Array.from(cost, (price, j) => {
    const entries: Entry[] = [];
    for (let e = matrix.start[j]; e < matrix.start[j + 1]; e++) {
      if (rowOf[matrix.index[e]] >= 0) entries.push([rowOf[matrix.index[e]], matrix.value[e]]);
    }
    return substitute(entries, price, problem.lower[j], problem.upper[j]);
  });
  const activities = Array.from(kept, (i, row) =>
    substitute([[row, -1]], 0, problem.rowLower[i], problem.rowUpper[i]),
  );
  const firstSlack = columns.count;
  boxes.forEach((_, box) => columns.add([[kept.length + box, 1]], 0, 0, Infinity));
  const b = Float64Array.from(sides);

  const point = (x: Float64Array, anchored: boolean) =>
    Float64Array.from(variables, ({ origin, direction, part, minus }) => {
      return (anchored ? origin : 0) + direction * ((part < 0 ? 0 : x[part]) - (minus < 0 ? 0 : x[minus]));
    });
  const byRow = (y: Float64Array) => Float64Array.from(rowOf, (row) => (row < 0 ? 0 : y[row]));
  const basisFrom = (statuses: BasisStatuses): BasisStatuses | undefined => {
    const statusOf = ({ direction, part, minus, slack }: Substitution): number => {
      const [near, far] = direction > 0 ? [AT_LOWER, AT_UPPER] : [AT_UPPER, AT_LOWER];
      if (part < 0) return near;
      if (minus >= 0) return statuses[part] === BASIC || statuses[minus] === BASIC ? BASIC : AT_ZERO;
      if (statuses[part] === BASIC) return slack < 0 || statuses[firstSlack + slack] === BASIC ? BASIC : far;
      return statuses[part] === AT_UPPER ? far : statuses[part] === AT_ZERO ? AT_ZERO : near;
    };
    const rows = Array.from(rowOf, (row) =>
      row < 0 || statuses[columns.count + row] === BASIC ? BASIC : statusOf(activities[row]),
    );
    const basis = Uint8Array.from([...variables.map(statusOf), ...rows]);
    return basis.filter((where) => where === BASIC).length === matrix.rows ? basis : undefined;
  };

  return {
    problem: { ...columns.finish(b.length), constant, rowLower: b, rowUpper: b },
    restore: (answer) => ({
      ...converted(answer, { point: (x) => point(x, true), ray: (x) => point(x, false), duals: byRow }),
      basis: answer.basis && basisFrom(answer.basis),
    }),
  };
}
