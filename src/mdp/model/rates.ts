/** The rules for a model whose numbers are rates, in place of those for sums of probabilities. */
import type { WrittenChoices } from "./sum-causes.js";
import type { Refusal } from "./equal-steps.js";

/** The diagonal entry of a generator matrix, and the reward on its row. */
export interface Diagonal {
  readonly rate: number;
  readonly reward: number;
}

/** Refuses a diagonal that does not balance its row. Returns the warnings that are due. */
export function checkRates(
  written: WrittenChoices,
  rewards: Float64Array,
  diagonalOf: (choice: number) => Diagonal | undefined,
  refusal: Refusal,
): string[] {
  const { firstTransition, next, stateOf } = written;
  const mixed: number[] = [];
  for (let c = 0; c < stateOf.length; c++) {
    const diagonal = diagonalOf(c);
    const first = rewards[firstTransition[c]];
    let differs = diagonal !== undefined && diagonal.reward !== first;
    let leaving = 0;
    for (let e = firstTransition[c]; e < firstTransition[c + 1]; e++) {
      differs ||= rewards[e] !== first;
      if (next[e] !== stateOf[c]) leaving += written.values[e];
    }
    if (differs) mixed.push(c);
    if (diagonal === undefined || Math.abs(leaving + diagonal.rate) <= 1e-5 * leaving) continue;
    const sum = Number(leaving.toPrecision(14));
    throw refusal(c, `has ${diagonal.rate} on the diagonal, but its rates to other states sum to ${sum}`);
  }
  if (mixed.length === 0) return [];
  const others = mixed.length === 1 ? "" : ` (as do ${mixed.length - 1} more)`;
  const cause =
    `has rows with different rewards${others}, so their mean, weighted by the positive rates, is earned per unit of ` +
    "time; for a reward on a jump, add it times the jump's rate to every row of the action";
  return [refusal(mixed[0], cause).message];
}
