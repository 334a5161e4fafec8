import Fraction from "fraction.js";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import {
  evaluate,
  generate,
  mdpFromCsv,
  mdpFromRows,
  mdpToLp,
  parseMdp,
  policyFromCsv,
  sensitivity,
  solve,
  verify,
  WhatIf,
} from "../../src/index.js";
import { policyLines } from "../../src/io/mdp/table/policy.js";
import { csvLines } from "../../src/io/mdp/table/writer.js";
import { limitLines } from "../../src/report/limits.js";
import { seeded } from "../support/seeded.js";
import { evaluatePolicy } from "./support/brute-force.js";
import { byIndex, evaluateMixes, fromStart, someChances } from "./support/mixed.js";
import { tieRichModel, toMdp } from "./support/models.js";

const BUDGET = readFileSync("data/budget.csv", "utf8");
const within = (text, limit, options = {}) =>
  solve(mdpFromCsv(text, { limit }), { limit, criterion: "gain", exact: true, ...options });
const table = (...rows) => ["state,action,next_state,probability,reward,fuel", ...rows].join("\n");
const report = (solution) => [...limitLines(solution, { all: false, fractions: true })].join("\n");
const product = (lists) =>
  lists.reduce((all, list) => all.flatMap((head) => list.map((item) => [...head, item])), [[]]);
const most = (values) => values.reduce((a, b) => (a.gte(b) ? a : b));

/** What policies can collect is the convex hull of what the deterministic ones do. Undefined if infeasible. */
function bestInHull(points, bound) {
  const inside = points.filter(([, use]) => use.lte(bound));
  const outside = points.filter(([, use]) => use.gt(bound));
  const crossings = inside.flatMap(([r, u]) =>
    outside.map(([s, v]) => r.add(s.sub(r).mul(bound.sub(u)).div(v.sub(u)))),
  );
  return inside.length === 0 ? undefined : most([...inside.map(([reward]) => reward), ...crossings]);
}

test("one limit agrees with brute force, and the policy does what the result says", () => {
  const seen = { optimal: 0, infeasible: 0, "not-stationary": 0, unattained: 0, mixed: 0 };
  for (let seed = 0; seed < 1000; seed++) {
    const draw = seeded(seed + 5e5);
    const model = tieRichModel(seed, 2 + (seed % 3));
    const fuel = model.map((actions) => actions.map(({ reward }) => reward.add(draw(3))));
    const start =
      draw(3) === 0 ? someChances(draw, model.length) : model.map((_, s) => new Fraction(Number(s === 0)));
    const discount = draw(4) === 0 ? new Fraction(1 + draw(9), 10) : undefined;
    const totals = (mixes) =>
      [undefined, (s, a) => fuel[s][a]].map((pay) =>
        fromStart(evaluateMixes(model, mixes, pay), start, discount),
      );
    const burning = model.map((actions, s) =>
      actions.map(({ weights }, a) => ({ weights, reward: fuel[s][a] })),
    );
    const points = product(model.map((actions) => [...actions.keys()])).map((policy) =>
      [model, burning].map((each) => fromStart(evaluatePolicy(each, policy), start, discount)),
    );
    // A bound that some stationary policy meets exactly tests the claim that none attains the optimum.
    const rival = totals(model.map((actions) => someChances(draw, actions.length)));
    const bound = rival[1].sub(draw(5) === 0 ? 0.5 : 0);
    const [sense, side] = [draw(4) === 0 ? -1 : 1, draw(4) === 0 ? -1 : 1];
    const result = solve(toMdp(model, sense < 0), {
      limit: `fuel${side > 0 ? "<=" : ">="}${bound.mul(side).toFraction()}`,
      amounts: { fuel: (s, a) => fuel[s][a].mul(side).toFraction() },
      ...(discount ? { discount: discount.toFraction() } : { criterion: "gain" }),
      start: byIndex(start),
      exact: true,
    });
    const [{ exact, kept }] = result.limits;
    const mixes = result.states.map((row, s) => model[s].map((_, a) => new Fraction(row.exact.mix[a] ?? 0)));
    const [earned, used] = totals(mixes);
    const best = bestInHull(points, bound);
    const attains = ([reward, use]) => use.lte(bound) && reward.equals(best);
    const isRight = {
      objective: result.exact.objective === (best?.mul(sense).toFraction() ?? null),
      policy:
        earned.mul(sense).equals(result.exact.attained) &&
        used.mul(side).equals(exact.used) &&
        kept === used.lte(bound),
      status: best
        ? (result.status === "optimal") === attains([earned, used])
        : result.status === "infeasible",
    };
    if (best) {
      const price = new Fraction(exact.price).mul(sense * side);
      isRight.price =
        price.gte(0) &&
        most(points.map(([reward, use]) => reward.add(price.mul(bound.sub(use))))).equals(best);
    } else
      isRight.nearest = most(points.map(([, use]) => use.neg()))
        .mul(-side)
        .equals(exact.nearest);
    if (result.status === "not-stationary") isRight.stationary = ![rival, ...points].some(attains);
    expect(
      Object.keys(isRight).filter((key) => !isRight[key]),
      `seed ${seed}`,
    ).toEqual([]);
    seen[result.status]++;
    seen.mixed += Number(mixes.flat().some(({ d }) => d > 1n));
  }
  expect(seen.unattained).toBe(0);
  expect(Math.min(seen.infeasible, seen.mixed, 3 * seen["not-stationary"])).toBeGreaterThan(50);
}, 60_000);

