/**
 * The supernodal Cholesky factorization and its solves, by a pool of threads that follow a plan in one shared memory.
 */
import type { Tick } from "../../support/run.js";
import type { Analysis } from "../cholesky/analysis.js";
import { bytesFor, SupernodalCholesky, type Factorization } from "../cholesky/factorization.js";
import { hostOn, memoryFor } from "../kernels/hosts.js";
import { compiledOnDemand } from "../kernels/webassembly.js";
import type { Doubles } from "../portable.js";
import type { SparseMatrix } from "../sparse/matrix.js";
import { BINARY } from "./binary.generated.js";
import type * as Engine from "./engine/index.js";
import type { ParallelPlan } from "./plan.js";
import type { WorkerTask, Threads } from "./pool.js";
import type { Lane } from "./script.js";

/** It holds threads until it is closed. */
export interface ParallelCholesky extends Factorization {
  close(): void;
}

/** Covers the objects of a worker's state and the alignment of its arrays. */
const WORKER_STATE_BYTES = 1024;

const compiled = compiledOnDemand(BINARY);

/** Undefined if the host gives no threads, or not enough shared memory. */
export function startCholesky(
  a: SparseMatrix,
  analysis: Analysis,
  { mapping, scripts }: ParallelPlan,
  threads: Threads,
  tick: Tick,
): ParallelCholesky | undefined {
  const module = compiled();
  if (module === undefined || typeof SharedArrayBuffer === "undefined") return undefined;
  const mailLength = Math.max(...scripts.map((script) => script.mail));
  const stepsLength = scripts
    .flatMap((script) => script.lanes)
    .reduce((sum, lane) => sum + lane.steps.length, 0);
  const statesBytes = 4 * stepsLength + mapping.workers * (12 * a.rows + WORKER_STATE_BYTES);
  const memory = memoryFor(bytesFor(a, analysis) + 8 * mailLength + statesBytes, true);
  if (memory === undefined) return undefined;

  const storage = new SupernodalCholesky(a, analysis, tick, hostOn(module, memory));
  const mail = storage.host.engine.doubles(mailLength);
  const parts = scripts[0].lanes.map((_, worker) =>
    partOf(
      storage,
      mail,
      scripts.map((script) => script.lanes[worker]),
    ),
  );
  const messages = Math.max(...scripts.map((script) => script.messages));
  const pool = threads.start({ module, memory, messages, parts }, tick);
  if (pool === undefined) return undefined;
  const { weight, shift, inverse, vector } = storage;
  const [factorize, forward, backward] = scripts.map((_, script) => () => pool.run(script));
  return { weight, shift, inverse, vector, factorize, forward, backward, close: () => pool.close() };
}

/** Sets up the state of a worker, with the steps of its lanes one after another. */
function partOf(
  { host, stored, vector }: SupernodalCholesky,
  mail: Doubles,
  lanes: readonly Lane[],
): WorkerTask {
  const engine = host.engine as unknown as typeof Engine;
  const length = lanes.reduce((sum, lane) => sum + lane.steps.length, 0);
  const steps = engine.ints(length);
  let filled = 0;
  const scripts = lanes.map((lane) => {
    const before = filled / 4;
    host.ints(steps, length).set(lane.steps, filled);
    filled += lane.steps.length;
    return new Int32Array(lane.legs).map((entry, k) => (k % 4 === 1 || k % 4 === 2 ? before + entry : entry));
  });
  const scratch = engine.newScratch(engine.ints(vector.length), engine.doubles(8));
  const partial = engine.doubles(vector.length);
  const state: unknown = engine.newWorkerState(
    stored.factor,
    stored.product,
    stored.vector,
    mail,
    scratch,
    partial,
    steps,
  );
  return { state: state as number, scripts };
}
