/**
 * A t from which on the outcome holds: one past every root and pole of the numbers on whose signs it rests.
 *
 * If p(t + T) has coefficients of one sign and p(T) is not zero, p has no root from T on (Descartes' rule). That
 * stays so for every larger T, so the least such T is found by bisection.
 */
import { leadingCoefficient, type Polynomial } from "../algebra/polynomial.js";
import type { RationalFunction } from "../algebra/rational-function.js";
import type { Tick } from "../support/run.js";
import type { AsymptoticData } from "./model.js";

/** A t from `least` on that is also past the poles of the program's own numbers. */
export function validFrom(data: AsymptoticData, least: bigint, tick: Tick): bigint {
  return beyondAllRoots(
    numbersOf(data).map((f) => f.denominator),
    tick,
    least,
  );
}

function numbersOf({ constant, variables, constraints }: AsymptoticData): RationalFunction[] {
  const sides = [...variables, ...constraints].flatMap(({ lower, upper }) =>
    [lower ?? [], upper ?? []].flat(),
  );
  const coefficients = constraints.flatMap(({ terms }) => [...terms.values()]);
  return [constant, ...variables.map(({ cost }) => cost), ...sides, ...coefficients];
}

/** A whole number T >= least such that none of the polynomials, unless it is zero, has a root at or above T. */
export function beyondAllRoots(polynomials: readonly Polynomial[], tick: Tick, least = 0n): bigint {
  let bound = least;
  for (const p of new Set(polynomials)) {
    const clear = (at: bigint) => (tick(), hasOneSignFrom(p, at));
    if (p.length <= 1 || clear(bound)) continue;
    let [low, high] = [bound, 2n * bound + 1n];
    while (!clear(high)) [low, high] = [high, high * high + 1n];
    // Past a million the last digits are not worth the search.
    while (high - low > 1n + (low >> 20n)) {
      const middle = (low + high) / 2n;
      if (clear(middle)) high = middle;
      else low = middle;
    }
    bound = high;
  }
  return bound;
}

/**
 * Descartes' test. Each pass of Horner's rule settles one coefficient of p(t + at), and only adds multiples of the
 * others to each other. So it can stop as soon as they all have one sign.
 */
function hasOneSignFrom(p: Polynomial, at: bigint): boolean {
  const moved = [...p];
  const isWrong = leadingCoefficient(p) > 0n ? (c: bigint) => c < 0n : (c: bigint) => c > 0n;
  for (let done = 0; ; done++) {
    for (let k = moved.length - 2; k >= done; k--) moved[k] += at * moved[k + 1];
    if (moved[0] === 0n || isWrong(moved[done])) return false;
    if (!moved.some(isWrong)) return true;
  }
}
