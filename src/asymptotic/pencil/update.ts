/**
 * The rank-one update: from the factors of A + tB to those of (A + alpha w) + t (B + beta w), equation (10).
 *
 * This is major step I. Write U beta = (beta1, beta2) and w V = (w1, w2), and reduce beta2 and w2 to their
 * largest entries beta* and w*. With gamma = w1 C beta1, the rank of B changes as follows.
 *
 *     nonzero among beta*, w*       none   one   both
 *     regular,  1 + gamma != 0        0     0     +1     Section 5
 *     singular, 1 + gamma  = 0       -1     0     +1     Section 6
 *
 * In exact arithmetic the result is exact. In doubles it is as good as the choice of a cell in this table,
 * and the caller must check it.
 */
import {
  divided,
  isZero,
  maxNorm,
  negated,
  swapEntries,
  unit,
  type Vector,
} from "../../linalg/dense/matrix.js";
import type { Tick } from "../../support/run.js";
import { decouple } from "./decouple.js";
import type { PencilFactors } from "./factors.js";
import { MovingSide } from "./moving-side.js";

interface Change<T> {
  readonly alpha: Vector<T>;
  readonly beta: Vector<T>;
  readonly w: Vector<T>;
}

/** Up to this many roundings, a number is noise even where the rank leaves it free to be nonzero. */
const NOISE = 16;
/**
 * Up to this many, it is too inexact to divide by, and is taken as zero. The caller's residual check detects a wrong
 * choice.
 */
const DOUBT = 2 ** 24;

/** The change to B as the factors see it. */
interface Image<T> {
  /** U beta and w V, and their leading parts. */
  readonly beta: Vector<T>;
  readonly w: Vector<T>;
  readonly beta1: Vector<T>;
  readonly w1: Vector<T>;
  /** C beta1. */
  readonly p: Vector<T>;
  /** w1 C. */
  readonly n: Vector<T>;
  readonly onePlusGamma: T;
}

/** The same once beta2 and w2 are reduced to single entries, and the two sides that were moved to do so. */
interface ReducedImage<T> {
  readonly image: Image<T>;
  readonly rows: MovingSide<T>;
  readonly columns: MovingSide<T>;
  readonly betaStar: T;
  readonly wStar: T;
}

/** The magnitudes of 1 + gamma, beta* and w*, each relative to the numbers that it was summed from. */
type Sizes = Record<"onePlusGamma" | "beta" | "w", number>;

/** A cell of the table: which of the three numbers are taken as nonzero. */
interface UpdateCase {
  readonly regular: boolean;
  readonly beta: boolean;
  readonly w: boolean;
}

/**
 * Updates valid factors. False, with the factors invalid, if the new pencil is not regular, its index is above 1,
 * or the numbers at hand cannot give B the stated `rank`.
 */
export function update<T>(
  factors: PencilFactors<T>,
  change: Change<T>,
  rank: number | undefined,
  tick: Tick,
): boolean {
  const { space, rank: r } = factors;
  factors.invalidate();
  const wNorm = maxNorm(space, change.w);
  factors.scaleA = Math.max(factors.scaleA, maxNorm(space, change.alpha) * wNorm);
  factors.scaleB = Math.max(factors.scaleB, maxNorm(space, change.beta) * wNorm);

  const image = imageOf(factors, change);
  const cell = chooseCase(
    space.epsilon,
    rank === undefined ? undefined : rank - r,
    sizesOf(factors, image, wNorm),
  );
  if (cell === undefined) return false;
  const border = concentrate(factors, change, image, cell);
  if (r < space.size) clearInverses(factors, r);
  if (cell.regular) regularStep(factors, border);
  else if (isZero(space, image.p) || isZero(space, image.n)) return false;
  else singularStep(factors, border);

  const { rows, columns } = border;
  const [from, to] = [cell.regular ? r : r - 1, Math.min(r + 1, space.size)];
  for (let i = from; i < to; i++) {
    rows.balance(i);
    columns.balance(i);
  }
  const extra = [rows.carried, columns.carried] as const;
  return (factors.valid = decouple(factors, { from, to, extra }, DOUBT * space.epsilon, tick));
}

