/**
 * Any problem for a method that needs equations and a finite box: minimise c x subject to A x = b, l <= x <= u.
 *
 * A size U stands in for the infinite bounds, and grows until the checker accepts an answer for the true problem. An
 * optimum that it refuses may have a variable at U, so the same method then looks for a ray: the best d with A d = 0 in
 * a unit box.
 */
import { dot } from "../../../linalg/flat-vectors.js";
import { maxAbs } from "../../../support/arrays.js";
import { standardForm } from "../../forms/standard.js";
import { within } from "../../forms/within.js";
import type { Context } from "../../method.js";
import type { Answer, Problem } from "../../problem.js";
import { firstBasis, type StartRule } from "./first-basis.js";

export interface Boxed extends Pick<Problem, "matrix" | "cost" | "lower" | "upper"> {
  readonly rhs: Float64Array;
}

/** The equations may be dependent but do not contradict each other. `basis` lists columns that span the others. */
type BoxSolver = (box: Boxed, basis: readonly number[]) => Answer;

/** U in multiples of the problem's largest number. A large one costs digits, so it comes last. */
const SIZES = [1e1, 1e3, 1e5, 1e7, 1e10, 1e13];

export function inGrowingBox(given: Problem, outer: Context, solve: BoxSolver, start?: StartRule): Answer {
  return within(standardForm(given, { keepUpper: true, keepFree: true }), outer, (problem, context) => {
    const { basis, dependencies } = firstBasis(problem.matrix, context.run.tick, start);
    const contradiction = dependencies
      .flatMap((y) => [y, y.map((entry) => -entry)])
      .filter((y) => contradicts(y, problem.rowLower))
      .map((farkas): Answer => ({ status: "infeasible", farkas }))
      .find((claim) => context.accepts(claim));
    return contradiction ?? grow(problem, context, (box) => solve(box, basis));
  });
}

/** Whether y b is positive by more than the rounding in y explains. */
function contradicts(y: Float64Array, b: Float64Array): boolean {
  return dot(y, b) > 1e-13 * maxAbs(y) * maxAbs(b);
}

function grow(problem: Problem, context: Context, solve: (box: Boxed) => Answer): Answer {
  const unit = Math.max(1, maxAbs(problem.rowLower), maxAbs(problem.upper.filter(Number.isFinite)));
  let steepest: Answer | undefined;
  for (const size of SIZES) {
    const claim = solve(boxOf(problem, size * unit));
    if (claim.status === "limit" || context.accepts(claim)) return claim;
    if (claim.status !== "optimal") continue;
    steepest ??= solve(directionsOf(problem));
    if (steepest.status !== "optimal") continue;
    const unbounded: Answer = { status: "unbounded", x: claim.x, ray: steepest.x };
    if (context.accepts(unbounded)) return unbounded;
  }
  return { status: "failed", reason: "no box around the variables gave an answer that passes the check" };
}

function boxOf({ matrix, cost, rowLower, lower, upper }: Problem, size: number): Boxed {
  const clip = (bound: number) => (Number.isFinite(bound) ? bound : Math.sign(bound) * size);
  return { matrix, cost, rhs: rowLower, lower: lower.map(clip), upper: upper.map(clip) };
}

function directionsOf({ matrix, cost, lower, upper }: Problem): Boxed {
  const open = (bound: number) => (Number.isFinite(bound) ? 0 : Math.sign(bound));
  return { matrix, cost, rhs: new Float64Array(matrix.rows), lower: lower.map(open), upper: upper.map(open) };
}
