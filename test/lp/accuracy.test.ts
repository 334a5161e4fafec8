/** Answers that hang on numbers below the usual tolerances, and the stages that settle them. */
import { describe, expect, test } from "vitest";
import { parseLp } from "../../src/index.js";
import { compareLp } from "../../src/lp/compare.js";
import { LP_METHODS } from "../../src/lp/registry.js";
import type { LpResult } from "../../src/lp/results.js";
import { solveLp } from "../../src/lp/solve.js";
import { comparisonLines } from "../../src/report/lp-methods.js";
import { oracle } from "./support/oracle.js";
import { build, seededLp, smallLp } from "./support/small-lp.js";
import { FAMILIES, sideBySide, wideLp } from "./support/wide-lp.js";

const parse = (text: string) => parseLp(text.replaceAll(";", "\n"), { format: "lp" });
const stagesOf = ({ stages }: Pick<LpResult, "stages">) => stages.map(({ name }) => name);

/** To 1e-6 of the objective, however small that is. */
function matches(result, truth): boolean {
  const best = Number(truth.objective?.valueOf() ?? 0);
  return (
    result.status === truth.status && Math.abs(result.objective - best) <= (1e-6 * Math.abs(best) || 1e-12)
  );
}

/** Together these are too large for fractions to be used on suspicion. */
const ordinary = Array.from({ length: 150 }, (_, seed) => seededLp(seed)).filter(
  (lp) => oracle(lp).status === "optimal",
);

const TWO_VARIABLES = "min;9 x - 0.00000001 y;st;7 x - 2 y <= 6;end";
const KNOWN = [
  [
    "a small cost under a distant cap",
    "max;0.00000005 a + c;st;a - b + c <= 5;c + b - a <= 7;a + b + c <= 1000000000000;end",
    { status: "optimal", objective: 25005.999999825 },
  ],
  ["a small cost with no end", TWO_VARIABLES, { status: "unbounded" }],
  [
    "small costs that break a tie",
    `min;6.96e-9 f0 + 5.22e-9 f1 + 3.36e-9 f2 + 2.14e-8 f3 + 1.35e-8 f4 + 2.02e-8 f5 + 8.6e-9 f6 + 9.81e-9 f7
    + 0.000476 s0 + 0.0182 s1 + 0.0556 s2 + 0.769 s3;st
    3.62 f0 + 3.06 f1 + 0.895 f2 + 3.61 f3 + 1.93 f4 + 1.62 f5 + 1.9 f6 + 3.16 f7 + s0 >= 2100
    0.041 f0 + 0.0836 f1 + 0.0891 f2 + 0.0766 f3 + 0.0195 f4 + 0.0783 f5 + 0.0374 f6 + 0.0115 f7 + s1 >= 55
    0.0328 f0 + 0.0313 f1 + 0.0313 f2 + 0.029 f3 + 0.0355 f4 + 0.00907 f5 + 0.0124 f6 + 0.0292 f7 + s2 >= 18
    0.00176 f0 + 0.00131 f1 + 0.000908 f2 + 0.00201 f3 + 0.000946 f4 + 0.000579 f5 + 0.000433 f6 + 0.00242 f7 + s3 >= 1.3
    0.00696 f0 + 0.00522 f1 + 0.00336 f2 + 0.0214 f3 + 0.0135 f4 + 0.0202 f5 + 0.0086 f6 + 0.00981 f7 <= 50
    bounds;f0 <= 800;f1 <= 800;f2 <= 800;f3 <= 800;f4 <= 800;f5 <= 800;f6 <= 800;f7 <= 800;end`,
    { status: "optimal", objective: 4.982936806909e-6 },
  ],
  [
    "entries far apart",
    `max;1000000 x0 - 0 x1 - x2 - 1000000 x3 - 0.01 x4 - 0.0001 x5;st
    1000000 x1 - 2 x2 - 1000000 x3 + x4 - 0.5 x5 >= 10
    0.0001 x0 + x1 + 0.001 x2 + 1000000 x3 - x4 + 2 x5 >= 0;- x0 - 2 x1 + 2 x3 - 2 x5 >= 0;end`,
    { status: "unbounded" },
  ],
  ["rows that barely clash", "min;x + y;st;x + y >= 1;x + y <= 0.9999999999;end", { status: "infeasible" }],
  [
    "rows that meet far away",
    "min;x;st;x - y >= 1;x - 1.00000000001 y <= 0;end",
    { status: "optimal", objective: 100000000001 },
  ],
] as const;

