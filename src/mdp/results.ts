/** The options and results of `solve`, `evaluate` and `verify`. A result is what `--json` prints. */
import type { Numeric } from "../algebra/numeric.js";
import type { LpMethodName } from "../lp/registry.js";
import type { Stage } from "../lp/results.js";
import type { RunOptions } from "../support/run.js";

export const CRITERIA = ["blackwell", "gain", "bias", "n-discount", "discounted"] as const;
export type CriterionName = (typeof CRITERIA)[number];

export const TARGET_CRITERIA = ["total", "reach", "avoid"] as const;

export const METHODS = ["auto", "asymptotic-simplex", "policy-iteration", "rational-simplex"] as const;
export type MethodName = (typeof METHODS)[number];

export type MdpMethod = Exclude<MethodName, "auto">;

export const CERTAINTIES = ["numeric", "certified", "exact"] as const;
export type Certainty = (typeof CERTAINTIES)[number];

export type TimeKind = "durations" | "rates";

export function weakest(...certainties: Certainty[]): Certainty {
  return CERTAINTIES.find((level) => certainties.includes(level))!;
}

export interface CertaintyOptions extends RunOptions {
  /** The certainty to aim for. Default "certified". */
  readonly certainty?: Certainty;
  /** The same as certainty "exact". */
  readonly exact?: boolean;
}

/** With these, the options are `LimitOptions`. */
export interface NoLimits {
  readonly limit?: undefined;
  readonly amounts?: undefined;
  readonly start?: undefined;
}

export interface SolveOptions extends CertaintyOptions, NoLimits {
  /** Default "blackwell"; "discounted" if `discount` is given, "n-discount" if `order` is. */
  readonly criterion?: CriterionName;
  /** For "n-discount": an integer from -1 (gain) up. */
  readonly order?: number;
  /** For "discounted": at least 0 and below 1. */
  readonly discount?: Numeric;
  /** In place of `discount`: an interest rate i such as "5%" or 0.05, which stands for the discount 1 / (1 + i). */
  readonly interest?: Numeric;
  readonly method?: MethodName;
  /** For "discounted" and "gain": solve the model's linear program by this method, in place of `method`. */
  readonly lpMethod?: LpMethodName;
  /** A state whose ladder the solution should carry as its `explanation`. */
  readonly explain?: string | number;
  /** With these, the options are `HorizonOptions`. */
  readonly horizon?: undefined;
  readonly final?: undefined;
  /** With a target, the options are `TargetOptions`. */
  readonly target?: undefined;
}

/** How one use of an action fares against the optimal policy. */
export interface Rung {
  readonly action: string;
  /** The first order at which it is worse (-1 gain, 0 bias), or null if it ties at every order that counts. */
  readonly fallsAt: number | null;
  /** By how much it is worse at that order: positive, or null with `fallsAt`. */
  readonly margin: number | null;
  /** The margin as a fraction, when `exact` was asked for and achieved. */
  readonly exact?: string;
}

export interface LadderEntry {
  readonly state: string;
  /** Best first. */
  readonly actions: readonly Rung[];
  /**
   * The actions that, taken at every visit, bring the process back to this state for ever. Their loss is repeated, so
   * they are ruled out one order before `fallsAt`. Empty under a discount.
   */
  readonly recurring?: readonly string[];
}

export interface Stats {
  readonly pivots: number;
  readonly rankOneUpdates: number;
  readonly factorizations: number;
  /** Everything after the model was read. */
  readonly solveMs: number;
}

/** Values beyond the range of doubles, such as "-1.234568e+1876". Their numbers are infinite, and null in JSON. */
export interface ValueTexts {
  readonly gain?: string;
  readonly bias?: string;
  readonly value?: string;
}

export interface SolvedState {
  readonly state: string;
  /** Null for a state with no actions of its own. */
  readonly action: string | null;
  /** The actions that tie with `action`, itself included. Any mix of them is optimal. Empty if it is null. */
  readonly optimalActions: readonly string[];
  readonly gain: number;
  readonly bias: number;
  /** The discounted value, for that criterion only. */
  readonly value?: number;
  readonly text?: ValueTexts;
  /** The same as fractions, when the certainty is "exact". */
  readonly exact?: { readonly gain: string; readonly bias: string; readonly value?: string };
}

export interface Solution {
  readonly criterion: CriterionName;
  /** For "n-discount" only. */
  readonly order?: number;
  /** For "discounted" only. */
  readonly discount?: number;
  readonly sense: "maximize" | "minimize";
  /** Only for a model with durations or rates. Its numbers are then per unit of time, where others are per step. */
  readonly time?: TimeKind;
  readonly method: MdpMethod | LpMethodName;
  /**
   * Every algorithm that ran, with `lpMethod` and where a what-if changed its method on the way. The last is policy
   * iteration, which proves the policy or mends it.
   */
  readonly stages?: readonly Stage[];
  /** What was achieved. */
  readonly certainty: Certainty;
  /** How many comparisons were taken as ties without proof. Zero unless the certainty is "numeric". */
  readonly openComparisons: number;
  /** The deepest order that ruled out an action (-1 gain, 0 bias). Null if none did, and for "discounted". */
  readonly deepestOrder: number | null;
  /** How many recurrent classes the policy has, and how many states lie outside them. */
  readonly recurrentClassCount: number;
  readonly transientStateCount: number;
  /** Only if the long run begins after more than 1e12 steps from some state: about how many, such as "3.1e+137". */
  readonly settlingTime?: string;
  readonly states: readonly SolvedState[];
  /** Only if `explain` named a state. */
  readonly explanation?: LadderEntry;
  readonly warnings: readonly string[];
  readonly stats: Stats;
}

