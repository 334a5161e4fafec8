/** The options and results of `solve` and `evaluate` with a target. A result is what `--json` prints. */
import type {
  Certainty,
  CertaintyOptions,
  Mix,
  Start,
  Stats,
  TARGET_CRITERIA,
  TimeKind,
} from "../../results.js";

type TargetCriterion = (typeof TARGET_CRITERIA)[number];

export interface TargetEvaluateOptions extends CertaintyOptions {
  /** Where a run ends: states, or labels of the model's file. */
  readonly target: string | number | readonly (string | number)[];
  /** Where the run starts. Default: the file's initial state, if it has just one. */
  readonly start?: Start;
}

export interface TargetOptions extends TargetEvaluateOptions {
  /** Default "total" if the model has rewards, and else "reach". */
  readonly criterion?: TargetCriterion;
  readonly method?: "auto" | "policy-iteration";
}

export interface Prospect {
  /** The chance of arriving under the policy. */
  readonly probability: number;
  /** The expected total until then. Null unless the policy surely arrives, and where the best total is unbounded. */
  readonly value: number | null;
  /** Only where policies that surely arrive can make the total as good as they like. */
  readonly unbounded?: true;
  /** A value beyond the range of doubles. */
  readonly text?: { readonly value?: string };
  /** The same as fractions, when the certainty is "exact". */
  readonly exact?: { readonly probability: string; readonly value: string | null };
}

export interface Arrival extends Prospect {
  readonly state: string;
  /** Null for a state with no actions of its own. In the target it is never taken. */
  readonly action: string | null;
  /** Under a randomised policy: the chance of each action. */
  readonly mix?: Mix<number>;
  /** Only for the states of the target. */
  readonly inTarget?: true;
}

export interface TargetEvaluation {
  /** The names that were given. */
  readonly target: readonly string[];
  readonly sense: "maximize" | "minimize";
  readonly certainty: Certainty;
  /** Only for a model with durations or rates. */
  readonly time?: TimeKind;
  /** The state in which the run starts, or null for a distribution. It and the next three need a start. */
  readonly start?: string | null;
  readonly fromStart?: Prospect;
  /** From the start: the total if that is the criterion, or would be by default, and else the chance of arriving. */
  readonly objective?: number | null;
  readonly exact?: { readonly objective: string | null };
  /** The file's initial states, if it has several and no start was given. */
  readonly initialStates?: readonly string[];
  readonly states: readonly Arrival[];
  readonly warnings: readonly string[];
  readonly stats: Stats;
}

export interface TargetSolution extends TargetEvaluation {
  readonly criterion: TargetCriterion;
  readonly method: "policy-iteration";
  /** How many comparisons were taken as ties without proof. Zero unless the certainty is "numeric". */
  readonly openComparisons: number;
  /** `optimalActions` holds `action` and others that serve as well. Any mix of them is optimal. */
  readonly states: readonly (Arrival & { readonly optimalActions: readonly string[] })[];
}
