/** Labels in CSV cells: reading them, and writing them so that they read back and run no formula. */
import { InputError, quote } from "../../support/errors.js";

/**
 * The label in a cell. Decoding leaves U+FFFD for bytes that it cannot read, which could make two different
 * labels equal, so a label that holds it is refused.
 */
export function readLabel(cell: string, file: string | undefined, line: number): string {
  if (!cell.includes("\uFFFD")) return cell;
  const advice = "name the file's encoding with --encoding, or save it as CSV in UTF-8";
  throw new InputError(`${quote(cell)} has a character that cannot be decoded; ${advice}`, { file, line });
}

/** What a spreadsheet would run, behind any number of apostrophes so that adding one can be undone. */
const FORMULA = /^'*(?:[\t\r]|\s*[=+\-@])/;
const NEGATIVE_NUMBER = /^-\d+(?:\.\d+)?$/;

export function needsGuard(label: string): boolean {
  return FORMULA.test(label) && !NEGATIVE_NUMBER.test(label);
}

/** The cell for a label: an apostrophe before a formula, and quotes wherever a reader could need them. */
export function writeLabel(label: string): string {
  if (/^\w*$/.test(label)) return label;
  const text = needsGuard(label) ? `'${label}` : label;
  return /[",;\p{Cc}]|^\s|\s$/u.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Takes off the apostrophe that `writeLabel` puts before a formula. */
export function unguard(label: string): string {
  return label.startsWith("'") && FORMULA.test(label) ? label.slice(1) : label;
}
