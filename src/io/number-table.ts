/** Tables of numbers under a row of names: the data of a fit, a system of equations, and residuals. */
import { approximate, numberFault } from "../algebra/numeric.js";
import type { FitData, FitResult } from "../problems/fit/results.js";
import type { LinearSystem } from "../problems/min-norm/results.js";
import { someOf } from "../problems/norm-problem.js";
import { InputError, locate, quote, shownValue, type Place } from "../support/errors.js";
import { readLabel } from "./csv/cells.js";
import { headingKey } from "./csv/header.js";
import type { Layout, NumberText, RowReader } from "./csv/layout.js";
import { areLeftOut, contentOf, type LeftOut } from "./csv/left-out.js";
import { looksNumeric } from "./csv/numbers.js";

export interface FitTable {
  readonly data: FitData;
  readonly predictors: readonly string[];
  /** The line of each row. */
  readonly lines: readonly number[];
  readonly warnings: readonly string[];
}

/** Only the columns of the fit need to hold numbers. Without a list, every other column is a predictor. */
export function fitLayout(response: string, chosen?: readonly string[]): Layout<FitTable> {
  return (headings, place, number, leftOut) => {
    const header = spelledAs([response, ...(chosen ?? [])], headings);
    const predictors = chosen ?? header.filter((name) => name !== response);
    const names = [response, ...predictors];
    const hint = (name: string) =>
      chosen === undefined && name !== response
        ? "; to leave this column out, name the predictors with --predictor"
        : "";
    return numberColumns(header, place, number, names, hint, (columns, lines) => ({
      data: Object.fromEntries(names.map((name, k) => [name, columns[k]])),
      predictors,
      lines,
      warnings: chosen === undefined ? marginWarnings(leftOut, "a predictor", place) : [],
    }));
  };
}

/** An equation a row and an unknown a column. The right side is the named column, or else the last. */
export function systemLayout(rhs?: string): Layout<LinearSystem & { readonly warnings: readonly string[] }> {
  return (headings, place, number, leftOut) => {
    const header = spelledAs(rhs === undefined ? [] : [rhs], headings);
    const side = rhs ?? header[header.length - 1];
    if (rhs === undefined && header.every((cell) => looksNumeric(cell))) {
      throw new InputError("the first row must name the unknowns and the right side, as in x,y,z,b", place);
    }
    if (header.length < 2)
      throw new InputError("there must be a column for an unknown and one for the right side", place);
    const names = header.filter((name) => name !== side);
    return numberColumns(
      header,
      place,
      number,
      [side, ...names],
      () => "",
      ([b, ...columns]) => ({
        matrix: b.map((_, i) => columns.map((column) => column[i])),
        rhs: b,
        names,
        warnings: marginWarnings(leftOut, "an unknown", place),
      }),
    );
  };
}

/** A first column without a heading is taken for row names. Numbers may be such only if whole and all different. */
function marginWarnings({ columns }: LeftOut, use: string, { file }: Place): string[] {
  const areNames = (cells: readonly string[]) =>
    cells.every((cell) => /^\d+$/.test(cell)) && new Set(cells).size === cells.length;
  const data = columns.filter((column) => contentOf(column) !== undefined && !areNames(column.sample));
  if (data.length === 0) return [];
  return [locate(`${areLeftOut(data)}, as row names: a heading of its own makes it ${use}`, { file })];
}

/** A name that is not in the header stands for the heading that differs from it only in case and spacing. */
function spelledAs(names: readonly string[], header: readonly string[]): string[] {
  const absent = new Map(
    names.filter((name) => !header.includes(name)).map((name) => [headingKey(name), name]),
  );
  return header.map((heading) =>
    names.includes(heading) ? heading : (absent.get(headingKey(heading)) ?? heading),
  );
}

function numberColumns<T>(
  header: readonly string[],
  place: Place,
  number: NumberText,
  names: readonly string[],
  hint: (name: string) => string,
  build: (columns: number[][], lines: number[]) => T,
): RowReader<T> {
  const { file } = place;
  const positions = positionsOf(names, header, place, hint);
  const columns = names.map((): number[] => []);
  const lines: number[] = [];
  return {
    row(cells, line) {
      positions.forEach((position, k) => {
        const cell = cells[position];
        const value = approximate(number(cell, line));
        if (!Number.isFinite(value)) {
          const cause = `in the column ${quote(names[k])}, the value${shownValue(cell)} ${numberFault(cell)}`;
          throw new InputError(cause + (lines.length === 0 ? hint(names[k]) : ""), { file, line });
        }
        columns[k].push(value);
      });
      lines.push(line);
    },
    finish() {
      if (lines.length === 0) throw new InputError("there are no rows under the header", { file });
      return build(columns, lines);
    },
  };
}

function positionsOf(
  names: readonly string[],
  header: readonly string[],
  place: Place,
  hint: (name: string) => string,
): number[] {
  const first = new Map(header.map((name, k) => [name, k] as const).reverse());
  const last = new Map(header.map((name, k) => [name, k]));
  return names.map((name) => {
    const [position, other] = [first.get(name), last.get(name)];
    if (position === undefined || other === undefined) {
      throw new InputError(
        `the header has no column ${quote(name)}; it has ${someOf(header.map(quote))}`,
        place,
      );
    }
    if (name === "") throw new InputError(`column ${position + 1} has no name${hint(name)}`, place);
    if (other !== position) {
      throw new InputError(`columns ${position + 1} and ${other + 1} are both called ${quote(name)}`, place);
    }
    readLabel(name, place.file, place.line ?? 1);
    return position;
  });
}

export function* residualLines(
  { data, lines }: FitTable,
  { response, residuals }: FitResult,
): Generator<string> {
  yield "line,observed,fitted,residual";
  for (const [i, residual] of residuals.entries()) {
    yield [lines[i], data[response][i], data[response][i] - residual, residual].join(",");
  }
}
