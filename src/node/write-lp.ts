import { lpFormatOfName, type LpFormat } from "../io/lp/formats.js";
import { lpLines, type FormatLpOptions } from "../io/lp/write.js";
import type { Lp } from "../lp/model.js";
import { InputError } from "../support/errors.js";
import { endingWarnings } from "./endings.js";
import { pathOf } from "./paths.js";
import { writeLines } from "./write.js";

/** Saves a linear program, whole or not at all, in the format of the extension. A final ".gz" packs it. */
export async function writeLp(
  path: string | URL,
  lp: Lp,
  options: FormatLpOptions & { readonly format?: LpFormat } = {},
): Promise<{ readonly warnings: readonly string[] }> {
  const file = pathOf(path);
  const format = options.format ?? lpFormatOfName(file);
  if (format === undefined) {
    const cause =
      "cannot tell which format to write: end the name in .mps, .lp or .json, or use the option format";
    throw new InputError(cause, { file });
  }
  const { lines, warnings } = lpLines(lp, format, options);
  await writeLines(file, lines);
  return { warnings: [...endingWarnings(file, format), ...warnings] };
}
