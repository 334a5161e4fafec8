/**
 * A small minor of a strongly connected graph: connected clusters of nodes contracted, and most arcs dropped.
 *
 * The best order of a minor never needs a larger clique than the best order of the graph. A minor of a mesh or
 * a tree is as easy as they are, and a minor of a random graph is a random graph. So ordering a minor shows,
 * at little cost, that a graph is too well connected to factor. Portable code.
 */
import { ints, toInt, type int, type Ints } from "../../portable.js";
import { Pattern } from "./pattern.js";

const ARCS_PER_CLUSTER: int = 12;

/** A minor with `clusters` nodes, at most as many as the graph has. */
export function contract(graph: Pattern, clusters: int): Pattern {
  const size = graph.size;
  const start = graph.start;
  const target = graph.target;
  const cluster = growClusters(graph, clusters);
  const minorStart = ints(clusters + 1);
  const minorTarget = ints(clusters * ARCS_PER_CLUSTER);
  const free = ints(clusters);
  for (let c = 0; c < clusters; c++) {
    free[c] = minorStart[c];
    minorStart[c + 1] = minorStart[c] + ARCS_PER_CLUSTER;
  }
  for (let i = 0; i < size; i++) {
    const c = cluster[i];
    for (let a = start[i]; a < start[i + 1] && free[c] < minorStart[c + 1]; a++) {
      if (cluster[target[a]] !== c) minorTarget[free[c]++] = cluster[target[a]];
    }
  }
  // Self-loops fill the positions left over.
  for (let c = 0; c < clusters; c++) minorTarget.fill(c, free[c], minorStart[c + 1]);
  return new Pattern(clusters, minorStart, minorTarget);
}

/** The cluster of each node, by one breadth-first search from evenly spaced seeds. */
function growClusters(graph: Pattern, clusters: int): Ints {
  const size = graph.size;
  const start = graph.start;
  const target = graph.target;
  const cluster = ints(size);
  cluster.fill(-1, 0, size);
  const queue = ints(size);
  const nodes: number = size;
  for (let c = 0; c < clusters; c++) {
    queue[c] = toInt((nodes * c) / clusters);
    cluster[queue[c]] = c;
  }
  for (let head = 0, tail = clusters; head < tail && tail < size; head++) {
    const i = queue[head];
    for (let a = start[i], end = start[i + 1]; a < end; a++) {
      const j = target[a];
      if (cluster[j] >= 0) continue;
      cluster[j] = cluster[i];
      queue[tail++] = j;
    }
  }
  return cluster;
}
