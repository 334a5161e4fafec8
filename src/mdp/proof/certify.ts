/**
 * The prices of one policy, at the certainty asked for. They are "certified" or "exact" only if a proof settled every
 * price, or found an improvement.
 */
import { maxAbs } from "../../support/arrays.js";
import { withinBudget } from "../../support/budget.js";
import { StoppedError } from "../../support/errors.js";
import type { PolicyEvaluation } from "../evaluation/policy-evaluation.js";
import { priceValue } from "../evaluation/values.js";
import type { Certainty } from "../results.js";
import { estimatePrices } from "./estimated-prices.js";
import type { PricedPolicy, Prices } from "./prices.js";
import { provePrices, type ProofOptions } from "./proven-prices.js";

/**
 * As sure as `aim` if the budget allows, and at least certified. Unless `complete`, it stops at an improvement. With
 * `hints` that may be one without proof, and the prices are then numeric.
 */
export function certify(
  evaluation: PolicyEvaluation,
  aim: Certainty,
  options: ProofOptions = {},
): PricedPolicy {
  const { complete } = options;
  const stoppedEarly = ({ improving }: Prices) => !complete && improving.length > 0;
  evaluation.run.enter("certifying");
  const prices = provePrices(evaluation, options);
  if (prices.improving.length === 0 && prices.suspected.length > 0) {
    for (const entry of prices.suspected) prices.improving.push(entry);
    return { evaluation, prices, certainty: "numeric" };
  }
  if (aim === "exact" && !stoppedEarly(prices)) {
    evaluation.run.enter("checking in exact arithmetic");
    const exact = provePrices(evaluation, { exact: true, complete });
    if (exact.open.length === 0 || stoppedEarly(exact))
      return { evaluation, prices: exact, certainty: "exact" };
  }
  if (prices.open.length === 0 || stoppedEarly(prices)) return { evaluation, prices, certainty: "certified" };
  estimateOpenPrices(evaluation, prices);
  return { evaluation, prices, certainty: "numeric" };
}

/** What could not be proved is a tie only if doubles see no difference either. */
function estimateOpenPrices(evaluation: PolicyEvaluation, prices: Prices): void {
  if (!Number.isFinite(maxAbs(evaluation.estimates.step(0).values))) {
    throw new StoppedError(
      "too-large",
      "the values overflow doubles, and exact arithmetic would take too long",
    );
  }
  const estimate = estimatePrices(evaluation, { complete: true }).prices;
  for (const choice of prices.open) {
    prices.sign[choice] = estimate.sign[choice];
    prices.order[choice] = estimate.order[choice];
  }
  const open = new Set(prices.open);
  prices.suspected = estimate.improving.filter(({ choice }) => open.has(choice));
}

/** The term that decided a choice, to seven digits. Undefined if that cannot be proved. */
export function provenTerm(
  { evaluation, prices, certainty }: PricedPolicy,
  choice: number,
): number | undefined {
  if (certainty === "numeric") return undefined;
  return withinBudget(() => priceValue(evaluation, choice, prices.order[choice]));
}
