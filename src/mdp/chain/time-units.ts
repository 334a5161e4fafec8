/**
 * Between a user's units of time and the equal steps of length c into which `model/equal-steps.ts` turns durations
 * and rates. An interest rate rho per unit of time is c rho a step. Without a timing, the two are the same.
 */
import { fraction, fractions, type Fraction } from "../../algebra/fraction.js";
import type { Tables } from "../model/tables.js";
import { discountOf, NO_DISCOUNT, type Discount } from "./discount.js";

const { one } = fractions;

/** beta + length (1 - beta), which is beta (1 + rho length). */
function stretched(beta: Fraction, length: Fraction): Fraction {
  return fractions.add(beta, fractions.mul(length, fractions.sub(one, beta)));
}

/** The discount over a stay of this length, 1 / (1 + rho length). */
export function discountOver(beta: Fraction, length: Fraction): Fraction {
  return fractions.div(beta, stretched(beta, length));
}

/** From a discount per unit of time. */
export function discountPerStep({ timing }: Tables, discount: Discount): Discount {
  return timing && discount !== NO_DISCOUNT
    ? discountOf(discountOver(discount.exact, timing.step))
    : discount;
}

/** From a discount per step. */
export function discountPerTime({ timing }: Tables, discount: Discount): Discount {
  return timing ? discountOf(discountOver(discount.exact, fractions.div(one, timing.step))) : discount;
}

/** What y[order] in steps is multiplied by, or the value at a discount per step. (1 - beta) v is the same in both. */
export function valueUnit({ timing }: Tables, discount: Discount, order: number): Fraction {
  if (timing === undefined) return one;
  return discount === NO_DISCOUNT
    ? power(timing.step, order + 1)
    : stretched(fractions.sub(one, discount.exact), timing.step);
}

/** What a term of a price in steps is multiplied by, to give the loss from one whole stay. */
export function priceUnit(tables: Tables, discount: Discount, choice: number, order: number): Fraction {
  const { timing } = tables;
  if (timing === undefined) return one;
  const duration = timing.duration(choice);
  if (discount !== NO_DISCOUNT)
    return fractions.div(duration, stretched(discountPerTime(tables, discount).exact, duration));
  return fractions.mul(fractions.div(duration, timing.step), power(timing.step, order + 1));
}

function power({ n, d }: Fraction, exponent: number): Fraction {
  return fraction(n ** BigInt(exponent), d ** BigInt(exponent));
}
