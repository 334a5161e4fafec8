/** Reads the caller's arrays and numbers. Those of mathjs are known by their shape, so it is never loaded. */
import type { Numeric } from "../../algebra/numeric.js";
import { tabulate } from "../../support/arrays.js";
import { InputError } from "../../support/errors.js";

interface FractionLike {
  readonly s: bigint | number;
  readonly n: bigint | number;
  readonly d: bigint | number;
}

/** A mathjs BigNumber, which is a decimal.js Decimal. */
interface DecimalLike {
  toSignificantDigits(): unknown;
  toString(): string;
}

/** A number, text such as "1/3", a bigint, or a Fraction or BigNumber of mathjs. All are taken exactly. */
export type MatrixEntry = Numeric | bigint | FractionLike | DecimalLike;

/** A dense or sparse matrix of mathjs. */
export interface MatrixLike {
  size(): number[];
  storage(): string;
  toArray(): unknown;
}

interface SparseLike extends MatrixLike {
  forEach(visit: (value: unknown, index: [number, number]) => void, skipZeros: boolean): void;
}

/** A matrix of unchecked entries. */
interface Grid {
  at(row: number, column: number): unknown;
  /** The columns in which a row may be nonzero. */
  support(row: number): Iterable<number>;
}

function has(value: unknown, ...keys: string[]): boolean {
  return typeof value === "object" && value !== null && keys.every((key) => key in value);
}

const isFraction = (value: unknown): value is FractionLike => has(value, "s", "n", "d");
const isDecimal = (value: unknown): value is DecimalLike => has(value, "toSignificantDigits");
const isMatrix = (value: unknown): value is MatrixLike => has(value, "size", "storage", "toArray");
const isSparse = (value: unknown): value is SparseLike => isMatrix(value) && value.storage() === "sparse";
const isArray = (value: unknown): value is ArrayLike<unknown> => has(value, "length");

export function toNumeric(value: unknown, name: string): Numeric {
  if (typeof value === "number" || typeof value === "string") return value;
  if (typeof value === "bigint" || isDecimal(value)) return value.toString();
  if (isFraction(value)) return `${value.s < 0 ? "-" : ""}${value.n}/${value.d}`;
  throw new InputError(`${name} must be a number, not ${describe(value)}`);
}

function describe(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (isArray(value) || isMatrix(value)) return "an array";
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}

/** The length along each axis, judged by the first entries. Empty for a scalar. */
export function shapeOf(value: unknown): number[] {
  if (isMatrix(value)) return value.size();
  return isArray(value) ? [value.length, ...shapeOf(value[0])] : [];
}

/** The items along the first axis, of which there must be one for each `unit`. */
export function toList(value: unknown, name: string, length: number, unit: string): ArrayLike<unknown> {
  const list = isMatrix(value) ? value.toArray() : value;
  if (!isArray(list)) throw new InputError(`${name} must be an array, not ${describe(value)}`);
  if (list.length !== length) {
    throw new InputError(`${name} must have one entry for each ${unit} (${length}), not ${list.length}`);
  }
  return list;
}

/** A matrix with a row for each state and a column for each `unit`. A sparse one is never made dense. */
export function toGrid(value: unknown, name: string, height: number, width: number, unit: string): Grid {
  if (isSparse(value)) return sparseGrid(value, name, height, width);
  const rows = Array.from(toList(value, name, height, "state"), (row, i) =>
    toList(row, `${name}[${i}]`, width, unit),
  );
  const columns = tabulate(width, (column) => column);
  return { at: (row, column) => rows[row][column], support: () => columns };
}

function sparseGrid(matrix: SparseLike, name: string, height: number, width: number): Grid {
  const size = matrix.size();
  if (size[0] !== height || size[1] !== width) {
    throw new InputError(`${name} must be ${height} by ${width}, not ${size.join(" by ")}`);
  }
  const rows = tabulate(height, () => new Map<number, unknown>());
  matrix.forEach((value, [row, column]) => rows[row].set(column, value), true);
  return { at: (row, column) => rows[row].get(column) ?? 0, support: (row) => rows[row].keys() };
}
