/**
 * The norms in which the errors of a series are bounded. Take positive vectors d and y with (I - beta P) y >= d. The
 * inverse of that matrix is nonnegative and shrinks with the discount. So at this discount and all lower ones, a
 * residual within a d leaves an error within a y in the values, and within a |p' - p| y in a price.
 *
 * The flat norm has d = 1. It lets any constant be taken off a vector, since none changes a price. A graded norm
 * follows the size of the values, so it can read prices where those are tiny, as they are far from every reward.
 */
import { ROUND_UP } from "../../../algebra/rounding.js";
import { maxAbs } from "../../../support/arrays.js";
import type { Chain } from "../../chain/chain.js";
import { meansOf, type PreciseRows, type RowGap } from "./precise-rows.js";

/** Keeps d clear of underflow, as a share of its largest entry. */
const FLOOR = 1e-270;
/** A graded norm is worth its cost where it makes errors this much smaller. */
const GAIN = 1e-3;
/** More than underflow can take from one result. */
export const UNDERFLOW = 1e-305;

export interface ErrorNorm {
  /** The least a with |x| <= a d. */
  of(x: Float64Array): number;
  /** y, if it is not the constant `flat`, and P y. */
  readonly graded?: { readonly y: Float64Array; readonly means: Float64Array };
  /** 1 / (1 - beta). */
  readonly flat: number;
  /** P d <= spread d and d <= share y. */
  readonly spread: number;
  readonly share: number;
  /** The norm of UNDERFLOW. */
  readonly underflow: number;
  /** By how much the bound on an error grows with each derivative. */
  readonly steepness: number;
}

export function flatNorm({ discount: { complement } }: Chain): ErrorNorm {
  const flat = ROUND_UP / complement;
  return { of: maxAbs, flat, spread: 1, share: complement, underflow: UNDERFLOW, steepness: 1 };
}

/** Undefined if it would gain little in all of `states`, or cannot be proved. `solve` only proposes y. */
export function gradedNorm(
  chain: Chain,
  rows: PreciseRows,
  solve: (b: Float64Array) => Float64Array,
  states?: readonly number[],
): ErrorNorm | undefined {
  const { tables, policy, size } = chain;
  const { value: discount, complement } = chain.discount;
  const { flat } = flatNorm(chain);
  const d = rows.rewards(policy).high;
  for (let s = 0; s < size; s++) d[s] = Math.abs(d[s]);
  d.set(solve(d));
  const largest = maxAbs(d);
  for (let s = 0, floor = FLOOR * Math.max(1, largest); s < size; s++) d[s] = Math.abs(d[s]) + floor;
  const y = solve(d);
  const gains = (bound: number) => bound < GAIN * largest * flat;
  if (!(states ? states.some((s) => gains(y[s])) : gains(extremesOf(y)[0]))) return undefined;

  const { rounding } = rows;
  const means = meansOf(tables, policy, y);
  const inverse = new Float64Array(size);
  for (let s = 0; s < size; s++) {
    const proved = y[s] - discount * means[s] - rounding * (y[s] + means[s]);
    if (!(y[s] > 0 && proved > d[s] / 2)) return undefined;
    inverse[s] = ROUND_UP / (d[s] = proved);
  }
  const of = (x: Float64Array): number => {
    let most = 0;
    for (let s = 0; s < size; s++) most = Math.max(most, Math.abs(x[s]) * inverse[s]);
    return most;
  };
  return {
    of,
    graded: { y, means },
    flat,
    spread: Math.max(1, (1 + rounding) * of(meansOf(tables, policy, d))),
    share: 1,
    underflow: UNDERFLOW * maxAbs(inverse),
    steepness: Math.max(1, (complement * of(y)) / discount),
  };
}

/** |p' - p| y, with room for rounding and underflow. */
export function weightOf({ graded, flat }: ErrorNorm, { states, parts }: RowGap): number {
  let weight = UNDERFLOW;
  for (let k = 0; k < states.length; k++) {
    weight += (Math.abs(parts[2 * k]) + 1e-280) * (graded ? graded.y[states[k]] : flat);
  }
  return 1.001 * weight;
}

/** Takes the middle of its range off a vector, if the norm allows that. */
export function centred({ graded }: ErrorNorm, x: Float64Array): Float64Array {
  if (graded) return x;
  const [least, most] = extremesOf(x);
  const middle = least / 2 + most / 2;
  for (let s = 0; s < x.length; s++) x[s] -= middle;
  return x;
}

export function extremesOf(x: Float64Array): [least: number, most: number] {
  let least = Infinity;
  let most = -Infinity;
  for (let s = 0; s < x.length; s++) {
    if (x[s] < least) least = x[s];
    if (x[s] > most) most = x[s];
  }
  return [least, most];
}
