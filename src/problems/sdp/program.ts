/** The equations Fi . Y = ci of a program, with each Fi sparse. */
import { addScaledRun } from "../../linalg/flat-vectors.js";
import type { Tick } from "../../support/run.js";
import { BlockStructure, type DiagonalBlock } from "./blocks.js";
import type { Sdp } from "./model.js";

/** The nonzero entries of a symmetric matrix, both triangles, by their positions in ascending order. */
interface Sparse {
  readonly index: readonly number[];
  readonly value: readonly number[];
}

export interface SdpEquations {
  readonly blocks: BlockStructure;
  readonly matrices: readonly Sparse[];
  readonly c: Float64Array;
}

export interface SparseSdp extends SdpEquations {
  readonly F0: Float64Array;
}

export function compile(sdp: Sdp, tick: Tick): SparseSdp {
  const blocks = new BlockStructure(sdp.blocks, tick);
  const lists = Array.from({ length: sdp.c.length + 1 }, (): [at: number, value: number][] => []);
  for (const [matrix, block, row, column, value] of sdp.entries) {
    if (value === 0) continue;
    const { n, at } = blocks.list[blocks.first[block - 1]];
    if (sdp.blocks[block - 1] < 0) lists[matrix].push([at + row - 1, value]);
    else lists[matrix].push([at + (row - 1) * n + column - 1, value]);
    if (row !== column) lists[matrix].push([at + (column - 1) * n + row - 1, value]);
  }
  const [F0, ...matrices] = lists.map((list) => {
    tick();
    list.sort(([a], [b]) => a - b);
    return { index: list.map(([at]) => at), value: list.map(([, value]) => value) };
  });
  return { blocks, matrices, c: Float64Array.from(sdp.c), F0: combine({ blocks, matrices: [F0] }, [1]) };
}

export function sparseOf(a: Float64Array): Sparse {
  const index = [...a.keys()].filter((at) => a[at] !== 0);
  return { index, value: index.map((at) => a[at]) };
}

export function absolute({ index, value }: Sparse): Sparse {
  return { index, value: value.map(Math.abs) };
}

export function frobenius({ value }: Sparse): number {
  return Math.sqrt(value.reduce((sum, entry) => sum + entry * entry, 0));
}

export function inner({ index, value }: Sparse, y: Float64Array): number {
  let sum = 0;
  for (let e = 0; e < index.length; e++) sum += value[e] * y[index[e]];
  return sum;
}

/** x1 F1 + ... + xm Fm. */
export function combine({ blocks, matrices }: Omit<SdpEquations, "c">, x: ArrayLike<number>): Float64Array {
  const sum = new Float64Array(blocks.length);
  for (const [i, { index, value }] of matrices.entries())
    for (let e = 0; e < index.length; e++) sum[index[e]] += x[i] * value[e];
  return sum;
}

/** The size that the equations suggest for Y: the largest |ci| / |Fi|, or 1 if they suggest none. */
export function naturalSize({ matrices, c }: SdpEquations): number {
  const sizes = matrices.map((matrix, i) => Math.abs(c[i]) / (frobenius(matrix) || Infinity));
  return sizes.reduce((a, b) => Math.max(a, b), 0) || 1;
}

/** L'AL, packed. Each nonzero row r of A adds the outer product of row r of L and row r of AL. */
export function scaled(blocks: BlockStructure, { index, value }: Sparse, L: Float64Array): Float64Array {
  const packed = new Float64Array(blocks.packedLength);
  let e = 0;
  for (const block of blocks.list) {
    const { n, at } = block;
    while (e < index.length && index[e] < at + n * n) {
      const rowAt = index[e] - ((index[e] - at) % n);
      const image = new Float64Array(n);
      for (; e < index.length && index[e] < rowAt + n; e++)
        addScaledRun(image, 0, value[e], L, at + (index[e] - rowAt) * n, n);
      addOuter(packed, block, L, rowAt, image);
    }
  }
  return packed;
}

function addOuter(
  packed: Float64Array,
  block: DiagonalBlock,
  L: Float64Array,
  rowAt: number,
  image: Float64Array,
) {
  for (let i = 0, to = block.packedAt; i < block.n; to += ++i) {
    const factor = L[rowAt + i];
    if (factor === 0) continue;
    addScaledRun(packed, to, Math.SQRT2 * factor, image, 0, i);
    packed[to + i] += factor * image[i];
  }
}
