import type { Outcome } from "../simplex/primal.js";
import type { SolvedVector } from "./combination.js";
import type { StandardForm } from "./standard-form.js";

export type ProgramOutcome = Outcome | { readonly status: "infeasible" };

/** A basis that has been proved to show the verdict. For "infeasible" it is optimal for phase 1. */
export interface ProvedBasis<T> {
  readonly verdict: ProgramOutcome;
  readonly form: StandardForm;
  readonly columns: readonly number[];
  /** B(t)^-1 b. */
  readonly values: SolvedVector<T>;
  /** c_B B(t)^-1. */
  multipliers(): SolvedVector<T>;
  /** B(t)^-1 times a column. */
  direction(column: number): SolvedVector<T>;
  /** From this t on the basis is regular, and every number on which the verdict rests keeps its sign. */
  readonly holdsFrom: bigint;
}
