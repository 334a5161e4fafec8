/**
 * An exact test for a price that is zero at every discount.
 *
 * In powers of the discount, the price of a choice with reward r' and transitions p', against the policy's r
 * and p, has the coefficients r' - r and (p' - p) P^k rewards for k = 0, 1, ... By the Cayley-Hamilton theorem
 * all are zero if the first m + 1 are. No equation has to be solved.
 */
import { overCommonDenominator } from "../../algebra/fraction.js";
import { bitLength, lcm } from "../../algebra/integers.js";
import { scaledDrift } from "../chain/drift.js";
import type { PolicyEvaluation } from "../evaluation/policy-evaluation.js";
import type { Prices } from "./prices.js";

/** For a chain without a discount. */
export function settleExactTies({ chain, spend }: PolicyEvaluation, prices: Prices): void {
  const { tables, policy } = chain;
  const total = (choice: number): bigint => tables.exactRow(choice).total;
  const rows = Array.from(policy, (choice) => tables.exactRow(choice));
  const common = rows.reduce((multiple, row) => lcm(multiple, row.total), 1n);
  const factors = rows.map((row) => common / row.total);

  let tied = Array.from(prices.open).filter((choice) =>
    tables.exactRow(choice).reward.equals(rows[tables.stateOf[choice]].reward),
  );
  // Powers of P - I span the same space as powers of P, and reach zero when the values are level.
  let x = overCommonDenominator(rows.map((row) => row.reward)).numerators;
  for (let k = 0; k < chain.size && tied.length > 0 && x.some((value) => value !== 0n); k++) {
    spend(chain.target.length * (1 + (k * bitLength(common)) / 1024));
    const before = x;
    const drifts = rows.map((_, s) => scaledDrift(chain, policy[s], before));
    tied = tied.filter((choice) => {
      const state = tables.stateOf[choice];
      return scaledDrift(chain, choice, before) * rows[state].total === drifts[state] * total(choice);
    });
    x = drifts.map((drift, s) => drift * factors[s]);
  }
  const proven = new Set(tied);
  prices.settle((choice) => proven.has(choice));
}
