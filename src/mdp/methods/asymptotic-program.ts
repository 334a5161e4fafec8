/**
 * An MDP as a linear program in t = 1/rho, where the discount is 1/(1 + rho):
 *
 *     maximise r x  subject to  (G + t H) x = 1, x >= 0,
 *
 * with a column G = e_s, H = e_s - p for each choice of state s. A basis is a policy, so the column that
 * leaves is the one of the entering column's state. The multipliers are y[-1] + y[0]/t + y[1]/t^2 + ...
 *
 * For a fixed discount beta the column is G = 0, H = e_s - beta p, and the multipliers are the values over t.
 */
import { fraction, fractions, type Fraction } from "../../algebra/fraction.js";
import type { PencilColumn, PencilProgram } from "../../asymptotic/program.js";
import { tabulate } from "../../support/arrays.js";
import type { Criterion } from "../evaluation/criterion.js";
import type { Tables } from "../model/tables.js";

export function exactProgram(tables: Tables, criterion: Criterion): PencilProgram {
  return {
    columns: tabulate(tables.stateOf.length, (choice) => exactColumn(tables, choice, criterion)),
    rightSide: tabulate(tables.stateCount, () => fractions.one),
    leavingRow: (choice) => tables.stateOf[choice],
  };
}

function exactColumn(
  tables: Tables,
  choice: number,
  { discount, interestCoefficient }: Criterion,
): PencilColumn {
  const { zero, one } = fractions;
  const { weights, total, reward } = tables.exactRow(choice);
  const state = tables.stateOf[choice];
  const column = new Map<number, Fraction>([[state, one]]);
  weights.forEach((weight, k) => {
    const row = tables.next[tables.firstTransition[choice] + k];
    const p = fractions.mul(discount.exact, fraction(weight, total));
    column.set(row, fractions.sub(column.get(row) ?? zero, p));
  });
  const entries = [...column].map(([row, h]) => ({
    row,
    g: row === state ? fraction(BigInt(interestCoefficient), 1n) : zero,
    h,
  }));
  return { cost: reward, entries };
}
