/**
 * The dual procedure on a deficient basis with reduced costs z >= 0.
 *
 * When a negative basic column is deleted, b has a residual r outside the span of the others. Moving the duals along r
 * raises their objective until some reduced cost is zero, and that column is appended. This goes on until the span
 * holds b again. If no reduced cost falls, A'r <= 0 < b'r, and the problem is infeasible.
 *
 * Only z is carried, so the costs may be any that make it nonnegative. A stall is ended by raising them at random.
 */
import { addScaled, norm, normalize, unitVector } from "../../../../linalg/flat-vectors.js";
import { leftTimes } from "../../../../linalg/sparse/matrix.js";
import { gather } from "../../../../support/arrays.js";
import { seededRandom } from "../../../../support/random.js";
import type { Counter } from "../../../method.js";
import type { Answer } from "../../../problem.js";
import { StallGuard } from "../../stall-guard.js";
import { blocking } from "../ratio-test.js";
import type { DeficientBasis } from "./basis.js";

export const ROW_RULES = ["most-negative", "steepest-uphill"] as const;
type RowRule = (typeof ROW_RULES)[number];

/** By how many tolerances a stall raises the reduced costs. */
const STALL_SHIFT = 1000;

export class DualProcedure {
  private readonly z: Float64Array;
  private readonly random = seededRandom(1);
  private readonly guard: StallGuard;
  private readonly primalTolerance: number;
  private readonly dualTolerance: number;

  /** Negative reduced costs are replaced by `perturbation`. */
  constructor(
    private readonly basis: DeficientBasis,
    perturbation: number,
  ) {
    const { matrix, cost, rowLower: b } = basis.problem;
    [this.primalTolerance, this.dualTolerance] = [basis.tolerance(b), basis.tolerance(cost) || 1e-9];
    this.z = basis
      .reducedCosts(basis.duals())
      .map((z, j) => (basis.isBasic[j] ? 0 : z < 0 ? perturbation : z));
    this.guard = new StallGuard(matrix.rows + matrix.columns, 50 + matrix.rows);
  }

  /** Appends columns until their span holds b. An answer ends the solve. */
  span(stage: Counter, afterDeletion = false): Answer | undefined {
    const { basis, z } = this;
    for (let full = afterDeletion; ; full = false) {
      basis.run.tick();
      const r = this.residualDirection(full ? 0 : this.primalTolerance);
      if (r === undefined) return undefined;
      const rates = leftTimes(basis.problem.matrix, r);
      for (const j of basis.members) rates[j] = 0;
      const q = blocking(z, rates, this.dualTolerance, basis.pivotTolerance).at(0);
      if (q === undefined || !basis.append(q)) return { status: "infeasible", farkas: r };
      const moved = z[q] > this.dualTolerance;
      addScaled(z, -Math.max(z[q], 0) / rates[q], rates);
      z[q] = 0;
      basis.count(stage, !full ? "rankIncreasing" : moved ? "full" : "degenerate");
      this.guard.record(basis.members, moved);
      if (this.guard.limit) return this.guard.limit;
    }
  }

  /** Goes on from a basis until x >= 0. An answer ends the solve. */
  finish(stage: Counter, rule: RowRule): Answer | undefined {
    const { basis } = this;
    for (;;) {
      if (basis.worn) basis.rebuild();
      if (this.guard.stalled) this.raiseCosts();
      const p = this.chooseLeaving(rule);
      if (p === undefined) return undefined;
      basis.delete(p);
      const answer = this.span(stage, true);
      if (answer) return answer;
    }
  }

  /** The residual of b, scaled to length 1, unless it is within the tolerance. */
  private residualDirection(tolerance: number): Float64Array | undefined {
    const { factors, problem, size } = this.basis;
    const t = factors.coordinates(problem.rowLower, size);
    if (!(norm(t, size) > tolerance)) return undefined;
    // Where b was in the span, what is left of it is rounding, which must not steer the next step.
    const noise = Math.min(1e-3 * this.primalTolerance, 1e-3 * norm(t, size));
    for (let k = size; k < t.length; k++) if (Math.abs(t[k]) < noise) t[k] = 0;
    const r = factors.combine(t, size);
    normalize(r);
    return r;
  }

  /** The updated factors give x quickly. It is accepted as nonnegative only after refinement. */
  private chooseLeaving(rule: RowRule): number | undefined {
    const { basis } = this;
    const quick = basis.factors.solve(basis.problem.rowLower);
    return this.worst(quick, rule, 1000) ?? this.worst(gather(basis.point(), basis.members), rule, 1);
  }

  private worst(x: Float64Array, rule: RowRule, tolerances: number): number | undefined {
    let [p, best]: [number | undefined, number] = [undefined, 0];
    for (let k = 0; k < x.length; k++) {
      if (!(x[k] < -tolerances * this.primalTolerance)) continue;
      const merit = rule === "most-negative" ? -x[k] : -x[k] * this.distanceFromOthers(k);
      if (merit > best) [p, best] = [k, merit];
    }
    return p;
  }

  /** How far the column at a position is from the span of the other basic columns. */
  private distanceFromOthers(position: number): number {
    this.basis.run.tick();
    return 1 / norm(this.basis.factors.solveRTransposed(unitVector(this.basis.size, position)));
  }

  private raiseCosts(): void {
    const { z, basis } = this;
    for (let j = 0; j < z.length; j++)
      if (!basis.isBasic[j])
        z[j] = Math.max(z[j], 0) + STALL_SHIFT * this.dualTolerance * (1 + this.random());
  }
}
