/**
 * A start for any program: one more block t of order 1, with Fi . Y + t (ci - Fi . Y0) = ci. Then Y = Y0 and t = 1
 * are strictly feasible, and t = 0 gives back the program. The new block is the last entry of every matrix.
 */
import { joined } from "../../linalg/flat-vectors.js";
import { moved, type SdpIterate } from "./affine-scaling.js";
import { BlockStructure } from "./blocks.js";
import { inner, type SdpEquations } from "./program.js";

/** The equations for Y0 = size I, and the factor of the start. */
export function withArtificial(
  { blocks, matrices, c }: SdpEquations,
  size: number,
): { equations: SdpEquations; L: Float64Array } {
  const Y0 = blocks.identity(size);
  const extended = matrices.map((F, i) => ({
    index: [...F.index, blocks.length],
    value: [...F.value, c[i] - inner(F, Y0)],
  }));
  return {
    equations: { blocks: new BlockStructure([...blocks.sizes, 1], blocks.tick), matrices: extended, c },
    L: joined(blocks.identity(Math.sqrt(size)), [1]),
  };
}

/** The factor of Y after the step that takes t to 0, if that goes at most half way to the boundary of Y. */
export function withoutArtificial(blocks: BlockStructure, point: SdpIterate): Float64Array | undefined {
  const step = 1 / point.V[blocks.length];
  return step > 0 && moved(blocks, point, 2 * step) ? moved(blocks, point, step) : undefined;
}
