/** The endings that suit each format that is written. */
import { locate } from "../support/errors.js";

const FORMATS = {
  csv: ["CSV", "csv"],
  svg: ["SVG", "svg"],
  html: ["HTML", "html", "htm"],
  mps: ["MPS", "mps"],
  lp: ["CPLEX LP", "lp"],
  json: ["JSON", "json"],
  text: ["the text of a program in t", "alp"],
} as const;

export type WrittenFormat = keyof typeof FORMATS;

/** A warning if the name promises something else. No ending promises nothing, and all formats are text. */
export function endingWarnings(file: string, format: WrittenFormat): string[] {
  const [, ending, packed = ""] = /[^/\\]\.(\d?[a-z][a-z\d]{0,7})(\.gz)?$/i.exec(file) ?? [];
  const [title, ...endings] = FORMATS[format];
  if (ending === undefined || ["gz", "txt", ...endings].includes(ending.toLowerCase())) return [];
  const advice = `end the name in .${endings[0]}, or in .${endings[0]}.gz to pack it`;
  return [
    locate(`this is written as ${packed && "gzipped "}${title}, not as .${ending}; ${advice}`, { file }),
  ];
}
