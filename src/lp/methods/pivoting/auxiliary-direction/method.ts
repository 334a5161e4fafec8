/**
 * Luh and Tsaih's start for the simplex method: a walk along auxiliary directions, purification to a vertex, and the
 * primal simplex method from there.
 *
 * The walk needs a feasible point. If the point of the bounds nearest to the origin is not one, the same three stages
 * first minimise one artificial variable, whose column takes that point onto each equation and strictly inside
 * each inequality.
 */
import { joined } from "../../../../linalg/flat-vectors.js";
import { times } from "../../../../linalg/sparse/matrix.js";
import { maxAbs } from "../../../../support/arrays.js";
import { isNear } from "../../../check.js";
import { withArtificial } from "../../../forms/artificial.js";
import { method, type Context } from "../../../method.js";
import type { Answer, Problem } from "../../../problem.js";
import { primalSimplexFrom } from "../../primal-simplex/solve.js";
import { FeasibleSet } from "./feasible-set.js";
import { purify } from "./purify.js";
import { walk } from "./walk.js";

const MOST_COLUMNS = 3000;
const MOST_CONSTRAINTS = 20_000;

export const auxiliaryDirection = method({
  family: "pivoting",
  describe: "Crosses the interior to a vertex, from which the primal simplex method starts",
  source: "Luh and Tsaih, A hybrid computing method for linear programming",
  options: {
    "max-moves": {
      type: "integer",
      min: 0,
      max: 1e6,
      default: 200,
      describe: "The most moves along auxiliary directions before purification",
    },
  },
  presolve: false,
  scale: true,
  refusal: ({ matrix: { rows, columns } }) =>
    columns > MOST_COLUMNS || rows > MOST_CONSTRAINTS
      ? `has dense projections, and takes at most ${MOST_COLUMNS} columns and ${MOST_CONSTRAINTS} rows`
      : undefined,
  solve(problem, { "max-moves": mostMoves }, context) {
    const corner = problem.lower.map((least, j) => Math.max(least, Math.min(problem.upper[j], 0)));
    const found = feasiblePoint(problem, corner, mostMoves, context);
    return found instanceof Float64Array ? descend(problem, found, mostMoves, context, "") : found;
  },
});

/** The three stages, from a feasible point. `suffix` ends their names. */
function descend(
  problem: Problem,
  x: Float64Array,
  mostMoves: number,
  context: Context,
  suffix: string,
): Answer {
  const set = new FeasibleSet(problem, x);
  walk(set, mostMoves, context.stage(`auxiliary-direction${suffix}`), context.run);
  const vertex = purify(problem, set.x, context, `purify${suffix}`);
  if (vertex.status === "unbounded") return vertex;
  return primalSimplexFrom(problem, vertex.basis, context, { stage: `primal-simplex${suffix}` });
}

/** A point that is feasible but for rounding, or the answer that ends the solve. */
function feasiblePoint(
  problem: Problem,
  x: Float64Array,
  mostMoves: number,
  context: Context,
): Float64Array | Answer {
  const { matrix, rowLower, rowUpper } = problem;
  const activity = times(matrix, x);
  if (activity.every((sum, i) => rowLower[i] <= sum && sum <= rowUpper[i])) return x;
  const lack = activity.map((sum, i) => {
    const margin = Math.min(1, (rowUpper[i] - rowLower[i]) / 2);
    return Math.max(rowLower[i] + margin, Math.min(rowUpper[i] - margin, sum)) - sum;
  });
  const largest = maxAbs(lack);
  const column = lack.map((entry) => entry / largest);
  const artificial = withArtificial(problem, column);
  const accepts = (answer: Answer): boolean => isNear(artificial, answer);
  const start = joined(x, [largest]);
  const end = descend(artificial, start, mostMoves, { ...context, accepts }, "-phase1");
  if (end.status !== "optimal")
    return { status: "failed", reason: "rounding errors kept phase 1 from its optimum" };
  const claim: Answer = { status: "infeasible", farkas: end.y };
  return end.x[x.length] > 0 && context.accepts(claim) ? claim : end.x.slice(0, x.length);
}
