import { expect, test } from "vitest";
import { check } from "../../src/lp/check.js";
import { OPTIONS, type Options } from "../../src/lp/methods/dual-simplex/options.js";
import { solveDual } from "../../src/lp/methods/dual-simplex/solve.js";
import { readOptions } from "../../src/lp/options.js";
import type { Problem } from "../../src/lp/problem.js";
import { PLAIN_HOST, withHost, type SimplexHost } from "../../src/lp/simplex/host.js";
import { solveLp } from "../../src/lp/solve.js";
import { newContext } from "./support/context.js";
import { solveWithHighs } from "./support/highs.js";
import { sparseLp, unitFaults, warmStartFaults } from "./support/simplex.js";
import { build, seededLp, smallLp, type SmallLp } from "./support/small-lp.js";

const solve = (lp: SmallLp, options: Partial<Options> = {}) =>
  solveLp(build(lp), { options: { presolve: false, ...options } });

const cover = (amount: number) =>
  smallLp({ cost: [1, 2, 3], matrix: [[1, 1, 1]], rowLower: [amount], upper: [1, 1, 1] });

function solveOn(host: SimplexHost, problem: Problem, accepts = newContext(problem).accepts) {
  const context = { ...newContext(), accepts };
  const answer = solveDual(host, problem, readOptions(OPTIONS, {}, ""), context);
  return { answer, stages: context.stages.list() };
}

test("one step with two flips does the work of three simple ones", () => {
  expect(solve(cover(2.5))).toMatchObject({
    objective: 4.5,
    stages: [{ iterations: 1, counts: { flips: 2 } }],
  });
  expect(solve(cover(2.5), { "ratio-test": "simple" })).toMatchObject({
    objective: 4.5,
    stages: [{ iterations: 3, counts: { flips: 0 } }],
  });
});

test("a slope that ends at zero is not infeasibility", () => {
  expect(solve(cover(3)).objective).toBe(6);
  expect(solve(cover(3.001)).status).toBe("infeasible");
});

test.each([
  ["subproblem", "subproblem"],
  ["pan", "pan"],
  ["pan-subproblem", "pan"],
  ["cost-modification", "modifiedCosts"],
  ["artificial-bounds", "artificialBounds"],
] as const)("phase 1 by %s does its own work and agrees with HiGHS", (phase1, count) => {
  const lp = sparseLp(60, 1);
  const { objective, stages } = solve(lp, { phase1 });
  expect(objective).toBeCloseTo(solveWithHighs(lp).objective, 6);
  const { counts = {} } = stages[0];
  expect(counts[count]).toBeGreaterThan(0);
  expect(counts.phase1 > 0).toBe(phase1 !== "cost-modification");
  expect(stages.some(({ name }) => name === "primal-clean-up")).toBe(phase1 === "cost-modification");
});

test.each(OPTIONS.phase1.choices)("with %s, dual infeasible is unbounded only if feasible", (phase1) => {
  const open = {
    cost: [-1, 0, 0],
    matrix: [
      [1, -1, 0],
      [0, 0, 1],
    ],
  };
  expect(solve(smallLp({ ...open, rowUpper: [1, 1] }), { phase1 }).status).toBe("unbounded");
  expect(solve(smallLp({ ...open, rowUpper: [1, -1] }), { phase1 }).status).toBe("infeasible");
});

test("an artificial bound proves nothing, and grows", () => {
  const far = smallLp({ cost: [-1], matrix: [[1]], rowLower: [3e6], rowUpper: [5e7] });
  expect(solve(far, { phase1: "artificial-bounds" })).toMatchObject({ objective: -5e7, stages: [{}] });
});

test("costs come back early only at-refactor", () => {
  const restored = (when: Options["restore-costs"]) =>
    solve(sparseLp(200, 2), { phase1: "cost-modification", "restore-costs": when }).stages[0].counts
      ?.restoredCosts;
  expect(restored("at-refactor")).toBeGreaterThan(0);
  expect(restored("at-end")).toBeUndefined();
});

test("any start leads to the answer", () => {
  expect(warmStartFaults({})).toEqual([]);
});

test.each([true, false])("units do not matter, with scale = %s", (scale) => {
  expect(unitFaults({ options: { presolve: false, scale } }, scale ? 4 : 2)).toEqual([]);
});

test("a refused answer is worked on further", () => {
  const { problem } = build(sparseLp(30, 3));
  let asked = 0;
  const { answer } = solveOn(PLAIN_HOST, problem, () => ++asked === 3);
  expect([asked, check(problem, answer).status]).toEqual([3, "optimal"]);
});

test("WebAssembly and TypeScript give the same bits", () => {
  for (const lp of [sparseLp(150, 4), ...Array.from({ length: 100 }, (_, seed) => seededLp(seed))]) {
    const { problem } = build(lp);
    withHost((host) => {
      expect(host).not.toBe(PLAIN_HOST);
      expect(solveOn(host, problem)).toEqual(solveOn(PLAIN_HOST, problem));
    });
  }
});

test("a solve within a solve disturbs nothing", () => {
  const { problem } = build(sparseLp(30, 5));
  const nested = () => solve(cover(2.5)).objective !== 4.5;
  expect(withHost((host) => solveOn(host, problem, nested))).toEqual(
    solveOn(PLAIN_HOST, problem, () => false),
  );
});
