/**
 * The ratio test on leading terms. A step is a value over a rate. The least is among those that start at the lowest
 * power of t, and their terms are compared one after another for as long as several are within noise of each other.
 */
import type { Blocker } from "../../simplex/basis.js";
import type { FloatSeries } from "./float-series.js";
import { DEPTH } from "./rounded-program.js";

interface Step {
  readonly row: number;
  /** The first terms of the value and of the rate that are not zero. A value of zero starts at Infinity. */
  readonly value: number;
  readonly rate: number;
  readonly terms: number[];
}

/** The rows that tie for the least step, the safest pivot first. A `held` row may not move either way. */
export function leastSteps(
  values: FloatSeries,
  rates: FloatSeries,
  held: (row: number) => boolean,
): Blocker<number>[] {
  const start = (row: number) => (held(row) ? Infinity : values.positiveFrom(row));
  let steps: Step[] = [];
  let latest = -Infinity;
  let open = [...rates.term(0).keys()];
  for (let k = 0; k < rates.depth && open.length > 0; k++) {
    const [term, noise] = [rates.term(k), rates.noise(k)];
    for (const row of open) {
      if (!((held(row) ? Math.abs(term[row]) : term[row]) > noise)) continue;
      steps.push({ row, value: start(row), rate: k, terms: [] });
      latest = Math.max(latest, start(row) - k);
    }
    open = open.filter((row) => Math.abs(term[row]) <= noise && start(row) - (k + 1) >= latest);
  }
  steps = steps.filter(({ value, rate }) => value - rate === latest);
  for (let k = 0; k < DEPTH && steps.length > 1 && latest < Infinity; k++) {
    const ranges = steps.map((step) => nextTerm(step, values, rates));
    const ceiling = Math.min(...ranges.map(([, high]) => high));
    steps = steps.filter((_, i) => !(ranges[i][0] > ceiling));
  }
  const size = ({ row, rate }: Step) => Math.abs(rates.term(rate)[row]);
  return steps
    .sort((a, b) => a.rate - b.rate || size(b) - size(a))
    .map(({ row }) => ({ row, step: latest < Infinity ? 1 : 0 }));
}

/** Adds a term to the quotient, and gives the range in which noise leaves it. */
function nextTerm(
  { row, value, rate, terms }: Step,
  values: FloatSeries,
  rates: FloatSeries,
): [number, number] {
  const k = terms.length;
  let [rest, noise] = [values.term(value + k)[row], values.noise(value + k)];
  terms.forEach((term, earlier) => {
    rest -= term * rates.term(rate + k - earlier)[row];
    noise += Math.abs(term) * rates.noise(rate + k - earlier);
  });
  const lead = rates.term(rate)[row];
  terms.push(rest / lead);
  noise += Math.abs(terms[k]) * rates.noise(rate);
  return [(rest - noise) / lead, (rest + noise) / lead];
}
