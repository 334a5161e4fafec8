/**
 * A ball that falls inside a polyhedron under the force -cost, until the rows it rests on carry its weight.
 *
 * What they do not carry is the residual of a fit of the cost by those rows, and the ball moves against it. At a halt
 * the weights of the fit are feasible for the dual, and the gap to the centre's cost is the radius times their sum.
 */
import { along, norm } from "../../../../linalg/flat-vectors.js";
import type { Nnls } from "../../../../linalg/nnls.js";
import { maxAbs } from "../../../../support/arrays.js";
import type { Run } from "../../../../support/run.js";
import { tally, type Counter } from "../../../method.js";
import { against, PARALLEL, type Polyhedron } from "../polyhedron.js";

export const DIRECTIONS = ["one-face", "working-set", "steepest", "projection"] as const;
export type Direction = (typeof DIRECTIONS)[number];

const STEPS_PER_ROW = 100;

/** The length of residual that is rounding, for given weights. */
type Noise = (weights: Float64Array) => number;

type Fall = "halted" | "limit" | { readonly ray: Float64Array };

export class FallingBall {
  /** The rows it rests on. */
  readonly face: Nnls;

  constructor(
    private readonly region: Polyhedron,
    public centre: Float64Array,
    public radius: number,
    private readonly rule: Direction,
    private readonly run: Run,
    private readonly counter: Counter,
  ) {
    this.face = region.newFace(run.tick);
  }

  /** One stage, from an empty face. */
  fall(cost: Float64Array, negligible: Noise): Fall {
    const { region, face } = this;
    face.clear();
    let residual = cost;
    for (let left = STEPS_PER_ROW * (region.rows.length + region.dimension); left > 0; left--) {
      if (norm(residual) <= negligible(face.weights)) return "halted";
      const direction = against(residual);
      const { row, step } = region.block(
        region.slacks(this.centre),
        direction,
        (i) => face.has(i),
        this.radius,
      );
      if (row < 0) return { ray: direction };
      this.centre = along(this.centre, step, direction);
      this.counter.iterations++;
      this.run.pivots++;
      const before = face.members.join();
      residual = this.turn(cost, row, negligible);
      this.counter.counts.fits = face.fits;
      // Only rounding can leave the face as it was.
      if (!face.has(row) && face.members.join() === before) return "halted";
    }
    return "limit";
  }

  /** The residual once the ball has met a row. */
  private turn(cost: Float64Array, met: number, negligible: Noise): Float64Array {
    const { face, rule } = this;
    const noise = negligible(face.weights);
    if (rule === "working-set") return face.solve(cost, [met], noise);
    if (rule === "steepest") return face.solve(cost, this.touching(met), noise);
    if (rule === "projection") return this.project(cost, this.touching(met), negligible);
    if (face.add(met)) face.fitNonnegative(cost);
    return face.residual(cost);
  }

  private touching(met: number): number[] {
    const { region, face, centre } = this;
    const slacks = region.slacks(centre);
    const reach = this.radius * (1 + 1e-9) + 1e-14 * maxAbs(centre);
    return region.rows.filter((i) => i === met || face.has(i) || slacks[i] <= reach);
  }

  /**
   * Murty's rule: project the cost off the touching rows that block, until none does. If nothing is left, release
   * the row with the most negative weight. That need not end, and then the steepest direction is taken and counted.
   */
  private project(cost: Float64Array, touching: readonly number[], negligible: Noise): Float64Array {
    const { region, face } = this;
    face.clear();
    for (let left = 3 * touching.length + 3; left > 0; left--) {
      this.run.tick();
      const fitted = face.fit(cost);
      face.weights.set(fitted.map((weight) => Math.max(0, weight)));
      const residual = face.residual(cost);
      if (norm(residual) > negligible(fitted)) {
        const rates = region.rates(against(residual));
        const added = touching.filter((i) => rates[i] < -PARALLEL && face.add(i));
        if (added.length === 0) return residual;
        continue;
      }
      const worst = face.mostNegative(fitted);
      if (worst === undefined) return face.solve(cost, touching, negligible(face.weights));
      face.remove(worst);
    }
    tally(this.counter, "steepestFallbacks");
    return face.solve(cost, touching, negligible(face.weights));
  }
}
