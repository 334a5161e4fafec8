/**
 * The user's program in fractions. Each row's activity r is a variable too, numbered after the columns:
 *
 *     minimise cost z + constant   subject to   [A  -I] z = 0,   lower <= z <= upper,   z = (x, r).
 */
import { fractions as Q, type Fraction } from "../../algebra/fraction.js";
import { exactValue, type Numeric } from "../../algebra/numeric.js";
import { tabulate } from "../../support/arrays.js";
import type { Tick } from "../../support/run.js";
import type { Lp } from "../model.js";

export type ExactEntry = readonly [index: number, value: Fraction];

export interface ExactProgram {
  readonly rows: number;
  /** Of [A  -I]. */
  readonly columns: readonly (readonly ExactEntry[])[];
  readonly cost: readonly Fraction[];
  readonly constant: Fraction;
  /** Undefined where there is none. */
  readonly lower: readonly (Fraction | undefined)[];
  readonly upper: readonly (Fraction | undefined)[];
}

/** Every vector is over z. The multipliers of the activities are the duals, or the Farkas vector. */
export type Proof =
  | { readonly status: "optimal"; readonly point: Fraction[]; readonly multipliers: Fraction[] }
  | { readonly status: "infeasible"; readonly multipliers: Fraction[] }
  | { readonly status: "unbounded"; readonly point: Fraction[]; readonly ray: Fraction[] };

export function exactProgram({ numbers, sense, constraints }: Lp, tick: Tick): ExactProgram {
  const { start, index, value } = numbers;
  const rows = constraints.length;
  const signed = (number: Numeric) => (sense === "maximize" ? Q.neg(exactValue(number)) : exactValue(number));
  const bound = (number: Numeric) =>
    number === Infinity || number === -Infinity ? undefined : exactValue(number);
  const column = (j: number): ExactEntry[] => {
    tick();
    return tabulate(start[j + 1] - start[j], (k) => [index[start[j] + k], exactValue(value[start[j] + k])]);
  };
  return {
    rows,
    columns: [
      ...tabulate(numbers.cost.length, column),
      ...tabulate(rows, (i): ExactEntry[] => [[i, Q.neg(Q.one)]]),
    ],
    cost: [...numbers.cost.map(signed), ...zeros(rows)],
    constant: signed(numbers.constant),
    lower: [...numbers.lower, ...numbers.rowLower].map(bound),
    upper: [...numbers.upper, ...numbers.rowUpper].map(bound),
  };
}

export function zeros(length: number): Fraction[] {
  return new Array<Fraction>(length).fill(Q.zero);
}

export function sparseDot(entries: readonly ExactEntry[], vector: readonly Fraction[]): Fraction {
  return entries.reduce((sum, [i, value]) => Q.add(sum, Q.mul(value, vector[i])), Q.zero);
}

/** Adds `factor` times the entries to the vector. */
export function addTimes(vector: Fraction[], factor: Fraction, entries: readonly ExactEntry[]): void {
  if (!Q.isZero(factor)) for (const [i, value] of entries) vector[i] = Q.add(vector[i], Q.mul(factor, value));
}

/** [A  -I] z. */
export function residual({ rows, columns }: ExactProgram, z: readonly Fraction[], tick: Tick): Fraction[] {
  const sum = zeros(rows);
  columns.forEach((column, j) => {
    tick();
    addTimes(sum, z[j], column);
  });
  return sum;
}

/** 1 if the value lies above the bounds of variable j, -1 if below, and otherwise 0. */
export function violation({ lower, upper }: ExactProgram, j: number, value: Fraction): number {
  return lower[j]?.gt(value) ? -1 : upper[j]?.lt(value) ? 1 : 0;
}
