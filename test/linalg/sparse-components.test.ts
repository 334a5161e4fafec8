import { describe, expect, it } from "vitest";
import { strongComponents } from "../../src/linalg/sparse/components.js";
import { giantComponent } from "../../src/linalg/sparse/giant-component.js";
import type { Graph } from "../../src/linalg/sparse/graph.js";
import { seeded } from "../support/seeded.js";
import { graphOf, randomGraph, successorsOf } from "./sparse-graphs.js";

function reachableFrom(graph: Graph, node: number): Set<number> {
  const reached = new Set([node]);
  for (const i of reached) for (const j of successorsOf(graph, i)) reached.add(j);
  return reached;
}

describe("strongComponents", () => {
  it("agrees with reachability, and numbers the components against the arcs", () => {
    const draw = seeded(1);
    for (let trial = 0; trial < 400; trial++) {
      const graph = randomGraph(trial % 25, () => draw(4), draw);
      const { count, of, start, nodes } = strongComponents(graph);
      const all = [...of.keys()];
      const reach = all.map((i) => reachableFrom(graph, i));
      expect(all.map((i) => [...nodes.subarray(start[of[i]], start[of[i] + 1])])).toEqual(
        all.map((i) => all.filter((j) => reach[i].has(j) && reach[j].has(i))),
      );
      expect(all.every((i) => successorsOf(graph, i).every((j) => of[j] <= of[i]))).toBe(true);
      expect(count).toBe(new Set(of).size);
    }
  });

  it.each([6, 12])("finds the giant component of a large graph with up to %i more arcs a node", (arcs) => {
    const draw = seeded(arcs);
    const graph = randomGraph(50_000, () => (draw(50) === 0 ? 0 : 1 + draw(arcs + 1)), draw);
    expect(giantComponent(graph)).toBeDefined();
    const { count, of } = strongComponents(graph);
    // Isolated nodes leave the giant too small a share of the graph, so that only the search runs.
    const padded = graphOf(3 * graph.size, (i) => (i < graph.size ? successorsOf(graph, i) : []));
    const expected = strongComponents(padded);
    expect(count).toBe(expected.count - 2 * graph.size);
    expect(new Set(Array.from(of, (c, i) => `${c} ${expected.of[i]}`)).size).toBe(count);
    expect(of.every((c, i) => successorsOf(padded, i).every((j) => of[j] <= c))).toBe(true);
  });
});
