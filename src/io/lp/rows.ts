import type { Numeric } from "../../algebra/numeric.js";
import type { Lp } from "../../lp/model.js";

export type RowTerm = readonly [column: number, value: Numeric];

/** The terms of each constraint, in the order of the variables. */
export function termsByRow({ constraints, variables, numbers: { start, index, value } }: Lp): RowTerm[][] {
  const rows = constraints.map((): RowTerm[] => []);
  for (let j = 0; j < variables.length; j++) {
    for (let e = start[j]; e < start[j + 1]; e++) rows[index[e]].push([j, value[e]]);
  }
  return rows;
}
