import { InputError, StoppedError } from "./errors.js";

export interface Progress {
  /** What is being done, in a word or two. The wording may change. */
  readonly phase: string;
  /** How much of the phase is done, from 0 to 1, where that is known. */
  readonly fraction?: number;
  readonly pivots: number;
  readonly elapsedMs: number;
}

export interface RunOptions {
  /** Seconds after which the call throws a `StoppedError`. */
  readonly timeLimit?: number;
  /** Once aborted (from `onProgress`, say), the call throws a `StoppedError`. */
  readonly signal?: AbortSignal;
  /** Called when the work starts, and about ten times a second after that. */
  readonly onProgress?: (progress: Progress) => void;
}

/** Called by long loops every millisecond or so. It throws to stop them. */
export type Tick = () => void;

const REPORT_EVERY_MS = 100;

/** The clock, the counters and the means to stop one call of the library. */
export class Run {
  pivots = 0;
  rankOneUpdates = 0;
  factorizations = 0;
  private phase = "starting";
  private fraction: number | undefined;
  private options: RunOptions = {};
  private started = 0;
  private nextReport = 0;

  constructor(options: RunOptions = {}) {
    this.restart(options, 0);
  }

  /** Sets the clock to `elapsedMs`, under new options. The counters go on. */
  restart(options: RunOptions, elapsedMs: number): void {
    const { timeLimit } = options;
    if (timeLimit !== undefined && !(typeof timeLimit === "number" && timeLimit > 0)) {
      throw new InputError(`the time limit must be a positive number of seconds, not ${String(timeLimit)}`);
    }
    this.options = options;
    this.started = performance.now() - elapsedMs;
    this.nextReport = 0;
  }

  get elapsedMs(): number {
    return performance.now() - this.started;
  }

  /** Whether a tick can have any effect. */
  get isWatched(): boolean {
    const { timeLimit, signal, onProgress } = this.options;
    return timeLimit !== undefined || signal !== undefined || onProgress !== undefined;
  }

  enter(phase: string, fraction?: number): void {
    this.phase = phase;
    this.fraction = fraction;
    this.tick();
  }

  readonly tick: Tick = () => {
    if (!this.isWatched) return;
    const { timeLimit, signal, onProgress } = this.options;
    const { elapsedMs, phase, fraction, pivots } = this;
    if (onProgress !== undefined && elapsedMs >= this.nextReport) {
      this.nextReport = elapsedMs + REPORT_EVERY_MS;
      onProgress({ phase, fraction, pivots, elapsedMs });
    }
    if (signal?.aborted) throw new StoppedError("cancelled", "cancelled");
    if (timeLimit !== undefined && elapsedMs > timeLimit * 1000) {
      throw new StoppedError("time-limit", `no answer within the time limit of ${timeLimit} s`);
    }
  };
}

/** Runs `work`, and gives the error with which its time ran out, if it did. */
export function stopOf(work: () => unknown): StoppedError | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof StoppedError && error.reason === "time-limit") return error;
    throw error;
  }
}
