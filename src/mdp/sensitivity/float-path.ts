/**
 * The optimal policy at every discount in floating point, for models too large for polynomials. It is traced by
 * parametric pivoting, from the Blackwell-optimal policy downwards.
 *
 * A certified path has every breakpoint there is in the range, and no other. Each lies in a window of less than
 * 1e-12 of its leak around the reported one, and is the only one there. Between breakpoints the policy is proved
 * optimal, and the threshold is placed in the same way. Ties are proved as in any certified solution.
 */
import { fractions, toDouble, type Fraction } from "../../algebra/fraction.js";
import { Budget } from "../../support/budget.js";
import { Task } from "../methods/task.js";
import type { Choices } from "../model/tables.js";
import type { Verdict } from "../pricing/verdict.js";
import { Contest } from "./float/contest.js";
import { Descent, type Switch } from "./float/descent.js";
import { startNearOne } from "./float/near-one.js";
import { WINDOW } from "./float/stride.js";
import { WideRows } from "./float/wide-rows.js";
import type { Path, Point, Range, Segment } from "./path.js";

/** The share of the task's budget that may go on ties and on prices too small for doubles. */
const BUDGET_SHARE = { numeric: 0.02, certified: 0.5, exact: 0.5 };
/** Covers the rounding of the ends of the range. */
const END_MARGIN = 1 + 2 * Number.EPSILON;

/** A breakpoint, with what is needed of the policy above it. */
interface Turn {
  readonly leak: number;
  /** Its choices in the states that switch. */
  readonly choices: Choices;
  readonly ties: ReadonlySet<number>;
}

export function floatPath(given: Task, range: Range, blackwell: Verdict): Path {
  const { tables, criterion, aim, run } = given;
  run.enter("tracing the path", 0);
  const task = new Task(tables, criterion, aim, run, new Budget(BUDGET_SHARE[aim] * given.budget.left));
  const workshop = { task, rows: new WideRows(tables, run.tick), doubted: new Set<number>() };
  const proven = blackwell.certainty !== "numeric";
  const last = new Contest(task, blackwell.prices.policy);
  const tied = last.rivals.filter((choice) => blackwell.prices.sign[choice] === 0);
  if (proven) last.addTies(tied);
  else last.findTies(tied);
  const start = startNearOne(blackwell, last.rivals);

  const descent = new Descent(workshop, last, start.leak);
  const first = descent.next(1);
  const openAbove = start.open + (first?.openAbove ?? descent.openWindows) + workshop.doubted.size;
  const { turns, lowest, atEnds } = turnsWithin(descent, first, range);
  const openComparisons = start.open + descent.openWindows + workshop.doubted.size + atEnds;
  return {
    segments: segmentsOf(task, range, lowest, turns),
    threshold: pointAt(first?.root ?? 1),
    thresholdIsBound: !proven || openAbove > 0,
    certainty: proven && openComparisons === 0 ? "certified" : "numeric",
    openComparisons,
  };
}

function leakOf(discount: Fraction): number {
  return toDouble(fractions.sub(fractions.one, discount));
}

function pointAt(leak: number): Point {
  return { discount: 1 - leak, leak };
}

/**
 * The breakpoints inside the range from the highest down, and the policy below them all. One whose window holds
 * an end of the range is taken to be at that end, and counted in `atEnds`.
 */
function turnsWithin(descent: Descent, first: Switch | undefined, range: Range) {
  const [top, bottom] = [leakOf(range.to), leakOf(range.from)];
  const end = Math.min(1, bottom * END_MARGIN);
  const turns: Turn[] = [];
  let atEnds = 0;
  let found = first;
  if (first && descent.leak < top * (1 - WINDOW)) {
    descent.skipTo(top * (1 - WINDOW));
    found = descent.next(end);
  }
  for (; found; found = descent.next(end)) {
    const { near, far, root, above } = found;
    const touches = (leak: number) => near <= leak * END_MARGIN && leak <= far * END_MARGIN;
    if (touches(top) || touches(bottom)) atEnds++;
    if (touches(bottom) || near > bottom) return { turns, lowest: above.policy, atEnds };
    if (touches(top) || far < top) continue;
    const choices = above.policy.filter((choice, s) => choice !== descent.contest.policy[s]);
    turns.push({ leak: root, choices, ties: above.ties });
  }
  return { turns, lowest: descent.contest.policy, atEnds };
}

/** Upwards again. A state keeps its choice across a breakpoint if that ties with the policy above. */
function segmentsOf({ tables }: Task, range: Range, lowest: Choices, turns: readonly Turn[]): Segment[] {
  const [traced, kept] = [lowest.slice(), lowest.slice()];
  const start = { discount: toDouble(range.from), leak: leakOf(range.from) };
  const segments: Segment[] = [{ start, entering: lowest.slice() }];
  for (let k = turns.length - 1; k >= 0; k--) {
    const { leak, choices, ties } = turns[k];
    for (const choice of choices) traced[tables.stateOf[choice]] = choice;
    const entering = traced.filter((choice, s) => choice !== kept[s] && !ties.has(kept[s]));
    for (const choice of entering) kept[tables.stateOf[choice]] = choice;
    segments.push({ start: pointAt(leak), entering });
  }
  return segments;
}
