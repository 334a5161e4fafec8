/** A kind of table, as the reader of CSV sees it. */
import { InputError, quote, type Place } from "../../support/errors.js";
import type { KnownColumn } from "./header.js";
import type { LeftOut } from "./left-out.js";
import { looksNumeric } from "./numbers.js";
import type { Cell } from "./plain-rows.js";

/** Takes the rows of one kind of table, and gives what they describe. */
export interface RowReader<T> {
  row(cells: readonly string[], line: number): void;
  /** The same as `row`, from bytes. `mark` is the code of the file's decimal mark, or -1 while that is unknown. */
  plainRow?: (cells: readonly Cell[], line: number, mark: number) => void;
  comment?(text: string): void;
  finish(): T;
}

/** Gives the number in a cell without decimal commas, thousands marks or a per cent sign, and other text as it is. */
export type NumberText = (cell: string, line: number | undefined) => string;

/** It checks a header, tells `leftOut` which columns it does not use, and returns the reader for the rows. */
export interface Layout<T> {
  (header: readonly string[], place: Place, number: NumberText, leftOut: LeftOut): RowReader<T>;
  /** Columns by which the header is known. A layout without them is a table of numbers, under any names or none. */
  readonly landmarks?: readonly KnownColumn[];
}

export function withoutEmptyEnd(cells: readonly string[]): readonly string[] {
  let end = cells.length;
  while (end > 0 && cells[end - 1] === "") end--;
  return cells.slice(0, end);
}

/** A table of numbers without the empty columns after it, and the row names that pandas and R put before it. */
export function withoutMargins<T>(layout: Layout<T>): Layout<T> {
  return (header, place, number, leftOut) => {
    const start = /^(Unnamed: 0)?$/.test(header[0]) && !header.some(looksNumeric) ? 1 : 0;
    const end = withoutEmptyEnd(header).length;
    if (start === 1) leftOut.watch(0);
    const reader = layout(header.slice(start, end), place, number, leftOut);
    if (end - start === header.length) return reader;
    return {
      row(cells, line) {
        const isData = (cell: string, k: number) =>
          k < start ? /^-?\d*[.,]\d+$/.test(cell) : k >= end && cell !== "";
        const stray = cells.findIndex(isData);
        if (stray >= 0) {
          const cause = `column ${stray + 1} has no name, but holds ${quote(cells[stray])}`;
          throw new InputError(cause, { file: place.file, line });
        }
        reader.row(cells.slice(start, end), line);
      },
      finish: () => reader.finish(),
    };
  };
}
