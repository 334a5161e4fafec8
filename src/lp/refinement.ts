/**
 * The stage "refinement", after Gleixner, Steffy and Wolter, "Iterative refinement for linear programming".
 *
 * The simplex method first goes on from the claim, on the whole problem. Then each round moves the origin to the last
 * point, takes the reduced costs for costs, and magnifies what is still wrong until the simplex method sees it. The
 * answer to that program, shrunk again, is the correction.
 *
 * The paper works in fractions, towards any precision. The aim here is the rounding of each sum by itself, so doubles
 * will do, and a residual that has come down to that counts as zero. The point is mended first and the duals after
 * it: magnifying a side that is right already would only break its ties by noise, at the cost of many pivots.
 */
import { joined } from "../linalg/flat-vectors.js";
import { check, type CheckedAnswer } from "./check.js";
import { LAST_DIGITS } from "./check/accuracy.js";
import { ROUNDING, sums } from "./check/sums.js";
import { tally, type Context } from "./method.js";
import { OPTIONS } from "./methods/dual-simplex/options.js";
import { solveDual } from "./methods/dual-simplex/solve.js";
import { crossover } from "./methods/interior/crossover.js";
import { readOptions } from "./options.js";
import {
  AT_LOWER,
  AT_UPPER,
  BASIC,
  isAnswer,
  type Answer,
  type BasisStatuses,
  type Problem,
} from "./problem.js";
import { scale } from "./scale.js";
import { withHost } from "./simplex/host.js";
import type { PricedRows } from "./simplex/workspace.js";

const ROUNDS = 12;
/** The size that the worst error is brought to: well above the simplex method's tolerances, with noise still below. */
const MAGNIFIED = 1e-5;
/** Magnified costs are cut to this, since the simplex method sets its tolerances by the largest. */
const LARGEST_COST = 2 ** 19;
/** The share of its terms by which each side and cost is relaxed, once rounding has left a correction no optimum. */
const LEEWAY = 0.1 * ROUNDING;

interface BasicSolution {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly basis: BasisStatuses;
}

/** The first answer that the checker accepts, or else the last one as checked. */
export function refine(
  original: Problem,
  claim: Answer,
  work: Pick<Context, "run" | "stage">,
): CheckedAnswer {
  const counter = work.stage("refinement");
  const scaled = scale(original);
  const { problem, row, column } = scaled;
  const checkScaled = (answer: Answer) => check(original, scaled.restore(answer));
  // A near optimum goes on to a round of refinement. Any other claim needs pivots under tighter tolerances.
  const accepts = (found: Answer) => {
    const checked = checkScaled(found);
    return isAnswer(checked) || checked.near?.status === "optimal";
  };
  const costless = { ...original, cost: new Float64Array(column.length) };
  const isFeasible = ({ x }: BasicSolution) =>
    isAnswer(check(costless, scaled.restore({ status: "optimal", x, y: new Float64Array(row.length) })));
  const context = { run: work.run, stage: () => counter, accepts };
  const options = readOptions(OPTIONS, {}, "refinement");
  const simplex = (program: Problem, start: BasisStatuses | undefined, test = accepts) =>
    withHost((host) => solveDual(host, program, options, { ...context, start, accepts: test }));

  let answer: Answer;
  if (claim.status === "optimal" && !claim.basis) {
    const [x, y] = [claim.x.map((value, j) => value / column[j]), claim.y.map((dual, i) => dual / row[i])];
    answer = crossover(problem, { ...claim, x, y }, context);
  } else answer = simplex(problem, claim.basis);

  let checked = checkScaled(answer);
  let vertex: BasicSolution | undefined;
  for (let round = 0, leeway = 0; round < ROUNDS && !isAnswer(checked) && answer.basis; round++) {
    const { basis } = answer;
    if (answer.status === "optimal") vertex = { ...answer, basis };
    else if (vertex === undefined && answer.status === "unbounded")
      vertex = { x: answer.x, y: new Float64Array(row.length), basis };
    else if (vertex === undefined || leeway > 0) break;
    else leeway = LEEWAY;
    tally(counter, "rounds");
    const { program, apply } = correction(problem, vertex, leeway, isFeasible(vertex) ? "dual" : "primal");
    answer = apply(
      simplex(program, vertex.basis, (found) => found.status === "optimal" || accepts(apply(found))),
    );
    checked = checkScaled(answer);
  }
  return checked;
}

