/**
 * The shape of the Cholesky factor L of a symmetric pattern, in a minimum-degree order.
 *
 * A supernode is a run of columns, each the parent of the one before in the elimination tree, that is stored as one
 * dense panel, row by row. It may hold a few zeros, and its width is capped so that a panel stays in the cache.
 * Row i of L is the union of the tree's paths from the earlier neighbours of i up to i (Liu, 1986).
 */
import { gather, groupByKey, inversePermutation } from "../../support/arrays.js";
import type { Tick } from "../../support/run.js";
import { eliminationTree, postorder } from "../sparse/engine/elimination-tree.js";
import type { Graph } from "../sparse/graph.js";
import { minimumDegree } from "../sparse/minimum-degree.js";
import { strideOf } from "./engine/storage.js";

const MAX_WIDTH = 64;
/** The share of a panel that may be zeros. */
const ZEROS = 0.15;

/** Plain data. Rows and columns are numbered in the order of elimination, and every subtree is a run. */
export interface Analysis {
  /** The node of the pattern at each position. */
  readonly order: Int32Array;
  readonly supernodes: number;
  /** Supernode s has the columns first[s] to first[s + 1] - 1. */
  readonly first: Int32Array;
  /** The supernode above each, or -1. */
  readonly parent: Int32Array;
  /** Its rows are rows[rowStart[s]] to rows[rowStart[s + 1] - 1], increasing, and begin with its own columns. */
  readonly rowStart: Int32Array;
  readonly rows: Int32Array;
  readonly panelStart: Int32Array;
  /** It receives the updates updateStart[s] to updateStart[s + 1] - 1, in increasing order of their sources. */
  readonly updateStart: Int32Array;
  readonly updateSource: Int32Array;
  /** The stretch of `rows`, within that of an update's source, that are columns of its target. */
  readonly updateFrom: Int32Array;
  readonly updateTo: Int32Array;
  /** About how many multiplications go into each supernode, from its updates and its own columns. */
  readonly work: Float64Array;
}

type SupernodeLayout = Pick<Analysis, "supernodes" | "first" | "rowStart" | "rows">;

/** `pattern` holds each edge both ways, without self-loops or repeats. A factor too large to index is a RangeError. */
export function analyze(pattern: Graph, tick: Tick): Analysis {
  const order = postorder(pattern, minimumDegree(pattern, { tick })!).node;
  const tree = eliminationTree(pattern, order);
  const below = new Int32Array(pattern.size);
  walkRows(pattern, order, inversePermutation(order), tree, tick, (column) => below[column]++);

  const first = partition(tree, below);
  const supernodes = first.length - 1;
  const owner = new Int32Array(pattern.size);
  const rowStart = new Int32Array(supernodes + 1);
  const panelStart = new Int32Array(supernodes + 1);
  for (let s = 0; s < supernodes; s++) {
    const width = first[s + 1] - first[s];
    const height = width + below[first[s + 1] - 1];
    const end = panelStart[s] + height * strideOf(width);
    if (end >= 2 ** 30) throw new RangeError("the Cholesky factor is too large");
    owner.fill(s, first[s], first[s + 1]);
    rowStart[s + 1] = rowStart[s] + height;
    panelStart[s + 1] = end;
  }
  const parent = first.subarray(1).map((next) => (tree[next - 1] < 0 ? -1 : owner[tree[next - 1]]));

  const rows = new Int32Array(rowStart[supernodes]);
  const free = rowStart.slice();
  for (let k = 0; k < owner.length; k++) rows[free[owner[k]]++] = k;
  walkRows(
    pattern,
    order,
    gather(owner, inversePermutation(order)),
    parent,
    tick,
    (s, row) => (rows[free[s]++] = row),
  );
  const shape = { supernodes, first, rowStart, rows };
  return { order, parent, panelStart, ...shape, ...listUpdates(shape, owner) };
}

/** Visits, row by row, each earlier vertex of a tree that has an entry in the row. `vertexOf` maps the nodes there. */
function walkRows(
  { size, start, target }: Graph,
  order: Int32Array,
  vertexOf: Int32Array,
  parent: Int32Array,
  tick: Tick,
  visit: (vertex: number, row: number) => void,
): void {
  const seenIn = new Int32Array(parent.length).fill(-1);
  for (let row = 0; row < size; row++) {
    if (row % 256 === 0) tick();
    const node = order[row];
    const own = vertexOf[node];
    for (let a = start[node], end = start[node + 1]; a < end; a++) {
      for (let v = vertexOf[target[a]]; v < own && seenIn[v] !== row; v = parent[v]) {
        seenIn[v] = row;
        visit(v, row);
      }
    }
  }
}

/** The first column of each supernode, and then the number of columns. `below` counts entries under the diagonal. */
function partition(tree: Int32Array, below: Int32Array): Int32Array {
  const first: number[] = [];
  for (let k = 0, width = 0, zeros = 0; k < tree.length; k++, width++) {
    if (k > 0 && tree[k - 1] === k && width < MAX_WIDTH) {
      zeros += width * (below[k] + 1 - below[k - 1]);
      if (zeros <= ZEROS * (width + 1) * (below[k] + 1 + width / 2)) continue;
    }
    first.push(k);
    width = zeros = 0;
  }
  first.push(tree.length);
  return Int32Array.from(first);
}

function listUpdates({ supernodes, first, rowStart, rows }: SupernodeLayout, owner: Int32Array) {
  const [sources, targets, froms, tos]: number[][] = [[], [], [], []];
  const work = new Float64Array(supernodes);
  for (let s = 0; s < supernodes; s++) {
    const width = first[s + 1] - first[s];
    const end = rowStart[s + 1];
    work[s] += ((end - rowStart[s]) * width * (width + 1)) / 2;
    for (let from = rowStart[s] + width, to = from; from < end; from = to) {
      const target = owner[rows[from]];
      while (to < end && owner[rows[to]] === target) to++;
      sources.push(s);
      targets.push(target);
      froms.push(from);
      tos.push(to);
      work[target] += width * (to - from) * (end - (from + to - 1) / 2);
    }
  }
  const { start, order } = groupByKey(new Int32Array(targets), supernodes);
  const [updateSource, updateFrom, updateTo] = [sources, froms, tos].map((list) =>
    gather(new Int32Array(list), order),
  );
  return { updateStart: start, updateSource, updateFrom, updateTo, work };
}
