/** The numbers that presolve's portable code and its callers share. */
import type { int } from "../../../linalg/portable.js";

/** Closes a list of nodes or a saved line, and stands for "none". */
export const END: int = -1;

/** The kinds of solution. A vertex has valid basis statuses; otherwise the signs of the duals say what binds. */
export const VERTEX: int = 0;
export const POINT: int = 1;
export const FARKAS: int = 2;
export const RAY: int = 3;

/** The kinds of record on the trail. */
export const FIXED: int = 0;
export const FORCED: int = 1;
export const MOVED: int = 2;
export const SUBSTITUTED: int = 3;
export const BOUND: int = 4;
export const MERGED: int = 5;
export const CHARGED: int = 6;
export const IMPLIED: int = 7;

/** What is counted. */
export const EMPTY_ROWS: int = 0;
export const SINGLETON_ROWS: int = 1;
export const REDUNDANT_ROWS: int = 2;
export const FORCING_ROWS: int = 3;
export const BINDING_ROWS: int = 4;
export const PARALLEL_ROWS: int = 5;
export const DOUBLETON_EQUATIONS: int = 6;
export const EMPTY_COLUMNS: int = 7;
export const FIXED_COLUMNS: int = 8;
export const FORCED_COLUMNS: int = 9;
export const DOMINATED_COLUMNS: int = 10;
export const SLACK_COLUMNS: int = 11;
export const FREE_COLUMNS: int = 12;
export const PARALLEL_COLUMNS: int = 13;
export const IMPLIED_BOUNDS: int = 14;
export const RULES: int = 15;
