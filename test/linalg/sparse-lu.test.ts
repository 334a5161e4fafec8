import { describe, expect, it, vi } from "vitest";
import { doubles, type Field } from "../../src/algebra/field.js";
import { fractions, fromDouble, toDouble } from "../../src/algebra/fraction.js";
import { PrimeField } from "../../src/algebra/prime-field.js";
import { strongComponents } from "../../src/linalg/sparse/components.js";
import { planElimination } from "../../src/linalg/sparse/elimination.js";
import type { Graph } from "../../src/linalg/sparse/graph.js";
import { MMatrixLu } from "../../src/linalg/sparse/m-matrix-lu.js";
import { ModularLu } from "../../src/linalg/sparse/modular-lu.js";
import { seeded, type Draw } from "../support/seeded.js";
import {
  graphOf,
  gridGraph,
  mediumGraphs,
  pin,
  planOf,
  queueGraph,
  randomGraph,
  randomPins,
  successorsOf,
} from "./sparse-graphs.js";

const LARGEST_PRIME = 2 ** 30 - 35;

function denseMatrix<T>(field: Field<T>, graph: Graph, pinned: Uint8Array, weights: T[], rowSum: T): T[][] {
  return Array.from(pinned, (isPinned, i) => {
    const row = new Array<T>(graph.size).fill(field.zero);
    row[i] = isPinned ? field.one : rowSum;
    for (let a = graph.start[i]; !isPinned && a < graph.start[i + 1]; a++) {
      if (graph.target[a] === i) continue;
      row[i] = field.add(row[i], weights[a]);
      row[graph.target[a]] = field.sub(row[graph.target[a]], weights[a]);
    }
    return row;
  });
}

function denseSolve<T>(field: Field<T>, matrix: T[][], b: T[]): T[] {
  const n = b.length;
  const rows = matrix.map((row, i) => [...row, b[i]]);
  for (let k = 0; k < n; k++) {
    for (let i = 0; i < n; i++) {
      if (i === k || field.isZero(rows[i][k])) continue;
      const factor = field.div(rows[i][k], rows[k][k]);
      for (let j = k; j <= n; j++) rows[i][j] = field.sub(rows[i][j], field.mul(factor, rows[k][j]));
    }
  }
  return rows.map((row, i) => field.div(row[n], row[i]));
}

function transpose<T>(matrix: T[][]): T[][] {
  return matrix.map((_, j) => matrix.map((row) => row[j]));
}

function worstRelativeError(actual: Float64Array, expected: ArrayLike<number>): number {
  return actual.reduce(
    (worst, x, i) => Math.max(worst, x === expected[i] ? 0 : Math.abs(x / expected[i] - 1)),
    0,
  );
}

/** The worst entry of both solves, against exact elimination. */
function errorAgainstFractions(
  graph: Graph,
  pinned: Uint8Array,
  weights: Float64Array,
  rowSum: number,
  b: Float64Array,
): number {
  const lu = new MMatrixLu(planOf(graph, pinned), weights, rowSum);
  const matrix = denseMatrix(fractions, graph, pinned, [...weights].map(fromDouble), fromDouble(rowSum));
  const right = [...b].map(fromDouble);
  return Math.max(
    worstRelativeError(lu.solve(b), denseSolve(fractions, matrix, right).map(toDouble)),
    worstRelativeError(lu.solveTransposed(b), denseSolve(fractions, transpose(matrix), right).map(toDouble)),
  );
}

