/**
 * The gravitational method of Chang and Murty. For min q z, B z = h, z >= 0, the ball falls in the dual,
 *
 *     minimise h x + M t   subject to   B'x + t >= -q   and   t >= 0,
 *
 * where a large t is an interior start. The weights at a halt are a feasible z. It is optimal if the centre, projected
 * on the rows that carry the ball, is feasible; otherwise the ball shrinks and falls on. The price M bounds the sum of
 * z, and is raised whenever that bound may be binding.
 */
import { along, joined, norm, unitVector } from "../../../../linalg/flat-vectors.js";
import { withSlackRow } from "../../../../linalg/sparse/build.js";
import { maxAbs } from "../../../../support/arrays.js";
import { inUnitStandardForm } from "../../../forms/unit-columns.js";
import { method, type Context } from "../../../method.js";
import type { Answer, Problem } from "../../../problem.js";
import { tooManyEquations } from "../../size-limits.js";
import { Polyhedron } from "../polyhedron.js";
import { FallingBall, DIRECTIONS, type Direction } from "./ball.js";

const SHRINKING = { drastic: 1e-3, halve: 0.5 };
const LARGE = 1e3;
const MOST_RAISES = 6;
const SMALLEST_RADIUS = 1e-15;

export const gravitational = method({
  family: "active-set",
  describe: "Lets a ball fall through the interior of the dual, and shrinks it each time it comes to rest",
  source: "Chang and Murty, The steepest descent gravitational method for linear programming",
  options: {
    direction: {
      type: "choice",
      choices: DIRECTIONS,
      default: "one-face",
      describe: "How the direction is found from the rows that the ball touches",
    },
    radius: {
      type: "choice",
      choices: ["drastic", "halve"],
      default: "drastic",
      describe: "After each halt the radius is divided by 1000, or by 2",
    },
  },
  presolve: false,
  scale: true,
  refusal: tooManyEquations,
  solve: (given, { direction, radius }, outer) =>
    inUnitStandardForm(given, outer, (problem, context) =>
      new GravitationalStages(problem, direction, context).run(SHRINKING[radius]),
    ),
});

class GravitationalStages {
  private readonly region: Polyhedron;
  private readonly ball: FallingBall;
  private readonly cost: Float64Array;
  private readonly counts: Record<string, number>;
  /** The index of t among the coordinates, and of t >= 0 among the rows. */
  private readonly t: number;
  private readonly floor: number;

  constructor(
    private readonly problem: Problem,
    direction: Direction,
    private readonly context: Context,
  ) {
    [this.t, this.floor] = [problem.matrix.rows, problem.matrix.columns];
    this.region = liftedDual(problem);
    const price = LARGE * problem.rowLower.reduce((sum, side) => sum + Math.abs(side), 1);
    this.cost = joined(problem.rowLower, [price]);
    const centre = new Float64Array(this.t + 1);
    centre[this.t] = LARGE * (maxAbs(problem.cost) || 1);
    const radius = 0.9 * this.region.slacks(centre).reduce((least, slack) => Math.min(least, slack));
    const counter = context.stage("gravitational");
    this.counts = Object.assign(counter.counts, { halts: 0, raises: 0 });
    this.ball = new FallingBall(this.region, centre, radius, direction, context.run, counter);
  }

  run(shrinking: number): Answer {
    const { ball, region, cost, counts, context, t } = this;
    const smallest = SMALLEST_RADIUS * (maxAbs(this.problem.cost) || 1);
    while (counts.raises <= MOST_RAISES) {
      const fall = ball.fall(cost, (weights) => this.negligible(weights));
      if (fall === "limit") return { status: "limit", reason: "the ball does not come to rest" };
      if (fall !== "halted") {
        const answer = { status: "infeasible", farkas: fall.ray.slice(0, t).map((entry) => -entry) } as const;
        if (context.accepts(answer)) return answer;
        this.raisePrice();
        continue;
      }
      counts.halts++;
      const landing = region.projection(region.projection(ball.centre, ball.face), ball.face);
      const last = ball.radius < smallest;
      if (last || region.contains(landing, 1e-11)) {
        const optimum = this.optimum(landing);
        if (context.accepts(optimum)) return optimum;
        if (!ball.face.has(this.floor)) {
          const ray = this.ray();
          if (context.accepts(ray)) return ray;
          this.raisePrice();
          continue;
        }
        if (last) return optimum;
      }
      this.shrink(shrinking);
    }
    return { status: "failed", reason: "no price on the artificial variable gave an answer" };
  }

  /** The length of residual that is rounding. The weight of t >= 0 is left out: it adds no rounding to other rows. */
  private negligible(weights: Float64Array): number {
    return 1e-14 * (norm(this.problem.rowLower) + norm(weights.subarray(0, this.floor)));
  }

  private raisePrice(): void {
    this.cost[this.t] *= LARGE;
    this.counts.raises++;
  }

  /** Also lifts the ball clear of any row that rounding has let it sink into. */
  private shrink(factor: number): void {
    const { ball } = this;
    ball.radius *= factor;
    const sunk = this.region
      .slacks(ball.centre)
      .reduce((most, slack) => Math.max(most, ball.radius - slack), 0);
    ball.centre[this.t] += Math.SQRT2 * sunk;
  }

  private primal(weights: Float64Array): Float64Array {
    return this.region.unscaled(weights).slice(0, this.floor);
  }

  private optimum(landing: Float64Array): Answer {
    const x = this.primal(this.ball.face.fit(this.cost));
    return { status: "optimal", x, y: landing.slice(0, this.t).map((entry) => -entry) };
  }

  /** The way z moves as the price grows, from the point furthest back along it. */
  private ray(): Answer {
    const { face } = this.ball;
    const upward = unitVector(this.t + 1, this.t);
    const growth = new Float64Array(this.floor + 1);
    face.qr.leastSquares(upward).forEach((rate, k) => (growth[face.members[k]] = rate));
    const back = face.members.reduce(
      (least, i) => (growth[i] > 1e-9 ? Math.min(least, face.weights[i] / growth[i]) : least),
      this.cost[this.t],
    );
    // A fit for the lower price leaves none of the rounding that came with the higher.
    face.weights.set(along(face.weights, -back, growth));
    const x = this.primal(face.fit(along(this.cost, -back, upward)));
    return { status: "unbounded", x, ray: this.primal(growth) };
  }
}

function liftedDual({ matrix, cost }: Problem): Polyhedron {
  return new Polyhedron(
    withSlackRow(matrix),
    joined(
      cost.map((q) => -q),
      [0],
    ),
  );
}
