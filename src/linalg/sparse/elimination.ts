/**
 * The plan of an LU factorization of the matrix K of a weighted graph.
 *
 * The row of a pinned node is a unit row. In any other row i, K[i][j] is minus the weight of the arcs from i
 * to j, and K[i][i] is `rowSum` plus the weight of all arcs from i to other nodes. If that row sum is positive, or
 * every node reaches a pinned one, K is a nonsingular M-matrix and factors on its diagonal in any symmetric
 * order. So the plan depends on the graph alone, and one plan serves doubles and every prime field.
 *
 * Without the arcs of the pinned nodes, the strongly connected components make K block lower triangular. Only
 * the diagonal blocks are factored: the arcs between them make no fill.
 */
import { orderBlocks } from "./block-order.js";
import type { Components } from "./components.js";
import type { BorderBuilder } from "./engine/border.js";
import type { FrontBuilder } from "./engine/fronts.js";
import type { Graph } from "./graph.js";
import { copyOut, share, shareGraph, withScratch, type SparseLuHost } from "./host.js";
import type { FactorLimits } from "./minimum-degree.js";
import { partition, type Partition } from "./partition.js";

export interface EliminationPlan extends Partition {
  readonly graph: Graph;
  readonly size: number;
  /** The entries of L and U in the diagonal blocks. */
  readonly entries: number;
  /** The multiply-adds of one numeric factorization. */
  readonly work: number;
  /** Nonzero for the pinned nodes. */
  readonly pinned: Uint8Array;
  /**
   * The arcs within a block, each listed at the earlier of its ends. For an arc listed at position k, `other` is
   * the position j that it leads to, or ~j if it leads from j to k.
   */
  readonly inner: ArcLists & { readonly other: Int32Array };
  /** The arcs that leave a block, each listed at its source. */
  readonly outer: ArcLists;
  readonly fronts: Fronts;
  /** The fronts of block c are firstFront[c] to firstFront[c + 1] - 1. */
  readonly firstFront: Int32Array;
}

/** Position k lists the arcs with the numbers arc[start[k]] to arc[start[k + 1] - 1]. */
interface ArcLists {
  readonly start: Int32Array;
  readonly arc: Int32Array;
}

/**
 * Fronts come after their children. Each is stored by rows. Its rows are its pivots and then its border; so are
 * its columns, with one more at the end for the slack of each row.
 */
interface Fronts {
  readonly count: number;
  /** The pivots of front f are the positions firstPivot[f] to firstPivot[f + 1] - 1. */
  readonly firstPivot: Int32Array;
  readonly rows: Border;
  readonly columns: Border;
  /** Leads from the front before f through all the children of f, and then to previousSibling[f]. */
  readonly previousSibling: Int32Array;
  /** Where each front lies in a working memory of `space` numbers. */
  readonly offset: Int32Array;
  readonly space: number;
}

/** The rows, or the columns, that the fronts have beyond their pivots. */
export interface Border {
  /** Those of front f are start[f] to start[f + 1] - 1. */
  readonly start: Int32Array;
  readonly position: Int32Array;
  /** The entries of the factor on this side: L for rows, U for columns. */
  readonly entries: number;
}

/** Keeps every index into the factors and the fronts within 32 bits. */
const MOST_ENTRIES = 2 ** 30;
const PIVOTS_PER_TICK = 1 << 13;
/** Stands in for a graph without blocks, of which the engine needs no copy. */
const NO_GRAPH: Graph = { size: 0, start: new Int32Array(1), target: new Int32Array(0) };

/** A plan with fewer nodes in its blocks is quicker to make than to keep. */
const LEAST_KEPT = 200;
/** An order is worth trying again if at most this share of the nodes that it ordered have other arcs. */
const MOST_CHANGE = 0.1;
/** It is kept if it takes at most this many times the work and the entries that it took when new, */
const MOST_GROWTH = 1.4;
/** and for each node this much more work, which is less than a new order would cost. */
const ORDERING_PER_NODE = 500;

/** The latest plan of each graph, and what the factors took when its order was new. */
const latest = new WeakMap<
  Graph,
  { readonly plan: EliminationPlan; readonly work: number; readonly entries: number }
>();

/**
 * `components` are those of `graph`. The plan reads the graph, which must not change. If it has been planned before,
 * or else a `similar` graph on the same nodes has, then that plan or its order is taken over where it still serves.
 *
 * Undefined if the work or the entries would pass the limits. A block is also given up, before it is ordered in
 * full, when its symmetrized pattern or a minor of that takes several times the limits.
 */
export function planElimination(
  graph: Graph,
  components: Components,
  pinned: Uint8Array,
  { maxWork = Infinity, maxEntries = Infinity, tick = () => {} }: FactorLimits = {},
  similar: Graph = graph,
): EliminationPlan | undefined {
  const limits = { maxWork, maxEntries: Math.min(maxEntries, MOST_ENTRIES), tick };
  const earlier = latest.get(graph) ?? latest.get(similar);
  if (earlier !== undefined) {
    const plan = inherit(earlier.plan, graph, components, pinned, {
      maxWork: Math.min(maxWork, MOST_GROWTH * earlier.work + ORDERING_PER_NODE * earlier.plan.node.length),
      maxEntries: Math.min(limits.maxEntries, MOST_GROWTH * earlier.entries),
      tick,
    });
    if (plan !== undefined) {
      latest.set(graph, { ...earlier, plan });
      return plan;
    }
  }
  const plan = analyze(graph, components, pinned, limits);
  if (plan !== undefined && plan.node.length >= LEAST_KEPT)
    latest.set(graph, { plan, work: plan.work, entries: plan.entries });
  return plan;
}

