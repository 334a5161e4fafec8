import { afterEach, describe, expect, test, vi } from "vitest";
import { dot } from "../../src/linalg/flat-vectors.js";
import { Embedding } from "../../src/lp/methods/interior/embedding.js";
import { NewtonSystem } from "../../src/lp/methods/interior/newton.js";
import type { PrimalDualPoint } from "../../src/lp/methods/interior/program.js";
import type { LpMethodName } from "../../src/lp/registry.js";
import { solveLp } from "../../src/lp/solve.js";
import { readLp } from "../../src/node.js";
import { maxAbs, tabulate } from "../../src/support/arrays.js";
import { seededRandom } from "../../src/support/random.js";
import { agrees, expectedLps } from "../support/expected-lps.js";
import { withReferenceData } from "../support/reference-data.js";
import { oracle } from "./support/oracle.js";
import { build, seededLp, smallLp, type SmallLp } from "./support/small-lp.js";
import { faultOf } from "./support/verify.js";

const METHODS = ["mehrotra", "short-step", "mizuno-todd-ye", "long-step"] as const;

const solve = (lp: SmallLp, method: LpMethodName, options = {}) =>
  solveLp(build(lp), { method, options: { presolve: false, ...options } });

const random = seededRandom(5);
const PACKING = smallLp({
  cost: tabulate(14, () => -random()),
  matrix: tabulate(8, () => tabulate(14, random)),
  rowUpper: tabulate(8, () => 1 + 9 * random()),
  upper: tabulate(14, (j) => (j % 3 === 0 ? 2 : Infinity)),
});

const SIMPLEX = smallLp({ cost: [1, 0, 0], matrix: [[1, 1, 1]], rowLower: [1], rowUpper: [1] });

afterEach(() => vi.restoreAllMocks());

/** The first steps that a method takes on the embedding, before rounding matters. */
function steps(method: LpMethodName, options = {}) {
  const { move } = Embedding.prototype;
  const taken: { length: number; shrink: number; spread: number; least: number; pairs: number }[] = [];
  vi.spyOn(Embedding.prototype, "move").mockImplementation(function (this: Embedding, direction, length) {
    const before = this.mu;
    move.call(this, direction, length);
    const { mu, pairs } = this;
    const shares = Array.from(this.x, (value, k) => (value * this.s[k]) / mu);
    const spread = Math.hypot(...shares.map((share) => share - 1));
    if (mu > 1e-6) taken.push({ length, shrink: mu / before, spread, least: Math.min(...shares), pairs });
  });
  expect(solve(PACKING, method, options).status).toBe("optimal");
  expect(taken.length).toBeGreaterThan(5);
  return taken;
}

describe("the trait of each method", () => {
  test("short-step shrinks the gap by exactly 1 - 0.4 / sqrt(n), within N2(0.4)", () => {
    for (const { length, shrink, spread, pairs } of steps("short-step")) {
      expect(length).toBe(1);
      expect(shrink).toBeCloseTo(1 - 0.4 / Math.sqrt(pairs), 8);
      expect(spread).toBeLessThan(0.4);
    }
  });

  test("mizuno-todd-ye predicts to the edge of N2(0.5), and corrects into N2(0.25) at the same gap", () => {
    steps("mizuno-todd-ye").forEach(({ length, shrink, spread }, k) => {
      expect(shrink).toBeCloseTo(k % 2 === 0 ? 1 - length : 1, 7);
      if (k % 2 === 0) expect(spread).toBeCloseTo(0.5, 5);
      else expect(spread).toBeLessThan(0.25);
    });
  });

  test.each([
    [0.1, 1e-3],
    [0.2, 0.3],
  ])("long-step with sigma %f stops on the edge of N(%f)", (sigma, gamma) => {
    const taken = steps("long-step", { sigma, gamma });
    expect(taken.some(({ length }) => length < 1)).toBe(true);
    for (const { length, shrink, least } of taken) {
      expect(shrink).toBeCloseTo(1 - length * (1 - sigma), 7);
      if (length < 1) expect(least).toBeCloseTo(gamma, 7);
      else expect(least).toBeGreaterThan(gamma);
    }
  });

  test("mehrotra solves twice with each factor, cubes the predicted gap, and goes 0.99 of the way", () => {
    const original = NewtonSystem.prototype.solve;
    const calls: { system: NewtonSystem; a: Float64Array; at: PrimalDualPoint; step: PrimalDualPoint }[] = [];
    vi.spyOn(NewtonSystem.prototype, "solve").mockImplementation(function (this: NewtonSystem, a, share) {
      const step = original.call(this, a, share);
      calls.push({ system: this, a, at: structuredClone(this["point"]), step });
      return step;
    });
    const { stages } = solve(PACKING, "mehrotra");
    expect(stages).toEqual([{ name: "mehrotra", iterations: calls.length / 2 }]);
    const reach = (v: Float64Array, dv: Float64Array, share: number) =>
      Math.min(1, ...v.map((value, k) => (dv[k] < 0 ? (-share * value) / dv[k] : 1)));
    const moved = (v: Float64Array, dv: Float64Array) => v.map((value, k) => value + reach(v, dv, 1) * dv[k]);
    for (let k = 0; k < 6; k += 2) {
      const [{ system, at, step: affine }, corrector, next] = calls.slice(k);
      expect(corrector.system).toBe(system);
      const gap = dot(at.x, at.s);
      const sigma = (dot(moved(at.x, affine.x), moved(at.s, affine.s)) / gap) ** 3;
      const aim = corrector.a[0] + at.x[0] * at.s[0] + affine.x[0] * affine.s[0];
      expect(aim).toBeCloseTo((sigma * gap) / at.x.length, 10);
      const left = (1 - reach(at.x, corrector.step.x, 0.99)) * maxAbs(system.residuals.primal);
      expect(maxAbs(next.system.residuals.primal)).toBeCloseTo(left, 8);
    }
  });
});

