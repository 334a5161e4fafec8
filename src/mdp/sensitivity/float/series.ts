/**
 * The prices of one policy as power series about a complement l = 1 - discount, valid at the complements l (1 + u) from
 * l to 1.
 *
 * Take any vectors w[0], ..., w[K] and price every choice against the value sum u^k w[k]. A choice with reward r
 * and transitions p in state s gets a polynomial in u with the terms
 *
 *     (1 - l) p w[k] - w[k](s) - l p w[k-1],    and r more at k = 0.
 *
 * The policy's own choices get the residual R(u) of its equations. At the discount b the value is off by
 * (I - bP)^-1 R, so a true price is the choice's polynomial less that of the policy's own choice, to within
 * span(R) / l. Solving for each w[k] in turn leaves only rounding in the first K + 1 terms of R, and the last is at
 * most l span(w[K]). Nothing is taken on trust from a solver, and a constant added to any w[k] changes nothing, so
 * the large common part of the values near a discount of 1 never enters.
 */
import { ROUND_UP } from "../../../algebra/rounding.js";
import { slackOf, TaylorModel } from "../../../algebra/taylor-model.js";
import type { Chain } from "../../chain/chain.js";

/** One w[k]. All the terms of a series may be scaled by one positive factor. */
export interface SeriesTerm {
  /** The term of a choice's polynomial, less that of the policy's own choice. */
  price(choice: number): number;
  /** A bound on the error of any `price`, beyond a few EPSILON of itself. */
  readonly rounding: number;
  /** Bounds on the span of this term of the residual, and on that of w[k]. */
  readonly residual: number;
  readonly span: number;
}

export class PriceSeries {
  private readonly terms: SeriesTerm[] = [];
  /** For each term, the prices worked out so far, and NaN for the rest. */
  private readonly known: Float64Array[] = [];
  private readonly errors: number[] = [];
  private remainder = Infinity;

  constructor(
    private readonly chain: Chain,
    private readonly source: Iterator<SeriesTerm, never>,
  ) {
    this.extend(2);
  }

  get length(): number {
    return this.terms.length;
  }

  extend(count: number): void {
    const { complement } = this.chain.discount;
    for (let k = 0; k < count; k++) {
      const term = this.source.next().value;
      this.terms.push(term);
      this.known.push(new Float64Array(this.chain.tables.stateOf.length).fill(NaN));
      this.errors.push(ROUND_UP * (term.rounding + term.residual / complement));
      this.remainder = ROUND_UP * (1 + complement) * term.span;
    }
  }

  taylorModel(choice: number): TaylorModel {
    const values = this.terms.map((_, k) => this.coefficient(choice, k));
    return new TaylorModel(values, this.errors, this.remainder);
  }

  /** A quick test, true only if the price is negative from u = 0 to `reach`. */
  staysNegative(choice: number, reach: number): boolean {
    const slack = slackOf(this.length);
    let rise = this.remainder;
    for (let k = this.length - 1; k >= 0; k--) {
      const value = this.coefficient(choice, k);
      const most = value + slack * Math.abs(value) + this.errors[k];
      rise = ROUND_UP * reach * rise + (k === 0 ? most : Math.max(0, most));
    }
    return rise < 0;
  }

  /** Where the tangent of a price reaches zero. */
  tangentRoot(choice: number): number {
    return -this.coefficient(choice, 0) / this.coefficient(choice, 1);
  }

  private coefficient(choice: number, k: number): number {
    const known = this.known[k];
    return Number.isNaN(known[choice]) ? (known[choice] = this.terms[k].price(choice)) : known[choice];
  }
}
