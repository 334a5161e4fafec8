/** The columns of a table that say how long a stay lasts. */
import { InputError, type Place } from "../../../support/errors.js";
import { columnOf, headingKey } from "../../csv/header.js";
import { isList, type CsvOptions } from "../../csv/options.js";

export const TIME_ROLES: readonly string[] = ["duration", "rate"];

/**
 * `named` is the header as `--columns` has renamed it, and `written` that of the file. In the headings returned, rates
 * stand where probabilities would, and durations are blanked. A column counts only if `--columns` names it, except for
 * one headed "rate" in a list of transitions without probabilities, which can mean nothing else.
 */
export function timeColumns(
  named: readonly string[],
  written: readonly string[],
  { columns = {}, rates = false }: CsvOptions & { readonly rates?: boolean },
  place: Place,
): { headings: readonly string[]; duration: number; rates: boolean } {
  const only = (heading: string | undefined): number => {
    const found = written.flatMap((cell, k) =>
      heading && headingKey(cell) === headingKey(heading) ? [k] : [],
    );
    if (found.length < 2) return found[0] ?? -1;
    throw new InputError(
      `columns ${found[0] + 1} and ${found[1] + 1} have the same heading; keep one`,
      place,
    );
  };
  const roles = named.map(columnOf);
  const hasChances = roles.includes("probability");
  const isRenamed = (k: number) => named[k] !== written[k];
  const duration = only(isList(columns) ? "duration" : columns.duration);
  let rate = isList(columns) ? -1 : only(columns.rate);
  if (rate < 0 && !hasChances && roles.includes("next_state")) {
    rate = only("rate");
    if (isRenamed(rate)) rate = -1;
  }
  if (rate >= 0 && roles.some((role, k) => role === "probability" && isRenamed(k))) {
    throw new InputError("--columns names both a probability and a rate; keep one", place);
  }
  const headings = named.map((heading, k) =>
    k === rate ? "probability" : k === duration || (rate >= 0 && roles[k] === "probability") ? "" : heading,
  );
  return { headings, duration, rates: rates || rate >= 0 };
}
