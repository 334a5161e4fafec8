/**
 * Backward induction in doubles, with a running bound on the error of the values.
 *
 * A maximum is off by no more than its terms are, and an expectation no more than what it averages. So each step adds
 * only its own rounding to the bound, whichever choices it takes. A choice that leads by more than twice the bound is
 * proved best. What is closer goes to the `Judge`.
 */
import { ROUND_UP } from "../../../algebra/rounding.js";
import { StoppedError } from "../../../support/errors.js";
import { maxAbs } from "../../../support/arrays.js";
import type { Run } from "../../../support/run.js";
import { behaveAlike, isCopy, mayBeEqual } from "../../proof/inspection.js";
import type { Judge } from "./judge.js";
import { paysOnlyNow, type HorizonProblem } from "./problem.js";
import { quietStates } from "./quiet-states.js";
import type { Schedule } from "./schedule.js";

const LARGEST_VALUE = 1e300;
const UNDERFLOW = 1e-300;
const TRANSITIONS_PER_TICK = 1e5;
const CLOSE_CALL = -1;

export class Induction {
  /** Those of the step that was done last. Each is within `error` of the optimal value. */
  values: Float64Array;
  error: number;
  /** The largest magnitude among the rewards that were ever in the running, their errors, and the final values. */
  largestReward: number;
  private updated: Float64Array;
  private largestValue: number;
  private worstRewardError = 0;
  /** The error of an expectation, as a share of the largest value. */
  private readonly rounding: number;
  /** No reward's error exceeds this by more than `rounding` times the reward. */
  private readonly cancellation: number;
  /** A choice that repeats an earlier one gets the reward -Infinity here, and is not looked at again. */
  private readonly reward: Float64Array;
  private readonly original = new Map<number, number>();
  private readonly isInspected: Uint8Array;
  /** The states that a sweep could not leave as they were, each followed by its clear winner or CLOSE_CALL. */
  private readonly pending: Int32Array;
  private readonly worth: number[] = [];

  constructor(
    private readonly problem: HorizonProblem,
    private readonly schedule: Schedule,
    private readonly judge: Judge,
  ) {
    const { tables, size, final } = problem;
    const { firstTransition, reward } = tables;
    [this.values, this.updated] = [final.slice(), new Float64Array(size)];
    this.largestReward = this.largestValue = withinRange(maxAbs(final));
    this.error = Number.EPSILON * this.largestValue + UNDERFLOW;
    this.reward = reward.slice();
    this.isInspected = new Uint8Array(reward.length);
    this.pending = new Int32Array(2 * size);
    let [longest, cancellation] = [0, 0];
    for (let c = 0; c < reward.length; c++) {
      const count = firstTransition[c + 1] - firstTransition[c];
      if (count > longest) longest = count;
      const excess = this.rewardError(c) - roundingOf(count) * Math.abs(reward[c]);
      if (excess > cancellation) cancellation = excess;
    }
    [this.rounding, this.cancellation] = [roundingOf(longest), cancellation];
  }

  solve(run: Run): void {
    const { problem, schedule } = this;
    const { horizon, tables, size } = problem;
    const stepsPerTick = Math.ceil(TRANSITIONS_PER_TICK / tables.next.length);
    for (let left = 1; left <= horizon; left++) {
      if ((left - 1) % stepsPerTick === 0) run.enter("going back through the steps", (left - 1) / horizon);
      this.step(left, run);
      if (left > 1 || horizon === 1 || tables.stateCount > size || this.judge.aim === "exact") continue;
      const quiet = quietStates(problem, schedule.policy);
      if (quiet) schedule.holdWhile(quiet);
    }
  }

  isOptimalAtFirst(state: number, choice: number): boolean {
    while (this.reward[choice] === -Infinity) choice = this.original.get(choice)!;
    return this.schedule.isOptimalAtFirst(state, choice);
  }

  private step(left: number, run: Run): void {
    const { problem, schedule, pending } = this;
    const rows = problem.rowsAt(left);
    const ownError = this.rounding * this.largestValue + UNDERFLOW;
    const common = ROUND_UP * ((problem.discount.value + UNDERFLOW) * this.error + ownError);
    const isExact = this.judge.aim === "exact";
    const count = this.sweep(
      left,
      rows,
      isExact ? Infinity : 2 * common + 3 * (this.cancellation + ownError),
    );
    this.largestValue = withinRange(this.largestValue);
    for (let k = 0; k < count; k += 2) {
      const s = pending[k];
      const isClear = pending[k + 1] !== CLOSE_CALL;
      const contenders = isClear ? [pending[k + 1]] : this.contenders(rows[s], isExact ? Infinity : common);
      for (const c of contenders) {
        this.worstRewardError = Math.max(this.worstRewardError, this.rewardError(c));
        this.largestReward = Math.max(this.largestReward, Math.abs(this.reward[c]), this.rewardError(c));
      }
      schedule.record(left, s, isClear ? contenders : this.best(left, contenders));
      if (k % 2048 === 2046) run.tick();
    }
    this.error = ROUND_UP * (common + this.worstRewardError);
    [this.values, this.updated] = [this.updated, this.values];
  }

