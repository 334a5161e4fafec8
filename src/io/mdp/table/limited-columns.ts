/** Finds the columns of a model's table that limits name. */
import { limitedColumns, type AmountOptions } from "../../../mdp/model/amounts.js";
import { InputError, quote, type Place } from "../../../support/errors.js";
import { suggestion } from "../../../support/suggestion.js";
import { columnOf, headingKey, roleOf } from "../../csv/header.js";

/**
 * `headings` are those after renaming, and `written` those of the file. `others` is the header as the rest of the
 * reader is to see it. A limited column stays the reward or the cost only if nothing else pays. Where the option is
 * given, even empty, a cost beside a reward is a second quantity.
 */
export function findLimited(
  options: AmountOptions,
  headings: readonly string[],
  written: readonly string[],
  hasRewardsFile: boolean,
  place: Place,
) {
  const names = limitedColumns(options);
  const positions = names.map((name) => {
    const fits = written.flatMap((heading, k) => (headingKey(heading) === headingKey(name) ? [k] : []));
    const [k, second] = fits.length > 1 ? fits.filter((each) => written[each] === name) : fits;
    if (fits.length === 0) {
      throw new InputError(
        `the header has no column ${quote(name)}, which a limit names${suggestion(written, name)}`,
        place,
      );
    }
    if (k === undefined || second !== undefined)
      throw new InputError(`several columns fit the limit on ${quote(name)}`, place);
    const role = roleOf(headings[k]);
    if (role === undefined || role === "reward") return k;
    throw new InputError(`the column ${quote(name)} stands for ${role}, so it cannot be limited`, place);
  });
  if (options.limit === undefined) return { names, positions, others: headings };
  const payoffs = [...headings.keys()].filter((k) => roleOf(headings[k]) === "reward");
  const free = payoffs.filter((k) => !positions.includes(k));
  const rivals = free.length > 0 || hasRewardsFile ? free : payoffs;
  const rewards = rivals.filter((k) => columnOf(headings[k]) === "reward");
  const paying = rewards.length > 0 ? rewards : rivals;
  const others = headings.map((heading, k) =>
    paying.includes(k) || !(positions.includes(k) || payoffs.includes(k)) ? heading : "",
  );
  return { names, positions, others };
}
