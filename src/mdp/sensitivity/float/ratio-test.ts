/**
 * One step towards larger complements under a fixed policy: as far as all its prices are proved negative. Most drop out
 * after a few terms, and further terms and bits go only to those that stand in the way.
 */
import type { TaylorModel } from "../../../algebra/taylor-model.js";
import { isAccurate, type LocalPrices } from "./local-prices.js";
import { atOffset, type Complement } from "./points.js";
import { MOST_TERMS, type PriceSeries } from "./series.js";

/** A step this long is taken as it is, without more precision. */
const FAIR_STEP = 0.25;
/** A term that shrinks the tail by less than this gains less than it costs, unless it is one of the first few. */
const WORTHWHILE = 0.35;
const FEW_TERMS = 6;
/** In a graded norm, longer series lose their digits to cancellation. */
const MOST_GRADED_TERMS = 24;
/** A price whose tail is below this share of its rise is near a root. A new series there costs about so many terms. */
const NEAR_ROOT = 1e-5;
const TERMS_FOR_A_SERIES = 12;
/** Little is known of an unresolved price, so it is looked at again after a step this long. */
const UNRESOLVED_STEP = 0.125;
const SAMPLE = 12;

/** All prices are negative up to the point `near`. A window lies between that and `far`, if they differ. */
export interface Step {
  readonly near: Complement;
  readonly far: Complement;
  /** The price that stands in the way, if the goal was not reached. */
  readonly blocker?: TaylorModel;
  /** The choices proved to rise through zero in the window, if all others are proved negative throughout it. */
  readonly rising?: readonly number[];
}

/** From `start` towards `goal`. A window has the given width, as a share of the complement. */
export function ratioTest(prices: LocalPrices, start: Complement, goal: Complement, width: number): Step {
  const [from, whole] = [prices.offsetOf(start), prices.offsetOf(goal)];
  const past = (u: number, widths: number) => u + widths * width * (1 + u);
  for (let reach = whole, candidates = prices.traced.alternatives; ;) {
    if (prices.unresolved.size > 0) reach = Math.min(reach, from + UNRESOLVED_STEP);
    if (prices.unresolved.size > 0)
      candidates = candidates.filter(
        (c) => !prices.unresolved.has(c) || turnsPositive(prices.price(c), from, reach),
      );
    candidates = prices.mayTurnPositive(candidates, past(reach, 2));
    const { choice, until } = firstBlocker(prices, candidates, from, reach);
    const moved = until === whole ? goal : atOffset(prices.factors.anchor, until);
    const near = until === from || moved < start ? start : moved;
    if (choice === undefined) return { near, far: near };
    const [blocker, far, to] = [prices.price(choice), atOffset(near, width), past(until, 1)];
    const rising = risingIn(prices, candidates, blocker, until, prices.offsetOf(far));
    if (rising) return { near, far, blocker, rising };

    if (!prices.unresolved.has(choice)) {
      const series = prices.seriesOf(choice);
      if (!isAccurate(blocker, to) && until < FAIR_STEP) {
        const ahead = Math.max(to, Math.min(reach, FAIR_STEP));
        const isNoisy = (price: TaylorModel) => !isAccurate(price, to) || !isAccurate(price, ahead);
        prices.raisePrecision(
          candidates.filter((c) => !prices.unresolved.has(c) && isNoisy(prices.price(c))),
          to,
        );
        continue;
      }
      const terms = termsWanted(series, blocker, to, width);
      if (terms > 0) {
        const beyond = Math.max(past(until, 4), 1.25 * until);
        if (beyond < reach && blocker.sign(beyond) > 0) reach = beyond;
        prices.lengthen(choice, terms);
        continue;
      }
    }
    const isStuck = from <= width / 256 && until <= past(from, 1);
    return { near, far: isStuck ? far : near, blocker };
  }
}

function turnsPositive(price: TaylorModel, from: number, to: number): boolean {
  return [from, (from + to) / 2, to].some((u) => price.sign(u) > 0);
}

/** Each round searches a few prices from all over the list, and screens the rest up to the first root among those. */
function firstBlocker(prices: LocalPrices, candidates: readonly number[], from: number, reach: number) {
  let choice: number | undefined;
  let until = reach;
  for (let left = candidates; left.length > 0 && until > from;) {
    const [stride, before] = [Math.ceil(left.length / SAMPLE), until];
    for (let k = stride >> 1; k < left.length && until > from; k += stride) {
      const c = left[k];
      if (prices.staysNegative(c, until)) continue;
      const price = prices.price(c);
      const own = prices.unresolved.has(c)
        ? price.unresolvedUntil(from, until)
        : price.negativeUntil(from, until);
      if (own < until) [choice, until] = [c, own];
    }
    left = left.filter((_, k) => k % stride !== stride >> 1);
    if (until < before && left.length > 0) left = prices.mayTurnPositive(left, until);
  }
  return { choice, until };
}

function risingIn(
  prices: LocalPrices,
  candidates: readonly number[],
  blocker: TaylorModel,
  from: number,
  to: number,
): number[] | undefined {
  if (blocker.behaviour(from, to) !== "rises" || blocker.sign(from) > 0) return undefined;
  const rising: number[] = [];
  for (const choice of prices.mayTurnPositive(candidates, to)) {
    const behaviour = prices.price(choice).behaviour(from, to);
    if (behaviour === "rises") rising.push(choice);
    else if (behaviour !== "negative" && !prices.unresolved.has(choice)) return undefined;
  }
  return rising;
}

/** How many more terms the price that blocks the way at u should get. None if a new series there would do better. */
function termsWanted(series: PriceSeries, price: TaylorModel, u: number, width: number): number {
  const [tail, noise, slope] = [price.tail(u), price.noise(u), Math.abs(price.slope(u))];
  const { length } = series;
  if (!(tail > noise) || length >= (series.norm.graded ? MOST_GRADED_TERMS : MOST_TERMS)) return 0;
  const contraction = series.contraction(u);
  if (!(contraction < WORTHWHILE)) return length < FEW_TERMS ? 2 : 0;
  if (tail > NEAR_ROOT * slope * u) return 1 + Math.floor(length / 3);
  const tolerance = (slope * width) / 8;
  const needed = Math.max(1, Math.ceil(Math.log(tolerance / tail) / Math.log(contraction)));
  return noise < 2 * tolerance && needed <= TERMS_FOR_A_SERIES ? needed : 0;
}
