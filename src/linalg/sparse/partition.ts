/** The nodes of a graph in an order that makes its matrix block lower triangular. */
import { strongComponents, type Components } from "./components.js";
import type { Graph } from "./graph.js";

/** A single is a node on no cycle but a loop. Runs of singles and blocks of two or more nodes take turns. */
export interface Partition {
  readonly singles: Int32Array;
  /** The run before block c is singles[firstSingle[c]] to singles[firstSingle[c + 1] - 1]. One follows the last. */
  readonly firstSingle: Int32Array;
  /** The nodes of the blocks, by position. */
  readonly node: Int32Array;
  /** Block c has the positions blockStart[c] to blockStart[c + 1] - 1. */
  readonly blockStart: Int32Array;
}

/** A smaller component is one block, even if it would fall apart without the arcs of its pinned nodes. */
const LEAST_SPLIT = 64;

/** `components` are those of `graph`. */
export function partition(graph: Graph, components: Components, pinned: Uint8Array): Partition {
  const partitioner = new Partitioner(graph, components, pinned);
  partitioner.add(components, true);
  return partitioner.finish();
}

class Partitioner {
  private readonly singles: Int32Array;
  private readonly node: Int32Array;
  private readonly firstSingle = [0];
  private readonly blockStart = [0];
  private singleCount = 0;
  private place: Int32Array | undefined;

  constructor(
    private readonly graph: Graph,
    private readonly components: Components,
    private readonly pinned: Uint8Array,
  ) {
    this.singles = new Int32Array(graph.size);
    this.node = new Int32Array(Math.min(graph.size, 2 * (graph.size - components.count)));
  }

  add({ count, start, nodes }: Omit<Components, "of">, mayHavePins: boolean): void {
    const { singles, node, blockStart } = this;
    for (let c = 0; c < count; c++) {
      const first = start[c];
      const end = start[c + 1];
      if (end - first === 1) {
        singles[this.singleCount++] = nodes[first];
      } else if (mayHavePins && end - first >= LEAST_SPLIT && this.hasPin(nodes, first, end)) {
        this.add(this.split(c), false);
      } else {
        let used = blockStart[blockStart.length - 1];
        for (let k = first; k < end; k++) node[used++] = nodes[k];
        blockStart.push(used);
        this.firstSingle.push(this.singleCount);
      }
    }
  }

  finish(): Partition {
    return {
      singles: this.singleCount === this.graph.size ? this.singles : this.singles.slice(0, this.singleCount),
      firstSingle: new Int32Array([...this.firstSingle, this.singleCount]),
      node: this.node.slice(0, this.graph.size - this.singleCount),
      blockStart: new Int32Array(this.blockStart),
    };
  }

  private hasPin(nodes: Int32Array, first: number, end: number): boolean {
    for (let k = first; k < end; k++) if (this.pinned[nodes[k]] !== 0) return true;
    return false;
  }

  /** The components into which one falls without the arcs of its pinned nodes. */
  private split(component: number): Omit<Components, "of"> {
    const members = this.components.nodes.subarray(
      this.components.start[component],
      this.components.start[component + 1],
    );
    const parts = strongComponents(this.subgraph(members, component));
    for (let k = 0; k < members.length; k++) parts.nodes[k] = members[parts.nodes[k]];
    return parts;
  }

  private subgraph(members: Int32Array, component: number): Graph {
    const { graph, pinned } = this;
    const { of } = this.components;
    const place = (this.place ??= new Int32Array(graph.size));
    let arcs = 0;
    for (let k = 0; k < members.length; k++) {
      place[members[k]] = k;
      arcs += graph.start[members[k] + 1] - graph.start[members[k]];
    }
    const start = new Int32Array(members.length + 1);
    const target = new Int32Array(arcs);
    for (let k = 0, kept = 0; k < members.length; k++) {
      const i = members[k];
      for (let a = graph.start[i], end = pinned[i] === 0 ? graph.start[i + 1] : 0; a < end; a++) {
        if (of[graph.target[a]] === component) target[kept++] = place[graph.target[a]];
      }
      start[k + 1] = kept;
    }
    return { size: members.length, start, target };
  }
}
