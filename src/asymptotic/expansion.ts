/** Exact series for large t, kept free of gcds until their terms are written. */
import { gcd } from "../algebra/integers.js";
import { degree, type Polynomial } from "../algebra/polynomial.js";
import type { RationalFunction } from "../algebra/rational-function.js";
import { tabulate } from "../support/arrays.js";
import { InputError } from "../support/errors.js";

/** The bottom is positive. */
export interface UnreducedTerm {
  readonly top: bigint;
  readonly bottom: bigint;
}

/** A series over a polynomial that is positive for large t. */
export interface SeriesQuotient {
  /** The power of t in term 0, which is not zero. */
  readonly power: number;
  /** The bottom of each term divides that of the next. */
  term(k: number): UnreducedTerm;
  /** A multiple of every prime in the bottoms so far. */
  primes(): bigint;
  readonly denominator: Polynomial;
}

const MAX_DIGITS = 500_000_000;

/** Refuses series that would not fit in memory. */
export function checkLength(digits: number): void {
  if (digits <= MAX_DIGITS) return;
  throw new InputError(
    `the exact terms of this program pass the limit of ${MAX_DIGITS / 1e6} million digits; fewer --terms may help`,
  );
}

/** For a denominator that is positive for large t. Undefined for zero. */
export function expansionOf({ numerator, denominator }: RationalFunction): SeriesQuotient | undefined {
  if (numerator.length === 0) return undefined;
  const power = degree(numerator);
  return {
    power,
    term: (k) => ({ top: numerator[power - k] ?? 0n, bottom: 1n }),
    primes: () => 1n,
    denominator,
  };
}

/**
 * The first terms of the quotient, in lowest terms. With L the denominator's leading coefficient, term k is found times
 * L^(k + 1).
 */
export function firstTerms(series: SeriesQuotient, count: number): (UnreducedTerm & { power: number })[] {
  const [lead, ...others] = series.denominator.toReversed();
  const weights: bigint[] = [];
  const found: UnreducedTerm[] = [];
  let scale = 1n;
  const terms = tabulate(count, (k) => {
    const { top: given, bottom } = series.term(k);
    let top = given * scale;
    weights.forEach((weight, back) => {
      const earlier = found[k - 1 - back];
      if (weight !== 0n) top -= weight * earlier.top * (bottom / earlier.bottom);
    });
    found.push({ top, bottom });
    if (k < others.length) weights.push(others[k] * scale);
    scale *= lead;
    return { top, bottom: scale * bottom };
  });
  // One gcd finds the primes that cancel in any of the terms.
  const primes = lead * series.primes();
  const suspects = gcd(
    primes,
    terms.reduce((product, { top }) => (top === 0n ? product : (product * (top % primes)) % primes), 1n),
  );
  return terms.map((term, k) => ({ power: series.power - others.length - k, ...cancelled(term, suspects) }));
}

/** Only primes of the far shorter `primes` can cancel. */
function cancelled({ top, bottom }: UnreducedTerm, primes: bigint): UnreducedTerm {
  if (top === 0n) return { top, bottom: 1n };
  for (let suspects = primes; ;) {
    const common = gcd(bottom, gcd(top, suspects));
    if (common === 1n) return { top, bottom };
    [top, bottom, suspects] = [top / common, bottom / common, common * common];
  }
}
