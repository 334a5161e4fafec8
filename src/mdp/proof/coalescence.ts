/**
 * Exact prices for choices whose effect dies out. Follow the difference d between a choice's transitions and the
 * policy's own, step by step under the policy. If the two ways meet again, d P^k is zero from some k on and the
 * price is a polynomial in the discount, with the coefficients r' - r and d P^k rewards. That settles a detour of
 * any depth however large the rest of the model is.
 */
import { fraction, fractions, type Fraction } from "../../algebra/fraction.js";
import { Budget, withinBudget } from "../../support/budget.js";
import type { Chain } from "../chain/chain.js";
import type { PolicyEvaluation } from "../evaluation/policy-evaluation.js";
import type { Prices } from "./prices.js";

/** A difference that is spread over more states than this is given up. */
const MAX_SPREAD = 16;
/** The transitions to follow in all. They cost far less than the later steps of a proof. */
const allowance = (chain: Chain): number => 1000 + chain.target.length / 50;

export function settleByCoalescence({ chain, criterion, lastOrder }: PolicyEvaluation, prices: Prices): void {
  const budget = new Budget(allowance(chain));
  withinBudget(() =>
    prices.settle((choice) => {
      const polynomial = pricePolynomial(chain, choice, prices.incumbent(choice), budget);
      return (
        polynomial !== undefined &&
        prices.decideByLeadingTerm(choice, criterion.leadingTerm(polynomial), lastOrder)
      );
    }),
  );
}

function pricePolynomial(
  chain: Chain,
  choice: number,
  incumbent: number,
  budget: Budget,
): Fraction[] | undefined {
  const { tables, policy } = chain;
  const { zero, one } = fractions;
  const coefficients: Fraction[] = [];
  let masses: [choice: number, mass: Fraction][] = [
    [choice, one],
    [incumbent, fractions.neg(one)],
  ];
  while (masses.length > 0) {
    if (masses.length > MAX_SPREAD || coefficients.length > chain.size) return undefined;
    const onward = new Map<number, Fraction>();
    let earned = zero;
    for (const [taken, mass] of masses) {
      budget.spend(tables.firstTransition[taken + 1] - tables.firstTransition[taken]);
      const { weights, total, reward } = tables.exactRow(taken);
      earned = fractions.add(earned, fractions.mul(mass, reward));
      weights.forEach((weight, k) => {
        const next = policy[tables.next[tables.firstTransition[taken] + k]];
        onward.set(
          next,
          fractions.add(onward.get(next) ?? zero, fractions.mul(mass, fraction(weight, total))),
        );
      });
    }
    coefficients.push(earned);
    masses = [...onward].filter(([, mass]) => !fractions.isZero(mass));
  }
  return coefficients;
}
