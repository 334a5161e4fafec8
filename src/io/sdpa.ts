/**
 * SDPA's sparse format. After comments, which start with " or *, come m, the number of blocks, the block sizes and c,
 * each starting on a line of its own, and then one entry a line. Brackets and commas count as spaces, and a remark may
 * follow the numbers on a line. The sections that SCIP-SDP adds in comments change the program, so they are refused.
 */
import {
  checkBlockSize,
  checkValue,
  checkWhole,
  entryCheck,
  MAX_ORDER,
  type Sdp,
  type SdpEntry,
} from "../problems/sdp/model.js";
import { InputError, quote } from "../support/errors.js";
import { NOT_FINITE } from "./doubtful-words.js";

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+-]?\d+)?$/i;
/** A word that starts like this is a number or a mistake, never a remark. */
const NUMERIC_START = /^[\d+.-]/;
/** The heading of a section of SCIP-SDP. Each line of one is a * and a number. */
const EXTENSION = /^\s*\*(?:(INTEGER|RANK1)\b|\s*(INTEGER|RANK1|integer|rank1)\W*$)/;

interface SdpaLine {
  readonly file: string | undefined;
  readonly line: number;
  readonly numbers: number[];
  /** The first word after the numbers. */
  remark?: string;
}

/** For a line that lacks a number: "nan" in its place is no remark. */
function checkRemark(line: SdpaLine): void {
  if (NOT_FINITE.test(line.remark ?? ""))
    throw new InputError(`${quote(line.remark!)} is not a number`, line);
}

export function parseSdp(text: string, options: { readonly file?: string } = {}): Sdp {
  const { file } = options;
  if (typeof text !== "string") throw new InputError("the program must be given as a string", { file });
  const lines = numberLines(text, file);
  const take = (count: number, what: string, check: (value: number, line: SdpaLine) => void): number[] => {
    const values: number[] = [];
    while (values.length < count) {
      const next = lines.next();
      if (next.done) throw new InputError(`the file ends before ${what} is complete`, { file });
      for (const value of next.value.numbers) {
        if (values.push(value) > count)
          throw new InputError(`too many numbers for ${what}, which has ${count}`, next.value);
        check(value, next.value);
      }
      if (values.length < count) checkRemark(next.value);
    }
    return values;
  };
  const takeCount = (what: string) =>
    take(1, what, (value, line) => checkWhole(value, 1, MAX_ORDER, what, line))[0];

  const m = takeCount("the number of variables");
  const blocks = take(takeCount("the number of blocks"), "the list of block sizes", checkBlockSize);
  const c = take(m, "the vector c", (value, line) => checkValue(value, "the entry of c", line));
  return { blocks, c, entries: readEntries(lines, entryCheck(blocks, m)) };
}

function readEntries(
  lines: Iterable<SdpaLine>,
  check: (entry: SdpEntry, line: SdpaLine) => void,
): SdpEntry[] {
  const entries: SdpEntry[] = [];
  for (const line of lines) {
    const { numbers } = line;
    if (numbers.length !== 5) {
      checkRemark(line);
      const rule = "an entry has five numbers (matrix, block, row, column, value)";
      throw new InputError(`${rule}, not ${numbers.length}; only the sparse format is read`, line);
    }
    const entry = [numbers[0], numbers[1], numbers[2], numbers[3], numbers[4]] as const;
    check(entry, line);
    entries.push(entry);
  }
  return entries;
}

/** The lines that hold numbers. */
function* numberLines(text: string, file: string | undefined): Generator<SdpaLine, void> {
  let line = 0;
  let heading: { readonly name: string; readonly line: number } | undefined;
  for (const [content] of text.matchAll(/[^\r\n]*(?:\r\n?|\n|$)/g)) {
    const place: SdpaLine = { file, line: ++line, numbers: [] };
    const extension = EXTENSION.exec(content);
    if (extension !== null) heading = { name: (extension[1] ?? extension[2]).toUpperCase(), line };
    else if (heading !== undefined && /^\s*\*\s*\d/.test(content)) {
      const what = heading.name === "INTEGER" ? "integer variables" : "blocks of rank 1";
      throw new InputError(`the section *${heading.name} is not supported: it holds ${what}`, {
        file,
        line: heading.line,
      });
    }
    for (const [word] of content.matchAll(/["*=]|[^\s,(){}"*=]+/g)) {
      const isRemark = place.numbers.length > 0 && !NUMERIC_START.test(word);
      if (isRemark) place.remark = word;
      if (isRemark || word === '"' || word === "*") break;
      if (!NUMBER.test(word)) throw new InputError(`${quote(word)} is not a number`, place);
      if (place.numbers.push(Number(word.replace(/d/i, "e")) + 0) > MAX_ORDER)
        throw new InputError(`the line has more than the limit of ${MAX_ORDER} numbers`, place);
    }
    if (place.numbers.length === 0) continue;
    heading = undefined;
    yield place;
  }
}
