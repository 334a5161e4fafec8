/** The codes that the engine and its callers share. Portable code. */
import type { int } from "../../../linalg/portable.js";

/** The basis status of a variable, or of a row's activity A x. A free one that is not basic is at zero. */
export const BASIC: int = 0;
export const AT_LOWER: int = 1;
export const AT_UPPER: int = 2;
export const AT_ZERO: int = 3;

/** How a step ended. Only MOVED changes the basis. */
export const MOVED: int = 0;
/** The factors have had too many updates or have proved inexact: factorize, and try again. */
export const STALE: int = 1;
/** Nothing is infeasible, or nothing improves. */
export const FINISHED: int = 2;
/** Nothing limits the step. */
export const UNLIMITED: int = 3;

/** What is counted. */
export const FLIPS: int = 0;
export const SHIFTS: int = 1;
export const DEGENERATE: int = 2;
export const FACTORIZATIONS: int = 3;
export const REPAIRS: int = 4;
export const TALLIES: int = 5;
