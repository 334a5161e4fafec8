/** How long each choice lasts on average. With rates, that is the time until the next jump. */
import { fraction, toDouble, type Fraction } from "../../algebra/fraction.js";
import type { NumberColumn } from "./number-column.js";
import type { TransitionList } from "./transition-list.js";

/** With k transitions, each of `mass` and `sum` is off by at most (k + 2) EPSILON / 2 of itself. */
export class Stays {
  /** A transition happens at its weight over this mass, per unit of time. NaN where doubles might underflow. */
  readonly mass: Float64Array;
  /** The sum of the weights. */
  readonly sum: Float64Array;
  /** The mass over the sum, off by at most (k + 2) EPSILON of itself. */
  readonly mean: Float64Array;
  private readonly weights: NumberColumn;
  private readonly durations: NumberColumn | undefined;

  /** In a list without durations, the weights are rates. */
  constructor(
    private readonly start: Int32Array,
    { weights, durations }: TransitionList,
  ) {
    [this.weights, this.durations] = [weights, durations];
    [this.mass, this.sum, this.mean] = [0, 1, 2].map(() => new Float64Array(start.length - 1));
    for (let c = 0; c + 1 < start.length; c++) {
      let sum = 0;
      let mass = durations ? 0 : 1;
      let isOrdinary = true;
      for (let e = start[c]; e < start[c + 1]; e++) {
        const weight = weights.values[e];
        sum += weight;
        if (durations) mass += weight * durations.values[e];
        isOrdinary &&= weight > 1e-200;
      }
      isOrdinary &&= sum > 1e-100 && sum < 1e100;
      this.sum[c] = sum;
      this.mass[c] = isOrdinary ? mass : NaN;
      this.mean[c] = isOrdinary ? mass / sum : toDouble(this.exact(c));
    }
  }

  exact(choice: number): Fraction {
    const [from, to] = [this.start[choice], this.start[choice + 1]];
    if (this.isUniform(choice)) return this.durations!.exact(from);
    const weights = this.weights.integers(from, to);
    const sum = weights.numerators.reduce((total, weight) => total + weight);
    if (this.durations === undefined) return fraction(weights.denominator, sum);
    const { numerators, denominator } = this.durations.integers(from, to);
    const mass = numerators.reduce((total, duration, k) => total + duration * weights.numerators[k], 0n);
    return fraction(mass, sum * denominator);
  }

  /** A small integer that choices mostly share if they are `identical`. */
  hash(choice: number): number {
    const [from, to] = [this.start[choice], this.start[choice + 1]];
    if (this.isUniform(choice)) return this.durations!.hash(from, from + 1);
    return this.weights.hash(from, to) ^ (this.durations?.hash(from, to) ?? 0);
  }

  /** A quick test, true only if the two last equally long. */
  identical(a: number, b: number): boolean {
    const { start, weights, durations } = this;
    if (this.isUniform(a) && this.isUniform(b)) return durations!.identical(start[a], start[b]);
    if (start[a + 1] - start[a] !== start[b + 1] - start[b]) return false;
    for (let e = start[a], f = start[b]; e < start[a + 1]; e++, f++) {
      if (!weights.identical(e, f) || durations?.identical(e, f) === false) return false;
    }
    return true;
  }

  /** Whether all its transitions have one duration. */
  private isUniform(choice: number): boolean {
    const { start, durations } = this;
    if (durations === undefined) return false;
    for (let e = start[choice] + 1; e < start[choice + 1]; e++) {
      if (!durations.identical(e, start[choice])) return false;
    }
    return true;
  }
}
