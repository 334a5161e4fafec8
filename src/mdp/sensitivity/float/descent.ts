/**
 * Parametric pivoting from a discount near 1 downwards. In that direction a series has a bounded error for a step
 * of any length, and the prices that vanish at a discount of 0 sink into the noise instead of rising out of it, so
 * they cause no switches.
 *
 * Where a price reaches zero, a narrow window is stepped over and the policy is improved at its far end, on proven
 * signs only, until none is positive. The window is then proved to hold one breakpoint and no more, as follows.
 * Under the old policy some prices rise through zero, all at one point t. Every new choice is one of those or ties
 * with the old policy, so the two policies have the same values and prices at t. It is then enough that under the
 * new policy the prices known to be zero at t fall throughout the window, and that the rest are negative there.
 * Any other window, such as one with a double root or two unrelated switches, counts as open.
 */
import { discountedCriterion } from "../../criterion.js";
import { policyIteration } from "../../methods/policy-iteration.js";
import { Task } from "../../methods/task.js";
import { haveEqualPrices } from "../../pricing/finite-fields.js";
import { bestInEachState } from "../../pricing/prices.js";
import { Contest } from "./contest.js";
import { holdsToZero } from "./near-zero.js";
import { discountAt, isLegible, Probe, type Workshop } from "./probe.js";
import { stride, type Stride } from "./stride.js";

/** A step is planned to multiply the leak by at least, and at most, this much. */
const LEAST_GROWTH = 1.5;
const MOST_GROWTH = 16;
/** From this leak on, the series about a discount of 0 is worth a try. */
const NEAR_ZERO = 0.75;
/** A tail below this share of a price hides neither its sign nor its slope in a window. */
const SMALL_TAIL = 0.01;

/** A breakpoint lies between the leaks `near` and `far`, at about `root`. */
export interface Switch extends Pick<Stride, "near" | "far" | "root"> {
  /** The policy for the larger discounts. */
  readonly above: Contest;
  /** The windows left open at larger discounts. */
  readonly openAbove: number;
}

export class Descent {
  /** The windows that are not proved to hold one breakpoint or none. */
  openWindows = 0;
  /** A series of the current policy that reaches back to `leak`, once the policy is known to be optimal there. */
  private probe: Probe | undefined;
  private growth = MOST_GROWTH;

  constructor(
    private readonly workshop: Workshop,
    public contest: Contest,
    public leak: number,
  ) {}

  /** The next breakpoint, or undefined once the policy has held up to the leak `end`. */
  next(end: number): Switch | undefined {
    const { task } = this.workshop;
    while (this.leak < end) {
      task.run.enter("tracing the path", this.leak);
      const step = this.probe
        ? this.stride(this.probe)
        : { near: this.leak, far: this.leak, root: this.leak };
      const above = this.contest;
      if (step.rising === undefined && step.near >= NEAR_ZERO && this.isLast(step.near)) {
        this.leak = 1;
      } else if (step.far === 1) {
        this.openWindows++;
        this.leak = 1;
      } else {
        const openAbove = this.openWindows;
        this.cross(step);
        if (this.contest !== above) return { ...step, above, openAbove };
      }
    }
    return undefined;
  }

  /** Goes on from a larger leak, without tracing what lies between. */
  skipTo(leak: number): void {
    const { tables, run, budget } = this.workshop.task;
    const task = new Task(tables, discountedCriterion(discountAt(leak)), "numeric", run, budget);
    const { policy } = policyIteration(task, this.contest.policy).prices;
    this.contest = new Contest(this.workshop.task, policy);
    this.improve(leak, leak);
  }

  private stride(probe: Probe): Stride {
    const step = stride(probe, this.leak, Math.min(1, this.leak * this.growth));
    this.growth = Math.max(LEAST_GROWTH, Math.min(MOST_GROWTH, 1 + 3 * probe.offsetOf(step.near)));
    return step;
  }

  private isLast(leak: number): boolean {
    return leak === 1 || holdsToZero(this.workshop.task, this.contest, 1 - leak);
  }

  private cross({ near, far, rising }: Stride): void {
    const above = this.contest;
    if (rising) this.contest = this.pivot(this.probe!, rising, far);
    const probe = this.improve(near, far);
    if (near === far && this.contest === above) return;
    if (!rising || !this.isOneBreakpoint(above, rising, probe)) this.openWindows++;
  }

  /** `probe` is that of the new policy, about the near end of the window just crossed. */
  private isOneBreakpoint(above: Contest, rising: readonly number[], probe: Probe): boolean {
    const below = this.contest;
    const isZeroThere = (choice: number) => above.accepts(choice) || rising.includes(choice);
    const entering = below.policy.filter((choice) => !above.accepts(choice));
    if (!entering.every(isZeroThere)) return false;
    // A price that ties with the new policy has its root where a lone entering one has. So have equal prices,
    // which no precision could show.
    const together =
      (entering.length === 1 && rising.every((choice) => below.accepts(choice))) ||
      haveEqualPrices(this.workshop.task.analyse(above.policy, undefined), rising);
    const u = probe.offsetOf(this.leak);
    const yields = (choice: number): boolean => {
      const course = probe.price(choice).course(0, u);
      return course === "negative" || (course === "falls" && isZeroThere(choice));
    };
    return together && probe.threats(below.rivals, u).every(yields);
  }

  /** Policy iteration at the leak `far`, on series about `near`. */
  private improve(near: number, far: number): Probe {
    for (this.leak = far; ;) {
      const probe = new Probe(this.workshop, this.contest, near);
      const improving = positivePrices(probe, probe.offsetOf(far));
      if (improving.length === 0) return (this.probe = probe);
      this.contest = this.pivot(probe, improving, far);
    }
  }

  private pivot(probe: Probe, improving: readonly number[], leak: number): Contest {
    const u = probe.offsetOf(leak);
    const advantages = improving.map((choice) => ({ choice, order: 0, size: probe.price(choice).value(u) }));
    const best = bestInEachState(this.workshop.task.tables, advantages);
    return this.contest.after(best.map(({ choice }) => choice));
  }
}

/** Some rivals whose prices are proved positive at u. If there are none, all are legibly negative there, or faint. */
function positivePrices(probe: Probe, u: number): number[] {
  for (let threats = probe.contest.rivals; ;) {
    threats = probe.threats(threats, u);
    const positive: number[] = [];
    const [cut, noisy]: number[][] = [[], []];
    for (const choice of threats) {
      const price = probe.price(choice);
      const sign = price.sign(u);
      if (sign > 0) positive.push(choice);
      else if (probe.faint.has(choice)) continue;
      else if (!isLegible(price, u)) noisy.push(choice);
      else if (price.tail(u) > price.noise(u) + SMALL_TAIL * Math.abs(price.value(u))) cut.push(choice);
      else if (sign === 0) noisy.push(choice);
    }
    if (positive.length > 0 || cut.length + noisy.length === 0) return positive;
    if (noisy.length > 0) probe.sharpen(noisy);
    else probe.lengthen(cut);
  }
}
