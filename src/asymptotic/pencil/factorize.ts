/**
 * The factorization (2) from scratch, in about m^3 multiplications when B has nearly full rank.
 *
 * One Gauss-Jordan sweep of B, with its rows and columns permuted, gives C together with
 *
 *     U = [    I     0 ]      V = [ I  -C B12 ]
 *         [ -B21 C   I ]          [ 0     I   ]
 *
 * and major step II does the rest. For index 0, U and V stay the identity and C is the inverse of B.
 */
import { maxNorm, negated, unit, type Vector } from "../../linalg/dense/matrix.js";
import { sweep, undoSwaps, type Swap } from "../../linalg/dense/sweep.js";
import type { Tick } from "../../support/run.js";
import { decouple } from "./decouple.js";
import { addRows, swapRows, type PencilFactors } from "./factors.js";

/** The column a + t b of a pencil. */
interface DensePencilColumn<T> {
  readonly a: Vector<T>;
  readonly b: Vector<T>;
}

/** A pivot counts as zero up to this many roundings for each row. */
const ROUNDINGS_PER_ROW = 256;

/** False if the pencil is not regular or its index is above 1. A given `rank` of B is taken on trust. */
export function factorize<T>(
  factors: PencilFactors<T>,
  column: (j: number) => DensePencilColumn<T>,
  rank: number | undefined,
  tick: Tick,
): boolean {
  const { space, left } = factors;
  const { size } = space;
  const tolerance = ROUNDINGS_PER_ROW * size * space.epsilon;
  factors.invalidate();
  load(factors, column, tick);

  const floor = rank === undefined ? tolerance * factors.scaleB : 0;
  const swaps = sweep(space, left.inverses, { from: 0, count: rank ?? size, floor }, tick);
  if (rank !== undefined && swaps.length !== rank) return false;
  const r = (factors.rank = swaps.length);
  if (r === size) undoSwaps(left.inverses, swaps);
  else splitOffNullSpaces(factors, swaps, tick);

  const coupling = r < size - r ? { from: 0, to: r } : { from: r, to: size };
  return (factors.valid = decouple(factors, coupling, tolerance, tick));
}

/** Starts from U = V = I, with B in the place of the inverses. */
function load<T>(factors: PencilFactors<T>, column: (j: number) => DensePencilColumn<T>, tick: Tick): void {
  const { space, left, right } = factors;
  left.transform.setIdentity();
  right.transform.setIdentity();
  left.blocks.clear();
  left.inverses.clear();
  factors.scaleA = factors.scaleB = 0;
  for (let j = 0; j < space.size; j++) {
    tick();
    const { a, b } = column(j);
    left.blocks.setColumn(j, a);
    left.inverses.setColumn(j, b);
    factors.scaleA = Math.max(factors.scaleA, maxNorm(space, a));
    factors.scaleB = Math.max(factors.scaleB, maxNorm(space, b));
  }
}

/** Moves all of the swept B but C into U and V. */
function splitOffNullSpaces<T>(factors: PencilFactors<T>, swaps: readonly Swap[], tick: Tick): void {
  const { space, left, right, rank } = factors;
  for (const { place, row, column } of swaps) {
    swapRows(left, place, row);
    swapRows(right, place, column);
  }
  for (let i = rank; i < space.size; i++) {
    tick();
    addRows(left, unit(space, i), negated(space, factors.leading(left.inverses.row(i))));
    addRows(right, unit(space, i), factors.leading(right.inverses.row(i)));
    right.inverses.setRow(i, space.zeros());
  }
}
