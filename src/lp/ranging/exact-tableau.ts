/** A tableau that is worked out in fractions, so that no entry is too small to count. */
import { fractions as Q, toDouble, type Fraction } from "../../algebra/fraction.js";
import type { Tick } from "../../support/run.js";
import { ExactFactors } from "../exact/factors.js";
import { addTimes, exactProgram, residual, sparseDot, zeros } from "../exact/program.js";
import type { Lp } from "../model.js";
import { AT_LOWER, AT_UPPER, BASIC, type BasisStatuses } from "../problem.js";
import type { Rate, RangingTableau } from "./tableau.js";

/** Undefined if the basis is singular. */
export function exactTableau(lp: Lp, statuses: BasisStatuses, tick: Tick): RangingTableau | undefined {
  const program = exactProgram(lp, tick);
  const { rows, columns, cost, lower, upper } = program;
  const factors = new ExactFactors(
    program,
    [[...statuses.keys()].filter((j) => statuses[j] === BASIC)],
    tick,
  );
  const { basic } = factors;
  if (basic.some((j) => statuses[j] !== BASIC)) return undefined;
  const point = cost.map(
    (_, j) =>
      (statuses[j] === AT_LOWER ? lower[j] : statuses[j] === AT_UPPER ? upper[j] : undefined) ?? Q.zero,
  );
  factors.solve(residual(program, point, tick)).forEach((value, i) => (point[basic[i]] = Q.neg(value)));
  const charges = (basicCosts: Fraction[]) => {
    const y = factors.solveLeft(basicCosts);
    return columns.map((column) => sparseDot(column, y));
  };
  const falls = (values: Fraction[], variable: (k: number) => number) =>
    values.flatMap((value, k): Rate[] => (Q.isZero(value) ? [] : [[variable(k), -toDouble(value)]]));
  return {
    point: Float64Array.from(point, toDouble),
    reduced: Float64Array.from(charges(basic.map((j) => cost[j])), (charge, j) =>
      toDouble(Q.sub(cost[j], charge)),
    ),
    row: (j) => falls(charges(basic.map((k) => (k === j ? Q.one : Q.zero))), (k) => k),
    column(j) {
      const side = zeros(rows);
      addTimes(side, Q.one, columns[j]);
      return falls(factors.solve(side), (i) => basic[i]);
    },
  };
}
