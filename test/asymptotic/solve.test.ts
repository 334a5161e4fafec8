import Fraction from "fraction.js";
import assert from "node:assert/strict";
import { describe, expect, test } from "vitest";
import { parseAsymptotic, solveAsymptotic } from "../../src/asymptotic.js";
import { InputError } from "../../src/support/errors.js";
import { quotientAt } from "../algebra/polynomials.js";
import { asJson, asText, checkAt, HEAD, randomProgram, solveAt } from "./random-programs.js";

const solveText = (text, options) => solveAsymptotic(parseAsymptotic(text), options);
const texts = (values) => Object.fromEntries(Object.entries(values).map(([name, f]) => [name, f.text]));

test("a small program by hand: y wins once 2t/(t + 3) passes 1", () => {
  const result = solveText("max x + 2t y \n subject to \n cap: x + (t + 3) y <= 6");
  expect(result).toMatchObject({ status: "optimal", validFrom: "4", objective: { text: "12t/(t + 3)" } });
  expect(texts(result.variables)).toEqual({ x: "0", y: "6/(t + 3)" });
  expect(texts(result.duals)).toEqual({ cap: "2t/(t + 3)" });
  expect(texts(result.reducedCosts)).toEqual({ x: "(-t + 3)/(t + 3)", y: "0" });
  expect(result.objective.series.map(({ power, coefficient }) => [power, coefficient])).toEqual([
    [0, "12"],
    [-1, "-36"],
    [-2, "108"],
    [-3, "-324"],
  ]);
});

describe("expressions", () => {
  test.each([
    ["(1+2t)/(3-t) x", "(-2t - 1)/(t - 3)"],
    ["1/2t x", "t/2"],
    ["x/t^2 - 3 x", "(-3t^2 + 1)/t^2"],
    ["t(t - 1)*(x + 2)", "3t^2 - 3t"],
    ["-t^2 x + 2^-1", "(-2t^2 + 1)/2"],
    ["0.10000000000000000001 x", "10000000000000000001/100000000000000000000"],
    ["1e-2x", "1/100"],
  ])("%s at x = 1 is %s", (expression, value) => {
    expect(solveText(`min ${expression}\nbounds\nx = 1`).objective.text).toBe(value);
  });

  test("names that mean something to mathjs or JavaScript are only names", () => {
    const { variables } = solveText("max e + 2 in + 3 __proto__ + mod\ns.t.\ne + in + __proto__ + mod <= t");
    expect(Object.entries(texts(variables))).toEqual([
      ["e", "0"],
      ["in", "0"],
      ["__proto__", "t"],
      ["mod", "0"],
    ]);
  });

  test.each([
    ["", "the file is empty"],
    ["x + y", "line 1: a program must start with maximize or minimize"],
    ["max x y", "not used linearly"],
    ["max 1/x", "not used linearly"],
    ["max sqrt(t) x", '"sqrt" is used as a function'],
    ["max x/(t - t)", "division by zero"],
    ["max t^0.5 x", "whole number"],
    ["max (t^90)^90 x", "limit of 100"],
    ["max ((9^99)^99)^99 x", "limit of 20000 bits"],
    ["max 1e999999999 x", "exponent of at most"],
    [`max ${"(".repeat(60)}x`, "nested more than"],
    ["max x; y", '";" has no meaning'],
    ["max (x", "not well formed"],
    ["max x\nst\n\nx + y", "line 4: "],
    ["max x\nst\n0 <= x >= 1", "point the same way"],
    ["max x\nst\na: x <= 1\na: x <= 2", 'line 4: two constraints are named "a"'],
    ["max x\nbounds\nx <= y", "may depend on t only"],
    ["max x\nbounds\nx >= inf", "wrong side"],
    ["max x\nst\nx <= 1\ngeneral\nx", "is not supported"],
    ["max x\nend\nx <= 1", "more after"],
    [
      JSON.stringify({ ...HEAD, sense: "minimize", variables: [{ name: "x", upper: "1 +" }] }),
      'p.alp: in "1 +"',
    ],
    [
      JSON.stringify({ ...HEAD, sense: "minimize", variables: [], objective: { x: 1 } }),
      '"x" is no variable',
    ],
    ["{", "JSON"],
  ])("%j is refused", (text, message) => {
    expect(() => parseAsymptotic(text, { file: "p.alp" })).toThrow(InputError);
    expect(() => parseAsymptotic(text, { file: "p.alp" })).toThrow(message);
  });
});

test("600 random programs hold from the reported t on, and agree there with an exact ordinary solve", () => {
  const met = new Map();
  for (let seed = 0; seed < 600; seed++) {
    const program = randomProgram(seed);
    const result = solveText(seed % 3 === 0 ? asJson(program) : asText(program));
    const first = new Fraction(BigInt(result.validFrom));
    for (const t of [first, first.add(1, 3), first.add(1000)])
      assert.ok(checkAt(program, result, t), `seed ${seed}`);
    const ordinary = solveAt(program, first.add(1));
    assert.equal(ordinary.status, result.status, `seed ${seed}`);
    assert.equal(
      ordinary.exact.objective,
      result.objective && quotientAt(result.objective, first.add(1)).toFraction(),
    );
    assert.equal(solveText(asText(program), { method: "rational" }).objective?.text, result.objective?.text);
    const bySeries = solveText(asText(program), { method: "series" });
    assert.equal(bySeries.objective?.text, result.objective?.text);

    const numbers = new Set(bySeries.stages.map(({ name }) => name.replace(/.* on /, "")));
    for (const key of [result.status, [...numbers].sort().join(" and ")])
      met.set(key, (met.get(key) ?? 0) + 1);
  }
  const kinds = ["optimal", "infeasible", "unbounded", "Laurent series", "rational functions"];
  for (const kind of [...kinds, "Laurent series and rational functions"])
    expect(met.get(kind), kind).toBeGreaterThan(30);
});

test.each([
  [0, "Laurent series", "t x + y = 1\n x + 2t y = 1"],
  [1, "Laurent series", "t x + y = 2\n y = 1"],
  [2, "rational functions", "x - t y = 1\n y = 1"],
])("a final basis of index %i is reached on %s", (_, numbers, rows) => {
  expect(solveText(`max x\nst\n${rows}`, { method: "series" }).stages.at(-1).name).toBe(
    `phase 2 on ${numbers}`,
  );
});

test("redundant rows, ranges, continued lines and bounds in t", () => {
  const result = solveText(`
    maximize   # a comment
      obj: x + y
           + 1/t
    subject to
      a: x - y
         = 0
      b: t x - t y = 0
      1 <= x + 1 <= t^2
    bounds
      -t <= y <= 5t
    end`);
  expect(result).toMatchObject({ validFrom: "6", objective: { text: "(10t^2 + 1)/t" } });
  expect(Object.keys(result.duals)).toEqual(["a", "b", "c3"]);
});

test("no rows at all, and bounds that cross for large t", () => {
  expect(solveText("min t x").objective.text).toBe("0");
  expect(solveText("max t x")).toMatchObject({ status: "unbounded", validFrom: "1" });
  const crossed = solveText("min x\nbounds\nt <= x <= 7");
  expect([crossed.status, crossed.validFrom, crossed.certificate]).toEqual(["infeasible", "8", undefined]);
});
