/** A number with a wide exponent for each state, and sums of them over the transitions of a choice. */
import {
  shiftDown,
  UNDERFLOW,
  wide,
  wideBalls,
  ZERO_EXPONENT,
  type WideBall,
} from "../../../algebra/wide.js";
import type { Chain } from "../../chain/chain.js";

export class WideVector {
  readonly values: Float64Array;
  readonly exponents: Int32Array;

  constructor(size: number) {
    this.values = new Float64Array(size);
    this.exponents = new Int32Array(size).fill(ZERO_EXPONENT);
  }

  /** The centres of the given balls. */
  static of(size: number, entry: (state: number) => WideBall): WideVector {
    const vector = new WideVector(size);
    for (let s = 0; s < size; s++) vector.set(s, entry(s));
    return vector;
  }

  at(state: number): WideBall {
    return { value: this.values[state], error: 0, exponent: this.exponents[state] };
  }

  /** A ball with an infinite error is kept as NaN, which makes every later ball infinite. */
  set(state: number, ball: WideBall): void {
    const { value, exponent } = wide(ball.value, 0, ball.exponent);
    this.values[state] = ball.error < Infinity ? value : NaN;
    this.exponents[state] = ball.error < Infinity ? exponent : 0;
  }

  /**
   * beta p x - x(s) under the exact probabilities, as a sum over differences, with the error bound of `drift` in
   * `chain/drift.ts`. With `slack`, the error is also that many times the size of the entries.
   */
  drift({ tables, discount }: Chain, choice: number, slack = 0): WideBall {
    const { values, exponents } = this;
    const { next, probability } = tables;
    const state = tables.stateOf[choice];
    const [from, to] = [tables.firstTransition[choice], tables.firstTransition[choice + 1]];
    const exponent = this.largestExponent(tables, choice);
    if (exponent === ZERO_EXPONENT) return wideBalls.zero;
    const here = values[state] * shiftDown(exponent - exponents[state]);
    let rise = 0;
    let size = (discount.complement + 1e-290) * Math.abs(here);
    let leaving = discount.complement;
    for (let e = from; e < to; e++) {
      const difference = values[next[e]] * shiftDown(exponent - exponents[next[e]]) - here;
      rise += probability[e] * difference;
      size += (probability[e] + 1e-290) * Math.abs(difference);
      if (next[e] !== state) leaving += probability[e];
    }
    const rounding = (2 * (to - from) + 6) * (Number.EPSILON * size + UNDERFLOW);
    const value = discount.value * rise - discount.complement * here;
    return wide(value, rounding + slack * leaving * Math.abs(here), exponent);
  }

  /** For x >= 0, a bound on the drift of any vector that is within x of zero: p x + x(s), with stays left out. */
  driftBound({ tables, discount }: Chain, choice: number): WideBall {
    const { values, exponents } = this;
    const { next, probability } = tables;
    const state = tables.stateOf[choice];
    const [from, to] = [tables.firstTransition[choice], tables.firstTransition[choice + 1]];
    const exponent = this.largestExponent(tables, choice);
    if (exponent === ZERO_EXPONENT) return wideBalls.zero;
    const here = values[state] * shiftDown(exponent - exponents[state]);
    let sum = discount.complement * here;
    for (let e = from; e < to; e++) {
      if (next[e] === state) continue;
      sum += probability[e] * (values[next[e]] * shiftDown(exponent - exponents[next[e]]) + here);
    }
    return wide(sum, (2 * (to - from) + 6) * (Number.EPSILON * sum + UNDERFLOW), exponent);
  }

  /** Among the state of a choice and its successors. */
  private largestExponent({ stateOf, firstTransition, next }: Chain["tables"], choice: number): number {
    const { exponents } = this;
    let largest = exponents[stateOf[choice]];
    for (let e = firstTransition[choice], to = firstTransition[choice + 1]; e < to; e++) {
      if (exponents[next[e]] > largest) largest = exponents[next[e]];
    }
    return largest;
  }
}
