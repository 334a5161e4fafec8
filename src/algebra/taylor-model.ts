/**
 * A Taylor model of a price, which holds it between two polynomials in u >= 0: it is within E(u) of the one with the
 * given values, where E has the given errors as coefficients and then the remainder. Its n-th Taylor coefficient at any u is within
 * the sum of (2 S)^(n-k) E[k] of that polynomial's, where E[k] is the k-th one of E. The steepness S bounds how fast the
 * resolvent in the error of a price's series changes, against its own size.
 *
 * A polynomial lies below its largest Bernstein coefficient, so halving an interval until those are all negative
 * misses no root, however close to another. The errors are widened to cover all the rounding done here.
 */
import { ROUND_UP } from "./rounding.js";

const MAX_HALVINGS = 52;
/** Halving places a point only to a share of the interval, so one this close to 0 is sought again in a shorter one. */
const CLOSER = 2 ** -8;
const SHORTEST = 1e-200;

/** The share of each coefficient that covers rounding: each halving rounds once for each term. */
export function slackOf(length: number): number {
  return 32 * (length + 2) * Number.EPSILON;
}

/** What a price is proved to do in a short window. One that falls ends negative, and one that rises, positive. */
type Behaviour = "negative" | "falls" | "rises" | "unknown";

export class TaylorModel {
  private readonly errors: readonly number[];

  constructor(
    private readonly values: readonly number[],
    errors: readonly number[],
    private readonly remainder: number,
    private readonly steepness: number,
  ) {
    const slack = slackOf(values.length);
    this.errors = values.map((value, k) => errors[k] + slack * (Math.abs(value) + errors[k]));
  }

  value(u: number): number {
    return horner(this.values, u);
  }

  slope(u: number): number {
    return horner(derivative(this.values), u);
  }

  /** Whether no term can be told from zero. */
  get mayBeZero(): boolean {
    return !this.values.some(
      (value, k) => Math.abs(value) > 2 * this.errors[k] + 2 * this.steepness * (this.errors[k - 1] ?? 0),
    );
  }

  /** The sum of the sizes of the terms. */
  size(u: number): number {
    return this.values.reduceRight((sum, value) => sum * u + Math.abs(value), 0);
  }

  /** The part of the error that more precision would shrink. */
  noise(u: number): number {
    return horner(this.errors, u);
  }

  /** The part of the error that more terms would shrink. */
  tail(u: number): number {
    return ROUND_UP * this.remainder * u ** this.values.length;
  }

  /** 0 if the sign is not proved. */
  sign(u: number): number {
    const value = this.value(u);
    return Math.abs(value) > this.noise(u) + this.tail(u) ? Math.sign(value) : 0;
  }

  behaviour(from: number, to: number): Behaviour {
    if (this.derivativeSign(0, from, to) < 0) return "negative";
    const slope = this.derivativeSign(1, from, to);
    return slope === 0 || slope !== this.sign(to) ? "unknown" : slope > 0 ? "rises" : "falls";
  }

  /** The order of the first derivative that is proved to keep its sign in a window, if there is one up to `limit`. */
  mostRoots(from: number, to: number, limit: number): number | undefined {
    for (let order = 0; order <= limit; order++) if (this.derivativeSign(order, from, to) !== 0) return order;
    return undefined;
  }

  /** How far beyond `from` the price is proved negative, up to `to`. */
  negativeUntil(from: number, to: number): number {
    return firstNonnegative(this.shifted(1), from, to);
  }

  /** How far beyond `from` the price stays below twice its error, up to `to`. */
  unresolvedUntil(from: number, to: number): number {
    const lower = this.shifted(-2);
    return lower.every(Number.isFinite) ? firstNonnegative(lower, from, to) : to;
  }

  /** 0 unless it is proved to be the same throughout. */
  private derivativeSign(order: number, from: number, to: number): number {
    let [values, errors] = [this.values, [...this.errors, this.remainder]];
    let error = horner(errors, to);
    for (let k = 1; k <= order; k++) {
      [values, errors] = [derivative(values), derivative(errors)];
      error = 2 * k * this.steepness * error + horner(errors, to);
    }
    const { least, most } = bounds(values, from, to);
    return least > ROUND_UP * error ? 1 : most < -ROUND_UP * error ? -1 : 0;
  }

