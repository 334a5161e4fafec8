/** The names that model checkers give to sets of states. The label "init" marks where the process starts. */
import type { Labels } from "../../mdp/model/mdp.js";

/** Collects labels for states that are called by their numbers, from 0 without gaps. */
export class StateLabels {
  private readonly members = new Map<string, number[]>();

  declare(label: string): number[] {
    if (!this.members.has(label)) this.members.set(label, []);
    return this.members.get(label)!;
  }

  add(label: string, state: number): void {
    this.declare(label).push(state);
  }

  addedTo(labels: Labels): Labels {
    if (this.members.size === 0) return labels;
    // States without transitions come last in a model, whatever their numbers.
    const indexOf = new Int32Array(labels.states.length);
    labels.states.forEach((state, index) => (indexOf[Number(state)] = index));
    const indices = (states: number[]) => Int32Array.from(new Set(states), (state) => indexOf[state]).sort();
    const initial = new Set([
      ...(labels.initialStates ?? []),
      ...(this.members.get("init") ?? []).map(String),
    ]);
    return {
      ...labels,
      initialStates: initial.size === 0 ? undefined : [...initial],
      stateLabels: new Map(Array.from(this.members, ([label, states]) => [label, indices(states)])),
    };
  }
}
