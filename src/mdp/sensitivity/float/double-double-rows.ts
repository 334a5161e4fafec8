/** A model in double-double numbers, each the sum of two doubles. A residual is right to about EPSILON squared. */
import { numerator } from "../../../algebra/fraction.js";
import { productError, sumError, twoParts } from "../../../algebra/rounding.js";
import type { Tick } from "../../../support/run.js";
import type { ExactRow } from "../../model/exact-rows.js";
import type { Tables } from "../../model/tables.js";

export class DoubleDoubleRows {
  /** The most transitions of any choice. */
  readonly longest: number = 0;
  /** Leading and trailing parts, side by side. */
  private readonly probability: Float64Array;
  private readonly reward: Float64Array;

  constructor(
    private readonly tables: Tables,
    tick: Tick,
  ) {
    this.probability = new Float64Array(2 * tables.next.length);
    this.reward = new Float64Array(2 * tables.stateOf.length);
    const seen = new Map<ExactRow, number[]>();
    for (let c = 0; c < tables.stateOf.length; c++) {
      tick();
      const row = tables.exactRow(c);
      const parts = seen.get(row) ?? row.weights.flatMap((weight) => twoParts(weight, row.total));
      seen.set(row, parts);
      this.probability.set(parts, 2 * tables.firstTransition[c]);
      this.reward.set(twoParts(numerator(row.reward), row.reward.d), 2 * c);
      this.longest = Math.max(this.longest, row.weights.length);
    }
  }

  /** r - shift + (1 - complement) p w - w(s), rounded once. */
  advantage(choice: number, w: Float64Array, complement: number, shift: number): number {
    const { probability, reward } = this;
    const { firstTransition, next, stateOf } = this.tables;
    let mean = 0;
    let rest = 0;
    for (let e = firstTransition[choice], end = firstTransition[choice + 1]; e < end; e++) {
      const p = probability[2 * e];
      const x = w[next[e]];
      rest += productError(p, x) + sumError(mean, p * x) + probability[2 * e + 1] * x;
      mean += p * x;
    }
    const lost = -complement * mean;
    const here = -w[stateOf[choice]];
    rest += productError(-complement, mean) - complement * rest + reward[2 * choice + 1];
    let sum = mean + lost;
    rest += sumError(mean, lost) + sumError(sum, here);
    sum += here;
    rest += sumError(sum, -shift);
    sum -= shift;
    return sum + reward[2 * choice] + (rest + sumError(sum, reward[2 * choice]));
  }

  /** The error of `advantage` beyond EPSILON of itself, if no entry of w nor the shift is larger than `size`. */
  rounding(size: number): number {
    return 4 * ((this.longest + 8) * Number.EPSILON) ** 2 * size + (this.longest + 8) * 1e-300 * (1 + size);
  }
}
