import { describe, expect, test } from "vitest";
import { check } from "../../src/lp/check.js";
import { findingsOf } from "../../src/lp/naming.js";
import type { Answer } from "../../src/lp/problem.js";
import type { LpResult } from "../../src/lp/results.js";
import { seededRandom } from "../../src/support/random.js";
import { oracle } from "./support/oracle.js";
import { claimOf, provedFrom } from "./support/prove.js";
import { build, seededLp, smallLp, type SmallLp, type Value } from "./support/small-lp.js";
import { faultOf } from "./support/verify.js";

type Parts = Parameters<typeof smallLp>[0];

const INF = Infinity;
const vector = (values: number[]) => Float64Array.from(values);
const optimal = (x: number[], y: number[]): Answer => ({ status: "optimal", x: vector(x), y: vector(y) });
const infeasible = (farkas: number[]): Answer => ({ status: "infeasible", farkas: vector(farkas) });
const unbounded = (x: number[], ray: number[]): Answer => ({
  status: "unbounded",
  x: vector(x),
  ray: vector(ray),
});
const verdict = (parts: Parts, claim: Answer) => check(build(smallLp(parts)).problem, claim).status;

/** Its optimum is x = (1, 0), with the dual 1. */
const COVER = { cost: [1, 2], matrix: [[1, 1]], rowLower: [1] };
const TWICE = {
  cost: [1, 2],
  matrix: [
    [1, 1],
    [1, 1],
  ],
  rowLower: [1, 1],
  rowUpper: [1, 1],
};
const CLASH = {
  cost: [0, 0],
  matrix: [
    [1, -1],
    [1, -1],
  ],
  rowLower: [1, -INF],
  rowUpper: [INF, 0],
};
const WEDGE = { cost: [-1, 0], matrix: [[1, -1]], rowUpper: [1] };

test.each<[string, Parts, Answer]>([
  ["an optimum", COVER, optimal([1, 0], [1])],
  ["an optimum with rounding", COVER, optimal([1 - 1e-13, -1e-11], [1 + 1e-13])],
  ["large duals on repeated rows", TWICE, optimal([1, 0], [1e6 + 1, -1e6])],
  [
    "rounding beside large data",
    { cost: [1, 0], lower: [0, 1e15], matrix: [[1, -1]], rowLower: [0.3] },
    optimal([1e15 + 0.25, 1e15], [1]),
  ],
  [
    "rounding on a distant bound",
    { ...TWICE, cost: [1, 1], upper: [1e15, 1e15] },
    optimal([1, 0], [1 + 1e-15, 0]),
  ],
  ["a Farkas vector of any length", CLASH, infeasible([1e-200, -1e-200])],
  [
    "a Farkas vector beside distant bounds",
    { ...CLASH, lower: [-1e15, -1e15], upper: [1e15, 1e15] },
    infeasible([1, -1]),
  ],
  ["a ray with rounding", WEDGE, unbounded([0, 0], [1, 1 - 1e-13])],
])("accepts %s", (_, parts, claim) => {
  expect(verdict(parts, claim)).toBe(claim.status);
});

