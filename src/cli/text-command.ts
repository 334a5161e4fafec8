/** A command that reads one text file, solves the problem in it, and prints the result. */
import type { CommandModule, InferredOptionTypes } from "yargs";
import { Run, type RunOptions } from "../support/run.js";
import { checkUsage, fileCommand, type About, type Flags } from "./command.js";
import { noteStatus } from "./failure.js";
import { SOLVING_FLAGS } from "./flags.js";
import { printResult } from "./output.js";
import { listenerFor } from "./time-limit.js";

interface Result {
  readonly status: string;
  readonly warnings: readonly string[];
}

interface TextCommand<Own extends Flags> extends About<Own> {
  /** What the file holds. */
  readonly format: string;
  /** The text of the smallest problem, on which the options are checked. */
  readonly smallest: string;
  solve(
    input: { readonly text: string; readonly file: string; readonly all: boolean },
    options: InferredOptionTypes<Own> & RunOptions,
  ): Promise<[Result, report: Iterable<string>]>;
}

export function textCommand<Own extends Flags>(command: TextCommand<Own>): CommandModule {
  const files = { file: `${command.format}, plain or packed (gzip, xz, one-file tar); - is standard input` };
  return fileCommand(command, files, SOLVING_FLAGS, async (args) => {
    const {
      file: path,
      json,
      all,
      "time-limit": timeLimit,
    }: { file: string } & InferredOptionTypes<typeof SOLVING_FLAGS> = args;
    const [{ storedBytes }, { nameOf }, { readText }] = await Promise.all([
      import("../node/bytes.js"),
      import("../node/paths.js"),
      import("../node/text.js"),
    ]);
    const file = nameOf(path);
    await checkUsage((stop) =>
      command.solve({ text: command.smallest, file, all: false }, { ...args, timeLimit, ...stop }),
    );
    const onProgress = listenerFor(timeLimit, path);
    const run = new Run({ onProgress });
    const text = await readText(storedBytes(path, run), file, run.tick);
    const [result, report] = await command.solve(
      { text, file, all: all === true },
      { ...args, timeLimit, onProgress },
    );
    await printResult(result, report, json);
    noteStatus(result.status);
  });
}
