/**
 * The prices of one policy as power series about a complement l = 1 - discount, valid at the complements l (1 + u) from
 * l to 1.
 *
 * Take any vectors w[0], ..., w[K] as the terms of the value, and let g[k] = (1 - l) w[k] - l w[k-1]. They leave the
 * residuals R[k] = P g[k] - w[k] in the policy's equations, with the rewards added at k = 0. With M the inverse of
 * I - bP at the discount b, a choice with reward r' and transitions p' has, against the policy's r and p, the price
 *
 *     r' - r + (p' - p) (sum u^k g[k] + b M sum u^k R[k] - l u^(K+1) M w[K]).
 *
 * Solving for each w[k] in turn leaves only rounding in R, and a `ErrorNorm` bounds what M makes of that. Nothing is
 * taken on trust from a solver.
 */
import { ROUND_UP } from "../../../algebra/rounding.js";
import { isNegativeToOne, slackOf, TaylorModel } from "../../../algebra/taylor-model.js";
import type { Chain } from "../../chain/chain.js";
import { UNDERFLOW, weightOf, type ErrorNorm } from "./norms.js";
import type { PreciseRows, RowGap } from "./precise-rows.js";

/** One w[k]. All the terms of a series may be scaled by one positive factor. */
export interface SeriesTerm {
  /** (p' - p) g[k], and r' - r more at k = 0. */
  price(gap: RowGap): number;
  /** Times the weight of a gap, it bounds the error that R[k] and rounding leave, beyond a few EPSILON of the price. */
  readonly error: number;
  /** The norm of w[k]. */
  readonly size: number;
}

export const MOST_TERMS = 400;
const scratch = new Float64Array(MOST_TERMS + 1);

export class PriceSeries<Term extends SeriesTerm = SeriesTerm> {
  readonly terms: Term[] = [];
  private readonly known = new Map<number, { gap: RowGap; weight: number; values: number[] }>();

  constructor(
    readonly chain: Chain,
    readonly rows: PreciseRows,
    readonly norm: ErrorNorm,
    private readonly source: Iterator<Term, never>,
    length: number,
  ) {
    this.extend(length);
  }

  get length(): number {
    return this.terms.length;
  }

  /** Times the weight of a gap and u^length, it bounds what the later terms add. */
  get remainder(): number {
    return ROUND_UP * this.chain.discount.complement * this.terms[this.length - 1].size;
  }

  /** The factor by which one more term is likely to shrink the tail at u. */
  contraction(u: number): number {
    const sizes = this.terms.slice(-3).map(({ size }) => size);
    return u * (sizes.at(-1)! / sizes[0]) ** (1 / (sizes.length - 1));
  }

  extend(count: number): void {
    for (let k = 0; k < count && this.length < MOST_TERMS; k++) this.terms.push(this.source.next().value);
  }

  taylorModel(choice: number): TaylorModel {
    const { values, weight } = this.read(choice);
    const errors = this.terms.map(({ error }) => weight * error + UNDERFLOW);
    return new TaylorModel(values.slice(), errors, weight * this.remainder, this.norm.steepness);
  }

  /** A quick test, true only if the price is negative from u = 0 to `reach`. */
  staysNegative(choice: number, reach: number): boolean {
    const { terms, length } = this;
    const { values, weight } = this.read(choice);
    const slack = slackOf(length);
    let power = 1;
    for (let k = 0; k < length; k++, power *= reach) {
      const error = weight * terms[k].error + UNDERFLOW;
      scratch[k] = power * (values[k] + error + slack * (Math.abs(values[k]) + error));
    }
    scratch[length] = power * weight * this.remainder * (1 + slack);
    return isNegativeToOne(scratch, length + 1);
  }

  private read(choice: number) {
    let entry = this.known.get(choice);
    if (entry === undefined) {
      const gap = this.rows.gap(choice, this.chain.policy[this.chain.tables.stateOf[choice]]);
      this.known.set(choice, (entry = { gap, weight: weightOf(this.norm, gap), values: [] }));
    }
    const { values, gap } = entry;
    while (values.length < this.length) values.push(this.terms[values.length].price(gap));
    return entry;
  }
}
