/** The outputs that a command writes besides, or instead of, its report. */
import { resolve } from "node:path";
import { checkWritable, type Destination } from "../node/destination.js";
import { endingWarnings, type WrittenFormat } from "../node/endings.js";
import { writeLines } from "../node/write.js";
import { InputError } from "../support/errors.js";
import { leaveStandardOutput, warn } from "./output.js";
import { clearProgress } from "./progress.js";

/**
 * Throws now if an output could not be written, or would replace an input or mix with another output. `formats` says
 * which of the flags name outputs, and what goes there.
 */
export async function checkOutputs<Flag extends string>(
  args: { readonly [Key in NoInfer<Flag>]?: string } & { readonly json?: boolean },
  formats: Readonly<Record<Flag, WrittenFormat>>,
  inputs: readonly string[],
): Promise<Destination[]> {
  const destinations: Destination[] = [];
  const taken = new Map<string | number, string>(args.json ? [[1, "json"]] : []);
  for (const flag of Object.keys(formats) as Flag[]) {
    const path = args[flag];
    if (path === undefined) continue;
    const destination = await checkWritable(path, ...inputs);
    destinations.push(destination);
    if (destination.kind === "device") continue;
    const place = destination.kind === "stream" ? destination.fd : resolve(destination.target);
    if (taken.has(place)) {
      const rule = place === 1 ? "cannot both go to standard output" : "must name different files";
      throw new InputError(`--${taken.get(place)} and --${flag} ${rule}`);
    }
    taken.set(place, flag);
    if (place === 1) leaveStandardOutput();
    endingWarnings(path, formats[flag]).forEach(warn);
  }
  return destinations;
}

/** Writes an output. Ctrl-C takes away an unfinished file before it ends the process. */
export async function save(path: string, content: string | Iterable<string>): Promise<void> {
  const lines = typeof content === "string" ? content.split("\n") : content;
  clearProgress();
  if ((await checkWritable(path)).kind !== "file") return writeLines(path, lines);
  const interruption = new AbortController();
  const interrupt = (signal: NodeJS.Signals): void => interruption.abort(signal);
  process.on("SIGINT", interrupt).on("SIGTERM", interrupt);
  try {
    await writeLines(path, lines, interruption.signal);
  } finally {
    process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
    if (interruption.signal.aborted) process.kill(process.pid, interruption.signal.reason as NodeJS.Signals);
  }
}
