/** Phase 1 without artificial variables: follows a rule until no value is negative, or a row shows that one must be. */
import type { Context, Counter } from "../../../method.js";
import type { Answer } from "../../../problem.js";
import { StallGuard } from "../../stall-guard.js";
import { FEASIBLE, isDoubtful } from "../ratio-test.js";
import { recordStep } from "../tableau/gave-up.js";
import type { Tableau } from "../tableau/tableau.js";
import { View, type Rule } from "./rules.js";

/** Wider than what a ratio test lets through, so that a feasible row stays feasible. */
const VIOLATED = 10 * FEASIBLE;

export function negativeRows(tableau: Tableau): number[] {
  return [...tableau.values.keys()].filter(
    (row) => tableau.values[row] < -VIOLATED && !tableau.isArtificial(row),
  );
}

/** Returns the proof of infeasibility, or else leaves the tableau feasible. */
export function repair(tableau: Tableau, rule: Rule, counter: Counter, context: Context): Answer | undefined {
  const guard = new StallGuard(tableau.equations.columns.count, Infinity);
  for (;;) {
    context.run.tick();
    if (tableau.worn) tableau.rebuild();
    const negative = negativeRows(tableau);
    if (negative.length === 0) return undefined;
    const { row, column } = rule(new View(tableau, negative, guard.stalled));
    if (!tableau.fresh && (column === undefined || isDoubtful(tableau.column(column), row))) {
      tableau.rebuild();
    } else if (column === undefined) {
      const claim = tableau.infeasible(tableau.unit(row).map((one) => -one));
      if (context.accepts(claim)) return claim;
      // A negative value whose row gives no valid Farkas vector is treated as rounding.
      tableau.values[row] = 0;
    } else {
      if (!negative.includes(row)) tableau.values[row] = Math.max(0, tableau.values[row]);
      const moved = Math.abs(tableau.values[row]) > FEASIBLE;
      tableau.pivot(row, column);
      counter.iterations++;
      context.run.pivots++;
      recordStep(guard, tableau.basic, moved);
    }
  }
}
