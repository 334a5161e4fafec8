/**
 * Least-squares steps that project an iterate onto a nearby optimum, Farkas vector or ray. Each overwrites the factors
 * of the program's normal equations.
 */
import { project } from "../../../linalg/cholesky/projection.js";
import { addScaled, along, dot } from "../../../linalg/flat-vectors.js";
import {
  columnDot,
  leftTimes,
  magnitudesOf,
  reducedCosts,
  shortfall,
  times,
} from "../../../linalg/sparse/matrix.js";
import { maxAbs } from "../../../support/arrays.js";
import { shortestSolution, type PrimalDualPoint, type InteriorProgram } from "./program.js";

const ROUNDS = 4;
/** A ray's equations must hold to this share of their terms. */
const CANCELLATION = 1e-11;

/**
 * The projection on the optimal face that the point suggests, after Ye, "On the finite convergence of interior-point
 * algorithms for linear programming". A column goes to a bound if it is nearer to it than `balance` times its dual.
 * The others move as little as they can, for their size, to meet A x = b, and y makes their reduced costs zero.
 */
export function onOptimalFace(
  program: InteriorProgram,
  point: PrimalDualPoint,
  balance: number,
): Omit<PrimalDualPoint, "s"> {
  const { matrix, b, cost, upper, boxed, free, equations } = program;
  const n = matrix.columns;
  const x = point.x.slice(0, n);
  const room = x.map((value, j) => (value > balance * point.s[j] ? value : 0));
  for (const j of free) room[j] = Math.max(1, Math.abs(x[j]));
  for (let j = 0; j < n; j++) if (room[j] === 0) x[j] = 0;
  boxed.forEach((j, k) => {
    const [w, z] = [point.x[n + k], point.s[n + k]];
    if (w > balance * z || point.s[j] * w > z * point.x[j]) room[j] = Math.min(room[j], w);
    else [room[j], x[j]] = [0, upper[j]];
  });
  equations.update(room);
  addScaled(x, 1, project(equations, shortfall(b, matrix, x), undefined, 0).x);
  const reduced = reducedCosts(cost, matrix, point.y);
  return { x, y: addScaled(project(equations, undefined, reduced, 0).y, 1, point.y) };
}

/**
 * By how much each entry of y A violates the sign that its column's bounds require. A Farkas vector has no positive
 * entry here.
 */
export function farkasExcess({ matrix, boxed, free }: InteriorProgram, y: Float64Array): Float64Array {
  const excess = leftTimes(matrix, y);
  for (const j of boxed) excess[j] = -Infinity;
  for (const j of free) excess[j] = Math.abs(excess[j]);
  return excess;
}

/** b y less the most that the boxed columns can add to y A x. A Farkas vector makes it positive. */
export function farkasMargin({ matrix, b, upper, boxed }: InteriorProgram, y: Float64Array): number {
  let margin = dot(b, y);
  for (const j of boxed) margin -= upper[j] * Math.max(0, columnDot(matrix, j, y));
  return margin;
}

export function largest(values: Float64Array): number {
  let most = 0;
  for (let k = 0; k < values.length; k++) if (values[k] > most) most = values[k];
  return most;
}

/**
 * The vector itself, and then projections of it that make y A zero in more and more of the columns where it has the
 * wrong sign.
 */
export function* farkasCandidates(program: InteriorProgram, start: Float64Array): Generator<Float64Array> {
  const { matrix, equations } = program;
  const tight = new Float64Array(matrix.columns);
  let y: Float64Array = start.slice();
  yield y;
  for (let round = 0; round < ROUNDS && farkasMargin(program, y) > 0; round++) {
    const excess = farkasExcess(program, y);
    const noise = 10 * largest(excess);
    if (noise === 0) return;
    for (let j = 0; j < tight.length; j++) if (excess[j] >= -noise) tight[j] = 1;
    equations.update(tight);
    y = along(y, -1, project(equations, undefined, leftTimes(matrix, y), 0).y);
    yield y;
  }
}

/** A combination of the rows that is zero, but not in b if the dependent rows contradict the others. */
export function contradiction(program: InteriorProgram): Float64Array {
  const { matrix, b, equations } = program;
  const reached = times(matrix, shortestSolution(program, 0));
  const y = new Float64Array(matrix.rows);
  for (const i of equations.dependent) y[i] = b[i] - reached[i];
  return addScaled(y, -1, project(equations, undefined, leftTimes(matrix, y), 0).y);
}

/**
 * A ray near the direction, if there is one. Entries below `noise` are dropped, as are those that the projection brings
 * below it.
 */
export function rayNear(
  program: InteriorProgram,
  direction: Float64Array,
  noise: number,
): Float64Array | undefined {
  const { matrix, cost, lower, upper, equations } = program;
  const magnitudes = magnitudesOf(matrix);
  let ray = direction;
  for (let round = 0, cut = noise; round < ROUNDS; round++, cut = 1e-13 * maxAbs(ray)) {
    ray = ray.map((entry, j) =>
      upper[j] === Infinity && (lower[j] < 0 ? Math.abs(entry) : entry) > cut ? entry : 0,
    );
    const size = ray.map(Math.abs);
    if (!(dot(cost, ray) < -1e-8 * dot(cost.map(Math.abs), size))) return undefined;
    const [miss, terms] = [times(matrix, ray), times(magnitudes, size)];
    if (miss.every((entry, i) => Math.abs(entry) <= CANCELLATION * terms[i])) return ray;
    equations.update(size);
    addScaled(ray, -1, project(equations, miss, undefined, 0).x);
  }
  return undefined;
}