test.each<[string, Parts, Answer]>([
  ["a point outside a row", COVER, optimal([1 - 1e-5, 0], [1])],
  ["a point outside a bound", COVER, optimal([1.001, -0.001], [1])],
  ["a worse vertex", COVER, optimal([0, 1], [2])],
  ["a gap", COVER, optimal([1 + 1e-5, 0], [1])],
  ["a dual of the wrong sign", COVER, optimal([1, 0], [-1])],
  ["a point that is too long", COVER, optimal([1, 0, 0], [1])],
  ["duals that are too few", COVER, optimal([1, 0], [])],
  ["NaN in a point", COVER, optimal([1, NaN], [1])],
  ["NaN on a row that does not bind", { ...COVER, rowLower: [-1] }, optimal([0, 0], [NaN])],
  ["an infinite dual", COVER, optimal([5, 5], [INF])],
  ["a dual that overflows", { ...COVER, matrix: [[10, 10]] }, optimal([5, 5], [1e308])],
  ["an objective that overflows", { cost: [1e300], lower: [1e10] }, optimal([1e10], [])],
  ["huge duals that cancel", TWICE, optimal([0, 1], [1e20, -1e20])],
  ["a huge point in an infeasible program", CLASH, optimal([1e17, 1e17], [0, 0])],
  [
    "a huge point with a gap",
    { cost: [1, -1], matrix: [[1, -1]], rowLower: [0] },
    optimal([1e15 + 5, 1e15], [1]),
  ],
  [
    "a term lost between huge ones",
    { cost: [0, 0, 0], matrix: [[1, 1, -1]], rowUpper: [0] },
    optimal([1e20, 1, 1e20], [0]),
  ],
  [
    "an objective that holds only outside a bound",
    { cost: [1e9, 1], lower: [0, -INF], matrix: [[1e9, 1]], rowLower: [0] },
    optimal([-5e-8, 50], [1]),
  ],
  ["a tiny row that is missed", { cost: [1], matrix: [[1e-12]], rowLower: [1e-12] }, optimal([0], [0])],
  ["a huge row that is missed", { cost: [1], matrix: [[1e12]], rowLower: [1e12] }, optimal([0.999], [1e-12])],
  ["a worse vertex under tiny costs", { ...COVER, cost: [1e-12, 2e-12] }, optimal([0, 1], [2e-12])],
  ["a gap beside a large constant", { ...COVER, constant: 1e12 }, optimal([2, 0], [1])],
  [
    "a tiny cost that has far to go",
    { cost: [1, -1e-8], upper: [1, 1e12], matrix: [[1, 1]], rowLower: [-1] },
    optimal([0, 0], [0]),
  ],
  ["a Farkas vector of zeros", CLASH, infeasible([0, 0])],
  ["a Farkas vector of the wrong sign", CLASH, infeasible([-1, 1])],
  ["NaN in a Farkas vector", CLASH, infeasible([1, NaN])],
  ["a Farkas vector without a margin", { ...CLASH, rowUpper: [INF, 1] }, infeasible([1, -1])],
  [
    "a Farkas vector for rows that meet far away",
    {
      ...CLASH,
      matrix: [
        [1, -1],
        [1, -1.000001],
      ],
    },
    infeasible([1, -1]),
  ],
  [
    "a Farkas vector that overlooks a tiny entry",
    { cost: [0], matrix: [[1e-30]], rowLower: [1] },
    infeasible([1]),
  ],
  ["a ray of zeros", WEDGE, unbounded([0, 0], [0, 0])],
  ["a level ray", WEDGE, unbounded([0, 0], [0, 1])],
  ["a ray that a row stops", WEDGE, unbounded([0, 0], [1, 0.999999])],
  ["a ray that a distant bound stops", { ...WEDGE, upper: [INF, 1e19] }, unbounded([0, 0], [1, 1])],
  ["a ray that a tiny entry stops", { cost: [-1], matrix: [[1e-30]], rowUpper: [1] }, unbounded([0], [1])],
  [
    "a ray that overflows a row",
    { cost: [-1, -1], matrix: [[1e308, 1e308]], rowUpper: [1] },
    unbounded([0, 0], [1, 1]),
  ],
  ["a ray from an infeasible point", WEDGE, unbounded([2, 0], [1, 1])],
  [
    "a ray from a huge point of an infeasible program",
    { ...CLASH, cost: [-1, 0] },
    unbounded([1e17, 1e17], [1, 1]),
  ],
])("rejects %s", (_, parts, claim) => {
  expect(verdict(parts, claim)).toBe("failed");
});

test.each<[string, Parts, Answer]>([
  ["a row that is missed by a little", COVER, optimal([1 - 1e-10, 0], [1])],
  ["a reduced cost that is a little wrong", COVER, optimal([1, 0], [1 + 1e-10])],
  ["a tiny cost with no end", { cost: [9, -1e-8], matrix: [[7, -2]], rowUpper: [6] }, optimal([0, 0], [0])],
  [
    "a tiny cost beside duals, with far to go",
    { cost: [1, 1 - 1e-8], upper: [INF, 1e12], lower: [-INF, 0], matrix: [[1, 1]], rowLower: [1] },
    optimal([1, 0], [1]),
  ],
  ["a gap beside a small objective", { ...COVER, cost: [1e-9, 1] }, optimal([2, 0], [1e-9])],
  [
    "a point of a barely infeasible program",
    { ...COVER, upper: [0.5, 0.5 - 1e-9] },
    optimal([0.5, 0.5 - 1e-9], [2]),
  ],
  ["a ray that a row barely stops", WEDGE, unbounded([0, 0], [1, 1 - 1e-10])],
  ["a ray from just outside", WEDGE, unbounded([1 + 1e-9, 0], [1, 1])],
  ["a Farkas vector that barely fails to cancel", CLASH, infeasible([1, -1 + 1e-10])],
])("hands back, but does not accept, %s", (_, parts, claim) => {
  expect(check(build(smallLp(parts)).problem, claim)).toMatchObject({ status: "failed", near: claim });
});

