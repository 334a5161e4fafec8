/** Chances as users give them: of the actions in a state, or of the states at the start. */
import { fractions, toDouble, type Fraction } from "../../algebra/fraction.js";
import { exactValue, numberFault, toNumber } from "../../algebra/numeric.js";
import { InputError, locate, quote, shownValue, type Place } from "../../support/errors.js";
import type { Start, StartEntry } from "../results.js";
import type { Mdp } from "./mdp.js";
import { SILENT, SUM_TOLERANCE } from "./sums.js";

/** Positive exact chances that sum to 1, by state or by choice. */
export type Distribution = ReadonlyMap<number, Fraction>;

export interface GivenChance extends Place {
  readonly index: number;
  /** What it is the chance of, for messages. */
  readonly name: () => string;
  readonly probability: unknown;
}

/** They must sum to 1 within 1e-5, and are divided by their sum. `owner` follows "the probabilities of". */
export function distributionOf(
  given: readonly GivenChance[],
  owner: string,
  warnings: string[],
): Distribution {
  const chances = new Map<number, Fraction>();
  let sum = fractions.zero;
  for (const entry of given) {
    const text = typeof entry.probability === "string" ? entry.probability.trim() : entry.probability;
    const value = toNumber(text);
    if (chances.has(entry.index)) throw new InputError(`${entry.name()} is listed twice`, entry);
    if (!(value >= 0 && value < Infinity)) {
      const fault = value < 0 ? "is negative" : numberFault(text);
      throw new InputError(`the probability${shownValue(text)} of ${entry.name()} ${fault}`, entry);
    }
    const chance = exactValue(text as number | string);
    chances.set(entry.index, chance);
    sum = fractions.add(sum, chance);
  }
  const miss = fractions.sub(sum, fractions.one).abs();
  if (toDouble(miss) > SILENT) {
    const fact = `the probabilities of ${owner} sum to ${Number(toDouble(sum).toPrecision(14))}`;
    if (miss.gt(SUM_TOLERANCE)) throw new InputError(`${fact}; they must sum to 1 within 1e-5`, given[0]);
    warnings.push(locate(`${fact}; they were divided by their sum`, given[0]));
  }
  return normalised(chances, sum);
}

/** The positive weights over their sum. */
export function normalised(
  weights: ReadonlyMap<number, Fraction>,
  sum = [...weights.values()].reduce((partial, weight) => fractions.add(partial, weight), fractions.zero),
): Distribution {
  const positive = [...weights].filter(([, weight]) => fractions.sign(weight) > 0);
  return new Map(positive.map(([index, weight]) => [index, fractions.div(weight, sum)]));
}

export function certainly(index: number): Distribution {
  return new Map([[index, fractions.one]]);
}

/** Where the process starts: as given, or else in the file's initial state, if it has just one. */
export function startOf(mdp: Mdp, start: Start | undefined, warnings: string[]): Distribution | undefined {
  if (start === undefined) {
    const initial = mdp.labels.initialStates;
    return initial?.length === 1 ? certainly(mdp.indexOf(initial[0])) : undefined;
  }
  if (typeof start === "string" || typeof start === "number")
    return certainly(namedState(mdp, String(start)));
  const entries = startEntries(start);
  warnings.push(...(entries.warnings ?? []));
  const chances = entries.map(({ state, probability, line }) => {
    const place = { file: entries.file, line };
    return {
      ...place,
      index: mdp.indexOf(state, place),
      name: () => `state ${quote(String(state))}`,
      probability,
    };
  });
  if (chances.length === 0) throw new InputError("the start has no states", { file: entries.file });
  return distributionOf(chances, "the start", warnings);
}

/** The name of the one state in which the process starts, or null if it may start in several. */
export function startName(mdp: Mdp, start: Distribution): string | null {
  return start.size === 1 ? mdp.states[[...start.keys()][0]] : null;
}

/** A state, or else the one state that has this label. */
function namedState(mdp: Mdp, name: string): number {
  const labelled = mdp.states.includes(name) ? undefined : mdp.labels.stateLabels?.get(name);
  if (labelled === undefined) return mdp.indexOf(name);
  if (labelled.length === 1) return labelled[0];
  throw new InputError(
    `the label ${quote(name)} has ${labelled.length} states: start in one, or give the probability of each`,
  );
}

function startEntries(start: object): Extract<Start, readonly StartEntry[]> {
  if (start === null || typeof start !== "object" || (Array.isArray(start) && !start.every(isObject))) {
    throw new InputError(
      "the start must be a state, or probabilities by state: an object, a map or a list of { state, probability }",
    );
  }
  if (Array.isArray(start)) return start as StartEntry[];
  const pairs = (start instanceof Map ? [...start] : Object.entries(start)) as [string, number][];
  return pairs.map(([state, probability]) => ({ state, probability }));
}

export function isObject(given: unknown): given is object {
  return typeof given === "object" && given !== null;
}
