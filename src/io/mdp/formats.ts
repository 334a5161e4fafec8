/** The formats of a model, how to tell them apart, and which options go with each. */
import { InputError, locate, oneOf } from "../../support/errors.js";
import { unpackedName } from "../decode.js";
import type { MdpCsvOptions } from "./table/transitions.js";

export const MDP_FORMATS = ["csv", "tra", "drn", "cassandra", "gymnasium"] as const;

export type MdpFormat = (typeof MDP_FORMATS)[number];

export interface FormatOptions extends MdpCsvOptions {
  /** By default, what the extension says, or else what the text looks like. */
  readonly format?: MdpFormat;
  /** Of several reward models in a DRN file, the name of one, or its number from 1. */
  readonly rewardModel?: string | number;
}

/** How much of a text is looked at to tell its format. */
export const START_LENGTH = 16_384;

const CSV_OPTIONS = ["columns", "delimiter", "decimal", "outcome"] as const;
const EXTENSIONS = new Map<string | undefined, MdpFormat>([
  ["csv", "csv"],
  ["tsv", "csv"],
  ["tra", "tra"],
  ["drn", "drn"],
  ["mdp", "cassandra"],
  ["pomdp", "cassandra"],
  ["json", "gymnasium"],
]);

/** What the extension says, under any that says how it is packed. */
export function mdpFormatOfName(file: string): MdpFormat | undefined {
  return EXTENSIONS.get(/\.([a-z]+)$/.exec(unpackedName(file).toLowerCase())?.[1]);
}

/** The format, if it is known without a look at the text. */
export function statedFormat(file: string, options: FormatOptions): MdpFormat | undefined {
  if (options.format !== undefined) return oneOf(MDP_FORMATS, options.format, "format");
  return (
    mdpFormatOfName(file) ?? (CSV_OPTIONS.some((name) => options[name] !== undefined) ? "csv" : undefined)
  );
}

/** A CSV file may have any title, so one line is not enough to take it for something else. */
export function mdpFormatOfText(text: string): MdpFormat {
  const start = text.slice(0, START_LENGTH).trimStart();
  if (/^[{[]\s*("[^"]*"\s*:\s*)?[{[]/.test(start)) return "gymnasium";
  const lines = start.split(/[\r\n]/).map((line) => line.replace(/(#|\/\/).*/s, "").trim());
  const body = lines.filter((line) => line !== "").join("\n");
  if (/^@(type|value_type|parameters|placeholders|reward_models|nr_states|nr_choices)\b/.test(body))
    return "drn";
  if (/^(mdp|dtmc|ctmc|ctmdp|ma|pomdp|\d+( +\d+){1,3})\n[\d-]+ +[\d.-]/i.test(body)) return "tra";
  const isCassandra = /^(discount|values|states|actions|observations)\s*:/.test(body) && !/[,;|]/.test(body);
  return isCassandra && /\b(states\s*:[^]*:|T\s*:)/.test(body) ? "cassandra" : "csv";
}

/** The warnings about options that the format has no use for. Those that cannot be passed over are refused. */
export function checkFit(
  format: MdpFormat,
  options: FormatOptions,
  rewardFiles: number,
  file?: string,
): string[] {
  if (format === "csv" && rewardFiles > 1) {
    throw new InputError("only the format tra takes more than one --rewards, and this is read as csv", {
      file,
    });
  }
  if (options.rates && (format === "cassandra" || format === "gymnasium")) {
    throw new InputError(`--rates goes with the format csv, tra or drn, and this is read as ${format}`, {
      file,
    });
  }
  if (format !== "csv" && [options.limit ?? []].flat().length > 0) {
    throw new InputError(`a limit names a column of a CSV file, and this is read as ${format}`, { file });
  }
  const uses: (readonly [flag: string, isGiven: boolean, formats: readonly MdpFormat[]])[] = [
    ...CSV_OPTIONS.map((name) => [name, options[name] !== undefined, ["csv"]] as const),
    ["reward-model", options.rewardModel !== undefined, ["drn"]],
    ["rewards", rewardFiles > 0, ["csv", "tra"]],
  ];
  return uses
    .filter(([, isGiven, formats]) => isGiven && !formats.includes(format))
    .map(([flag, , formats]) => {
      const reason = `it goes with the format ${formats.join(" or ")}, and this is read as ${format}`;
      return locate(`--${flag} has no effect, since ${reason}`, { file });
    });
}