test("the budget: push a quarter of the time, and the policy file reads back", () => {
  for (const exact of [true, false]) {
    const solution = within(BUDGET, "cost<=1", { exact });
    expect(solution).toMatchObject({
      status: "optimal",
      certainty: exact ? "exact" : "certified",
      objective: 2,
      limits: [{ column: "cost", used: 1, price: 1, kept: true }],
      states: [{ action: "ease", mix: { push: 0.25, ease: 0.75 } }],
      warnings: [],
    });
    const file = [...policyLines(solution)].join("\n");
    expect(file).toBe(
      `state,action,probability\n${exact ? "s,push,1/4\ns,ease,3/4" : "s,push,0.25\ns,ease,0.75"}`,
    );
    for (const policy of [policyFromCsv(file), solution.states]) {
      expect(evaluate(mdpFromCsv(BUDGET, { limit: "cost" }), policy, { start: "s" })).toMatchObject({
        objective: 2,
        warnings: [],
      });
    }
  }
  expect(within(BUDGET, "reward>=2")).toMatchObject({
    sense: "minimize",
    objective: 1,
    limits: [{ price: 1 }],
  });
  expect(within(BUDGET, "cost<=21", { criterion: undefined, interest: "5%" }).objective).toBe(42);
  expect(
    within(BUDGET, "cost<=1", { lpMethod: "primal-simplex", exact: false, certainty: "numeric" }).objective,
  ).toBeCloseTo(2);
});

test("several limits are read exactly, from CSV and from rows", () => {
  const rows = [
    ["a", 6, "1/3", 0],
    ["b", 4, 0, "0.1"],
    ["c", 0, 0, 0],
  ];
  const limit = ["fuel<=1/9", "Wear <= 5%"];
  for (const mdp of [
    mdpFromCsv(
      `state,action,x,reward,fuel,wear\n${rows.map(([action, ...rest]) => `x,${action},1,${rest}\n`).join("")}`,
      { limit },
    ),
    mdpFromRows(
      rows.map(([action, reward, fuel, Wear]) => ({
        state: "x",
        action,
        nextState: "x",
        probability: 1,
        reward,
        fuel,
        Wear,
      })),
      { limit },
    ),
  ]) {
    const { states, limits, warnings } = solve(mdp, { limit, criterion: "gain", exact: true });
    expect([states[0].exact.mix, limits.map(({ price }) => price), warnings]).toEqual([
      { a: "1/3", b: "1/2", c: "1/6" },
      [18, 40],
      [],
    ]);
  }
});

test("an impossible limit says how near one can get", () => {
  const solution = within(BUDGET, "cost>=5");
  expect(solution).toMatchObject({
    status: "infeasible",
    objective: null,
    limits: [{ nearest: 4, used: 4, kept: false }],
  });
  expect(report(solution)).toMatch(/cannot be kept[^]*nearest\ncost >= 5 +4 +4/);
});

describe("several classes", () => {
  const loops = ["a,stay,a,1,1,0", "a,move,b,1,0,0", "b,stay,b,1,5,4"];

  test.each([[[]], [["b,move,a,1,0,0"]]])(
    "no stationary policy splits its time between two loops (%j)",
    (more) => {
      const solution = within(table(...loops, ...more), "fuel<=1");
      expect(solution).toMatchObject({
        status: "not-stationary",
        objective: 2,
        start: "a",
        limits: [{ kept: true }],
      });
      expect(solution.attained).toBeGreaterThan(more.length > 0 ? 1.99 : 0.99);
      expect(solution.warnings).toEqual([
        expect.stringContaining("first state"),
        expect.stringContaining("not optimal"),
      ]);
      expect(report(solution)).not.toContain("Optimal");
    },
  );

  test("one does if it can choose before it enters them", () => {
    const { status, states } = within(
      table("s,left,a,1,0,0", "s,right,b,1,0,0", ...loops, "b,move,a,1,0,0"),
      "fuel<=1",
      { start: "s" },
    );
    expect([status, states[0].mix]).toEqual(["optimal", { left: 0.75, right: 0.25 }]);
  });

  test("one does if free moves join them", () => {
    const solution = within(
      table("a,stay,a,1,1,0", "a,move,b,1,3,2", "b,stay,b,1,5,4", "b,move,a,1,3,2", "c,go,a,1,0,0"),
      "fuel<=1",
    );
    expect(solution).toMatchObject({ status: "optimal", objective: 2 });
  });

  test("a state that is never visited takes the best way in, and not a loop of the same priced reward", () => {
    const model = table(
      "far,idle,far,1,2,1.0",
      "far,dear,s,1,0,9",
      "far,cheap,s,1,0,1",
      "s,push,s,1,5,4",
      "s,ease,s,1,1,0",
    );
    const solution = within(model, "fuel<=2");
    expect([solution.start, solution.warnings, solution.states[0].mix]).toEqual([
      undefined,
      [],
      { cheap: 1 },
    ]);
    expect(
      within(model, "fuel<=2", { criterion: undefined, discount: 0.5, start: "s" }).states[0].action,
    ).toBe("idle");
  });
});

