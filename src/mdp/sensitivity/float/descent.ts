/**
 * Parametric pivoting from a discount near 1 downwards, with points given by their complement 1 - discount. In that
 * direction a series has a bounded error for a step of any length, and the prices that vanish at a discount of 0 fall
 * below their error bounds only at the end, so they cause no switches.
 *
 * Where a price reaches zero, a narrow window is stepped over and the policy is improved at its far end, on proven
 * signs only, until none is positive. The window is then proved to hold one breakpoint and no more, as follows.
 * Under the old policy some prices rise through zero, all at one point t. Every new choice is one of those or ties
 * with the old policy, so the two policies have the same values and prices at t. It is then enough that under the
 * new policy the prices known to be zero at t fall throughout the window, and that the rest are negative there.
 * Any other window, such as one with a double root or two unrelated switches, counts as open.
 */
import { discounted } from "../../evaluation/criterion.js";
import { policyIteration } from "../../methods/policy-iteration.js";
import { haveEqualPrices } from "../../proof/finite-fields.js";
import { bestInEachState } from "../../proof/prices.js";
import { discountAt, isAccurate, LocalPrices, type PathContext } from "./local-prices.js";
import { holdsToZero } from "./near-zero.js";
import { ratioTest, type RatioTest } from "./ratio-test.js";
import { TracedPolicy } from "./traced-policy.js";

/** A step is planned to multiply the complement by at least, and at most, this much. */
const LEAST_GROWTH = 1.5;
const MOST_GROWTH = 16;
/** From this complement on, the series about a discount of 0 is worth a try. */
const NEAR_ZERO = 0.75;
/** A tail below this share of a price hides neither its sign nor its slope in a window. */
const SMALL_TAIL = 0.01;

/** A breakpoint lies between the complements `near` and `far`, at about `root`. */
export interface Crossing extends Pick<RatioTest, "near" | "far" | "root"> {
  /** The policy for the larger discounts. */
  readonly above: TracedPolicy;
  /** The windows left open at larger discounts. */
  readonly openAbove: number;
}

export class Descent {
  /** The windows that are not proved to hold one breakpoint or none. */
  openWindows = 0;
  /** A series of the current policy that reaches back to `complement`, once the policy is known to be optimal there. */
  private prices: LocalPrices | undefined;
  private growth = MOST_GROWTH;

  constructor(
    private readonly context: PathContext,
    public traced: TracedPolicy,
    public complement: number,
  ) {}

  /** The next breakpoint, or undefined once the policy has held up to the complement `end`. */
  next(end: number): Crossing | undefined {
    const { task } = this.context;
    while (this.complement < end) {
      task.run.enter("tracing the path", this.complement);
      const step = this.prices
        ? this.ratioTest(this.prices)
        : { near: this.complement, far: this.complement, root: this.complement };
      const above = this.traced;
      if (step.rising === undefined && step.near >= NEAR_ZERO && this.isLast(step.near)) {
        this.complement = 1;
      } else if (step.far === 1) {
        this.openWindows++;
        this.complement = 1;
      } else {
        const openAbove = this.openWindows;
        this.cross(step);
        if (this.traced !== above) return { ...step, above, openAbove };
      }
    }
    return undefined;
  }

  /** Goes on from a larger complement, without tracing what lies between. */
  skipTo(complement: number): void {
    const task = this.context.task.under(discounted(discountAt(complement)), "numeric");
    const { policy } = policyIteration(task, this.traced.policy).prices;
    this.traced = new TracedPolicy(this.context.task, policy);
    this.improve(complement, complement);
  }

  private ratioTest(prices: LocalPrices): RatioTest {
    const step = ratioTest(prices, this.complement, Math.min(1, this.complement * this.growth));
    this.growth = Math.max(LEAST_GROWTH, Math.min(MOST_GROWTH, 1 + 3 * prices.offsetOf(step.near)));
    return step;
  }

  private isLast(complement: number): boolean {
    return complement === 1 || holdsToZero(this.context.task, this.traced, 1 - complement);
  }

  private cross({ near, far, rising }: RatioTest): void {
    const above = this.traced;
    if (rising) this.traced = this.pivot(this.prices!, rising, far);
    const prices = this.improve(near, far);
    if (near === far && this.traced === above) return;
    if (!rising || !this.isOneBreakpoint(above, rising, prices)) this.openWindows++;
  }

  /** `prices` are those of the new policy, about the near end of the window just crossed. */
  private isOneBreakpoint(above: TracedPolicy, rising: readonly number[], prices: LocalPrices): boolean {
    const below = this.traced;
    const isZeroThere = (choice: number) => above.accepts(choice) || rising.includes(choice);
    const entering = below.policy.filter((choice) => !above.accepts(choice));
    if (!entering.every(isZeroThere)) return false;
    // A price that ties with the new policy has its root where a lone entering one has. So have equal prices,
    // which no precision could show.
    const together =
      (entering.length === 1 && rising.every((choice) => below.accepts(choice))) ||
      haveEqualPrices(this.context.task.evaluate(above.policy), rising);
    const u = prices.offsetOf(this.complement);
    const yields = (choice: number): boolean => {
      const behaviour = prices.price(choice).behaviour(0, u);
      return behaviour === "negative" || (behaviour === "falls" && isZeroThere(choice));
    };
    return together && prices.mayTurnPositive(below.alternatives, u).every(yields);
  }

  /** Policy iteration at the complement `far`, on series about `near`. */
  private improve(near: number, far: number): LocalPrices {
    for (this.complement = far; ;) {
      const prices = new LocalPrices(this.context, this.traced, near);
      const improving = positivePrices(prices, prices.offsetOf(far));
      if (improving.length === 0) return (this.prices = prices);
      this.traced = this.pivot(prices, improving, far);
    }
  }

  private pivot(prices: LocalPrices, improving: readonly number[], complement: number): TracedPolicy {
    const u = prices.offsetOf(complement);
    const advantages = improving.map((choice) => ({ choice, order: 0, size: prices.price(choice).value(u) }));
    const best = bestInEachState(this.context.task.tables, advantages);
    return this.traced.after(best.map(({ choice }) => choice));
  }
}

/**
 * Some alternatives whose prices are proved positive at u. If there are none, all are clearly negative there, or
 * unresolved.
 */
function positivePrices(prices: LocalPrices, u: number): number[] {
  for (let candidates = prices.traced.alternatives; ;) {
    candidates = prices.mayTurnPositive(candidates, u);
    const positive: number[] = [];
    const [cut, noisy]: number[][] = [[], []];
    for (const choice of candidates) {
      const price = prices.price(choice);
      const sign = price.sign(u);
      if (sign > 0) positive.push(choice);
      else if (prices.unresolved.has(choice)) continue;
      else if (!isAccurate(price, u)) noisy.push(choice);
      else if (price.tail(u) > price.noise(u) + SMALL_TAIL * Math.abs(price.value(u))) cut.push(choice);
      else if (sign === 0) noisy.push(choice);
    }
    if (positive.length > 0 || cut.length + noisy.length === 0) return positive;
    if (noisy.length > 0) prices.raisePrecision(noisy);
    else prices.lengthen(cut);
  }
}
