/**
 * The two-phase simplex for all large t (Jeroslow, "Asymptotic linear programming"), on the shared loop.
 *
 * A program G + tH is pivoted on Laurent series and the index-1 update for as long as its bases have index 0 or
 * 1. From the first that has not, and for any other coefficients, it is pivoted on rational functions.
 */
import { rationalFunctions as functions } from "../algebra/rational-function.js";
import type { Basis } from "../simplex/basis.js";
import { primalSimplex, type Outcome } from "../simplex/primal.js";
import type { Run } from "../support/run.js";
import type { ClosedFormBasis } from "./closed-form-basis.js";
import { FunctionBasis } from "./function-basis.js";
import { asPencil, type FunctionProgram } from "./program.js";
import { RationalBasis } from "./rational-basis.js";
import { PencilIndexError, SeriesBasis } from "./series-basis.js";
import type { StandardForm } from "./standard-form.js";

type PhaseNumber = 1 | 2;
type PivotField = "Laurent series" | "rational functions";

interface AsymptoticStage {
  readonly name: `phase ${PhaseNumber} on ${PivotField}`;
  readonly iterations: number;
}

export interface FinalBasis {
  readonly outcome: Outcome | { readonly status: "infeasible" };
  /** The basis that shows it. For "infeasible" it is optimal for phase 1. */
  readonly basis: ClosedFormBasis;
  /** The columns below this were priced. */
  readonly priced: number;
  readonly stages: readonly AsymptoticStage[];
}

export function twoPhase(form: StandardForm, bySeries: boolean, run: Run): FinalBasis {
  const { columns, firstArtificial } = form;
  const phases = new Phases(bySeries, run);
  const { stages } = phases;
  let feasible = form.start;
  if (columns.length > firstArtificial) {
    const { basis } = phases.optimize(1, penalizingArtificials(form), form.start);
    if (needsArtificial(basis, firstArtificial)) {
      return { outcome: { status: "infeasible" }, basis, priced: columns.length, stages };
    }
    feasible = driveOutArtificials(basis, firstArtificial);
  }
  const { program, start } = withoutSpareArtificials(form, feasible);
  return { ...phases.optimize(2, program, start), priced: firstArtificial, stages };
}

/** Chooses the numbers to pivot on, and keeps a record of the stages. */
class Phases {
  readonly stages: AsymptoticStage[] = [];

  constructor(
    private readonly bySeries: boolean,
    private readonly run: Run,
  ) {}

  optimize(
    phase: PhaseNumber,
    program: FunctionProgram,
    start: readonly number[],
  ): { outcome: Outcome; basis: ClosedFormBasis } {
    const { run } = this;
    const pencil = asPencil(program);
    let columns = start;
    if (pencil && this.bySeries && columns.length > 0) {
      try {
        const series = new SeriesBasis(pencil, columns, run);
        const outcome = this.pivot(`phase ${phase} on Laurent series`, series);
        return { outcome, basis: new RationalBasis(pencil, series.columns, run) };
      } catch (error) {
        if (!(error instanceof PencilIndexError)) throw error;
        columns = error.columns;
      }
    }
    const basis = pencil ? new RationalBasis(pencil, columns, run) : new FunctionBasis(program, columns, run);
    return { outcome: this.pivot(`phase ${phase} on rational functions`, basis), basis };
  }

  private pivot<T>(name: AsymptoticStage["name"], basis: Basis<T>): Outcome {
    const { run } = this;
    const before = run.pivots;
    run.enter(name);
    try {
      return primalSimplex(basis, run);
    } finally {
      this.stages.push({ name, iterations: run.pivots - before });
    }
  }
}

/** The program of phase 1. */
function penalizingArtificials({ columns, rightSide, firstArtificial }: StandardForm): FunctionProgram {
  const costOf = (j: number) => (j < firstArtificial ? functions.zero : functions.neg(functions.one));
  return { columns: columns.map(({ entries }, j) => ({ entries, cost: costOf(j) })), rightSide };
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
