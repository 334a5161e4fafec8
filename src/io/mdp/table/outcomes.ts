/** A file may hold several models, numbered in a column `idoutcome`. They are never merged. */
import { InputError, quote } from "../../../support/errors.js";

/** Picks the rows of one model. */
export class OutcomeFilter {
  private first: string | undefined;
  private found = false;

  constructor(
    private readonly column: number | undefined,
    private readonly wanted: string | number | undefined,
    private readonly file: string | undefined,
  ) {}

  includes(cells: readonly string[], line: number): boolean {
    if (this.column === undefined) return true;
    const value = cells[this.column];
    this.first ??= value;
    if (value === String(this.wanted ?? this.first)) return (this.found = true);
    if (this.wanted !== undefined) return false;
    const values = `idoutcome is ${quote(value)} here and ${quote(this.first)} above`;
    const cause = `the file holds several models (${values}); pick one with --outcome`;
    throw new InputError(cause, { file: this.file, line });
  }

  finish(): void {
    if (this.found || this.first === undefined) return;
    const cause = `no row has idoutcome ${quote(String(this.wanted))}; the first has ${quote(this.first)}`;
    throw new InputError(cause, { file: this.file });
  }
}
