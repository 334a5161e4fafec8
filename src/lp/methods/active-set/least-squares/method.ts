/** Dax's active set method, which needs no slacks, no full rank and no vertex, and cannot cycle. */
import { method } from "../../../method.js";
import { tooManyVariables } from "../../size-limits.js";
import { inPolyhedron } from "../polyhedron.js";
import { LeastSquaresDescent, STRATEGIES } from "./descent.js";

/** It goes on with each of these in turn, for as long as the checker refuses the result. */
const FINER_PRECISIONS = [1e-12, 1e-14];

export const leastSquaresActiveSet = method({
  family: "active-set",
  describe: "Descends along least squares residuals, and leaves degenerate points by a fit with signs",
  source: "Dax, Linear programming via least squares",
  options: {
    strategy: {
      type: "choice",
      choices: STRATEGIES,
      default: "bounded",
      describe: "Fit with signs at every dead point, only at degenerate ones, or at every step",
    },
  },
  presolve: false,
  scale: true,
  refusal: (problem) => tooManyVariables(problem, 1500),
  solve: (problem, { strategy }, outer) =>
    inPolyhedron(problem, outer, (region, context) => {
      context.stage("least-squares-active-set-phase-1");
      const descent = new LeastSquaresDescent(region, strategy, context);
      let answer = descent.minimize(problem.cost);
      for (const precision of FINER_PRECISIONS) {
        if (answer.status === "limit" || context.accepts(answer)) break;
        descent.precision = precision;
        answer = descent.minimize(problem.cost);
      }
      return answer;
    }),
});
