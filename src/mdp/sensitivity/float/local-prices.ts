/**
 * The prices of one policy about one point, each as precisely as it needs: in doubles, in a graded norm, in
 * double-double, and then in fixed point of more and more bits. A price that none of these can read, or that the
 * budget does not cover, is called unresolved. It is taken to be negative for as long as it is not proved positive.
 */
import type { TaylorModel } from "../../../algebra/taylor-model.js";
import { finishesInBudget, withinBudget } from "../../../support/budget.js";
import type { PathContext } from "./context.js";
import { doubleTerms, type DoubleTerm } from "./double-terms.js";
import type { CarriedFactors } from "./factors.js";
import { fixedTerms } from "./fixed-terms.js";
import { flatNorm, gradedNorm, type ErrorNorm } from "./norms.js";
import { offsetOf, type Complement } from "./points.js";
import { Screen } from "./screen.js";
import { PriceSeries } from "./series.js";
import type { TracedPolicy } from "./traced-policy.js";

/** The last is as many as leave the units of a price within the range of doubles. */
const BITS = [150, 256, 440, 760];
/** A price is accurate while its noise is below this share of its size. */
const ACCURATE = 1e-3;
/** Larger terms could overflow within a long step. */
const LARGEST = 1e295;
/** After so many series, less precision gets another try. */
const SERIES_PER_TRY = 24;

export function isAccurate(price: TaylorModel, u: number): boolean {
  return price.noise(u) < ACCURATE * price.size(u) && price.size(1) < LARGEST;
}

export class LocalPrices {
  readonly unresolved = new Set<number>();
  private doubles!: PriceSeries<DoubleTerm>;
  private screen!: Screen;
  private isPrecise: boolean;
  private fixed: PriceSeries | undefined;
  /** The place in BITS of the next fixed-point series. */
  private raises: number;
  /** The choices that are read in fixed point. */
  private readonly small = new Set<number>();

  constructor(
    private readonly context: PathContext,
    readonly traced: TracedPolicy,
    readonly factors: CarriedFactors,
    length = 2,
  ) {
    const { needs, hasBudget } = context;
    const graded = needs.graded && hasBudget ? this.gradedNorm() : undefined;
    needs.graded = graded !== undefined;
    if (++needs.age % SERIES_PER_TRY === 0) [needs.precise, needs.bits] = [false, 0];
    this.isPrecise = needs.precise && hasBudget;
    this.raises = needs.bits;
    needs.bits = 0;
    this.expand(graded ?? flatNorm(factors.chain), length);
  }

  /** The terms of the series in doubles. */
  get length(): number {
    return this.doubles.length;
  }

  offsetOf(point: Complement): number {
    return offsetOf(point, this.factors.anchor);
  }

  seriesOf(choice: number): PriceSeries {
    return this.fixed && this.small.has(choice) ? this.fixed : this.doubles;
  }

  price(choice: number): TaylorModel {
    return this.seriesOf(choice).taylorModel(choice);
  }

  /** A quick test, true only if the price is negative from u = 0 to `reach`. */
  staysNegative(choice: number, reach: number): boolean {
    const series = this.seriesOf(choice);
    if (this.isPrecise || series.norm.graded) this.context.charge(1 + series.length / 2);
    return series.staysNegative(choice, reach);
  }

  /** Those of some alternatives that a quick test does not prove negative up to `reach`. */
  mayTurnPositive(choices: readonly number[], reach: number): number[] {
    this.context.task.run.tick();
    const { ties } = this.traced;
    const giveUp = this.context.hasBudget ? undefined : (c: number) => this.giveUp([c]);
    const left = this.screen.filter(
      choices,
      reach,
      (c) => ties.has(c) || this.staysNegative(c, reach),
      giveUp,
    );
    return left.filter((c) => !ties.has(c));
  }

  /** Adds terms to the series of a choice. */
  lengthen(choice: number, count: number): void {
    if (!finishesInBudget(() => this.seriesOf(choice).extend(count))) this.abandonFixedPoint();
  }

  /** Each of the given choices turns out a tie, is read more precisely about u, or becomes unresolved. */
  raisePrecision(choices: readonly number[], u: number): void {
    const { traced, small, context } = this;
    if (this.findsTies(choices)) return;
    if (context.hasBudget && this.fixed === undefined && this.sharpensDoubles(choices, u)) return;
    const beyond = choices.filter((choice) => small.has(choice) && !traced.ties.has(choice));
    for (const choice of choices) small.add(choice);
    if (this.fixed && beyond.length === 0) return;
    if (this.raises === BITS.length) return this.giveUp(this.fixed ? beyond : choices);
    const { chain } = this.factors;
    context.needs.bits = this.raises;
    const terms = fixedTerms(context.task, this.factors, BITS[this.raises++]);
    this.fixed = withinBudget(() => new PriceSeries(chain, context.rows, flatNorm(chain), terms, 2));
    if (this.fixed === undefined) this.abandonFixedPoint();
  }

  /** A price that was once tiny but no tie is likely to be so again, and gets more precision first. */
  private findsTies(choices: readonly number[]): boolean {
    const { traced, small, context } = this;
    const suspects = choices.filter(
      (c) => (small.has(c) || !context.untied.has(c)) && this.price(c).mayBeZero,
    );
    traced.findTies(context, suspects);
    for (const choice of suspects) context.untied[traced.ties.has(choice) ? "delete" : "add"](choice);
    return suspects.some((choice) => traced.ties.has(choice));
  }

  private sharpensDoubles(choices: readonly number[], u: number): boolean {
    const { needs, task } = this.context;
    let { norm } = this.doubles;
    const graded = norm.graded ? undefined : this.gradedNorm(choices.map((c) => task.tables.stateOf[c]));
    const laterTermsMatter = (price: TaylorModel) => price.noise(u) > 10 * price.noise(0);
    if (graded) [norm, needs.graded] = [graded, true];
    else if (this.isPrecise || !choices.some((c) => laterTermsMatter(this.price(c)))) return false;
    else [this.isPrecise, needs.precise, needs.age] = [true, true, 0];
    this.expand(norm, this.length);
    return true;
  }

  private gradedNorm(states?: readonly number[]): ErrorNorm | undefined {
    const { factors } = this;
    if (!factors.isDirect) return undefined;
    return gradedNorm(factors.chain, this.context.rows, (b) => factors.values(b), states);
  }

  private expand(norm: ErrorNorm, length: number): void {
    const { context, factors } = this;
    const terms = doubleTerms(context, factors, norm, this.isPrecise);
    this.doubles = new PriceSeries(factors.chain, context.rows, norm, terms, length);
    this.screen = new Screen(this.doubles);
  }

  private abandonFixedPoint(): void {
    this.fixed = undefined;
    this.raises = BITS.length;
    this.giveUp(this.small);
  }

  private giveUp(choices: Iterable<number>): void {
    for (const choice of choices) {
      if (this.traced.ties.has(choice)) continue;
      this.unresolved.add(choice);
      this.context.everUnresolved.add(choice);
    }
  }
}
