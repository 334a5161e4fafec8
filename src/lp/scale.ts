/** Scales rows and columns by powers of two, which round nothing, so that the entries lie near 1. */
import { converted, type Problem, type Transformed } from "./problem.js";
import { copyDoubles, copyInts, withHost, type SimplexHost } from "./simplex/host.js";

/** A variable is its scaled value times its entry of `column`, and a dual likewise with `row`. */
export interface Scaled extends Transformed {
  readonly row: Float64Array;
  readonly column: Float64Array;
}

export function scale(original: Problem): Scaled {
  const { problem, row, column } = withHost((host) => scaled(host, original));
  return {
    problem,
    row,
    column,
    restore: (answer) => converted(answer, { point: (x) => times(x, column), duals: (y) => times(y, row) }),
  };
}

function scaled(host: SimplexHost, problem: Problem): Omit<Scaled, "restore"> {
  const { matrix } = problem;
  const { rows, columns } = matrix;
  const value = copyDoubles(host, matrix.value);
  const [start, index] = [copyInts(host, matrix.start), copyInts(host, matrix.index)];
  const factors = host.engine.equilibrate(rows, columns, start, index, value);
  const apply = (values: Float64Array, first: number, divide: boolean) => {
    const copy = copyDoubles(host, values);
    host.engine.rescale(copy, values.length, factors, first, divide);
    return host.doubles(copy, values.length).slice();
  };
  return {
    problem: {
      matrix: { ...matrix, value: host.doubles(value, matrix.value.length).slice() },
      cost: apply(problem.cost, 0, false),
      constant: problem.constant,
      lower: apply(problem.lower, 0, true),
      upper: apply(problem.upper, 0, true),
      rowLower: apply(problem.rowLower, columns, false),
      rowUpper: apply(problem.rowUpper, columns, false),
    },
    column: host.doubles(factors, columns).slice(),
    row: host.doubles(factors, columns + rows).slice(columns),
  };
}

function times(values: Float64Array, by: Float64Array): Float64Array {
  const product = new Float64Array(values.length);
  for (let k = 0; k < values.length; k++) product[k] = values[k] * by[k];
  return product;
}
