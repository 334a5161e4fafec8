/**
 * The prices of one policy about one complement, each as precisely as it needs: in doubles, then in fixed point of more
 * and more bits. A price that none of these can read, or that the budget does not cover, is called unresolved. It is
 * taken to be negative for as long as it is not proved positive, and counted as an open comparison.
 */
import { binaryValue } from "../../../algebra/dyadic.js";
import { fractions } from "../../../algebra/fraction.js";
import type { TaylorModel } from "../../../algebra/taylor-model.js";
import { withinBudget } from "../../../support/budget.js";
import { discountOf, type Discount } from "../../chain/discount.js";
import { discounted } from "../../evaluation/criterion.js";
import type { PolicyEvaluation } from "../../evaluation/policy-evaluation.js";
import type { Task } from "../../methods/task.js";
import type { DoubleDoubleRows } from "./double-double-rows.js";
import { doubleTerms } from "./double-terms.js";
import { fixedTerms } from "./fixed-terms.js";
import { PriceSeries } from "./series.js";
import type { TracedPolicy } from "./traced-policy.js";

/** The last is as many as leave the units of a price within the range of doubles. */
const BITS = [128, 256, 440, 760];
/** A price is accurate while its noise is below this share of its size. */
const ACCURATE = 1e-3;
/** Larger terms could overflow within a long step. */
const LARGEST = 1e295;

/** What the local prices of one path share. */
export interface PathContext {
  readonly task: Task;
  readonly rows: DoubleDoubleRows;
  /** The choices that have been unresolved anywhere. */
  readonly everUnresolved: Set<number>;
}

export function discountAt(complement: number): Discount {
  return discountOf(fractions.sub(fractions.one, binaryValue(complement)));
}

export function isAccurate(price: TaylorModel, u: number): boolean {
  return price.noise(u) < ACCURATE * price.size(u) && price.size(1) < LARGEST;
}

export class LocalPrices {
  readonly unresolved = new Set<number>();
  private readonly evaluation: PolicyEvaluation;
  private readonly doubles: PriceSeries;
  private fixed: PriceSeries | undefined;
  private raises = 0;
  /** The choices that are read in fixed point. */
  private readonly small = new Set<number>();

  constructor(
    private readonly context: PathContext,
    readonly traced: TracedPolicy,
    readonly complement: number,
  ) {
    this.evaluation = context.task.evaluate(traced.policy, discounted(discountAt(complement)));
    this.doubles = new PriceSeries(this.evaluation.chain, doubleTerms(this.evaluation, context.rows));
  }

  /** The terms of the longer series. */
  get length(): number {
    return Math.max(this.doubles.length, this.fixed?.length ?? 0);
  }

  offsetOf(complement: number): number {
    return (complement - this.complement) / this.complement;
  }

  /** Rounded down, so that the offset covers it. */
  complementAt(u: number): number {
    return Math.max(this.complement, (this.complement + this.complement * u) * (1 - 2 * Number.EPSILON));
  }

  seriesOf(choice: number): PriceSeries {
    return this.fixed && this.small.has(choice) ? this.fixed : this.doubles;
  }

  price(choice: number): TaylorModel {
    return this.seriesOf(choice).taylorModel(choice);
  }

  /** Those of some alternatives that a quick test does not prove negative up to `reach`. */
  mayTurnPositive(choices: readonly number[], reach: number): number[] {
    this.evaluation.run.tick();
    return choices.filter((c) => !this.seriesOf(c).staysNegative(c, reach) && !this.traced.ties.has(c));
  }

  /** Adds terms to the series of the given choices. */
  lengthen(choices: readonly number[]): void {
    for (const series of new Set(choices.map((choice) => this.seriesOf(choice)))) {
      const extend = () => (series.extend(1 + Math.floor(series.length / 8)), true);
      if (!withinBudget(extend)) this.abandonFixedPoint();
    }
  }

  /** Each of the given choices turns out a tie, is read more precisely, or becomes unresolved. */
  raisePrecision(choices: readonly number[]): void {
    this.traced.findTies(choices);
    const untied = choices.filter((choice) => !this.traced.ties.has(choice));
    if (untied.length === 0) return;
    const beyond = untied.filter((choice) => this.small.has(choice));
    for (const choice of untied) this.small.add(choice);
    if (this.fixed && beyond.length === 0) return;
    if (this.raises === BITS.length) return this.giveUp(this.fixed ? beyond : untied);
    const { evaluation } = this;
    const terms = fixedTerms(evaluation, BITS[this.raises++]);
    this.fixed = withinBudget(() => new PriceSeries(evaluation.chain, terms));
    if (this.fixed === undefined) this.abandonFixedPoint();
  }

  private abandonFixedPoint(): void {
    this.fixed = undefined;
    this.raises = BITS.length;
    this.giveUp(this.small);
  }

  private giveUp(choices: Iterable<number>): void {
    for (const choice of choices) {
      this.unresolved.add(choice);
      this.context.everUnresolved.add(choice);
    }
  }
}
