/**
 * A model as our CSV, which reads back to the same labels, sense and exact numbers. Each row has its action's
 * expected reward, and probabilities sum to exactly 1. Durations are written as rates, which need no flag to be read.
 */
import {
  fraction,
  fractions,
  MAX_EXPONENT,
  MAX_NUMBER_LENGTH,
  numerator,
  type Fraction,
} from "../../../algebra/fraction.js";
import { tablesOf, type Mdp } from "../../../mdp/model/mdp.js";
import { InputError, quote } from "../../../support/errors.js";
import { decimalPlaces } from "../../decimals.js";
import { transitionLines, type WrittenRow } from "./transitions.js";

/** Past this many zeros after the point, an exponent reads better. */
const MAX_ZEROS = 20;

const AS_RATES =
  "the durations are written as rates, with rewards per unit of time, which gives the same answers";

/** The lines are made as they are asked for. */
export function csvLines(mdp: Mdp): { lines: Iterable<string>; warnings: string[] } {
  const { timing } = tablesOf(mdp, { time: true });
  if (mdp.labels.actionOf.every((action) => action < 0)) {
    throw new InputError("a model without any action cannot be written as CSV");
  }
  for (const labels of [mdp.states, mdp.labels.actions]) {
    const broken = labels.find((label) => /[\0\ufffd\p{Cs}]/u.test(label));
    if (broken !== undefined)
      throw new InputError(`the label ${quote(broken)} has a character that CSV cannot hold`);
  }
  const lost = `a CSV file has no place for the model's discount; give it with --discount ${mdp.discount}`;
  return {
    lines: transitionLines(rowsOf(mdp), mdp.sense, timing && "rate"),
    warnings: [
      ...(mdp.discount === undefined ? [] : [lost]),
      ...(mdp.labels.time === "durations" ? [AS_RATES] : []),
    ],
  };
}

function* rowsOf(mdp: Mdp): Generator<WrittenRow> {
  const { states, tables } = mdp;
  const { stateOf, firstTransition, next } = tables;
  const announced = statesToAnnounce(mdp);
  for (let choice = 0; choice < stateOf.length; choice++) {
    const [state, action] = [states[stateOf[choice]], mdp.actionAt(choice)];
    if (action === null) continue;
    const cell = (number: Fraction): string => {
      const text = spelled(number);
      if (text.length <= MAX_NUMBER_LENGTH) return text;
      const owner = `state ${quote(state)}, action ${quote(action)}`;
      throw new InputError(
        `an exact number of ${owner} is longer than the limit of ${MAX_NUMBER_LENGTH} characters`,
      );
    };
    const { reward } = tables.exactRow(choice);
    const { weights, total } = tables.timing?.written(choice) ?? tables.exactRow(choice);
    const { n, d } = tables.timing?.duration(choice) ?? fractions.one;
    const pay = cell(mdp.sense === "minimize" ? fractions.neg(reward) : reward);
    for (const absorbing of announced.splice(0)) yield [state, action, states[absorbing], 0, pay];
    for (const [k, weight] of weights.entries()) {
      yield [
        state,
        action,
        states[next[firstTransition[choice] + k]],
        cell(fraction(weight * d, total * n)),
        pay,
      ];
    }
  }
}

/**
 * A state without actions exists in a CSV file, and has its place, by being named as a next state. If the
 * transitions would miss one or change their order, rows of probability 0 name them all first.
 */
function statesToAnnounce(mdp: Mdp): number[] {
  const { stateOf, firstChoice, firstTransition, next } = mdp.tables;
  const isAbsorbing = (state: number): boolean => mdp.actionAt(firstChoice[state]) === null;
  const named = new Set<number>();
  for (let choice = 0; choice < stateOf.length; choice++) {
    if (mdp.actionAt(choice) === null) continue;
    for (let e = firstTransition[choice]; e < firstTransition[choice + 1]; e++) {
      if (isAbsorbing(next[e])) named.add(next[e]);
    }
  }
  const [absorbing, order] = [[...mdp.states.keys()].filter(isAbsorbing), [...named]];
  return absorbing.every((state, k) => state === order[k]) ? [] : absorbing;
}

/** A decimal if there is one. A spreadsheet would run -1/3 as a formula, so that is 1/-3. */
function spelled(number: Fraction): string {
  const { n, d } = number;
  const sign = numerator(number) < 0n ? "-" : "";
  if (d === 1n) return `${sign}${n}`;
  const places = decimalPlaces(d);
  if (places > MAX_EXPONENT) return `${n}/${sign}${d}`;
  const digits = String((n * 10n ** BigInt(places)) / d);
  if (places - digits.length > MAX_ZEROS) return `${sign}${digits}e-${places}`;
  return `${sign}${digits.slice(0, -places) || "0"}.${digits.slice(-places).padStart(places, "0")}`;
}
