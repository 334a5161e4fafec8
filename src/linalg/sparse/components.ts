/**
 * Strongly connected components by Tarjan's depth-first search, in linear time and without recursion.
 *
 * A component is complete only after all that it leads to, so arcs never lead to a higher component. The one
 * large component of a random graph is found by a faster way, and the search deals with the rest.
 */
import { toRunningTotals } from "../../support/arrays.js";
import { giantComponent } from "./giant-component.js";
import type { Graph } from "./graph.js";

export interface Components {
  readonly count: number;
  /** The component of each node. Arcs lead only to the same component or a lower one. */
  readonly of: Int32Array;
  /** The nodes of component c are nodes[start[c]] to nodes[start[c + 1] - 1], in increasing order. */
  readonly start: Int32Array;
  readonly nodes: Int32Array;
}

export function strongComponents(graph: Graph): Components {
  const search = new TarjanSearch(graph);
  const giant = giantComponent(graph);
  if (giant !== undefined) {
    search.exploreFromEach(giant.below);
    search.finish(giant.member);
  }
  search.exploreAll();
  const { count, label: of } = search;
  const start = numberComponents(of, count);
  toRunningTotals(start);
  return { count, of, start, nodes: listNodes(of, start) };
}

const UNSEEN = 0;

/** A finished node is labelled FINISHED - its component: above every open node, so that it lowers no link. */
const FINISHED = 0x3fffffff;

class TarjanSearch {
  count = 0;
  /** UNSEEN, or a finished label, or one more than the node's place in `open`. */
  readonly label: Int32Array;
  /** The nodes that are seen and in no component yet. */
  private readonly open: Int32Array;
  /** For each node on the path from the root: the node, its next arc, and the lowest label it reaches. */
  private readonly path: Int32Array;

  constructor(private readonly graph: Graph) {
    this.label = new Int32Array(graph.size);
    this.open = new Int32Array(graph.size);
    this.path = new Int32Array(3 * graph.size);
  }

  exploreAll(): void {
    const { label } = this;
    for (let root = 0; root < label.length; root++) if (label[root] === UNSEEN) this.explore(root);
  }

  exploreFromEach(roots: Int32Array): void {
    for (const root of roots) if (this.label[root] === UNSEEN) this.explore(root);
  }

  /** Records a known component, all of whose successors are finished. */
  finish(member: Uint8Array): void {
    const { label } = this;
    const finished = FINISHED - this.count++;
    for (let i = 0; i < label.length; i++) if (member[i] !== 0) label[i] = finished;
  }

  private explore(root: number): void {
    const { label, open, path } = this;
    const { start, target } = this.graph;
    let depth = 0;
    let opened = 1;
    let node = root;
    let arc = start[root];
    let low = 1;
    open[0] = root;
    label[root] = 1;
    for (;;) {
      const end = start[node + 1];
      for (; arc < end; arc++) {
        const reached = label[target[arc]];
        if (reached === UNSEEN) break;
        if (reached < low) low = reached;
      }
      if (arc < end) {
        path[depth++] = node;
        path[depth++] = arc + 1;
        path[depth++] = low;
        node = target[arc];
        arc = start[node];
        open[opened++] = node;
        label[node] = low = opened;
        continue;
      }
      if (low === label[node]) {
        const finished = FINISHED - this.count++;
        while (opened >= low) label[open[--opened]] = finished;
      }
      if (depth === 0) return;
      low = Math.min(low, path[--depth]);
      arc = path[--depth];
      node = path[--depth];
    }
  }
}

/** Turns the finished labels into component numbers, in place. Returns the size of each component, and a 0. */
function numberComponents(label: Int32Array, count: number): Int32Array {
  const sizes = new Int32Array(count + 1);
  for (let i = 0; i < label.length; i++) sizes[(label[i] = FINISHED - label[i])]++;
  return sizes;
}

/** Lists the nodes by component, which moves each of `bounds` from its component's end to its start. */
function listNodes(of: Int32Array, bounds: Int32Array): Int32Array {
  const nodes = new Int32Array(of.length);
  for (let i = of.length - 1; i >= 0; i--) nodes[--bounds[of[i]]] = i;
  return nodes;
}
