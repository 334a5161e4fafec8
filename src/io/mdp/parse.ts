import type { Mdp } from "../../mdp/model/mdp.js";
import { InputError } from "../../support/errors.js";
import { Run, type RunOptions } from "../../support/run.js";
import { addWarnings } from "../../support/warnings.js";
import { mdpFromCsv } from "./table/from-csv.js";
import { checkFit, mdpFormatOfText, statedFormat, type FormatOptions } from "./formats.js";
import { READERS } from "./readers.js";
import { Source } from "./source.js";

export interface ParseMdpOptions extends FormatOptions, RunOptions {
  /** The text of a file of rewards. A .tra file may have two: by state, and by transition. */
  readonly rewards?: string | readonly string[];
}

/** The model in a text: CSV, a PRISM or Storm .tra file, Storm's DRN, Cassandra's format or Gymnasium's table. */
export function parseMdp(text: string, options: ParseMdpOptions = {}): Mdp {
  const { file } = options;
  const rewards = [options.rewards ?? []].flat();
  if ([text, ...rewards].some((given) => typeof given !== "string")) {
    throw new InputError("the model and its rewards must be given as text", { file });
  }
  const format = statedFormat(file ?? "", options) ?? mdpFormatOfText(text);
  const idle = checkFit(format, options, rewards.length, file);
  const run = new Run(options);
  run.enter("reading");
  if (format === "csv") return addWarnings(mdpFromCsv(text, { ...options, rewards: rewards[0] }), idle);
  const nameOf = (k: number): string => (rewards.length === 1 ? "rewards" : `rewards[${k}]`);
  const sources = rewards.map((given, k) => new Source(given, nameOf(k), run.tick));
  return addWarnings(READERS[format](new Source(text, file, run.tick), options, sources), idle);
}
