/**
 * Parametric pivoting from a discount near 1 downwards. In that direction a series has a bounded error for a step of
 * any length, and the prices that vanish at a discount of 0 fall below their error bounds only at the end, so they
 * cause no switches.
 *
 * Where a price reaches zero, a narrow window is crossed and proved to hold one breakpoint. If it cannot be, it is
 * traced again with narrower windows, which part roots that are merely close. A window that still fails is open.
 */
import { optimalAt } from "../optimal-at.js";
import { discountOf } from "../../chain/discount.js";
import { MAIN_START, type PathContext } from "./context.js";
import { CarriedFactors } from "./factors.js";
import { LocalPrices } from "./local-prices.js";
import { holdsToZero } from "./near-zero.js";
import { AT_ZERO, atOffset, offsetOf, shortened, toDiscount, toNumber, type Complement } from "./points.js";
import { ratioTest, type Step } from "./ratio-test.js";
import { TracedPolicy } from "./traced-policy.js";
import { holdsSharedRoot, holdsSimpleRoot, improve, pivot } from "./window.js";

/** The widths of windows, as shares of the complement. */
export const WINDOW = 4e-13;
const WIDTHS = [WINDOW, 1e-16, 1e-19, 1e-22, 1e-30, 1e-40, 1e-55, 1e-75, 1e-100];
/** Roots that are not parted by these widths are tried for equal prices, and then for a common factor. */
const EQUAL_PRICES_AT = 1e-22;
const COMMON_FACTOR_AT = 1e-55;
/** A step is planned to add at least, and at most, this share to the complement. */
const LEAST_STRIDE = 1e-6;
const MOST_STRIDE = 15;
/** A series that has come this far is not followed further. */
const WORN = 0.1;
/** From this discount down, the series about a discount of 0 is worth a try, and again after each such factor. */
const NEAR_ZERO = 0.25;

/** Complements between which something is not proved. */
export type Doubt = readonly [near: Complement, far: Complement];

/** A breakpoint lies between `near` and `far`, at about `root`. */
export interface Crossing {
  readonly near: Complement;
  readonly far: Complement;
  readonly root: Complement;
  /** The policy for the larger discounts. */
  readonly above: TracedPolicy;
}

export class Descent {
  /** In order. */
  readonly doubts: Doubt[] = [];
  /** The windows that are not proved to hold one breakpoint or none. */
  openWindows = 0;
  /** A series of the current policy that reaches back to `position`. */
  private prices: LocalPrices | undefined;
  private stride = MOST_STRIDE;
  /** Whether the last step ended just short of a root. */
  private isAtRoot = false;
  /** The place in WIDTHS, and the end of the last window that was traced again. */
  private zoom = 0;
  private zoomEnd: Complement = 0n;
  private nextTry = NEAR_ZERO;

  /** `traced` and `position` change together, so they hold even if the run is stopped. */
  constructor(
    private readonly context: PathContext,
    public traced: TracedPolicy,
    public position: Complement,
  ) {}

  /** The next breakpoint, or undefined once the policy has held up to `end`, or for so many steps. */
  next(end: Complement, steps = Infinity): Crossing | undefined {
    while (this.position < end && steps-- > 0) {
      this.context.moveTo(this.position);
      this.context.task.run.enter("tracing the path", toNumber(this.position));
      const above = this.traced;
      const window = this.advance();
      if (window && this.traced !== above) return { ...window, above };
    }
    return undefined;
  }

  /** Goes on from a larger complement, without tracing what lies between. */
  skipTo(point: Complement): void {
    this.context.moveTo(point);
    const { task } = this.context;
    const { policy } = optimalAt(task, discountOf(toDiscount(point)), this.traced.policy);
    const changed = policy.some((choice, s) => choice !== this.traced.policy[s]);
    this.doubts.push([this.position, point]);
    if (changed) this.traced = new TracedPolicy(task.tables, policy);
    [this.position, this.prices, this.zoom] = [point, undefined, 0];
  }