  private shifted(errors: number): number[] {
    const terms = this.values.map((value, k) => value + errors * this.errors[k]);
    terms.push(errors * ROUND_UP * this.remainder);
    return terms;
  }
}

function horner(terms: readonly number[], u: number): number {
  let sum = 0;
  for (let k = terms.length - 1; k >= 0; k--) sum = sum * u + terms[k];
  return sum;
}

function derivative(terms: readonly number[]): number[] {
  return terms.slice(1).map((term, k) => (k + 1) * term);
}

/** Each term is monotone, so it lies between its values at the ends. */
function bounds(terms: readonly number[], from: number, to: number): { least: number; most: number } {
  let [least, most] = [0, 0];
  for (let k = 0, low = 1, high = 1; k < terms.length; k++, low *= from, high *= to) {
    least += Math.min(terms[k] * low, terms[k] * high);
    most += Math.max(terms[k] * low, terms[k] * high);
  }
  return { least, most };
}

/** Whether a polynomial, given by its first `length` entries, is shown negative from 0 to 1 without any halving. */
export function isNegativeToOne(terms: Float64Array, length: number): boolean {
  let [most, atOne] = [terms[0], terms[0]];
  for (let k = 1; k < length; k++) most = Math.max(most, (atOne += terms[k]));
  // By Abel's summation it lies below its largest partial sum.
  if (most < 0 || !(terms[0] < 0 && atOne < 0)) return most < 0;
  return isAllNegative(bernstein(terms, length, 1), length);
}

/** The first point from `from` on at which a polynomial may be nonnegative, or `to` if there is none before it. */
function firstNonnegative(terms: readonly number[], from: number, to: number): number {
  if (!(horner(terms, from) < 0)) return from;
  const found = searchByHalving(terms, from, to);
  const closer = CLOSER * to;
  if (found >= closer || closer < SHORTEST) return found;
  const sooner = firstNonnegative(terms, from, closer);
  return sooner < closer ? sooner : searchByHalving(terms, closer, to);
}

function searchByHalving(terms: readonly number[], from: number, to: number): number {
  const { length } = terms;
  const search = (low: number, high: number, depth: number): number | undefined => {
    const hull = hullAt(depth, length);
    if (high * to <= from || isAllNegative(hull, length)) return undefined;
    if (depth === MAX_HALVINGS || (low * to >= from && !(hull[0] < 0))) return Math.max(from, low * to);
    // De Casteljau's subdivision leaves the right half in place.
    const half = hullAt(depth + 1, length);
    half[0] = hull[0];
    for (let level = 1; level < length; level++) {
      for (let i = 0; i < length - level; i++) hull[i] = (hull[i] + hull[i + 1]) / 2;
      half[level] = hull[0];
    }
    const middle = (low + high) / 2;
    const found = search(low, middle, depth + 1);
    if (found !== undefined) return found;
    for (let i = 0; i < length; i++) half[i] = hull[i];
    return search(middle, high, depth + 1);
  };
  bernstein(terms, length, to);
  return search(0, 1, 0) ?? to;
}

/** The Bernstein coefficients at each depth of a search. */
const hulls: Float64Array[] = [];

function hullAt(depth: number, length: number): Float64Array {
  return hulls[depth]?.length >= length ? hulls[depth] : (hulls[depth] = new Float64Array(2 * length));
}

function isAllNegative(hull: Float64Array, length: number): boolean {
  for (let i = 0; i < length; i++) if (!(hull[i] < 0)) return false;
  return true;
}

/** The Bernstein coefficients on [0, to], by Horner's rule: multiplying by u raises the degree by one. */
function bernstein(terms: ArrayLike<number>, length: number, to: number): Float64Array {
  const hull = hullAt(0, length);
  hull[0] = terms[length - 1];
  for (let degree = 1; degree < length; degree++) {
    const [term, share] = [terms[length - 1 - degree], to / degree];
    for (let i = degree; i > 0; i--) hull[i] = term + share * i * hull[i - 1];
    hull[0] = term;
  }
  return hull;
}
