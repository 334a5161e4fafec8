/**
 * The two-phase simplex for all large t (Jeroslow, "Asymptotic linear programming"), with every pivot exact.
 *
 * On request, a program G + tH is pivoted on Laurent series and the index-1 update for as long as its bases have index
 * 0 or 1. From the first that has not, and for any other coefficients, it is pivoted on rational functions.
 */
import { rationalFunctions as functions, type RationalFunction } from "../algebra/rational-function.js";
import type { Basis } from "../simplex/basis.js";
import { primalSimplex, type Outcome } from "../simplex/primal.js";
import { tabulate } from "../support/arrays.js";
import type { Tick } from "../support/run.js";
import type { ClosedFormBasis } from "./closed-form-basis.js";
import { inClosedForm, overOneDenominator } from "./combination.js";
import { FunctionBasis } from "./function-basis.js";
import { asPencil, type FunctionProgram } from "./program.js";
import type { ProvedBasis, ProgramOutcome } from "./proved-basis.js";
import { RationalBasis } from "./rational-basis.js";
import { PencilIndexError, SeriesBasis } from "./series-basis.js";
import type { StageLog } from "./stages.js";
import { costsOf, type PhaseNumber, type StandardForm } from "./standard-form.js";
import { beyondAllRoots } from "./validity.js";

export function twoPhase(
  form: StandardForm,
  bySeries: boolean,
  log: StageLog,
): ProvedBasis<RationalFunction> {
  const { columns, firstArtificial } = form;
  const { tick } = log.run;
  let feasible = form.start;
  if (columns.length > firstArtificial) {
    const { basis } = optimize(1, penalizingArtificials(form), form.start, bySeries, log);
    if (needsArtificial(basis, firstArtificial)) return proved(form, { status: "infeasible" }, basis, tick);
    feasible = driveOutArtificials(basis, firstArtificial);
  }
  const { program, start } = withoutSpareArtificials(form, feasible);
  const { outcome, basis } = optimize(2, program, start, bySeries, log);
  return proved(form, outcome, basis, tick);
}

function optimize(
  phase: PhaseNumber,
  program: FunctionProgram,
  start: readonly number[],
  bySeries: boolean,
  log: StageLog,
): { outcome: Outcome; basis: ClosedFormBasis } {
  const { run } = log;
  const pivot = <T>(numbers: string, basis: Basis<T>) =>
    log.record(`phase ${phase} on ${numbers}`, basis instanceof SeriesBasis, () => primalSimplex(basis, run));
  const pencil = asPencil(program);
  let columns = start;
  if (pencil && bySeries && columns.length > 0) {
    try {
      const series = new SeriesBasis(pencil, columns, run);
      const outcome = pivot("Laurent series", series);
      return { outcome, basis: new RationalBasis(pencil, series.columns, run) };
    } catch (error) {
      if (!(error instanceof PencilIndexError)) throw error;
      columns = error.columns;
    }
  }
  const basis = pencil ? new RationalBasis(pencil, columns, run) : new FunctionBasis(program, columns, run);
  return { outcome: pivot("rational functions", basis), basis };
}

/** Throws unless the basic values, and either the ray or the negatives of all prices, are nonnegative. */
function proved(
  form: StandardForm,
  verdict: ProgramOutcome,
  basis: ClosedFormBasis,
  tick: Tick,
): ProvedBasis<RationalFunction> {
  const values = basis.values();
  const witnesses = values.concat(
    verdict.status === "unbounded"
      ? [...basis.direction(verdict.column).map((rate) => functions.neg(rate)), basis.price(verdict.column)]
      : tabulate(form.firstArtificial, (j) => functions.neg(basis.price(j))),
  );
  if (witnesses.some((f) => functions.sign(f) < 0)) {
    throw new Error("the final basis does not show what the simplex claimed");
  }
  const solved = (vector: readonly RationalFunction[]) => inClosedForm(overOneDenominator(vector));
  return {
    verdict,
    form,
    columns: Array.from(basis.columns),
    values: solved(values),
    multipliers: () => solved(basis.multipliers()),
    direction: (column) => solved(basis.direction(column)),
    holdsFrom: beyondAllRoots(
      [...witnesses.flatMap((f) => [f.numerator, f.denominator]), basis.determinant],
      tick,
    ),
  };
}

/** The program of phase 1. */
function penalizingArtificials(form: StandardForm): FunctionProgram {
  const costs = costsOf(form, 1);
  return {
    columns: form.columns.map(({ entries }, j) => ({ entries, cost: costs[j] })),
    rightSide: form.rightSide,
  };
}

function needsArtificial(basis: ClosedFormBasis, firstArtificial: number): boolean {
  return basis
    .values()
    .some((value, row) => basis.columns[row] >= firstArtificial && !functions.isZero(value));
}

/** Exchanges artificials, all at zero, for any column that can take their row. */
function driveOutArtificials(basis: ClosedFormBasis, firstArtificial: number): number[] {
  const columns = () => Array.from(basis.columns);
  for (let column = 0; column < firstArtificial && columns().some((j) => j >= firstArtificial); column++) {
    const row = basis
      .direction(column)
      .findIndex((rate, i) => basis.columns[i] >= firstArtificial && !functions.isZero(rate));
    if (row >= 0) basis.exchange(row, column);
  }
  return columns();
}

/** The program of phase 2. An artificial that is still basic stays: its row is redundant, so it can never move. */
function withoutSpareArtificials(
  { columns, rightSide, firstArtificial }: StandardForm,
  basic: readonly number[],
): { program: FunctionProgram; start: number[] } {
  const kept = basic.filter((column) => column >= firstArtificial);
  return {
    program: { columns: [...columns.slice(0, firstArtificial), ...kept.map((j) => columns[j])], rightSide },
    start: basic.map((column) =>
      column < firstArtificial ? column : firstArtificial + kept.indexOf(column),
    ),
  };
}
