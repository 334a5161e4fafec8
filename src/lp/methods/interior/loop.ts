/** The loop of an interior method, and its two ways to end without an answer. */
import type { NoAnswer } from "../../../support/no-answer.js";
import type { Counter } from "../../method.js";

export const STALLED: NoAnswer = {
  status: "failed",
  reason: "rounding stopped the iterates short of an answer",
};

/** Repeats an iteration until it gives an outcome. Those that give none are counted. */
export function iterateUpTo<T>(
  most: number,
  counter: Counter,
  iteration: () => T | NoAnswer | undefined,
): T | NoAnswer {
  for (let done = 0; done < most; done++, counter.iterations++) {
    const outcome = iteration();
    if (outcome) return outcome;
  }
  return { status: "limit", reason: `no answer within ${most} iterations` };
}