function inherit(
  earlier: EliminationPlan,
  graph: Graph,
  components: Components,
  pinned: Uint8Array,
  limits: Required<FactorLimits>,
): EliminationPlan | undefined {
  const allowed = MOST_CHANGE * earlier.node.length;
  const changes = countChanges(earlier, graph, pinned, allowed);
  if (changes > allowed) return undefined;
  if (changes > 0) return analyze(graph, components, pinned, limits, earlier.node);
  return earlier.work <= limits.maxWork && earlier.entries <= limits.maxEntries
    ? { ...earlier, graph }
    : undefined;
}

/** The nodes whose arcs or pins are not those of a plan. The count stops once it passes `most`. */
function countChanges(
  plan: EliminationPlan,
  { size, start, target }: Graph,
  pinned: Uint8Array,
  most: number,
): number {
  const { start: oldStart, target: oldTarget } = plan.graph;
  let changes = 0;
  for (let i = 0; i < size && changes <= most; i++) {
    const shift = oldStart[i] - start[i];
    const end = start[i + 1];
    let same = pinned[i] === plan.pinned[i] && oldStart[i + 1] - end === shift;
    for (let a = start[i]; same && a < end; a++) same = target[a] === oldTarget[a + shift];
    if (!same) changes++;
  }
  return changes;
}

/** A new plan, whose large blocks follow `earlierOrder` if that is given. */
function analyze(
  graph: Graph,
  components: Components,
  pinned: Uint8Array,
  allowed: Required<FactorLimits>,
  earlierOrder?: Int32Array,
): EliminationPlan | undefined {
  const { singles, firstSingle, node, blockStart } = partition(graph, components, pinned);
  const limits = { ...allowed, maxEntries: allowed.maxEntries - singles.length };
  if (limits.maxEntries < 0) return undefined;
  const read = node.length > 0 ? graph : NO_GRAPH;
  return withScratch(read, (host) => {
    const { engine } = host;
    const blocks = engine.newBlocks(
      shareGraph(host, read),
      blockStart.length - 1,
      share(host, blockStart),
      share(host, node),
    );
    if (!orderBlocks(host, blocks, blockStart, limits, earlierOrder)) return undefined;
    const builder = engine.newFronts(blocks, share(host, node.length > 0 ? pinned : new Uint8Array(0)));
    for (let k = 0; k < node.length; k += PIVOTS_PER_TICK) {
      if (k > 0) limits.tick();
      const end = Math.min(k + PIVOTS_PER_TICK, node.length);
      if (!engine.addPivots(builder, k, end, limits.maxWork, limits.maxEntries)) return undefined;
    }
    const fronts = readFronts(host, builder);
    if (fronts.space > MOST_ENTRIES) return undefined;
    const { inner, outer } = readArcs(host, builder, node.length);
    return {
      singles,
      firstSingle,
      blockStart,
      inner,
      outer,
      graph,
      size: graph.size,
      entries: graph.size + fronts.rows.entries + fronts.columns.entries,
      work: engine.workOf(builder),
      node: copyOut(host, engine.nodesOf(builder), node.length),
      pinned: pinned.slice(),
      fronts,
      firstFront: firstFronts(blockStart, fronts),
    };
  });
}

function readFronts(host: SparseLuHost, builder: FrontBuilder): Fronts {
  const { engine } = host;
  const count = engine.frontCount(builder);
  const readBorder = (border: BorderBuilder): Border => {
    const start = copyOut(host, engine.borderStarts(border), count + 1);
    const position = copyOut(host, engine.borderPositions(border), start[count]);
    return { start, position, entries: engine.borderEntries(border) };
  };
  const offset = engine.ints(count);
  const space = engine.layOutFronts(builder, offset);
  return {
    count,
    firstPivot: copyOut(host, engine.firstPivots(builder), count + 1),
    rows: readBorder(engine.rowsOf(builder)),
    columns: readBorder(engine.columnsOf(builder)),
    previousSibling: copyOut(host, engine.previousSiblings(builder), count),
    offset: copyOut(host, offset, count),
    space,
  };
}

function readArcs(
  host: SparseLuHost,
  builder: FrontBuilder,
  size: number,
): Pick<EliminationPlan, "inner" | "outer"> {
  const { engine } = host;
  const start = copyOut(host, engine.innerStarts(builder), size + 1);
  const outerStart = copyOut(host, engine.outerStarts(builder), size + 1);
  return {
    inner: {
      start,
      arc: copyOut(host, engine.innerArcs(builder), start[size]),
      other: copyOut(host, engine.otherEnds(builder), start[size]),
    },
    outer: { start: outerStart, arc: copyOut(host, engine.outerArcs(builder), outerStart[size]) },
  };
}

function firstFronts(blockStart: Int32Array, { count, firstPivot }: Fronts): Int32Array {
  const firstFront = new Int32Array(blockStart.length);
  for (let front = 0, block = 0; front <= count; front++) {
    if (firstPivot[front] === blockStart[block]) firstFront[block++] = front;
  }
  return firstFront;
}
