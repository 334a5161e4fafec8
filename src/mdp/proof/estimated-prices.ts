/**
 * Pricing in plain doubles: order by order, a further term only for the choices still tied. A term within a
 * tolerance is passed over as if it were zero, so nothing here is proved, and whatever is left stays open.
 */
import { ROUND_UP } from "../../algebra/rounding.js";
import { maxAbs } from "../../support/arrays.js";
import { priceTerm, type TermPair } from "../evaluation/criterion.js";
import type { PolicyEvaluation } from "../evaluation/policy-evaluation.js";
import { settleCopies } from "./inspection.js";
import { Prices, type PricedPolicy } from "./prices.js";

/** Relative to the largest coefficient. */
const TOLERANCE = 1e-12;
/**
 * Terms after the bias get a wider tolerance. Two actions that differ by rounding at order 0 differ by a like
 * amount at order 1, and the later term must not decide between them.
 */
const DEEP_TOLERANCE = 1e-8;
/** Doubles have no correct digits left in terms deeper than this. */
const DEEPEST_ORDER = 48;
/** Each further term costs a solve, and in a large model the ties left after one or two are rarely true gaps. */
const ARCS_FOR_DEEP_TERMS = 50_000;
/** Relative to the largest coefficient, a term below this is rounding noise. */
const NOISE = 1e-13;
/** A term within this factor of the tolerance suggests others just below it, which later orders must not overrule. */
const NEAR_TOLERANCE = 100;
/** The largest ratio of a value to a reward at which doubles still show the reward. */
const MAX_VALUE_RATIO = 1e9;

interface EstimateOptions {
  /** Go on to the last order, even after one that shows an improvement. */
  readonly complete?: boolean;
  /** The policy's terms from order -1 on, if they are to come from elsewhere than its evaluation. */
  readonly pairs?: Iterator<TermPair, never>;
}

export function estimatePrices(
  evaluation: PolicyEvaluation,
  { complete, pairs }: EstimateOptions = {},
): PricedPolicy {
  const { chain, estimates } = evaluation;
  const prices = new Prices(chain.tables, chain.policy);
  const affordable = Math.ceil(ARCS_FOR_DEEP_TERMS / chain.target.length);
  const last = Math.min(evaluation.lastOrder, DEEPEST_ORDER, affordable);
  for (let order = -1; order <= last && prices.open.length > 0; order++) {
    const pair = pairs?.next().value ?? estimates.pair(order);
    if (order < 0 && chain.classCount <= 1) continue;
    const clear = estimateTerms(evaluation, prices, pair, order);
    if (!complete && (prices.improving.length > 0 || (!clear && order >= 0))) break;
    if (order === 0) settleCopies(prices);
  }
  return { evaluation, prices, certainty: "numeric" };
}

/** Prices the open choices at one order. True if none was decided narrowly. */
export function estimateTerms(
  evaluation: PolicyEvaluation,
  prices: Prices,
  pair: TermPair,
  order: number,
): boolean {
  const { chain, estimates } = evaluation;
  const { stateOf, reward } = chain.tables;
  const scale = maxAbs(pair.current) + (pair.previous ? maxAbs(pair.previous) : 0);
  const tolerance = order > 0 ? DEEP_TOLERANCE : TOLERANCE;
  let clear = true;
  prices.noise = NOISE * scale;
  prices.settle((choice) => {
    prices.order[choice] = order;
    if (order < 0 && chain.keeps(chain.destination, choice)) return false;
    const term = (prices.term[choice] = priceTerm(
      estimates.arithmetic,
      pair,
      order,
      choice,
      stateOf[choice],
    ));
    const least = tolerance * (scale + (order === 0 ? Math.abs(reward[choice]) : 0));
    if (!(Math.abs(term) > least)) return false;
    prices.decide(choice, term > 0 ? 1 : -1, term);
    clear &&= Math.abs(term) > NEAR_TOLERANCE * least;
    return false;
  });
  return clear;
}

/**
 * Proves the terms of order 0 that an estimate found far from zero, without working them out again. They were made of
 * the vectors that the ball arithmetic encloses, so they are off by those errors and by rounding.
 */
export function boundEstimates(evaluation: PolicyEvaluation, estimate: Prices, prices: Prices): void {
  const { chain, estimates, bounded } = evaluation;
  const { firstTransition, reward, rewardError, denseRows } = chain.tables;
  if (chain.classCount > 1 || denseRows) return;
  const { current, previous } = estimates.pair(0);
  const size = 3 * maxAbs(current) + maxAbs(previous!);
  const ofVectors = 2 * bounded.relativeValue(0).error + bounded.coefficient(0, -1).error;
  prices.settle((choice) => {
    const value = estimate.term[choice];
    const roundings = 2 * (firstTransition[choice + 1] - firstTransition[choice]) + 10;
    const rounding = roundings * (Number.EPSILON * (size + Math.abs(reward[choice])) + 1e-300);
    const error = ROUND_UP * (ofVectors + rewardError[choice] + rounding);
    if (estimate.order[choice] === 0 && estimate.sign[choice] < 0 && -value > error)
      prices.decide(choice, -1, value - error);
    return false;
  });
}

/** Whether a difference of one reward shows in the policy's values, as doubles. */
export function isWellScaled({ chain, estimates }: PolicyEvaluation): boolean {
  return maxAbs(estimates.step(0).values) <= MAX_VALUE_RATIO * maxAbs(chain.tables.reward);
}
