/** The options and the result of `solve` with a horizon. */
import type { Numeric } from "../../../algebra/numeric.js";
import type { Certainty, CertaintyOptions, NoLimits, Stats } from "../../results.js";

/** One state's final value. `line` only serves error messages. */
export interface FinalEntry {
  readonly state: string | number;
  readonly value: Numeric;
  readonly line?: number;
}

/**
 * What each state is worth after the last step: a reward, or a cost if the model has costs. States that are left out
 * are worth 0. `file` only serves error messages, and `warnings`, from reading the file, go into the result.
 */
export type FinalValues =
  | (readonly FinalEntry[] & { readonly file?: string; readonly warnings?: readonly string[] })
  | ReadonlyMap<string | number, Numeric>
  | Readonly<Record<string, Numeric>>;

export interface HorizonOptions extends CertaintyOptions, NoLimits {
  /** The number of steps, from 1 up. */
  readonly horizon: number;
  /** From 0 to 1. Default 1. */
  readonly discount?: Numeric;
  /** In place of `discount`: an interest rate for a step, such as "5%". */
  readonly interest?: Numeric;
  /** Takes the discount from the model's file, if none is given. */
  readonly criterion?: "discounted";
  readonly final?: FinalValues;
}

/** A state at the first step. */
export interface HorizonState {
  readonly state: string;
  /** Null for a state with no actions of its own. */
  readonly action: string | null;
  /** The actions that tie with `action`, itself included. Empty if it is null. */
  readonly optimalActions: readonly string[];
  /** The expected total over all the steps, with the final value. */
  readonly value: number;
  /** When the certainty is "exact". */
  readonly exact?: { readonly value: string };
}

export interface ScheduleEntry {
  /** Counted from 0. */
  readonly step: number;
  /** In a model with stages, that of this step. */
  readonly stage?: string;
  /** By state, the action from this step on. Step 0 lists every state. */
  readonly changes: Readonly<Record<string, string | null>>;
}

export interface BlackwellDifference {
  /** That of the Blackwell-optimal policy. */
  readonly certainty: Certainty;
  /** In how many states no Blackwell-optimal action is optimal at the first step. */
  readonly differingStates: number;
  /** For how many steps, from the first, the schedule takes only Blackwell-optimal actions. */
  readonly agreeingSteps: number;
  /**
   * The most that a state loses if the Blackwell-optimal policy is followed throughout. In doubles; null if time ran
   * out.
   */
  readonly largestLoss: number | null;
}

export interface HorizonSolution {
  readonly criterion: "finite-horizon";
  readonly horizon: number;
  /** Only if there is one. */
  readonly discount?: number;
  readonly sense: "maximize" | "minimize";
  readonly method: "backward-induction";
  /** What was achieved, for every action at every step. */
  readonly certainty: Certainty;
  /** How many comparisons were taken as ties without proof. Zero unless the certainty is "numeric". */
  readonly openComparisons: number;
  /** Only for a model with stages: those of the steps, in order. */
  readonly stageLabels?: readonly string[];
  readonly states: readonly HorizonState[];
  /** Only the steps at which an action changes. */
  readonly schedule: readonly ScheduleEntry[];
  /** Null if the model has stages, or if the comparison would have taken much of the time. */
  readonly blackwell: BlackwellDifference | null;
  readonly warnings: readonly string[];
  readonly stats: Stats;
}
