/** How far each primal affine method goes along its direction -X^power s, where s are the reduced costs. */
import { minimiser } from "../../line-search.js";

/** The objective along a direction, as a function of the step length. */
export interface LineFunction {
  readonly linear: boolean;
  /** The length at which a bound is met. It may be infinite. */
  readonly boundary: number;
  /** No step may be longer. It is finite. */
  readonly longest: number;
  /** The largest magnitude of a reduced cost times the distance from its bound. */
  readonly largestProduct: number;
  readonly value: (length: number) => number;
  readonly slope: (length: number) => number;
}

export interface StepLengthRule {
  readonly power: number;
  length(line: LineFunction): number;
}

const MOST_BACKTRACKS = 200;
/** The share of the promised decrease that Armijo's test asks for, and the factor by which a refused step shrinks. */
const SUFFICIENT = 1e-4;
const BACKTRACK = 0.5;

/** Vanderbei, Meketon and Freedman, for linear objectives: a fixed share of the way to the boundary. */
export function fixedShare(alpha: number): StepLengthRule {
  return { power: 2, length: ({ boundary, longest }) => Math.min(alpha * boundary, longest) };
}

/** Cunha, Pinto, Oliveira and da Cruz Neto: the minimiser up to delta / (beta + 1 / boundary). */
export function generalized({
  power,
  delta,
  beta,
}: Record<"power" | "delta" | "beta", number>): StepLengthRule {
  return {
    power,
    length(line) {
      const most = Math.min(delta / (beta + 1 / line.boundary), line.longest);
      return line.linear ? most : minimiser(line.slope, most);
    },
  };
}

/** Qian, Liao and Sun: backtracking from min(c5 / |x s|^c4, tau boundary). */
export function armijo({ c4, c5, tau }: Record<"c4" | "c5" | "tau", number>): StepLengthRule {
  return {
    power: 2,
    length(line) {
      let length = Math.min(c5 / line.largestProduct ** c4, tau * line.boundary, line.longest);
      if (line.linear) return length;
      const [start, wanted] = [line.value(0), SUFFICIENT * line.slope(0)];
      for (let k = 0; k < MOST_BACKTRACKS; k++, length *= BACKTRACK) {
        // By convexity the second test implies the first. It still works when rounding hides the decrease.
        if (line.value(length) < start + length * wanted || line.slope(length) <= wanted) return length;
      }
      return 0;
    },
  };
}
