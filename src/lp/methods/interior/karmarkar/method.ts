/** Karmarkar's projective method, with two ways to the optimum of zero that it needs. */
import { tooManyRowsAndColumns } from "../../size-limits.js";
import { interiorMethod } from "../method.js";
import { solveInterior } from "../solve.js";
import { solvePrimalDual } from "./primal-dual.js";
import { Projective } from "./projective.js";
import { solveSliding } from "./sliding.js";

/** The combined system has an equation for every row and column, and its factor can be dense. */
const LARGEST = 10_000;

export const karmarkar = interiorMethod({
  describe: "Projective transformations of a simplex, with a falling potential",
  source: "Murty, Linear Complementarity, Linear and Nonlinear Programming, chapter 11",
  options: {
    objective: {
      type: "choice",
      choices: ["primal-dual", "sliding"],
      default: "primal-dual",
      describe:
        "Whether the program and its dual are solved as one system, or bounds on the optimum are narrowed",
    },
    step: {
      type: "choice",
      choices: ["long", "short"],
      default: "long",
      describe: "Up to 0.9 of the way to the boundary, or a quarter of the inscribed radius",
    },
    projection: {
      type: "choice",
      choices: ["exact", "rank-one"],
      default: "exact",
      describe: "Whether each step factors afresh, or updates only the scales that have moved far",
    },
  },
  refusal: (problem) => tooManyRowsAndColumns(problem, LARGEST, "has factors that can be dense"),
  solve(problem, options, context) {
    const counter = context.stage("karmarkar");
    const solve = options.objective === "sliding" ? solveSliding : solvePrimalDual;
    return solveInterior(problem, context, {}, (termination) =>
      solve(termination, (matrix) => new Projective(matrix, options, counter, context.run.tick)),
    );
  },
});
