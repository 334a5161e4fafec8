/**
 * Node d post-dominates node i if every path from i to an exit passes through d. These relations form a tree, which is
 * found as in Cooper, Harvey and Kennedy, "A simple, fast dominance algorithm": a node's parent is raised to the
 * nearest common ancestor of its successors until nothing changes.
 */
import type { Tick } from "../../support/run.js";
import { breadthFirst, reversed, type Graph } from "./graph.js";

/** The test "d post-dominates i", for a graph in which every node can reach an exit. */
export function postDominators(
  graph: Graph,
  exits: readonly number[],
  tick: Tick,
): (d: number, i: number) => boolean {
  const { size, start, target } = graph;
  // Nodes go by their rank in this order, from 1, so a parent comes before its children. The root 0 is after the exits.
  const order = breadthFirst(reversed(graph), [exits]);
  const rank = new Int32Array(size);
  order.forEach((node, k) => (rank[node] = k + 1));
  const parent = new Int32Array(size + 1);
  const ancestor = (a: number, b: number): number => {
    while (a !== b) {
      if (a > b) a = parent[a];
      else b = parent[b];
    }
    return a;
  };
  const inner = order.subarray(exits.length);
  for (const node of inner) {
    let nearest = size;
    for (let a = start[node]; a < start[node + 1]; a++) nearest = Math.min(nearest, rank[target[a]]);
    parent[rank[node]] = nearest;
  }
  for (let changed = true; changed;) {
    changed = false;
    for (const node of inner) {
      if (rank[node] % 1024 === 0) tick();
      let common = parent[rank[node]];
      for (let a = start[node]; a < start[node + 1]; a++) common = ancestor(common, rank[target[a]]);
      changed ||= common !== parent[rank[node]];
      parent[rank[node]] = common;
    }
  }
  return (d, i) => ancestor(rank[d], rank[i]) === rank[d];
}