describe.each(KNOWN)("%s", (_, text, truth) => {
  const lp = parse(text);

  test("is solved by the default method, with no fractions unasked", () => {
    const result = solveLp(lp);
    expect(matches(result, truth), `${result.status} ${result.objective}`).toBe(true);
    expect(result.exact).toBeUndefined();
    expect(result.warnings).toEqual([]);
    expect(result.stages.length).toBeLessThan(10);
  });

  test("gets a wrong answer from no method", () => {
    const answers = compareLp(lp).results.filter(({ agrees }) => agrees !== null);
    expect(answers.filter((answer) => !matches(answer, truth))).toEqual([]);
    expect(answers.length).toBeGreaterThan(1);
  });
});

test.each(Object.keys(FAMILIES))("with %s, 1,000 programs get their exact answers", (family) => {
  const statuses = { optimal: 0, infeasible: 0, unbounded: 0 };
  const wrong: string[] = [];
  for (let seed = 0; seed < 1000; seed++) {
    const small = wideLp(family, seed);
    const lp = build(small);
    const [result, truth] = [solveLp(lp), solveLp(lp, { exact: true })];
    statuses[truth.status]++;
    if (!matches(result, truth) || (seed % 10 === 0 && !matches(result, oracle(small))))
      wrong.push(small.name);
  }
  expect(wrong).toEqual([]);
  expect(Math.min(...Object.values(statuses))).toBeGreaterThan(100);
});

test("ordinary programs need neither refinement nor fractions", () => {
  const later = (seed: number) =>
    stagesOf(solveLp(build(seededLp(seed)))).filter((name) => name === "refinement" || name === "exact");
  expect(Array.from({ length: 500 }, (_, seed) => later(seed)).flat()).toEqual([]);
});

test("refinement sees a cost that is 1e-18 of the largest, in a program too large to confirm in fractions", () => {
  const faint = smallLp({
    cost: [1e6, -1e-12, 0],
    matrix: [
      [1, 1, -1],
      [1, -1, 1],
      [1, 1, 1],
    ],
    rowUpper: [5, 7, 1e15],
  });
  const parts = [...ordinary, faint];
  const result = solveLp(build(sideBySide(parts)), { options: { presolve: false } });
  const objective = parts.reduce(
    (sum, lp) => sum + (lp.sense === "maximize" ? -1 : 1) * oracle(lp).objective!.valueOf(),
    0,
  );
  expect(result.objective).toBeCloseTo(objective, 6);
  expect(result.stages.at(-1)).toMatchObject({ name: "refinement", counts: { rounds: expect.any(Number) } });
});

test("a large program says when cancellation limits its objective", () => {
  const huge = smallLp({ cost: [1, -1], lower: [0, 1e15], matrix: [[1, -1]], rowLower: [0.3] });
  expect(solveLp(build(sideBySide([...ordinary, huge]))).warnings).toEqual([
    expect.stringContaining("large terms cancel"),
  ]);
  expect(solveLp(build(huge))).toMatchObject({ objective: 0.3, warnings: [] });
});

test("another method is not helped from nothing, and is named when its answer is overturned", () => {
  const seen = { failed: 0, overturned: 0 };
  for (const [, text] of KNOWN) {
    for (const method of Object.keys(LP_METHODS).slice(1, 16)) {
      const result = solveLp(parse(text), { method });
      if (result.status === "failed") {
        seen.failed++;
        expect(stagesOf(result)).not.toContain("refinement");
      }
      for (const warning of result.warnings) {
        seen.overturned++;
        expect(warning).toMatch(new RegExp(`^${method} ended on .* the stage "${stagesOf(result).at(-1)}"`));
      }
    }
  }
  expect(Math.min(seen.failed, seen.overturned)).toBeGreaterThan(0);
  const lp = parse(TWO_VARIABLES);
  const comparison = compareLp(lp);
  expect(comparison.warnings.join()).toContain("does not hold");
  expect([...comparisonLines(lp, comparison)].join()).toContain("then refinement");
});

test("an answer beyond doubles is not reported as a number", () => {
  const lp = build(smallLp({ cost: [1e300], lower: [1e10] }));
  expect(solveLp(lp)).toMatchObject({
    status: "failed",
    reason: expect.stringContaining("too large for doubles"),
  });
});