/** The probability of each action in one state. */
export type Mix<Value = number> = Readonly<Record<string, Value>>;

/** One state's action. `line` only serves error messages. */
export interface PolicyEntry {
  readonly state: string | number;
  readonly action: string | number | null;
  /** For a randomised policy that lists a state once for each of its actions. */
  readonly probability?: Numeric;
  /** For a randomised policy, in place of `action`. */
  readonly mix?: Mix<Numeric>;
  readonly line?: number;
}

/**
 * An action for each state: `solution.states`, a map or an object. States with nothing to choose may be left
 * out. `file` only serves error messages, and `warnings`, from reading the file, go into the result.
 */
export type Policy =
  | (readonly PolicyEntry[] & { readonly file?: string; readonly warnings?: readonly string[] })
  | ReadonlyMap<string | number, string | number | null>
  | Readonly<Record<string, string | number | null>>;

/** A `Policy` in which a state may have a mix in place of an action. */
export type RandomisedPolicy =
  | Policy
  | ReadonlyMap<string | number, string | number | null | Mix<Numeric>>
  | Readonly<Record<string, string | number | null | Mix<Numeric>>>;

/** `line` only serves error messages. */
export interface StartEntry {
  readonly state: string | number;
  readonly probability: Numeric;
  readonly line?: number;
}

/** A state, a label of one state, or the probability of each state that the process may start in. */
export type Start =
  | string
  | number
  | (readonly StartEntry[] & { readonly file?: string; readonly warnings?: readonly string[] })
  | ReadonlyMap<string | number, Numeric>
  | Readonly<Record<string, Numeric>>;

export interface EvaluateOptions extends CertaintyOptions, Pick<SolveOptions, "discount" | "interest"> {
  /** Default: the initial state of the model's file, if it has just one. */
  readonly start?: Start;
  /** How many Laurent coefficients to give, starting with the gain. Default 2: gain and bias. */
  readonly terms?: number;
  /** With a target, the options are `TargetEvaluateOptions`. */
  readonly target?: undefined;
}

export interface EvaluatedState {
  readonly state: string;
  /** Under a randomised policy, the likeliest action of `mix`. */
  readonly action: string | null;
  readonly mix?: Mix;
  /** The index into `recurrentClasses`, or null for a transient state. */
  readonly recurrentClass: number | null;
  readonly gain: number;
  readonly bias: number;
  /** y[-1], y[0], y[1], ... where the discounted value is (1 + rho) times the sum of rho^n y[n]. */
  readonly coefficients: readonly number[];
  /** The discounted value, if a discount is given. */
  readonly value?: number;
  /** The long-run share of time that is spent here, if there is a start. */
  readonly share?: number;
  readonly text?: ValueTexts;
  readonly exact?: {
    readonly gain: string;
    readonly bias: string;
    readonly coefficients: readonly string[];
    readonly value?: string;
    readonly share?: string;
  };
}

/** The long-run share of time in the states that have a label. */
export interface LabelShare {
  readonly label: string;
  readonly share: number;
  readonly exact?: string;
}

export interface Evaluation {
  readonly sense: "maximize" | "minimize";
  /** As in a solution. */
  readonly time?: TimeKind;
  readonly discount?: number;
  readonly certainty: Certainty;
  /** If there is a start: its state, or null if it has several. */
  readonly start?: string | null;
  /** From the start: the discounted value if a discount is given, and otherwise the gain. */
  readonly objective?: number;
  readonly exact?: { readonly objective: string };
  readonly labels?: readonly LabelShare[];
  readonly recurrentClasses: readonly (readonly string[])[];
  readonly transientStates: readonly string[];
  readonly states: readonly EvaluatedState[];
  readonly warnings: readonly string[];
  readonly stats: Stats;
}

/** Switching `state` from `current` to `action` does better at every discount close enough to 1. */
export interface Improvement {
  readonly state: string;
  readonly current: string;
  readonly action: string;
  /** The order of the first term in which the two actions differ, and by how much (positive). */
  readonly order: number;
  readonly margin: number;
}

export interface Verification {
  /** As in a solution. */
  readonly time?: TimeKind;
  readonly certainty: Certainty;
  readonly openComparisons: number;
  readonly blackwellOptimal: boolean;
  readonly gainOptimal: boolean;
  readonly biasOptimal: boolean;
  /**
   * The largest n for which the policy is n-discount optimal: -1 is gain, 0 is bias, and -2 means not even
   * gain. Null if it is Blackwell optimal, which is every order.
   */
  readonly optimalToOrder: number | null;
  /** Null if the policy is Blackwell optimal. */
  readonly improvement: Improvement | null;
  readonly warnings: readonly string[];
  readonly stats: Stats;
}
