/**
 * The linear complementarity problem: find z >= 0 with w = Mz + q >= 0 and w'z = 0.
 *
 * The methods see it as [I, -M] (w, z) = q. Column j belongs to w_j and column n + j to its complement z_j. A
 * complementary basis takes one column of each pair, and holds a solution if q is in the cone of its columns.
 */
import type { Fraction } from "../../algebra/fraction.js";
import { exactValue, numberFault, toNumber, type Numeric } from "../../algebra/numeric.js";
import { InputError, shownValue, type Place } from "../../support/errors.js";
import type { Tick } from "../../support/run.js";

export interface Lcp {
  readonly M: readonly (readonly Numeric[])[];
  readonly q: readonly Numeric[];
}

export interface ExactLcp {
  readonly M: readonly (readonly Fraction[])[];
  readonly q: readonly Fraction[];
}

/** For each pair, the column that is in the basis. */
export type ComplementaryBasis = readonly number[];

export const MAX_ORDER = 500;

export function complement(column: number, n: number): number {
  return (column + n) % (2 * n);
}

export function checkOrder(n: number, place?: Place): void {
  if (n < 1 || n > MAX_ORDER) throw new InputError(`M must have 1 to ${MAX_ORDER} rows, not ${n}`, place);
}

export function checkNumber(value: unknown, what: string, place?: Place): void {
  if (!Number.isFinite(toNumber(value)))
    throw new InputError(`${what}${shownValue(value)} ${numberFault(value)}`, place);
}

export function checkLcp(lcp: unknown, place?: Place): asserts lcp is Lcp {
  const { M, q } = (lcp ?? {}) as { M?: unknown; q?: unknown };
  if (!Array.isArray(M)) throw new InputError("M must be a list of rows", place);
  checkOrder(M.length, place);
  const checkList = (list: unknown, what: string): void => {
    if (!Array.isArray(list) || list.length !== M.length)
      throw new InputError(`${what} must be a list with as many numbers as M has rows: ${M.length}`, place);
    for (const [j, value] of list.entries()) checkNumber(value, `entry ${j + 1} of ${what}`, place);
  };
  for (const [i, row] of M.entries()) checkList(row, `row ${i + 1} of M`);
  checkList(q, "q");
}

export function exactLcp({ M, q }: Lcp, tick: Tick): ExactLcp {
  const exactRow = (row: readonly Numeric[]) => {
    tick();
    return row.map(exactValue);
  };
  return { M: M.map(exactRow), q: exactRow(q) };
}
