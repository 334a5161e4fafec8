/**
 * The factors of a pencil A + tB of index 0 or 1, after Lamond, "An efficient basis update for asymptotic
 * linear programming", whose equation numbers this folder uses. With r the rank of B,
 *
 *     U A V = [ A11   0  ]      U B V = [ B11  0 ]      (2)
 *             [  0   A22 ]              [  0   0 ]
 *
 * where U, V, A22 and the r by r block B11 are nonsingular. Only C = B11^-1 is kept of B11. Indices below r are
 * called leading, and the others trailing.
 *
 * Whatever is done to the rows of the pencil is also done, transposed, to its columns. So the factors are seen
 * from two sides, and each operation is written for the rows of a side.
 */
import { ImplicitMatrix } from "../../linalg/dense/implicit.js";
import { maxNorm, transposed, type Matrix, type Space, type Vector } from "../../linalg/dense/matrix.js";

export interface PencilSide<T> {
  /** U on the left, and the transpose of V on the right. */
  readonly transform: ImplicitMatrix<T>;
  /** diag(A11, A22), transposed on the right. */
  readonly blocks: Matrix<T>;
  /** diag(C, A22^-1), transposed on the right. */
  readonly inverses: Matrix<T>;
}

export class PencilFactors<T> {
  rank = 0;
  /** Whether (2) holds. While it does not, only a factorization from scratch may follow. */
  valid = false;
  /** Counts the changes, so that a series can tell when its factors are gone. */
  revision = 0;
  /** The largest magnitudes that have gone into A and into B since the last factorization. */
  scaleA = 0;
  scaleB = 0;
  readonly left: PencilSide<T>;
  readonly right: PencilSide<T>;

  constructor(readonly space: Space<T>) {
    const blocks = new ImplicitMatrix(space);
    const inverses = new ImplicitMatrix(space);
    this.left = { transform: new ImplicitMatrix(space), blocks, inverses };
    this.right = {
      transform: new ImplicitMatrix(space),
      blocks: transposed(blocks),
      inverses: transposed(inverses),
    };
  }

  /** Marks the start of a change, which may fail or be interrupted. */
  invalidate(): void {
    this.valid = false;
    this.revision++;
  }

  leading(x: Vector<T>): Vector<T> {
    return this.space.part(x, 0, this.rank);
  }

  trailing(x: Vector<T>): Vector<T> {
    return this.space.part(x, this.rank, this.space.size);
  }

  /** The largest magnitude in the trailing rows of a side's transform. */
  trailingNorm({ transform }: PencilSide<T>): number {
    let largest = 0;
    for (let i = this.rank; i < this.space.size; i++)
      largest = Math.max(largest, maxNorm(this.space, transform.row(i)));
    return largest;
  }
}

/** Adds x[i] times the combination y of the rows to each row i. The inverses are the caller's to mend. */
export function addRows<T>({ transform, blocks }: PencilSide<T>, x: Vector<T>, y: Vector<T>): void {
  transform.addOuter(x, transform.leftTimes(y));
  blocks.addOuter(x, blocks.leftTimes(y));
}

/** Exchanges two rows. The inverses are the caller's to mend. */
export function swapRows<T>({ transform, blocks }: PencilSide<T>, i: number, k: number): void {
  transform.swapRows(i, k);
  blocks.swapRows(i, k);
}
