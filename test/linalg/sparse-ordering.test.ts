import { beforeEach, describe, expect, it } from "vitest";
import { strongComponents } from "../../src/linalg/sparse/components.js";
import { planElimination } from "../../src/linalg/sparse/elimination.js";
import { symmetrize } from "../../src/linalg/sparse/engine/pattern.js";
import type { Graph } from "../../src/linalg/sparse/graph.js";
import { withScratch } from "../../src/linalg/sparse/host.js";
import { minimumDegree } from "../../src/linalg/sparse/minimum-degree.js";
import { seeded } from "../support/seeded.js";
import { graphOf, gridGraph, mediumGraphs, pin, planOf, randomGraph, successorsOf } from "./sparse-graphs.js";

/** The entries below the diagonal of a Cholesky factor. Without an order, exact minimum degree chooses. */
function choleskyEntries(pattern: Graph, order?: Int32Array): number {
  const neighbours = Array.from({ length: pattern.size }, (_, i) => new Set(successorsOf(pattern, i)));
  const left = new Set(neighbours.keys());
  let entries = 0;
  for (let k = 0; k < pattern.size; k++) {
    const pivot = order?.[k] ?? [...left].reduce((a, b) => (neighbours[b].size < neighbours[a].size ? b : a));
    left.delete(pivot);
    entries += neighbours[pivot].size;
    for (const i of neighbours[pivot]) {
      neighbours[i].delete(pivot);
      for (const j of neighbours[pivot]) if (j !== i) neighbours[i].add(j);
    }
  }
  return entries;
}

describe("minimumDegree", () => {
  it("gives a permutation of any pattern", () => {
    const draw = seeded(2);
    for (let trial = 0; trial < 600; trial++) {
      const order = minimumDegree(symmetrize(randomGraph(trial % 60, () => draw(2 + (trial % 7)), draw)))!;
      expect(order.toSorted().every((node, k) => node === k)).toBe(true);
    }
  });

  it("makes about as little fill as exact minimum degree", () => {
    for (const pattern of mediumGraphs(seeded(3)).map(symmetrize)) {
      expect(choleskyEntries(pattern, minimumDegree(pattern))).toBeLessThan(1.12 * choleskyEntries(pattern));
    }
  });

  it("makes no fill in a tree", () => {
    const draw = seeded(4);
    const pattern = symmetrize(graphOf(500, (i) => [draw(i)]));
    expect(choleskyEntries(pattern, minimumDegree(pattern))).toBe(499);
  });

  it("puts a hub last", () => {
    const pattern = symmetrize(graphOf(5000, (i) => [17, (i + 1) % 5000]));
    expect(minimumDegree(pattern)!.at(-1)).toBe(17);
  });
});

describe("planElimination", () => {
  const heading = (row: number, column: number) => (row < column ? 1 : 0);
  const goal = pin(10_000, 9_999);
  let grid: Graph;
  beforeEach(() => void (grid = gridGraph(100, heading)));

  const planAfterGrid = (graph: Graph) => planElimination(graph, strongComponents(graph), goal, {}, grid)!;

  it("takes over the whole plan of an equal graph, and the order of a similar one", () => {
    const first = planOf(grid, goal);
    expect(planAfterGrid(gridGraph(100, heading)).fronts).toBe(first.fronts);
    const graph = graphOf(grid.size, (i) => [...successorsOf(grid, i), ...(i % 500 === 70 ? [i + 101] : [])]);
    const kept = planAfterGrid(graph);
    expect(kept.node).not.toEqual(planOf({ ...graph }, goal).node);
    expect(kept.work).toBeLessThan(1.4 * first.work);
  });

  it("orders anew when a few arcs spoil the earlier order", () => {
    const draw = seeded(6);
    planOf(grid, goal);
    const graph = graphOf(grid.size, (i) => [
      ...successorsOf(grid, i),
      ...(i % 15 === 0 ? [draw(grid.size)] : []),
    ]);
    expect(planAfterGrid(graph).node).toEqual(planOf({ ...graph }, goal).node);
  });

  it("bounds the fill of a grid", () => {
    const { entries, work } = planOf(grid, goal);
    expect(entries).toBeLessThan(400_000);
    expect(work).toBeLessThan(13_000_000);
  });

  it("keeps to its limits exactly", () => {
    const { entries, work } = planOf(grid, goal);
    const components = strongComponents(grid);
    expect(planElimination(grid, components, goal, { maxWork: work, maxEntries: entries })).toBeDefined();
    expect(planElimination(grid, components, goal, { maxWork: work - 1 })).toBeUndefined();
    expect(planElimination(grid, components, goal, { maxEntries: entries - 1 })).toBeUndefined();
  });

  it("makes no fill where every cycle passes a pinned hub", () => {
    const forest = graphOf(1000, (i) => [0, Math.min(i + 1, 999)]);
    expect(planOf(forest, pin(1000, 0))).toMatchObject({ entries: 1000, work: 0 });
  });

  it("gives up on a large random graph within a few ticks", () => {
    const graph = randomGraph(100_000, () => 5, seeded(5));
    const components = strongComponents(graph);
    for (const limit of [{ maxWork: 1e9 }, { maxEntries: 2e6 }]) {
      let ticks = 0;
      const options = { ...limit, tick: () => void ticks++ };
      expect(planElimination(graph, components, pin(graph.size, 0), options)).toBeUndefined();
      expect(ticks).toBeLessThan(50);
    }
  });

  it("does not mistake a large tree for a random graph", () => {
    const size = 2 ** 15;
    const tree = graphOf(size, (i) =>
      [i >> 1, i >> 2, (2 * i) % size, (2 * i + 1) % size].slice(0, 2 * i < size ? 4 : 2),
    );
    expect(planElimination(tree, strongComponents(tree), pin(size), { maxWork: 1e6 })).toBeDefined();
  });

  it("is stopped by its tick", () => {
    const tick = () => {
      throw new Error("stop");
    };
    expect(() => planElimination(grid, strongComponents(grid), goal, { tick })).toThrow("stop");
  });
});

it("starts work again in a larger memory when it runs out", () => {
  let attempts = 0;
  const length = 2 ** 26;
  const last = withScratch(
    gridGraph(20, () => 0),
    (host) => {
      attempts++;
      return host.ints(host.engine.ints(length), length)[length - 1];
    },
  );
  expect(last).toBe(0);
  expect(attempts).toBeGreaterThan(1);
});
