import type { Run } from "../support/run.js";
import type { Counter } from "./method.js";
import type { Stage } from "./results.js";

/** A stage that returns more often than this goes on counting where it was last listed. */
const MOST_LISTINGS = 3;

/** The algorithms that have run, in order. */
export class Stages {
  private readonly counters: Counter[] = [];

  constructor(private readonly run: Run) {}

  readonly enter = (name: string): Counter => {
    this.run.enter(name);
    const last = this.counters.at(-1);
    if (last?.name === name) return last;
    const listed = this.counters.filter((counter) => counter.name === name);
    if (listed.length === MOST_LISTINGS) return listed[MOST_LISTINGS - 1];
    this.counters.push({ name, iterations: 0, counts: {} });
    return this.counters[this.counters.length - 1];
  };

  list(): Stage[] {
    return this.counters.map(({ name, iterations, counts }) =>
      Object.keys(counts).length === 0 ? { name, iterations } : { name, iterations, counts },
    );
  }
}
