/** The record of what is known about the prices of a policy, which each step of pricing adds to. */
import { fractions, toDouble } from "../../algebra/fraction.js";
import type { Term } from "../../algebra/rational-function.js";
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
}

/** Positive if a is the larger price. */
export function comparePrices(a: Omit<Advantage, "choice">, b: Omit<Advantage, "choice">): number {
  return b.order - a.order || a.size - b.size;
}

/** Of the given improvements, the best one in each state. */
export function bestInEachState(tables: Tables, improving: readonly Advantage[]): Advantage[] {
  const best = new Map<number, Advantage>();
  for (const entry of improving) {
    const held = best.get(tables.stateOf[entry.choice]);
    if (held === undefined || comparePrices(entry, held) > 0) best.set(tables.stateOf[entry.choice], entry);
  }
  return [...best.values()];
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
    this.open = new Int32Array(stateOf.length - policy.length);
    for (let c = 0, k = 0; c < stateOf.length; c++) if (policy[stateOf[c]] !== c) this.open[k++] = c;
  }

  /** The policy's choice in the same state. */
  incumbent(choice: number): number {
    return this.policy[this.tables.stateOf[choice]];
  }

  /** Records the nonzero term at the choice's current order. */
  decide(choice: number, sign: 1 | -1, value: number): void {
    this.sign[choice] = sign;
    if (sign > 0) this.improving.push({ choice, order: this.order[choice], size: value });
  }

  /** Records an exact leading term, or its absence. True for a tie: no nonzero term through `lastOrder`. */
  decideByLeadingTerm(choice: number, term: Term | undefined, lastOrder: number): boolean {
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
      for (; k < open.length; k++) if (!visit(open[k]) && sign[open[k]] === 0) open[count++] = open[k];
    } finally {
      // If `visit` gave up, the choices it did not reach stay open.
      open.copyWithin(count, k);
      this.open = open.subarray(0, count + open.length - k);
    }
  }
}
