/**
 * The default method: both phases on the index-1 factors in doubles, and then a proof of the last basis. If the proof
 * fails, exact pivots go on from that basis, in stages of their own.
 */
import { primalSimplex, type Outcome } from "../simplex/primal.js";
import type { Run } from "../support/run.js";
import { LeadingTermBasis } from "./doubles/leading-term-basis.js";
import type { LeontiefStructure } from "./leontief.js";
import { bothPhases } from "./phased-basis.js";
import { ProofBasis } from "./proof/proof-basis.js";
import type { ExactSolver } from "./proof/exact-solver.js";
import { integerPencil, provesRegular, type IntegerPencil } from "./proof/integer-pencil.js";
import type { ProvedBasis, ProgramOutcome } from "./proved-basis.js";
import type { StageLog } from "./stages.js";
import type { StandardForm } from "./standard-form.js";

/** Where doubles ended. */
export interface Proposal {
  readonly columns: readonly number[];
  readonly verdict: ProgramOutcome;
}

/** For an integer pencil. */
export function searchInDoubles(
  form: StandardForm,
  leontief: LeontiefStructure | undefined,
  log: StageLog,
): Proposal {
  const basis = new LeadingTermBasis(form, leontief, log.run);
  const verdict = bothPhases(basis, (phase) =>
    log.record(`phase ${phase} in doubles`, true, () => primalSimplex(basis, log.run)),
  );
  if (basis.obstacle) log.stages.at(-1)!.name += `, stopped by ${basis.obstacle}`;
  return { columns: basis.columns, verdict };
}

/** For an integer pencil with the same bases. Any proposal leads to the right answer. */
export function proveOrMend<T>(
  form: StandardForm,
  leontief: LeontiefStructure | undefined,
  { columns, verdict: claim }: Proposal,
  solverFor: (pencil: IntegerPencil) => ExactSolver<T>,
  log: StageLog,
): ProvedBasis<T> {
  const { run, stages } = log;
  const { basis, feasible } = log.record("proof", false, () => {
    const regular = provesRegular(integerPencil(columns.map((j) => form.columns[j])), run.tick);
    const basis = new ProofBasis(
      form,
      [...(regular ? columns : (leontief ?? form).start)],
      solverFor,
      run.tick,
    );
    if (claim.status === "unbounded") basis.suggestion = claim.column;
    // Such a structure makes every basis feasible, so only the last is checked.
    const repaired = !leontief && basis.makeFeasible();
    return { basis, feasible: regular && !repaired };
  });
  const [proof, pivots] = [stages.length - 1, run.pivots];
  const verdict = bothPhases(basis, (phase) =>
    log.record(`exact phase ${phase}`, false, () => {
      // Until it makes a pivot, this is still the proof.
      run.enter("proof");
      return leontief ? switchRows(basis, leontief, run) : primalSimplex(basis, run);
    }),
  );
  if (feasible && run.pivots === pivots && verdict.status === claim.status) stages.length = proof + 1;
  else stages[proof].name = "failed proof";
  return basis.proved(verdict);
}

/** Policy iteration: every row that can improve does so, between two solutions of the basis. */
function switchRows<T>(basis: ProofBasis<T>, { rowOf }: LeontiefStructure, run: Run): Outcome {
  for (;;) {
    const ranked = basis.candidates().sort((a, b) => a.price - b.price);
    if (ranked.length === 0) return { status: "optimal" };
    const best = new Map(ranked.map(({ column }) => [rowOf[column], column]));
    best.forEach((column, row) => basis.exchange(row, column));
    run.pivots += best.size;
  }
}
