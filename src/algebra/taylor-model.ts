/**
 * A Taylor model of a price, which holds it between two polynomials in u >= 0: it is within E(u) of the one with the
 * given values, where E has the given errors as coefficients and then the remainder. Its derivative is within 2 E + E'
 * of that polynomial's, since the resolvent in the error of a price's series changes no faster than its own size.
 *
 * A polynomial lies below its largest Bernstein coefficient, so halving an interval until those are all negative
 * misses no root, however close to another. The errors are widened to cover all the rounding done here.
 */
import { ROUND_UP } from "./rounding.js";

const MAX_HALVINGS = 52;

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
  ) {
    const slack = slackOf(values.length);
    this.errors = values.map((value, k) => errors[k] + slack * (Math.abs(value) + errors[k]));
  }

  value(u: number): number {
    return horner(this.values, u);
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
    const error = this.noise(to) + this.tail(to);
    if (bounds(this.values, from, to).most + error < 0) return "negative";
    const slope = bounds(derivative(this.values), from, to);
    const slopeError = ROUND_UP * (2 * error + horner(derivative([...this.errors, this.remainder]), to));
    if (slope.least > slopeError && this.sign(to) > 0) return "rises";
    return slope.most < -slopeError && this.sign(to) < 0 ? "falls" : "unknown";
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

/** The first point from `from` on at which a polynomial may be nonnegative, or `to` if there is none before it. */
function firstNonnegative(terms: readonly number[], from: number, to: number): number {
  const search = (hull: number[], low: number, high: number, depth: number): number | undefined => {
    if (high * to <= from || hull.every((point) => point < 0)) return undefined;
    if (depth === MAX_HALVINGS || (low * to >= from && !(hull[0] < 0))) return Math.max(from, low * to);
    const [left, right] = halves(hull);
    const middle = (low + high) / 2;
    return search(left, low, middle, depth + 1) ?? search(right, middle, high, depth + 1);
  };
  return search(bernstein(terms, to), 0, 1, 0) ?? to;
}

/** The Bernstein coefficients on [0, to], by Horner's rule: multiplying by u raises the degree by one. */
function bernstein(terms: readonly number[], to: number): number[] {
  const hull = terms.map(() => terms[terms.length - 1]);
  for (let degree = 1; degree < terms.length; degree++) {
    const term = terms[terms.length - 1 - degree];
    for (let i = degree; i > 0; i--) hull[i] = term + (to * hull[i - 1] * i) / degree;
    hull[0] = term;
  }
  return hull;
}

/** De Casteljau's subdivision. */
function halves(hull: readonly number[]): [number[], number[]] {
  const [left, right] = [hull.slice(), hull.slice()];
  for (let level = 1; level < hull.length; level++) {
    for (let i = 0; i < hull.length - level; i++) right[i] = (right[i] + right[i + 1]) / 2;
    left[level] = right[0];
  }
  return [left, right];
}
