import { describe, expect, test } from "vitest";
import { dot } from "../../src/linalg/flat-vectors.js";
import { times } from "../../src/linalg/sparse/matrix.js";
import { Ellipsoid } from "../../src/lp/methods/interior/ellipsoid/ellipsoid.js";
import { Projective, type Variant } from "../../src/lp/methods/interior/karmarkar/projective.js";
import { ObjectiveBracket } from "../../src/lp/methods/interior/karmarkar/sliding.js";
import { Barrier } from "../../src/lp/methods/interior/log-barrier.js";
import { solveLp } from "../../src/lp/solve.js";
import { newCounter } from "./support/context.js";
import { equationProgram, workedExample } from "./support/interior-example.js";
import { expectNear, vector } from "./support/numbers.js";
import { oracle } from "./support/oracle.js";
import { build, seededLp, smallLp } from "./support/small-lp.js";
import { faultOf } from "./support/verify.js";

const SMALL = build(
  smallLp({
    cost: [-1, -2],
    matrix: [
      [-1, 1],
      [1, 1],
    ],
    rowUpper: [2, 4],
  }),
);

describe("karmarkar", () => {
  // The worked example in units of its start (1, 1, 2, 2), with a slack of the sum and then the right side.
  const ROWS = [
    [-1, 1, 2, 0, 0, -2],
    [1, 1, 0, 2, 0, -4],
    [1, 1, 1, 1, 2, -6],
  ];
  const { matrix } = equationProgram(ROWS, [0, 0, 0], [0, 0, 0, 0, 0, 0]);
  const cost = vector(-1, -2, 0, 0, 0, 7);
  const start = (variant: Variant, counter = newCounter()) =>
    new Projective(matrix, variant, counter, () => {});
  const potential = (x: Float64Array) => x.reduce((sum, value) => sum + Math.log(dot(cost, x) / value), 0);

  test("stays on the simplex, steps a quarter of its radius, and lowers the potential by 1/32", () => {
    const iterate = start({ step: "short", projection: "exact" });
    for (let k = 0; k < 60; k++) {
      const before = iterate.x.slice();
      iterate.computeDirection(cost);
      iterate.step(cost);
      const ratios = iterate.x.map((value, j) => value / before[j]);
      const sum = ratios.reduce((a, b) => a + b);
      expect(Math.hypot(...ratios.map((ratio) => ratio / sum - 1 / 6))).toBeCloseTo(0.25 / Math.sqrt(30), 9);
      expect(iterate.x.reduce((a, b) => a + b)).toBeCloseTo(1, 12);
      expectNear(times(matrix, iterate.x), [0, 0, 0], 12);
      expect(potential(before) - potential(iterate.x)).toBeGreaterThan(1 / 32);
    }
  });

  test("keeps its scales within a factor of 2 by a few rank-one updates", () => {
    const counter = newCounter();
    const iterate = start({ step: "short", projection: "rank-one" }, counter);
    for (let k = 0; k < 80; k++) {
      iterate.computeDirection(cost);
      const ratios = iterate.x.map((value, j) => iterate.equations.weight[j] / value ** 2);
      expect(Math.max(...ratios) / Math.min(...ratios)).toBeLessThanOrEqual(4);
      expect(iterate.step(cost)).toBe(true);
      expectNear(times(matrix, iterate.x), [0, 0, 0], 12);
    }
    expect(iterate.equations.factorizations).toBeLessThan(4);
    expect(counter.counts.rescaled).toBeGreaterThan(10);
    expect(counter.counts.rescaled).toBeLessThan(80);
  });

  test("slides its bounds together by a third a phase, around the optimum", () => {
    const range = new ObjectiveBracket(
      start({ step: "short", projection: "exact" }),
      vector(-1, -2, 0, 0, 0, 0),
    );
    for (let width = range.high - range.low; width > 1e-6; width = range.high - range.low) {
      expect(range.narrow()).toBe(true);
      expect(range.high - range.low).toBeLessThan((2 / 3) * width + 1e-12);
      expect(range.low).toBeLessThan(-7);
      expect(range.high).toBeGreaterThan(-7);
    }
  });

  test("needs many more short steps than long ones", () => {
    const steps = (step: string) =>
      solveLp(SMALL, { method: "karmarkar", options: { presolve: false, step } }).stages[0].iterations;
    expect(steps("short")).toBeGreaterThan(5 * steps("long"));
  });
});

test("log-barrier makes every x s equal to its weight", () => {
  const barrier = new Barrier(workedExample(), vector(1, 1, 2, 2));
  for (barrier.weight = 1e-2; barrier.weight > 1e-6; barrier.weight /= 10) {
    for (let k = 0; k < 12; k++) {
      barrier.computeDirection();
      barrier.step();
    }
    const { x, s } = barrier.computeDirection();
    // The linear term of the barrier takes off x / reach, and the reach is ten times the start.
    expectNear(
      x.map((value, j) => (value * s[j]) / barrier.weight + value / 20),
      [1, 1, 1, 1],
      4,
    );
  }
});

describe("ellipsoid", () => {
  test("loses volume at the proven rate, and never the solution", () => {
    const ellipsoid = new Ellipsoid(2, 100);
    const solution = vector(1, 3);
    const normals = [vector(-1, 1), vector(1, 1), vector(-1, -2)];
    const rows = normals.map((normal) => ({ normal, side: dot(normal, solution) }));
    const [top, bottom] = ellipsoid.shape;
    const determinant = () => top[0] * bottom[1] - top[1] * bottom[0];
    for (let k = 0; k < 25; k++) {
      const before = determinant();
      expect(ellipsoid.cut(rows.find(({ normal, side }) => dot(normal, ellipsoid.centre) > side)!)).toBe(
        true,
      );
      expect(Math.log(before / determinant())).toBeGreaterThan(1 / 6);
      expect(ellipsoid.logVolume).toBeCloseTo(Math.log(determinant()), 6);
      const [p, q] = solution.map((value, i) => value - ellipsoid.centre[i]);
      expect(Math.hypot(bottom[1] * p - top[1] * q, top[0] * q - bottom[0] * p)).toBeLessThan(
        determinant() * (1 + 1e-9),
      );
    }
  });

  test("ends on the vertex itself, not near it", () => {
    const result = solveLp(SMALL, { method: "ellipsoid", options: { presolve: false } });
    expectNear(Object.values(result.variables), [1, 3], 13);
    expect(result.stages.map(({ name }) => name)).toEqual(["ellipsoid", "purify"]);
    expect(result.stages[0].iterations).toBeGreaterThan(50);
  });
});

test.each([
  ["karmarkar", "its steps give out just short of the gap", 628],
  ["ellipsoid", "the right side is mere rounding", 666],
  ["ellipsoid", "the relaxed solutions are exactly the least ball", 1157],
] as const)("%s succeeds where %s", (method, _, seed) => {
  const lp = seededLp(seed);
  expect(
    faultOf(lp, solveLp(build(lp), { method, options: { presolve: false } }), oracle(lp)),
  ).toBeUndefined();
});
