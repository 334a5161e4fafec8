/**
 * The optimal policy at every discount in floating point, for models too large for polynomials. It is traced by
 * parametric pivoting, from the Blackwell-optimal policy downwards.
 *
 * A certified path has every breakpoint there is in the range, and no other. Each lies in a window of less than
 * 1e-12 of its complement around the reported one, and is the only one there. Between breakpoints the policy is proved
 * optimal, and the threshold is placed in the same way. Ties are proved as in any certified solution.
 */
import { toDouble } from "../../algebra/fraction.js";
import { stopOf } from "../../support/run.js";
import { Task } from "../methods/task.js";
import type { Choices, Tables } from "../model/tables.js";
import type { PricedPolicy } from "../proof/prices.js";
import { PathContext, type Ends } from "./float/context.js";
import { Descent, WINDOW, type Crossing, type Doubt } from "./float/descent.js";
import { startNearOne } from "./float/near-one.js";
import {
  AT_ZERO,
  atOffset,
  fromDiscount,
  fromNumber,
  shortened,
  toNumber,
  type Complement,
} from "./float/points.js";
import { lifting, quotientOf } from "./float/quotient.js";
import { TracedPolicy } from "./float/traced-policy.js";
import { pointAt, type Path, type Point, type Range, type Segment, type Stretch } from "./path.js";

const BOTH_ENDS = { nearZero: true, nearOne: true };

/** A breakpoint, with what is needed of the policy above it. */
interface TracedBreakpoint {
  readonly root: Complement;
  /** Its choices in the states that switch. */
  readonly choices: Choices;
  readonly ties: ReadonlySet<number>;
}

/** The part of the range that has been traced, from its top down to `bottom`. */
interface Trace {
  readonly breakpoints: TracedBreakpoint[];
  /** The windows that hold an end of the range. Their breakpoints are taken to be at that end. */
  readonly atEnds: Doubt[];
  /** The policy at the bottom, if a breakpoint below it has been crossed. */
  lowest?: Choices;
}

/** If time runs out within the range, the path is the part above that point. */
export function floatPath(task: Task, range: Range, blackwell: PricedPolicy, ends: Ends = BOTH_ENDS): Path {
  const { context, descent, lift, openAtStart } = startDescent(task, blackwell, ends);
  const [top, end] = [fromDiscount(range.to), fromDiscount(range.from)];
  const trace: Trace = { breakpoints: [], atEnds: [] };
  let first: Crossing | undefined;
  const stop = stopOf(() => {
    first = descent.next(AT_ZERO);
    traceWithin(descent, first, top, end, trace);
  });
  const reached = descent.position < end ? descent.position : end;
  if (stop && reached <= top) throw stop;
  const partial = reached < end;
  const start = partial ? pointOf(reached) : pointAt(range.from);
  const doubts = [...descent.doubts, ...trace.atEnds].filter(([near, far]) => far > top && near < reached);
  const threshold = thresholdOf(descent, first);
  const open = openAtStart + descent.openWindows + context.everUnresolved.size + trace.atEnds.length;
  const isProved = doubts.length === 0 && !threshold.thresholdIsBound && !partial;
  const lowest = trace.lowest ?? descent.traced.policy;
  const segments = segmentsOf(context.task.tables, start, lowest, trace.breakpoints);
  return {
    segments: segments.map((segment) => ({ ...segment, entering: lift(segment.entering) })),
    ...threshold,
    certainty: isProved ? "certified" : "numeric",
    openComparisons: isProved ? 0 : open,
    proved:
      blackwell.certainty === "numeric" ? [] : provedStretches(doubts, start.discount, toDouble(range.to)),
    partial,
  };
}

/** The last breakpoint, or a point below it if that takes more than so many steps. */
export function floatThreshold(task: Task, blackwell: PricedPolicy, steps: number) {
  const { descent } = startDescent(task, blackwell, { nearZero: false, nearOne: false });
  return thresholdOf(descent, descent.next(AT_ZERO, steps));
}