test.each([{ criterion: "gain" }, { discount: 0.9, start: 0 }])(
  "a larger model is certified by its priced model: %j",
  (options) => {
    const mdp = generate("random", { states: 70 });
    const amounts = { fuel: (s, a) => (7 * mdp.states.indexOf(s) + 3 * mdp.actions(s).indexOf(a)) % 5 };
    const ask = (bound) => solve(mdp, { ...options, amounts, limit: `fuel<=${bound}` });
    const none = ask(0);
    expect([none.status, none.certainty]).toEqual(["infeasible", "certified"]);
    const { gain, value = gain } = solve(mdp, { discount: options.discount }).states[0];
    expect(ask(99)).toMatchObject({
      certainty: "certified",
      method: "policy-iteration",
      objective: expect.closeTo(value, 9),
      limits: [{ price: 0 }],
    });
    const bound = 2 * none.limits[0].nearest + 0.25;
    const [solution, looser] = [ask(bound), ask(bound + 1e-5)];
    expect([solution.status, solution.certainty]).toEqual(["optimal", "certified"]);
    expect(solution.limits[0].used).toBeCloseTo(bound, 9);
    expect((looser.objective - solution.objective) / 1e-5).toBeCloseTo(solution.limits[0].price, 5);
  },
);

test("what does not go with limits is refused by name", () => {
  const mdp = mdpFromCsv(BUDGET, { limit: "cost" });
  for (const call of [
    solve,
    sensitivity,
    mdpToLp,
    csvLines,
    (m) => verify(m, { s: "ease" }),
    (m) => new WhatIf(m),
  ]) {
    expect(() => call(mdp)).toThrow('a limit on "cost"');
  }
  for (const [options, message] of [
    [{ criterion: undefined }, "criterion blackwell"],
    [{ criterion: "bias" }, "criterion bias"],
    [{ order: 1 }, "--order"],
    [{ method: "policy-iteration" }, "--method"],
    [{ explain: "s" }, "--explain"],
    [{ target: "s" }, "target"],
    [{ horizon: 2 }, "--horizon"],
    [{ limit: "cost<1" }, "COLUMN<=X"],
    [{ limit: "fuel<=1" }, 'no column "fuel"'],
    [{ limit: "fuel<=1", amounts: { fuel: () => NaN } }, 'state "s", action "push"'],
  ]) {
    expect(() => solve(mdp, { limit: "cost<=1", criterion: "gain", ...options })).toThrow(message);
  }
  expect(() => within(table("a,go,b,1,0,0"), "fuel<=1", { criterion: undefined, discount: 0.5 })).toThrow(
    "--start",
  );
  expect(() => within(table("a,go,a,1,0,lots"), "fuel<=1")).toThrow(
    'line 2: the amount "lots" of "fuel" is not a number',
  );
  const timed = { limit: "fuel", columns: { duration: "days" } };
  expect(() => mdpFromCsv("state,action,to,p,r,days,fuel\ns,a,s,1,1,2,1", timed)).toThrow(
    "a limit does not go with",
  );
  expect(mdpFromCsv(table("a,go,a,1,0,2")).warnings).toEqual([expect.stringContaining("--limit")]);
  expect(() => within(BUDGET, "cots<=1")).toThrow('no column "cots"');
  expect(() => within(BUDGET, "action<=1")).toThrow("cannot be limited");
  expect(() => parseMdp("1 1\n0 0 1", { format: "tra", limit: "cost" })).toThrow("CSV");
});

test("a limit holds until a done column ends the run", () => {
  const text = "state,action,to,p,reward,done,fuel\ns,work,s,1,1,false,0\ns,sell,s,1,30,true,4";
  const mdp = mdpFromCsv(text, { limit: "fuel", columns: { done: "done" } });
  const { objective, states } = solve(mdp, { limit: "fuel<=2", discount: 0.9, start: "s", exact: true });
  expect([objective, states[0].exact.mix]).toEqual([20, { work: "10/11", sell: "1/11" }]);
});