function imageOf<T>(factors: PencilFactors<T>, change: Change<T>): Image<T> {
  const { space, left, right } = factors;
  const beta = left.transform.times(change.beta);
  const w = right.transform.times(change.w);
  const beta1 = factors.leading(beta);
  const w1 = factors.leading(w);
  const p = left.inverses.times(beta1);
  const n = right.inverses.times(w1);
  return { beta, w, beta1, w1, p, n, onePlusGamma: space.field.add(space.field.one, space.dot(w1, p)) };
}

function sizesOf<T>(
  factors: PencilFactors<T>,
  { beta, w, w1, p, onePlusGamma }: Image<T>,
  wNorm: number,
): Sizes {
  const { space, left, right, rank } = factors;
  return {
    onePlusGamma: space.magnitude(onePlusGamma) / Math.max(1, maxNorm(space, w1) * maxNorm(space, p)),
    beta: share(maxNorm(space, beta, rank) * wNorm, factors.scaleB * factors.trailingNorm(left)),
    w: share(maxNorm(space, w, rank), wNorm * factors.trailingNorm(right)),
  };
}

function share(part: number, whole: number): number {
  return part === 0 ? 0 : part / whole;
}

/** Chooses from the relative magnitudes of the three numbers, within the column that a known rank change allows. */
function chooseCase(epsilon: number, rankChange: number | undefined, sizes: Sizes): UpdateCase | undefined {
  const { onePlusGamma, beta, w } = sizes;
  const doubt = DOUBT * epsilon;
  const regular = onePlusGamma > doubt;
  switch (rankChange) {
    case undefined:
      return { regular, beta: beta > doubt, w: w > doubt };
    case -1:
      return { regular: false, beta: false, w: false };
    case 1:
      return beta > 0 && w > 0 ? { regular, beta: true, w: true } : undefined;
    case 0: {
      // The smaller of beta* and w* is zero. The singular case would divide by the other.
      const other = Math.max(beta, w);
      const real = other > NOISE * epsilon;
      const kept = { beta: real && beta > w, w: real && beta <= w };
      if (!regular && other > doubt) return { regular: false, ...kept };
      return onePlusGamma > 0 ? { regular: true, ...kept } : undefined;
    }
    default:
      return undefined;
  }
}

function concentrate<T>(
  factors: PencilFactors<T>,
  { alpha }: Change<T>,
  image: Image<T>,
  cell: UpdateCase,
): ReducedImage<T> {
  const { space, left, right, rank } = factors;
  const rows = new MovingSide(space, left, left.transform.times(alpha));
  const columns = new MovingSide(space, right, image.w);
  const betaStar = cell.beta ? rows.concentrate(factors.trailing(image.beta), rank) : space.field.zero;
  const wStar = cell.w ? columns.concentrate(factors.trailing(image.w), rank) : space.field.zero;
  return { image, rows, columns, betaStar, wStar };
}

function clearInverses<T>({ space, left }: PencilFactors<T>, place: number): void {
  left.inverses.setRow(place, space.zeros());
  left.inverses.setColumn(place, space.zeros());
}

/** Equations (15) to (17), where the corner delta comes to beta* w* / (1 + gamma). */
function regularStep<T>(factors: PencilFactors<T>, border: ReducedImage<T>): void {
  const { space, left, rank: r } = factors;
  const { field } = space;
  const { rows, columns, betaStar, wStar } = border;
  const { p, n, onePlusGamma } = border.image;
  const factor = field.div(field.neg(field.one), onePlusGamma);
  left.inverses.addOuter(space.scaled(p, factor), n);
  if (!field.isZero(betaStar)) rows.addToRow(r, space.scaled(n, field.mul(factor, betaStar)));
  if (!field.isZero(wStar)) columns.addToRow(r, space.scaled(p, field.mul(factor, wStar)));
  if (field.isZero(betaStar) || field.isZero(wStar)) return;
  left.inverses.setRow(r, unit(space, r, field.div(onePlusGamma, field.mul(betaStar, wStar))));
  factors.rank++;
}

