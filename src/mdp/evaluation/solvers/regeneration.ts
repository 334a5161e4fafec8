/**
 * The Poisson equation through one factorization, in doubles or modulo a prime.
 *
 * Pick a reference state in each recurrent class and let K be I - P with unit rows at the reference states: a
 * nonsingular M-matrix. K^-1 b, with b zeroed at the reference states, is the b collected on the way to a reference
 * state. A class's gain is what one cycle from its reference state collects, over the length of that cycle.
 */
import type { Field } from "../../../algebra/field.js";
import { MIXED, type MarkovChain } from "../../chain/chain.js";
import { levelGain, type Numbers, type PoissonSolution } from "./policy-solver.js";

export class RegenerativeSystem<V extends Numbers> {
  /** The expected length of a cycle from each reference state. */
  readonly cycleLengths: number[];

  /**
   * `weights` holds the probability of each arc of the chain. `cycleTotals` gives what a cycle from each reference
   * state collects of b, if there is a quicker way to that than a solve.
   */
  constructor(
    private readonly chain: MarkovChain,
    private readonly references: Int32Array,
    private readonly field: Field<number>,
    private readonly weights: V,
    private readonly factor: { solve(b: V, into?: V): V },
    private readonly cycleTotals = (b: V): number[] => this.solvedTotals(b),
  ) {
    this.cycleLengths = chain.classCount === 0 ? [] : this.cycleTotals(this.zeros().fill(field.one) as V);
  }

  readonly solve = (b: V): PoissonSolution<V> => {
    const { chain, field } = this;
    if (chain.classCount === 0) return { gain: this.zeros(), values: this.factor.solve(b) };
    const gain = this.gain(b);
    const excess = this.zeros();
    for (let s = 0; s < excess.length; s++) excess[s] = field.sub(b[s], gain[s]);
    return { gain, values: this.untilReference(excess) };
  };

  private gain(b: V): V {
    const { chain, references, field, cycleLengths } = this;
    const gains = this.cycleTotals(b).map((total, c) => field.div(total, cycleLengths[c]));
    let gain = this.zeros();
    if (gains.every((each) => each === gains[0])) return gain.fill(gains[0]) as V;
    for (let c = 0; c < gains.length; c++) gain[references[c]] = gains[c];
    if (chain.destination.includes(MIXED)) gain = this.factor.solve(gain, gain);
    for (let c = 0; c < gains.length; c++) gain[chain.representatives[c]] = gains[c];
    return levelGain(chain, gain);
  }

  private zeros(): V {
    return new (this.weights.constructor as new (length: number) => V)(this.chain.size);
  }

  private untilReference(b: V): V {
    for (const reference of this.references) b[reference] = this.field.zero;
    return this.factor.solve(b, b);
  }

  private solvedTotals(b: V): number[] {
    const { chain, field, weights, references } = this;
    if (isAbsorbing(chain)) return Array.from(references, (reference) => b[reference]);
    const onward = this.untilReference(b.slice() as V);
    return Array.from(references, (reference) => {
      let total = b[reference];
      for (let e = chain.start[reference]; e < chain.start[reference + 1]; e++) {
        total = field.add(total, field.mul(weights[e], onward[chain.target[e]]));
      }
      return total;
    });
  }
}

/** Whether each recurrent class, if there is any, is a single state. */
export function isAbsorbing(chain: MarkovChain): boolean {
  return chain.classCount === 0 || chain.classCount + chain.transientCount === chain.size;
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
