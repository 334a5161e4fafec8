/**
 * A policy whose prices are polynomials in t = discount / (1 - discount), and the pivots that keep it optimal.
 *
 * The determinant of a policy has one sign for all t >= 0, so a price has the sign of its numerator. "Just to
 * the right of a point" orders these polynomials, and policy iteration in that order ends, as it does at any one
 * discount. All the policies that are optimal at a point have the same values there, so if the policy is one of
 * them, only the choices that tie there need to be priced.
 */
import type { AlgebraicNumber } from "../../algebra/algebraic-number.js";
import { neg, scale, sub, type Polynomial } from "../../algebra/polynomial.js";
import type { RationalFunction } from "../../algebra/rational-function.js";
import { roundedSignChanges, type RoundedInterval } from "../../algebra/rounded-polynomial.js";
import { RationalBasis } from "../../asymptotic/rational-basis.js";
import { primalSimplex } from "../../simplex/primal.js";
import type { Run } from "../../support/run.js";
import { BLACKWELL } from "../evaluation/criterion.js";
import { exactProgram } from "../methods/asymptotic-program.js";
import type { Choices, Tables } from "../model/tables.js";
import { RoundedPrices } from "./rounded-prices.js";

export class ParametricBasis {
  private readonly basis: RationalBasis;
  private readonly prices = new Map<number, RationalFunction>();
  private rounded: RoundedPrices | undefined;

  constructor(
    private readonly tables: Tables,
    policy: Choices,
    private readonly run: Run,
  ) {
    this.basis = new RationalBasis(exactProgram(tables, BLACKWELL), policy, run);
  }

  get policy(): Choices {
    return Int32Array.from(this.basis.columns);
  }

  /** Each state's value times 1 - discount, over one denominator. */
  multipliers(): RationalFunction[] {
    return this.basis.multipliers();
  }

  /** The choices that the policy does not make. */
  alternatives(): number[] {
    return [...this.tables.stateOf.keys()].filter((choice) => !this.makes(choice));
  }

  /** A polynomial with the sign of the choice's price at every t >= 0. */
  price(choice: number): Polynomial {
    return this.quotient(choice).numerator;
  }

  /** A quick test, true only if the choice's price has no root in the interval. */
  keepsSign(choice: number, interval: RoundedInterval): boolean {
    this.rounded ??= new RoundedPrices(this.tables, this.multipliers());
    return roundedSignChanges(this.rounded.price(choice), interval) === 0;
  }

  /**
   * Makes the policy optimal just to the right of the point, given all the alternatives that may take part.
   * A state keeps its choice if that is among the optimal ones.
   */
  optimiseAfter(point: AlgebraicNumber, alternatives: readonly number[]): void {
    const before = this.policy;
    const open = new Set(alternatives);
    for (let better; (better = this.improvements(point, open)).length > 0;) {
      for (const choice of better) open.add(this.basis.columns[this.tables.stateOf[choice]]);
      this.enter(better);
    }
    this.enter(before.filter((choice) => !this.makes(choice) && this.price(choice).length === 0));
  }

  /** Makes the policy optimal for all large t. */
  optimiseAtInfinity(): void {
    primalSimplex(this.basis, this.run);
    this.forgetPrices();
  }

  enter(choices: Iterable<number>): void {
    for (const choice of choices) {
      if (this.makes(choice)) continue;
      this.basis.exchange(this.tables.stateOf[choice], choice);
      this.forgetPrices();
      this.run.pivots++;
    }
  }

  private forgetPrices(): void {
    this.prices.clear();
    this.rounded = undefined;
  }

  private makes(choice: number): boolean {
    return this.basis.columns[this.tables.stateOf[choice]] === choice;
  }

  /** In each state that has one, the choice of the largest positive price. */
  private improvements(point: AlgebraicNumber, choices: Iterable<number>): number[] {
    const best = new Map<number, number>();
    for (const choice of choices) {
      if (this.makes(choice) || point.signAfter(this.price(choice)) <= 0) continue;
      const state = this.tables.stateOf[choice];
      const incumbent = best.get(state);
      if (incumbent === undefined || point.signAfter(this.lead(choice, incumbent)) > 0)
        best.set(state, choice);
    }
    return [...best.values()];
  }

  /** A polynomial with the sign of one price minus another. Their denominators differ by a constant factor. */
  private lead(choice: number, incumbent: number): Polynomial {
    const [a, b] = [this.quotient(choice), this.quotient(incumbent)];
    return sub(scale(a.numerator, b.denominator[0]), scale(b.numerator, a.denominator[0]));
  }

  /** The price, over a positive denominator. */
  private quotient(choice: number): RationalFunction {
    let price = this.prices.get(choice);
    if (price === undefined) {
      this.run.tick();
      price = this.basis.price(choice);
      const { numerator, denominator } = price;
      if (denominator[0] < 0n) price = { numerator: neg(numerator), denominator: neg(denominator) };
      this.prices.set(choice, price);
    }
    return price;
  }
}
