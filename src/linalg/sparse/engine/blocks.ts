/**
 * The blocks of a graph while they are being ordered. Portable code.
 *
 * The nodes of all blocks have positions from 0 on, block after block. Arcs lead only to the same block, an earlier
 * one, or a node in no block.
 */
import { ints, type int, type Ints } from "../../portable.js";
import { postorder } from "./elimination-tree.js";
import { Pattern } from "./pattern.js";

/** What ordering a block costs, in multiply-adds of a factorization: a fixed part, and a part for each arc. */
const ORDERING_OVERHEAD: number = 10_000;
const ORDERING_PER_ARC: number = 50;

export class Blocks {
  readonly graph: Pattern;
  readonly count: int;
  /** Block c has the positions start[c] to start[c + 1] - 1. */
  readonly start: Ints;
  /** The node at each position, and the position of each node or -1. */
  readonly node: Ints;
  readonly position: Ints;
  /** The number of children of each position, in a tree whose postorder this is. */
  readonly children: Ints;
  /** By position: the lowest of it and the positions that an arc joins it to, either way. */
  private readonly reach: Ints;

  constructor(graph: Pattern, count: int, start: Ints, nodes: Ints) {
    const size = start[count];
    const node = ints(size);
    const position = ints(graph.size);
    const reach = ints(size);
    position.fill(-1, 0, graph.size);
    for (let k = 0; k < size; k++) {
      node[k] = nodes[k];
      position[nodes[k]] = k;
      reach[k] = k;
    }
    this.graph = graph;
    this.count = count;
    this.start = start;
    this.node = node;
    this.position = position;
    this.children = ints(size);
    this.reach = reach;
  }

  /** Decides by the envelope, which holds all fill of the natural order. To be asked once for a block. */
  suitsNaturalOrder(first: int, end: int): boolean {
    const reach = this.reach;
    const children = this.children;
    const arcs: number = this.findReach(first, end);
    // For now `children` counts the positions that have each as their reach.
    for (let k = first; k < end; k++) children[reach[k]]++;
    let work: number = 0;
    let entries: number = 0;
    let height: number = 0;
    for (let k = first; k < end; k++) {
      height += children[k] - 1;
      work += height * height;
      entries += 2 * height;
      // A path is a valid tree for any order: each pivot hands all that is left to the next.
      children[k] = 1;
    }
    children[first] = 0;
    return work <= ORDERING_OVERHEAD + ORDERING_PER_ARC * arcs || entries <= 2 * arcs;
  }

  /** Sets `reach` for the block between two positions, and returns the number of arcs within it. */
  private findReach(first: int, end: int): int {
    const node = this.node;
    const position = this.position;
    const reach = this.reach;
    const start = this.graph.start;
    const target = this.graph.target;
    let arcs = 0;
    for (let k = first; k < end; k++) {
      for (let a = start[node[k]], to = start[node[k] + 1]; a < to; a++) {
        const j = position[target[a]];
        if (j < first) continue;
        if (j < reach[k]) reach[k] = j;
        if (k < reach[j]) reach[j] = k;
        arcs++;
      }
    }
    return arcs;
  }
}

export function newBlocks(graph: Pattern, count: int, start: Ints, nodes: Ints): Blocks {
  return new Blocks(graph, count, start, nodes);
}

/**
 * The next block that needs an order, or the number of blocks. One that is tiny, narrowly banded or nearly full
 * keeps the order of its nodes, since a better one would cost more than it saves.
 */
export function nextToOrder(blocks: Blocks, block: int): int {
  while (block < blocks.count && blocks.suitsNaturalOrder(blocks.start[block], blocks.start[block + 1]))
    block++;
  return block;
}

/** A block with its nodes numbered from 0. */
export function subgraph(blocks: Blocks, block: int): Pattern {
  const graph = blocks.graph;
  const node = blocks.node;
  const position = blocks.position;
  const first = blocks.start[block];
  const size = blocks.start[block + 1] - first;
  let arcs = 0;
  for (let k = first; k < first + size; k++) arcs += graph.start[node[k] + 1] - graph.start[node[k]];
  const start = ints(size + 1);
  const target = ints(arcs);
  for (let k = 0, kept = 0; k < size; k++) {
    for (let a = graph.start[node[first + k]], end = graph.start[node[first + k] + 1]; a < end; a++) {
      const j = position[graph.target[a]] - first;
      if (j >= 0) target[kept++] = j;
    }
    start[k + 1] = kept;
  }
  return new Pattern(size, start, target);
}

/** Gives a block an order of its symmetrized subgraph. */
export function reorder(blocks: Blocks, block: int, pattern: Pattern, order: Ints): void {
  const node = blocks.node;
  const position = blocks.position;
  const children = blocks.children;
  const size = pattern.size;
  const first = blocks.start[block];
  const tree = postorder(pattern, order);
  for (let k = 0; k < size; k++) position[node[first + tree.node[k]]] = first + k;
  for (let k = 0; k < size; k++) tree.node[k] = node[first + tree.node[k]];
  for (let k = 0; k < size; k++) {
    node[first + k] = tree.node[k];
    children[first + k] = tree.children[k];
  }
}

/** The nodes of a block's subgraph that are not among the `count` of an earlier order, and then those in that order. */
export function inheritedOrder(blocks: Blocks, block: int, earlier: Ints, count: int): Ints {
  const first = blocks.start[block];
  const size = blocks.start[block + 1] - first;
  const order = ints(size);
  const isPlaced = ints(size);
  let left = size;
  for (let at = count - 1; at >= 0; at--) {
    const k = blocks.position[earlier[at]] - first;
    if (k < 0 || k >= size) continue;
    order[--left] = k;
    isPlaced[k] = 1;
  }
  for (let k = size - 1; left > 0; k--) if (isPlaced[k] === 0) order[--left] = k;
  return order;
}
