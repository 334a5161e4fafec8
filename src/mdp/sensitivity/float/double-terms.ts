/**
 * The terms of a `PriceSeries` in doubles. The first, whose error decides how well a root is placed, is corrected once
 * against a residual of twice the precision. The errors of the others shrink with the step.
 */
import { along } from "../../../linalg/flat-vectors.js";
import { maxAbs } from "../../../support/arrays.js";
import type { Chain } from "../../chain/chain.js";
import type { PolicyEvaluation } from "../../evaluation/policy-evaluation.js";
import type { Tables } from "../../model/tables.js";
import type { DoubleDoubleRows } from "./double-double-rows.js";
import type { SeriesTerm } from "./series.js";

export function* doubleTerms(
  { chain, solver, run }: PolicyEvaluation,
  rows: DoubleDoubleRows,
): Generator<SeriesTerm, never> {
  const { tables, policy } = chain;
  const { value: discount, complement } = chain.discount;
  const solve = (b: Float64Array): Float64Array => {
    run.tick();
    return centred(solver.solve(b).values);
  };
  const step = (choice: number, w: Float64Array) =>
    discount * mean(tables, choice, w) - w[tables.stateOf[choice]];
  // The probabilities, their sum of products, and the few operations around it.
  const rounding = (size: number) => (2 * rows.longest + 8) * (Number.EPSILON * size + 1e-300);

  const rough = solve(chain.rewards());
  const shift = rows.advantage(policy[0], rough, complement, 0);
  const misses = ofPolicy(chain, (choice) => rows.advantage(choice, rough, complement, shift));
  const fine = solve(centred(misses));
  let w = along(rough, 1, fine);
  yield termOf(
    chain,
    (choice) => rows.advantage(choice, rough, complement, shift) + step(choice, fine),
    rows.rounding(maxAbs(rough) + Math.abs(shift)) + rounding(maxAbs(fine)),
    maxAbs(rough) + maxAbs(fine),
  );
  for (;;) {
    const previous = w;
    const income = (choice: number) => -complement * mean(tables, choice, previous);
    const current = (w = solve(ofPolicy(chain, income)));
    const size = maxAbs(current);
    const price = (choice: number) => income(choice) + step(choice, current);
    yield termOf(chain, price, rounding(size + complement * maxAbs(previous)), size);
  }
}

/** `raw` is off by at most `error` and a few EPSILON of itself. No entry of w[k] is larger than `size`. */
function termOf(chain: Chain, raw: (choice: number) => number, error: number, size: number): SeriesTerm {
  const { stateOf } = chain.tables;
  const own = ofPolicy(chain, raw);
  const rounding = 2 * error + 8 * Number.EPSILON * maxAbs(own);
  return {
    price: (choice) => raw(choice) - own[stateOf[choice]],
    rounding,
    residual: 2 * maxAbs(centred(own)) + rounding,
    span: 2 * size,
  };
}

function ofPolicy({ policy }: Chain, f: (choice: number) => number): Float64Array {
  const values = new Float64Array(policy.length);
  for (let s = 0; s < policy.length; s++) values[s] = f(policy[s]);
  return values;
}

function mean({ firstTransition, next, probability }: Tables, choice: number, w: Float64Array): number {
  let total = 0;
  for (let e = firstTransition[choice], end = firstTransition[choice + 1]; e < end; e++) {
    total += probability[e] * w[next[e]];
  }
  return total;
}

/** The vector less the middle of its range. */
function centred(x: Float64Array): Float64Array {
  let [least, most] = [Infinity, -Infinity];
  for (let s = 0; s < x.length; s++) {
    if (x[s] < least) least = x[s];
    if (x[s] > most) most = x[s];
  }
  const middle = least / 2 + most / 2;
  const result = new Float64Array(x.length);
  for (let s = 0; s < x.length; s++) result[s] = x[s] - middle;
  return result;
}
