/** Results go to standard output, and everything else to standard error. */
import { writeLines } from "../node/write.js";
import { jsonLines } from "../report/json.js";
import { escapeControls } from "../report/text.js";
import { clearProgress } from "./progress.js";

/** About the command line. They are printed at once, and kept for the JSON. */
const ownWarnings: string[] = [];
let reportsGoTo = "-";

export function printNotice(line: string): void {
  clearProgress();
  process.stderr.write(`${escapeControls(line)}\n`);
}

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) printNotice(`warning: ${warning}`);
}

export function warn(warning: string): void {
  ownWarnings.push(warning);
  printWarnings([warning]);
}

/** Warns of each of these flags that was given. */
export function warnIfGiven(args: object, flags: readonly string[], why: string): void {
  for (const flag of flags) if (Reflect.get(args, flag) !== undefined) warn(`--${flag} has no effect ${why}`);
}

/** Another output takes standard output, so the report moves to standard error. */
export function leaveStandardOutput(): void {
  reportsGoTo = "/dev/stderr";
}

/** Prints a result's warnings, and then the result as JSON or as the lines of its report. */
export async function printResult(
  result: { readonly warnings: readonly string[] },
  report: Iterable<string>,
  json: boolean | undefined,
): Promise<void> {
  printWarnings(result.warnings);
  await printLines(json ? jsonLines({ ...result, warnings: [...ownWarnings, ...result.warnings] }) : report);
}

export async function printLines(lines: Iterable<string>): Promise<void> {
  clearProgress();
  await writeLines(reportsGoTo, lines);
}
