/**
 * Abdelmalek's dual simplex method for a boxed program. With the box -1 <= w <= 1, the equations C'w = 0 and the
 * cost -f it minimises the sum of |C a - f|, and -a are the duals. That sum never rises, but for the perturbation
 * that ends a stall, which is taken off again before any answer.
 */
import type { Tick } from "../../../../support/run.js";
import { tally, type Counter } from "../../../method.js";
import type { Answer } from "../../../problem.js";
import { StallGuard } from "../../stall-guard.js";
import type { Boxed } from "../boxed.js";
import { Breakpoints } from "./breakpoints.js";
import { DualFeasibleBasis } from "./vertex.js";

/** `long-step` and `usow` go to the best point of an edge, and the other two to its first breakpoint. */
export type L1Rule = "long-step" | "usow" | "cyclic" | "best-decrease";

const REFRESH_AFTER = 100;
const PATIENCE = 8;
/** Each return to the true costs uses a smaller perturbation and a larger tolerance. */
const ROUNDS = [
  { perturbation: 1e-7, noise: 1e-15 },
  { perturbation: 1e-9, noise: 1e-14 },
  { perturbation: 1e-11, noise: 1e-13 },
  { perturbation: 1e-12, noise: 1e-12 },
  { perturbation: 1e-12, noise: 1e-11 },
  { perturbation: 1e-12, noise: 1e-9 },
];

export class L1Descent {
  readonly vertex: DualFeasibleBasis;
  private readonly breakpoints: Breakpoints;
  private readonly guard: StallGuard;
  /** The current position of the cyclic choice of rows. */
  private turn = 0;

  constructor(
    box: Boxed,
    basis: readonly number[],
    private readonly rule: L1Rule,
    private readonly tick: Tick,
  ) {
    this.vertex = new DualFeasibleBasis(box, basis, tick);
    this.breakpoints = new Breakpoints(this.vertex);
    this.guard = new StallGuard(box.matrix.rows + box.matrix.columns, PATIENCE);
  }

  solve(counter: Counter): Answer {
    const { vertex } = this;
    for (const { perturbation, noise } of ROUNDS) {
      vertex.restoreCosts(noise);
      if (vertex.regular && this.chooseRow() < 0) return { status: "optimal", x: vertex.x, y: vertex.y };
      const end = this.descend(counter, perturbation);
      if (end !== undefined) return end;
    }
    return { status: "failed", reason: "rounding errors kept undoing the optimum" };
  }

  /** Pivots until the basic variables keep their bounds, and then gives no answer. */
  private descend(counter: Counter, perturbation: number): Answer | undefined {
    const { vertex, guard, rule } = this;
    while (guard.limit === undefined) {
      this.tick();
      if (vertex.age >= REFRESH_AFTER) vertex.refresh();
      if (!vertex.regular) return { status: "failed", reason: "rounding errors made the basis singular" };
      const at = this.chooseRow();
      if (at < 0) return undefined;
      const row = vertex.pivotRow(at);
      const stop = this.breakpoints.search(
        row,
        rule === "long-step" || rule === "usow" ? vertex.violation(at) : 0,
      );
      if (stop === undefined) {
        if (vertex.age === 0) return { status: "infeasible", farkas: row.inverse.map((y) => row.sign * y) };
        vertex.refresh();
        continue;
      }
      const { entering, passed } = stop;
      const progressed =
        Math.abs(vertex.reduced[entering]) > 1e-15 * vertex.termSize(entering) && stop.ratio > 0;
      vertex.pivot(row, entering, passed);
      counter.iterations++;
      tally(counter, "flips", passed.length);
      this.turn = rule === "usow" ? at + 1 : at;
      guard.record(vertex.basis, progressed);
      if (guard.stalled) vertex.perturb(perturbation);
    }
    return guard.limit;
  }

  /** A row whose variable misses a bound, or -1. */
  private chooseRow(): number {
    const { vertex, rule } = this;
    const rows = vertex.basis.length;
    let [best, most] = [-1, -1];
    for (let k = 0; k < rows; k++) {
      const at = (this.turn + k) % rows;
      const violation = vertex.violation(at);
      if (!(violation > 0)) continue;
      if (rule === "cyclic" || rule === "usow") return at;
      const length =
        rule === "long-step" ? 1 : (this.breakpoints.search(vertex.pivotRow(at), 0)?.ratio ?? Infinity);
      if (violation * length > most) [best, most] = [at, violation * length];
    }
    return best;
  }
}
