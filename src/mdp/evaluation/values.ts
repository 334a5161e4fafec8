/** The coefficients of a policy's value as they are reported, and how sure they are. */
import { fraction, toDouble, type Fraction } from "../../algebra/fraction.js";
import { tabulate } from "../../support/arrays.js";
import { withinBudget } from "../../support/budget.js";
import { rewardScale } from "../chain/policy-rows.js";
import type { Certainty } from "../results.js";
import type { Enclosures, PolicyEvaluation } from "./policy-evaluation.js";

export interface Values {
  readonly certainty: Certainty;
  /** From the criterion's first order on, each by state: the gain, the bias and so on, or the discounted value. */
  readonly terms: readonly Float64Array[];
  readonly exact?: readonly (readonly Fraction[])[];
}

/** Chains with up to this many transitions are always refined, so that their values are correctly rounded. */
const SMALL_CHAIN_ARCS = 4000;
const SMALL_CHAIN_BITS = 160;
/** Otherwise a value may be off by this much of itself or of the largest reward, whichever is larger. */
const ACCURACY = 1e-7;
const LARGE_CHAIN_BITS = 64;

/** The coefficients through `lastOrder`, times `sign`, as sure as `aim` if the budget allows. */
export function valuesOf(evaluation: PolicyEvaluation, aim: Certainty, sign: 1 | -1, lastOrder = 0): Values {
  const { firstOrder } = evaluation.criterion;
  const orders = tabulate(lastOrder - firstOrder + 1, (k) => firstOrder + k);
  const exact = aim === "exact" ? withinBudget(() => exactValues(evaluation, orders, sign)) : undefined;
  if (exact) return exact;
  const certified = aim === "numeric" ? undefined : withinBudget(() => certifiedTerms(evaluation, orders));
  const terms = certified ?? orders.map((order) => evaluation.estimates.coefficients(order));
  return {
    certainty: certified ? "certified" : "numeric",
    terms: sign > 0 ? terms : terms.map((term) => term.map((value) => 0 - value)),
  };
}

function certifiedTerms(evaluation: PolicyEvaluation, orders: readonly number[]): Float64Array[] {
  const { chain } = evaluation;
  const scale = rewardScale(chain.tables, chain.policy);
  const read = (enclosures: Enclosures): { terms: Float64Array[]; accurate: boolean } => {
    let accurate = true;
    const terms = orders.map((order) => {
      const term = new Float64Array(chain.size);
      for (let s = 0; s < chain.size; s++) {
        const { sign, value, error } = enclosures.coefficient(s, order);
        accurate &&= error <= ACCURACY * Math.max(Math.abs(value), scale) && Number.isFinite(value);
        // What cannot be told from zero far below the last digit of a reward is reported as zero.
        term[s] = sign === undefined && error <= Number.EPSILON * (scale || 1) ? 0 : value;
      }
      return term;
    });
    return { terms, accurate };
  };
  if (chain.target.length <= SMALL_CHAIN_ARCS)
    return evaluation.withPrecision(SMALL_CHAIN_BITS, orders.at(-1)!, read).terms;
  const { terms, accurate } = read(evaluation.bounded);
  return accurate ? terms : evaluation.withPrecision(LARGE_CHAIN_BITS, orders.at(-1)!, read).terms;
}

function exactValues(evaluation: PolicyEvaluation, orders: readonly number[], sign: 1 | -1): Values {
  const vectors = orders.map((order) => evaluation.fractions.coefficients(order));
  const exact = vectors.map(({ numerators, denominator }) =>
    numerators.map((top) => {
      evaluation.run.tick();
      return fraction(BigInt(sign) * top, denominator);
    }),
  );
  return { certainty: "exact", terms: exact.map((term) => Float64Array.from(term, toDouble)), exact };
}

/** The value of a price term that is known to be nonzero, to seven digits or better. */
export function priceValue(evaluation: PolicyEvaluation, choice: number, order: number): number {
  const read = (enclosures: Enclosures) => enclosures.price(choice, order);
  let term = evaluation.chain.target.length > SMALL_CHAIN_ARCS ? read(evaluation.bounded) : undefined;
  for (let bits = SMALL_CHAIN_BITS; !(term && term.error <= ACCURACY * Math.abs(term.value)); bits *= 2) {
    term = evaluation.withPrecision(bits, order, read);
  }
  return term.value;
}
