/**
 * Presolve, after Andersen and Andersen, "Presolving in linear programming". Every rule keeps an optimum, and its
 * undo restores the values, the duals and an optimal basis, or a Farkas vector, or a ray. Presolve decides no
 * status: on seeing that there is no optimum, it leaves the whole problem to the method.
 */
import type { Tick } from "../../support/run.js";
import type { Counter } from "../method.js";
import type { Problem, Transformed } from "../problem.js";
import { copyDoubles, copyInts, withHost, type SimplexHost } from "../simplex/host.js";
import { RULES } from "./engine/codes.js";
import type { PresolveWorkspace } from "./engine/workspace.js";
import { Reduced } from "./reduced.js";

/** The rules that pass over the whole matrix run again only after removing this share of its entries. */
const PROGRESS = 0.03;

/** In the order of their codes. */
const RULE_NAMES = [
  "emptyRows",
  "singletonRows",
  "redundantRows",
  "forcingRows",
  "bindingRows",
  "parallelRows",
  "doubletonEquations",
  "emptyColumns",
  "fixedColumns",
  "forcedColumns",
  "dominatedColumns",
  "slackColumns",
  "freeColumns",
  "parallelColumns",
  "impliedBounds",
];

/**
 * A smaller problem, or undefined if the method is to solve the whole one. With `keepBounds`, columns keep the
 * bounds that their rows imply.
 */
export function presolve(
  problem: Problem,
  counter: Counter,
  tick: Tick,
  keepBounds: boolean,
): Transformed | undefined {
  return withHost((host) => {
    const { engine } = host;
    const { rows, columns, start, index, value } = problem.matrix;
    const lines = engine.newLines(
      rows,
      columns,
      copyInts(host, start),
      copyInts(host, index),
      copyDoubles(host, value),
    );
    const cost = copyDoubles(host, problem.cost);
    const lower = copyDoubles(host, problem.lower, problem.rowLower);
    const upper = copyDoubles(host, problem.upper, problem.rowUpper);
    const work = engine.newWorkspace(lines, rows, columns, cost, lower, upper);
    applyRules(host, work, tick, keepBounds);
    const counts = host.ints(engine.ruleCounts(work), RULES).slice();
    if (engine.isHopeless(work) || counts.every((count) => count === 0)) return undefined;
    const reduced = new Reduced(problem, host, work, { cost, lower, upper });
    const left = reduced.problem.matrix;
    counter.counts.rowsRemoved = rows - left.rows;
    counter.counts.columnsRemoved = columns - left.columns;
    counter.counts.entriesRemoved = start[columns] - left.start[left.columns];
    for (let rule = 0; rule < RULES; rule++)
      if (counts[rule] > 0) counter.counts[RULE_NAMES[rule]] = counts[rule];
    return reduced;
  });
}

function applyRules({ engine }: SimplexHost, work: PresolveWorkspace, tick: Tick, keepBounds: boolean): void {
  const activity = engine.newActivity(work);
  for (let before = Infinity; ; engine.sweep(work)) {
    do tick();
    while (engine.visitChanged(work, activity));
    if (engine.isHopeless(work)) return;
    if (engine.entriesLeft(work) >= (1 - PROGRESS) * before) break;
    before = engine.entriesLeft(work);
  }
  if (keepBounds) engine.addImpliedBounds(work, activity);
}
