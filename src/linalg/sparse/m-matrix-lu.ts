/**
 * Solves with the matrix K of an elimination plan, in doubles.
 *
 * The factorization subtracts nothing, so each entry of the factors has a small relative error however badly K
 * is conditioned. So has each entry of a solution whose right side is of one sign. For mixed signs the error is
 * small relative to the solution for |b|. Underflow may give infinities or NaN, but nothing throws.
 */
import type { Tick } from "../../support/run.js";
import type { EliminationPlan } from "./elimination.js";
import { factorBlocks, type BlockFactors } from "./multifrontal.js";

export class MMatrixLu {
  private readonly blocks: () => BlockFactors;

  /** `weights` has one entry for each arc of the graph, and must not change. They and `rowSum` are nonnegative. */
  constructor(
    private readonly plan: EliminationPlan,
    private readonly weights: Float64Array,
    private readonly rowSum: number,
    tick?: Tick,
  ) {
    this.blocks = factorBlocks({ plan, weights, rowSum, prime: 0 }, tick);
  }

  /** The x with K x = b, in a fresh array or a given one, which may be b. */
  solve(b: Float64Array, x: Float64Array = new Float64Array(b.length)): Float64Array {
    const { firstSingle } = this.plan;
    for (let block = 0; ; block++) {
      this.solveSingles(firstSingle[block], firstSingle[block + 1], b, x);
      if (block + 2 === firstSingle.length) return x;
      this.solveBlock(block, b, x);
    }
  }

  /** The x with x K = b, in the same way. */
  solveTransposed(b: Float64Array, x: Float64Array = new Float64Array(b.length)): Float64Array {
    const { firstSingle } = this.plan;
    if (x !== b) x.set(b);
    for (let block = firstSingle.length - 2; ; block--) {
      this.solveSinglesTransposed(firstSingle[block], firstSingle[block + 1], x);
      if (block === 0) return x;
      this.solveBlockTransposed(block - 1, x);
    }
  }

  private solveSingles(first: number, end: number, b: Float64Array, x: Float64Array): void {
    const { weights, rowSum } = this;
    const { singles, pinned } = this.plan;
    const { start, target } = this.plan.graph;
    for (let k = first; k < end; k++) {
      const i = singles[k];
      let sum = b[i];
      if (pinned[i] === 0) {
        let pivot = rowSum;
        for (let a = start[i], to = start[i + 1]; a < to; a++) {
          if (target[a] === i) continue;
          pivot += weights[a];
          sum += weights[a] * x[target[a]];
        }
        sum /= pivot;
      }
      x[i] = sum;
    }
  }

  private solveSinglesTransposed(first: number, end: number, x: Float64Array): void {
    const { weights, rowSum } = this;
    const { singles, pinned } = this.plan;
    const { start, target } = this.plan.graph;
    for (let k = end - 1; k >= first; k--) {
      const i = singles[k];
      if (x[i] === 0 || pinned[i] !== 0) continue;
      let pivot = rowSum;
      for (let a = start[i], to = start[i + 1]; a < to; a++) if (target[a] !== i) pivot += weights[a];
      const value = x[i] / pivot;
      for (let a = start[i], to = start[i + 1]; a < to; a++) x[target[a]] += weights[a] * value;
      x[i] = value;
    }
  }

  private solveBlock(block: number, b: Float64Array, x: Float64Array): void {
    const { weights } = this;
    const { node, blockStart } = this.plan;
    const { start, arc } = this.plan.outer;
    const { target } = this.plan.graph;
    const blocks = this.blocks();
    const part = blocks.x;
    const first = blockStart[block];
    const end = blockStart[block + 1];
    for (let k = first; k < end; k++) {
      let sum = b[node[k]];
      for (let at = start[k], to = start[k + 1]; at < to; at++) sum += weights[arc[at]] * x[target[arc[at]]];
      part[k] = sum;
    }
    blocks.solve(block, false);
    for (let k = first; k < end; k++) x[node[k]] = part[k];
  }

  private solveBlockTransposed(block: number, x: Float64Array): void {
    const { weights } = this;
    const { node, blockStart } = this.plan;
    const { start, arc } = this.plan.outer;
    const { target } = this.plan.graph;
    const blocks = this.blocks();
    const part = blocks.x;
    const first = blockStart[block];
    const end = blockStart[block + 1];
    let isZero = true;
    for (let k = first; k < end; k++) if ((part[k] = x[node[k]]) !== 0) isZero = false;
    if (isZero) return;
    blocks.solve(block, true);
    for (let k = first; k < end; k++) {
      x[node[k]] = part[k];
      for (let at = start[k], to = start[k + 1]; at < to; at++)
        x[target[arc[at]]] += weights[arc[at]] * part[k];
    }
  }
}
