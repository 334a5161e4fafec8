/** The record of what is known about the prices of a policy, which each step of pricing adds to. */
import { fractions, toDouble } from "../../algebra/fraction.js";
import type { LaurentTerm } from "../../algebra/rational-function.js";
import { log2Of } from "../../algebra/wide.js";
import type { Enclosure } from "../evaluation/enclosures.js";
import type { PolicyEvaluation } from "../evaluation/policy-evaluation.js";
import type { Choices, Tables } from "../model/tables.js";
import type { Certainty } from "../results.js";

/** A policy with its prices. It is optimal if none of them is improving, and those with sign 0 tie with it. */
export interface PricedPolicy {
  readonly evaluation: PolicyEvaluation;
  readonly prices: Prices;
  readonly certainty: Certainty;
}

/** A choice with a positive price, and the size of its leading term, comparable within one order. */
export interface Advantage {
  readonly choice: number;
  readonly order: number;
  readonly size: number;
  /** If the size is beyond the range of doubles, its logarithm to base 2. */
  readonly log2?: number;
}

/** Positive if a is the larger price. */
export function comparePrices(a: Omit<Advantage, "choice">, b: Omit<Advantage, "choice">): number {
  return b.order - a.order || (a.log2 && b.log2 ? a.log2 - b.log2 : a.size - b.size);
}

/** Of the given improvements, the best one in each state. */
export function bestInEachState(tables: Tables, improving: readonly Advantage[]): Advantage[] {
  const best: Advantage[] = [];
  /** For each state, its place in `best` plus 1. */
  const place = new Int32Array(tables.stateCount);
  for (const entry of improving) {
    const state = tables.stateOf[entry.choice];
    if (place[state] === 0) place[state] = best.push(entry);
    else if (comparePrices(entry, best[place[state] - 1]) > 0) best[place[state] - 1] = entry;
  }
  return best;
}

/**
 * A choice's price is a series, and its sign is that of its first nonzero term. A choice is decided once that sign
 * is known, tied once all terms that count are known to be zero, and open until then.
 */
export class Prices {
  /** The sign of each decided choice; 0 for the others, and for the policy's own. */
  readonly sign: Int8Array;
  /** The order of the first term not known to be zero. */
  readonly order: Int32Array;
  /** That term, at the low end of its error bound, where it was worked out. It is scaled by 2^exponent. */
  readonly term: Float64Array;
  exponent: Int32Array | undefined;
  /** How far rounding may have moved the terms, if they have no error bounds. */
  noise = 0;
  readonly improving: Advantage[] = [];
  /** Open choices that doubles alone take to be improvements. */
  suspected: readonly Advantage[] = [];
  open: Int32Array;

  constructor(
    readonly tables: Tables,
    readonly policy: Choices,
  ) {
    const { stateOf } = tables;
    this.sign = new Int8Array(stateOf.length);
    this.order = new Int32Array(stateOf.length).fill(-1);
    this.term = new Float64Array(stateOf.length);
    this.open = new Int32Array(stateOf.length - policy.length);
    for (let c = 0, k = 0; c < stateOf.length; c++) if (policy[stateOf[c]] !== c) this.open[k++] = c;
  }

  /** The policy's choice in the same state. */
  incumbent(choice: number): number {
    return this.policy[this.tables.stateOf[choice]];
  }

  /** Records the nonzero term at the choice's current order. */
  decide(choice: number, sign: 1 | -1, value: number, log2?: number): void {
    this.sign[choice] = sign;
    this.term[choice] = value;
    if (sign > 0) this.improving.push({ choice, order: this.order[choice], size: value, log2 });
  }

  /** Records an enclosure of the term at the choice's current order, which decides it if it excludes zero. */
  enclose(choice: number, { sign, value, error, wide }: Enclosure): void {
    if (sign) this.decide(choice, sign, value, wide && log2Of(wide));
    const least = wide ? wide.value - wide.error : value - error;
    this.term[choice] = Number.isNaN(least) ? -Infinity : least;
    if (wide || this.exponent)
      (this.exponent ??= new Int32Array(this.term.length))[choice] = wide?.exponent ?? 0;
  }

  /** Records an exact leading term, or its absence. True for a tie: no nonzero term through `lastOrder`. */
  decideByLeadingTerm(choice: number, term: LaurentTerm | undefined, lastOrder: number): boolean {
    if (term === undefined || term.order > lastOrder) return true;
    this.order[choice] = term.order;
    this.decide(choice, fractions.sign(term.coefficient) > 0 ? 1 : -1, toDouble(term.coefficient));
    return false;
  }

  /** Visits the open choices, and closes those that `visit` decides or for which it returns true: the ties. */
  settle(visit: (choice: number) => boolean): void {
    const { open, sign } = this;
    let count = 0;
    let k = 0;
    try {
      for (; k < open.length; k++) {
        if (visit(open[k])) this.term[open[k]] = 0;
        else if (sign[open[k]] === 0) open[count++] = open[k];
      }
    } finally {
      // If `visit` gave up, the choices it did not reach stay open.
      open.copyWithin(count, k);
      this.open = open.subarray(0, count + open.length - k);
    }
  }
}
