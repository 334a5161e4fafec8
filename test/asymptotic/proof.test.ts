/** The default method against `rational`: the search in doubles, the proof, and the exact pivots where that fails. */
import Fraction from "fraction.js";
import assert from "node:assert/strict";
import { describe, expect, test } from "vitest";
import { largestModulus, moduli } from "../../src/algebra/modulus.js";
import { parseAsymptotic, solveAsymptotic } from "../../src/asymptotic.js";
import { expansionOf, firstTerms } from "../../src/asymptotic/expansion.js";
import { ClosedFormSolver } from "../../src/asymptotic/proof/closed-forms.js";
import { FirstTermsSolver } from "../../src/asymptotic/proof/first-terms.js";
import { asIntegerPencil } from "../../src/asymptotic/scaling.js";
import { proveOrMend } from "../../src/asymptotic/search-and-proof.js";
import { StageLog } from "../../src/asymptotic/stages.js";
import { standardForm } from "../../src/asymptotic/standard-form.js";
import { inUsersTerms } from "../../src/asymptotic/users-terms.js";
import { generate } from "../../src/index.js";
import { asymptoticProgram } from "../../src/mdp/methods/linear-programs.js";
import { asymptoticLines } from "../../src/report/asymptotic.js";
import { Run } from "../../src/support/run.js";
import { indexOneProgram } from "../bench/index-one-programs.js";
import { seeded } from "../support/seeded.js";
import { asText, checkAt } from "./random-programs.js";

const solveText = (text, options) => solveAsymptotic(parseAsymptotic(text), options);
const stageNames = ({ stages }) => stages.map(({ name }) => name);
const allSeries = ({ objective, variables, duals, reducedCosts, certificate }) =>
  [{ objective }, variables, duals, reducedCosts, certificate?.values ?? {}].map((values) =>
    Object.values(values).map((f) => f?.series),
  );

/** Rich in ties and in bases of higher index. A `nudge` parts some of the ties, by less than doubles can see. */
function linearProgram(seed, nudge = 0) {
  const draw = seeded(seed);
  const [m, n] = [2 + draw(4), 2 + draw(5)];
  const small = () => (draw(3) === 0 ? 0 : draw(4) - 1);
  const nudged = () => small() + nudge * (draw(3) - 1);
  const any = () =>
    seed % 2 === 0
      ? [[nudged()], [1]]
      : [[nudged(), small(), draw(4) === 0 ? 1 : 0], draw(3) ? [1] : [-2, 0, 1]];
  return {
    sense: draw(2) ? "maximize" : "minimize",
    cost: Array.from({ length: n }, any),
    free: Array.from({ length: n }, () => draw(8) === 0),
    rows: Array.from({ length: m }, () => {
      const divisor = draw(4) === 0 ? [draw(7) - 3, 2] : [1 + draw(2)];
      return {
        terms: Array.from({ length: n }, () => [[nudged(), draw(2) ? small() : 0], divisor]),
        relation: ["<=", "<=", "<=", ">=", "="][draw(5)],
        side: any(),
      };
    }),
  };
}

/** Holds the result to `rational`, and the first terms alone to the closed forms. */
function agreed(lp, label) {
  const result = solveAsymptotic(lp);
  const rational = solveAsymptotic(lp, { method: "rational" });
  assert.deepEqual([result.status, result.objective], [rational.status, rational.objective], label);
  const brief = solveAsymptotic(lp, { seriesOnly: true });
  assert.deepEqual([brief.status, brief.objective?.series], [result.status, result.objective?.series], label);
  if (!stageNames(result).includes("failed proof")) {
    assert.deepEqual(allSeries(brief), allSeries(result), label);
    assert.ok(BigInt(brief.validFrom) >= BigInt(result.validFrom), label);
  }
  return result;
}

test.each([
  ["with ties", 0, { proof: 180 }],
  ["with near ties", 2 ** -46, { "failed proof": 20, "exact phase 1": 5, "exact phase 2": 10 }],
])("200 programs %s agree with rational functions, and hold from validFrom on", (_, nudge, least) => {
  const met = {};
  for (let seed = 0; seed < 200; seed++) {
    const program = linearProgram(seed, nudge);
    const result = agreed(parseAsymptotic(asText(program)), `seed ${seed}`);
    const first = new Fraction(BigInt(result.validFrom));
    if (nudge === 0)
      for (const t of [first, first.add(1, 3)]) assert.ok(checkAt(program, result, t), `seed ${seed}`);
    for (const key of [result.status, ...stageNames(result)]) met[key] = (met[key] ?? 0) + 1;
  }
  for (const [key, count] of Object.entries({ optimal: 20, infeasible: 20, unbounded: 20, ...least }))
    expect(met[key], key).toBeGreaterThanOrEqual(count);
});

