/**
 * The exact numbers of a model modulo a prime. Reduction keeps sums and products, so a number whose residue is not
 * zero is not zero. It is defined only if the prime divides no denominator, and otherwise throws.
 */
import { numerator, type Fraction } from "../../../algebra/fraction.js";
import type { PrimeField } from "../../../algebra/prime-field.js";
import type { Chain } from "../../chain/chain.js";
import type { ExactRow } from "../../model/exact-rows.js";

/** The prime divides a denominator or a pivot. Another one will serve. */
export class UnluckyPrime extends Error {
  override readonly name = "UnluckyPrime";
}

/** The result of `work`, or undefined if its prime was unlucky. */
export function ifLucky<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof UnluckyPrime) return undefined;
    throw error;
  }
}

interface ResidueRow {
  readonly probabilities: readonly number[];
  readonly reward: number;
}

/** A chain and its model modulo a prime. */
export class Residues {
  /** One for each arc of the chain. Like all probabilities here, they are scaled by the discount. */
  readonly probability: Int32Array;
  readonly rewards: Int32Array;
  readonly discount: number;
  private readonly rows = new Map<ExactRow, ResidueRow>();

  constructor(
    readonly chain: Chain,
    readonly field: PrimeField,
  ) {
    this.discount = this.of(chain.discount.exact);
    this.probability = new Int32Array(chain.target.length);
    this.rewards = chain.policy.map((choice, s) => {
      const { probabilities, reward } = this.row(choice);
      for (let k = 0; k < probabilities.length; k++) this.probability[chain.start[s] + k] = probabilities[k];
      return reward;
    });
  }

  reward(choice: number): number {
    return this.row(choice).reward;
  }

  /** p x for a choice. */
  expectation(choice: number, x: Int32Array): number {
    const { field } = this;
    const { firstTransition, next } = this.chain.tables;
    return this.row(choice).probabilities.reduce(
      (sum, p, k) => field.add(sum, field.mul(p, x[next[firstTransition[choice] + k]])),
      field.zero,
    );
  }

  inverse(divisor: bigint): number {
    const residue = this.field.fromBigInt(divisor);
    if (residue === 0) throw new UnluckyPrime();
    return this.field.inverse(residue);
  }

  private of(x: Fraction): number {
    return this.field.mul(this.field.fromBigInt(numerator(x)), this.inverse(x.d));
  }

  private row(choice: number): ResidueRow {
    const { field } = this;
    const exact = this.chain.tables.exactRow(choice);
    let row = this.rows.get(exact);
    if (row === undefined) {
      const scale = field.mul(this.discount, this.inverse(exact.total));
      const probabilities = exact.weights.map((weight) => field.mul(field.fromBigInt(weight), scale));
      row = { probabilities, reward: this.of(exact.reward) };
      this.rows.set(exact, row);
    }
    return row;
  }
}
