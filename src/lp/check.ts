/**
 * The checker, which decides every status. It sees the user's own problem and a claim, and nothing of how that was
 * found.
 *
 * A claim is accepted only if its residuals are within rounding. One that holds only within the usual tolerances is
 * refused, and returned as a start for refinement.
 */
import { maxAbs } from "../support/arrays.js";
import { gapFault, missedRow, withoutNoise } from "./check/accuracy.js";
import { firstProof, provesInfeasible, provesUnbounded } from "./check/certificates.js";
import { ROUNDING, sums } from "./check/sums.js";
import { dualFault, primalFault } from "./check/tolerance.js";
import { clamped, isAnswer, withValidSigns, type Answer, type Problem } from "./problem.js";

/** The share of its terms by which a sum in a certificate may fail to cancel, for the claim to be near. */
const CANCELLATION = 1e-9;

/** With the status "failed", `near` is the claim if it holds within the tolerances. */
export type CheckedAnswer = Answer & { readonly near?: Answer };

/** The claim as it is to be reported, with noise cut from it, or "failed" with the reason. */
export function check(problem: Problem, answer: Answer): CheckedAnswer {
  const { matrix } = problem;
  const failed = (reason: string): CheckedAnswer => ({ status: "failed", reason, basis: answer.basis });
  const near = (reason: string): CheckedAnswer => ({ ...failed(reason), near: answer });
  if (!isWellFormed(problem, answer)) return failed("the answer has a number that is missing or not finite");
  if (answer.status === "infeasible") {
    const proof = (share: number) => firstProof(answer.farkas, (y) => provesInfeasible(problem, y, share));
    const farkas = proof(ROUNDING);
    if (farkas) return { ...answer, farkas };
    return (proof(CANCELLATION) ? near : failed)("the claim of infeasibility has no valid Farkas vector");
  }
  if (answer.status !== "optimal" && answer.status !== "unbounded") return answer;

  const activityAt = (x: Float64Array) => sums(matrix, "row", clamped(problem, x));
  const activity = activityAt(answer.x);
  const outside = primalFault(problem, answer.x, activity);
  if (outside !== undefined) return failed(outside);
  const point = withoutNoise(activity, activityAt, (rows) => missedRow(problem, rows));
  if (answer.status === "unbounded") {
    const proof = (share: number) => firstProof(answer.ray, (ray) => provesUnbounded(problem, ray, share));
    const ray = proof(ROUNDING);
    if (ray) return typeof point === "string" ? near(point) : { ...answer, x: point.of, ray };
    return (proof(CANCELLATION) ? near : failed)("the claim of unboundedness has no valid ray");
  }

  // A dual whose sign selects an infinite side is set to zero before the reduced costs are checked.
  const chargeAt = (y: Float64Array) => sums(matrix, "column", withValidSigns(problem, y));
  const charge = chargeAt(answer.y);
  const fault = dualFault(problem, activity, charge);
  if (fault !== undefined) return failed(fault);
  if (typeof point === "string") return near(point);
  const duals = withoutNoise(charge, chargeAt, (columns) => gapFault(problem, point, columns));
  return typeof duals === "string" ? near(duals) : { ...answer, x: point.of, y: duals.of };
}

/** Whether the claim holds at least within the tolerances. That is enough for a start, never for a result. */
export function isNear(problem: Problem, answer: Answer): boolean {
  const checked = check(problem, answer);
  return isAnswer(checked.near ?? checked);
}

function isWellFormed({ matrix: { rows, columns } }: Problem, answer: Answer): boolean {
  const fits = (vector: Float64Array, length: number) =>
    vector.length === length && maxAbs(vector) < Infinity;
  if (answer.status === "optimal") return fits(answer.x, columns) && fits(answer.y, rows);
  if (answer.status === "unbounded") return fits(answer.x, columns) && fits(answer.ray, columns);
  return answer.status !== "infeasible" || fits(answer.farkas, rows);
}
