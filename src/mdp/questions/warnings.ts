/** What an answer says where it falls short: of the certainty asked for, or of the range of doubles. */
import { maxAbs } from "../../support/arrays.js";
import type { Values } from "../evaluation/values.js";
import { weakest, type Certainty, type ValueTexts } from "../results.js";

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
  const proved = all.some(({ texts }) => texts?.some(({ size }) => size > 0));
  const remedy = proved ? "the field text gives them" : "a certified or exact answer gives them as text";
  return [`some values are beyond the range of doubles, and are null in JSON; ${remedy}`];
}

/** Gives each state the values that doubles cannot hold, under their names. */
export function addTexts(
  states: { text?: ValueTexts }[],
  texts: { readonly [Name in keyof ValueTexts]: ReadonlyMap<number, string> | undefined },
): void {
  for (const [name, byState] of Object.entries(texts)) {
    for (const [s, text] of byState ?? []) states[s].text = { ...states[s].text, [name]: text };
  }
}