function startDescent(given: Task, blackwell: PricedPolicy, ends: Ends) {
  const { criterion, aim, run, budget } = given;
  run.enter("tracing the path", 0);
  const { policy, sign } = blackwell.prices;
  const quotient = quotientOf(given.tables, blackwell.evaluation.estimates.coefficients(0), run.tick);
  const { tables, image, states } = quotient;
  const context = new PathContext(new Task(tables, criterion, aim, run, budget), ends);
  const last = new TracedPolicy(
    tables,
    states.map((s) => image[policy[s]]),
  );
  const proven = blackwell.certainty !== "numeric";
  const tied = [...new Set(image.filter((choice, c) => sign[c] === 0 && !last.accepts(choice)))];
  if (proven) last.addTies(tied);
  else last.findTies(context, tied);

  // One choice of the model stands for each alternative.
  const left = new Set(last.alternatives);
  const alternatives = [...image.keys()].filter((c) => left.delete(image[c]));
  const { complement, open } = startNearOne(blackwell, alternatives, context.task.budget);
  const descent = new Descent(context, last, shortened(fromNumber(complement)));
  if (open > 0 || !proven) descent.doubts.push([0n, descent.position]);
  return { context, descent, lift: lifting(given.tables, quotient), openAtStart: open };
}

function thresholdOf({ doubts, position }: Descent, first: Crossing | undefined) {
  const above = first?.near ?? AT_ZERO;
  return {
    threshold: pointOf(first?.root ?? AT_ZERO),
    thresholdIsBound: position < above || doubts.some(([near]) => near < above),
  };
}

function pointOf(point: Complement): Point {
  return { discount: toNumber(AT_ZERO - point), complement: toNumber(point) };
}

function traceWithin(
  descent: Descent,
  first: Crossing | undefined,
  top: Complement,
  end: Complement,
  trace: Trace,
) {
  let found = first;
  const entry = top > 0n ? shortened(atOffset(top, -WINDOW)) : top;
  if (first && descent.position < entry) {
    descent.skipTo(entry);
    found = descent.next(end);
  }
  for (; found; found = descent.next(end)) {
    const { near, far, root, above } = found;
    const touches = (point: Complement) => near <= point + 1n && point <= far;
    if (touches(top) || touches(end)) trace.atEnds.push([near, far]);
    if (touches(end) || near > end) return void (trace.lowest = above.policy);
    if (touches(top) || far < top) continue;
    const choices = above.policy.filter((choice, s) => choice !== descent.traced.policy[s]);
    trace.breakpoints.push({ root, choices, ties: above.ties });
  }
}

/** The discounts between the doubts, from the highest down. Their ends are rounded inwards. */
function provedStretches(doubts: readonly Doubt[], from: number, to: number): Stretch[] {
  const stretches: Stretch[] = [];
  let high = to;
  for (const [near, far] of doubts.toSorted(([a], [b]) => Number(a - b))) {
    const low = toNumber(AT_ZERO - near) * (1 + Number.EPSILON);
    if (low < high) stretches.push([low, high]);
    high = Math.min(high, toNumber(AT_ZERO - far) * (1 - Number.EPSILON));
  }
  return from < high ? [...stretches, [from, high]] : stretches;
}

/** Upwards again. A state keeps its choice across a breakpoint if that ties with the policy above. */
function segmentsOf(
  { stateOf }: Tables,
  start: Point,
  lowest: Choices,
  breakpoints: readonly TracedBreakpoint[],
): Segment[] {
  const [traced, kept] = [lowest.slice(), lowest.slice()];
  const segments: Segment[] = [{ start, entering: lowest.slice() }];
  for (const { root, choices, ties } of breakpoints.toReversed()) {
    for (const choice of choices) traced[stateOf[choice]] = choice;
    const entering: number[] = [];
    for (let s = 0; s < kept.length; s++) {
      if (traced[s] !== kept[s] && !ties.has(kept[s])) entering.push((kept[s] = traced[s]));
    }
    if (entering.length > 0) segments.push({ start: pointOf(root), entering: Int32Array.from(entering) });
  }
  return segments;
}