  private advance(): Omit<Crossing, "above"> | undefined {
    const { context, traced, position, zoom } = this;
    const prices = (this.prices ??= this.pricesAbout(position));
    const goal =
      zoom > 0 ? this.zoomEnd : atOffset(position, this.isAtRoot ? 100 * LEAST_STRIDE : this.stride);
    const step = ratioTest(prices, position, goal, WIDTHS[zoom]);
    if (prices.unresolved.size > 0) {
      if (position < MAIN_START) {
        this.openWindows++;
        this.skipTo(MAIN_START);
        return { near: MAIN_START, far: MAIN_START, root: MAIN_START };
      }
      if (zoom > 0) return this.leaveOpen({ near: position, far: this.zoomEnd });
      this.doubts.push([position, step.far]);
    }
    this.plan(step, prices);
    const discount = toNumber(AT_ZERO - step.near);
    if (step.rising === undefined && discount > 0 && (discount <= this.nextTry || step.far === AT_ZERO)) {
      this.nextTry = discount * NEAR_ZERO;
      if (holdsToZero(context.task, traced, discount)) return void (this.position = AT_ZERO);
    }
    if (step.far === step.near) {
      this.position = step.near;
      if (step.blocker || step.near === position || prices.offsetOf(step.near) > WORN)
        this.prices = undefined;
      if (this.position >= this.zoomEnd) this.zoom = 0;
    } else if (step.far === AT_ZERO) {
      this.openWindows++;
      this.doubts.push([step.near, (this.position = AT_ZERO)]);
    } else return this.cross(prices, step);
    return undefined;
  }

  /** The next step is planned to be a few times as long as this one. */
  private plan({ near, far, blocker }: Step, prices: LocalPrices): void {
    const gone = offsetOf(near, this.position);
    if (!this.isAtRoot && this.position >= this.zoomEnd) {
      this.stride = Math.min(MOST_STRIDE, Math.max(LEAST_STRIDE, this.stride / 2, (blocker ? 2 : 3) * gone));
    }
    this.isAtRoot = near === far && blocker?.sign(prices.offsetOf(atOffset(near, 50 * LEAST_STRIDE))) === 1;
  }

  private cross(above: LocalPrices, step: Step): Omit<Crossing, "above"> | undefined {
    const { context, zoom } = this;
    const { near, far, rising, blocker } = step;
    const [from, to] = [above.offsetOf(near), above.offsetOf(far)];
    const [low, high] = [blocker!.value(from), blocker!.value(to)];
    const isLate = blocker!.sign(from) > 0;
    if (isLate || (above.unresolved.size > 0 && rising?.length !== 1)) return this.leaveOpen(step);
    const sharesAt = context.proofs.commonFactor ? EQUAL_PRICES_AT : COMMON_FACTOR_AT;
    const mayShare = WIDTHS[zoom] === sharesAt || (zoom === 0 && blocker!.behaviour(from, to) !== "rises");
    if (rising?.length === 1 || mayShare || (rising && WIDTHS[zoom] === EQUAL_PRICES_AT)) {
      const anchor = this.anchorFor(near);
      const below = improve(
        context,
        rising ? pivot(context, above, rising, anchor, far) : above,
        anchor,
        far,
      );
      if (
        holdsSimpleRoot(context, above, below, step) ||
        (mayShare && holdsSharedRoot(context, above, below, step))
      ) {
        if (below.unresolved.size > 0) this.doubts.push([near, far]);
        if (below.traced !== above.traced) context.creditBreakpoint();
        this.arrive(below, far);
        const share = rising ? Math.min(1, Math.max(0, low / (low - high))) : 0.5;
        return { near, far, root: atOffset(near, share * offsetOf(far, near)) };
      }
      if (above.unresolved.size + below.unresolved.size > 0) return this.leaveOpen(step);
    }
    if (zoom === WIDTHS.length - 1) return this.leaveOpen(step);
    if (zoom === 0) this.zoomEnd = far;
    [this.position, this.zoom] = [near, zoom + 1];
    return undefined;
  }

  private leaveOpen({ near, far }: Step): Omit<Crossing, "above"> {
    const end = this.zoom > 0 && this.zoomEnd > far ? this.zoomEnd : far;
    const below = improve(this.context, this.pricesAbout(near), this.anchorFor(near), end);
    this.openWindows++;
    this.doubts.push([near, end]);
    this.arrive(below, end);
    return { near, far: end, root: (near + end) / 2n };
  }

  private arrive(prices: LocalPrices, point: Complement): void {
    [this.prices, this.traced, this.position, this.zoom] = [prices, prices.traced, point, 0];
  }

  private pricesAbout(point: Complement): LocalPrices {
    const { context, traced } = this;
    return new LocalPrices(context, traced, CarriedFactors.at(context, traced.policy, this.anchorFor(point)));
  }

  /** Short numbers are cheaper in fixed point, but a cluster of roots needs all the digits. */
  private anchorFor(point: Complement): Complement {
    return point < this.zoomEnd ? point : shortened(point);
  }
}
