/**
 * A solution of linear equations and inequalities, by the ellipsoid method within the equations' affine space.
 *
 * The inequalities are relaxed, so that any solution has a ball of solutions around it. A point of the relaxed system
 * is purified to a vertex, and the constraints that hold that vertex are solved again with their true sides.
 */
import { addCombination, dot, multiple, norm } from "../../../../linalg/flat-vectors.js";
import { UpdatableQr } from "../../../../linalg/qr.js";
import { fromColumns } from "../../../../linalg/sparse/build.js";
import { transpose } from "../../../../linalg/sparse/matrix.js";
import { tabulate } from "../../../../support/arrays.js";
import type { Context } from "../../../method.js";
import { BASIC } from "../../../problem.js";
import { purify } from "../../pivoting/auxiliary-direction/purify.js";
import { Ellipsoid, type Constraint } from "./ellipsoid.js";

interface ConstraintSystem {
  readonly dimension: number;
  readonly equations: readonly Constraint[];
  readonly inequalities: readonly Constraint[];
}

export interface Precision {
  readonly radius: number;
  readonly relaxation: number;
}

/** A normal that keeps less than this share of its length in the affine space is constant there. */
const CONSTANT = 1e-11;

/** Nothing, if the ball holds no solution. */
export function solveSystem(
  system: ConstraintSystem,
  precision: Precision,
  context: Context,
): Float64Array | undefined {
  const { point: origin, span } = meet(system.dimension, system.equations);
  const lack = ({ normal, side }: Constraint) => dot(normal, origin) - side;
  const allowed = ({ normal }: Constraint) => precision.relaxation * norm(normal);
  if (system.equations.some((equation) => Math.abs(lack(equation)) > allowed(equation))) return undefined;
  const axes = tabulate(system.dimension - span.size, (k) => span.complement(k));
  const rows: Constraint[] = [];
  for (const inequality of system.inequalities) {
    context.run.tick();
    const normal = Float64Array.from(axes, (axis) => dot(axis, inequality.normal));
    const length = norm(normal);
    if (length > CONSTANT * norm(inequality.normal))
      rows.push({ normal: multiple(1 / length, normal), side: -lack(inequality) / length });
    else if (lack(inequality) > allowed(inequality)) return undefined;
  }
  const relaxed = rows.map(({ normal, side }) => ({ normal, side: side + precision.relaxation }));
  const inside = search(axes.length, relaxed, precision, context);
  if (!inside) return undefined;
  const vertex = meet(axes.length, heldAtVertex(inside, relaxed, rows, context)).point;
  return addCombination(origin, axes, vertex);
}

/** The shortest point on those of the constraints, taken as equations, that are independent. */
function meet(dimension: number, constraints: readonly Constraint[]) {
  const span = new UpdatableQr(dimension, CONSTANT);
  const sides = constraints.filter(({ normal }) => span.add(normal)).map(({ side }) => side);
  return { point: span.leastNorm(sides), span };
}

/** Cuts with the most violated row, until the centre keeps them all or there is no room for a ball of solutions. */
function search(
  dimension: number,
  rows: readonly Constraint[],
  { radius, relaxation }: Precision,
  context: Context,
): Float64Array | undefined {
  const counter = context.stage("ellipsoid");
  const ellipsoid = new Ellipsoid(dimension, radius);
  for (; ellipsoid.logVolume >= dimension * Math.log(relaxation / 2); counter.iterations++) {
    context.run.tick();
    let worst: Constraint | undefined;
    let most = 0;
    for (const row of rows) {
      const excess = dot(row.normal, ellipsoid.centre) - row.side;
      if (excess > most) [worst, most] = [row, excess];
    }
    if (!worst) return ellipsoid.centre;
    if (!ellipsoid.cut(worst)) break;
  }
  return undefined;
}

/** The true rows whose relaxed forms hold a vertex. Along a whole line of solutions nothing holds it. */
function heldAtVertex(
  point: Float64Array,
  relaxed: readonly Constraint[],
  rows: readonly Constraint[],
  context: Context,
): Constraint[] {
  const matrix = transpose(
    fromColumns(
      point.length,
      relaxed.map(({ normal }) => normal.entries()),
    ),
  );
  const rowUpper = Float64Array.from(relaxed, ({ side }) => side);
  const rowLower = rowUpper.map(() => -Infinity);
  const [cost, lower, upper] = [0, -Infinity, Infinity].map((value) => point.map(() => value));
  const polyhedron = { matrix, cost, constant: 0, lower, upper, rowLower, rowUpper };
  const end = purify(polyhedron, point, context);
  return rows.filter((_, i) => end.basis?.[point.length + i] !== BASIC);
}