test("noise is cut from a point only where a row needs that", () => {
  const { problem } = build(
    smallLp({ cost: [1, 0, 0], lower: [1, 0, 0], matrix: [[0, 1, 0]], rowUpper: [0] }),
  );
  expect(check(problem, optimal([1, 1e-17, 0], [0]))).toMatchObject({ x: vector([1, 0, 0]) });
  expect(check(problem, optimal([1, 0, 1e-17], [0]))).toMatchObject({ x: vector([1, 0, 1e-17]) });
});

describe("on seeded programs", () => {
  const random = seededRandom(1);
  const pick = (items: number[]) => items[Math.floor(random() * items.length)];
  const cases = Array.from({ length: 400 }, (_, seed) => seededLp(seed)).map((lp) => ({
    lp,
    right: claimOf(lp, provedFrom(lp)),
  }));
  const changed = (claim: Answer, change: (values: Float64Array, key: string) => Float64Array) =>
    Object.fromEntries(
      Object.entries(claim).map(([key, part]) => [key, key === "status" ? part : change(part, key)]),
    ) as Answer;

  test.each([
    [1, 1],
    [1e-12, 1],
    [1e12, 1],
    [1, 1e-12],
    [1, 1e12],
    [1e-9, 1e9],
  ])("right answers pass with rows times %d and costs times %d", (byRow, byCost) => {
    const times = (values: readonly Value[], factor: number) => values.map((value) => Number(value) * factor);
    for (const { lp, right } of cases) {
      const scaled: SmallLp = {
        ...lp,
        cost: times(lp.cost, byCost),
        matrix: lp.matrix.map((row) => times(row, byRow)),
        rowLower: times(lp.rowLower, byRow),
        rowUpper: times(lp.rowUpper, byRow),
      };
      const claim = changed(right, (values, key) =>
        key === "y" ? values.map((y) => (y * byCost) / byRow) : values,
      );
      expect(check(build(scaled).problem, claim).status, lp.name).toBe(right.status);
    }
  });

  test("a mutated or invented claim passes only if it is right", () => {
    const mutate = (value: number) =>
      pick([-value, 0, value + 1, value - 1e-4, value * 1.001, NaN, INF, 1e18, -1e18]);
    let [passed, refused] = [0, 0];
    for (const { lp, right } of cases) {
      const [model, truth] = [build(lp), oracle(lp)];
      const invent = (like: readonly unknown[]) => like.map(() => pick([-1, 0, 0, 1, 2]));
      for (let round = 0; round < 20; round++) {
        for (const claim of [
          changed(right, (values) => values.map((value) => (random() < 0.25 ? mutate(value) : value))),
          optimal(invent(lp.cost), invent(lp.matrix)),
          infeasible(invent(lp.matrix)),
          unbounded(invent(lp.cost), invent(lp.cost)),
        ]) {
          const answer = check(model.problem, claim);
          if (answer.status === "failed") {
            refused++;
            continue;
          }
          passed++;
          const result = findingsOf(model, answer) as LpResult;
          expect(result.status, lp.name).toBe(truth.status);
          if (truth.objective) expect(result.objective, lp.name).toBeCloseTo(truth.objective.valueOf(), 4);
          // The verifier sums in plain doubles, and cannot judge huge numbers.
          if (!/\d{17}|e\+/.test(JSON.stringify(result).replace(/\.\d+/g, "")))
            expect(faultOf(lp, result), lp.name).toBeUndefined();
        }
      }
    }
    expect(passed).toBeGreaterThan(1000);
    expect(refused).toBeGreaterThan(20_000);
  });
});

test("noise beside a cancelling pair of rows or columns proves nothing", () => {
  const repeated = {
    cost: [0, 0],
    matrix: [
      [1, -1],
      [1, -1],
      [1, 0],
    ],
    rowLower: [0, 0, 1],
    rowUpper: [0, 0, INF],
  };
  expect(verdict(repeated, infeasible([1, -1, 1e-12]))).toBe("failed");
  const capped = {
    cost: [0, 0, -1],
    matrix: [
      [1, -1, 1],
      [-1, 1, 0],
    ],
    rowUpper: [1, 0],
  };
  expect(verdict(capped, unbounded([0, 0, 0], [1, 1, 1e-12]))).toBe("failed");
});
