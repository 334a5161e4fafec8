import { describe, expect, test } from "vitest";
import { parseConvex, solveConvex, type ConvexOptions } from "../../src/convex.js";
import { solveLp } from "../../src/lp/solve.js";
import { ConvexChecker } from "../../src/problems/convex/check.js";
import { objectiveOf } from "../../src/problems/convex/program.js";
import { CONVEX_METHODS } from "../../src/problems/convex/results.js";
import { Samples } from "../../src/problems/convex/samples.js";
import { InputError } from "../../src/support/errors.js";
import { newContext } from "../lp/support/context.js";
import { build, seededLp } from "../lp/support/small-lp.js";

const parse = (text: string) => parseConvex(text.replaceAll(";", "\n"));
const solve = (text: string, options?: ConvexOptions) => solveConvex(parse(text), options);

describe.each(CONVEX_METHODS)("%s", (method) => {
  test.each([
    ["min x^2 + y^2 + z^2;st;2x + y <= 5;x + z <= 2;bounds;x >= 1;y >= 2", 5],
    ["min x^2 + 3y^2 + 1.5z;st;2x + y + z >= 20;x + z >= 10", 27.5625],
    ["min 0.01x^2 + y^2 - 100;st;10x - y >= 10;bounds;2 <= x <= 50;-50 <= y <= 50", -99.96],
    ["min 9 - 8x - 6y - 4z + 2x^2 + 2y^2 + z^2 + 2x y + 2x z;st;x + y + 2z <= 3", 1 / 9],
    ["min (x - 1)^2 + (t + 2)^2;st;x + t <= 5;bounds;x free;t free", 0],
    ["min (0.1x + 0.3y - 1)^2 + z;bounds;x free;y free", 0],
    ["min x log(x) + y log(y) + z log(z);st;x + y + z = 1", -Math.log(3)],
    ["max log(1 - x - y) + log(x) + log(y);st;x + y <= 1", -3 * Math.log(3)],
    ["min log(exp(x) + exp(y) + exp(-x - y));bounds;x free;y free", Math.log(3)],
    ["min (x - 3)^2 + (y - 1)^2 + z;st;x + y <= 2;x + y >= 2;z <= 0", 2],
    ["min x^2;bounds;x = 2", 4],
    ["min 3", 3],
  ])("solves %s", (text, optimum) => {
    const { status, objective, gap, assumption } = solve(text, { method });
    expect(status).toBe("optimal");
    expect(Math.abs(objective! - optimum)).toBeLessThanOrEqual(gap! + 1e-9);
    expect(gap).toBeLessThanOrEqual(1e-6 * Math.max(1, Math.abs(optimum)));
    expect(assumption).toContain(text.startsWith("max") ? "concave" : "convex");
  });

  test.each([
    ["min (x - y)^2 - x", "unbounded", undefined],
    ["min -log(x)", "unbounded", undefined],
    ["min -1e-9x + (y - 1)^2;st;x - y >= 0", "unbounded", undefined],
    ["min 1/x", "limit", "no optimum"],
    ["min x^2;st;x + y <= -1", "infeasible", undefined],
    ["min x^2;st;x + y >= 1;x + y <= 0.9999999999", "infeasible", undefined],
    ["min x^2;bounds;2 <= x <= 1", "infeasible", undefined],
    ["min -x^2;bounds;-1 <= x <= 1", "failed", "not convex"],
    ["min x^2 - 0.01y^2;bounds;x free;y free", "failed", "not convex"],
    ["min x y;bounds;x free;y free", "failed", "not convex"],
    ["max x^2;bounds;x <= 1", "failed", "not concave"],
    ["min x - log(x);bounds;x free", "failed", "not finite"],
    ["min x + 1/0", "failed", "not finite"],
  ])("%s is %s", (text, status, reason) => {
    const result = solve(text, { method });
    expect(result).toMatchObject({ status, objective: null, gap: null });
    if (reason) expect(result.reason).toContain(reason);
    else expect(result.certificate).toBeDefined();
  });

  test("a bowl around the optimum of an awkward linear program leaves its optimum as it is", () => {
    for (let seed = 0; seed < 50; seed++) {
      const constraints = build(seededLp(seed));
      const truth = solveLp(constraints, { exact: true });
      const centre = constraints.variables.map((name) => truth.variables[name] ?? 0);
      const { cost, constant } = constraints.problem;
      const bowl = truth.status === "unbounded" ? 0 : 1;
      const value = (x: Float64Array) =>
        x.reduce((sum, entry, j) => sum + cost[j] * entry + bowl * (entry - centre[j]) ** 2, constant);
      const gradient = (x: Float64Array) => x.map((entry, j) => cost[j] + 2 * bowl * (entry - centre[j]));
      const result = solveConvex({ value, gradient, constraints }, { method });
      expect(result.status, `seed ${seed}: ${result.reason}`).toBe(truth.status);
      const sign = constraints.sense === "maximize" ? -1 : 1;
      if (truth.objective !== null) expect(result.objective).toBeCloseTo(sign * truth.objective, 5);
    }
  });

  test("runs under its own name, gives duals, and stops at a time limit", () => {
    const text = "max -x^2 - y^2;st;need: x + y >= 4";
    const { stages, duals } = solve(text, { method });
    expect(stages.filter(({ name }) => CONVEX_METHODS.some((other) => other === name))).toMatchObject([
      { name: method },
    ]);
    expect(duals.need).toBeCloseTo(-4, 3);
    expect(solve(text, { method, timeLimit: 1e-9 }).status).toBe("limit");
  });
});

