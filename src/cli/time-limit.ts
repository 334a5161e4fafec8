/** `--time-limit` in the commands where it counts the solving, and not the reading of a stored file. */
import { fstatSync, statSync } from "node:fs";
import { Run, type RunOptions } from "../support/run.js";
import { onProgress, showProgress } from "./progress.js";

/** A call that ends sooner is left to its own limit, and so gives its status. */
const GRACE_MS = 50;

/**
 * A pipe may stay silent for ever, so with one among the inputs the limit runs from now on. The listener that this
 * gives keeps it, across the calls that read and solve.
 */
export function listenerFor(
  timeLimit: number | undefined,
  ...inputs: (string | undefined)[]
): RunOptions["onProgress"] {
  if (timeLimit === undefined || !inputs.some((path) => path !== undefined && mayStall(path)))
    return onProgress;
  const clock = new Run({ timeLimit });
  return (progress) => {
    if (progress.elapsedMs > GRACE_MS) clock.tick();
    showProgress(progress);
  };
}

function mayStall(path: string): boolean {
  try {
    return !(path === "-" ? fstatSync(0) : statSync(path)).isFile();
  } catch {
    return false;
  }
}
