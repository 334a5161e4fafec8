/**
 * The iteration: pivot on a negative entry of the test row, which moves nothing, and only then run the ratio test on
 * the column of x0, which gives the next test row. In a stall both choices go by least index.
 */
import { addScaled } from "../../../../linalg/flat-vectors.js";
import type { Outcome } from "../../../../simplex/primal.js";
import type { Run } from "../../../../support/run.js";
import type { Counter } from "../../../method.js";
import { StallGuard } from "../../stall-guard.js";
import { FEASIBLE, isDoubtful, leastBy, PIVOT, SOUND, tiedRows } from "../ratio-test.js";
import { recordStep } from "../tableau/gave-up.js";
import type { Guide } from "./guides.js";
import type { LevelTableau } from "./level-tableau.js";

/** The level follows the feasible vertices, the guide's dual bound, or vertices of any sign. */
export type Form = "primal" | "dual" | "exterior";

export class Walk {
  private readonly guard: StallGuard;

  constructor(
    private readonly tableau: LevelTableau,
    private readonly guide: Guide,
    private readonly form: Form,
    private readonly counter: Counter,
  ) {
    this.guard = new StallGuard(tableau.equations.columns.count);
  }

  /**
   * An exterior walk has no measure of progress. It is cut short, with no outcome, if it repeats a basis or takes too
   * many steps.
   */
  finish(run: Run): Outcome | undefined {
    while (!(this.form === "exterior" && this.guard.stalled)) {
      run.tick();
      const outcome = this.step();
      if (outcome) return outcome;
      run.pivots++;
    }
    return undefined;
  }

  /** One iteration, or else a rebuild where the tableau is in doubt. */
  step(): Outcome | undefined {
    const { tableau } = this;
    if (tableau.worn) tableau.refresh();
    const { fresh } = tableau;
    const improving = tableau.improving();
    if (improving.length === 0) return fresh ? { status: "optimal" } : void tableau.refresh();

    const column = this.chooseColumn(improving);
    this.guide.follow?.(column);
    tableau.pivot(tableau.test, column);

    const values = tableau.vertexValues();
    // Measured by the entering variable, the direction suits the tolerances of the ratio test.
    const rate = -tableau.rows[tableau.test][tableau.x0];
    const direction = tableau.column(tableau.x0).map((entry) => entry / rate);
    const retreat = this.form === "exterior" ? retreatToBounds(values, direction) : 0;
    const row = this.chooseRow(values, direction);
    if (!fresh && (row === undefined || isDoubtful(direction, row))) return void tableau.refresh();
    if (row === undefined) return { status: "unbounded", column };

    this.move(row, (Math.max(0, values[row]) / direction[row] - retreat) / rate);
    this.counter.iterations++;
    recordStep(this.guard, tableau.basic, this.form !== "exterior" && values[row] > FEASIBLE);
    return undefined;
  }

  private chooseColumn(improving: readonly number[]): number {
    const { tableau } = this;
    if (this.guard.stalled) return improving[0];
    return (
      this.guide.choose(improving) ?? leastBy(improving, (j) => tableau.rows[tableau.test][j]) ?? improving[0]
    );
  }

  /** Of the rows that tie, the one with the fewest negative entries is nearest to proving optimality. */
  private chooseRow(values: Float64Array, direction: Float64Array): number | undefined {
    const { tableau } = this;
    return this.guard.stalled
      ? leastBy(tiedRows(values, direction, 0), (row) => tableau.basic[row])
      : leastBy(tiedRows(values, direction, SOUND), (row) => tableau.negatives(row));
  }

  /** Makes `row` the test row, at a vertex that is cheaper by `decrease`. */
  private move(row: number, decrease: number): void {
    const { tableau, guide } = this;
    const toVertex = decrease - tableau.lead;
    const toBound = this.form === "dual" ? (guide.gap?.() ?? Infinity) : Infinity;
    const t = toBound < Infinity ? Math.max(toVertex, toBound) : toVertex;
    tableau.descend(t);
    guide.descend?.(t);
    tableau.lead = t - toVertex;
    tableau.test = row;
    tableau.values[row] = -tableau.lead * tableau.rows[row][tableau.x0];
  }
}

/** Takes the values back along the edge until none that falls is negative, and returns how far. */
function retreatToBounds(values: Float64Array, direction: Float64Array): number {
  const retreat = direction.reduce(
    (most, rate, i) => (rate > PIVOT ? Math.max(most, -values[i] / rate) : most),
    0,
  );
  addScaled(values, retreat, direction);
  return retreat;
}
