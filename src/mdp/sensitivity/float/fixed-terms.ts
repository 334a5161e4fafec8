/**
 * The terms of a `PriceSeries` in fixed point, for prices too small for doubles, in the flat norm. They are counted in
 * units of the last place of the first.
 *
 * With M the inverse of I - bP at the discount b = 1 - l, let x[k] = M z[k-1] and z[k] = x[k] - z[k-1]. Then w[k] is
 * (-l/b)^k z[k] and g[k] is b (-l/b)^k x[k]. So the limbs of one refinement go straight into the next, less the lowest
 * ones, and only the entries that a price reads become BigInts.
 */
import { numerator } from "../../../algebra/fraction.js";
import { bitLength, quotientToDouble } from "../../../algebra/integers.js";
import { carry, fromLimbs, LIMB } from "../../../algebra/limbs.js";
import { ROUND_UP } from "../../../algebra/rounding.js";
import { maxAbs, tabulate } from "../../../support/arrays.js";
import { discounted } from "../../evaluation/criterion.js";
import { ExactArithmetic } from "../../evaluation/arithmetic/exact.js";
import {
  toLimbs,
  type FixedPointArithmetic,
  type FixedVector,
} from "../../evaluation/arithmetic/fixed-point.js";
import { Diverged, RESIDUAL_BOUND, type LimbVector } from "../../evaluation/arithmetic/refinement.js";
import { PolicyEvaluation } from "../../evaluation/policy-evaluation.js";
import type { Task } from "../../methods/task.js";
import type { CarriedFactors } from "./factors.js";
import { extremesOf } from "./norms.js";
import type { RowGap } from "./precise-rows.js";
import type { SeriesTerm } from "./series.js";

/** The residual of a solution, and the rounding of its right side or of the next. */
const ERROR = RESIDUAL_BOUND + 2;
/** Lifting charges by the size of the model, and a small one with long numbers costs about this much more. */
const LIFTING_PER_BIT = 8;
const UNITS_PER_PRICE = 8;

/** Prices come out right to about 2^-bits of the largest reward. The work is charged to the task. */
export function* fixedTerms(task: Task, factors: CarriedFactors, bits: number): Generator<SeriesTerm, never> {
  const { chain } = factors;
  const { exact, complement, value: discount } = chain.discount;
  const evaluation = new PolicyEvaluation(chain, discounted(chain.discount), () => factors, task);
  const largest = maxAbs(chain.tables.reward) || 1;
  const precision = Math.max(0, Math.ceil(bits - Math.log2(complement) - Math.log2(largest)));
  const refined = evaluation.fixedPoint(precision);
  const solve = solverOf(evaluation, refined);
  const times = ({ states, weights }: RowGap, x: FixedVector): bigint => {
    evaluation.budget.spend(Math.min(evaluation.budget.left, UNITS_PER_PRICE + states.length));
    return states.reduce((sum, state, k) => sum + weights[k] * x.at(state), 0n);
  };

  const first = solve(refined.rewards());
  let z = difference(chain.size, first.limbs!, undefined, 0);
  yield {
    price(gap) {
      const [scale, { reward }] = [exact.d * gap.total, gap];
      const top = (numerator(reward) << BigInt(precision)) * scale + exact.n * reward.d * times(gap, first);
      return quotient(top, scale * reward.d);
    },
    error: ERROR,
    size: z.radius,
  };
  // A unit of z[k] may be up to 2^k units of the first, since steps are seldom longer than a half.
  for (let unit = 1, k = 1; ; k++) {
    const x = solve(z);
    const scale = (unit *= -complement / discount);
    let dropped = 0;
    for (; Math.abs(unit) * LIMB <= 2 ** k && unit !== 0; dropped++) unit *= LIMB;
    z = difference(chain.size, x.limbs!, z.limbs, dropped);
    yield {
      price: (gap) => discount * scale * quotient(times(gap, x), gap.total),
      error: ROUND_UP * (ERROR * Math.abs(scale) + 2 * Math.abs(unit)),
      size: ROUND_UP * Math.abs(unit) * z.radius,
    };
  }
}

function quotient(top: bigint, bottom: bigint): number {
  const [a, b] = [Number(top), Number(bottom)];
  return Number.isFinite(a) && Number.isFinite(b) ? a / b : quotientToDouble(top, bottom);
}

/** x - y less its first entry, rounded off by some limbs. No entry is further than `radius` from the middle. */
function difference(size: number, x: LimbVector, y: LimbVector | undefined, dropped: number) {
  const full = Math.max(x.width, y?.width ?? 0, dropped) + 1;
  const stride = full - dropped;
  const limbs = new Int32Array(size * stride);
  const entry = new Float64Array(full);
  const rounded = new Float64Array(size);
  let width = 1;
  for (let s = 0; s < size; s++) {
    for (let i = 0; i < full; i++) {
      entry[i] = i < x.width ? x.limbs[s * x.stride + i] - x.limbs[i] : 0;
      if (y && i < y.width) entry[i] -= y.limbs[s * y.stride + i] - y.limbs[i];
    }
    carry(entry, 0, full);
    for (let i = stride - 1; i >= 0; i--) {
      rounded[s] = rounded[s] * LIMB + (limbs[s * stride + i] = entry[dropped + i]);
      if (i >= width && rounded[s] !== 0) width = i + 1;
    }
  }
  const [least, most] = extremesOf(rounded);
  return {
    at: (s: number) => fromLimbs(limbs, s * stride, s * stride + width),
    error: 0n,
    limbs: { limbs, width, stride },
    radius: (ROUND_UP * (most - least)) / 2,
  };
}

/** By refinement while that converges, and then exactly. */
function solverOf({ chain, modular, spend }: PolicyEvaluation, refined: FixedPointArithmetic) {
  let exact: ExactArithmetic | undefined;
  return (b: FixedVector): FixedVector => {
    spend(chain.target.length + 4 * chain.size);
    try {
      if (exact === undefined) return refined.poisson(b).values;
    } catch (error) {
      if (!(error instanceof Diverged)) throw error;
    }
    exact ??= new ExactArithmetic(chain, modular, spend);
    const given = { numerators: tabulate(chain.size, (s) => b.at(s)), denominator: 1n };
    const { numerators, denominator } = exact.poisson(given).values;
    spend(LIFTING_PER_BIT * bitLength(denominator));
    const values = numerators.map((top) => top / denominator);
    const x = { at: (s: number) => values[s], error: 0n };
    return { ...x, limbs: toLimbs(x, chain.size) };
  };
}
