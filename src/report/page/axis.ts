/**
 * The axis of discounts. It is laid out by the horizon 1 / (1 - b), which keeps its digits where b rounds to 1.
 * Each further nine in the discount gets a stretch of its own, a little shorter than the one before. Where the
 * range goes up to 1, a short last piece holds all the rest, so that 1 itself has a place.
 */
import type { Sensitivity } from "../../mdp/sensitivity/results.js";
import { tabulate } from "../../support/arrays.js";
import { showDiscount } from "../sensitivity-phrases.js";

export interface Axis {
  readonly from: number;
  readonly to: number;
  /** The horizons at the two ends of the main piece, and its share of the whole length. */
  readonly first: number;
  readonly last: number;
  readonly share: number;
}

export interface AxisTick {
  readonly label: string;
  readonly horizon: number;
}

const MAIN_SHARE = 0.93;
const MOST_NINES = 308;

function horizonOf(discount: number): number {
  return 1 / (1 - discount);
}

export function axisOf({ intervals, breakpoints, blackwellHorizon, cost }: Sensitivity): Axis {
  const [from, to] = [intervals[0].from, intervals[intervals.length - 1].to];
  const first = Math.min(horizonOf(from), breakpoints[0]?.horizon ?? Infinity, 1 / Number.EPSILON);
  if (to < 1) return { from, to, first, last: horizonOf(to), share: 1 };
  const reach = Math.max(
    50 * first,
    2 * blackwellHorizon,
    cost.discount < 1 ? horizonOf(cost.discount) / 2 : 0,
  );
  return {
    from,
    to,
    first,
    last: 10 ** Math.min(MOST_NINES, Math.ceil(Math.log10(reach))),
    share: MAIN_SHARE,
  };
}

/** From 0 to 1. The page's script carries this function, so it refers to nothing outside itself. */
export function positionOf({ first, last, share }: Axis, horizon: number): number {
  if (horizon >= last) return share + (1 - share) * (1 - last / horizon);
  const depth = (h: number) => Math.log1p(Math.log(h / first) / 5);
  return horizon <= first ? 0 : (share * depth(horizon)) / depth(last);
}

/** The inverse of `positionOf`, and as self-contained. */
export function horizonAt({ first, last, share }: Axis, position: number): number {
  if (position >= share) return share === 1 ? last : (last * (1 - share)) / (1 - position);
  return first * Math.exp(5 * Math.expm1((position / share) * Math.log1p(Math.log(last / first) / 5)));
}

/** In order of priority: a drawing takes those that it has room for. */
export function ticksOf({ from, to, first, last }: Axis): AxisTick[] {
  const tick = (discount: number) => ({ label: String(discount), horizon: horizonOf(discount) });
  const nines = tabulate(MOST_NINES, (k) => Number(`1e${k + 1}`)).map((horizon) => ({
    label: showDiscount(1 - 1 / horizon, horizon),
    horizon,
  }));
  const finer =
    last / first < 20 ? roundNumbers(from, to) : [0.5, ...(last <= 1000 ? [0.8, 0.95, 0.98] : [])];
  const inside = [...nines, ...finer.map(tick)].filter(({ horizon }) => horizon > first && horizon <= last);
  return [tick(from), tick(to), ...inside];
}

function roundNumbers(from: number, to: number): number[] {
  const power = 10 ** Math.floor(Math.log10((to - from) / 2));
  const step = (to - from) / power > 10 ? 2 * power : power;
  return tabulate(10, (k) => Number(((Math.floor(from / step) + k + 1) * step).toPrecision(15)));
}