describe.each(METHODS)("%s", (method) => {
  test("solves the textbook examples, two of them without an interior", () => {
    const transport = smallLp({
      cost: [0.225, 0.153, 0.162, 0.225, 0.162, 0.126],
      matrix: [
        [1, 1, 1, 0, 0, 0],
        [0, 0, 0, 1, 1, 1],
        [1, 0, 0, 1, 0, 0],
        [0, 1, 0, 0, 1, 0],
        [0, 0, 1, 0, 0, 1],
      ],
      rowLower: [-Infinity, -Infinity, 325, 300, 275],
      rowUpper: [325, 575, Infinity, Infinity, Infinity],
    });
    const corner = smallLp({
      cost: [-1, -2],
      matrix: [
        [-1, 1],
        [1, 1],
      ],
      rowUpper: [2, 4],
    });
    const flat = smallLp({ cost: [1, 0, 0], matrix: [[1, 0, 1]], rowLower: [0], rowUpper: [0] });
    expect(solve(transport, method).objective).toBeCloseTo(153.675, 5);
    expect(solve(corner, method).objective).toBeCloseTo(-7, 6);
    expect(solve(flat, method).objective).toBeCloseTo(0, 7);
  });

  test("ends inside the optimal face, and at a vertex of it with crossover", () => {
    const inside = solve(SIMPLEX, method);
    expect(inside.variables.x1).toBeCloseTo(0.5, 6);
    expect(inside.basis).toBeUndefined();
    const { variables, basis, stages } = solve(SIMPLEX, method, { crossover: true });
    expect(Object.values(variables).sort()).toEqual([0, 0, 1]);
    expect(Object.values(basis!.variables).sort()).toEqual(["basic", "lower", "lower"]);
    expect(stages.map(({ name }) => name)).toEqual([method, "crossover"]);
  });

  test.each([169, 410, 666, 795])("is not misled by a right side of mere rounding (seed %i)", (seed) => {
    const lp = seededLp(seed);
    expect(faultOf(lp, solve(lp, method), oracle(lp))).toBeUndefined();
  });
});

test("mehrotra keeps a huge bound that binds", () => {
  const lp = smallLp({ cost: [-1, 1], matrix: [[1, -1]], rowLower: [1], upper: [1e9, 1e9] });
  expect(solve(lp, "mehrotra").objective! / 1e9).toBeCloseTo(-1, 7);
});

withReferenceData("interior methods on reference problems", (path) => {
  test.each([
    ["netlib/wood1p", "whose dependent row is no contradiction", { presolve: false }],
    ["netlib/grow7", "whose right side is zero", {}],
    ["netlib/pilot-we", "with free variables", {}],
    ["netlib/fit2p", "with dense columns", {}],
    ["infeasible/bgdbg1", "by a Farkas vector", {}],
  ])("mehrotra settles %s, %s, from its first start", async (name, _, options) => {
    const known = expectedLps(path).find((lp) => lp.name.startsWith(`${name}.`))!;
    const result = solveLp(await readLp(known.file), { method: "mehrotra", options });
    expect(agrees(result, known)).toBe(true);
    // Its last point on wood1p is only near, so the checker has it refined.
    const expected = ["mehrotra", ...(name === "netlib/wood1p" ? ["refinement"] : [])];
    expect(result.stages.map((stage) => stage.name).filter((stage) => stage !== "presolve")).toEqual(
      expected,
    );
  });

  test("mehrotra goes on to the embedding when its iterates stall", async () => {
    const { status, stages } = solveLp(await readLp(path("lp", "infeasible", "klein1.mps.gz")), {
      method: "mehrotra",
    });
    expect([status, stages.at(-1)!.name]).toEqual(["infeasible", "mehrotra-self-dual"]);
  });
});
