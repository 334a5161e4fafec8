/**
 * Turns plain rows and the records of csv-parse into a header and rows of the same width, each with its line number.
 */
import type { Options } from "csv-parse";
import { tabulate } from "../../support/arrays.js";
import { InputError, quote } from "../../support/errors.js";
import { MAX_TABLE_ROWS } from "../../support/limits.js";
import { dialectOf, lineEnds, OPENING_LENGTH, type Dialect } from "./dialect.js";
import { headingKey, renamed } from "./header.js";
import { withoutEmptyEnd, withoutMargins, type Layout, type RowReader } from "./layout.js";
import { LeftOut } from "./left-out.js";
import { looksNumeric, NumberReader } from "./numbers.js";
import { isList, type CsvOptions } from "./options.js";
import type { Cell } from "./plain-rows.js";

export const MAX_ROW_BYTES = 10_000_000;
const MAX_COLUMNS = 1_000_000;
/** What ends a table that was copied from Markdown. */
const CODE_FENCE = "```";
const HASH = "#".charCodeAt(0);

export const ROW_TOO_LONG = `the row is longer than ${MAX_ROW_BYTES / 1e6} MB; is a closing quote missing?`;

/** csv-parse's running counts. */
interface Counts {
  readonly lines: number;
  readonly empty_lines: number;
}

const STRAY_QUOTE =
  'a quote is out of place; put the whole cell in quotes, and write "" for a quote inside it';

const SYNTAX_ERRORS = new Map([
  ["CSV_QUOTE_NOT_CLOSED", "a quote is opened and never closed"],
  ["CSV_MAX_RECORD_SIZE", ROW_TOO_LONG],
  ["INVALID_OPENING_QUOTE", STRAY_QUOTE],
  ["CSV_INVALID_CLOSING_QUOTE", STRAY_QUOTE],
  ["CSV_NON_TRIMABLE_CHAR_AFTER_CLOSING_QUOTE", STRAY_QUOTE],
]);

export class Table<T> {
  readonly dialect: Dialect;
  private readonly numbers: NumberReader;
  private reader: RowReader<T> | undefined;
  private leftOut = new LeftOut([]);
  private header: readonly string[] = [];
  /** The row to pass over if it comes again, as in files that were joined. */
  private repeat: readonly string[] = [];
  /** The cells of every row: as many as in the header, but for empty ones at the end. */
  private width: number | undefined;
  private rows = 0;
  /** The lines that the records so far took up: truly, and as csv-parse counts (a quoted CRLF twice). */
  private lines: number;
  private parserLines = 0;

  /** `opening` is the start of the text. The parser is to get what follows the dialect's preamble. */
  constructor(
    opening: string,
    private readonly layout: Layout<T>,
    private readonly options: CsvOptions,
    private readonly file: string | undefined,
  ) {
    this.dialect = dialectOf(opening.slice(0, OPENING_LENGTH), layout.landmarks, options, file);
    this.numbers = new NumberReader(options.decimal, this.dialect.delimiter, file);
    this.lines = lineEnds(this.dialect.preamble);
  }

  /** @internal The types of csv-parse need those of Node, which a user may not have. */
  get parserOptions(): Options {
    return {
      delimiter: this.dialect.delimiter,
      record_delimiter: ["\r\n", "\n", "\r"],
      skip_empty_lines: true,
      trim: true,
      relax_column_count: true,
      max_record_size: MAX_ROW_BYTES,
    };
  }

  accept(cells: readonly string[], counts: Counts): void {
    const line = this.lines + counts.empty_lines + 1;
    const parserLines = counts.lines - counts.empty_lines;
    this.lines += parserLines === this.parserLines + 1 ? 1 : lineEnds(cells.join(",")) + 1;
    this.parserLines = parserLines;
    this.take(cells, line);
  }

  /** A row of one line, ahead of all that the parser gets. */
  acceptPlain(cells: readonly Cell[], count: number): void {
    const line = ++this.lines;
    const { reader } = this;
    if (
      reader?.plainRow &&
      count === this.width &&
      count === this.header.length &&
      this.rows < MAX_TABLE_ROWS &&
      this.startsData(cells[0])
    ) {
      this.rows++;
      this.leftOut.plainRow(cells);
      reader.plainRow(cells, line, this.numbers.markCode);
    } else if (count > 1 || cells[0].to > cells[0].from)
      this.take(
        tabulate(count, (k) => cells[k].text),
        line,
      );
  }

