/** Cuts a stream of UTF-8 into the records of a table. */
import { Parser } from "csv-parse";
import { pipeline } from "node:stream/promises";
import { lineEnds } from "../io/csv/dialect.js";
import { takePlainRows } from "../io/csv/plain-rows.js";
import { MAX_ROW_BYTES, ROW_TOO_LONG, type Table } from "../io/csv/table.js";
import { withRoom } from "../support/arrays.js";
import type { Chunks } from "./bytes.js";

/** The table's preamble must lie within the first chunk. */
export async function feed(table: Table<unknown>, text: Chunks): Promise<void> {
  const parser = new TableParser(table);
  await pipeline(parser.watch(afterPlainRows(text, table)), parser);
}

/** Gives the table the rows that need no parser, and yields what is left. */
async function* afterPlainRows(text: Chunks, table: Table<unknown>): Chunks {
  const { preamble, delimiter } = table.dialect;
  let buffer: Uint8Array = new Uint8Array(0);
  let rest: Uint8Array | undefined;
  let needsParser = false;
  for await (const chunk of text) {
    if (needsParser) {
      yield chunk;
      continue;
    }
    const fresh = rest ? chunk : afterLines(chunk, lineEnds(preamble));
    const held = rest?.length ?? 0;
    // One buffer serves for all chunks, since new memory is slow to touch.
    buffer = withRoom(buffer, held + fresh.length);
    buffer.set(rest ?? []);
    buffer.set(fresh, held);
    ({ rest, needsParser } = takePlainRows(buffer.subarray(0, held + fresh.length), delimiter, table));
    if (needsParser) yield Buffer.from(rest);
  }
  if (rest && !needsParser) yield Buffer.from(rest);
}

function afterLines(bytes: Buffer, count: number): Buffer {
  const text = bytes.toString("latin1");
  const ends = /\r\n|\n|\r/g;
  for (let k = 0; k < count; k++) ends.exec(text);
  return bytes.subarray(ends.lastIndex);
}

/**
 * Hands each record to the table the moment it is parsed, while the parser's line counts still describe it.
 * The `on_record` option does the same, but copies all the counts for every row.
 */
class TableParser extends Parser {
  constructor(private readonly table: Table<unknown>) {
    super(table.parserOptions);
  }

  override push(cells: string[] | null): boolean {
    if (cells === null) return super.push(null);
    try {
      if (!this.destroyed) this.table.accept(cells, this.info);
    } catch (error) {
      this.destroy(error as Error);
    }
    return true;
  }

  /** The text, until a row grows too long: csv-parse counts no delimiters. */
  async *watch(text: Chunks): Chunks {
    let [rows, pending] = [0, 0];
    for await (const chunk of text) {
      yield chunk;
      const { records, empty_lines } = this.info;
      pending = records + empty_lines === rows ? pending + chunk.length : 0;
      if (pending > MAX_ROW_BYTES) throw this.table.inNextRow(ROW_TOO_LONG, empty_lines);
      rows = records + empty_lines;
    }
  }
}