/** The magnified program around a vertex, and how its answer becomes one to the problem. */
function correction(
  problem: Problem,
  { x, y, basis }: BasicSolution,
  leeway: number,
  side: "primal" | "dual",
): { program: PricedRows; apply: (answer: Answer) => Answer } {
  const { matrix, cost } = problem;
  const n = matrix.columns;
  const [activity, charge] = [sums(matrix, "row", x), sums(matrix, "column", y)];
  const beyondRounding = (residual: number, size: number) =>
    Math.abs(residual) <= LAST_DIGITS * size ? 0 : residual;
  // The variables and then the rows, as in a basis.
  const room = (bounds: Float64Array, sides: Float64Array, outward: number) =>
    joined(
      bounds.map((bound, j) => bound - x[j]),
      sides.map(
        (side, i) =>
          beyondRounding(side - activity.value[i], activity.size[i]) + outward * leeway * activity.size[i],
      ),
    );
  const [lower, upper] = [
    room(problem.lower, problem.rowLower, -1),
    room(problem.upper, problem.rowUpper, 1),
  ];
  const reduced = joined(
    cost.map((own, j) => {
      const size = Math.abs(own) + charge.size[j];
      const towardsBound = Number(upper[j] === Infinity) - Number(lower[j] === -Infinity);
      return beyondRounding(own - charge.value[j], size) + towardsBound * leeway * size;
    }),
    y,
  );

  let [primalError, dualError] = [0, 0];
  basis.forEach((status, k) => {
    const offBound = status === AT_LOWER ? -lower[k] : status === AT_UPPER ? upper[k] : 0;
    primalError = Math.max(primalError, lower[k], -upper[k], offBound);
    const wrong = status === AT_LOWER ? -reduced[k] : status === AT_UPPER ? reduced[k] : Math.abs(reduced[k]);
    if (status === BASIC || lower[k] < upper[k]) dualError = Math.max(dualError, wrong);
  });
  const [primalUnit, dualUnit] = side === "primal" ? [unitFor(primalError), 1] : [1, unitFor(dualError)];
  const [from, to] = [lower, upper].map((bounds) => bounds.map((bound) => bound / primalUnit));
  const prices = reduced.map((price) => Math.max(-LARGEST_COST, Math.min(LARGEST_COST, price / dualUnit)));
  return {
    program: {
      matrix,
      constant: 0,
      cost: prices.subarray(0, n),
      rowCost: prices.subarray(n),
      lower: from.subarray(0, n),
      upper: to.subarray(0, n),
      rowLower: from.subarray(n),
      rowUpper: to.subarray(n),
    },
    apply(answer) {
      if (answer.status !== "optimal" && answer.status !== "unbounded") return answer;
      const statuses = answer.basis!;
      const point = answer.x.map((step, j) => {
        if (statuses[j] === AT_LOWER) return problem.lower[j];
        if (statuses[j] === AT_UPPER) return problem.upper[j];
        return Math.max(problem.lower[j], Math.min(problem.upper[j], x[j] + primalUnit * step));
      });
      if (answer.status === "unbounded") return { ...answer, x: point };
      const duals = answer.y.map((step, i) => (statuses[n + i] === BASIC ? 0 : y[i] + dualUnit * step));
      return { ...answer, x: point, y: duals };
    },
  };
}

/** A power of two, so that magnifying rounds nothing. */
function unitFor(error: number): number {
  return error > 0 ? 2 ** Math.max(-300, Math.round(Math.log2(error / MAGNIFIED))) : 1;
}
