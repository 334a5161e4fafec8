/**
 * Solves with the matrix K of an elimination plan, modulo a prime.
 *
 * The pivots are those of the factorization over the rationals, so none is zero unless the prime divides a
 * leading minor of K. The row sum may differ from row to row, so a row may be scaled to make its weights whole.
 */
import type { PrimeField } from "../../algebra/prime-field.js";
import type { Tick } from "../../support/run.js";
import type { EliminationPlan } from "./elimination.js";
import { factorBlocks, type BlockFactors } from "./multifrontal.js";

/** The most residues that a double can add up exactly, with room to spare for an elimination step. */
const MOST_TERMS = 2 ** 23 - 2 ** 18;

export class ModularLu {
  private constructor(
    private readonly plan: EliminationPlan,
    private readonly field: PrimeField,
    private readonly weights: Int32Array,
    private readonly blocks: () => BlockFactors,
    /** The inverse of the pivot of each of the plan's singles. */
    private readonly inverses: Int32Array,
  ) {}

  /**
   * `weights` has a residue for each arc, and `rowSum` one for each node. Neither may change. Undefined if a pivot
   * is zero.
   */
  static factor(
    plan: EliminationPlan,
    field: PrimeField,
    weights: Int32Array,
    rowSum: Int32Array,
    tick?: Tick,
  ): ModularLu | undefined {
    if (longestRun(plan.blockStart) + longestRun(plan.graph.start) > MOST_TERMS) {
      throw new RangeError(
        `the nodes of a block and the arcs of a node must number at most ${MOST_TERMS} together`,
      );
    }
    const inverses = invertAll(field, singlePivots(plan, field, weights, rowSum));
    if (inverses === undefined) return undefined;
    const blocks = factorBlocks({ plan, weights, rowSum, prime: field.prime }, tick);
    return blocks().isSingular ? undefined : new ModularLu(plan, field, weights, blocks, inverses);
  }

  /** The residues x with K x = b, in a fresh array or a given one, which may be b. */
  solve(b: Int32Array, x: Int32Array = new Int32Array(b.length)): Int32Array {
    const { firstSingle } = this.plan;
    for (let block = 0; ; block++) {
      this.solveSingles(firstSingle[block], firstSingle[block + 1], b, x);
      if (block + 2 === firstSingle.length) return x;
      this.solveBlock(block, b, x);
    }
  }

  private solveSingles(first: number, end: number, b: Int32Array, x: Int32Array): void {
    const { field, weights, inverses } = this;
    const { singles, pinned } = this.plan;
    const { start, target } = this.plan.graph;
    for (let k = first; k < end; k++) {
      const i = singles[k];
      let sum = b[i];
      for (let a = start[i], to = pinned[i] === 0 ? start[i + 1] : 0; a < to; a++) {
        if (target[a] !== i) sum = field.add(sum, field.mul(weights[a], x[target[a]]));
      }
      x[i] = field.mul(inverses[k], sum);
    }
  }

  private solveBlock(block: number, b: Int32Array, x: Int32Array): void {
    const { field, weights, plan } = this;
    const { start, arc } = plan.outer;
    const { prime } = field;
    const blocks = this.blocks();
    const part = blocks.x;
    const [first, end] = [plan.blockStart[block], plan.blockStart[block + 1]];
    for (let k = first; k < end; k++) {
      part[k] = b[plan.node[k]];
      for (let at = start[k]; at < start[k + 1]; at++)
        part[k] += field.mul(weights[arc[at]], x[plan.graph.target[arc[at]]]);
    }
    blocks.solve(block, false);
    for (let k = first; k < end; k++) x[plan.node[k]] = part[k] < 0 ? part[k] + prime : part[k];
  }
}

function longestRun(start: Int32Array): number {
  let longest = 0;
  for (let i = 1; i < start.length; i++) longest = Math.max(longest, start[i] - start[i - 1]);
  return longest;
}

function singlePivots(
  { graph, singles, pinned }: EliminationPlan,
  field: PrimeField,
  weights: Int32Array,
  rowSum: Int32Array,
): Int32Array {
  const { start, target } = graph;
  const pivots = new Int32Array(singles.length);
  for (let k = 0; k < singles.length; k++) {
    const i = singles[k];
    let pivot = rowSum[i];
    for (let a = start[i]; a < start[i + 1]; a++) if (target[a] !== i) pivot = field.add(pivot, weights[a]);
    pivots[k] = pinned[i] === 0 ? pivot : 1;
  }
  return pivots;
}

/** All inverses from that of the product (Montgomery, 1987). Undefined if a residue is zero. */
function invertAll(field: PrimeField, residues: Int32Array): Int32Array | undefined {
  const inverses = new Int32Array(residues.length);
  let product = 1;
  for (let k = 0; k < residues.length; k++) {
    inverses[k] = product;
    product = field.mul(product, residues[k]);
  }
  if (product === 0) return undefined;
  for (let k = residues.length - 1, inverse = field.inverse(product); k >= 0; k--) {
    inverses[k] = field.mul(inverses[k], inverse);
    inverse = field.mul(inverse, residues[k]);
  }
  return inverses;
}
