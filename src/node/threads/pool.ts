/**
 * "#threads" under Node: a pool of worker threads, for a caller that never returns to its event loop.
 *
 * Such a caller hears no event from a thread. So one that meets an error says so in shared memory, and one that is
 * killed, or never starts, is known by its pulse standing still.
 */
import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { PoolJob, Pool, Threads } from "../../linalg/parallel/pool.js";
import { StoppedError } from "../../support/errors.js";
import type { Tick } from "../../support/run.js";
import { Member, type Board } from "./member.js";

const NAP_MS = 5;
/** Silence is counted in the caller's own sleeps, so a process that was suspended does not give up its workers. */
const PATIENCE_MS = 10_000;

export const threads: Threads = { cores: availableParallelism, start: startPool };

/** Undefined if a bundler has left the entry behind, or Node refuses a thread. */
export function startPool(job: PoolJob, tick: Tick, patienceMs = PATIENCE_MS): Pool | undefined {
  const pool = new ThreadPool(job, tick, patienceMs);
  try {
    const entry = new URL("./worker.js", import.meta.url);
    if (!existsSync(entry)) return undefined;
    for (let index = 1; index < job.parts.length; index++) pool.spawn(entry, index);
    return pool;
  } catch {
    pool.close();
    return undefined;
  }
}

class ThreadPool implements Pool {
  private readonly workers: Worker[] = [];
  private readonly board: Board;
  private readonly caller: Member;
  private readonly lastPulse: Int32Array;
  private readonly silentMs: Float64Array;

  constructor(
    private readonly job: PoolJob,
    tick: Tick,
    private readonly patienceMs: number,
  ) {
    const size = job.parts.length;
    const [order, messages, done, pulse, failed] = [2, job.messages, size, size, size].map(
      (length) => new Int32Array(new SharedArrayBuffer(4 * length)),
    );
    this.board = { order, messages, done, pulse, failed };
    this.lastPulse = new Int32Array(size);
    this.silentMs = new Float64Array(size);
    this.caller = new Member(job, this.board, 0, NAP_MS, (slept) => {
      tick();
      if (slept) this.checkWorkers();
    });
  }

  spawn(entry: URL, index: number): void {
    // The caller's flags, such as --eval or --inspect-brk, are not meant for its threads.
    const worker = new Worker(entry, {
      workerData: { job: this.job, board: this.board, index },
      execArgv: [],
    });
    // An error arrives after the solve that has reported it, and must not then end the process.
    worker.on("error", () => {});
    this.workers.push(worker);
  }

  run(script: number): void {
    const { caller, board } = this;
    caller.round++;
    Atomics.store(board.order, 1, script);
    caller.send(board.order, 0);
    caller.follow(script);
    for (let index = 1; index <= this.workers.length; index++) caller.receive(board.done, index);
  }

  close(): void {
    for (const worker of this.workers) void worker.terminate();
  }

  private checkWorkers(): void {
    const { board, lastPulse, silentMs } = this;
    for (let index = 1; index <= this.workers.length; index++) {
      const pulse = Atomics.load(board.pulse, index);
      silentMs[index] = pulse === lastPulse[index] ? silentMs[index] + NAP_MS : 0;
      lastPulse[index] = pulse;
      if (Atomics.load(board.failed, index))
        throw new StoppedError("failed", `worker ${index + 1} has failed`);
      if (silentMs[index] > this.patienceMs)
        throw new StoppedError("failed", `worker ${index + 1} no longer answers`);
    }
  }
}
