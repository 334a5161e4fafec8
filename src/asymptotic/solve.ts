/**
 * Solves a linear program for all large t. Whichever numbers the pivots were made on, the last basis is checked
 * exactly.
 */
import type { RationalFunction } from "../algebra/rational-function.js";
import { InputError, oneOf } from "../support/errors.js";
import { Run } from "../support/run.js";
import { expansionOf } from "./expansion.js";
import { FunctionWriter } from "./function-of-t.js";
import { leontiefStructure } from "./leontief.js";
import { AsymptoticLp } from "./model.js";
import { ClosedFormSolver } from "./proof/closed-forms.js";
import { FirstTermsSolver } from "./proof/first-terms.js";
import type { ProvedBasis } from "./proved-basis.js";
import {
  ASYMPTOTIC_METHODS,
  MAX_CLOSED_FORM_ROWS,
  MAX_TERMS,
  type AsymptoticOptions,
  type AsymptoticResult,
  type FunctionOfT,
} from "./results.js";
import { asIntegerPencil, withConstantLinesRaised } from "./scaling.js";
import { proveOrMend, searchInDoubles } from "./search-and-proof.js";
import { StageLog } from "./stages.js";
import { standardForm, type StandardForm } from "./standard-form.js";
import { twoPhase } from "./two-phase.js";
import { inUsersTerms } from "./users-terms.js";
import { validFrom } from "./validity.js";

const MAX_ROWS = 2000;
const NO_SERIES = "the method series has no effect, since this program allows only rational functions";
const NO_CLOSED_FORMS = `above ${MAX_CLOSED_FORM_ROWS} rows only the first terms of each series are given, as with --series-only`;

type Answer = Omit<AsymptoticResult, "closedForms" | "stages" | "warnings" | "stats">;

export function solveAsymptotic(lp: AsymptoticLp, options: AsymptoticOptions = {}): AsymptoticResult {
  if (!(lp instanceof AsymptoticLp))
    throw new InputError("the first argument must come from parseAsymptotic");
  const { method = "auto", terms = 4 } = options;
  oneOf(ASYMPTOTIC_METHODS, method, "method");
  checkTerms(terms);
  if (![true, false, undefined].includes(options.seriesOnly))
    throw new InputError("seriesOnly must be true or false");
  const run = new Run(options);
  run.tick();
  const form = standardForm(lp.data);
  const rows = form.rightSide.length;
  const { seriesOnly = rows > MAX_CLOSED_FORM_ROWS } = options;
  checkSize(rows, MAX_ROWS, "a program in t");
  if (!seriesOnly) checkSize(rows, MAX_CLOSED_FORM_ROWS, "a program with closed forms");
  const log = new StageLog(run);
  const answer = answerBy(method, lp, form, { seriesOnly, writer: new FunctionWriter(terms), log });
  return {
    ...answer,
    closedForms: !seriesOnly,
    stages: log.stages,
    warnings: [
      ...(method === "series" && !log.stages.some(({ name }) => name.endsWith("series")) ? [NO_SERIES] : []),
      ...(seriesOnly && !options.seriesOnly ? [NO_CLOSED_FORMS] : []),
    ],
    stats: { pivots: run.pivots, rankOneUpdates: log.rankOneUpdates, solveMs: run.elapsedMs },
  };
}

function answerBy(
  method: AsymptoticOptions["method"],
  lp: AsymptoticLp,
  form: StandardForm,
  { seriesOnly, writer, log }: { seriesOnly: boolean; writer: FunctionWriter; log: StageLog },
): Answer {
  const { run } = log;
  const rows = form.rightSide.length;
  const show = (f: RationalFunction) =>
    seriesOnly ? writer.seriesOnly(expansionOf(f)) : writer.closedForm(f);
  const pencil = method === "auto" && rows > 0 ? asIntegerPencil(form, run.tick) : undefined;
  if (pencil === undefined) {
    checkSize(
      rows,
      MAX_CLOSED_FORM_ROWS,
      method === "auto" ? "a program whose rows are not linear in t" : `a program for the method ${method}`,
    );
    return written(lp, twoPhase(form, method === "series", log), show, run);
  }
  const leontief = leontiefStructure(form);
  const raised = withConstantLinesRaised(pencil);
  const proposal = searchInDoubles(raised, leontief, log);
  if (!seriesOnly) {
    return written(
      lp,
      proveOrMend(pencil, leontief, proposal, (basis) => new ClosedFormSolver(basis, run.tick), log),
      show,
      run,
    );
  }
  let ties = 0;
  const proved = proveOrMend(
    raised,
    leontief,
    proposal,
    (basis) => new FirstTermsSolver(basis, run.tick, () => ties++),
    log,
  );
  const answer = written(lp, proved, (series) => writer.seriesOnly(series.expansion()), run);
  if (ties > 0) log.stages.push({ name: "zeros found modulo random primes", iterations: ties });
  return answer;
}

function written<T>(
  lp: AsymptoticLp,
  basis: ProvedBasis<T>,
  show: (number: T) => FunctionOfT,
  run: Run,
): Answer {
  run.enter("writing the solution");
  const named = (names: readonly string[], values: readonly (() => T)[] = []) =>
    Object.fromEntries(values.map((value, k) => (run.tick(), [names[k], show(value())])));
  const { objective, x, duals, reducedCosts, farkas, ray } = inUsersTerms(lp.data, basis);
  return {
    status: basis.verdict.status,
    validFrom: String(validFrom(lp.data, basis.holdsFrom, run.tick)),
    objective: objective ? show(objective()) : null,
    variables: named(lp.variables, x),
    duals: named(lp.constraints, duals),
    reducedCosts: named(lp.variables, reducedCosts),
    ...(farkas && { certificate: { kind: "farkas", values: named(lp.constraints, farkas) } }),
    ...(ray && { certificate: { kind: "ray", values: named(lp.variables, ray) } }),
  };
}

function checkTerms(terms: number): void {
  if (Number.isInteger(terms) && terms >= 1 && terms <= MAX_TERMS) return;
  throw new InputError(`the number of terms must be an integer from 1 to ${MAX_TERMS}, not ${String(terms)}`);
}

function checkSize(rows: number, limit: number, kind: string): void {
  if (rows > limit)
    throw new InputError(`${kind} may have ${limit} rows, bounds included, but this has ${rows}`);
}
