import { Lp } from "../../lp/model.js";
import { InputError, oneOf } from "../../support/errors.js";
import { writeCplex } from "./cplex-writer.js";
import { LP_FORMATS, type LpFormat } from "./formats.js";
import { writeJson } from "./json-writer.js";
import { writeMps } from "./mps-writer.js";
import { sizeWarnings } from "./portable.js";
import type { Written } from "./spelling.js";

export interface FormatLpOptions {
  /** Write an equivalent program wherever glpsol or clp would misread this one. A warning tells of each change. */
  readonly portable?: boolean;
}

const WRITERS = { mps: writeMps, lp: writeCplex };

export function lpLines(lp: Lp, format: LpFormat, { portable = false }: FormatLpOptions = {}): Written {
  if (!(lp instanceof Lp))
    throw new InputError("only a linear program can be written, from LpBuilder for example");
  const chosen = oneOf(LP_FORMATS, format, "format");
  if (chosen === "json")
    return {
      ...writeJson(lp),
      warnings: portable ? ["--portable has no effect, since JSON is our own format"] : [],
    };
  const { lines, warnings } = WRITERS[chosen](lp, portable);
  return { lines, warnings: [...warnings, ...sizeWarnings(lp)] };
}

/** A linear program as text, with a warning for each kind of thing that the format made it change, or that others misread. */
export function formatLp(
  lp: Lp,
  format: LpFormat,
  options: FormatLpOptions = {},
): { readonly text: string; readonly warnings: readonly string[] } {
  const { lines, warnings } = lpLines(lp, format, options);
  return { text: `${lines.join("\n")}\n`, warnings };
}