test.each([
  ["closed forms", (pencil) => new ClosedFormSolver(pencil, () => {}), expansionOf],
  [
    "first terms",
    (pencil) =>
      new FirstTermsSolver(
        pencil,
        () => {},
        () => {},
      ),
    (series) => series.expansion(),
  ],
])(
  "on %s any proposal, singular or infeasible too, is mended to the right answer",
  (_, solverFor, expansion) => {
    let failed = 0;
    for (let seed = 0; seed < 150; seed++) {
      const lp = parseAsymptotic(asText(linearProgram(seed)));
      const form = asIntegerPencil(standardForm(lp.data), () => {});
      const draw = seeded(seed);
      const pool = [...form.columns.keys()];
      const columns = form.start.map(() => pool.splice(draw(pool.length), 1)[0]);
      const log = new StageLog(new Run());
      const proved = proveOrMend(
        form,
        undefined,
        { columns, verdict: { status: "optimal" } },
        solverFor,
        log,
      );
      const { objective } = inUsersTerms(lp.data, proved);
      const series = objective && expansion(objective());
      const rational = solveAsymptotic(lp, { method: "rational" });
      assert.equal(proved.verdict.status, rational.status, `seed ${seed}`);
      assert.deepEqual(
        (series ? firstTerms(series, 4) : []).map(({ top, bottom }) =>
          `${top}/${bottom}`.replace(/\/1$/, ""),
        ),
        rational.objective?.series.map(({ coefficient }) => coefficient) ?? [],
        `seed ${seed}`,
      );
      failed += Number(log.stages[0].name === "failed proof");
    }
    expect(failed).toBeGreaterThan(120);
  },
);

describe.each([false, true])("where doubles choose wrongly, with seriesOnly %s", (seriesOnly) => {
  test.each([
    ["a price too small", "max x + (1 + 1e-30) y \n st \n x + y <= t \n x - y <= 2t", "optimal", "y", 2],
    [
      "a price too far down the series",
      "max x + (1 + t^-20) y \n st \n x + y <= t \n x - y <= 2t",
      "optimal",
      "y",
      2,
    ],
    ["the wrong leaving row", "max x + y \n st \n x + y <= 1 + 1e-30 \n x + 2y <= 1", "optimal", "x", 1],
    ["infeasible by a hair", "max x \n st \n x + y <= 1 \n x + y >= 1 + 1e-30", "infeasible", undefined, 1],
    ["a ray that ends", "max x \n st \n 1e-30 x + y <= 1 \n y - x <= 1", "optimal", "x", 2],
    [
      "numbers beyond doubles",
      "max 1e400 x + y \n st \n x + y <= 1e500 \n x - y <= 1e600",
      "optimal",
      "x",
      2,
    ],
  ])("%s", (_, text, status, used, phase) => {
    const result = solveText(text, { seriesOnly });
    expect(result.status).toBe(status);
    expect(stageNames(result)).toEqual(expect.arrayContaining(["failed proof", `exact phase ${phase}`]));
    expect(Object.keys(result.variables).find((name) => result.variables[name].text !== "0")).toBe(used);
    expect(result.objective?.series).toEqual(solveText(text, { method: "rational" }).objective?.series);
  });

  test("an optimum of index 2 is left to exact pivots, and the stages say so", () => {
    const result = solveText(
      "max x + y \n st \n t x + (t + 1) y = 1 \n (t - 1) x + t y = 1 \n bounds \n x free \n y free",
      { seriesOnly },
    );
    expect(stageNames(result).slice(0, 3)).toEqual([
      "phase 1 in doubles, stopped by no index-1 factors",
      "failed proof",
      "exact phase 1",
    ]);
    expect([result.variables.x, result.variables.y].map(({ series }) => series[0].coefficient)).toEqual([
      "-1",
      "1",
    ]);
  });

  test("entries that vanish modulo the first primes mislead nothing", () => {
    const [p, q] = moduli(2);
    expect(p.prime).toBeLessThanOrEqual(largestModulus(2));
    const text = `max x + y \n st \n (${p.big * q.big}t + 1) x + y = 3 \n x + (t + 2) y = 1`;
    expect(allSeries(solveText(text, { seriesOnly }))).toEqual(
      allSeries(solveText(text, { method: "rational" })),
    );
  });
});

test("Beale's cycling example ends in doubles", () => {
  const result = solveText(`max 3/4 a - 150 b + 1/50 c - 6 d \n st
    1/4 a - 60 b - 1/25 c + 9 d <= 0 \n 1/2 a - 90 b - 1/50 c + 3 d <= 0 \n c <= t`);
  expect([result.objective.text, ...stageNames(result)]).toEqual(["t/20", "phase 2 in doubles", "proof"]);
});

