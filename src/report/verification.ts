import type { Improvement, Verification } from "../mdp/results.js";
import { certaintyPhrase, durationsPhrase, orderPhrase } from "./phrases.js";
import { summaryLines } from "./table.js";
import { showLabel, showNumber } from "./text.js";

export function* verificationLines(verification: Verification): Generator<string> {
  const { blackwellOptimal, optimalToOrder, improvement } = verification;
  yield `The policy is ${blackwellOptimal ? "" : "not "}Blackwell optimal`;
  yield* summaryLines({
    Optimal: extentPhrase(optimalToOrder),
    Improvement: improvement === null ? undefined : improvementPhrase(improvement),
    Durations: durationsPhrase(verification.time),
    Certainty: certaintyPhrase(verification.certainty, verification.openComparisons),
  });
}

function extentPhrase(order: number | null): string {
  if (order === null) return "at every order";
  return order < -1 ? "at no order, not even for gain" : `up to ${orderPhrase(order)}`;
}

function improvementPhrase({ state, current, action, order, margin }: Improvement): string {
  const choice = `in state ${showLabel(state)}, ${showLabel(action)} beats ${showLabel(current)}`;
  return `${choice} by ${showNumber(margin)} at ${orderPhrase(order)}`;
}
