import type { SparseMatrix } from "../linalg/sparse/matrix.js";
import type { NoAnswer } from "../support/no-answer.js";

/**
 * A linear program in doubles, as every method sees it:
 *
 *     minimise cost x + constant   subject to   rowLower <= A x <= rowUpper,   lower <= x <= upper.
 *
 * Bounds may be infinite. Methods get no crossed bounds, and never change these arrays.
 */
export interface Problem {
  readonly matrix: SparseMatrix;
  readonly cost: Float64Array;
  readonly constant: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
}

export { AT_LOWER, AT_UPPER, AT_ZERO, BASIC } from "./simplex/engine/codes.js";

/**
 * BASIC, AT_LOWER, AT_UPPER or AT_ZERO: one status for each column and then one for each row. As many are BASIC as
 * there are rows.
 */
export type BasisStatuses = Uint8Array;

/**
 * What a method claims. It is reported only if the checker accepts it.
 *
 * The reduced costs are cost - y A. A positive one, or a positive y, selects a lower bound, and a negative one an upper
 * bound. A Farkas vector has the signs of y: the row bounds that it selects force `farkas` A x above anything that the
 * bounds on x allow. A ray keeps the feasible point x feasible and lowers the cost.
 */
export type Answer =
  | {
      readonly status: "optimal";
      readonly x: Float64Array;
      readonly y: Float64Array;
      readonly basis?: BasisStatuses;
    }
  | { readonly status: "infeasible"; readonly farkas: Float64Array; readonly basis?: BasisStatuses }
  | {
      readonly status: "unbounded";
      readonly x: Float64Array;
      readonly ray: Float64Array;
      readonly basis?: BasisStatuses;
    }
  | (NoAnswer & { readonly basis?: BasisStatuses });

/** Whether the status says something about the program. */
export function isAnswer({ status }: Pick<Answer, "status">): boolean {
  return status !== "limit" && status !== "failed";
}

/** An equivalent problem, and the way back from it. */
export interface Transformed {
  readonly problem: Problem;
  /** The answer to the problem that this one was made from. */
  restore(answer: Answer): Answer;
}

/** How the vectors of one problem become those of another. Without `ray`, a ray changes as a point does. */
interface Conversion {
  readonly point?: (x: Float64Array) => Float64Array;
  readonly ray?: (direction: Float64Array) => Float64Array;
  /** For a Farkas vector too. */
  readonly duals: (y: Float64Array) => Float64Array;
}

/** The same claim in other coordinates. */
export function converted(answer: Answer, { point = (x) => x, ray = point, duals }: Conversion): Answer {
  if (answer.status === "optimal") return { ...answer, x: point(answer.x), y: duals(answer.y) };
  if (answer.status === "infeasible") return { ...answer, farkas: duals(answer.farkas) };
  if (answer.status === "unbounded") return { ...answer, x: point(answer.x), ray: ray(answer.ray) };
  return answer;
}

export function objectiveAt({ cost, constant }: Problem, x: Float64Array): number {
  let sum = constant;
  for (let j = 0; j < x.length; j++) sum += cost[j] * x[j];
  return sum;
}

/** The point nearest to x within the bounds on the variables. */
export function clamped({ lower, upper }: Problem, x: Float64Array): Float64Array {
  const within = new Float64Array(x.length);
  for (let j = 0; j < x.length; j++) within[j] = Math.max(lower[j], Math.min(upper[j], x[j]));
  return within;
}

/** The duals, with zero for each whose sign selects an infinite side of its row. */
export function withValidSigns({ rowLower, rowUpper }: Problem, y: Float64Array): Float64Array {
  const duals = new Float64Array(y.length);
  for (let i = 0; i < y.length; i++)
    if (Math.abs(y[i] > 0 ? rowLower[i] : rowUpper[i]) < Infinity) duals[i] = y[i];
  return duals;
}
