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

/** The nodes that the seeds can reach, nearest first, until there are `enough`. Each list of seeds is used when the last is exhausted. */
export function breadthFirst(
  { size, start, target }: Graph,
  seedLists: readonly Iterable<number>[],
  enough = size,
): Int32Array {
  const order = new Int32Array(size);
  const seen = new Uint8Array(size);
  let [head, tail] = [0, 0];
  for (const seeds of seedLists) {
    for (const seed of seeds) {
      if (!seen[seed]) order[tail++] = seed;
      seen[seed] = 1;
    }
    for (; head < tail && tail < enough; head++) {
      for (let a = start[order[head]], end = start[order[head] + 1]; a < end; a++) {
        if (!seen[target[a]]) order[tail++] = target[a];
        seen[target[a]] = 1;
      }
    }
  }
  return order.subarray(0, tail);
}
