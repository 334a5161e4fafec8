/**
 * The end of the path at a discount of 1: a complement up to which the Blackwell-optimal policy is proved optimal.
 *
 * A price is the sum of t[n] rho^n from its leading term t[m] < 0 on. It is negative if each later term is below
 * 2^-j of the leading one, j places on. The first few are read with their error bounds. For the rest, t[n] is
 * (p' - p) y[n] with y[n] = (-H)^n H rewards, and the deviation matrix H has norm at most 4 S, where S bounds the
 * time to reach a reference state. So |t[n]| <= 2 |rewards| (4 S)^(n + 1).
 */
import { scaleByPowerOfTwo } from "../../../algebra/integers.js";
import { upperBound } from "../../../algebra/wide.js";
import { finishesInBudget, withinBudget, type Budget } from "../../../support/budget.js";
import { rewardBound } from "../../chain/policy-rows.js";
import type { Enclosures } from "../../evaluation/enclosures.js";
import type { PolicyEvaluation } from "../../evaluation/policy-evaluation.js";
import type { PricedPolicy } from "../../proof/prices.js";
import { FIRST_BITS } from "../../proof/proven-prices.js";

/** No path starts nearer to 1 than this. Breakpoints beyond it are reported here, and as open. */
const LEAST_COMPLEMENT = 1e-30;
/** The terms that are read after a leading one of order 0. */
const FURTHER_TERMS = 5;
/** Terms this small may have lost digits to underflow. */
const TINY = 1e-300;
const MOST_BITS = 2048;

interface PathStart {
  readonly complement: number;
  /** The comparisons that are left open up to it. */
  readonly open: number;
}

export function startNearOne(
  { evaluation: given, prices }: PricedPolicy,
  alternatives: readonly number[],
  budget: Budget,
): PathStart {
  if (alternatives.length === 0) return { complement: 1, open: 0 };
  const evaluation = given.within(budget);
  const { chain } = evaluation;
  const growth = Math.max(1, 4 * timeBound(evaluation));
  if (growth === Infinity) return { complement: LEAST_COMPLEMENT, open: alternatives.length };
  const largest = Math.max(TINY, rewardBound(chain.tables, chain.policy));

  const rates: number[] = [];
  let unread = alternatives;
  const read = (enclosures: Enclosures): void => {
    unread = unread.filter((choice) => {
      evaluation.run.tick();
      const rate = safeRate(enclosures, choice, prices.order[choice], 2 * largest, growth);
      if (rate !== undefined) rates.push(rate);
      return rate === undefined;
    });
  };
  finishesInBudget(() => read(evaluation.needsComponentwise ? evaluation.componentwise : evaluation.bounded));
  for (let bits = FIRST_BITS; unread.length > 0 && bits <= MOST_BITS; bits *= 2) {
    const deepest = unread.reduce((most, choice) => Math.max(most, prices.order[choice]), 0);
    if (!finishesInBudget(() => evaluation.withPrecision(bits, deepest + termsAfter(deepest), read))) break;
  }
  const rate = rates.reduce((least, next) => Math.min(least, next), 0.5 / growth);
  const complement = rate / (1 + rate);
  return complement >= LEAST_COMPLEMENT
    ? { complement, open: unread.length }
    : { complement: LEAST_COMPLEMENT, open: unread.length + 1 };
}

/** S, or Infinity. Where doubles cannot prove it, bounds state by state may. */
function timeBound(evaluation: PolicyEvaluation): number {
  if (evaluation.errorConstant < Infinity) return evaluation.errorConstant;
  const longest = () =>
    evaluation.chain.policy.reduce((most, _, s) => {
      const { value, error, exponent } = upperBound(evaluation.timeToReference(s));
      return Math.max(most, scaleByPowerOfTwo(value + error, exponent));
    }, 0);
  const bound = withinBudget(longest) ?? Infinity;
  return bound < 1 / LEAST_COMPLEMENT ? bound : Infinity;
}

function termsAfter(order: number): number {
  return FURTHER_TERMS + order;
}

/** An interest rate up to which a price is negative, or undefined if the enclosures cannot read its leading term. */
function safeRate(
  enclosures: Enclosures,
  choice: number,
  order: number,
  size: number,
  growth: number,
): number | undefined {
  const leading = enclosures.price(choice, order);
  if (!(-leading.value > 2 * leading.error + TINY && Number.isFinite(leading.value))) return undefined;
  const margin = Math.log(-leading.value - leading.error);
  const count = termsAfter(order);
  const unseen = Math.min(0, margin - Math.log(size) - (order + 1) * Math.log(growth));
  let logRate = unseen / (count + 1) - Math.log(growth);
  for (let j = 1; j <= count; j++) {
    const { value, error } = enclosures.price(choice, order + j);
    const known = Math.log(size) + (order + j + 1) * Math.log(growth);
    const seen = Math.log(Math.abs(value) + error + TINY);
    // The bound that is known without reading holds from order 1 on.
    logRate = Math.min(logRate, (margin - (order + j < 1 || seen < known ? seen : known)) / j);
  }
  // A little under a half leaves room for rounding.
  return Number.isNaN(logRate) ? undefined : 0.49 * Math.exp(logRate);
}
