/**
 * Major step II: given U B V in the form (2), brings U A V to it too, or finds that nothing can.
 *
 * By Lemma 5.2 the block A22 is nonsingular exactly when the pencil is regular and of index 0 or 1. Its rows
 * and columns then eliminate A12 and A21, equations (20) and (21), and leave U B V as it is. An update fills
 * those two blocks with matrices of rank at most 3, and they are eliminated one outer product at a time: the
 * cost is O(m^2) for any r, plus O((m - r)^3) to invert A22.
 */
import { isZero, negated, unit, type Vector } from "../../linalg/dense/matrix.js";
import { sweep, undoSwaps } from "../../linalg/dense/sweep.js";
import type { Tick } from "../../support/run.js";
import { addRows, type PencilFactors, type PencilSide } from "./factors.js";

/** A column and a row, standing for their product. */
type Outer<T> = readonly [column: Vector<T>, row: Vector<T>];

/** How U A V differs from block diagonal. */
interface Coupling<T> {
  /** Outside A11 and A22, the stored blocks are zero but in the rows and columns of the places [from, to). */
  readonly from: number;
  readonly to: number;
  /** A term of U A V that is not yet in the stored blocks. */
  readonly extra?: Outer<T>;
}

/** False if A22 is singular, to within `tolerance` relative to the numbers that it was summed from. */
export function decouple<T>(
  factors: PencilFactors<T>,
  coupling: Coupling<T>,
  tolerance: number,
  tick: Tick,
): boolean {
  const { space, left, right, rank } = factors;
  const { extra } = coupling;
  const above = offDiagonal(factors, left, coupling);
  const below = offDiagonal(factors, right, coupling);
  if (extra !== undefined) {
    const [column, row] = extra;
    left.blocks.addOuter(column, row);
    above.push([factors.leading(column), factors.trailing(row)]);
    below.push([factors.leading(row), factors.trailing(column)]);
  }
  if (rank === space.size) return true;
  if (!invertTrailingBlock(factors, tolerance, tick)) return false;
  eliminateOuters(factors, left, above, tick);
  eliminateOuters(factors, right, below, tick);
  return true;
}

/** The stored block A12 of a side, as a sum of outer products. */
function offDiagonal<T>(
  factors: PencilFactors<T>,
  { blocks }: PencilSide<T>,
  { from, to }: Coupling<T>,
): Outer<T>[] {
  const { space, rank } = factors;
  const outers: Outer<T>[] = [];
  if (rank === space.size) return outers;
  for (let place = from; place < to; place++) {
    outers.push(
      place < rank
        ? [unit(space, place), space.part(blocks.row(place), Math.max(rank, to), space.size)]
        : [factors.leading(blocks.column(place)), unit(space, place)],
    );
  }
  return outers;
}

function invertTrailingBlock<T>(factors: PencilFactors<T>, tolerance: number, tick: Tick): boolean {
  const { space, left, right, rank } = factors;
  const count = space.size - rank;
  for (let i = rank; i < space.size; i++) left.inverses.setRow(i, factors.trailing(left.blocks.row(i)));
  const floor = tolerance * factors.scaleA * factors.trailingNorm(left) * factors.trailingNorm(right);
  const swaps = sweep(space, left.inverses, { from: rank, count, floor }, tick);
  undoSwaps(left.inverses, swaps);
  return swaps.length === count;
}

function eliminateOuters<T>(
  factors: PencilFactors<T>,
  side: PencilSide<T>,
  outers: readonly Outer<T>[],
  tick: Tick,
): void {
  const { space, rank } = factors;
  for (const [column, row] of outers) {
    tick();
    if (isZero(space, column) || isZero(space, row)) continue;
    addRows(side, column, negated(space, side.inverses.leftTimes(row)));
  }
  // Rounding leaves traces in the eliminated block.
  for (let j = rank; j < space.size; j++) side.blocks.setColumn(j, factors.trailing(side.blocks.column(j)));
}
