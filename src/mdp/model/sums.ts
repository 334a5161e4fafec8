/** The rule that an action's probabilities sum to 1 within 1e-5. */
import { fraction, fractions } from "../../algebra/fraction.js";
import { InputError, quote } from "../../support/errors.js";
import type { NumberColumn } from "./number-column.js";
import { causeOf, causeOfZero, sumAt, type WrittenChoices } from "./sum-causes.js";

export const SUM_TOLERANCE = fraction(1n, 100_000n);
/** A sum this near 1 earns no warning. */
export const SILENT = 1e-12;

/** Refuses sums far from 1, or with `normalize` only those of 0. Returns the warnings that are due. */
export function checkSums(
  written: WrittenChoices,
  weights: NumberColumn,
  { normalize, file }: { readonly normalize?: boolean; readonly file?: string },
  excessCause?: string,
): string[] {
  const start = written.firstTransition;
  const refusal = (choice: number, ...remarks: (string | undefined)[]): InputError => {
    const line = written.originOf(choice)!.firstLine || undefined;
    return new InputError(joined(describeSum(written, choice), ...remarks), { file, line });
  };
  const off: number[] = [];
  let inexact = 0;
  let worst = { choice: 0, sum: 1 };
  for (let c = 0; c + 1 < start.length; c++) {
    const sum = sumAt(written, c);
    if (Math.abs(sum - 1) <= SILENT) continue;
    if (sum === 0 && (normalize || off.length === 0)) throw refusal(c, causeOfZero(written, c));
    if (sum > 0 && !sumsToOne(weights, start[c], start[c + 1], sum)) off.push(c);
    inexact++;
    if (Math.abs(sum - 1) > Math.abs(worst.sum - 1)) worst = { choice: c, sum };
  }
  const cause = off.length === 0 ? undefined : causeOf(written, off);
  if (cause && !normalize) {
    const known = sumAt(written, cause.choice) > 1 ? excessCause : undefined;
    throw refusal(cause.choice, "they must sum to 1 within 1e-5", known, cause.advice);
  }
  const idle = normalize && !cause ? ["--normalize has no effect, since every sum is within 1e-5 of 1"] : [];
  if (inexact === 0) return idle;
  const others = inexact === 1 ? "" : `, as were those of ${inexact - 1} more whose sums are nearer 1`;
  const divided = `they were divided by their sum${others}`;
  return [joined(describeSum(written, worst.choice), divided, cause?.caution), ...idle];
}

function joined(...clauses: (string | undefined)[]): string {
  return clauses.filter((clause) => clause !== undefined).join("; ");
}

/** Whether the weights, whose sum in doubles is `sum`, add up to within 1e-5 of 1. Exact at the border. */
function sumsToOne(weights: NumberColumn, from: number, to: number, sum: number): boolean {
  const excess = Math.abs(sum - 1) - 1e-5;
  if (Math.abs(excess) > 1e-9) return excess < 0;
  let miss = fractions.neg(fractions.one);
  for (let e = from; e < to; e++) miss = fractions.add(miss, weights.exact(e));
  return fractions.compare(miss.abs(), SUM_TOLERANCE) <= 0;
}

function describeSum(written: WrittenChoices, choice: number): string {
  const { state, action, firstLine: first, lastLine: last } = written.originOf(choice)!;
  const lines = first === 0 ? "" : first === last ? ` (line ${first})` : ` (lines ${first} to ${last})`;
  const total = Number(sumAt(written, choice).toPrecision(14));
  return `the probabilities of state ${quote(state)}, action ${quote(action)}${lines} sum to ${total}`;
}
