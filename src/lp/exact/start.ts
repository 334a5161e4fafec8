/** Where the exact simplex method starts. Any start gives the right answer; a good one needs no pivots. */
import { reducedCosts, times } from "../../linalg/sparse/matrix.js";
import { maxAbs, tabulate } from "../../support/arrays.js";
import { AT_UPPER, BASIC, type Answer, type Problem } from "../problem.js";

export interface StartingBasis {
  /** The variables to make basic as far as they are independent, the likeliest first. */
  readonly tiers: readonly (readonly number[])[];
  /** For a variable that is not basic. */
  prefersUpper(j: number): boolean;
}

/** Relative to the numbers beside it, a slack or a multiplier below this is guessed to be zero. */
const NEGLIGIBLE = 1e-8;

export function startFrom(problem: Problem, answer: Answer): StartingBasis {
  const all = tabulate(problem.matrix.columns + problem.matrix.rows, (j) => j);
  const { basis } = answer;
  if (basis)
    return { tiers: [all.filter((j) => basis[j] === BASIC)], prefersUpper: (j) => basis[j] === AT_UPPER };
  switch (answer.status) {
    case "optimal":
      return fromPoint(problem, all, answer.x, multipliers(problem, problem.cost, answer.y));
    case "unbounded":
      return fromPoint(problem, all, answer.x);
    case "infeasible": {
      const pressure = multipliers(problem, new Float64Array(problem.cost.length), answer.farkas);
      const idle = all.filter((j) => pressure[j] === 0);
      const isRow = (j: number) => j >= problem.matrix.columns;
      return {
        tiers: [idle.filter(isRow), idle.filter((j) => !isRow(j))],
        prefersUpper: (j) => pressure[j] < 0,
      };
    }
    default:
      return { tiers: [], prefersUpper: () => false };
  }
}

/** Variables that are between their bounds come first, and then those with a zero multiplier. */
function fromPoint(problem: Problem, all: number[], x: Float64Array, pressure?: number[]): StartingBasis {
  const point = [...x, ...times(problem.matrix, x)];
  const below = [...problem.lower, ...problem.rowLower].map((bound, j) => point[j] - bound);
  const above = [...problem.upper, ...problem.rowUpper].map((bound, j) => bound - point[j]);
  const inside = (j: number) =>
    Math.min(below[j], above[j]) >
    Math.max(NEGLIGIBLE * (1 + Math.abs(point[j])), Math.abs(pressure?.[j] ?? 0));
  return {
    tiers: [all.filter(inside), all.filter((j) => !inside(j) && pressure?.[j] === 0)],
    prefersUpper: (j) => above[j] < below[j],
  };
}

/** The reduced costs and then y, with negligible ones as zero. */
function multipliers({ matrix }: Problem, cost: Float64Array, y: Float64Array): number[] {
  const noise = NEGLIGIBLE * maxAbs(y);
  return [...reducedCosts(cost, matrix, y), ...y].map((value) => (Math.abs(value) > noise ? value : 0));
}
