/**
 * What surrounds every interior method: the standard form, contradictory equations, and the point that goes with a ray.
 */
import type { Factorizer } from "../../../linalg/cholesky/normal-equations.js";
import { ifItFits } from "../../../support/budget.js";
import { standardForm, type StandardOptions } from "../../forms/standard.js";
import { within } from "../../forms/within.js";
import type { Context } from "../../method.js";
import type { Answer, Problem } from "../../problem.js";
import { Termination, type AnswerOrRay } from "./termination.js";
import { programOf, type InteriorProgram } from "./program.js";

interface InteriorOptions extends StandardOptions {
  readonly factorizer?: Factorizer;
}

/**
 * The program of `termination` has at least one column. After a ray it runs once more, with no costs, for a feasible
 * point.
 */
type Algorithm = (termination: Termination) => AnswerOrRay;

export function solveInterior(
  problem: Problem,
  context: Context,
  options: InteriorOptions,
  algorithm: Algorithm,
): Answer {
  return within(standardForm(problem, options), context, (standard, inner) => {
    const program = ifItFits(() => programOf(standard, inner.run.tick, options.factorizer));
    if (program === undefined)
      return { status: "limit", reason: "the Cholesky factor is too large for memory" };
    const { rows, columns } = program.matrix;
    const termination = new Termination(program, inner);
    const outcome =
      termination.contradiction() ??
      (columns > 0
        ? algorithm(termination)
        : { status: "optimal", x: new Float64Array(0), y: new Float64Array(rows) });
    return outcome.status === "ray" ? withPoint(program, inner, outcome.ray, algorithm) : outcome;
  });
}

function withPoint(
  program: InteriorProgram,
  context: Context,
  ray: Float64Array,
  algorithm: Algorithm,
): Answer {
  const costless = { ...program, cost: new Float64Array(ray.length) };
  const claim = (found: AnswerOrRay): Answer => {
    if (found.status === "ray") throw new Error("a program without costs has no ray");
    return found.status === "optimal" ? { status: "unbounded", x: found.x, ray } : found;
  };
  const accepts = (found: Answer) => context.accepts(claim(found));
  return claim(algorithm(new Termination(costless, { ...context, accepts })));
}
