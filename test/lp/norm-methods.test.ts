import { expect, test } from "vitest";
import { firstBasis, type StartRule } from "../../src/lp/methods/active-set/first-basis.js";
import { matrixOfRows } from "../../src/lp/methods/active-set/full-matrix.js";
import { L1Descent, type L1Rule } from "../../src/lp/methods/active-set/l1/descent.js";
import { LeastNormPath } from "../../src/lp/methods/active-set/min-inf-norm/path.js";
import { DEFAULT_RULES } from "../../src/lp/methods/active-set/min-inf-norm/rules.js";
import { UpdatableQr } from "../../src/linalg/qr.js";
import { solveLp } from "../../src/lp/solve.js";
import { tabulate } from "../../src/support/arrays.js";
import { newCounter } from "./support/context.js";
import { near } from "./support/numbers.js";
import { build, smallLp } from "./support/small-lp.js";

/** The example of rank 2 in Abdelmalek's second paper. */
const COLUMNS = [
  [-2, 8, 36, -8, 21, 12, -32],
  [0, 9, 18, 0, 18, -9, -13.5],
  [-2, 17, 54, -8, 39, 3, -45.5],
];
const F = [6, 6, -48, 24, 3, -6, -9];

test.each<[StartRule, L1Rule, number[]]>([
  ["first-nonzero", "long-step", [126, 99, 90]],
  ["largest-pivot", "long-step", [126, 90]],
  ["first-nonzero", "cyclic", [126, 126, 108, 99, 90]],
])("from %s, %s lowers the sum of residuals through %j", (start, rule, sums) => {
  const matrix = matrixOfRows(
    COLUMNS.map((column) => Float64Array.from(column)),
    7,
  );
  const [lower, upper] = [-1, 1].map((bound) => new Float64Array(7).fill(bound));
  const box = { matrix, cost: Float64Array.from(F, (f) => -f), rhs: new Float64Array(3), lower, upper };
  const [counter, seen] = [newCounter(), [] as number[]];
  const descent = new L1Descent(box, firstBasis(matrix, () => {}, start).basis, rule, () => {
    seen[counter.iterations] = descent.vertex.reduced.reduce((sum, r) => sum + Math.abs(r), 0);
  });
  expect(descent.solve(counter).status).toBe("optimal");
  expect(seen).toEqual(near(sums));
});

test("as an LP method, l1-long-step solves that example's dual with 2 pivots and 2 flips", () => {
  const sides = { lower: F.map(() => -1), upper: F.map(() => 1), rowLower: [0, 0, 0], rowUpper: [0, 0, 0] };
  const lp = build(smallLp({ sense: "maximize", cost: F, matrix: COLUMNS, ...sides }));
  expect(
    solveLp(lp, { method: "l1-long-step", options: { start: "first-nonzero", scale: false } }),
  ).toMatchObject({
    objective: expect.closeTo(90, 9),
    stages: [{ name: "l1-long-step", iterations: 2, counts: { flips: 2 } }],
  });
});

test.each([
  [
    [
      [5, 3, -1, 3],
      [0, -4, 4, 5],
    ],
    [2, -5],
    [0.478261, 0.425679, 0.384615],
  ],
  [
    [
      [3, 1, -17, 5, -1, 2],
      [6, -4, 5, 0, 4, -5],
      [-4, -2, -3, 30, 3, 3],
      [4, 0, 5, -4, 5, -29],
    ],
    [2, 3, 2, -1],
    [0.3665, 0.296956, 0.278481],
  ],
])("the path of Earle's example %# falls from the shortest solution", (rows, rhs, norms) => {
  const qr = new UpdatableQr(rows[0].length);
  for (const row of rows) qr.add(Float64Array.from(row));
  const seen: number[] = [];
  const directions = tabulate(qr.rows - qr.size, (k) => qr.complement(k));
  const path = new LeastNormPath(qr.leastNorm(rhs), directions, DEFAULT_RULES, () => void seen.push(path.z));
  expect(path.follow(newCounter()).status).toBe("optimal");
  expect(seen).toEqual(near(norms, 5));
});

test("min-inf-norm-path ends in the middle of an optimal face, where no simplex method does", () => {
  const lp = build(smallLp({ cost: [1, 1], upper: [2, 2], matrix: [[1, 1]], rowLower: [1] }));
  const { variables, stages } = solveLp(lp, { method: "min-inf-norm-path" });
  expect(variables).toEqual({ x0: expect.closeTo(0.5, 9), x1: expect.closeTo(0.5, 9) });
  expect(stages[0].counts?.paths).toBeGreaterThan(1);
});

test.each(["l1-long-step", "min-inf-norm-path"] as const)(
  "%s finds an optimum far outside its first box",
  (method) => {
    const lp = build(smallLp({ cost: [-1, 0], upper: [Infinity, 1], matrix: [[1e-5, -1]], rowUpper: [0] }));
    expect(solveLp(lp, { method, options: { scale: false } }).objective).toBeCloseTo(-1e5, 2);
  },
);
