/**
 * Crossing a window: the policy is improved at its far end, on proven signs only, until none is positive. Then the
 * window is proved to hold one breakpoint and no more, in one of two ways.
 *
 * Under the old policy some prices rise through zero, all at one point t. Every new choice is one of those or ties
 * with the old policy, so the two policies have the same values and prices at t. It is then enough that under the
 * new policy the prices known to be zero at t fall throughout the window, and that the rest are negative there.
 *
 * Otherwise, a price whose n-th derivative keeps its sign has at most n roots in the window. If one point is a root
 * of that multiplicity of every price of both policies, there is no other, and the signs on its two sides are known.
 */
import { haveEqualPrices } from "../../proof/finite-fields.js";
import { bestInEachState } from "../../proof/prices.js";
import { haveCommonRoot, type MultipleRoots } from "./common-root.js";
import type { PathContext } from "./context.js";
import { CarriedFactors } from "./factors.js";
import { isAccurate, LocalPrices } from "./local-prices.js";
import { toDiscount, type Complement } from "./points.js";
import type { Step } from "./ratio-test.js";
import { MOST_TERMS } from "./series.js";

/** A tail below this share of a price hides neither its sign nor its slope in a window. */
const SMALL_TAIL = 0.01;
/** Factors are kept for the next policy while the series about their point are no longer than this. */
const MOST_CARRIED_TERMS = 12;
/** Beyond this offset from the point of a series, no number of terms may do. */
const CLOSE = 1e-9;
const MOST_MULTIPLICITY = 6;

/** Policy iteration at `far`. The series are about the point of `prices` while that serves, and then about `anchor`. */
export function improve(
  context: PathContext,
  prices: LocalPrices,
  anchor: Complement,
  far: Complement,
): LocalPrices {
  for (;;) {
    const u = prices.offsetOf(far);
    const improving = positivePrices(prices, u, prices.factors.anchor >= anchor);
    if (improving?.length === 0) return prices;
    if (improving) prices = pivot(context, prices, improving, anchor, far);
    else
      prices = new LocalPrices(
        context,
        prices.traced,
        CarriedFactors.at(context, prices.traced.policy, anchor),
      );
  }
}

export function pivot(
  context: PathContext,
  prices: LocalPrices,
  improving: readonly number[],
  anchor: Complement,
  far: Complement,
): LocalPrices {
  const u = prices.offsetOf(far);
  const advantages = improving.map((choice) => ({ choice, order: 0, size: prices.price(choice).value(u) }));
  const entering = bestInEachState(context.task.tables, advantages).map(({ choice }) => choice);
  context.task.run.pivots += entering.length;
  const traced = prices.traced.after(entering);
  const carries = u < CLOSE || prices.length <= MOST_CARRIED_TERMS;
  const updated = carries ? prices.factors.updated(context, traced.policy) : undefined;
  if (updated) return new LocalPrices(context, traced, updated, u < CLOSE ? 2 : prices.length);
  return new LocalPrices(context, traced, CarriedFactors.at(context, traced.policy, anchor));
}

/**
 * Some alternatives whose prices are proved positive at u. If there are none, all are clearly negative there, or
 * unresolved. Undefined if that takes a series about a closer point, and this one is not the closest.
 */
function positivePrices(prices: LocalPrices, u: number, isClosest: boolean): number[] | undefined {
  for (let candidates = prices.traced.alternatives; ;) {
    candidates = prices.mayTurnPositive(candidates, u);
    const [positive, cut, noisy]: number[][] = [[], [], []];
    for (const choice of candidates) {
      const price = prices.price(choice);
      const sign = price.sign(u);
      const isCut = price.tail(u) > price.noise(u) + SMALL_TAIL * Math.abs(price.value(u));
      if (sign > 0) positive.push(choice);
      else if (prices.unresolved.has(choice)) continue;
      else if (!isAccurate(price, u)) noisy.push(choice);
      else if (isCut && prices.seriesOf(choice).length < (isClosest ? MOST_TERMS : 4 * MOST_CARRIED_TERMS))
        cut.push(choice);
      else if (sign === 0 && !isClosest) return undefined;
      else if (sign === 0) noisy.push(choice);
    }
    if (positive.length > 0 || cut.length + noisy.length === 0) return positive;
    if (noisy.length > 0) prices.raisePrecision(noisy, u);
    else prices.lengthen(cut[0], 1 + Math.floor(prices.seriesOf(cut[0]).length / 6));
  }
}

export function holdsSimpleRoot(
  context: PathContext,
  above: LocalPrices,
  below: LocalPrices,
  step: Step,
): boolean {
  const { rising } = step;
  if (rising === undefined) return false;
  const isZeroThere = (choice: number) => above.traced.accepts(choice) || rising.includes(choice);
  const entering = below.traced.policy.filter(
    (choice, s) => choice !== above.traced.policy[s] && !above.traced.accepts(choice),
  );
  if (!entering.every(isZeroThere)) return false;
  const [from, to] = [below.offsetOf(step.near), below.offsetOf(step.far)];
  const yields = (choice: number): boolean => {
    const behaviour = below.price(choice).behaviour(from, to);
    return (
      behaviour === "negative" ||
      (behaviour === "falls" && isZeroThere(choice)) ||
      below.unresolved.has(choice)
    );
  };
  if (!below.mayTurnPositive(below.traced.alternatives, to).every(yields)) return false;
  // A price that ties with the new policy has its root where a lone entering one has. So have equal prices,
  // which no precision could show.
  return (
    (entering.length === 1 && rising.every((choice) => below.traced.accepts(choice))) ||
    haveEqualPrices(context.task.evaluate(above.traced.policy), rising)
  );
}

export function holdsSharedRoot(
  context: PathContext,
  above: LocalPrices,
  below: LocalPrices,
  step: Step,
): boolean {
  // The old policy is optimal at the near end, and the new one at the far end.
  const roots = [...new Set([above, below])].map((prices) => possibleRoots(prices, step));
  if (!roots.every((each) => each !== undefined)) return false;
  const discounts = [toDiscount(step.far), toDiscount(step.near)] as const;
  return (context.proofs.commonFactor = haveCommonRoot(context.task, roots, discounts, step.rising?.[0]));
}

/** The prices that may be zero in a window, each with the most roots that it can have there. */
function possibleRoots(prices: LocalPrices, { near, far }: Step): MultipleRoots | undefined {
  const [from, to] = [prices.offsetOf(near), prices.offsetOf(far)];
  const multiplicities = new Map<number, number>();
  for (const choice of prices.mayTurnPositive(prices.traced.alternatives, to)) {
    if (prices.price(choice).behaviour(from, to) === "negative") continue;
    prices.lengthen(choice, MOST_MULTIPLICITY + 2 - prices.seriesOf(choice).length);
    const most = prices.price(choice).mostRoots(from, to, MOST_MULTIPLICITY);
    if (!most) return undefined;
    multiplicities.set(choice, most);
  }
  return prices.unresolved.size > 0 ? undefined : { policy: prices.traced.policy, multiplicities };
}
