import type { Numeric } from "../../algebra/numeric.js";
import type { ScannedNumber } from "../../algebra/quick-decimals.js";
import { gather, groupByKey, inversePermutation, toRunningTotals, withRoom } from "../../support/arrays.js";
import { NumberColumn } from "./number-column.js";

/** The transitions of a model in the order in which they come, in flat arrays that hold millions. */
export class TransitionList {
  readonly weights = new NumberColumn();
  readonly rewards = new NumberColumn();
  /** Absent unless `setDuration` was called. A transition that was given none lasts 1. */
  durations: NumberColumn | undefined;
  private choiceOf: Int32Array = new Int32Array(16);
  private next: Int32Array = new Int32Array(16);

  /** The choice of each transition. */
  get choices(): Int32Array {
    return this.choiceOf.subarray(0, this.weights.length);
  }

  /** For each state, 1 if some transition leads to it. To be called before `arrange`. */
  destinations(stateCount: number): Uint8Array {
    const isReached = new Uint8Array(stateCount);
    for (let e = 0; e < this.weights.length; e++) isReached[this.next[e]] = 1;
    return isReached;
  }

  reserve(count: number): void {
    this.choiceOf = withRoom(this.choiceOf, count);
    this.next = withRoom(this.next, count);
    this.weights.reserve(count);
    this.rewards.reserve(count);
  }

  /** `w` and `r` are the nearest doubles of the weight and the reward. */
  add(
    choice: number,
    next: number,
    weight: Numeric | ScannedNumber,
    w: number,
    reward: Numeric | ScannedNumber,
    r: number,
  ): void {
    const row = this.weights.length;
    if (row === this.next.length) this.reserve(row + 1);
    this.choiceOf[row] = choice;
    this.next[row] = next;
    this.weights.push(weight, w);
    this.rewards.push(reward, r);
  }

  /** Of the transition last added. `d` is the nearest double. */
  setDuration(duration: Numeric | ScannedNumber, d: number): void {
    this.durations ??= new NumberColumn();
    this.fillDurations(this.weights.length - 1);
    this.durations.push(duration, d);
  }

  private fillDurations(length: number): void {
    while (this.durations && this.durations.length < length) this.durations.push(1, 1);
  }

  /**
   * Renumbers the choices and the states, and sorts the weights and the rewards by choice. This is done once, and
   * nothing may be added afterwards. `choiceOrder` lists the choices in their new order.
   */
  arrange(choiceOrder: Int32Array, placeOf: Int32Array): { firstTransition: Int32Array; next: Int32Array } {
    const rank = inversePermutation(choiceOrder);
    const { choices } = this;
    const next = this.next.subarray(0, choices.length);
    const firstTransition = new Int32Array(rank.length + 1);
    let sorted = true;
    for (let e = 0; e < next.length; e++) {
      choices[e] = rank[choices[e]];
      firstTransition[choices[e] + 1]++;
      next[e] = placeOf[next[e]];
      sorted &&= e === 0 || choices[e - 1] <= choices[e];
    }
    toRunningTotals(firstTransition);
    this.fillDurations(next.length);
    if (sorted) return { firstTransition, next };
    const { order } = groupByKey(choices, rank.length);
    this.weights.reorder(order);
    this.rewards.reorder(order);
    this.durations?.reorder(order);
    return { firstTransition, next: gather(next, order) };
  }
}
