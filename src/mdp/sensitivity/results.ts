/** The options and the result of `sensitivity`. */
import type { Numeric } from "../../algebra/numeric.js";
import type { Certainty, CertaintyOptions, LadderEntry, Stats, TimeKind } from "../results.js";

export interface SensitivityOptions extends CertaintyOptions {
  /** The range of discounts. Default 0 to 1; 1 itself is never included. */
  readonly from?: Numeric;
  readonly to?: Numeric;
  /** The discount whose cost is worked out. Default 0.99. */
  readonly discount?: Numeric;
  /** In place of `discount`: an interest rate, such as "5%". */
  readonly interest?: Numeric;
  /** Solve at so many discounts, in place of tracing the path. */
  readonly samples?: number;
}

/** Integer coefficients as text, lowest degree first, in the discount. */
export type Coefficients = readonly string[];

/** A fraction, or the only root of a polynomial strictly between two fractions. */
export type ExactDiscount =
  | { readonly fraction: string }
  | { readonly polynomial: Coefficients; readonly interval: readonly [low: string, high: string] };

export interface DiscountInterval {
  readonly from: number;
  readonly to: number;
  /** The states whose action is new here. In the first interval, all of them. */
  readonly changes: Readonly<Record<string, string | null>>;
  /** Only if `exact` was asked for and achieved: each state's value as a rational function of the discount. */
  readonly values?: Readonly<
    Record<string, { readonly numerator: Coefficients; readonly denominator: Coefficients }>
  >;
}

/** Where interval k ends and interval k + 1 begins. Both policies are optimal there. */
export interface Breakpoint {
  readonly discount: number;
  /** (1 - discount) / discount and 1 / (1 - discount), to full precision even where the discount rounds to 1. */
  readonly interestRate: number;
  readonly horizon: number;
  readonly switches: readonly { readonly state: string; readonly from: string; readonly to: string }[];
  /** Only if `exact` was asked for and achieved. */
  readonly exact?: ExactDiscount;
}

/** A loss is never negative, whether the model maximises or minimises, except that a lower gain may buy bias. */
export interface Losses {
  /** What the policy that is best at the discount loses against the Blackwell-optimal one. */
  readonly gainLost: number;
  readonly biasLost: number;
  /** What the Blackwell-optimal policy loses at the discount. */
  readonly valueLost: number;
}

/** Its own losses are the largest over the states. */
export interface DiscountCost extends Losses {
  readonly discount: number;
  readonly states: readonly (Losses & {
    readonly state: string;
    readonly discountedAction: string | null;
    readonly blackwellAction: string | null;
  })[];
}

export interface Sensitivity {
  readonly sense: "maximize" | "minimize";
  /** As in a solution. */
  readonly time?: TimeKind;
  readonly certainty: Certainty;
  readonly openComparisons: number;
  /**
   * Discounts between which every breakpoint is listed and every policy is proved optimal, or null if there are none.
   */
  readonly certifiedRange: readonly [from: number, to: number] | null;
  /** True if time ran out. The intervals then begin where the work had got to, on its way down. */
  readonly partial: boolean;
  /**
   * Only with the option `samples`: the discounts that were solved. The policy of an interval is then known to be
   * optimal at the samples in it, and a breakpoint is the first sample after its switches.
   */
  readonly samples?: readonly number[];
  /** The least discount from which one policy stays optimal all the way to 1, whatever the range. */
  readonly blackwellThreshold: number;
  /** 1 / (1 - blackwellThreshold), to full precision. */
  readonly blackwellHorizon: number;
  /** True if the true threshold may be higher, because the discounts above this one are not all proved. */
  readonly thresholdIsBound: boolean;
  readonly intervals: readonly DiscountInterval[];
  readonly breakpoints: readonly Breakpoint[];
  /** For each state with more than one action. */
  readonly ladder: readonly LadderEntry[];
  readonly cost: DiscountCost;
  readonly warnings: readonly string[];
  readonly stats: Stats;
}