describe("MMatrixLu", () => {
  it("agrees entry by entry with exact elimination", () => {
    const draw = seeded(1);
    for (let trial = 0; trial < 300; trial++) {
      const graph = randomGraph(trial % 15, () => draw(6), draw);
      const rowSum = trial % 2 === 0 ? 0 : 0.125;
      const pinned = trial % 4 === 1 ? pin(graph.size) : randomPins(graph, draw);
      const weights = Float64Array.from(graph.target, () => (rowSum > 0 ? draw(4) : 10 ** draw(7)));
      const b = Float64Array.from(pinned, () => draw(5));
      expect(errorAgainstFractions(graph, pinned, weights, rowSum, b)).toBeLessThan(1e-14);
    }
  });

  it("solves a birth-death chain of condition 1e40 to 1e-12 in every entry", () => {
    const graph = queueGraph(44);
    const weights = Float64Array.from(graph.target, (_, a) => (a % 2 === 0 ? 0.1 : 0.9));
    const ones = new Float64Array(44).fill(1);
    expect(new MMatrixLu(planOf(graph, pin(44, 0)), weights, 0).solve(ones)[43]).toBeGreaterThan(1e40);
    expect(errorAgainstFractions(graph, pin(44, 0), weights, 0, ones)).toBeLessThan(1e-12);
  });

  it("recovers known solutions on larger graphs of many shapes", () => {
    const draw = seeded(2);
    for (const graph of mediumGraphs(draw)) {
      const pinned = randomPins(graph, draw);
      const weights = Float64Array.from(graph.target, () => 1 + draw(4));
      const matrix = denseMatrix(doubles, graph, pinned, [...weights], 0);
      const x = Array.from(pinned, () => 1 + draw(9));
      const image = (rows: number[][]) =>
        Float64Array.from(rows, (row) => row.reduce((sum, k, j) => sum + k * x[j], 0));
      const lu = new MMatrixLu(planOf(graph, pinned), weights, 0);
      expect(worstRelativeError(lu.solve(image(matrix)), x)).toBeLessThan(1e-10);
      expect(worstRelativeError(lu.solveTransposed(image(transpose(matrix))), x)).toBeLessThan(1e-10);
    }
  });

  it("gives numbers that are not finite, and no error, when a pivot underflows", () => {
    const graph = queueGraph(2000);
    const weights = Float64Array.from(graph.target, (_, a) => (a % 2 === 0 ? 0.1 : 0.9));
    const x = new MMatrixLu(planOf(graph, pin(2000, 0)), weights, 0).solve(new Float64Array(2000).fill(1));
    expect(Number.isFinite(x[1999])).toBe(false);
  });

  it("recovers known solutions along a sequence of similar graphs and pins", () => {
    const draw = seeded(8);
    const headings = Array.from({ length: 1600 }, () => draw(4));
    let [similar, pinned] = [undefined as Graph | undefined, pin(1600)];
    for (let step = 0; step < 30; step++) {
      for (let turns = 20 * draw(3); turns > 0; turns--) headings[draw(1600)] = draw(4);
      if (draw(2) === 0) pinned = pin(1600, draw(1600));
      const graph = gridGraph(40, (row, column) => headings[40 * row + column]);
      const x = Array.from(pinned, () => 1 + draw(9));
      const b = Float64Array.from(x, (own, i) =>
        pinned[i] ? own : successorsOf(graph, i).reduce((sum, j) => sum + own - x[j], own / 8),
      );
      const plan = planElimination(graph, strongComponents(graph), pinned, {}, similar)!;
      const lu = new MMatrixLu(plan, new Float64Array(graph.target.length).fill(1), 1 / 8);
      expect(worstRelativeError(lu.solve(b), x)).toBeLessThan(1e-12);
      similar = graph;
    }
  });

  it("solves in place", () => {
    const draw = seeded(6);
    for (const graph of mediumGraphs(draw)) {
      const weights = Float64Array.from(graph.target, () => 1 + draw(4));
      const lu = new MMatrixLu(planOf(graph, randomPins(graph, draw)), weights, 0);
      for (const method of ["solve", "solveTransposed"]) {
        const b = Float64Array.from({ length: graph.size }, () => draw(9));
        const expected = lu[method](b);
        expect(lu[method](b, b)).toBe(b);
        expect(b).toEqual(expected);
      }
    }
  });

  it("still solves after later factors have taken its memory, even while it was being made", () => {
    const grid = gridGraph(90, (row, column) => (row < column ? 1 : 0));
    const plan = planOf(grid, pin(grid.size));
    const ones = new Float64Array(grid.target.length).fill(1);
    const all = [];
    const add = (rowSum, tick?) => void all.push({ rowSum, lu: new MMatrixLu(plan, ones, rowSum, tick) });
    for (const rowSum of [1, 2, 3]) add(rowSum);
    add(4, () => [5, 6].forEach((rowSum) => add(rowSum)));
    expect(all.length).toBeGreaterThan(4);
    const b = ones.subarray(0, grid.size);
    for (const { rowSum, lu } of [...all, ...all]) {
      expect(
        worstRelativeError(
          lu.solve(b),
          b.map(() => 1 / rowSum),
        ),
      ).toBeLessThan(1e-13);
    }
  });

  it.each([
    ["one block", [-1, 1], (i: number, n: number) => (i * (2 * n - 1 - i)) / 2],
    ["a million blocks", [-1], (i: number) => i],
  ])("finds the hitting times of a chain of a million nodes in %s", (_, steps, time) => {
    const n = 1_000_000;
    const graph = graphOf(n, (i) => steps.map((step) => Math.min(Math.max(i + step, 0), n - 1)));
    const b = new Float64Array(n).fill(1, 1);
    const x = new MMatrixLu(planOf(graph, pin(n, 0)), new Float64Array(2 * n).fill(1), 0).solve(b);
    expect(
      worstRelativeError(
        x,
        b.map((_, i) => time(i, n)),
      ),
    ).toBeLessThan(1e-6);
  });
});

