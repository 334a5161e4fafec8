/**
 * Which terms of a price are zero, and which prices are equal, decided modulo random primes.
 *
 * A nonzero price is N(rho) / det(rho) for an integer polynomial N of degree at most m, whose coefficients
 * have at most B bits. Its first nonzero term vanishes modulo p only if p divides the lowest coefficient of N,
 * which at most B / 29 of our primes do, and otherwise it vanishes at a random rho with chance at most m / p.
 * Primes are drawn until the chance that any nonzero price looks like zero modulo all of them is below 2^-64.
 */
import { bitLength } from "../../algebra/integers.js";
import { PRIME_BITS, PRIME_COUNT, randomBelow, randomPrimeField } from "../../algebra/prime-field.js";
import { OutOfBudget, withinBudget } from "../../support/budget.js";
import type { Chain } from "../chain/chain.js";
import { driftScale } from "../chain/drift.js";
import { ifLucky, modularArithmetic, Residues } from "../evaluation/arithmetic/modular.js";
import { priceTerm, type Expansion } from "../evaluation/criterion.js";
import type { PolicyEvaluation } from "../evaluation/policy-evaluation.js";
import type { Prices } from "./prices.js";

const ERROR_BITS = 64;
/** Up to this order it is cheaper to compute the terms than to test the whole price first. */
const SHALLOW = 2;

/** Closes the ties, and moves every other open choice on to its first nonzero term. */
export function skipZeroTerms(evaluation: PolicyEvaluation, prices: Prices): void {
  const { lastOrder } = evaluation;
  /** For each choice, the lowest order seen to be nonzero. */
  const nonzeroAt = new Map(Array.from(prices.open, (choice) => [choice, lastOrder + 1]));
  withPrimes(primesNeeded(evaluation.chain, prices.open), () => {
    const doubtful = Array.from(prices.open).filter(
      (choice) => nonzeroAt.get(choice)! > prices.order[choice],
    );
    if (doubtful.length === 0) return false;
    const residues = new Residues(evaluation.chain, randomPrimeField());
    testTerms(evaluation, residues, prices, doubtful, nonzeroAt);
    return true;
  });
  prices.settle((choice) => {
    prices.term[choice] = 0;
    prices.order[choice] = nonzeroAt.get(choice)!;
    return prices.order[choice] > lastOrder;
  });
}

function testTerms(
  evaluation: PolicyEvaluation,
  residues: Residues,
  prices: Prices,
  choices: readonly number[],
  nonzeroAt: Map<number, number>,
): void {
  const { lastOrder } = evaluation;
  let wholePrice: ((choice: number) => number) | undefined;
  let terms: Expansion<Int32Array, number> | undefined;
  for (const choice of choices) {
    const known = nonzeroAt.get(choice)!;
    if (known > lastOrder && lastOrder > SHALLOW) {
      wholePrice ??= pricesAtRandomRate(evaluation, residues);
      if (wholePrice(choice) === 0) continue;
    }
    terms ??= evaluation.expand(modularArithmetic(residues, evaluation.modular));
    let order = prices.order[choice];
    while (order < known && terms.price(choice, order) === 0) order++;
    nonzeroAt.set(choice, order);
  }
}

/**
 * Whether some choices have one and the same price at every discount, as in mirror-image states. The numerator
 * of a difference has at most twice the bits of one price's, which twice the primes more than make up for.
 *
 * For an evaluation without a discount. False also if the budget does not cover the proof.
 */
export function haveEqualPrices(evaluation: PolicyEvaluation, choices: readonly number[]): boolean {
  const { chain } = evaluation;
  const agreeModuloPrime = (): boolean => {
    const prices = choices.map(pricesAtRandomRate(evaluation, new Residues(chain, randomPrimeField())));
    return prices.every((price) => price === prices[0]);
  };
  const prove = () => withPrimes(2 * primesNeeded(chain, Int32Array.from(choices)), agreeModuloPrime);
  return withinBudget(prove) ?? false;
}

/**
 * Those of some choices whose price is zero at every discount, for an evaluation without a discount. With too few
 * `primes` it only rules some out.
 */
export function tiesAmong(
  evaluation: PolicyEvaluation,
  choices: Int32Array,
  primes = primesNeeded(evaluation.chain, choices),
): Int32Array {
  withPrimes(primes, () => {
    const price = pricesAtRandomRate(evaluation, new Residues(evaluation.chain, randomPrimeField()));
    return (choices = choices.filter((choice) => price(choice) === 0)).length > 0;
  });
  return choices;
}

/** Whether `round`, which draws its own prime, gives true for `count` lucky primes. A false ends it. */
function withPrimes(count: number, round: () => boolean): boolean {
  for (let needed = count; needed > 0;) {
    const passed = ifLucky(round);
    if (passed === false) return false;
    // A discarded prime was one more chance of a false zero, so one more prime is drawn.
    needed += passed ? -1 : 1;
  }
  return true;
}

/** Whole prices at one random interest rate: one solve, however deep their terms lie. */
function pricesAtRandomRate(evaluation: PolicyEvaluation, residues: Residues): (choice: number) => number {
  const { field, chain } = residues;
  const rho = randomBelow(field.prime);
  const current = evaluation.modular.valuesAt(residues, rho);
  const pair = { current, previous: current.map((value) => field.mul(rho, value)) };
  const arithmetic = modularArithmetic(residues, evaluation.modular);
  return (choice) => priceTerm(arithmetic, pair, 0, choice, chain.tables.stateOf[choice]);
}

/** The B of the prices of some choices. */
export function numeratorBits(chain: Chain, choices: Int32Array): number {
  // N is the determinant of the policy's rows and the choice's, with the rewards as a last column. Each row,
  // scaled to integers, multiplies the bound by the sum of the magnitudes of its coefficients.
  const rowBits = (choice: number): number => {
    const { reward } = chain.tables.exactRow(choice);
    return bitLength(driftScale(chain, choice) * (3n * reward.d + reward.n));
  };
  return (
    chain.policy.reduce((sum, choice) => sum + rowBits(choice), 0) +
    choices.reduce((most, choice) => Math.max(most, rowBits(choice)), 0)
  );
}

export function primesNeeded(chain: Chain, choices: Int32Array): number {
  const bits = numeratorBits(chain, choices);
  const chance = bits / PRIME_BITS / PRIME_COUNT + (chain.size + 1) / 2 ** PRIME_BITS;
  if (chance > 1 / 8) throw new OutOfBudget();
  return Math.ceil((ERROR_BITS + Math.log2(choices.length)) / -Math.log2(chance));
}
