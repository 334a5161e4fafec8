/**
 * The primal procedure on a deficient basis with x >= 0.
 *
 * A column with a negative reduced cost that lies outside the span of the basis joins it at zero: a rank-increasing
 * iteration. One inside the span replaces a basic column as in the simplex method: a full iteration.
 *
 * In a stall, ties in the ratio test are broken as if x were moved by an infinitesimal random vector. That cannot
 * cycle, and leaves nothing to undo.
 */
import { addScaled, unitVector } from "../../../../linalg/flat-vectors.js";
import { gather, maxAbs } from "../../../../support/arrays.js";
import { seededRandom } from "../../../../support/random.js";
import type { Counter } from "../../../method.js";
import type { Answer } from "../../../problem.js";
import { StallGuard } from "../../stall-guard.js";
import { blocking } from "../ratio-test.js";
import type { DeficientBasis } from "./basis.js";

export class PrimalProcedure {
  private x: Float64Array;
  private y: Float64Array;
  /** The infinitesimal part of x, during a stall. */
  private shadow: Float64Array | undefined;
  private readonly random = seededRandom(1);
  private readonly guard: StallGuard;
  private readonly primalTolerance: number;
  private readonly dualTolerance: number;

  constructor(
    private readonly basis: DeficientBasis,
    private readonly stage: Counter,
  ) {
    const { matrix, cost, rowLower: b } = basis.problem;
    [this.x, this.y] = [basis.point(), basis.duals()];
    [this.primalTolerance, this.dualTolerance] = [basis.tolerance(b), basis.tolerance(cost)];
    this.guard = new StallGuard(matrix.rows + matrix.columns, 50 + matrix.rows);
    stage.counts.basisSize = basis.size;
  }

  /** One iteration, or else the claim that ends the procedure. */
  iterate(): Answer | undefined {
    const { basis, guard } = this;
    basis.run.tick();
    if (basis.worn) this.rebuild();
    const entering = this.price() ?? this.priceAfresh();
    if (entering === undefined)
      return { status: "optimal", x: basis.point(), y: this.y, basis: basis.statuses() };
    const { q, reducedCost } = entering;
    const w = basis.coordinatesOf(q);
    if (basis.hasTail(w)) {
      basis.append(q, w);
      basis.count(this.stage, "rankIncreasing");
    } else {
      const v = basis.factors.solveR(w);
      const p = this.chooseLeaving(v);
      if (p === undefined) return this.unbounded(q);
      const moved = this.move(p, q, v);
      basis.delete(p);
      if (!basis.append(q)) return { status: "failed", reason: "rounding errors made the basis singular" };
      basis.count(this.stage, moved ? "full" : "degenerate");
      guard.record(basis.members, moved);
      this.shadow = guard.stalled ? (this.shadow ?? this.x.map(() => 1 + this.random())) : undefined;
    }
    addScaled(this.y, reducedCost, basis.factors.lastInverseRow());
    return guard.limit;
  }

  finish(): Answer {
    for (;;) {
      const claim = this.iterate();
      if (claim) return claim;
    }
  }

  private rebuild(): void {
    this.basis.rebuild();
    [this.x, this.y] = [this.basis.point(), this.basis.duals()];
  }

  /** The most negative reduced cost. */
  private price(): { q: number; reducedCost: number } | undefined {
    const z = this.basis.reducedCosts(this.y);
    let [q, reducedCost] = [-1, -this.dualTolerance - 1e-15 * maxAbs(this.y)];
    for (let j = 0; j < z.length; j++) {
      if (z[j] >= reducedCost || this.basis.isBasic[j]) continue;
      q = j;
      reducedCost = z[j];
    }
    return q < 0 ? undefined : { q, reducedCost };
  }

  private priceAfresh(): { q: number; reducedCost: number } | undefined {
    this.y = this.basis.duals();
    return this.price();
  }

  private chooseLeaving(v: Float64Array): number | undefined {
    const { members, pivotTolerance } = this.basis;
    const { shadow } = this;
    const leastRate = pivotTolerance * Math.max(1, 1e-2 * maxAbs(v));
    const tied = blocking(gather(this.x, members), v, this.primalTolerance, leastRate);
    if (!shadow || tied.length === 0) return tied.at(0);
    const ratio = (k: number) => shadow[members[k]] / v[k];
    return tied.reduce((best, k) => (ratio(k) < ratio(best) ? k : best));
  }

  /** Raises column q until the one at position p is zero. Returns whether that is a move at all. */
  private move(p: number, q: number, v: Float64Array): boolean {
    const { members } = this.basis;
    const moved = this.x[members[p]] > this.primalTolerance;
    for (const values of this.shadow ? [this.x, this.shadow] : [this.x]) {
      const step = Math.max(values[members[p]], 0) / v[p];
      for (let k = 0; k < members.length; k++) values[members[k]] -= step * v[k];
      values[members[p]] = values === this.x ? 0 : 1 + this.random();
      values[q] = step;
    }
    return moved;
  }

  private unbounded(q: number): Answer {
    const ray = unitVector(this.x.length, q);
    this.basis.complete(ray, new Float64Array(this.y.length));
    return { status: "unbounded", x: this.basis.point(), ray, basis: this.basis.statuses() };
  }
}
