/** An integer pencil in doubles, with rows and columns of like size, and its costs and right side as series. */
import { heightOf, quotientToDouble } from "../../algebra/integers.js";
import { leadingCoefficient } from "../../algebra/polynomial.js";
import { rationalFunctions as functions, type RationalFunction } from "../../algebra/rational-function.js";
import { maxAbs, tabulate } from "../../support/arrays.js";
import type { Tick } from "../../support/run.js";
import { costsOf, type PhaseNumber, type StandardForm } from "../standard-form.js";

/** How many terms doubles look at before they take a series for zero. */
export const DEPTH = 8;

export interface RoundedColumn {
  readonly rows: Int32Array;
  readonly g: Float64Array;
  readonly h: Float64Array;
}

/** A vector of series, from the highest power in any of them. */
export interface RoundedSeries {
  /** This many terms reach DEPTH terms into every entry. */
  readonly depth: number;
  term(k: number): Float64Array;
}

export interface RoundedProgram {
  readonly columns: readonly RoundedColumn[];
  readonly rightSide: RoundedSeries;
  costs(phase: PhaseNumber): RoundedSeries;
}

export function roundedProgram(form: StandardForm, tick: Tick): RoundedProgram {
  const heights = form.columns.map(({ entries }) =>
    heightOf([1n, ...entries.flatMap(({ value }) => value.numerator)]),
  );
  const columns = form.columns.map(({ entries }, j) => {
    tick();
    const part = (k: number) =>
      new Float64Array(entries.map(({ value }) => quotient(value.numerator.at(k) ?? 0n, heights[j])));
    return { rows: new Int32Array(entries.map(({ row }) => row)), g: part(0), h: part(1) };
  });
  const largest = form.rightSide.map(() => 0);
  for (const { rows, g, h } of columns) {
    if (rows.length > 1)
      rows.forEach((i, k) => (largest[i] = Math.max(largest[i], Math.abs(g[k]), Math.abs(h[k]))));
  }
  const rowSizes = largest.map((size) => size || 1);
  const columnSizes = columns.map(({ rows, g, h }) => {
    for (const part of [g, h]) rows.forEach((i, k) => (part[k] /= rowSizes[i]));
    const size = Math.max(maxAbs(g), maxAbs(h)) || 1;
    for (const part of [g, h]) rows.forEach((_, k) => (part[k] /= size));
    return size;
  });
  return {
    columns,
    rightSide: expand(form.rightSide, rowSizes),
    costs: (phase) => expand(costsOf(form, phase), columnSizes, heights),
  };
}

/** The series of each function over its size and its height. */
function expand(
  values: readonly RationalFunction[],
  sizes: readonly number[],
  heights: readonly bigint[] = [],
): RoundedSeries {
  const power = (f: RationalFunction) => f.numerator.length - f.denominator.length;
  const powers = [...new Set(values.filter((f) => !functions.isZero(f)).map(power))];
  const top = Math.max(...powers);
  const rounded = values.map((f, i) => {
    const lead = leadingCoefficient(f.denominator);
    return {
      delay: top - power(f),
      above: f.numerator.map((c) => quotient(c, lead * (heights.at(i) ?? 1n)) / sizes[i]).reverse(),
      below: f.denominator.map((c) => quotient(c, lead)).reverse(),
    };
  });
  const terms: Float64Array[] = [];
  const next = (k: number) =>
    tabulate(values.length, (i) => {
      const { delay, above, below } = rounded[i];
      if (above.length === 0 || k < delay) return 0;
      let term = above.at(k - delay) ?? 0;
      for (let back = 1; back < below.length && back <= k; back++) term -= below[back] * terms[k - back][i];
      return term;
    });
  return {
    depth: powers.length === 0 ? 0 : top - Math.min(...powers) + DEPTH,
    term(k) {
      while (terms.length <= k) terms.push(new Float64Array(next(terms.length)));
      return terms[k];
    },
  };
}

function quotient(a: bigint, b: bigint): number {
  const [top, bottom] = [Number(a), Number(b)];
  return Number.isFinite(top + bottom) ? top / bottom : quotientToDouble(a, b);
}
