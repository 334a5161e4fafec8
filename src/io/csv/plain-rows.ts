/**
 * Cuts UTF-8 into rows and cells without making a string, for as long as each row is one line, and each quote is one of a
 * pair around a whole cell. The rest of the text is left to csv-parse.
 */
import { ByteText, MAX_BYTE_TEXT } from "../../support/label-index.js";

/** A longer line is left to csv-parse. */
export const LONG_LINE = 65_536;

const [LF, CR, QUOTE, SPACE] = Array.from('\n\r" ', (text) => text.charCodeAt(0));
/** The kinds of bytes. */
const [PRINTABLE, UNUSUAL, DELIMITER, QUOTE_MARK, LINE_END] = [0, 1, 2, 3, 4];
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** The bytes of a cell, without its quotes and the spaces around it. */
export class Cell extends ByteText {
  isQuoted = false;
  /** Whether it is printable ASCII, neither empty nor very long. Only then may it serve as a `ByteText`. */
  isPlain = false;

  get text(): string {
    if (this.isPlain || this.from === this.to) return this.toString();
    const text = decoder.decode(this.bytes.subarray(this.from, this.to));
    return this.isQuoted ? text : text.trim();
  }
}

/**
 * Hands over the lines that are complete. A row is the first `count` cells, which the next one overwrites. Returns the
 * bytes that are left, and whether they start with a row that needs csv-parse.
 */
export function takePlainRows(
  bytes: Uint8Array,
  delimiter: string,
  table: { acceptPlain(cells: readonly Cell[], count: number): void },
): { rest: Uint8Array; needsParser: boolean } {
  const separator = delimiter.charCodeAt(0);
  if (separator > 0x7e) return { rest: bytes, needsParser: true };
  const kinds = kindsOfBytes(separator);
  // A CR at the very end waits, since an LF may follow it.
  let end = bytes.at(-1) === CR ? bytes.length - 1 : bytes.length;
  while (end > 0 && kinds[bytes[end - 1]] !== LINE_END) end--;
  const start = cutRows(bytes, end, kinds, table);
  return { rest: bytes.subarray(start), needsParser: start < end || bytes.length - start > LONG_LINE };
}

function kindsOfBytes(separator: number): Uint8Array {
  const kinds = new Uint8Array(256).fill(UNUSUAL).fill(PRINTABLE, SPACE, 0x7f);
  kinds[separator] = DELIMITER;
  kinds[QUOTE] = QUOTE_MARK;
  kinds[LF] = kinds[CR] = LINE_END;
  return kinds;
}

/** A line ends just before `end`, which stops every loop here. Returns where the first row starts that was not taken. */
function cutRows(
  bytes: Uint8Array,
  end: number,
  kinds: Uint8Array,
  table: Parameters<typeof takePlainRows>[2],
): number {
  const cells: Cell[] = [];
  const padding = kinds[SPACE] === PRINTABLE ? SPACE : -1;
  let start = 0;
  let count = 0;
  for (let at = 0; at < end; at++) {
    while (bytes[at] === padding) at++;
    const isQuoted = bytes[at] === QUOTE;
    const from = isQuoted ? ++at : at;
    let isPrintable = true;
    let kind: number;
    for (; ; at++) {
      while ((kind = kinds[bytes[at]]) === 0) at++;
      if (kind === UNUSUAL) isPrintable = false;
      else if (kind !== DELIMITER || !isQuoted) break;
      else if (bytes[at] < SPACE) isPrintable = false;
    }
    let to = at;
    if (isQuoted) {
      if (kind !== QUOTE_MARK) return start;
      while (bytes[++at] === padding);
      kind = kinds[bytes[at]];
    } else while (to > from && bytes[to - 1] === padding) to--;
    if ((kind !== DELIMITER && kind !== LINE_END) || at - start > LONG_LINE) return start;

    if (count === cells.length) cells.push(new Cell(bytes));
    const cell = cells[count++];
    cell.from = from;
    cell.to = to;
    cell.isQuoted = isQuoted;
    cell.isPlain = isPrintable && to > from && to - from <= MAX_BYTE_TEXT;
    if (kind === DELIMITER) continue;
    table.acceptPlain(cells, count);
    if (bytes[at] === CR && bytes[at + 1] === LF) at++;
    start = at + 1;
    count = 0;
  }
  return start;
}
