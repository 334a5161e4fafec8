/**
 * The strongly connected component of one node in a graph of small diameter, without a depth-first search.
 *
 * Sweeps over the nodes in order find what the node reaches, and then what of that reaches it back. They read
 * the arcs in sequence, while a depth-first search of a large random graph waits for memory at every step.
 */
import type { Graph } from "./graph.js";

interface GiantComponent {
  /** 1 for the nodes of the component, and 0 for the others. */
  readonly member: Uint8Array;
  /** The other nodes that it reaches. */
  readonly below: Int32Array;
}

/** A smaller graph fits in the cache, where the search is as fast. */
const LEAST_SIZE = 50_000;
/** The sweeps in one direction may look at this many nodes, for each node of the graph. */
const MOST_VISITS = 6;
const WALK_STEPS = 32;
const SAMPLED_NODES = 61;

/** Flags some of the first `count` open nodes or their successors, and returns how many it leaves open. */
type Sweep = (graph: Graph, flags: Uint8Array, open: Int32Array, count: number) => number;

/**
 * Undefined if the graph is small or its arcs are near, if its paths prove long, or if the
 * node tried reaches less than half of it.
 */
export function giantComponent(graph: Graph): GiantComponent | undefined {
  const { size } = graph;
  if (size < LEAST_SIZE || hasNearArcs(graph)) return undefined;
  const root = wander(graph);
  const open = new Int32Array(size);
  const sweepToFixedPoint = (sweep: Sweep, flags: Uint8Array, candidates: Uint8Array): number | undefined => {
    flags[root] = 1;
    let count = listFlagged(candidates, open);
    for (let visits = 0; visits < MOST_VISITS * size; visits += count) {
      const before = count;
      count = sweep(graph, flags, open, count);
      if (count === before) return count;
    }
    return undefined;
  };
  const reached = new Uint8Array(size);
  const unreached = sweepToFixedPoint(sweepForward, reached, new Uint8Array(size).fill(1));
  if (unreached === undefined || unreached > size / 2) return undefined;
  const member = new Uint8Array(size);
  const below = sweepToFixedPoint(sweepBackward, member, reached);
  return below === undefined ? undefined : { member, below: open.subarray(0, below) };
}

/** Whether the arcs of most nodes lead only to nodes with similar numbers, so that a search stays in the cache. */
function hasNearArcs({ size, start, target }: Graph): boolean {
  let near = 0;
  for (let k = 0; k < SAMPLED_NODES; k++) {
    const i = Math.floor((k * size) / SAMPLED_NODES);
    if (target.subarray(start[i], start[i + 1]).every((j) => 32 * Math.abs(j - i) < size)) near++;
  }
  return 2 * near > SAMPLED_NODES;
}

/** The end of a short walk, which is likely to have left the nodes that few others reach. */
function wander({ size, start, target }: Graph): number {
  let node = size >> 1;
  for (let step = 0; step < WALK_STEPS && start[node] < start[node + 1]; step++) {
    const next = target[start[node] + (step % (start[node + 1] - start[node]))];
    if (start[next + 1] - start[next] > 1) node = next;
  }
  return node;
}

function listFlagged(flags: Uint8Array, list: Int32Array): number {
  let count = 0;
  for (let i = 0; i < flags.length; i++) {
    list[count] = i;
    count += flags[i];
  }
  return count;
}

/** Closes the open nodes that are reached, and flags their successors. */
const sweepForward: Sweep = ({ start, target }, reached, open, count) => {
  let left = 0;
  for (let at = 0; at < count; at++) {
    const i = open[at];
    if (reached[i] === 0) open[left++] = i;
    else for (let a = start[i], to = start[i + 1]; a < to; a++) reached[target[a]] = 1;
  }
  return left;
};

/** Closes, as members, the open nodes that have an arc to a member. */
const sweepBackward: Sweep = ({ start, target }, member, open, count) => {
  let left = 0;
  for (let at = 0; at < count; at++) {
    const i = open[at];
    let joins = member[i];
    for (let a = start[i], to = start[i + 1]; a < to; a++) joins |= member[target[a]];
    member[i] = joins;
    open[left] = i;
    left += 1 - joins;
  }
  return left;
};
