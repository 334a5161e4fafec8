/**
 * Block-diagonal matrices as one array: each square block by rows, one after another. A diagonal block of
 * order n counts as n blocks of order 1, so the inner product of two matrices is that of their arrays.
 */
import { cholesky, eigenvalueRange } from "../../linalg/square-matrix.js";
import { tabulate } from "../../support/arrays.js";
import { InputError } from "../../support/errors.js";
import type { Tick } from "../../support/run.js";
import type { BlockMatrix } from "./model.js";

export interface DiagonalBlock {
  readonly n: number;
  /** Where it starts in a whole matrix, and in a packed one. */
  readonly at: number;
  readonly packedAt: number;
}

export class BlockStructure {
  readonly list: DiagonalBlock[] = [];
  /** Where in `list` each of the user's blocks starts. */
  readonly first: number[] = [];
  readonly diagonal: number[] = [];
  readonly length: number = 0;
  readonly packedLength: number = 0;

  constructor(
    readonly sizes: readonly number[],
    readonly tick: Tick,
  ) {
    for (const size of sizes) {
      this.first.push(this.list.length);
      const n = Math.max(size, 1);
      for (let copy = 0; copy < Math.max(-size, 1); copy++) {
        this.list.push({ n, at: this.length, packedAt: this.packedLength });
        for (let i = 0; i < n; i++) this.diagonal.push(this.length + i * n + i);
        this.length += n * n;
        this.packedLength += (n * (n + 1)) / 2;
      }
    }
  }

  /** Adds a multiple of the identity, in place. */
  shift(a: Float64Array, by: number): Float64Array {
    for (const at of this.diagonal) a[at] += by;
    return a;
  }

  identity(scale: number): Float64Array {
    return this.shift(new Float64Array(this.length), scale);
  }

  trace(a: Float64Array): number {
    return this.diagonal.reduce((sum, at) => sum + a[at], 0);
  }

  /** The matrix whose blocks are `f` of the blocks of a and b. */
  map(
    f: (a: Float64Array, n: number, b: Float64Array) => Float64Array,
    a: Float64Array,
    b = a,
  ): Float64Array {
    const result = new Float64Array(this.length);
    for (const block of this.list) result.set(f(this.part(a, block), block.n, this.part(b, block)), block.at);
    return result;
  }

  cholesky(a: Float64Array): Float64Array | undefined {
    const result = new Float64Array(this.length);
    for (const block of this.list) {
      const factor = cholesky(this.part(a, block), block.n);
      if (factor === undefined) return undefined;
      result.set(factor, block.at);
    }
    return result;
  }

  eigenvalueRange(a: Float64Array): [least: number, greatest: number] {
    let [least, greatest] = [Infinity, -Infinity];
    for (const block of this.list) {
      const [low, high] = eigenvalueRange(this.part(a, block), block.n);
      [least, greatest] = [Math.min(least, low), Math.max(greatest, high)];
    }
    return [least, greatest];
  }

  /** A packed matrix holds the lower triangles, times the root of 2 off the diagonal to keep inner products. */
  unpack(packed: Float64Array): Float64Array {
    const a = new Float64Array(this.length);
    let next = 0;
    for (const { n, at } of this.list)
      for (let i = 0; i < n; i++)
        for (let j = 0; j <= i; j++)
          a[at + i * n + j] = a[at + j * n + i] = packed[next++] * (i === j ? 1 : Math.SQRT1_2);
    return a;
  }

  toUser(a: Float64Array): BlockMatrix {
    return this.sizes.map((size, k) => {
      const { at } = this.list[this.first[k]];
      const row = (i: number) => tabulate(Math.abs(size), (j) => a[at + i * size + j] + 0);
      return size < 0 ? row(0) : tabulate(size, row);
    });
  }

  /** The symmetric part of a user's matrix. */
  fromUser(matrix: BlockMatrix, what: string): Float64Array {
    const listOf = (value: unknown, length: number): unknown[] => {
      if (Array.isArray(value) && value.length === length) return Array.from(value as unknown[]);
      throw new InputError(`${what} must list its blocks, each as its rows or, if diagonal, as its diagonal`);
    };
    const values = listOf(matrix, this.sizes.length).flatMap((block, k) => {
      const size = this.sizes[k];
      return size < 0 ? listOf(block, -size) : listOf(block, size).flatMap((row) => listOf(row, size));
    });
    if (!values.every(Number.isFinite)) throw new InputError(`${what} must hold finite numbers`);
    return this.map(
      (a, n) => a.map((value, k) => (value + a[(k % n) * n + Math.floor(k / n)]) / 2),
      Float64Array.from(values as number[]),
    );
  }

  private part(a: Float64Array, { n, at }: DiagonalBlock): Float64Array {
    if (n > 16) this.tick();
    return a.subarray(at, at + n * n);
  }
}