  /** One Bellman sweep. Returns how much of `pending` it filled. */
  private sweep(left: number, rows: Int32Array, margin: number): number {
    const { values, updated, reward, pending } = this;
    const { firstChoice, firstTransition, next, probability } = this.problem.tables;
    const { policy, quiet } = this.schedule;
    const quietSteps = quiet.steps;
    const quietValue = quietSteps[quiet.quietest] < left ? 0 : this.worthOf(policy[quiet.quietest]);
    const discount = this.problem.discount.value;
    const share = 3 * this.rounding;
    let count = 0;
    let swept = rows.length;
    let largest = Math.abs(quietValue);
    for (let s = 0; s < rows.length; s++) {
      if (quietSteps[s] >= left) {
        updated[s] = quietValue;
        swept--;
        continue;
      }
      let best = -Infinity;
      let second = -Infinity;
      let c = firstChoice[rows[s]];
      let winner = c;
      for (let e = firstTransition[c], lastChoice = firstChoice[rows[s] + 1]; c < lastChoice; c++) {
        let sum = 0;
        for (const end = firstTransition[c + 1]; e < end; e++) sum += probability[e] * values[next[e]];
        const worth = reward[c] + discount * sum;
        if (worth > best) {
          second = best;
          best = worth;
          winner = c;
        } else if (worth > second) second = worth;
      }
      updated[s] = best;
      const size = Math.abs(best);
      if (size > largest) largest = size;
      const isClear = best - second > margin + share * size;
      if (isClear && winner === policy[s]) continue;
      pending[count++] = s;
      pending[count++] = isClear ? winner : CLOSE_CALL;
    }
    this.largestValue = largest;
    this.judge.noteSweep(swept);
    return count;
  }

  /** The choices of a state that the error bounds do not rule out. `common` is the part of the bound that all share. */
  private contenders(row: number, common: number): number[] {
    const { worth, reward } = this;
    const { firstChoice } = this.problem.tables;
    const [first, end] = [firstChoice[row], firstChoice[row + 1]];
    let floor = -Infinity;
    for (let c = first; c < end; c++) {
      worth[c - first] = this.worthOf(c);
      floor = Math.max(floor, worth[c - first] - this.rewardError(c));
    }
    const contenders: number[] = [];
    for (let c = first; c < end; c++) {
      if (reward[c] > -Infinity && worth[c - first] + this.rewardError(c) >= floor - 2 * common)
        contenders.push(c);
    }
    return contenders;
  }

  private best(left: number, contenders: number[]): readonly number[] {
    const needsLook = this.judge.aim !== "exact" && !paysOnlyNow(this.problem, left, contenders[0]);
    const distinct = needsLook ? this.withoutRepeats(contenders) : contenders;
    return distinct.length === 1 ? distinct : this.judge.best(left, distinct);
  }

  /** Equal rows tie at every step, so that is proved once. */
  private withoutRepeats(contenders: number[]): number[] {
    const { isInspected } = this;
    const { tables } = this.problem;
    if (contenders.every((c) => isInspected[c] === 1)) return contenders;
    const areEqual = (a: number, b: number): boolean =>
      !(isInspected[a] && isInspected[b]) &&
      mayBeEqual(tables, a, b) &&
      (isCopy(tables, a, b) || behaveAlike(tables, a, b));
    const distinct: number[] = [];
    for (const c of contenders) {
      const original = distinct.find((earlier) => areEqual(earlier, c));
      if (original === undefined) distinct.push(c);
      else {
        this.original.set(c, original);
        this.reward[c] = -Infinity;
      }
    }
    for (const c of distinct) isInspected[c] = 1;
    return distinct;
  }

  private worthOf(choice: number): number {
    const { firstTransition, next, probability } = this.problem.tables;
    let sum = 0;
    for (let e = firstTransition[choice]; e < firstTransition[choice + 1]; e++) {
      sum += probability[e] * this.values[next[e]];
    }
    return this.reward[choice] + this.problem.discount.value * sum;
  }

  /** With the reward's share in the rounding of the sums that it enters. */
  private rewardError(choice: number): number {
    const { reward, rewardError } = this.problem.tables;
    return rewardError[choice] + 2 * Number.EPSILON * Math.abs(reward[choice]);
  }
}

/**
 * The probabilities account for 1.5 k + 1, their sum for 0.5 k, and the rest covers the discount and the comparisons.
 */
function roundingOf(transitions: number): number {
  return (2 * transitions + 6) * Number.EPSILON;
}

function withinRange(value: number): number {
  if (value <= LARGEST_VALUE) return value;
  throw new StoppedError("too-large", "the totals pass 1e300; give the rewards in a larger unit");
}
