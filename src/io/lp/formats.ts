/** The formats of a linear program, and how to tell them apart. */
import { isLpSolve } from "./cplex-keywords.js";

export const LP_FORMATS = ["mps", "lp", "json"] as const;

export type LpFormat = (typeof LP_FORMATS)[number];

/** What the extension says, under any ".gz". */
export function lpFormatOfName(file: string): LpFormat | undefined {
  const name = file.toLowerCase().replace(/\.gz$/, "");
  return LP_FORMATS.find((format) => name.endsWith(`.${format}`));
}

/** What the first word says. Each format has comments that the others lack. */
export function lpFormatOfText(text: string): LpFormat | undefined {
  const start = text.trimStart();
  if (start.startsWith("{")) return "json";
  if (/^(\\|(min|max)(imi[sz]e|imum)?\b)/i.test(start)) return "lp";
  if (/^(\*|(name|rows|objsen(se?)?|objname)\b)/i.test(start)) return "mps";
  return /^\/[/*]/.test(start) && isLpSolve(text) ? "lp" : undefined;
}
