import type { Fraction } from "../../algebra/fraction.js";
import type { ExactRow } from "./exact-rows.js";

/**
 * The numbers of a model, in compressed sparse rows. A choice is a (state, action) pair, and a column of the
 * linear program. Rewards are always to be maximised.
 */
export interface Tables {
  readonly stateCount: number;
  /** State s has the choices firstChoice[s] to firstChoice[s + 1] - 1, and at least one. */
  readonly firstChoice: Int32Array;
  readonly stateOf: Int32Array;
  /** Choice c has the transitions firstTransition[c] to firstTransition[c + 1] - 1. */
  readonly firstTransition: Int32Array;
  /** A next state may be repeated within a choice. */
  readonly next: Int32Array;
  /** Positive. Among k transitions, each is off by at most (1.5 k + 1) EPSILON of itself, plus underflow. */
  readonly probability: Float64Array;
  readonly reward: Float64Array;
  /** A bound on how far each reward is from the exact one. */
  readonly rewardError: Float64Array;
  /** All the choices as one dense matrix, for a model that is solved again and again. */
  readonly denseRows?: { drifts(x: Float64Array): Drifts };
  /** For a model with durations or rates. Rewards are then per unit of time, and all else is per step. */
  readonly timing?: Timing;
  exactRow(choice: number): ExactRow;
  /** A quick test, true only if the two choices list the same probabilities and rewards in the same order. */
  sameNumbers(a: number, b: number): boolean;
  /** A quick test, true only if all the transitions of both choices pay one and the same reward. */
  sameReward?(a: number, b: number): boolean;
}

/** How the equal steps of `equal-steps.ts` stand to a user's time. */
interface Timing {
  /** The length of a step, which is a power of two. */
  readonly step: Fraction;
  /** The mean length of a stay. With rates it is 1 over their sum, or 1 if they are all 0. */
  duration(choice: number): Fraction;
  /** Where a stay ends: the chances of a choice's first transitions, without the one that was added to it. */
  written(choice: number): Omit<ExactRow, "reward">;
}

/** p x - x(s) for every choice. Each is off by at most (2k + m + 6) EPSILON radius, with k transitions. */
export interface Drifts {
  readonly values: Float64Array;
  readonly radius: number;
}

/** A policy: the choice made in each state. */
export type Choices = Int32Array;
