/** The arguments that every command on a linear program takes, and how its file is read. */
import type { CommandModule, InferredOptionTypes } from "yargs";
import { LP_FORMATS } from "../io/lp/formats.js";
import type { Lp } from "../lp/model.js";
import type { RunOptions } from "../support/run.js";
import { checkUsage, fileCommand, type About, type Flags } from "./command.js";
import { choiceFlag, switchFlag } from "./flags.js";

export const LP_FLAGS = {
  format: choiceFlag("format", "The format to read (default: by extension, else by content)", LP_FORMATS),
  relax: switchFlag("Take integer variables as continuous"),
};

const LP_FILE =
  "An MPS, CPLEX LP or JSON file, plain or packed (gzip, xz, one-file tar); - is standard input";

type LpArguments = InferredOptionTypes<typeof LP_FLAGS>;

interface LpCommand<Own extends Flags> extends About<Own> {
  readonly run: (args: LpArguments & { file: string } & InferredOptionTypes<Own>) => Promise<void>;
}

export function lpCommand<Own extends Flags>(command: LpCommand<Own>): CommandModule {
  return fileCommand(command, { file: LP_FILE }, LP_FLAGS, command.run);
}

/** `checkUsage` for a call on a linear program. */
export async function checkLpUsage(call: (lp: Lp, stopAtOnce: RunOptions) => unknown): Promise<void> {
  const { LpBuilder } = await import("../lp/builder.js");
  await checkUsage((stop) => call(new LpBuilder().variable("x").build(), stop));
}

export async function loadLp(
  file: string,
  { format, relax }: LpArguments,
  onProgress: RunOptions["onProgress"],
): Promise<Lp> {
  const { readLp } = await import("../node/read-lp.js");
  return readLp(file, { format, relax, onProgress });
}
