/**
 * What the graph of a model alone tells about arriving: where it is possible, where it can be made sure, and where it
 * cannot be ruled out. No tolerance is involved.
 */
import { reversed, type Graph } from "../../../linalg/sparse/graph.js";
import type { Tick } from "../../../support/run.js";
import type { Choices, Tables } from "../../model/tables.js";

/** A set of states or of choices, with a 1 for each member. */
export type Mask = Uint8Array;

export function maskOf(size: number, holds: (index: number) => boolean | number): Mask {
  const mask = new Uint8Array(size);
  for (let i = 0; i < size; i++) if (holds(i)) mask[i] = 1;
  return mask;
}

export function complement(mask: Mask): Mask {
  return maskOf(mask.length, (i) => !mask[i]);
}

/** Some states, and the choices that stay among them. */
export interface Region {
  readonly states: Mask;
  readonly choices: Mask;
}

interface Attractor {
  /** The seeds, and the states that are drawn to them. */
  readonly states: Mask;
  /** The allowed choices that may lead into those. */
  readonly entering: Mask;
  /** For each state that is drawn, a choice that may lead closer to the seeds. Otherwise -1. */
  readonly via: Choices;
}

export class Attractors {
  /** From each state to the choices that may lead to it. */
  private readonly sources: Graph;

  constructor(
    private readonly tables: Tables,
    private readonly tick: Tick,
  ) {
    this.sources = reversed({
      size: tables.stateOf.length,
      start: tables.firstTransition,
      target: tables.next,
    });
  }

  choices(holds: (choice: number, state: number) => boolean | number): Mask {
    const { stateOf } = this.tables;
    return maskOf(stateOf.length, (choice) => holds(choice, stateOf[choice]));
  }

  /** Whether a choice may lead to another state. */
  moves(choice: number): boolean {
    const { stateOf, firstTransition, next } = this.tables;
    for (let e = firstTransition[choice]; e < firstTransition[choice + 1]; e++) {
      if (next[e] !== stateOf[choice]) return true;
    }
    return false;
  }

  /** The states from which some policy of allowed choices may reach the seeds. */
  possible(seeds: Mask, allowed: Mask): Attractor {
    return this.grow(seeds, allowed, new Int32Array(seeds.length).fill(1));
  }

  /** The states from which every policy of allowed choices may reach the seeds. */
  unavoidable(seeds: Mask, allowed: Mask): Attractor {
    const { stateOf } = this.tables;
    const counts = new Int32Array(seeds.length);
    for (let c = 0; c < stateOf.length; c++) counts[stateOf[c]] += allowed[c];
    return this.grow(seeds, allowed, counts);
  }

  /**
   * The states from which some policy of allowed choices surely reaches the goal, and the allowed choices that stay
   * among them. The goal's own choices must not be allowed.
   */
  sure(goal: Mask, allowed: Mask): Region {
    for (let choices = allowed; ;) {
      const { states } = this.possible(goal, choices);
      if (!states.includes(0)) return { states, choices };
      const { entering } = this.unavoidable(complement(states), choices);
      if (!entering.includes(1)) return { states, choices };
      choices = choices.map((isIn, c) => isIn - entering[c]);
    }
  }

  /**
   * The policy, with allowed choices in the states from which it never reaches the goal, so that it may from all. A
   * state where that fails gets -1.
   */
  redirected(goal: Mask, policy: Choices, allowed: Mask): Choices {
    const { states } = this.possible(
      goal,
      this.choices((c, s) => policy[s] === c),
    );
    if (!states.includes(0)) return policy;
    const { via } = this.possible(states, allowed);
    return policy.map((choice, s) => (states[s] ? choice : via[s]));
  }

  /** A state is drawn in once `needed` of its choices may lead to those before it. */
  private grow(seeds: Mask, allowed: Mask, needed: Int32Array): Attractor {
    this.tick();
    const { stateOf } = this.tables;
    const { start, target: source } = this.sources;
    const states = seeds.slice();
    const entering = new Uint8Array(stateOf.length);
    const via = new Int32Array(states.length).fill(-1);
    const queue = new Int32Array(states.length);
    let tail = 0;
    for (let s = 0; s < states.length; s++) if (states[s]) queue[tail++] = s;
    for (let head = 0; head < tail; head++) {
      for (let a = start[queue[head]], end = start[queue[head] + 1]; a < end; a++) {
        const choice = source[a];
        if (allowed[choice] === entering[choice]) continue;
        entering[choice] = 1;
        const state = stateOf[choice];
        if (states[state] || --needed[state] > 0) continue;
        states[state] = 1;
        via[state] = choice;
        queue[tail++] = state;
      }
    }
    return { states, entering, via };
  }
}
