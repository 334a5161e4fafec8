/** Finds the columns that a reader does not use although they hold numbers or truth values. */
import { quote } from "../../support/errors.js";
import { headingKey } from "./header.js";
import { looksNumeric } from "./numbers.js";
import type { Cell } from "./plain-rows.js";

/** A column is judged by so many filled cells, and then costs no more time. */
const SAMPLE = 200;
const MAX_NAMED = 100;
const EMPTY = /^(|-|n\/?a|#n\/a|nan|null|none)$/i;
const TRUTH = /^(true|false|yes|no|wahr|falsch|vrai|faux|verdadero|falso)$/i;
/** What pandas, R and people call a column that numbers the rows. */
const INDEX = /^(|unnamed:\d+|index|idx|level0|id|row(id|no|number)?|line|no|nr|#|x?1?)$/;

export interface LeftOutColumn {
  /** As the user wrote it. */
  readonly heading: string;
  readonly position: number;
  /** Its first filled cells. */
  readonly sample: string[];
}

export class LeftOut {
  readonly columns: LeftOutColumn[] = [];
  private open: LeftOutColumn[] = [];

  /** `headings` are those of the file, before any is renamed. */
  constructor(readonly headings: readonly string[]) {}

  watch(position: number): void {
    const column = { heading: this.headings[position], position, sample: [] };
    this.columns.push(column);
    this.open.push(column);
  }

  watchAllBut(used: readonly (number | undefined)[]): void {
    const isUsed = new Set(used);
    this.headings.forEach((_, position) => isUsed.has(position) || this.watch(position));
  }

  row(cells: readonly string[]): void {
    for (const column of this.open) note(column, cells[column.position]);
    if (!this.open.every(hasRoom)) this.open = this.open.filter(hasRoom);
  }

  plainRow(cells: readonly Cell[]): void {
    if (this.open.length === 0) return;
    for (const column of this.open) note(column, cells[column.position].text);
    if (!this.open.every(hasRoom)) this.open = this.open.filter(hasRoom);
  }
}

export function hasRoom({ sample }: LeftOutColumn): boolean {
  return sample.length < SAMPLE;
}

/** Adds a cell to a column's sample, unless it is empty. */
export function note({ sample }: LeftOutColumn, cell: string): void {
  if (cell !== "" && !EMPTY.test(cell)) sample.push(cell);
}

/** What at least half of the filled cells are. An amount of money is a number. */
export function contentOf({ sample }: LeftOutColumn): "numbers" | "truth values" | undefined {
  const mostly = (holds: (cell: string) => boolean) =>
    sample.length > 0 && 2 * sample.filter(holds).length >= sample.length;
  if (mostly((cell) => looksNumeric(cell.replace(/\p{Sc}|^\((?=[^,]*\)$)|\)$/gu, "")))) return "numbers";
  const areInitials = sample.length > 0 && sample.every((cell) => /^[tfyn]$/i.test(cell));
  return areInitials || mostly((cell) => TRUTH.test(cell)) ? "truth values" : undefined;
}

/** Whole numbers under a heading such as "id", or in a first column that has no heading or counts the rows. */
export function isIndex({ heading, position, sample }: LeftOutColumn): boolean {
  if (!sample.every((cell) => /^\d+$/.test(cell))) return false;
  const counts = Number(sample[0]) <= 1 && sample.every((cell, k) => Number(cell) === Number(sample[0]) + k);
  const key = headingKey(heading);
  if (INDEX.test(key)) return counts || key.length > 1 || position === 0;
  return counts && position === 0 && sample.length > 2;
}

/** Such as `columns "a", "b" are left out`. */
export function areLeftOut(columns: readonly LeftOutColumn[], noun = "column"): string {
  const names = columns
    .slice(0, MAX_NAMED)
    .map(({ heading, position }) =>
      heading === "" ? `${position + 1} (without a heading)` : quote(heading),
    );
  const more = columns.length > names.length ? ` and ${columns.length - names.length} more` : "";
  return `${noun}${columns.length === 1 ? ` ${names[0]} is` : `s ${names.join(", ")}${more} are`} left out`;
}
