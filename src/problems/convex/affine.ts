/**
 * Primal affine scaling on a convex program, by way of the standard form: x = origin + T z with A z = b, 0 <= z <= u.
 */
import { along, unitVector } from "../../linalg/flat-vectors.js";
import { fromColumns, nonzerosOf } from "../../linalg/sparse/build.js";
import { leftTimes, magnitudesOf, shortfall, times, type SparseMatrix } from "../../linalg/sparse/matrix.js";
import { standardForm } from "../../lp/forms/standard.js";
import type { Counter } from "../../lp/method.js";
import { descend, PrimalIterate } from "../../lp/methods/interior/affine/primal.js";
import type { StepLengthRule } from "../../lp/methods/interior/affine/step-rules.js";
import { programOf } from "../../lp/methods/interior/program.js";
import type { Objective } from "../../lp/methods/objective.js";
import type { Problem, Transformed } from "../../lp/problem.js";
import { maxAbs, tabulate } from "../../support/arrays.js";
import type { Tick } from "../../support/run.js";

const MOST_ITERATIONS = 1000;
/** The iterations end once the predicted gain is at most this share of the objective. */
const LEAST_GAIN = 1e-10;
/** Iterates that have grown by this factor are taken to follow a ray. */
const RUNAWAY = 1e12;
/** A column this near a bound at the start is there on the whole region. */
const PINNED = 1e-12;

/** Where a method ended, and the ray that it found from there, if any. */
export interface End {
  readonly x: Float64Array;
  readonly ray?: Float64Array;
}

/** `start` is in the relative interior. */
export function scaleAffinely(
  problem: Problem,
  objective: Objective,
  start: Float64Array,
  rule: StepLengthRule,
  counter: Counter,
  tick: Tick,
): End & { readonly converged: boolean } {
  const form = standardForm(problem, { keepUpper: true });
  const { upper } = form.problem;
  if (upper.length === 0) return { x: start, converged: true };
  const { origin, map } = substitutionOf(form);
  const point = (z: Float64Array) => along(origin, 1, times(map, z));
  const composed: Objective = {
    value: (z) => objective.value(point(z)),
    gradient: (z) => leftTimes(map, objective.gradient(point(z))),
  };
  const first = columnsAt(form.problem, map, along(start, -1, origin));
  const iterate = new PrimalIterate(programOf(form.problem, tick), composed, first);
  const z = iterate.x.subarray(0, upper.length);
  const runsAway = () => maxAbs(z) > RUNAWAY * (1 + maxAbs(first));
  const highest = composed.value(first);
  const outcome = descend(iterate, rule, counter, MOST_ITERATIONS, () => {
    tick();
    const reach = 1 + maxAbs(z);
    const promise = z.reduce((sum, value, j) => {
      const reduced = first[j] > 0 && first[j] < upper[j] ? iterate.reduced[j] : 0;
      return sum + Math.abs(reduced) * Math.min(reach, reduced > 0 ? value : upper[j] - value);
    }, 0);
    const height = composed.value(z);
    const unit = Math.max(1, Math.min(Math.abs(height), highest - height));
    return runsAway() || promise <= LEAST_GAIN * unit || undefined;
  });
  const end = runsAway() ? { x: start, ray: along(point(z), -1, start) } : { x: point(z) };
  return { ...end, converged: outcome === true };
}

/** Read off the way in which the form restores a point and a ray. */
function substitutionOf(form: Transformed): { origin: Float64Array; map: SparseMatrix } {
  const zero = new Float64Array(form.problem.cost.length);
  const restored = (ray: Float64Array) =>
    form.restore({ status: "unbounded", x: zero, ray }) as { x: Float64Array; ray: Float64Array };
  const origin = restored(zero).x;
  const columns = tabulate(zero.length, (j) => nonzerosOf(restored(unitVector(zero.length, j)).ray));
  return { origin, map: fromColumns(origin.length, columns) };
}

/** The z with T z = offset. The two parts of a free variable are both raised by 1, and a slack fills its row. */
function columnsAt(
  { matrix, rowLower, upper }: Problem,
  map: SparseMatrix,
  offset: Float64Array,
): Float64Array {
  const parts = times(
    magnitudesOf(map),
    upper.map(() => 1),
  );
  const isSlack = (j: number) => map.start[j] === map.start[j + 1];
  const z = leftTimes(map, offset).map((value, j) =>
    !isSlack(j) && parts[map.index[map.start[j]]] === 2 ? Math.max(0, value) + 1 : value,
  );
  const slacks = leftTimes(matrix, shortfall(rowLower, matrix, z));
  return z.map((own, j) => {
    const value = isSlack(j) ? slacks[j] : own;
    return value < PINNED ? 0 : value > upper[j] - PINNED ? upper[j] : value;
  });
}