  /** True only if a row that starts so is not blank, a comment or the header again. */
  private startsData(cell: Cell): boolean {
    const heading = this.repeat.length > 0 ? this.repeat[0] : "";
    if (cell.isPlain) return cell.bytes[cell.from] !== HASH && !cell.equals(heading);
    const { text } = cell;
    return text !== "" && !text.startsWith("#") && text !== heading;
  }

  private take(cells: readonly string[], line: number): void {
    if (++this.rows > MAX_TABLE_ROWS)
      throw this.error(`a file may have at most ${MAX_TABLE_ROWS} rows`, line);
    if (cells.length > MAX_COLUMNS) throw this.error(`a row may have at most ${MAX_COLUMNS} cells`, line);
    if (cells[0] === "" && cells.every((cell) => cell === "")) return;
    if (this.reader === undefined && this.open(cells, line)) return;
    if (cells[0].startsWith("#") && this.isComment(cells)) return this.reader!.comment?.(cells[0]);
    if (cells.length === 1 && cells[0] === CODE_FENCE) return;
    if (cells[0] === this.repeat[0] && this.isRepeat(cells)) return;
    if (cells.length !== this.width || cells.length !== this.header.length) cells = this.fitted(cells, line);
    this.leftOut.row(cells);
    this.reader!.row(cells, line);
  }

  finish(): T {
    if (this.reader === undefined) throw this.error("the file is empty");
    this.numbers.finish();
    const result = this.reader.finish();
    // A reader may read some numbers only now.
    this.numbers.finish();
    return result;
  }

  /** A syntax error of csv-parse as an input error on the line where its row starts. Others pass through. */
  explain(error: unknown): unknown {
    if (!(error instanceof Error && "code" in error && "empty_lines" in error)) return error;
    return this.inNextRow(SYNTAX_ERRORS.get(String(error.code)) ?? error.message, Number(error.empty_lines));
  }

  inNextRow(cause: string, emptyLines: number): InputError {
    return this.error(cause, this.lines + emptyLines + 1);
  }

  private error(cause: string, line?: number): InputError {
    return new InputError(cause, { file: this.file, line });
  }

  /** Starts the reader at the first row. Returns whether that row is the header. */
  private open(cells: readonly string[], line: number): boolean {
    const { columns } = this.options;
    const { layout } = this;
    const given = isList(columns);
    for (const heading of given ? [] : Object.values(columns ?? {})) {
      if (cells.some((cell) => headingKey(cell) === headingKey(heading))) continue;
      throw this.error(`the header has no column ${quote(heading)}, which --columns names`, line);
    }
    this.header = given ? columns : columns ? renamed(cells, columns) : cells;
    const start = layout.landmarks || given ? layout : withoutMargins(layout);
    this.leftOut = new LeftOut(given ? columns : cells);
    this.reader = start(this.header, { file: this.file, line }, this.numbers.read, this.leftOut);
    // "s,a" may well be a row of a policy, and a table of numbers may have no header.
    const mayBeData = layout.landmarks
      ? cells.every((cell) => cell.length < 2) && cells.length === 2
      : cells.some(looksNumeric);
    if (!given && !mayBeData) this.repeat = cells;
    return !given;
  }

  /** A row that could be data is data, whatever its first character. */
  private isComment(cells: readonly string[]): boolean {
    const isRemark = /^#+(\s|$)/.test(cells[0]);
    const isAlone = withoutEmptyEnd(cells).length === 1;
    if (cells.length === (this.width ?? this.header.length)) return isAlone && isRemark;
    return isRemark ? !cells.slice(1).some(looksNumeric) : cells.length === 1;
  }

  private isRepeat(cells: readonly string[]): boolean {
    return cells.length === this.repeat.length && cells.every((cell, k) => cell === this.repeat[k]);
  }

  /** Rows must agree in their empty cells too, or a stray comma could push a value into the wrong column. */
  private fitted(cells: readonly string[], line: number): readonly string[] {
    const { header } = this;
    const fits =
      withoutEmptyEnd(cells).length <= header.length && withoutEmptyEnd(header).length <= cells.length;
    if (fits && cells.length === (this.width ??= cells.length)) return header.map((_, k) => cells[k] ?? "");
    const expected = this.width ?? header.length;
    const named = isList(this.options.columns) ? "--columns names" : "the header has";
    const source = expected === header.length ? named : "the rows above have";
    const hint =
      cells.length > expected && this.dialect.delimiter === ","
        ? "; quote a label that holds a comma, and write 0.5, not 0,5"
        : "";
    throw this.error(`${source} ${expected} cells but this row has ${cells.length}${hint}`, line);
  }
}
