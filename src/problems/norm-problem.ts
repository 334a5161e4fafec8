/** What fits and least-norm solutions share: the checks of their input, and the warnings about its condition. */
import { numberFault, toNumber } from "../algebra/numeric.js";
import { InputError, shownValue } from "../support/errors.js";

/** Rounding magnified by this factor or more gets a warning. */
export const ILL_CONDITIONED = 1e8;

/** A copy of a list of finite numbers. `what` names the list in messages. */
export function finiteNumbers(given: ArrayLike<number>, what: string): Float64Array {
  if (typeof given !== "object" || !Number.isInteger(given?.length)) {
    throw new InputError(`${what} must be an array of numbers`);
  }
  const numbers = new Float64Array(given.length);
  for (let i = 0; i < numbers.length; i++) {
    numbers[i] = toNumber(given[i]);
    if (Number.isFinite(numbers[i])) continue;
    throw new InputError(`entry ${i + 1} of ${what}${shownValue(given[i])} ${numberFault(given[i])}`);
  }
  return numbers;
}

/** The first few items, for a message. */
export function someOf(items: readonly string[]): string {
  return items.slice(0, 5).join(", ") + (items.length > 5 ? ` and ${items.length - 5} more` : "");
}
