/**
 * The optimal policy at every discount in floating point, for models too large for polynomials. It is traced by
 * parametric pivoting, from the Blackwell-optimal policy downwards.
 *
 * A certified path has every breakpoint there is in the range, and no other. Each lies in a window of less than
 * 1e-12 of its complement around the reported one, and is the only one there. Between breakpoints the policy is proved
 * optimal, and the threshold is placed in the same way. Ties are proved as in any certified solution.
 */
import { fractions, toDouble, type Fraction } from "../../algebra/fraction.js";
import { Budget } from "../../support/budget.js";
import { Task } from "../methods/task.js";
import type { Choices } from "../model/tables.js";
import type { PricedPolicy } from "../proof/prices.js";
import { Descent, type Crossing } from "./float/descent.js";
import { DoubleDoubleRows } from "./float/double-double-rows.js";
import { startNearOne } from "./float/near-one.js";
import { WINDOW } from "./float/ratio-test.js";
import { TracedPolicy } from "./float/traced-policy.js";
import type { Path, Point, Range, Segment } from "./path.js";

/** The share of the task's budget that may go on ties and on prices too small for doubles. */
const BUDGET_SHARE = { numeric: 0.02, certified: 0.5, exact: 0.5 };
/** Covers the rounding of the ends of the range. */
const END_MARGIN = 1 + 2 * Number.EPSILON;

/** A breakpoint, with what is needed of the policy above it. */
interface TracedBreakpoint {
  readonly complement: number;
  /** Its choices in the states that switch. */
  readonly choices: Choices;
  readonly ties: ReadonlySet<number>;
}

export function floatPath(given: Task, range: Range, blackwell: PricedPolicy): Path {
  const { tables, criterion, aim, run } = given;
  run.enter("tracing the path", 0);
  const task = new Task(tables, criterion, aim, run, new Budget(BUDGET_SHARE[aim] * given.budget.left));
  const context = { task, rows: new DoubleDoubleRows(tables, run.tick), everUnresolved: new Set<number>() };
  const proven = blackwell.certainty !== "numeric";
  const last = new TracedPolicy(task, blackwell.prices.policy);
  const tied = last.alternatives.filter((choice) => blackwell.prices.sign[choice] === 0);
  if (proven) last.addTies(tied);
  else last.findTies(tied);
  const start = startNearOne(blackwell, last.alternatives);

  const descent = new Descent(context, last, start.complement);
  const first = descent.next(1);
  const openAbove = start.open + (first?.openAbove ?? descent.openWindows) + context.everUnresolved.size;
  const { breakpoints, lowest, atEnds } = breakpointsWithin(descent, first, range);
  const openComparisons = start.open + descent.openWindows + context.everUnresolved.size + atEnds;
  return {
    segments: segmentsOf(task, range, lowest, breakpoints),
    threshold: pointAt(first?.root ?? 1),
    thresholdIsBound: !proven || openAbove > 0,
    certainty: proven && openComparisons === 0 ? "certified" : "numeric",
    openComparisons,
  };
}

function complementOf(discount: Fraction): number {
  return toDouble(fractions.sub(fractions.one, discount));
}

function pointAt(complement: number): Point {
  return { discount: 1 - complement, complement };
}

/**
 * The breakpoints inside the range from the highest down, and the policy below them all. One whose window holds
 * an end of the range is taken to be at that end, and counted in `atEnds`.
 */
function breakpointsWithin(descent: Descent, first: Crossing | undefined, range: Range) {
  const [top, bottom] = [complementOf(range.to), complementOf(range.from)];
  const end = Math.min(1, bottom * END_MARGIN);
  const breakpoints: TracedBreakpoint[] = [];
  let atEnds = 0;
  let found = first;
  if (first && descent.complement < top * (1 - WINDOW)) {
    descent.skipTo(top * (1 - WINDOW));
    found = descent.next(end);
  }
  for (; found; found = descent.next(end)) {
    const { near, far, root, above } = found;
    const touches = (complement: number) => near <= complement * END_MARGIN && complement <= far * END_MARGIN;
    if (touches(top) || touches(bottom)) atEnds++;
    if (touches(bottom) || near > bottom) return { breakpoints, lowest: above.policy, atEnds };
    if (touches(top) || far < top) continue;
    const choices = above.policy.filter((choice, s) => choice !== descent.traced.policy[s]);
    breakpoints.push({ complement: root, choices, ties: above.ties });
  }
  return { breakpoints, lowest: descent.traced.policy, atEnds };
}

/** Upwards again. A state keeps its choice across a breakpoint if that ties with the policy above. */
function segmentsOf(
  { tables }: Task,
  range: Range,
  lowest: Choices,
  breakpoints: readonly TracedBreakpoint[],
): Segment[] {
  const [traced, kept] = [lowest.slice(), lowest.slice()];
  const start = { discount: toDouble(range.from), complement: complementOf(range.from) };
  const segments: Segment[] = [{ start, entering: lowest.slice() }];
  for (let k = breakpoints.length - 1; k >= 0; k--) {
    const { complement, choices, ties } = breakpoints[k];
    for (const choice of choices) traced[tables.stateOf[choice]] = choice;
    const entering = traced.filter((choice, s) => choice !== kept[s] && !ties.has(kept[s]));
    for (const choice of entering) kept[tables.stateOf[choice]] = choice;
    segments.push({ start: pointAt(complement), entering });
  }
  return segments;
}
