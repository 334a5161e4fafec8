/** The options and the result of `solve` within limits. */
import type { Numeric } from "../../../algebra/numeric.js";
import type { LpMethodName } from "../../../lp/registry.js";
import type { Certainty, CertaintyOptions, Mix, SolveOptions, Start, Stats } from "../../results.js";

export interface LimitOptions
  extends CertaintyOptions, Pick<SolveOptions, "discount" | "interest" | "lpMethod"> {
  /** Such as "fuel<=1" or "output>=2/3": on the mean per step, or under a discount on the discounted total. */
  readonly limit: string | readonly string[];
  /** For a column that the model does not hold: what one use of an action adds to it. */
  readonly amounts?: Readonly<Record<string, (state: string, action: string) => Numeric>>;
  readonly criterion?: "gain" | "discounted";
  /** Default: the initial state of the model's file, or else for the gain the first state. */
  readonly start?: Start;
}

/**
 * - optimal: the policy attains the objective within the limits.
 * - not-stationary: only a policy that changes over time does.
 * - unattained: the policy does not, and whether another stationary one does is not known.
 * - infeasible: no policy keeps the limits.
 */
export type LimitStatus = "optimal" | "not-stationary" | "unattained" | "infeasible";

export interface LimitUse {
  readonly column: string;
  readonly relation: "<=" | ">=";
  readonly bound: number;
  /** By the policy in `states`, and whether that keeps the limit. */
  readonly used: number;
  readonly kept: boolean;
  /** The rate at which the objective changes with the bound. Null if infeasible. */
  readonly price: number | null;
  /** If infeasible: the use that comes nearest to the limits. */
  readonly nearest?: number;
  readonly exact?: { readonly used: string; readonly price: string | null; readonly nearest?: string };
}

export interface LimitedState {
  readonly state: string;
  /** The likeliest action of `mix`. Null, with an empty mix, for a state with no actions of its own. */
  readonly action: string | null;
  readonly mix: Mix;
  /** What the policy gives from here: the gain, or the discounted value. */
  readonly gain?: number;
  readonly value?: number;
  readonly exact?: { readonly mix: Mix<string>; readonly gain?: string; readonly value?: string };
}

export interface LimitedSolution {
  readonly status: LimitStatus;
  readonly criterion: "gain" | "discounted";
  readonly discount?: number;
  readonly sense: "maximize" | "minimize";
  /** Policy iteration if the best policy without limits was found to keep them. */
  readonly method: LpMethodName | "policy-iteration";
  readonly certainty: Certainty;
  /** The state, or null if there are several. Absent if none was given and the answer holds from every state. */
  readonly start?: string | null;
  /** The optimum over all policies within the limits, stationary or not. Null if infeasible. */
  readonly objective: number | null;
  /** What the policy in `states` gives from the start. */
  readonly attained: number;
  readonly exact?: { readonly objective: string | null; readonly attained: string };
  readonly limits: readonly LimitUse[];
  readonly states: readonly LimitedState[];
  readonly warnings: readonly string[];
  readonly stats: Stats;
}
