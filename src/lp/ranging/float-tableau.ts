/** A tableau in doubles. The problem must be scaled, so that a small entry can be told from rounding. */
import { Columns } from "../../linalg/basis/columns.js";
import { BasisLu } from "../../linalg/basis/lu.js";
import { SparseVector } from "../../linalg/basis/vector.js";
import { joined } from "../../linalg/flat-vectors.js";
import { transpose } from "../../linalg/sparse/matrix.js";
import { maxAbs } from "../../support/arrays.js";
import { AT_LOWER, AT_UPPER, BASIC, type BasisStatuses, type Problem } from "../problem.js";
import type { Rate, RangingTableau } from "./tableau.js";

/** An entry below this is taken as zero. */
const NEGLIGIBLE = 1e-11;

/** Undefined if the basis is singular. */
export function floatTableau(problem: Problem, statuses: BasisStatuses): RangingTableau | undefined {
  const { matrix } = problem;
  const { rows } = matrix;
  const columns = new Columns(rows, matrix.columns, matrix.start, matrix.index, matrix.value);
  const lu = new BasisLu(columns);
  const basic = Int32Array.from(statuses.keys()).filter((j) => statuses[j] === BASIC);
  if (basic.length !== rows || lu.factorize(basic) > 0) return undefined;
  const rowOf = new Int32Array(statuses.length);
  basic.forEach((j, i) => (rowOf[j] = i));
  const [work, tableauRow] = [new SparseVector(rows), new SparseVector(statuses.length)];
  const solved = (solve: () => void) => {
    // The solves drop entries that are tiny beside 1.
    const unit = 2 ** Math.round(Math.log2(Math.min(1, maxAbs(work.value)) || 1));
    work.value.forEach((value, i) => (work.value[i] = value / unit));
    solve();
    const result = work.value.map((value) => value * unit);
    work.clear();
    return result;
  };

  const upper = joined(problem.upper, problem.rowUpper);
  const point = joined(problem.lower, problem.rowLower).map((low, j) =>
    statuses[j] === AT_LOWER ? low : statuses[j] === AT_UPPER ? upper[j] : 0,
  );
  point.forEach((value, j) => value !== 0 && columns.addTo(work, j, -value));
  const values = solved(() => lu.solve(work));
  basic.forEach((j, i) => (point[j] = values[i]));
  const cost = joined(problem.cost, new Float64Array(rows));
  basic.forEach((j, i) => cost[j] !== 0 && work.add(i, cost[j]));
  const y = solved(() => lu.solveTransposed(work));

  const byRow = transpose(matrix);
  return {
    point,
    reduced: cost.map((own, j) => (statuses[j] === BASIC ? 0 : own - columns.dot(y, j))),
    row(j) {
      work.clear();
      work.add(rowOf[j], 1);
      lu.solveTransposed(work);
      tableauRow.clear();
      for (const i of work.index.subarray(0, work.count)) {
        for (let e = byRow.start[i]; e < byRow.start[i + 1]; e++)
          tableauRow.add(byRow.index[e], -work.value[i] * byRow.value[e]);
        tableauRow.add(matrix.columns + i, work.value[i]);
      }
      return rates(tableauRow);
    },
    column(j) {
      work.clear();
      columns.addTo(work, j, -1);
      lu.solve(work);
      return rates(work, basic);
    },
  };
}

function rates({ count, index, value }: SparseVector, variables?: Int32Array): Rate[] {
  const found: Rate[] = [];
  for (const k of index.subarray(0, count))
    if (Math.abs(value[k]) >= NEGLIGIBLE) found.push([variables ? variables[k] : k, value[k]]);
  return found;
}