/**
 * Equations (28) and (29). Here p and n are the null vectors of B11 + beta1 w1. With their largest entries
 * moved to the last leading place q and scaled to 1, Z = (I - p e_q') C (I - e_q n) is the inverse of the
 * block before q, in both cases of Theorem 6.1. Eliminating with it leaves, in the places q and r,
 *
 *     E = [ 0              w* (n beta1)               ]
 *         [ beta* (w1 p)   beta* w* (1 - w1 Z beta1)  ]
 */
function singularStep<T>(factors: PencilFactors<T>, border: ReducedImage<T>): void {
  const { space, left, rank: r } = factors;
  const { inverses } = left;
  const { image, rows, columns } = border;
  const q = r - 1;
  const n = moveLargestLast(factors, rows, image.n, image.beta1);
  const p = moveLargestLast(factors, columns, image.p, image.w1);
  inverses.addOuter(negated(space, p), inverses.row(q));
  inverses.addOuter(inverses.column(q), negated(space, n));
  clearInverses(factors, q);
  rows.addToRow(q, space.part(n, 0, q));
  columns.addToRow(q, space.part(p, 0, q));
  invertCorner(factors, border, p, n);
}

/** Moves the largest entry of a null vector to the last leading place, and returns the vector scaled to 1 there. */
function moveLargestLast<T>(
  { space, rank }: PencilFactors<T>,
  side: MovingSide<T>,
  nullVector: Vector<T>,
  companion: Vector<T>,
): Vector<T> {
  const [place, q] = [space.largest(nullVector, 0, rank), rank - 1];
  side.swap(place, q);
  swapEntries(nullVector, place, q);
  swapEntries(companion, place, q);
  return divided(space, nullVector, nullVector[q]);
}

/** Finishes the elimination with Z, and inverts as much of E as is nonzero. That gives the new rank. */
function invertCorner<T>(
  factors: PencilFactors<T>,
  border: ReducedImage<T>,
  p: Vector<T>,
  n: Vector<T>,
): void {
  const { space, left, rank: r } = factors;
  const { field } = space;
  const { inverses } = left;
  const { rows, columns, betaStar, wStar } = border;
  const { beta1, w1 } = border.image;
  const q = r - 1;
  const upper = field.mul(wStar, space.dot(n, beta1));
  const lower = field.mul(betaStar, space.dot(w1, p));
  const reciprocal = (x: T) => field.div(field.one, x);
  if (!field.isZero(betaStar)) rows.addToRow(r, space.scaled(inverses.leftTimes(w1), field.neg(betaStar)));
  if (field.isZero(wStar)) {
    if (field.isZero(betaStar)) {
      factors.rank--;
      return;
    }
    rows.swap(q, r);
    inverses.setRow(q, unit(space, q, reciprocal(lower)));
    return;
  }
  const zBeta = inverses.times(beta1);
  columns.addToRow(r, space.scaled(zBeta, field.neg(wStar)));
  if (field.isZero(betaStar)) {
    columns.swap(q, r);
    inverses.setRow(q, unit(space, q, reciprocal(upper)));
    return;
  }
  const corner = field.mul(field.mul(betaStar, wStar), field.sub(field.one, space.dot(w1, zBeta)));
  const firstRow = unit(space, r, reciprocal(lower));
  firstRow[q] = field.neg(field.div(corner, field.mul(upper, lower)));
  inverses.setRow(q, firstRow);
  inverses.setRow(r, unit(space, q, reciprocal(upper)));
  factors.rank++;
}
