import type { LpBasis } from "../lp/results.js";
import { InputError } from "../support/errors.js";
import { Run, type RunOptions } from "../support/run.js";
import { bytesOf } from "./bytes.js";
import { nameOf } from "./paths.js";
import { readText } from "./text.js";

/** The basis in a saved result. The solver checks its entries. */
export async function readBasis(path: string, options: RunOptions): Promise<LpBasis> {
  const file = nameOf(path);
  const text = await readText(bytesOf(path, new Run(options)), file);
  let basis: Partial<LpBasis> | undefined;
  try {
    basis = (JSON.parse(text) as { basis?: LpBasis } | null)?.basis;
  } catch {
    throw new InputError('this is not JSON; a start is a result of "blackwell lp --json"', { file });
  }
  const parts = [basis?.variables, basis?.constraints];
  const isByName = (part: unknown) =>
    typeof part === "object" &&
    part !== null &&
    Object.values(part).every((place) => typeof place === "string");
  if (parts.every(isByName)) return basis as LpBasis;
  throw new InputError("there is no basis in it; an optimal result of a simplex method has one", { file });
}
