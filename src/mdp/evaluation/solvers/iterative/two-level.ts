/**
 * An approximate inverse of the Poisson equation of one component: an exact solve on aggregates, and then sweeps.
 *
 * The component is a recurrent class, or transient states followed by their sink. Both have the equation
 *
 *     shift * column + (I - P) values = b.
 *
 * In a class the column is all ones and the shift is the gain. Otherwise the column holds the chances of
 * entering the sink, and the shift is a common part of the values. That part is huge if the sink is seldom
 * entered, and holding it apart keeps the digits of the rest.
 */
import type { Tick } from "../../../../support/run.js";
import type { MarkovChain } from "../../../chain/chain.js";
import type { PolicySolver } from "../policy-solver.js";
import type { Aggregation } from "./aggregation.js";
import type { Iterate } from "./sweeper.js";
import { leavingChances } from "./visits.js";

export const SWEEPS = 4;

export class ComponentEquation {
  readonly hasSink: boolean;
  /** The number of states other than the sink. Every vector is 0 at the sink. */
  readonly count: number;
  private readonly column: Float64Array;
  private readonly diagonal: Float64Array;

  constructor(
    readonly chain: MarkovChain,
    private readonly tick: Tick,
  ) {
    const { size, start, target, probability } = chain;
    this.hasSink = chain.classOf[0] < 0;
    this.count = this.hasSink ? size - 1 : size;
    this.diagonal = leavingChances(chain);
    this.column = new Float64Array(size).fill(this.hasSink ? 0 : 1);
    for (let s = 0; s < size; s++) {
      for (let e = start[s]; e < start[s + 1]; e++)
        if (target[e] === this.count) this.column[s] += probability[e];
    }
  }

  /** Adds `sign` times the left side to `sums`. It is a sum over differences, which large values do not spoil. */
  addLeftSide({ shift, values }: Iterate, sign: 1 | -1, sums: Float64Array): void {
    const { start, target, probability } = this.chain;
    const { count, column } = this;
    for (let s = 0; s < count; s++) {
      const here = values[s];
      let sum = shift * column[s];
      for (let e = start[s], end = start[s + 1]; e < end; e++)
        sum += probability[e] * (here - values[target[e]]);
      sums[s] += sign * sum;
    }
  }

  /** Linear in b. `coarse` solves the chain of the aggregates. */
  approximate(b: Float64Array, aggregation: Aggregation, coarse: PolicySolver): Iterate {
    const { gain, values: levels } = coarse.solve(aggregation.means(b));
    const common = levels[aggregation.largest];
    const values = new Float64Array(b.length);
    for (let s = 0; s < this.count; s++) values[s] = levels[aggregation.aggregateOf[s]] - common;
    const iterate = { shift: this.hasSink ? common : gain[0], values };
    for (let k = 0; k < SWEEPS; k++) {
      this.sweep(b, iterate);
      this.tick();
    }
    return iterate;
  }

  private sweep(b: Float64Array, { shift, values }: Iterate): void {
    const { start, target, probability } = this.chain;
    const { count, column, diagonal } = this;
    for (let s = 0; s < count; s++) {
      const here = values[s];
      let residual = b[s] - shift * column[s];
      for (let e = start[s], end = start[s + 1]; e < end; e++)
        residual += probability[e] * (values[target[e]] - here);
      values[s] = here + residual / diagonal[s];
    }
  }
}
