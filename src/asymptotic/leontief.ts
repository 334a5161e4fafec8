/**
 * Programs with the signs of an MDP's: b >= 0, and each column has one positive entry, which outweighs its others.
 *
 * One column for each row, positive there, is then a basis with a nonnegative inverse. So it is feasible, an entering
 * column takes the place of its own row's, and any number of rows may switch at once, as in policy iteration.
 */
import { add, leadingCoefficient } from "../algebra/polynomial.js";
import { rationalFunctions as functions } from "../algebra/rational-function.js";
import { overOneDenominator } from "./combination.js";
import type { StandardForm } from "./standard-form.js";

export interface LeontiefStructure {
  /** The row in which each column is positive. */
  readonly rowOf: readonly number[];
  /** For each row, its column of greatest cost. */
  readonly start: readonly number[];
}

export function leontiefStructure({
  columns,
  rightSide,
  firstArtificial,
}: StandardForm): LeontiefStructure | undefined {
  if (rightSide.some((side) => functions.sign(side) < 0)) return undefined;
  const rowOf: number[] = [];
  const start = rightSide.map(() => -1);
  for (const [j, { cost, entries }] of columns.slice(0, firstArtificial).entries()) {
    const positive = entries.filter(({ value }) => functions.sign(value) > 0);
    if (positive.length !== 1) return undefined;
    const { numerators } = overOneDenominator(entries.map(({ value }) => value));
    if (leadingCoefficient(numerators.reduce(add)) <= 0n) return undefined;
    const { row } = positive[0];
    rowOf.push(row);
    if (start[row] < 0 || functions.compare(cost, columns[start[row]].cost) > 0) start[row] = j;
  }
  return start.includes(-1) ? undefined : { rowOf, start };
}
