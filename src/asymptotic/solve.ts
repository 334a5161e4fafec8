/**
 * Solves a linear program for all large t, exactly. The final basis is read off in closed form, and its
 * feasibility and prices are checked there, whichever numbers the pivots were made on.
 */
import { bitLength } from "../algebra/integers.js";
import type { RationalFunction } from "../algebra/rational-function.js";
import { InputError, oneOf } from "../support/errors.js";
import { Run } from "../support/run.js";
import { functionOfT } from "./function-of-t.js";
import { AsymptoticLp } from "./model.js";
import { ASYMPTOTIC_METHODS, MAX_TERMS, type AsymptoticOptions, type AsymptoticResult } from "./results.js";
import { standardForm, type StandardForm } from "./standard-form.js";
import { twoPhase } from "./two-phase.js";
import { inUsersTerms } from "./users-terms.js";
import { validFrom } from "./validity.js";

const MAX_ROWS = 500;
/**
 * Exact series take gcds of dense matrices, and past this many rows times digits they are far slower than rational
 * functions.
 */
const SERIES_EFFORT = 150;
const NO_SERIES = "the method series has no effect, since this program allows only rational functions";

export function solveAsymptotic(lp: AsymptoticLp, options: AsymptoticOptions = {}): AsymptoticResult {
  if (!(lp instanceof AsymptoticLp))
    throw new InputError("the first argument must come from parseAsymptotic");
  const { method = "auto", terms = 4 } = options;
  oneOf(ASYMPTOTIC_METHODS, method, "method");
  checkTerms(terms);
  const run = new Run(options);
  const form = standardForm(lp.data);
  checkSize(form);
  const ending = twoPhase(form, method === "auto" ? suitsSeries(form) : method === "series", run);
  run.enter("writing the solution");
  const from = validFrom(lp.data, ending, run.tick);
  const shown = (f: RationalFunction) => (run.tick(), functionOfT(f, terms));
  const named = (names: readonly string[], values: readonly RationalFunction[] = []) =>
    Object.fromEntries(values.map((value, k) => [names[k], shown(value)]));
  const { objective, x, duals, reducedCosts, farkas, ray } = inUsersTerms(lp.data, form, ending);
  return {
    status: ending.outcome.status,
    validFrom: String(from),
    objective: objective ? shown(objective) : null,
    variables: named(lp.variables, x),
    duals: named(lp.constraints, duals),
    reducedCosts: named(lp.variables, reducedCosts),
    ...(farkas && { certificate: { kind: "farkas", values: named(lp.constraints, farkas) } }),
    ...(ray && { certificate: { kind: "ray", values: named(lp.variables, ray) } }),
    stages: ending.stages,
    warnings:
      method === "series" && !ending.stages.some(({ name }) => name.endsWith("series")) ? [NO_SERIES] : [],
    stats: { pivots: run.pivots, solveMs: run.elapsedMs },
  };
}

function checkTerms(terms: number): void {
  if (Number.isInteger(terms) && terms >= 1 && terms <= MAX_TERMS) return;
  throw new InputError(`the number of terms must be an integer from 1 to ${MAX_TERMS}, not ${String(terms)}`);
}

function checkSize({ rightSide: { length } }: StandardForm): void {
  if (length <= MAX_ROWS) return;
  throw new InputError(`a program in t may have ${MAX_ROWS} rows, bounds included, but this has ${length}`);
}

function suitsSeries({ columns, rightSide }: StandardForm): boolean {
  const bits = columns
    .flatMap(({ entries }) => entries.flatMap(({ value }) => [...value.numerator, ...value.denominator]))
    .reduce((most, c) => Math.max(most, bitLength(c)), 10);
  return rightSide.length * bits <= SERIES_EFFORT;
}
