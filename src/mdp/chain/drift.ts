/** The drift beta p x - x(s) of a choice in state s with transitions p: the expected change of x in one step. */
import type { Ball } from "../../algebra/rounding.js";
import type { Tables } from "../model/tables.js";
import type { Chain } from "./chain.js";

/**
 * The drift of x under the exact probabilities. Those sum to 1, so it is a sum over differences x(j) - x(s),
 * and neither a large common part of x nor a probability near 1 costs any accuracy.
 */
export function drift({ tables, discount }: Chain, choice: number, x: Float64Array): Ball {
  const { next, probability } = tables;
  const [from, to] = [tables.firstTransition[choice], tables.firstTransition[choice + 1]];
  const here = x[tables.stateOf[choice]];
  const all = tables.denseRows?.drifts(x);
  const terms = 2 * (to - from) + 6 + (all ? x.length : 0);
  let value = all ? all.values[choice] : 0;
  let size = all ? 2 * all.radius : 0;
  for (let e = all ? to : from; e < to; e++) {
    const difference = x[next[e]] - here;
    value += probability[e] * difference;
    // The constant stands for a probability that underflowed.
    size += (probability[e] + 1e-290) * Math.abs(difference);
  }
  size += (discount.complement + 1e-290) * Math.abs(here);
  return {
    value: discount.value * value - discount.complement * here,
    error: terms * (Number.EPSILON * size + 1e-300),
  };
}

type Integers = Pick<readonly bigint[], "at">;

/** p x for a choice and an integer vector, times the total of the choice's weights. */
export function scaledMean(tables: Tables, choice: number, x: Integers): bigint {
  const { weights } = tables.exactRow(choice);
  const first = tables.firstTransition[choice];
  let sum = 0n;
  for (let k = 0; k < weights.length; k++) sum += times(weights[k], x.at(tables.next[first + k])!);
  return sum;
}

/** The exact drift of an integer vector, times `driftScale`. */
export function scaledDrift({ tables, discount }: Chain, choice: number, x: Integers): bigint {
  const sum = scaledMean(tables, choice, x);
  const here = tables.exactRow(choice).total * x.at(tables.stateOf[choice])!;
  return times(discount.exact.n, sum) - times(discount.exact.d, here);
}

export function driftScale({ tables, discount }: Chain, choice: number): bigint {
  return times(discount.exact.d, tables.exactRow(choice).total);
}

/** A product of BigInts takes an allocation, even by 1. */
function times(factor: bigint, x: bigint): bigint {
  return factor === 1n ? x : factor * x;
}