test.each([
  ["a random MDP", () => asymptoticProgram(generate("random", { states: 20 }))],
  ["equations of index 1", () => parseAsymptotic(indexOneProgram({ rows: 16 }))],
  ["sparse inequalities", () => parseAsymptotic(indexOneProgram({ rows: 24, density: 0.2, relation: "<=" }))],
])("%s: the pivots are updates, and the whole answer is that of rational functions", (_, make) => {
  const lp = make();
  const { stages, stats, ...answer } = agreed(lp);
  expect(stages.at(-1).name).toBe("proof");
  expect(stats.rankOneUpdates).toBeGreaterThan(0.9 * stats.pivots);
  expect(solveAsymptotic(lp, { method: "rational" })).toMatchObject({
    ...answer,
    stats: { rankOneUpdates: 0 },
  });
});

test.each(["queue", "grid", "forest", "inventory"])("the program of the model %s", (family) => {
  expect(
    agreed(asymptoticProgram(generate(family, family === "grid" ? { side: 4 } : { states: 16 }))).status,
  ).toBe("optimal");
});

test("bounds, ranges and a constant, with costs and sides in t", () => {
  const lp = parseAsymptotic(`min 1/t - (3t + 1)/(t + 2) x - 2 y + z/3 \n st
    1 <= x/3 + t/(t + 1) y - z <= t^2 \n x - y >= -5 \n bounds \n x <= t \n -t <= z <= 4`);
  const { stages, variables, duals, reducedCosts } = agreed(lp);
  expect(stages.at(-1).name).toBe("proof");
  expect(reducedCosts.x.text).toBe("(-5t - 5)/(t + 2)");
  expect(solveAsymptotic(lp, { method: "rational" })).toMatchObject({ variables, duals, reducedCosts });
});

describe("series without closed forms", () => {
  const chain = (rows) =>
    ["max x0 + y", "st", ...Array.from({ length: rows }, (_, i) => `(t + ${i}) x${i} + y <= ${i + 1}`)].join(
      "\n",
    );

  test("are the default above 500 rows, with a warning", () => {
    const result = solveText(chain(501), { terms: 2 });
    expect(result).toMatchObject({
      closedForms: false,
      objective: { text: "1 + ...", numerator: [], denominator: [] },
    });
    expect(result.warnings).toEqual([expect.stringContaining("--series-only")]);
    expect([...asymptoticLines(result, false)].join("\n")).toMatch(
      /for every t >= 10+\n[^]*value for large t/,
    );
  });

  test("say when a zero rests on random primes", () => {
    const tied = solveText("max x + y \n st \n x + y <= t \n x - y <= 2t", { seriesOnly: true });
    expect(tied.stages.at(-1)).toEqual({ name: "zeros found modulo random primes", iterations: 2 });
    expect(solveText("max 2x + y \n st \n x + y <= t", { seriesOnly: true }).stages.at(-1).name).toBe(
      "proof",
    );
  });

  test.each([
    [chain(501), { seriesOnly: false }, "with closed forms may have 500 rows"],
    [chain(501), { method: "rational" }, "for the method rational may have 500 rows"],
    [`${chain(500)}\n t^2 y <= 1`, {}, "not linear in t may have 500 rows"],
    [chain(2001), {}, "may have 2000 rows"],
    ["max x", { seriesOnly: "yes" }, "true or false"],
  ])("limit %#", (text, options, message) => {
    expect(() => solveText(text, options)).toThrow(message);
  });
});

test("long coefficients keep their digits, whether they end in zeros or only hold many twos", () => {
  for (const value of [-7n * 10n ** 300n, 3n * 2n ** 500n, 10n ** 200n * 2n ** 200n, 10n ** 88n]) {
    expect(solveText(`min ${value} x \n bounds \n x = 1`).objective.numerator).toEqual([`${value}`]);
  }
});

test("long terms are shown rounded, unless all is asked for", () => {
  const result = solveText("max x \n st \n (3^99 t + 1) x <= 3^99 + 1", { terms: 2 });
  expect([...asymptoticLines(result, false)].join("\n")).toContain("about t^-1 - 5.820976e-48 t^-2 + ...");
  const brief = solveText("max x \n st \n (3^99 t + 1) x <= 3^99 + 1", { seriesOnly: true });
  expect([...asymptoticLines(brief, false)].join("\n")).toMatch(/t >= 10\^\d+\nObjective: +about t\^-1 - /);
  expect([...asymptoticLines(result, true)].join("\n")).not.toContain("about");
});