/** Checks K x = b in BigInt for random residues. False if the factorization met a zero pivot. */
function solvesModulo(prime: number, graph: Graph, draw: Draw): boolean {
  const pinned = randomPins(graph, draw);
  const weights = graph.target.map(() => draw(prime));
  const rowSum = Int32Array.from(pinned, () => draw(2) * draw(prime));
  const b = rowSum.map(() => draw(prime));
  const x = ModularLu.factor(planOf(graph, pinned), new PrimeField(prime), weights, rowSum)?.solve(b);
  if (x === undefined) return false;
  const residuals = Array.from(x, (own, i) => {
    let sum = BigInt(own) * BigInt(pinned[i] ? 1 : rowSum[i]) - BigInt(b[i]);
    for (let a = graph.start[i]; !pinned[i] && a < graph.start[i + 1]; a++) {
      sum += BigInt(weights[a]) * BigInt(own - x[graph.target[a]]);
    }
    return sum % BigInt(prime);
  });
  expect(residuals.filter((residual) => residual !== 0n)).toEqual([]);
  expect(x.every((residue) => residue >= 0 && residue < prime)).toBe(true);
  return true;
}

describe("ModularLu", () => {
  it.each([2 ** 29 + 11, LARGEST_PRIME])("solves exactly modulo %i", (prime) => {
    const draw = seeded(prime);
    const small = Array.from({ length: 300 }, (_, trial) => randomGraph(trial % 40, () => draw(6), draw));
    for (const graph of [...small, ...mediumGraphs(draw), ...mediumGraphs(draw)]) {
      expect(solvesModulo(prime, graph, draw)).toBe(true);
    }
  });

  it("either solves or declines modulo a small prime", () => {
    const draw = seeded(3);
    const outcomes = Array.from({ length: 200 }, () =>
      solvesModulo(
        7,
        randomGraph(9, () => 4, draw),
        draw,
      ),
    );
    expect(new Set(outcomes)).toEqual(new Set([true, false]));
  });

  it("declines when a pivot is a multiple of the prime", () => {
    const plan = planOf(
      graphOf(2, () => [0, 0]),
      pin(2, 0),
    );
    const weights = Int32Array.of(1, 1, 5, LARGEST_PRIME - 5);
    expect(ModularLu.factor(plan, new PrimeField(LARGEST_PRIME), weights, new Int32Array(2))).toBeUndefined();
  });
});

it("gives the same bits without WebAssembly", async () => {
  const solveAll = async () => {
    vi.resetModules();
    const { planOf } = await import("./sparse-graphs.js");
    const { MMatrixLu } = await import("../../src/linalg/sparse/m-matrix-lu.js");
    const { ModularLu } = await import("../../src/linalg/sparse/modular-lu.js");
    const draw = seeded(7);
    return mediumGraphs(draw).map((graph) => {
      const plan = planOf(graph, randomPins(graph, draw));
      const weights = graph.target.map(() => 1 + draw(LARGEST_PRIME - 1));
      const b = weights.slice(0, graph.size);
      const lu = new MMatrixLu(plan, Float64Array.from(weights), 0.1);
      const modular = ModularLu.factor(plan, new PrimeField(LARGEST_PRIME), weights, b)!;
      return [lu.solve(Float64Array.from(b)), lu.solveTransposed(Float64Array.from(b)), modular.solve(b)];
    });
  };
  const compiled = await solveAll();
  vi.stubGlobal("WebAssembly", undefined);
  expect(await solveAll().finally(vi.unstubAllGlobals)).toEqual(compiled);
});
