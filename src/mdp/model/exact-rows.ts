import { fraction, fractions, type Fraction } from "../../algebra/fraction.js";
import { gcd } from "../../algebra/integers.js";
import type { NumberColumn } from "./number-column.js";

/** One choice in exact numbers. Its k-th transition has probability weights[k] / total. */
export interface ExactRow {
  /** In lowest terms. Choices with the same probabilities mostly share one array. */
  readonly weights: readonly bigint[];
  readonly total: bigint;
  /** The expected reward, to be maximised. */
  readonly reward: Fraction;
}

const MAX_SHARED = 1 << 14;

/** The exact rows of a model, worked out when first asked for. Choices with the same numbers share one. */
export class ExactRows {
  private rows: (ExactRow | undefined)[] | undefined;
  /** A choice whose row is known, by the hash of its probabilities, and by that of its rewards too. */
  private readonly byWeights = new Map<number, number>();
  private readonly byNumbers = new Map<number, number>();

  constructor(
    private readonly start: Int32Array,
    private readonly weights: NumberColumn,
    private readonly rewards: NumberColumn,
    private readonly negate: boolean,
  ) {}

  row(choice: number): ExactRow {
    this.rows ??= new Array<ExactRow | undefined>(this.start.length - 1);
    return (this.rows[choice] ??= this.compute(choice));
  }

  /** True only if the two choices list the same probabilities and rewards. */
  identical(a: number, b: number): boolean {
    return this.agree(this.weights, a, b) && this.agree(this.rewards, a, b);
  }

  /** True only if all the transitions of both choices pay one and the same reward. */
  payAlike(a: number, b: number): boolean {
    const { start, rewards } = this;
    for (let e = start[a] + 1; e < start[a + 1]; e++) if (!rewards.identical(e, start[a])) return false;
    for (let e = start[b]; e < start[b + 1]; e++) if (!rewards.identical(e, start[a])) return false;
    return true;
  }

  private agree(column: NumberColumn, a: number, b: number): boolean {
    const { start } = this;
    if (start[a + 1] - start[a] !== start[b + 1] - start[b]) return false;
    for (let e = start[a], f = start[b]; e < start[a + 1]; e++, f++)
      if (!column.identical(e, f)) return false;
    return true;
  }

  private compute(choice: number): ExactRow {
    const from = this.start[choice];
    const to = this.start[choice + 1];
    const hash = this.weights.hash(from, to);
    const twin = earlier(this.byNumbers, hash ^ (this.rewards.hash(from, to) >> 1), choice);
    if (twin !== undefined && this.identical(choice, twin)) return this.row(twin);
    const like = earlier(this.byWeights, hash, choice);
    const { weights, total } =
      like !== undefined && this.agree(this.weights, choice, like) ? this.row(like) : this.chances(from, to);
    const reward = this.meanReward(from, weights, total);
    return { weights, total, reward: this.negate ? fractions.neg(reward) : reward };
  }

  private chances(from: number, to: number): Omit<ExactRow, "reward"> {
    const { numerators } = this.weights.integers(from, to);
    let divisor = numerators[0];
    for (let k = 1; k < numerators.length && divisor !== 1n; k++) divisor = gcd(numerators[k], divisor);
    const weights = divisor === 1n ? numerators : numerators.map((weight) => weight / divisor);
    return { weights, total: weights.reduce((sum, weight) => sum + weight) };
  }

  private meanReward(first: number, weights: readonly bigint[], total: bigint): Fraction {
    if (weights.every((_, k) => this.rewards.identical(first, first + k))) return this.rewards.exact(first);
    const rewards = this.rewards.integers(first, first + weights.length);
    const sum = weights.reduce((partial, weight, k) => partial + weight * rewards.numerators[k], 0n);
    return fraction(sum, total * rewards.denominator);
  }
}

/** The choice that had this hash before. If there is none, this one is noted, while there is room. */
function earlier(choices: Map<number, number>, hash: number, choice: number): number | undefined {
  const other = choices.get(hash);
  if (other === undefined && choices.size < MAX_SHARED) choices.set(hash, choice);
  return other;
}
