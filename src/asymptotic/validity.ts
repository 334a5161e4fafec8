/**
 * A t from which on the outcome holds: one past every root and pole of the numbers on whose signs it rests.
 *
 * If p(t + T) has coefficients of one sign and p(T) is not zero, p has no root from T on (Descartes' rule). That
 * stays so for every larger T, so the least such T is found by bisection.
 */
import { leadingCoefficient, translate, type Polynomial } from "../algebra/polynomial.js";
import { rationalFunctions as functions, type RationalFunction } from "../algebra/rational-function.js";
import { tabulate } from "../support/arrays.js";
import type { Tick } from "../support/run.js";
import type { AsymptoticData } from "./model.js";
import type { FinalBasis } from "./two-phase.js";

/** Throws if the final basis does not show the outcome. */
export function validFrom(data: AsymptoticData, ending: FinalBasis, tick: Tick): bigint {
  const witnesses = witnessesOf(ending);
  if (witnesses.some((f) => functions.sign(f) < 0)) {
    throw new Error("the final basis does not show what the simplex claimed");
  }
  const polynomials = [
    ...witnesses.flatMap((f) => [f.numerator, f.denominator]),
    ending.basis.determinant,
    ...numbersOf(data).map((f) => f.denominator),
  ];
  return beyondAllRoots(polynomials, tick);
}

/** The numbers that must not be negative: the basic values, and either the ray or the negatives of all prices. */
function witnessesOf({ outcome, basis, priced }: FinalBasis): RationalFunction[] {
  if (outcome.status !== "unbounded") {
    return [...basis.values(), ...tabulate(priced, (j) => functions.neg(basis.price(j)))];
  }
  const ray = basis.direction(outcome.column).map((rate) => functions.neg(rate));
  return [...basis.values(), ...ray, basis.price(outcome.column)];
}

function numbersOf({ constant, variables, constraints }: AsymptoticData): RationalFunction[] {
  const sides = [...variables, ...constraints].flatMap(({ lower, upper }) =>
    [lower ?? [], upper ?? []].flat(),
  );
  const coefficients = constraints.flatMap(({ terms }) => [...terms.values()]);
  return [constant, ...variables.map(({ cost }) => cost), ...sides, ...coefficients];
}

/** A whole number T >= 0 such that none of the polynomials, unless it is zero, has a root at or above T. */
function beyondAllRoots(polynomials: readonly Polynomial[], tick: Tick): bigint {
  let bound = 0n;
  for (const p of polynomials) {
    const clear = (at: bigint): boolean => {
      tick();
      const moved = translate(p, at);
      return moved[0] !== 0n && moved.every((c) => c === 0n || c > 0n === leadingCoefficient(p) > 0n);
    };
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
