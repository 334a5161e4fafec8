/**
 * Threads that run fixed scripts on one WebAssembly memory. The calling thread is worker 0.
 *
 * A message is a number. Sending it tells its receivers that the sender's writes so far are there to be read.
 * The import "#threads" gives the host's `Threads`: those of Node, or none.
 */
import type { Tick } from "../../support/run.js";

export interface PoolJob {
  /** It imports `env.memory`, and exports `perform(state, from, to)`, which takes the steps `from` to `to` - 1. */
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  /** How many different messages there are. */
  readonly messages: number;
  readonly parts: readonly WorkerTask[];
}

/** What one worker does. */
export interface WorkerTask {
  readonly state: number;
  /** Each is a list of legs, of four numbers each: a message to wait for, `from`, `to`, and one to send. None is -1. */
  readonly scripts: readonly Int32Array[];
}

export interface Pool {
  /**
   * Returns when every worker has run that script of its own. It ticks meanwhile, and throws a `StoppedError` with
   * the reason "failed" if a worker is lost. After any error the pool can only be closed.
   */
  run(script: number): void;
  /** Ends the threads, whatever they are doing. */
  close(): void;
}

export interface Threads {
  /** How many can run at the same time. */
  cores(): number;
  /** Undefined if the host gives no threads. */
  start(job: PoolJob, tick: Tick): Pool | undefined;
}
