/** The arcs of the nodes in blocks, sorted by where a factorization needs them. Portable code. */
import { ints, type Ints } from "../../portable.js";
import type { Blocks } from "./blocks.js";

/** Self-loops and the arcs of pinned nodes are left out. The arrays are those of `EliminationPlan`. */
export class SortedArcs {
  readonly innerStart: Ints;
  readonly innerArc: Ints;
  readonly other: Ints;
  readonly outerStart: Ints;
  readonly outerArc: Ints;

  constructor(blocks: Blocks, pinned: Ints) {
    const count = blocks.count;
    const node = blocks.node;
    const position = blocks.position;
    const start = blocks.graph.start;
    const target = blocks.graph.target;
    const size = blocks.start[count];
    const innerStart = ints(size + 1);
    const outerStart = ints(size + 1);
    for (let block = 0, outer = 0; block < count; block++) {
      const first = blocks.start[block];
      for (let k = first, end = blocks.start[block + 1]; k < end; k++) {
        const i = node[k];
        for (let a = start[i], to = pinned[i] === 0 ? start[i + 1] : 0; a < to; a++) {
          const j = position[target[a]];
          if (j < first) outer++;
          else if (j !== k) innerStart[j < k ? j : k]++;
        }
        outerStart[k + 1] = outer;
      }
    }
    // Each inner list is filled from its end.
    for (let k = 0; k < size; k++) innerStart[k + 1] += innerStart[k];
    this.innerStart = innerStart;
    this.innerArc = ints(innerStart[size]);
    this.other = ints(innerStart[size]);
    this.outerStart = outerStart;
    this.outerArc = ints(outerStart[size]);
    this.list(blocks, pinned);
  }

  private list(blocks: Blocks, pinned: Ints): void {
    const innerStart = this.innerStart;
    const innerArc = this.innerArc;
    const other = this.other;
    const outerArc = this.outerArc;
    const count = blocks.count;
    const node = blocks.node;
    const position = blocks.position;
    const start = blocks.graph.start;
    const target = blocks.graph.target;
    for (let block = 0, outer = 0; block < count; block++) {
      const first = blocks.start[block];
      for (let k = first, end = blocks.start[block + 1]; k < end; k++) {
        const i = node[k];
        for (let a = start[i], to = pinned[i] === 0 ? start[i + 1] : 0; a < to; a++) {
          const j = position[target[a]];
          if (j < first) outerArc[outer++] = a;
          else if (j !== k) {
            const at = --innerStart[j < k ? j : k];
            innerArc[at] = a;
            other[at] = j < k ? ~k : j;
          }
        }
      }
    }
  }
}
