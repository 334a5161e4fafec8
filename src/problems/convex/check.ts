/**
 * The status of a feasible point, decided without regard to the method that found it.
 *
 * A convex function lies above its tangent planes, so their minimum over the constraints, a linear program, bounds the
 * optimum from below. The plane at the point itself is enough on a bounded region. On an unbounded one the least
 * tilt makes that program unbounded; then planes are added from just beyond the minimum in the direction it found.
 */
import { along, dot } from "../../linalg/flat-vectors.js";
import { check } from "../../lp/check.js";
import type { Problem } from "../../lp/problem.js";
import { maxAbs } from "../../support/arrays.js";
import { solveLinear, tangentProgram, type StageContext } from "./linear.js";
import { probe } from "./probe.js";
import { isFinite, type Sample, type Samples } from "./samples.js";

/** The gap that is allowed, as a share of the objective, or of 1 if that is more. */
const GAP = 1e-6;
/** How far a ray is followed. */
export const HORIZON = 1e100;
/** Beyond this many times the size of the point, rounding may look like a violation of convexity. */
const NEARBY = 1e4;

export type ConvexStatus =
  | { readonly status: "optimal"; readonly value: number; readonly gap: number; readonly y: Float64Array }
  | { readonly status: "unbounded"; readonly ray: Float64Array }
  | { readonly status: "limit"; readonly reason: string };

export class ConvexChecker {
  private readonly point: Sample;

  constructor(
    private readonly problem: Problem,
    private readonly samples: Samples,
    x: Float64Array,
    private readonly work: StageContext,
  ) {
    this.point = samples.finiteAt(x);
  }

  /** `heading` is the way in which the method was going, which may be a ray. */
  status(heading: Float64Array): ConvexStatus {
    probe(this.problem, this.samples, this.point.x, this.work);
    const ray = this.rayNear(heading);
    return ray ? { status: "unbounded", ray } : this.bound();
  }

  private bound(): ConvexStatus {
    const { problem, point } = this;
    const { rows, columns } = problem.matrix;
    const allowed = GAP * Math.max(1, Math.abs(point.value));
    const planes = [point];
    while (planes.length < 3 * columns + 20) {
      const unit = Math.min(1, Math.max(...planes.map(({ gradient }) => maxAbs(gradient)))) || 1;
      const answer = solveLinear(tangentProgram(problem, planes, unit), "gap", this.work);
      let plane: Sample;
      if (answer.status === "optimal") {
        const gap = Math.max(0, -unit * answer.x[columns]);
        const y = answer.y.slice(0, rows).map((dual) => unit * dual);
        if (gap <= allowed) return { status: "optimal", value: point.value, gap, y };
        plane = this.follow(along(answer.x.slice(0, columns), -1, point.x), 0.999);
      } else if (answer.status === "unbounded") {
        const heading = answer.ray.slice(0, columns);
        const ray = this.rayNear(heading);
        if (ray) return { status: "unbounded", ray };
        plane = this.follow(heading, (NEARBY * (1 + maxAbs(point.x))) / maxAbs(heading));
      } else break;
      if (plane.value < point.value - allowed)
        return { status: "limit", reason: "the method stopped at a point that can still be improved" };
      planes.push(plane);
    }
    return {
      status: "limit",
      reason: "no bound shows the last point to be optimal; there may be no optimum",
    };
  }

  /** The first of some points along a direction at which the objective no longer falls, or else the last. */
  private follow(direction: Float64Array, limit: number): Sample {
    const { point, samples } = this;
    let last = point;
    let step = Math.min(limit, (1e-6 * (1 + maxAbs(point.x))) / maxAbs(direction));
    for (; ; step = Math.min(limit, 4 * step)) {
      this.work.run.tick();
      const sample = samples.at(along(point.x, step, direction));
      if (isFinite(sample)) last = sample;
      if (last !== sample || step === limit || dot(last.gradient, direction) > 0) return samples.keep(last);
    }
  }

  /** The heading, or a rounded form of it, if the constraints allow it for ever and the objective falls without end. */
  private rayNear(heading: Float64Array): Float64Array | undefined {
    const { problem, point } = this;
    const largest = maxAbs(heading);
    for (const grid of [720, 720720, 2 ** 60]) {
      const ray = heading.map((entry) => Math.round((grid * entry) / largest) / grid + 0);
      const answer = check({ ...problem, cost: point.gradient }, { status: "unbounded", x: point.x, ray });
      if (answer.status === "unbounded" && this.fallsForEver(answer.ray)) return answer.ray;
    }
    return undefined;
  }

  /** The slope must be negative all the way, and die away no faster than that of -log, whose fall has no end. */
  private fallsForEver(ray: Float64Array): boolean {
    const { point, samples } = this;
    let [pace, last] = [0, point];
    for (let step = 1; step <= 2 * HORIZON; step *= 10) {
      this.work.run.tick();
      last = samples.at(along(point.x, step, ray));
      if (step <= NEARBY * (1 + maxAbs(point.x))) samples.keep(last);
      const slope = dot(last.gradient, ray);
      if (!(slope < -1e-9 * dot(last.gradient.map(Math.abs), ray.map(Math.abs)))) return false;
      if (step > Math.sqrt(HORIZON) && -slope * step < (1 - 1e-9) * pace) return false;
      pace = -slope * step;
    }
    return last.value < point.value;
  }
}
