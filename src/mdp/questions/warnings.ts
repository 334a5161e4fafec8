/** The warnings on an answer that falls short. */
import { maxAbs } from "../../support/arrays.js";
import type { Values } from "../evaluation/values.js";
import { weakest, type Certainty } from "../results.js";

/** Says so when the answer is less sure than was asked for. */
export function shortfallWarnings(aim: Certainty, achieved: Certainty, openComparisons: number): string[] {
  if (weakest(aim, achieved) === aim) return [];
  if (achieved === "certified") return ["exact arithmetic would take too long here: the answer is certified"];
  const unproved =
    openComparisons === 0
      ? "the values have no proven error bound"
      : `${openComparisons} comparison${openComparisons === 1 ? "" : "s"} stayed open and went by a tolerance`;
  return [`a proof is out of reach here: the answer is numeric, and ${unproved}`];
}

export function overflowWarnings(...all: Values[]): string[] {
  if (all.every(({ terms }) => terms.every((term) => Number.isFinite(maxAbs(term))))) return [];
  return [
    "some values are beyond the range of doubles (null in JSON); exact arithmetic gives them as fractions",
  ];
}
