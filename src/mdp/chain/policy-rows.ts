/** The rewards and the transitions that a policy picks out of a model's tables. */
import { toDouble } from "../../algebra/fraction.js";
import type { Graph } from "../../linalg/sparse/graph.js";
import type { Choices, Tables } from "../model/tables.js";

export function policyRewards({ reward }: Tables, policy: Choices): Float64Array {
  const rewards = new Float64Array(policy.length);
  for (let s = 0; s < policy.length; s++) rewards[s] = reward[policy[s]];
  return rewards;
}

/** No exact reward of the policy is larger in size, but for one rounding. */
export function rewardBound({ reward, rewardError }: Tables, policy: Choices): number {
  return policy.reduce((most, c) => Math.max(most, Math.abs(reward[c]) + rewardError[c]), 0);
}

/** An error bound below this only allows for underflow. */
const UNDERFLOW = 1e-290;

/**
 * The size of the policy's largest reward, to within a factor of 2 unless it is near underflow. Where the rewards
 * of a choice's transitions cancel, their mean in doubles is all rounding, and the exact one is read.
 */
export function rewardScale(tables: Tables, policy: Choices): number {
  const { reward, rewardError } = tables;
  let atLeast = UNDERFLOW;
  for (let s = 0; s < policy.length; s++) {
    atLeast = Math.max(atLeast, Math.abs(reward[policy[s]]) - rewardError[policy[s]]);
  }
  let scale = 0;
  for (let s = 0; s < policy.length; s++) {
    const choice = policy[s];
    const blurred = 2 * rewardError[choice] > atLeast;
    scale = Math.max(scale, Math.abs(blurred ? toDouble(tables.exactRow(choice).reward) : reward[choice]));
  }
  return scale;
}

export interface PolicyRows {
  readonly start: Int32Array;
  readonly target: Int32Array;
  readonly probability: Float64Array;
}

/** A row longer than this is copied as a block. */
const LONG_ROW = 64;

/**
 * The transitions of some choices, side by side. The probabilities are packed when first asked for, since sweeps
 * keep their own, so `choices` must not change afterwards.
 */
export class PackedRows implements PolicyRows {
  readonly start: Int32Array;
  readonly target: Int32Array;
  #probability: Float64Array | undefined;

  /** `graph` is that of the same rows, if it is known. */
  constructor(
    private readonly tables: Tables,
    private readonly choices: Int32Array,
    graph?: Graph,
  ) {
    this.start = graph?.start ?? rowStarts(tables, choices);
    this.target = graph?.target ?? this.pack(tables.next, new Int32Array(this.start[choices.length]));
  }

  get probability(): Float64Array {
    return (this.#probability ??= this.pack(this.tables.probability, new Float64Array(this.target.length)));
  }

  private pack<V extends Int32Array | Float64Array>(column: V, packed: V): V {
    const { start, choices } = this;
    const { firstTransition } = this.tables;
    for (let k = 0; k < choices.length; k++) {
      let to = start[k];
      let e = firstTransition[choices[k]];
      const end = start[k + 1];
      if (end - to > LONG_ROW) packed.set(column.subarray(e, e + end - to), to);
      else while (to < end) packed[to++] = column[e++];
    }
    return packed;
  }
}

function rowStarts({ firstTransition }: Tables, choices: Int32Array): Int32Array {
  const start = new Int32Array(choices.length + 1);
  for (let k = 0; k < choices.length; k++) {
    start[k + 1] = start[k] + firstTransition[choices[k] + 1] - firstTransition[choices[k]];
  }
  return start;
}
