/** The small program on which the steps of the interior methods were worked out beforehand. */
import { standardForm } from "../../../src/lp/forms/standard.js";
import { programOf, type InteriorProgram } from "../../../src/lp/methods/interior/program.js";
import { equationProblem } from "./small-lp.js";

/** Minimise cost x subject to rows x = b and 0 <= x <= upper. */
export function equationProgram(
  rows: number[][],
  b: number[],
  cost: number[],
  upper: number[] = [],
): InteriorProgram {
  const problem = equationProblem(cost, rows, b, upper);
  return programOf(standardForm(problem, { keepUpper: true }).problem, () => {});
}

/** Its optimum is -7, at (1, 3, 0, 0). */
export function workedExample(upper?: number[]): InteriorProgram {
  return equationProgram(
    [
      [-1, 1, 1, 0],
      [1, 1, 0, 1],
    ],
    [2, 4],
    [-1, -2, 0, 0],
    upper,
  );
}
