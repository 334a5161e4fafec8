/** Estimates of the work in each step of a factorization, in multiplications within a dense block. */
import { inversePermutation } from "../../support/arrays.js";
import type { Analysis } from "../cholesky/analysis.js";
import { sumOf } from "../flat-vectors.js";
import type { SparseMatrix } from "../sparse/matrix.js";

/** What it costs to add to an entry that is found through an index, and to one in a run. */
const SCATTERED = 6;
export const STREAMED = 3;

export interface WorkEstimates {
  /** By supernode. */
  readonly assemble: Float64Array;
  readonly finish: Float64Array;
  /** By update. */
  readonly update: Float64Array;
  readonly total: number;
}

export function workOf(a: SparseMatrix, analysis: Analysis): WorkEstimates {
  const { supernodes, first, rowStart, updateSource, updateFrom, updateTo } = analysis;
  const position = inversePermutation(analysis.order);
  const products = new Float64Array(a.rows);
  for (let j = 0; j < a.columns; j++) {
    const length = a.start[j + 1] - a.start[j];
    for (let e = a.start[j]; e < a.start[j + 1]; e++) products[position[a.index[e]]] += (length + 1) / 2;
  }
  const [assemble, finish] = [new Float64Array(supernodes), new Float64Array(supernodes)];
  for (let s = 0; s < supernodes; s++) {
    const width = first[s + 1] - first[s];
    for (let i = first[s]; i < first[s + 1]; i++) assemble[s] += SCATTERED * products[i];
    finish[s] = (rowStart[s + 1] - rowStart[s] - width / 2) * width * (width / 2 + 2 * SCATTERED);
  }
  const update = new Float64Array(updateSource.length);
  updateSource.forEach((source, u) => {
    const [from, to] = [updateFrom[u], updateTo[u]];
    const entries = (to - from) * (rowStart[source + 1] - (from + to - 1) / 2);
    update[u] = entries * (first[source + 1] - first[source] + SCATTERED);
  });
  return { assemble, finish, update, total: sumOf(assemble) + sumOf(finish) + sumOf(update) };
}

/**
 * The work that falls to the owner of each supernode: fan-in computes an update at its source, fan-out at its target.
 */
export function weights(
  { updateStart, updateSource }: Analysis,
  work: WorkEstimates,
  atSource: boolean,
): Float64Array {
  const weight = work.finish.map((finish, s) => finish + work.assemble[s]);
  for (let s = 0; s < weight.length; s++)
    for (let u = updateStart[s]; u < updateStart[s + 1]; u++)
      weight[atSource ? updateSource[u] : s] += work.update[u];
  return weight;
}
