/**
 * Why probabilities may fail to sum to 1. Dividing by the sum mends rounding, percentages and counts. For rates, a
 * missing row or a misspelt label it gives another model than the one meant, so there it is never advised.
 */
import { sumOf } from "../../linalg/flat-vectors.js";
import { describeTwins, lookOf } from "../../support/look-alikes.js";

/** How the user wrote a choice: its labels, and its first and last line, or 0 if those are unknown. */
export interface Origin {
  readonly state: string;
  readonly action: string;
  readonly firstLine: number;
  readonly lastLine: number;
}

/** What a heading, a format or a caller says that the numbers are. */
export type Meaning = "probabilities" | "rates" | "counts";

/** The choices of a model, with their numbers as they were written. */
export interface WrittenChoices {
  readonly firstTransition: Int32Array;
  readonly next: Int32Array;
  readonly stateOf: Int32Array;
  readonly values: Float64Array;
  readonly meaning: Meaning | undefined;
  /** Undefined for the stay that an absorbing state is given. */
  originOf(choice: number): Origin | undefined;
}

export interface Cause {
  /** The choice that shows it best. */
  readonly choice: number;
  /** What a refusal says. */
  readonly advice?: string;
  /** What a warning says if the numbers are divided by their sums all the same. */
  readonly caution?: string;
}

export const AS_RATES = 'pass --rates (see "Rates" in docs/formats.md)';

const RATES = {
  advice:
    `these may be rates, as in continuous time: if so, ${AS_RATES}; ` +
    "only if they are counts or weights, divide each by its action's total",
  caution:
    "these may be rates, and then the answer is wrong, since every stay now counts as one step " +
    `however long it lasts: ${AS_RATES}`,
};
const ROUNDING = { advice: "if no row is missing and they were only rounded, pass --normalize" };
const PERCENTAGES = { advice: 'they look like percentages: write "%" after each, or pass --normalize' };
const COUNTS = { advice: "if they are counts, and not numbers per unit of time, pass --normalize" };
const TOO_LITTLE = {
  advice: "look for a missing row, such as the chance of staying or of ending, or a mistyped label or number",
  caution: "if a row is missing, its share has gone to the others",
};
const TOO_MUCH = {
  advice: "look for a row that is given twice, or a mistyped label or number",
  caution: "if a row is given twice, it has taken from the others",
};

/** `off` lists the choices whose sums are too far from 1, and is not empty. */
export function causeOf(written: WrittenChoices, off: readonly number[]): Cause {
  const [choice] = off;
  if (written.meaning === "probabilities") return { choice };
  if (off.every((c) => roundsTo(1, written, c))) return { choice, ...ROUNDING };
  const isCommon = 2 * off.length >= movingChoices(written);
  if (isCommon && off.every((c) => roundsTo(100, written, c))) return { choice, ...PERCENTAGES };
  const byNumbers = { choice, ...causeInNumbers(written, off, isCommon) };
  const twins = twinChoices(written, off);
  if (twins === undefined) return byNumbers;
  const advice = describeTwinChoices(written, twins);
  const isWhole = sumAt(written, twins[0]) + sumAt(written, twins[1]) < 1.01;
  const alsoRates = !isWhole && byNumbers.advice === RATES.advice;
  return { choice: twins[0], advice, caution: alsoRates ? `${advice}; ${RATES.caution}` : advice };
}

/** A choice that sums to 0 is an exit, unless it is a stray row of another. */
export function causeOfZero(written: WrittenChoices, choice: number): string | undefined {
  if (written.meaning === "probabilities") return undefined;
  const look = lookOfChoice(written, choice);
  const twin = written.stateOf.findIndex((_, c) => c !== choice && lookOfChoice(written, c) === look);
  if (twin >= 0 && sumAt(written, twin) > 0) return describeTwinChoices(written, [choice, twin]);
  return "if such an action ends the process, name a state for that with --end";
}

function causeInNumbers(written: WrittenChoices, off: readonly number[], isCommon: boolean) {
  if (written.meaning !== undefined) return written.meaning === "rates" ? RATES : COUNTS;
  const slip = sumAt(written, off[0]) < 1 ? TOO_LITTLE : TOO_MUCH;
  if (!isCommon) return slip;
  const isLarge = off.some((c) => valuesAt(written, c).some((value) => value > 1));
  // Nobody writes a rate from a state to itself, while counts and probabilities have such rows.
  if (!off.some((c) => staysAt(written, c))) return isLarge || off.length > 1 ? RATES : slip;
  if (!isLarge) return slip;
  return off.every((c) => valuesAt(written, c).every(Number.isInteger))
    ? COUNTS
    : off.length > 1
      ? RATES
      : slip;
}

export function sumAt({ values, firstTransition }: WrittenChoices, choice: number): number {
  return sumOf(values, firstTransition[choice], firstTransition[choice + 1]);
}

function valuesAt({ values, firstTransition }: WrittenChoices, choice: number): Float64Array {
  return values.subarray(firstTransition[choice], firstTransition[choice + 1]);
}

function staysAt({ next, firstTransition, stateOf }: WrittenChoices, choice: number): boolean {
  return next.subarray(firstTransition[choice], firstTransition[choice + 1]).includes(stateOf[choice]);
}

/** How many choices do more than stay with a weight of 1. */
function movingChoices({ firstTransition, next, stateOf, values }: WrittenChoices): number {
  let count = 0;
  for (let c = 0; c < stateOf.length; c++) {
    const e = firstTransition[c];
    if (firstTransition[c + 1] > e + 1 || next[e] !== stateOf[c] || values[e] !== 1) count++;
  }
  return count;
}

/** Whether the sum misses `total` by no more than rounding to the digits shown, and to hundredths at least, can. */
function roundsTo(total: number, written: WrittenChoices, choice: number): boolean {
  const miss = Math.abs(sumAt(written, choice) / total - 1) - 1e-12;
  if (miss <= 1e-5 || miss > 0.03) return miss <= 1e-5;
  const shares = valuesAt(written, choice).map((value) => value / total);
  const hasDigits = (digits: number) =>
    shares.every((share) => Math.abs(share - Number(share.toFixed(digits))) < 1e-14);
  const digits = [2, 3, 4, 5].find(hasDigits) ?? 6;
  return miss <= (shares.length * 10 ** -digits) / 2;
}

function lookOfChoice(written: WrittenChoices, choice: number): string | undefined {
  const origin = written.originOf(choice);
  return origin && `${lookOf(origin.state)}\n${lookOf(origin.action)}`;
}

/** A slip is sought among so many choices. Where more are off, it is not what the sums show. */
const MAX_SEARCHED = 100_000;

/** Two choices whose labels look alike. */
function twinChoices(written: WrittenChoices, choices: readonly number[]): [number, number] | undefined {
  const seen = new Map<string | undefined, number>();
  for (const choice of choices.slice(0, MAX_SEARCHED)) {
    const look = lookOfChoice(written, choice);
    if (seen.has(look)) return [seen.get(look)!, choice];
    seen.set(look, choice);
  }
  return undefined;
}

function describeTwinChoices(written: WrittenChoices, twins: readonly [number, number]): string {
  const [a, b] = twins.map((choice) => written.originOf(choice)!);
  return (["state", "action"] as const)
    .filter((kind) => a[kind] !== b[kind])
    .map((kind) =>
      describeTwins(kind, [
        [
          { label: a[kind], line: a.firstLine },
          { label: b[kind], line: b.firstLine },
        ],
      ]),
    )
    .join("; ");
}
