/**
 * A point in the relative interior of a polyhedron. From a feasible point, the steepest feasible direction for the sum
 * of the tight slacks loosens at least one of them, unless all are zero on the whole region: hidden equations.
 */
import { along, norm } from "../../../../linalg/flat-vectors.js";
import { times } from "../../../../linalg/sparse/matrix.js";
import { maxAbs } from "../../../../support/arrays.js";
import type { Context } from "../../../method.js";
import type { Answer } from "../../../problem.js";
import { LeastSquaresDescent } from "../least-squares/descent.js";
import { against, type Polyhedron } from "../polyhedron.js";

interface Interior {
  readonly status: "interior";
  readonly x: Float64Array;
  /** The equations, hidden ones too. */
  readonly pinned: ReadonlySet<number>;
}

/** The point, or the reason why there is none. */
export function interiorPoint(
  region: Polyhedron,
  context: Pick<Context, "run" | "stage">,
): Interior | Answer {
  const descent = new LeastSquaresDescent(region, "bounded", context);
  const feasible = descent.minimize(new Float64Array(region.dimension));
  if (feasible.status !== "optimal") return feasible;
  const { x } = feasible;
  const counter = context.stage("interior-start");
  const slacks = region.roundedSlacks(x, descent.precision);
  const tight = region.rows.filter((i) => slacks[i] <= 0 || region.isEquation(i));
  const pinned = new Set(tight);
  const face = region.newFace(context.run.tick);
  let inward: Float64Array = new Float64Array(x.length);
  for (let before = Infinity; pinned.size < before; counter.iterations++) {
    before = pinned.size;
    const pull = slacks.map((_, i) => (pinned.has(i) && !region.isEquation(i) ? -1 : 0));
    const negligible = 1e-9 * norm(pull);
    const residual = face.solve(times(region.normals, pull), tight, negligible);
    if (negligible === 0 || norm(residual) <= negligible) break;
    const direction = against(residual);
    region.rates(direction).forEach((rate, i) => rate > 1e-9 && !region.isEquation(i) && pinned.delete(i));
    inward = along(inward, -1, direction);
  }
  if (norm(inward) === 0) return { status: "interior", x, pinned };
  const direction = against(inward);
  const { step } = region.block(slacks, direction, (i) => slacks[i] <= 0 || region.isEquation(i));
  return { status: "interior", x: along(x, Math.min(step / 2, 1 + maxAbs(x)), direction), pinned };
}
