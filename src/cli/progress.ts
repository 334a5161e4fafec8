/** A progress bar on standard error, only on a terminal and only once the work has taken a while. */
import type * as CliProgress from "cli-progress";
import { createRequire } from "node:module";
import { count, escapeControls } from "../report/text.js";
import type { Progress } from "../support/run.js";

const QUIET_MS = 400;
const WIDTH = 24;
const PULSE = 4;

let bar: CliProgress.SingleBar | undefined;

export const showsProgress = process.stderr.isTTY === true && process.env.TERM !== "dumb";

export function showProgress(progress: Progress): void {
  if (!showsProgress || performance.now() < QUIET_MS) return;
  if (bar === undefined) {
    // The work holds the event loop, so the library is loaded, and draws, synchronously. It leaves the terminal's
    // modes alone, so Ctrl-C needs no handler and ends the process on the spot.
    const { SingleBar } = createRequire(import.meta.url)("cli-progress") as typeof CliProgress;
    const modes = { hideCursor: false, linewrap: true, gracefulExit: false, clearOnComplete: true };
    bar = new SingleBar({ ...modes, fps: 25, format: (_options, _state, shown: Progress) => barLine(shown) });
    bar.start(1, 0, { ...progress });
  }
  bar.update(0, { ...progress });
}

export function clearProgress(): void {
  bar?.stop();
  bar = undefined;
}

/** Where the share done is unknown, a pulse goes to and fro. */
function barLine({ phase, fraction, pivots }: Progress): string {
  const elapsedMs = performance.now();
  const swing = Math.abs((Math.floor(elapsedMs / 100) % (2 * (WIDTH - PULSE))) - (WIDTH - PULSE));
  const [before, filled] = fraction === undefined ? [swing, PULSE] : [0, Math.round(WIDTH * fraction)];
  const amount =
    fraction === undefined
      ? pivots > 0
        ? `, ${count(pivots, "pivot")}`
        : ""
      : `, ${Math.floor(100 * fraction)}%`;
  const gauge = ("-".repeat(before) + "#".repeat(filled)).padEnd(WIDTH, "-");
  return `[${gauge}]  ${(elapsedMs / 1000).toFixed(0)} s  ${escapeControls(phase)}${amount}`.slice(
    0,
    (process.stderr.columns || 80) - 1,
  );
}

/** Undefined where there is nothing to draw on, which spares the solver the reports. */
export const onProgress = showsProgress ? showProgress : undefined;
