/** What the commands on a CSV table of numbers share: the file, its flags, and the exit code. */
import type { CommandModule, InferredOptionTypes } from "yargs";
import type { Layout } from "../io/csv/layout.js";
import { Run, type RunOptions } from "../support/run.js";
import { fileCommand, type About, type Flags } from "./command.js";
import { CSV_FLAGS, csvOptions } from "./csv-flags.js";
import { noteStatus } from "./failure.js";
import { SOLVING_FLAGS } from "./flags.js";
import { listenerFor } from "./time-limit.js";

const TABLE_FLAGS = { ...CSV_FLAGS, ...SOLVING_FLAGS };

type Listener = Pick<RunOptions, "onProgress">;

interface TableCommand<Own extends Flags> extends About<Own> {
  /** What the file holds. */
  readonly file: string;
  /** Gives the status. */
  run(
    file: string,
    args: InferredOptionTypes<Own> & InferredOptionTypes<typeof TABLE_FLAGS> & Listener,
  ): Promise<string>;
}

export function tableCommand<Own extends Flags>(command: TableCommand<Own>): CommandModule {
  return fileCommand(command, { file: command.file }, TABLE_FLAGS, async (args) =>
    noteStatus(
      await command.run(args.file, {
        ...args,
        onProgress: listenerFor((args as { "time-limit"?: number })["time-limit"], args.file),
      }),
    ),
  );
}

export async function loadTable<T>(
  file: string,
  layout: Layout<T>,
  args: InferredOptionTypes<typeof CSV_FLAGS> & Listener,
): Promise<T> {
  const { readTable } = await import("../node/read-table.js");
  return readTable(file, layout, new Run({ onProgress: args.onProgress }), csvOptions(args));
}
