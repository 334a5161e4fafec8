/**
 * Dax's iteration. The direction is minus the residual of the least squares fit of the gradient by the tight rows.
 * Where that is zero, at a dead point, the fit is repeated with the signs of multipliers: its residual is zero at an
 * optimum, and otherwise gives the steepest feasible descent. Every tight row takes part, so no step has length zero.
 *
 * While rows are violated the gradient is that of their total violation, and a step also ends where one becomes
 * satisfied.
 */
import { along, norm } from "../../../../linalg/flat-vectors.js";
import type { Nnls } from "../../../../linalg/nnls.js";
import { times } from "../../../../linalg/sparse/matrix.js";
import { tally, type Context, type Counter } from "../../../method.js";
import type { Answer } from "../../../problem.js";
import { against, type BlockingRow, type Polyhedron } from "../polyhedron.js";

export const STRATEGIES = ["bounded", "drop-one", "steepest"] as const;
type DescentStrategy = (typeof STRATEGIES)[number];

const STAGE = "least-squares-active-set";
const STEPS_PER_ROW = 50;

export class LeastSquaresDescent {
  /** The share of a slack's terms, or of the gradient, below which it counts as zero. */
  precision = 1e-10;
  private readonly face: Nnls;

  constructor(
    private readonly region: Polyhedron,
    private readonly strategy: DescentStrategy,
    private readonly context: Pick<Context, "run" | "stage">,
    public x: Float64Array = new Float64Array(region.dimension),
  ) {
    this.face = region.newFace(context.run.tick);
  }

  /** With a cost of zero it only finds a feasible point. */
  minimize(cost: Float64Array): Answer {
    const { region, face, context } = this;
    face.clear();
    this.addAll(region.rows.filter(region.isEquation));
    const limit = STEPS_PER_ROW * (region.rows.length + region.dimension + 1);
    for (let steps = 0; steps < limit; steps++) {
      const answer = this.iterate(cost);
      if (answer) return answer;
      context.run.pivots++;
    }
    return { status: "limit", reason: `no answer within ${limit} steps` };
  }

  /** One move, or the answer if there is none to make. */
  iterate(cost: Float64Array): Answer | undefined {
    const { region, face } = this;
    const x = (this.x = region.projection(this.x, face));
    const slacks = region.roundedSlacks(x, this.precision).map((slack, i) => (face.has(i) ? 0 : slack));
    const violated = slacks.map((slack, i) => (slack < 0 ? 1 : slack > 0 && region.isEquation(i) ? -1 : 0));
    const feasible = violated.every((sign) => sign === 0);
    if (feasible && norm(cost) === 0) return { status: "optimal", x, y: violated };

    const counter = this.context.stage(feasible ? STAGE : `${STAGE}-phase-1`);
    const gradient = feasible ? cost : times(region.normals, violated).map((entry) => -entry);
    const negligible = 0.1 * this.precision * norm(feasible ? cost : violated);
    const tight = region.rows.filter((i) => slacks[i] === 0);
    const residual = this.residual(gradient, tight, negligible, counter);
    if (norm(residual) <= negligible) {
      const y = along(violated, 1, face.fit(gradient));
      return feasible ? { status: "optimal", x, y } : { status: "infeasible", farkas: y };
    }

    const direction = against(residual);
    const { row, step } = this.lineSearch(slacks, direction);
    if (row < 0)
      return feasible
        ? { status: "unbounded", x, ray: direction }
        : { status: "failed", reason: "rounding hides the way to a feasible point" };
    this.x = along(x, step, direction);
    face.add(row);
    counter.iterations++;
    return undefined;
  }

  private residual(
    gradient: Float64Array,
    tight: number[],
    negligible: number,
    counter: Counter,
  ): Float64Array {
    const { face, strategy } = this;
    if (strategy !== "steepest") {
      this.addAll(tight);
      const plain = face.residual(gradient);
      if (norm(plain) > negligible) return plain;
      const multipliers = face.fit(gradient);
      const worst = face.mostNegative(multipliers);
      if (worst === undefined) return plain;
      if (strategy === "drop-one" && tight.every((i) => face.has(i) || this.region.isEquation(i))) {
        face.remove(worst);
        const released = face.residual(gradient);
        if (norm(released) > negligible) return released;
      }
      for (const i of [...face.members]) {
        if (multipliers[i] < 0 && !this.region.isEquation(i)) face.remove(i);
        else face.weights[i] = multipliers[i];
      }
    }
    const before = face.fits;
    const residual = face.solve(gradient, tight, negligible);
    tally(counter, "boundedSolves");
    tally(counter, "innerIterations", face.fits - before);
    return residual;
  }

  /** The first slack row to become tight, or violated row to become satisfied. */
  private lineSearch(slacks: Float64Array, direction: Float64Array): BlockingRow {
    let block = this.region.block(slacks, direction, (i) => slacks[i] <= 0);
    this.region.rates(direction).forEach((rate, row) => {
      if (slacks[row] < 0 && rate > 0 && -slacks[row] / rate < block.step)
        block = { row, step: -slacks[row] / rate };
    });
    return block;
  }

  private addAll(rows: readonly number[]): void {
    for (const row of rows) {
      this.context.run.tick();
      this.face.add(row);
    }
  }
}
