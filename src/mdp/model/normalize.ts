/** From the numbers as written to probabilities that sum to 1 and one expected reward a choice. */
import { toDouble } from "../../algebra/fraction.js";
import { quotientToDouble } from "../../algebra/integers.js";
import { sumOf } from "../../linalg/flat-vectors.js";
import { ExactRows } from "./exact-rows.js";
import type { Tables } from "./tables.js";
import type { TransitionList } from "./transition-list.js";

type TableNumbers = Pick<
  Tables,
  "probability" | "reward" | "rewardError" | "exactRow" | "sameNumbers" | "sameReward"
>;

/** For transitions that are sorted by choice, where choice c has those from start[c] on. */
export function normalized(
  start: Int32Array,
  { weights, rewards }: TransitionList,
  minimize: boolean,
): TableNumbers {
  const exact = new ExactRows(start, weights, rewards, minimize);
  const probability = probabilities(start, weights.values.subarray(0, weights.length), exact);
  return {
    ...expectedRewards(start, probability, rewards.values, minimize ? -1 : 1, exact),
    probability,
    exactRow: exact.row.bind(exact),
    sameNumbers: exact.identical.bind(exact),
    sameReward: exact.payAlike.bind(exact),
  };
}

/** Each weight over its choice's sum. The array is shared with `weights` if that changes nothing. */
function probabilities(start: Int32Array, weights: Float64Array, exact: ExactRows): Float64Array {
  let result = weights;
  for (let c = 0; c + 1 < start.length; c++) {
    const sum = sumOf(weights, start[c], start[c + 1]);
    if (Math.abs(sum - 1) <= (start[c + 1] - start[c]) * Number.EPSILON) continue;
    if (result === weights) result = weights.slice();
    const row = sum > 1e-10 && sum < 1e300 ? undefined : exact.row(c);
    for (let e = start[c]; e < start[c + 1]; e++) {
      const p = row ? quotientToDouble(row.weights[e - start[c]], row.total) : weights[e] / sum;
      result[e] = Math.max(p, Number.MIN_VALUE);
    }
  }
  return result;
}

/** The expected reward of each choice times `sign`, with a bound on its error. */
function expectedRewards(
  start: Int32Array,
  probability: Float64Array,
  rewards: Float64Array,
  sign: number,
  exact: ExactRows,
): { reward: Float64Array; rewardError: Float64Array } {
  const reward = new Float64Array(start.length - 1);
  const rewardError = new Float64Array(reward.length);
  for (let c = 0; c < reward.length; c++) {
    const count = start[c + 1] - start[c];
    let mean = 0;
    let size = 0;
    let largest = 0;
    let uniform = true;
    for (let e = start[c]; e < start[c + 1]; e++) {
      mean += probability[e] * rewards[e];
      size += probability[e] * Math.abs(rewards[e]);
      largest = Math.max(largest, Math.abs(rewards[e]));
      uniform &&= rewards[e] === rewards[start[c]];
    }
    const underflow = (count + 1) * (1 + largest) * 1e-300;
    if (uniform) {
      reward[c] = sign * rewards[start[c]] + 0;
      // A nonzero number never becomes the double 0.
      rewardError[c] = largest === 0 ? 0 : Number.EPSILON * largest + underflow;
    } else {
      reward[c] = Number.isFinite(mean) ? sign * mean + 0 : toDouble(exact.row(c).reward);
      rewardError[c] = (2 * count + 3) * Number.EPSILON * size + underflow;
    }
  }
  return { reward, rewardError };
}
