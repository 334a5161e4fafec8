/** The workers of one stage: how many start, what is reported of them, and that they end with it. */
import { threads } from "#threads";
import { SupernodalCholesky } from "../../../../linalg/cholesky/factorization.js";
import type { Factorizer } from "../../../../linalg/cholesky/normal-equations.js";
import { startCholesky, type ParallelCholesky } from "../../../../linalg/parallel/cholesky.js";
import { planOf, type ParallelPlan, type ParallelStrategy } from "../../../../linalg/parallel/plan.js";
import { workOf, type WorkEstimates } from "../../../../linalg/parallel/work.js";
import type { Counter } from "../../../method.js";
import type { Answer } from "../../../problem.js";

/** The work of a factorization that repays the start of a worker, over the iterations of a solve. */
const WORK_PER_WORKER = 2.5e7;
/** The most that start unasked. Finishing the trunk's panels one after another leaves little for more to gain. */
const USUAL_MOST = 4;

/** With `workers` = 0 the size of the factorization decides. One worker runs the serial factorization. */
export function withWorkers(
  strategy: ParallelStrategy,
  { counts }: Counter,
  stage: (factorizer: Factorizer) => Answer,
): Answer {
  let parallel: ParallelCholesky | undefined;
  try {
    return stage((sparse, analysis, tick) => {
      const work = workOf(sparse, analysis);
      const workers = strategy.workers || workersFor(work);
      const plan = workers > 1 ? planOf(analysis, work, { ...strategy, workers }, tick) : undefined;
      parallel = plan && startCholesky(sparse, analysis, plan, threads, tick);
      for (const key of Object.keys(counts)) delete counts[key];
      counts.workers = parallel ? workers : 1;
      if (plan)
        Object.assign(
          counts,
          parallel ? countsOf(plan, analysis.first) : { workersUnavailable: workers - 1 },
        );
      return parallel ?? new SupernodalCholesky(sparse, analysis, tick);
    });
  } finally {
    parallel?.close();
  }
}

function workersFor({ total }: WorkEstimates): number {
  return Math.max(1, Math.min(Math.floor(total / WORK_PER_WORKER), threads.cores(), USUAL_MOST));
}

/** For one factorization and one solve. */
function countsOf(
  { mapping, scripts: [factor, forward, backward] }: ParallelPlan,
  first: Int32Array,
): Record<string, number> {
  const counts: Record<string, number> = {
    factorMessages: factor.messages,
    forwardMessages: forward.messages,
    backwardMessages: backward.messages,
    criticalPath: Math.round(factor.criticalPath),
  };
  factor.lanes.forEach((lane, worker) => {
    const name = `worker${worker + 1}`;
    counts[`${name}Columns`] = mapping.owner.reduce(
      (sum, owner, s) => (owner === worker ? sum + first[s + 1] - first[s] : sum),
      0,
    );
    counts[`${name}Work`] = Math.round(lane.work);
    counts[`${name}Messages`] = lane.messagesSent;
  });
  return counts;
}
