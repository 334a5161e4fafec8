import type { Run } from "../support/run.js";

/** The record of what a solve did. */
export class StageLog {
  readonly stages: { name: string; iterations: number }[] = [];
  /** The pivots that were updates of index-1 factors, with no factorization after them. */
  rankOneUpdates = 0;

  constructor(readonly run: Run) {}

  /** Does the work as a stage, which is recorded even if it throws. */
  record<T>(name: string, onFactors: boolean, work: () => T): T {
    const { run } = this;
    const kept = () => run.rankOneUpdates - run.factorizations;
    const [pivots, updates] = [run.pivots, kept()];
    run.enter(name);
    try {
      return work();
    } finally {
      const iterations = run.pivots - pivots;
      this.stages.push({ name, iterations });
      if (onFactors) this.rankOneUpdates += Math.max(0, kept() - updates);
    }
  }
}