test.each(["min (x - 1)^2;bounds;x <= 5", "min (x - 1)^2;bounds;x free"])(
  "the judge of %s refuses x = 1.01",
  (text) => {
    const program = parse(text);
    const samples = new Samples(objectiveOf(program));
    const checker = new ConvexChecker(
      program.constraints.problem,
      samples,
      Float64Array.of(1.01),
      newContext(),
    );
    expect(checker.status(Float64Array.of(1)).status).toBe("limit");
  },
);

test("callbacks are checked", () => {
  const program = parse("min (x - 1)^2");
  expect(() => solveConvex({ ...program, gradient: () => [] })).toThrow(InputError);
  expect(() => solveConvex({ ...program, constraints: {} as never })).toThrow(InputError);
  expect(solveConvex({ ...program, gradient: () => [0] }).status).toBe("failed");
});

test("values agree with JavaScript, and gradients with differences", () => {
  const { value, gradient } = parse(
    "min 1/2 x - x^-y + 2^x sqrt(y) - (-x)^2 + sin(x) cosh(y) / cos(x y) + sinh(log(x))",
  );
  const f = (x: number, y: number) =>
    x / 2 -
    x ** -y +
    2 ** x * Math.sqrt(y) -
    x * x +
    (Math.sin(x) * Math.cosh(y)) / Math.cos(x * y) +
    Math.sinh(Math.log(x));
  const [point, h] = [Float64Array.of(0.7, 1.3), 1e-6];
  expect(value(point)).toBeCloseTo(f(0.7, 1.3), 12);
  expect(gradient(point)[0]).toBeCloseTo((f(0.7 + h, 1.3) - f(0.7 - h, 1.3)) / (2 * h), 6);
  expect(gradient(point)[1]).toBeCloseTo((f(0.7, 1.3 + h) - f(0.7, 1.3 - h)) / (2 * h), 6);
});

test.each([
  'import("fs")',
  'evaluate("1")',
  "x.constructor(1)",
  "constructor(x)",
  "cos.constructor(x)",
  "f(x) = x",
  "y = 2",
  "[1, 2]",
  "x[1]",
  "{a 1}",
  "x ? 1 : 2",
  "1e9!",
  "log(x, 2)",
  "exp()",
  "exp",
  "abs(x)",
  "e^x",
  "1e999 x",
  "2 3",
  "x +",
  "",
  `${"(".repeat(5000)}x${")".repeat(5000)}`,
  `${"x^".repeat(400)}x`,
  `${"-".repeat(900)}x`,
  `${"x*".repeat(5000)}x`,
  Array.from({ length: 40 }, () => `${"x*".repeat(190)}x`).join("+"),
])("hostile expression %# is refused with its line", (expression) => {
  const read = () => parseConvex(`\nminimize f: ${expression}`, { file: "a.cvx" });
  expect(read).toThrow(InputError);
  expect(read).toThrow(/^a\.cvx, line 2: /);
});

test("names that mean something to JavaScript or mathjs are only variables", () => {
  const names = ["__proto__", "constructor", "pi", "i", "Infinity", "mod", "x0"];
  const { variables } = solve(`min ${names.map((name, k) => `(${name} - ${k + 1})^2`).join(" + ")}`);
  expect(Object.keys(variables)).toEqual(names);
  Object.values(variables).forEach((value, k) => expect(value).toBeCloseTo(k + 1, 6));
});

test("constraints must be linear", () => {
  expect(() => parse("min x;st;t x <= 1")).toThrow(/line 3: .*not used linearly/);
});
