/**
 * The Poisson equation through one factorization, in doubles or modulo a prime.
 *
 * Pick a reference state in each recurrent class and let K be I - P with unit rows at the reference states: a
 * nonsingular M-matrix. K^-1 b, with b zeroed at the reference states, is the b collected on the way to a reference
 * state. A class's gain is what one cycle from its reference state collects, over the length of that cycle.
 */
import type { Field } from "../../../algebra/field.js";
import type { MarkovChain } from "../../chain/chain.js";
import { levelGain, type Numbers, type PoissonSolution } from "./policy-solver.js";

export class RegenerativeSystem<V extends Numbers> {
  /** The expected length of a cycle from each reference state. */
  readonly cycleLengths: number[];

  /** `weights` holds the probability of each arc of the chain. */
  constructor(
    private readonly chain: MarkovChain,
    private readonly references: Int32Array,
    private readonly field: Field<number>,
    private readonly weights: V,
    private readonly factor: { solve(b: V): V },
  ) {
    this.cycleLengths = this.cycleTotals(this.zeros().fill(field.one) as V);
  }

  readonly solve = (b: V): PoissonSolution<V> => {
    const { chain, references, field } = this;
    let gain = this.zeros();
    this.cycleTotals(b).forEach((total, c) => (gain[references[c]] = field.div(total, this.cycleLengths[c])));
    if (chain.classCount > 1) gain = this.factor.solve(gain);
    references.forEach((reference, c) => (gain[chain.representatives[c]] = gain[reference]));
    levelGain(chain, gain);
    const excess = this.zeros();
    for (let s = 0; s < chain.size; s++) excess[s] = field.sub(b[s], gain[s]);
    return { gain, values: this.untilReference(excess) };
  };

  private zeros(): V {
    return new (this.weights.constructor as new (length: number) => V)(this.chain.size);
  }

  private untilReference(b: V): V {
    for (const reference of this.references) b[reference] = this.field.zero;
    return this.factor.solve(b);
  }

  private cycleTotals(b: V): number[] {
    if (this.references.length === 0) return [];
    const { chain, field, weights } = this;
    const onward = this.untilReference(b.slice() as V);
    return Array.from(this.references, (reference) => {
      let total = b[reference];
      for (let e = chain.start[reference]; e < chain.start[reference + 1]; e++) {
        total = field.add(total, field.mul(weights[e], onward[chain.target[e]]));
      }
      return total;
    });
  }
}

export function indicator(size: number, references: Int32Array): Uint8Array {
  const mask = new Uint8Array(size);
  for (const reference of references) mask[reference] = 1;
  return mask;
}

/** The state of largest weight in each recurrent class. */
export function heaviestStates(chain: MarkovChain, weight: Float64Array): Int32Array {
  const heaviest = chain.representatives.slice();
  for (let s = 0; s < chain.size; s++) {
    const c = chain.classOf[s];
    if (c >= 0 && weight[s] > weight[heaviest[c]]) heaviest[c] = s;
  }
  return heaviest;
}
