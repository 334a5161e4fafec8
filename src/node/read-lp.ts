import { parseDuring, type ParseLpOptions } from "../io/lp/parse.js";
import type { Lp } from "../lp/model.js";
import { Run } from "../support/run.js";
import { storedBytes } from "./bytes.js";
import { nameOf } from "./paths.js";
import { readText } from "./text.js";

/** The linear program in an MPS, CPLEX LP or JSON file, which may be gzipped. The path "-" is standard input. */
export async function readLp(path: string | URL, options: Omit<ParseLpOptions, "file"> = {}): Promise<Lp> {
  const [run, file] = [new Run(options), nameOf(path)];
  return parseDuring(run, await readText(storedBytes(path, run), file, run.tick), { ...options, file });
}
