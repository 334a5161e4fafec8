/**
 * A last termination test for methods whose steps lose their accuracy just before the gap is small enough to be
 * offered.
 */
import { reducedCosts } from "../../../linalg/sparse/matrix.js";
import { maxAbs } from "../../../support/arrays.js";
import type { Answer } from "../../problem.js";
import { onOptimalFace } from "./cleaning.js";
import type { Termination } from "./termination.js";
import { STALLED } from "./loop.js";
import type { PrimalDualPoint, InteriorProgram } from "./program.js";

/** x and y with the slacks and reduced costs that they imply. Wrong signs are cut to zero. */
export function completed(
  { matrix, cost, upper, boxed }: InteriorProgram,
  x: Float64Array,
  y: Float64Array,
): PrimalDualPoint {
  const reduced = reducedCosts(cost, matrix, y);
  return {
    x: Float64Array.from([...x, ...Array.from(boxed, (j) => upper[j] - x[j])]),
    y,
    s: Float64Array.from([...reduced, ...Array.from(boxed, (j) => -reduced[j])], (entry) =>
      Math.max(0, entry),
    ),
  };
}

/** The projection on the optimal face that the point suggests, if the checker accepts it. */
export function lastResort(termination: Termination, point: PrimalDualPoint): Answer {
  const { program } = termination;
  const { x, y } = onOptimalFace(
    program,
    point,
    Math.max(1, maxAbs(program.b)) / (maxAbs(program.cost) || 1),
  );
  return termination.optimal(completed(program, x, y)) ?? STALLED;
}
