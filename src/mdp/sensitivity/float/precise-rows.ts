/**
 * A model in double-double numbers, each the sum of two doubles, for results that are right to about EPSILON squared.
 * One reward is taken off all the others, which changes no price. A row is converted when it is first needed.
 */
import { fractions, numerator, type Fraction } from "../../../algebra/fraction.js";
import { productError, sumError, twoParts } from "../../../algebra/rounding.js";
import type { Choices, Tables } from "../../model/tables.js";

export interface TwoVectors {
  readonly high: Float64Array;
  readonly low: Float64Array;
}

/** A choice less the policy's own in its state. Where the two are nearly alike, so are the errors in their values. */
export interface RowGap {
  readonly own: number;
  readonly states: readonly number[];
  /** The gaps in probability are these over `total`. */
  readonly weights: readonly bigint[];
  readonly total: bigint;
  readonly reward: Fraction;
  /** The gaps in probability and then that in reward, with leading and trailing parts side by side. */
  readonly parts: Float64Array;
}

export class PreciseRows {
  /** The most transitions of any choice. */
  readonly longest: number = 0;
  /** Leading and trailing parts, side by side. */
  private readonly probability: Float64Array;
  private readonly reward: Float64Array;
  private readonly isConverted: Uint8Array;
  private readonly isUsual: Uint8Array;
  private readonly byWeights = new Map<readonly bigint[], number>();
  private readonly gaps = new Map<number, RowGap>();
  /** The reward that most choices have, if there is one. Without it, values fade with the distance from the others. */
  private readonly usualReward: Fraction;

  constructor(private readonly tables: Tables) {
    const { firstTransition, reward } = tables;
    this.probability = new Float64Array(2 * tables.next.length);
    this.reward = new Float64Array(2 * reward.length);
    this.isConverted = new Uint8Array(reward.length);
    this.isUsual = new Uint8Array(reward.length);
    let usual = 0;
    for (let c = 0, lead = 0; c < reward.length; c++) {
      this.longest = Math.max(this.longest, firstTransition[c + 1] - firstTransition[c]);
      if (lead === 0) usual = c;
      lead += Math.fround(reward[c]) === Math.fround(reward[usual]) ? 1 : -1;
    }
    const alike = reward.filter((each) => Math.fround(each) === Math.fround(reward[usual])).length;
    this.usualReward = 2 * alike > reward.length ? tables.exactRow(usual).reward : fractions.zero;
  }

  /** The error of a sum over two rows in doubles and a few operations around it, for each unit of its terms' size. */
  get rounding(): number {
    return (2 * this.longest + 8) * Number.EPSILON;
  }

  /** The same in double-double. */
  get preciseRounding(): number {
    return 4 * ((this.longest + 8) * Number.EPSILON) ** 2;
  }

  rewards(policy: Choices): TwoVectors {
    const [high, low] = [new Float64Array(policy.length), new Float64Array(policy.length)];
    for (let s = 0; s < policy.length; s++) {
      if (!this.isConverted[policy[s]]) this.convert(policy[s]);
      high[s] = this.reward[2 * policy[s]];
      low[s] = this.reward[2 * policy[s] + 1];
    }
    return { high, low };
  }

  /** P x, for a policy whose `rewards` have been read. */
  means(policy: Choices, x: Float64Array): TwoVectors {
    const { probability } = this;
    const { firstTransition, next } = this.tables;
    const [high, low] = [new Float64Array(policy.length), new Float64Array(policy.length)];
    for (let s = 0; s < policy.length; s++) {
      let sum = 0;
      let rest = 0;
      for (let e = firstTransition[policy[s]], end = firstTransition[policy[s] + 1]; e < end; e++) {
        const p = probability[2 * e];
        const value = x[next[e]];
        rest += productError(p, value) + sumError(sum, p * value) + probability[2 * e + 1] * value;
        sum += p * value;
      }
      high[s] = sum;
      low[s] = rest;
    }
    return { high, low };
  }

  /** True only if both have the usual reward, exactly. */
  haveOneReward(a: number, b: number): boolean {
    if (!this.isConverted[a]) this.convert(a);
    return this.isUsual[a] + this.isUsual[b] === 2;
  }

  gap(choice: number, own: number): RowGap {
    const known = this.gaps.get(choice);
    if (known?.own === own) return known;
    const { firstTransition, next } = this.tables;
    const [row, ownRow] = [this.tables.exactRow(choice), this.tables.exactRow(own)];
    const excess = new Map<number, bigint>();
    const count = (c: number, weights: readonly bigint[], factor: bigint): void =>
      weights.forEach((weight, k) => {
        const state = next[firstTransition[c] + k];
        excess.set(state, (excess.get(state) ?? 0n) + weight * factor);
      });
    const [factor, ownFactor] = row.total === ownRow.total ? [1n, 1n] : [ownRow.total, row.total];
    count(choice, row.weights, factor);
    count(own, ownRow.weights, -ownFactor);
    const states = [...excess.keys()].filter((state) => excess.get(state) !== 0n);
    const weights = states.map((state) => excess.get(state)!);
    const [total, reward] = [row.total * factor, fractions.sub(row.reward, ownRow.reward)];
    const parts = new Float64Array(2 * states.length + 2);
    weights.forEach((weight, k) => parts.set(twoParts(weight, total), 2 * k));
    parts.set(twoParts(numerator(reward), reward.d), 2 * states.length);
    const gap = { own, states, weights, total, reward, parts };
    this.gaps.set(choice, gap);
    return gap;
  }

  private convert(choice: number): void {
    const { weights, total, reward } = this.tables.exactRow(choice);
    const first = 2 * this.tables.firstTransition[choice];
    const twin = this.byWeights.get(weights);
    if (twin !== undefined) this.probability.copyWithin(first, twin, twin + 2 * weights.length);
    else weights.forEach((weight, k) => this.probability.set(twoParts(weight, total), first + 2 * k));
    this.byWeights.set(weights, first);
    const rest = fractions.sub(reward, this.usualReward);
    this.reward.set(twoParts(numerator(rest), rest.d), 2 * choice);
    this.isConverted[choice] = 1;
    this.isUsual[choice] = Number(fractions.isZero(rest));
  }
}

/** The gaps in probability times x, with the gap in reward if `withReward`. It is rounded once. */
export function gapTimes({ states, parts }: RowGap, { high, low }: TwoVectors, withReward: boolean): number {
  let sum = withReward ? parts[2 * states.length] : 0;
  let rest = withReward ? parts[2 * states.length + 1] : 0;
  for (let k = 0; k < states.length; k++) {
    const p = parts[2 * k];
    const value = high[states[k]];
    rest += productError(p, value) + sumError(sum, p * value) + parts[2 * k + 1] * value + p * low[states[k]];
    sum += p * value;
  }
  return sum + rest;
}

/** p x for a choice, in doubles. */
export function meanOf(
  { firstTransition, next, probability }: Tables,
  choice: number,
  x: Float64Array,
): number {
  let total = 0;
  for (let e = firstTransition[choice], end = firstTransition[choice + 1]; e < end; e++) {
    total += probability[e] * x[next[e]];
  }
  return total;
}

/** P x, in doubles. */
export function meansOf(tables: Tables, policy: Choices, x: Float64Array): Float64Array {
  const means = new Float64Array(policy.length);
  for (let s = 0; s < policy.length; s++) means[s] = meanOf(tables, policy[s], x);
  return means;
}
