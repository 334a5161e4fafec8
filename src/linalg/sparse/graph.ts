/** Directed graphs in compressed sparse rows. */
import { toRunningTotals } from "../../support/arrays.js";

/**
 * The arcs of node i are start[i] to start[i + 1] - 1, and arc a leads to target[a]. Arcs come in any order,
 * and may be self-loops or repeats. `target` may be longer than start[size].
 */
export interface Graph {
  readonly size: number;
  readonly start: Int32Array;
  readonly target: Int32Array;
}

/** The same nodes, joined both ways wherever an arc joins them, with no self-loops and no repeats. */
export function symmetrize({ size, start, target }: Graph): Graph {
  const first = new Int32Array(size + 1);
  for (let i = 0; i < size; i++) {
    first[i] += start[i + 1] - start[i];
    for (let a = start[i], end = start[i + 1]; a < end; a++) first[target[a]]++;
  }
  toRunningTotals(first);
  const neighbour = new Int32Array(first[size]);
  for (let i = size - 1; i >= 0; i--) {
    for (let a = start[i], end = start[i + 1]; a < end; a++) {
      const j = target[a];
      neighbour[--first[i]] = j;
      neighbour[--first[j]] = i;
    }
  }
  return simplify({ size, start: first, target: neighbour });
}

/** Drops self-loops and repeated arcs, in place. */
function simplify(graph: Graph): Graph {
  const { size, start, target } = graph;
  const seenFrom = new Int32Array(size).fill(-1);
  let kept = 0;
  for (let i = 0, a = 0; i < size; i++) {
    seenFrom[i] = i;
    for (const end = start[i + 1]; a < end; a++) {
      const j = target[a];
      if (seenFrom[j] === i) continue;
      seenFrom[j] = i;
      target[kept++] = j;
    }
    start[i + 1] = kept;
  }
  return graph;
}

/** The graph with every arc turned round. */
export function reversed({ size, start, target }: Graph): Graph {
  const first = new Int32Array(size + 1);
  for (let a = 0; a < start[size]; a++) first[target[a]]++;
  toRunningTotals(first);
  const source = new Int32Array(start[size]);
  for (let i = size - 1, a = start[size] - 1; i >= 0; i--) {
    for (const end = start[i]; a >= end; a--) source[--first[target[a]]] = i;
  }
  return { size, start: first, target: source };
}

/** The nodes that the seeds can reach, nearest first. Each list of seeds is used when the last is exhausted. */
export function breadthFirst({ size, start, target }: Graph, ...seedLists: Iterable<number>[]): Int32Array {
  const order = new Int32Array(size);
  const seen = new Uint8Array(size);
  let [head, tail] = [0, 0];
  for (const seeds of seedLists) {
    for (const seed of seeds) {
      if (!seen[seed]) order[tail++] = seed;
      seen[seed] = 1;
    }
    for (; head < tail; head++) {
      for (let a = start[order[head]], end = start[order[head] + 1]; a < end; a++) {
        if (!seen[target[a]]) order[tail++] = target[a];
        seen[target[a]] = 1;
      }
    }
  }
  return order.subarray(0, tail);
}
