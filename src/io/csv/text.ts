/** Reads a table from CSV text that is already in memory. */
import { parse } from "#csv-parse-sync";
import { InputError } from "../../support/errors.js";
import type { Layout } from "./layout.js";
import { checkCsvOptions, type CsvOptions } from "./options.js";
import { takePlainRows } from "./plain-rows.js";
import { MAX_ROW_BYTES, ROW_TOO_LONG, Table } from "./table.js";

export function parseTable<T>(
  text: string,
  layout: Layout<T>,
  file: string | undefined,
  options: CsvOptions = {},
): T {
  if (typeof text !== "string") throw new InputError("the CSV must be given as a string", { file });
  checkCsvOptions(options);
  // csv-parse does not count delimiters towards its limit.
  for (let end = MAX_ROW_BYTES; end < text.length; end += MAX_ROW_BYTES) {
    if (!/[\r\n]/.test(text.slice(end - MAX_ROW_BYTES, end))) throw new InputError(ROW_TOO_LONG, { file });
  }
  const unmarked = text.replace(/^\uFEFF/, "");
  const table = new Table(unmarked, layout, options, file);
  const { preamble, delimiter } = table.dialect;
  const { rest } = takePlainRows(new TextEncoder().encode(unmarked.slice(preamble.length)), delimiter, table);
  try {
    parse(new TextDecoder("utf-8", { ignoreBOM: true }).decode(rest), {
      ...table.parserOptions,
      on_record: (cells, counts) => void table.accept(cells, counts),
    });
  } catch (error) {
    throw table.explain(error);
  }
  return table.finish();
}
