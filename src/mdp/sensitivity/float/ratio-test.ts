/**
 * One step towards larger complements under a fixed policy: as far as all its prices are proved negative. Most drop out
 * after a few terms, and further terms and bits go only to those that stand in the way.
 */
import { isAccurate, type LocalPrices } from "./local-prices.js";

/** The width of the window that holds a breakpoint, as a share of the complement. */
export const WINDOW = 4e-13;

/** With so many terms, a step this long is taken as it is. */
const FAIR_TERMS = 8;
const FAIR_STEP = 0.25;
/** A price whose tail is below this share of its size is near a root, which a new series will place sooner. */
const NEAR_ROOT = 1e-9;
/** Little is known of an unresolved price, so it is looked at again after a step this long. */
const UNRESOLVED_STEP = 0.125;

/** All prices are negative up to the complement `near`. A window lies between that and `far`, if they differ. */
export interface RatioTest {
  readonly near: number;
  readonly far: number;
  /** The choices proved to rise through zero in the window, if all others are proved negative throughout it. */
  readonly rising?: readonly number[];
  /** The best estimate of where the first of them does. */
  readonly root: number;
}

/** From the complement `start` towards the complement `goal`. */
export function ratioTest(prices: LocalPrices, start: number, goal: number): RatioTest {
  const from = prices.offsetOf(start);
  const whole = prices.offsetOf(goal);
  for (let reach = whole, candidates = prices.traced.alternatives; ;) {
    if (prices.unresolved.size > 0) reach = Math.min(reach, UNRESOLVED_STEP);
    if (prices.length > FAIR_TERMS) reach = Math.min(reach, 2 * FAIR_STEP);
    reach = shortened(prices, candidates, from, reach);
    candidates = prices.mayTurnPositive(candidates, reach);
    const inaccurate = candidates.filter((c) =>
      needsPrecision(prices, c, from + WINDOW, Math.min(reach, FAIR_STEP)),
    );
    if (inaccurate.length > 0) {
      prices.raisePrecision(inaccurate);
      continue;
    }
    const { blocker, until } = firstBlocker(prices, candidates, from, reach);
    const near = until === whole ? goal : Math.max(start, prices.complementAt(until));
    if (blocker === undefined) return { near, far: near, root: near };
    const far = Math.min(1, near * (1 + WINDOW));
    const crossing =
      prices.offsetOf(far) <= reach ? crossingIn(prices, candidates, blocker, near, far) : undefined;
    if (crossing) return crossing;
    if (refine(prices, blocker, until + WINDOW)) continue;
    return until > from + WINDOW ? { near, far: near, root: near } : { near, far, root: (near + far) / 2 };
  }
}

/** There is no need to look beyond a point at which a price is positive. */
function shortened(prices: LocalPrices, choices: readonly number[], from: number, reach: number): number {
  for (const choice of choices) {
    const beyond = 1.5 * prices.seriesOf(choice).tangentRoot(choice) + 4 * WINDOW;
    if (beyond > from + 4 * WINDOW && beyond < reach && prices.price(choice).sign(beyond) > 0) reach = beyond;
  }
  return reach;
}

function needsPrecision(prices: LocalPrices, choice: number, first: number, last: number): boolean {
  if (prices.unresolved.has(choice)) return false;
  const price = prices.price(choice);
  return !isAccurate(price, first) || !isAccurate(price, Math.max(first, last));
}

function firstBlocker(prices: LocalPrices, candidates: readonly number[], from: number, reach: number) {
  let blocker: number | undefined;
  let until = reach;
  for (const choice of candidates) {
    if (prices.seriesOf(choice).staysNegative(choice, until)) continue;
    const price = prices.price(choice);
    const own = prices.unresolved.has(choice)
      ? price.unresolvedUntil(from, until)
      : price.negativeUntil(from, until);
    if (own < until) [blocker, until] = [choice, own];
  }
  return { blocker, until };
}

function crossingIn(
  prices: LocalPrices,
  candidates: readonly number[],
  blocker: number,
  near: number,
  far: number,
): RatioTest | undefined {
  const [from, to] = [prices.offsetOf(near), prices.offsetOf(far)];
  const price = prices.price(blocker);
  if (price.behaviour(from, to) !== "rises") return undefined;
  const rising: number[] = [];
  for (const choice of candidates) {
    const behaviour = prices.price(choice).behaviour(from, to);
    if (behaviour === "rises") rising.push(choice);
    else if (behaviour !== "negative" && !prices.unresolved.has(choice)) return undefined;
  }
  const share = price.value(from) / (price.value(from) - price.value(to));
  return { near, far, rising, root: near + Math.max(0, share) * (far - near) };
}

/** Narrows the Taylor model of the price that blocks the way at u, unless a new series there would do better. */
function refine(prices: LocalPrices, blocker: number, u: number): boolean {
  if (prices.unresolved.has(blocker)) return false;
  const price = prices.price(blocker);
  const tail = price.tail(u);
  if (tail > price.noise(u)) {
    const short = u < FAIR_STEP && tail > NEAR_ROOT * price.size(u);
    if (!short && prices.seriesOf(blocker).length >= FAIR_TERMS) return false;
    prices.lengthen([blocker]);
    return true;
  }
  if (u >= FAIR_STEP || isAccurate(price, u)) return false;
  prices.raisePrecision([blocker]);
  return true;
}
