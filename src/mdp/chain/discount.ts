import { fractions, toDouble, type Fraction } from "../../algebra/fraction.js";

/** A discount factor beta from 0 to 1. The formulas with a discount hold without one too, at beta = 1. */
export interface Discount {
  readonly exact: Fraction;
  readonly value: number;
  /** 1 - beta, to full relative precision. */
  readonly complement: number;
}

export const NO_DISCOUNT: Discount = { exact: fractions.one, value: 1, complement: 0 };

export function discountOf(exact: Fraction): Discount {
  return { exact, value: toDouble(exact), complement: toDouble(fractions.sub(fractions.one, exact)) };
}
