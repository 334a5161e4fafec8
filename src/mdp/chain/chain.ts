/**
 * The Markov chain of one policy, and what its graph alone tells: the recurrent classes are the strongly
 * connected components that nothing leaves. No tolerance is involved.
 *
 * A discount acts as a chance of stopping at every step, so a discounted chain has no recurrent class.
 */
import { strongComponents, type Components } from "../../linalg/sparse/components.js";
import type { Graph } from "../../linalg/sparse/graph.js";
import type { Choices, Tables } from "../model/tables.js";
import { NO_DISCOUNT, type Discount } from "./discount.js";
import { PackedRows, policyRewards, type PolicyRows } from "./policy-rows.js";

/** The label of a state that can reach recurrent classes with different labels. */
export const MIXED = -1;

/** A chain given by its rows. A row that sums to less than 1 stays put with the chance that is left. */
export class MarkovChain implements Graph {
  readonly size: number;
  readonly start: Int32Array;
  readonly target: Int32Array;
  /** Each state's recurrent class, or -1 if it is transient. Classes are numbered by their first states. */
  readonly classOf: Int32Array;
  /** The first state of each class. */
  readonly representatives: Int32Array;
  /** The one class in which each state is bound to end, or MIXED. All 0 if there is no class. */
  readonly destination: Int32Array;
  #components: Components | undefined;

  /** `twin` is a chain with the same graph and discount, whose classes are taken over. */
  constructor(
    private readonly rows: PolicyRows,
    readonly discount: Discount = NO_DISCOUNT,
    twin?: MarkovChain,
  ) {
    this.size = rows.start.length - 1;
    ({ start: this.start, target: this.target } = rows);
    this.#components = twin && twin.#components;
    this.classOf = twin?.classOf ?? new Int32Array(this.size).fill(-1);
    this.representatives =
      twin?.representatives ?? (discount === NO_DISCOUNT ? this.findClasses() : new Int32Array(0));
    this.destination = twin?.destination ?? this.spread((recurrentClass) => recurrentClass);
  }

  get probability(): Float64Array {
    return this.rows.probability;
  }

  get components(): Components {
    return (this.#components ??= strongComponents(this));
  }

  get classCount(): number {
    return this.representatives.length;
  }

  get transientCount(): number {
    const { of, start } = this.components;
    return this.representatives.reduce((left, s) => left - (start[of[s] + 1] - start[of[s]]), this.size);
  }

  /** For each state, the label shared by all the classes it can reach, or MIXED. All 0 with one class. */
  spread(labelOf: (recurrentClass: number) => number): Int32Array {
    const labels = new Int32Array(this.size);
    if (this.classCount <= 1) return labels;
    const { count, start, nodes } = this.components;
    for (let component = 0; component < count; component++) {
      const recurrentClass = this.classOf[nodes[start[component]]];
      const label = recurrentClass >= 0 ? labelOf(recurrentClass) : this.labelBeyond(component, labels);
      fillAt(labels, nodes, start[component], start[component + 1], label);
    }
    return labels;
  }

  private labelBeyond(component: number, labels: Int32Array): number {
    const { of, start, nodes } = this.components;
    let label: number | undefined;
    for (let k = start[component]; k < start[component + 1]; k++) {
      for (let e = this.start[nodes[k]]; e < this.start[nodes[k] + 1]; e++) {
        if (of[this.target[e]] === component) continue;
        label ??= labels[this.target[e]];
        if (label !== labels[this.target[e]]) return MIXED;
      }
    }
    return label ?? MIXED;
  }

  private findClasses(): Int32Array {
    const { count, of, start, nodes } = this.components;
    // Component 0 is always closed.
    const found = [nodes[0]];
    for (let c = 1; c < count; c++) if (this.isClosed(c)) found.push(nodes[start[c]]);
    const representatives = Int32Array.from(found).sort();
    representatives.forEach((s, c) => fillAt(this.classOf, nodes, start[of[s]], start[of[s] + 1], c));
    return representatives;
  }

  private isClosed(component: number): boolean {
    const { of, start, nodes } = this.components;
    for (let k = start[component]; k < start[component + 1]; k++) {
      for (let e = this.start[nodes[k]]; e < this.start[nodes[k] + 1]; e++) {
        if (of[this.target[e]] !== component) return false;
      }
    }
    return true;
  }
}

function fillAt(labels: Int32Array, nodes: Int32Array, from: number, to: number, label: number): void {
  for (let k = from; k < to; k++) labels[nodes[k]] = label;
}

export class Chain extends MarkovChain {
  readonly policy: Choices;

  constructor(
    readonly tables: Tables,
    policy: Choices,
    discount?: Discount,
    twin?: Chain,
  ) {
    const kept = policy.slice();
    super(new PackedRows(tables, kept, twin), discount, twin);
    this.policy = kept;
  }

  /** The chain with one state's choice made anew. If its next states are the same, so is the graph. */
  switched(choice: number): Chain {
    const { stateOf, firstTransition, next } = this.tables;
    const state = stateOf[choice];
    const before = this.target.subarray(this.start[state], this.start[state + 1]);
    const after = next.subarray(firstTransition[choice], firstTransition[choice + 1]);
    const same = before.length === after.length && before.every((target, k) => target === after[k]);
    return new Chain(this.tables, this.policy.with(state, choice), this.discount, same ? this : undefined);
  }

  takes(policy: Choices): boolean {
    return this.policy.every((choice, s) => choice === policy[s]);
  }

  rewards(): Float64Array {
    return policyRewards(this.tables, this.policy);
  }

  /** Whether a choice leads only to states with the label of its own state, and that is not MIXED. */
  keeps(labels: Int32Array, choice: number): boolean {
    if (this.classCount <= 1) return true;
    const { stateOf, firstTransition, next } = this.tables;
    const label = labels[stateOf[choice]];
    for (let e = firstTransition[choice]; e < firstTransition[choice + 1]; e++) {
      if (labels[next[e]] !== label) return false;
    }
    return label !== MIXED;
  }
}
