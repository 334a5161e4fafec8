/** The expected total rewards of a run that grows a step at a time, under policies that are given. */
import { maxAbs } from "../../../support/arrays.js";
import type { Tick } from "../../../support/run.js";
import { PackedRows, policyRewards } from "../../chain/policy-rows.js";
import type { Choices, Tables } from "../../model/tables.js";

/** Over so many steps it pays to pack the rows of a policy. */
const MANY_STEPS = 8;

export class PolicyTotals {
  private totals: Float64Array;
  private spare: Float64Array;

  constructor(
    private readonly tables: Tables,
    private readonly discount: number,
    final?: Float64Array,
  ) {
    this.totals = final?.slice() ?? new Float64Array(tables.stateCount);
    this.spare = new Float64Array(tables.stateCount);
  }

  /** Puts steps of the policy in front, and returns the largest magnitude among the totals. */
  extend(policy: Choices, steps: number, tick: Tick): number {
    const { tables } = this;
    const packed = steps < MANY_STEPS ? undefined : new PackedRows(tables, policy);
    const rowOf = packed ? policy.map((_, s) => s) : policy;
    const rewards = packed ? policyRewards(tables, policy) : tables.reward;
    const { start, target, probability } = packed ?? {
      start: tables.firstTransition,
      target: tables.next,
      probability: tables.probability,
    };
    for (let k = 0; k < steps; k++) {
      this.step(rowOf, start, target, probability, rewards);
      tick();
    }
    return maxAbs(this.totals);
  }

  /** Brings a copy of the totals up to date, and returns the span of the changes. */
  refresh(copy: Float64Array): number {
    const { totals } = this;
    let lowest = Infinity;
    let highest = -Infinity;
    for (let s = 0; s < copy.length; s++) {
      const change = totals[s] - copy[s];
      if (change < lowest) lowest = change;
      if (change > highest) highest = change;
    }
    copy.set(totals);
    return highest - lowest;
  }

  private step(
    rowOf: Int32Array,
    start: Int32Array,
    target: Int32Array,
    probability: Float64Array,
    rewards: Float64Array,
  ): void {
    const { totals, spare, discount } = this;
    for (let s = 0; s < rowOf.length; s++) {
      const row = rowOf[s];
      let sum = 0;
      for (let e = start[row], end = start[row + 1]; e < end; e++) sum += probability[e] * totals[target[e]];
      spare[s] = rewards[row] + discount * sum;
    }
    this.totals = spare;
    this.spare = totals;
  }
}
