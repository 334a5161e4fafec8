import { signOf, type Order } from "../algebra/field.js";
import type { Basis } from "../simplex/basis.js";
import type { Outcome } from "../simplex/primal.js";
import type { ProgramOutcome } from "./proved-basis.js";
import type { PhaseNumber } from "./standard-form.js";

/**
 * A basis for both phases. An artificial never enters. One that is still basic in phase 2 is zero, and leaves as soon
 * as a column would move it either way.
 *
 * It compares series itself. So its prices only rank the candidates, and its blockers are just the rows that tie for
 * the least step, which is given as 0 or 1.
 */
export interface PhasedBasis extends Basis<number> {
  begin(phase: PhaseNumber): void;
  /** Whether an artificial is positive. */
  needsArtificial(): boolean;
}

export const RANKS: Order<number> = { sign: signOf, compare: (a, b) => signOf(a - b) };

export function bothPhases(basis: PhasedBasis, optimize: (phase: PhaseNumber) => Outcome): ProgramOutcome {
  if (basis.needsArtificial()) {
    basis.begin(1);
    optimize(1);
    if (basis.needsArtificial()) return { status: "infeasible" };
  }
  basis.begin(2);
  return optimize(2);
}
