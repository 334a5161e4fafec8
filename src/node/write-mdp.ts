import { csvLines } from "../io/mdp/table/writer.js";
import { mdpFormatOfName } from "../io/mdp/formats.js";
import type { Mdp } from "../mdp/model/mdp.js";
import { InputError } from "../support/errors.js";
import { endingWarnings } from "./endings.js";
import { pathOf } from "./paths.js";
import { writeLines } from "./write.js";

/** Saves a model as CSV, exactly, and whole or not at all. A final ".gz" packs it. */
export async function writeMdp(
  path: string | URL,
  mdp: Mdp,
): Promise<{ readonly warnings: readonly string[] }> {
  const file = pathOf(path);
  if ((mdpFormatOfName(file) ?? "csv") !== "csv") {
    throw new InputError("a model is written as CSV only, and this name stands for another format", { file });
  }
  const { lines, warnings } = csvLines(mdp);
  await writeLines(file, lines);
  return { warnings: [...endingWarnings(file, "csv"), ...warnings] };
}
