/** A model from a file of any format. Only the readers that the file needs are loaded. */
import { stat } from "node:fs/promises";
import { checkFit, statedFormat, type FormatOptions } from "../io/mdp/formats.js";
import { mdpLayout } from "../io/mdp/table/transitions.js";
import { rewardsLayout } from "../io/mdp/table/rewards.js";
import type { Mdp } from "../mdp/model/mdp.js";
import { InputError } from "../support/errors.js";
import { Run, type RunOptions } from "../support/run.js";
import { addWarnings } from "../support/warnings.js";
import { nameOf } from "./paths.js";
import { readTable, type CsvFileOptions } from "./read-table.js";

export interface MdpFileOptions extends Omit<FormatOptions, "file">, CsvFileOptions, RunOptions {
  /** A file of rewards. A .tra file may have two: by state, and by transition. */
  readonly rewards?: string | URL | readonly (string | URL)[];
}

/**
 * The model in a file, which may be packed: CSV, a PRISM or Storm .tra file, Storm's DRN, Cassandra's format or
 * Gymnasium's table. The path "-" is standard input.
 */
export async function readMdp(path: string | URL, options: MdpFileOptions = {}): Promise<Mdp> {
  const rewards = [options.rewards ?? []].flat();
  if ([path, ...rewards].filter((name) => name === "-").length > 1) {
    throw new InputError("only one file can come from standard input");
  }
  const run = new Run(options);
  const format =
    statedFormat(String(path), options) ?? (await (await import("./sniff.js")).formatOfFile(path, run));
  run.enter("reading");
  const idle = checkFit(format, options, rewards.length, nameOf(path));
  if (format === "csv") return addWarnings(await readCsv(path, rewards.at(0), options, run), idle);
  const { readWhole } = await import("./read-whole.js");
  const given = format === "tra" && options.rewards !== undefined ? rewards : undefined;
  return addWarnings(await readWhole(path, format, given, options, run), idle);
}

async function readCsv(
  path: string | URL,
  rewardsPath: string | URL | undefined,
  options: MdpFileOptions,
  run: Run,
): Promise<Mdp> {
  const { encoding, decimal, delimiter } = options;
  const rewards =
    rewardsPath === undefined
      ? undefined
      : await readTable(rewardsPath, rewardsLayout(options), run, { encoding, decimal, delimiter });
  // If the file cannot be looked at, reading it says why.
  const stats = path === "-" ? undefined : await stat(path).catch(() => undefined);
  return readTable(path, mdpLayout(options, rewards, stats?.size), run, options);
}
