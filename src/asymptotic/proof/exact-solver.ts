import type { Sign } from "../../algebra/field.js";
import type { RationalFunction } from "../../algebra/rational-function.js";
import type { SolvedVector } from "../combination.js";
import type { SeriesQuotient } from "../expansion.js";
import type { SeriesKind } from "../pencil/terms.js";

/** The solutions of one regular basis, as exact numbers T. */
export interface ExactSolver<T> {
  solve(kind: SeriesKind, given: readonly RationalFunction[]): SolvedVector<T>;
  /** Undefined for zero. */
  expansion(number: T): SeriesQuotient | undefined;
  /** The sign of a/b - c/d, for positive entries a and c of one solution, and b and d of another. */
  compareRatios(a: T, b: T, c: T, d: T): Sign;
  /** A t from which on the basis is regular and these numbers keep their signs, but for poles of the program's own. */
  holdsFrom(numbers: readonly T[]): bigint;
}
