/**
 * An MDP as an ordinary linear program, with a variable x for each action and a row for each state.
 *
 *     discounted:  x(j) - discount * (flow of x into j) = 1
 *     gain:        x(j) - (flow of x into j) = 0   and   x(j) + y(j) - (flow of y into j) = 1
 *
 * The second is the multichain program of Hordijk and Kallenberg, "Linear programming and Markov decision
 * chains". The optimum is the sum of the values, or of the gains, and the duals of the rows that equal 1 are the
 * values or the gains themselves.
 */
import { fractions, overCommonDenominator, type Fraction } from "../../algebra/fraction.js";
import { polynomial } from "../../algebra/polynomial.js";
import {
  rationalFunction,
  rationalFunctions as functions,
  type RationalFunction,
} from "../../algebra/rational-function.js";
import { AsymptoticLp } from "../../asymptotic/model.js";
import { LpDraft } from "../../lp/draft.js";
import type { Lp } from "../../lp/model.js";
import { fromFraction } from "../../lp/numbers.js";
import { BLACKWELL, type Criterion } from "../evaluation/criterion.js";
import { tablesOf, type Mdp } from "../model/mdp.js";
import { exactProgram } from "./asymptotic-program.js";

/** Columns 0 to n - 1 are the x of each choice, and without a discount the y follow. */
export function linearProgram(mdp: Mdp, criterion: Criterion): Lp {
  const isDiscounted = criterion.name === "discounted";
  const { stateCount, stateOf } = tablesOf(mdp, { time: true });
  const names = programNames(mdp);
  const draft = new LpDraft();
  draft.sense = mdp.sense;
  const addRows = (prefix: string, side: number) =>
    names.states.forEach((name) => draft.addConstraint(`${prefix}_${name}`, side, side));
  if (isDiscounted) addRows("value", 1);
  else {
    addRows("flow", 0);
    addRows("gain", 1);
  }
  const { columns } = exactProgram(mdp.tables, criterion);
  columns.forEach(({ cost, entries }, c) => {
    const x = draft.variable(`x_${names.choices[c]}`);
    draft.cost[x] = fromFraction(inUsersSign(mdp, cost));
    for (const { row, h } of entries) draft.addEntry(row, x, fromFraction(h));
    if (!isDiscounted) draft.addEntry(stateCount + stateOf[c], x, 1);
  });
  if (isDiscounted) return draft.build();
  columns.forEach(({ entries }, c) => {
    const y = draft.variable(`y_${names.choices[c]}`);
    for (const { row, h } of entries) draft.addEntry(stateCount + row, y, fromFraction(h));
  });
  return draft.build();
}

/** The program of `asymptotic-program.ts`, whose solution for all large t is a Blackwell-optimal policy. */
export function asymptoticProgram(mdp: Mdp): AsymptoticLp {
  const { columns } = exactProgram(tablesOf(mdp), BLACKWELL);
  const names = programNames(mdp);
  const inT = (...coefficients: Fraction[]): RationalFunction => {
    const { numerators, denominator } = overCommonDenominator(coefficients);
    return rationalFunction(polynomial(numerators), [denominator]);
  };
  const side = { lower: functions.one, upper: functions.one };
  const constraints = names.states.map((name) => ({
    name: `value_${name}`,
    terms: new Map<number, RationalFunction>(),
    ...side,
  }));
  const variables = columns.map(({ cost, entries }, c) => {
    for (const { row, g, h } of entries) constraints[row].terms.set(c, inT(g, h));
    return {
      name: `x_${names.choices[c]}`,
      cost: inT(inUsersSign(mdp, cost)),
      lower: functions.zero,
    };
  });
  return new AsymptoticLp({ sense: mdp.sense, constant: functions.zero, variables, constraints });
}

function inUsersSign({ sense }: Mdp, reward: Fraction): Fraction {
  return sense === "minimize" ? fractions.neg(reward) : reward;
}

/** Made of the labels if all are short words of letters, digits and underscores that give no clash. Else of indices. */
function programNames(mdp: Mdp): { states: readonly string[]; choices: readonly string[] } {
  const { stateOf, firstChoice } = mdp.tables;
  const usable = (names: readonly string[]) =>
    names.every((name) => /^\w{1,100}$/.test(name)) && new Set(names).size === names.length;
  const states = usable(mdp.states) ? mdp.states : mdp.states.map((_, s) => String(s));
  const labelled = Array.from(stateOf, (s, c) => `${states[s]}_${mdp.actionAt(c) ?? "stay"}`);
  return {
    states,
    choices: usable(labelled)
      ? labelled
      : Array.from(stateOf, (s, c) => `${states[s]}_${c - firstChoice[s]}`),
  };
}
