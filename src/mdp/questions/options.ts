/** From the user's options to a criterion and a certainty. */
import { formatFraction, fraction, fractions, parseFraction } from "../../algebra/fraction.js";
import type { Numeric } from "../../algebra/numeric.js";
import { InputError, oneOf, quote } from "../../support/errors.js";
import { discountOf, type Discount } from "../chain/discount.js";
import { discountPerStep } from "../chain/time-units.js";
import { BLACKWELL, discounted, undiscounted, type Criterion } from "../evaluation/criterion.js";
import type { Tables } from "../model/tables.js";
import {
  CERTAINTIES,
  CRITERIA,
  TARGET_CRITERIA,
  type Certainty,
  type CertaintyOptions,
  type SolveOptions,
} from "../results.js";

const UNDISCOUNTED =
  "to let all steps count alike, leave it out: the default criterion, blackwell, goes by the gain and then the bias";

/** The discount as it was given, or the exact one that the interest rate stands for. */
export function givenDiscount({
  discount,
  interest,
}: Pick<SolveOptions, "discount" | "interest">): Numeric | undefined {
  if (interest === undefined) return discount;
  if (discount !== undefined) throw new InputError("give a discount or an interest rate, not both");
  const text = String(interest).trim();
  const isPercent = text.endsWith("%");
  const number = parseFraction(isPercent ? text.slice(0, -1) : text);
  if (number === undefined || fractions.sign(number) <= 0) {
    const advice = number && fractions.isZero(number) ? `; ${UNDISCOUNTED}` : "";
    throw new InputError(
      `the interest rate must be above 0, such as 5% or 0.05, not ${quote(text)}${advice}`,
    );
  }
  const rate = isPercent ? fractions.div(number, fraction(100n)) : number;
  if (!isPercent && rate.gte(1)) {
    throw new InputError(
      `the interest rate ${quote(text)} may be meant in per cent: write a rate from 100% up with its sign %`,
    );
  }
  return formatFraction(fractions.div(fractions.one, fractions.add(fractions.one, rate)));
}

export function parseDiscount(given: Numeric): Discount {
  const exact = parseFraction(String(given));
  if (exact === undefined || fractions.sign(exact) < 0 || fractions.compare(exact, fractions.one) >= 0) {
    const rule = `the discount must be a number at least 0 and below 1, not ${quote(String(given))}`;
    const advice = exact?.equals(1)
      ? `; ${UNDISCOUNTED}`
      : String(given).endsWith("%")
        ? "; --interest takes a rate in per cent"
        : "";
    throw new InputError(rule + advice);
  }
  return discountOf(exact);
}

/** `ownDiscount` is the model's. It never chooses the criterion. */
export function criterionOf(options: SolveOptions, ownDiscount?: string): Criterion {
  const { criterion, order } = options;
  const discount = givenDiscount(options);
  if (TARGET_CRITERIA.some((name: string) => name === criterion)) {
    throw new InputError(`the criterion ${criterion} needs a target (--target)`);
  }
  const implied = discount !== undefined ? "discounted" : order !== undefined ? "n-discount" : "blackwell";
  const name = oneOf(CRITERIA, criterion ?? implied, "criterion");
  if (discount !== undefined && name !== "discounted") {
    throw new InputError(`a discount goes with the criterion discounted, not ${name}`);
  }
  if (order !== undefined && name !== "n-discount") {
    throw new InputError(`an order goes with the criterion n-discount, not ${name}`);
  }
  switch (name) {
    case "blackwell":
      return BLACKWELL;
    case "gain":
      return undiscounted(name, -1);
    case "bias":
      return undiscounted(name, 0);
    case "n-discount":
      if (order === undefined) throw new InputError("the criterion n-discount needs an order (--order)");
      if (!Number.isSafeInteger(order) || order < -1) {
        throw new InputError(`the order must be an integer from -1 up, not ${String(order)}`);
      }
      return undiscounted(name, order);
    case "discounted":
      return discounted(parseDiscount(discount ?? usable(ownDiscount)));
  }
}

/** A user's discount is per unit of time, and that of a task is per step of its tables. */
export function perStep(tables: Tables, criterion: Criterion): Criterion {
  return tables.timing && criterion.name === "discounted"
    ? discounted(discountPerStep(tables, criterion.discount))
    : criterion;
}

function usable(ownDiscount: string | undefined): string {
  const needed = "the criterion discounted needs a discount (--discount)";
  if (ownDiscount === undefined) throw new InputError(needed);
  if (fractions.compare(parseFraction(ownDiscount)!, fractions.one) < 0) return ownDiscount;
  throw new InputError(`${needed}, since the model's own is not below 1`);
}

export function aimOf({ certainty, exact }: CertaintyOptions): Certainty {
  const aim = oneOf(CERTAINTIES, certainty ?? (exact ? "exact" : "certified"), "certainty");
  if (exact && aim !== "exact") throw new InputError(`exact contradicts the certainty ${aim}`);
  return aim;
}
