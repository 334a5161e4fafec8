/**
 * The optimal policy at some discounts, from the highest down, each started from the one before. A state keeps its
 * choice for as long as that is optimal, so every switch that is listed is real. It happens somewhere between two
 * samples, and is listed at the higher one. A choice that comes and goes between two samples is missed.
 */
import { fractions, fromDouble, toDouble, type Fraction } from "../../algebra/fraction.js";
import { stopOf } from "../../support/run.js";
import { discountOf } from "../chain/discount.js";
import type { Task } from "../methods/task.js";
import type { Choices } from "../model/tables.js";
import type { PricedPolicy } from "../proof/prices.js";
import { weakest } from "../results.js";
import { floatThreshold } from "./float-path.js";
import { optimalAt, type OptimalPolicy } from "./optimal-at.js";
import { pointAt, type Path, type Point, type Range, type Segment } from "./path.js";

/** The threshold is traced for at most so many steps, and only in a model with up to so many transitions. */
const THRESHOLD_STEPS = 60;
const THRESHOLD_TRANSITIONS = 250_000;
/** Without a threshold to end on, samples go up to this horizon, and to at least this multiple of the first. */
const LAST_HORIZON = 1e6;
const LEAST_SPREAD = 1e3;

interface Sample extends OptimalPolicy {
  readonly point: Point;
}

/** If time runs out, the path is that of the samples solved so far. */
export function sampledPath(task: Task, range: Range, blackwell: PricedPolicy, count: number): Path {
  const traced =
    task.tables.next.length <= THRESHOLD_TRANSITIONS
      ? floatThreshold(task, blackwell, THRESHOLD_STEPS)
      : { threshold: pointAt(fractions.zero), thresholdIsBound: true };
  const discounts = discountsOf(range, count, traced.thresholdIsBound ? undefined : traced.threshold);
  const last = blackwell.prices.policy;
  const samples: Sample[] = [];
  const stop = stopOf(() => {
    for (const discount of discounts.toReversed()) {
      task.run.enter("solving at the samples", samples.length / discounts.length);
      samples.unshift({
        ...optimalAt(task, discountOf(discount), samples[0]?.policy ?? last),
        point: pointAt(discount),
      });
    }
  });
  const reachesOne = range.to.equals(1);
  if (stop && samples.length < (reachesOne ? 1 : 2)) throw stop;

  // The threshold lies above every discount at which the Blackwell-optimal policy is beaten.
  const beaten = samples.findLast(({ policy }) => newIn(policy, last).length > 0);
  const raises =
    traced.thresholdIsBound &&
    beaten &&
    beaten.certainty !== "numeric" &&
    beaten.point.complement < traced.threshold.complement;
  return {
    segments: segmentsOf(reachesOne ? [...samples, { point: pointAt(range.to), policy: last }] : samples),
    threshold: raises ? beaten.point : traced.threshold,
    thresholdIsBound: traced.thresholdIsBound,
    certainty: stop ? "numeric" : weakest(...samples.map(({ certainty }) => certainty)),
    openComparisons: samples.reduce((sum, { openComparisons }) => sum + openComparisons, 0),
    proved: provedAbove(traced.thresholdIsBound ? undefined : traced.threshold, samples, toDouble(range.to)),
    partial: stop !== undefined,
    samples: samples.map(({ point }) => point.discount),
  };
}

/** In increasing order, and evenly spaced in the logarithm of the horizon. All but the ends are short decimals. */
function discountsOf({ from, to }: Range, count: number, threshold: Point | undefined): Fraction[] {
  const first = pointAt(from).complement;
  const isWithin = threshold !== undefined && threshold.complement < first;
  const open = isWithin ? 0.9 * threshold.complement : Math.min(1 / LAST_HORIZON, first / LEAST_SPREAD);
  const step = Math.log((to.equals(1) ? open : pointAt(to).complement) / first) / (count - 1);
  const digits = Math.min(16, Math.max(2, 2 - Math.round(Math.log10(-step))));
  const discounts = [from];
  for (let k = 1; k < count; k++) {
    const complement = fromDouble(Number((first * Math.exp(k * step)).toPrecision(digits)));
    const discount = k === count - 1 && !to.equals(1) ? to : fractions.sub(fractions.one, complement);
    if (discount.gt(discounts.at(-1)!) && discount.lte(to) && discount.lt(1)) discounts.push(discount);
  }
  return discounts;
}

function newIn(policy: Choices, before: ArrayLike<number>): Choices {
  return policy.filter((choice, s) => choice !== before[s]);
}

function segmentsOf(samples: readonly Pick<Sample, "point" | "policy">[]): Segment[] {
  return samples
    .map(({ point, policy }, k) => ({
      start: point,
      entering: k === 0 ? policy : newIn(policy, samples[k - 1].policy),
    }))
    .filter(({ entering }) => entering.length > 0);
}

/** No switch can be missed from the first sample above a proven threshold on. */
function provedAbove(threshold: Point | undefined, samples: readonly Sample[], to: number): Path["proved"] {
  const isAbove = ({ point }: Sample) =>
    threshold!.discount === 0 || point.complement < threshold!.complement * (1 - 1e-9);
  const above = threshold ? samples.filter(isAbove) : [];
  const isSure = above.length > 0 && above.every(({ certainty }) => certainty !== "numeric");
  return isSure && above[0].point.discount < to ? [[above[0].point.discount, to]] : [];
}
