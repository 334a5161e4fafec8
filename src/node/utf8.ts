/**
 * A stream of CSV text in any encoding, as UTF-8 without a byte-order mark.
 *
 * Unless the file or the user names an encoding, each cell is taken as UTF-8 if it is valid as that, and else as
 * Windows-1252 if it then reads like a Western word. Any other cell keeps its bytes, and is refused if it is used.
 */
import { isUtf8 } from "node:buffer";
import { decoderFor, fromLatin1, markedEncoding } from "../io/decode.js";
import { peek, type Chunks } from "./bytes.js";

const MARK_BYTES = 3;
const CELL = /[^,;\t|\r\n"]+/g;
const SEPARATORS = new Set(Buffer.from(',;\t|\r\n"'));
/** A cell longer than this is judged in parts. */
const MAX_HELD = 65_536;
/** Accents in a run or without a letter beside them, bytes that Western text lacks, or a piece of UTF-8. */
const NOT_WESTERN =
  /[\x80-\xff]{3}|(?<![a-z])[\x80-\xff]{2}(?![a-z])|[\x81\x83\x86-\x89\x8d\x8f\x90\x98\x9d]|[\xc2\xc3][\x80-\xbf]/i;

export async function* asUtf8(chunks: Chunks, encoding: string | undefined, file: string): Chunks {
  const [start, all] = await peek(chunks, 8);
  const marked = markedEncoding(start, file);
  if (encoding === undefined && marked === undefined) yield* byCells(all, 0);
  else if (encoding === undefined && marked === "utf-8") yield* byCells(all, MARK_BYTES);
  else {
    const decode = decoderFor(marked ?? encoding!);
    for await (const chunk of all) yield Buffer.from(decode(chunk));
    yield Buffer.from(decode());
  }
}

async function* byCells(chunks: Chunks, skipped: number): Chunks {
  let held: Buffer | undefined;
  for await (const chunk of chunks) {
    let bytes = held === undefined ? chunk.subarray(skipped) : chunk;
    if (held !== undefined) {
      // Only the cell that spans the two chunks is copied.
      const first = chunk.findIndex((byte) => SEPARATORS.has(byte));
      if (first < 0) bytes = Buffer.concat([held, chunk]);
      else {
        yield mended(Buffer.concat([held, chunk.subarray(0, first)]));
        bytes = chunk.subarray(first);
      }
    }
    const end = endOfCells(bytes);
    held = bytes.subarray(end);
    yield mended(bytes.subarray(0, end));
  }
  if (held !== undefined) yield mended(held);
}

/** Where the last whole cell ends, or, within a very long one, the last whole character. */
function endOfCells(bytes: Buffer): number {
  let end = bytes.length;
  while (end > 0 && !SEPARATORS.has(bytes[end - 1])) end--;
  if (bytes.length - end <= MAX_HELD) return end;
  end = bytes.length - 1;
  while (end > bytes.length - 4 && bytes[end] >> 6 === 0b10) end--;
  return end;
}

function mended(bytes: Buffer): Buffer {
  if (isUtf8(bytes)) return bytes;
  const mend = (cell: string): string =>
    !/[\x80-\xff]/.test(cell) || isUtf8(Buffer.from(cell, "latin1")) || NOT_WESTERN.test(cell)
      ? cell
      : Buffer.from(fromLatin1(cell)).toString("latin1");
  return Buffer.from(bytes.toString("latin1").replace(CELL, mend), "latin1");
}
