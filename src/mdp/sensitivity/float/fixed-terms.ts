/**
 * The terms of a `PriceSeries` in fixed point, for prices too small for doubles. They are counted in units of the last
 * place, and each is rounded by less than two.
 */
import { numerator } from "../../../algebra/fraction.js";
import { bitLength, spanOf } from "../../../algebra/integers.js";
import { maxAbs } from "../../../support/arrays.js";
import { scaledMean } from "../../chain/drift.js";
import { ExactArithmetic } from "../../evaluation/arithmetic/exact.js";
import type { FixedPointArithmetic } from "../../evaluation/arithmetic/fixed-point.js";
import { Diverged } from "../../evaluation/arithmetic/refinement.js";
import type { PolicyEvaluation } from "../../evaluation/policy-evaluation.js";
import type { SeriesTerm } from "./series.js";

const ROUNDING = 4;
/** Lifting charges by the size of the model, and a small one with long numbers costs about this much more. */
const LIFTING_PER_BIT = 8;

/** Prices come out right to about 2^-bits of the largest reward. The work is charged to the evaluation. */
export function* fixedTerms(evaluation: PolicyEvaluation, bits: number): Generator<SeriesTerm, never> {
  const { chain, spend } = evaluation;
  const { tables, policy } = chain;
  const { exact, complement } = chain.discount;
  const precision = Math.max(
    0,
    Math.ceil(bits - Math.log2(complement) - Math.log2(maxAbs(tables.reward) || 1)),
  );
  const refined = evaluation.fixedPoint(precision);
  const solve = solverOf(evaluation, refined);
  const times = (top: bigint, choice: number, w: readonly bigint[]): bigint =>
    (top * scaledMean(tables, choice, w)) / (exact.d * tables.exactRow(choice).total);

  for (let income = (choice: number) => refined.reward(choice).value; ;) {
    spend(3 * tables.next.length * (1 + precision / 1024));
    const earned = income;
    const b = Array.from(policy, earned);
    const w = solve(b);
    const step = (choice: number) => times(numerator(exact), choice, w) - w[tables.stateOf[choice]];
    const own = b.map((value, s) => value + step(policy[s]));
    yield {
      price: (choice) => Number(earned(choice) + step(choice) - own[tables.stateOf[choice]]),
      rounding: ROUNDING,
      residual: Number(spanOf(own)) + ROUNDING,
      span: Number(spanOf(w)),
    };
    income = (choice) => times(numerator(exact) - exact.d, choice, w);
  }
}

/** By refinement while that converges, and then exactly. */
function solverOf({ chain, modular, spend }: PolicyEvaluation, refined: FixedPointArithmetic) {
  let exact: ExactArithmetic | undefined;
  return (b: bigint[]): readonly bigint[] => {
    try {
      const values = exact ? undefined : refined.poisson({ at: (s) => b[s], error: 0n }).values;
      if (values) return b.map((_, s) => values.at(s));
    } catch (error) {
      if (!(error instanceof Diverged)) throw error;
    }
    exact ??= new ExactArithmetic(chain, modular, spend);
    const { numerators, denominator } = exact.poisson({ numerators: b, denominator: 1n }).values;
    spend(LIFTING_PER_BIT * bitLength(denominator));
    return numerators.map((top) => top / denominator);
  };
}
