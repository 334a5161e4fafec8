import Fraction from "fraction.js";
import { describe, expect, test } from "vitest";
import { formatFraction, parseFraction, toDouble } from "../../src/algebra/fraction.js";
import {
  evaluate,
  generate,
  mdpFromCsv,
  mdpToLp,
  sensitivity,
  solve,
  verify,
  WhatIf,
} from "../../src/index.js";
import { parseTable } from "../../src/io/csv/text.js";
import { finalLayout, scheduleLines } from "../../src/io/mdp/table/schedule.js";
import { csvLines } from "../../src/io/mdp/table/writer.js";
import { BLACKWELL } from "../../src/mdp/evaluation/criterion.js";
import { asymptoticProgram, linearProgram } from "../../src/mdp/methods/linear-programs.js";
import { Task } from "../../src/mdp/methods/task.js";
import { planOf } from "../../src/mdp/questions/horizon/plan.js";
import { problemOf } from "../../src/mdp/questions/horizon/problem.js";
import { solveHorizon } from "../../src/mdp/questions/horizon/solve.js";
import { readMdp } from "../../src/node.js";
import { horizonLines } from "../../src/report/horizon.js";
import { Budget } from "../../src/support/budget.js";
import { Run } from "../../src/support/run.js";
import { piped } from "../cli/spawn.js";
import { seeded } from "../support/seeded.js";

const HEADER = "state,action,next_state,probability,reward";
const model = (...rows) => mdpFromCsv([HEADER, ...rows].join("\n"));
const staged = (...rows) =>
  mdpFromCsv([`stage,${HEADER}`, ...rows].join("\n"), { columns: { stage: "stage" } });
const SALE = ["1,s,sell,s,1,9", "1,s,hold,s,1,4", "2,s,sell,s,1,1", "2,s,hold,s,1,4"];
const ZERO = new Fraction(0);

const CHANCES = [
  ["1"],
  ["1"],
  ["1/2", "1/2"],
  ["1/3", "2/3"],
  ["0.1", "0.2", "0.7"],
  ["1e-20", "0.99999999999999999999"],
];
const AMOUNTS = [
  ["0", "0", "0", "0", "0", "0", "0", "1"],
  ["-1", "-1", "-1", "-1", "-1", "-2", "0"],
  ["0", "0.1", "0.2", "0.3", "-0.1"],
  ["1", "1", "1.00000000000000000001", "0.9999999999999999", "1/3"],
  ["0", "0", "1e-330", "1e18", "-1e18", "1"],
];

/** Rich in ties, free loops, dead ends and separate classes. */
function randomCase(seed) {
  const draw = seeded(seed);
  const pick = (list) => list[draw(list.length)];
  const [size, horizon, amounts] = [1 + draw(7), 1 + draw(7), pick(AMOUNTS)];
  const [hasStages, isLine] = [draw(4) === 0, draw(2) === 0];
  const rows = [];
  for (let stage = 0; stage < (hasStages ? horizon : 1); stage++) {
    for (let state = 0; state < size; state++) {
      for (let action = state > 0 && draw(6) === 0 ? -1 : draw(3); action >= 0; action--) {
        const [reward, varies] = [pick(amounts), draw(6) === 0];
        for (const p of pick(CHANCES)) {
          const next = isLine ? Math.min(size - 1, Math.max(0, state - 1 + draw(3))) : draw(size);
          rows.push([stage, `s${state}`, `a${action}`, `s${next}`, p, varies ? pick(amounts) : reward]);
        }
      }
    }
  }
  const minimize = draw(3) === 0;
  const text = [`stage,${HEADER}`, ...(draw(2) ? rows : rows.toReversed())].join("\n");
  const mdp = mdpFromCsv(text, { minimize, columns: hasStages ? { stage: "stage" } : undefined });
  const paid = draw(2) ? mdp.states.filter(() => draw(3) === 0) : [];
  const final = Object.fromEntries(paid.map((state) => [state, pick([...amounts, "2"])]));
  const discount = pick([undefined, undefined, undefined, "0.9", "1/3", "0", "1"]);
  return { mdp, rows, hasStages, minimize, options: { horizon, discount, final } };
}

/** By step and state, the value of every action in fractions, straight from the rows. */
function bruteForce({ mdp, rows, hasStages, minimize, options: { horizon, discount = "1", final } }) {
  const exact = new Map();
  const number = (text) => exact.get(text) ?? exact.set(text, parseFraction(text)).get(text);
  let values = Object.fromEntries(mdp.states.map((state) => [state, number(final[state] ?? "0")]));
  const optimal = [];
  for (let step = horizon - 1; step >= 0; step--) {
    const later = values;
    [values, optimal[step]] = [{}, {}];
    for (const state of mdp.states) {
      const worth = new Map();
      for (const [stage, from, action, next, p, reward] of rows) {
        if (from !== state || (hasStages && stage !== step)) continue;
        const outcome = number(discount).mul(later[next]).add(number(reward));
        worth.set(
          action,
          number(p)
            .mul(outcome)
            .add(worth.get(action) ?? ZERO),
        );
      }
      if (worth.size === 0) worth.set(null, number(discount).mul(later[state]));
      values[state] = [...worth.values()].reduce((a, b) => (a.compare(b) < 0 === minimize ? a : b));
      optimal[step][state] = [...worth.keys()].filter((action) => worth.get(action).equals(values[state]));
    }
  }
  return { values, optimal };
}

function fewestChanges(optimal, state) {
  let [changes, kept] = [0, optimal[0][state]];
  for (const step of optimal) {
    kept = kept.filter((action) => step[state].includes(action));
    if (kept.length === 0) [changes, kept] = [changes + 1, step[state]];
  }
  return changes;
}

function faultsOf(solution, { values, optimal }, hasStages) {
  const faults = [];
  const policy = {};
  optimal.forEach((best, step) => {
    Object.assign(policy, solution.schedule.find((entry) => entry.step === step)?.changes);
    for (const state in best)
      if (!best[state].includes(policy[state])) faults.push(`${state} at step ${step}`);
  });
  for (const { state, action, optimalActions, value, exact } of solution.states) {
    const truth = toDouble(values[state]);
    if (action !== solution.schedule[0].changes[state]) faults.push(`action of ${state}`);
    if (optimalActions.toSorted().join() !== optimal[0][state].toSorted().join())
      faults.push(`ties of ${state}`);
    if (!(Math.abs(value - truth) <= 1e-15 * Math.abs(truth) + 1e-45)) faults.push(`value of ${state}`);
    if (exact && exact.value !== formatFraction(values[state])) faults.push(`fraction of ${state}`);
    const changes = solution.schedule.filter((entry) => state in entry.changes).length - 1;
    if (!hasStages && changes !== fewestChanges(optimal, state)) faults.push(`changes of ${state}`);
  }
  return faults;
}

const WHOLE_NUMBERS = { localWork: [0, 0], wholeBits: Infinity, firstBits: 2 };
const FIELDS_AND_FIXED_POINT = { ...WHOLE_NUMBERS, wholeBits: -1 };
const OTHER_WAYS = [
  ["exact"],
  ...[WHOLE_NUMBERS, FIELDS_AND_FIXED_POINT, FIELDS_AND_FIXED_POINT].map((reach) => ["certified", reach]),
];

test("every step agrees with brute force on 1,000 models, by each means of proof", () => {
  for (let seed = 0; seed < 1000; seed++) {
    const given = randomCase(seed);
    const truth = bruteForce(given);
    const ways = [["certified"], OTHER_WAYS[seed % 4]];
    for (const [certainty, reach] of ways) {
      const solution = solveHorizon(given.mdp, { ...given.options, certainty }, reach);
      const faults = [solution.certainty, ...faultsOf(solution, truth, given.hasStages)];
      if (faults.join() !== certainty)
        expect({ seed, reach, faults }).toEqual({ seed, reach, faults: [certainty] });
    }
  }
}, 60_000);

test("the running bound covers the error of doubles", () => {
  for (let seed = 0; seed < 100; seed++) {
    const given = randomCase(seed);
    const problem = problemOf(given.mdp, given.options);
    const { induction } = planOf(problem, new Task(problem.tables, BLACKWELL, "numeric", new Run()));
    const { values } = bruteForce(given);
    const misses = given.mdp.states.map(
      (state, s) => induction.values[s] - (given.minimize ? -1 : 1) * toDouble(values[state]),
    );
    expect(Math.max(...misses.map(Math.abs))).toBeLessThanOrEqual(induction.error);
  }
});

describe("a slippery grid, with ties by symmetry and gaps below doubles", () => {
  const grid = generate("grid", { side: 8 });
  const problem = problemOf(grid, { horizon: 120 });

  test("is certified as exact arithmetic solves it", () => {
    const exact = solve(grid, { horizon: 120, exact: true });
    const certified = solveHorizon(grid, { horizon: 120 }, FIELDS_AND_FIXED_POINT);
    expect([exact.certainty, certified.certainty]).toEqual(["exact", "certified"]);
    expect(certified.schedule).toEqual(exact.schedule);
    expect(certified.states.map((row) => row.optimalActions)).toEqual(
      exact.states.map((row) => row.optimalActions),
    );
    expect(solve(grid, { horizon: 120, certainty: "numeric" }).openComparisons).toBeGreaterThan(0);
  });

  test("claims no more than the budget pays for", () => {
    const within = (aim, units) =>
      planOf(problem, new Task(grid.tables, BLACKWELL, aim, new Run(), new Budget(units)));
    expect(within("exact", 100_000)).toMatchObject({ certainty: "certified", openComparisons: 0 });
    expect(within("certified", 10).certainty).toBe("numeric");
    expect(within("certified", 10).openComparisons).toBeGreaterThan(0);
  });
});

describe("the schedule", () => {
  const orchard = model("young,fell,young,1,1", "young,wait,old,1,0", "old,pick,old,1,1.5");

  test("stays short however long the horizon is, and is compared with the long run", () => {
    const solution = solve(orchard, { horizon: 100_000 });
    expect(solution.schedule).toEqual([
      { step: 0, changes: { young: "wait", old: "pick" } },
      { step: 99_997, changes: { young: "fell" } },
    ]);
    expect(solution).toMatchObject({
      certainty: "certified",
      states: [{ value: 149_998.5 }, { value: 150_000 }],
    });
    expect(solution.blackwell).toMatchObject({ differingStates: 0, agreeingSteps: 99_997, largestLoss: 0 });
  });

  test("says what the Blackwell-optimal policy would lose", () => {
    const solution = solve(orchard, { horizon: 2 });
    expect(solution.blackwell).toEqual({
      certainty: "certified",
      differingStates: 1,
      agreeingSteps: 0,
      largestLoss: 0.5,
    });
    expect([...horizonLines(solution, {})].join("\n")).toMatch(
      /differs .* in 1 state of 2\.\n.* earn up to 0.5 less/,
    );
  });

  test("is not compared where that would take most of the time", () => {
    expect(solve(generate("random", { states: 3000 }), { horizon: 3 }).blackwell).toBeNull();
  });

  test("has the value of rewards that cancel in doubles", () => {
    const mdp = model("s,a,s,0.5,1000000000000000002", "s,a,s,0.5,-1e18");
    expect(solve(mdp, { horizon: 3 }).states[0].value).toBe(3);
  });

  test("keeps any label as text", () => {
    const solution = solve(model("__proto__,=a,__proto__,1,1"), { horizon: 2 });
    expect(JSON.stringify(solution.schedule)).toBe('[{"step":0,"changes":{"__proto__":"=a"}}]');
    expect([...scheduleLines(solution)]).toEqual(["step,state,action,value", "0,__proto__,'=a,2"]);
  });

  test("stops at the time limit, and at totals that doubles cannot hold", () => {
    expect(() => solve(orchard, { horizon: 1e9, timeLimit: 1e-3 })).toThrow("time limit");
    expect(() => solve(model("s,a,s,1,1e308"), { horizon: 2 })).toThrow("larger unit");
  });
});

describe("stages", () => {
  test("give each step its table", () => {
    const solution = solve(staged(...SALE), { horizon: 2 });
    expect(solution).toMatchObject({
      states: [{ state: "s", action: "sell", value: 13 }],
      warnings: [],
      blackwell: null,
    });
    expect([...scheduleLines(solution)]).toEqual([
      "step,stage,state,action,value",
      "0,1,s,sell,13",
      "1,2,s,hold,",
    ]);
    expect(staged(...SALE).actions("s")).toEqual(["sell", "hold"]);
  });

  test("are read from a table without a header, a wide one, and beside a table of rewards", () => {
    const models = [
      mdpFromCsv(SALE.join("\n"), { columns: ["stage", ...HEADER.split(",")] }),
      mdpFromCsv("year,state,action,s,reward\n10,s,a,1,4\n9,s,a,1,9", { columns: { stage: "Year" } }),
      mdpFromCsv("t,state,action,next,p\n1,s,a,s,1\n2,s,b,s,1", {
        columns: { stage: "t" },
        rewards: "state,action,reward\ns,a,9\ns,b,4",
      }),
    ];
    for (const mdp of models)
      expect(solve(mdp, { horizon: 2, discount: 0.5 })).toMatchObject({
        states: [{ value: 11 }],
        warnings: [],
      });
  });

  test.each([
    [["1,s,a,s,1,0", "2,s,a,s,1,0", "4,s,a,s,1,0"], "jump from 2 to 4"],
    [["May,s,a,s,1,0", "June,s,a,s,1,0"], 'as they first appear: "May", "June"'],
    [
      ["1,s,a,t,1,0", "1,t,a,t,1,0", "2,s,a,s,1,0"],
      'state "t" can be reached at stage "2" but has no rows there',
    ],
    [["1,s,a,end,1,0"], 'state "end" has no rows of its own'],
  ])("warn of a likely slip (%#)", (rows, warning) => {
    expect(staged(...rows).warnings).toEqual([expect.stringContaining(warning)]);
  });

  test("name the fault in a table", () => {
    expect(() => staged("1,s,a,s,1,0", "2,s,a,s,0.5,0")).toThrow(/line 3.*"s \(stage 2\)".* sum to 0.5/);
    expect(() => staged(",s,a,s,1,0")).toThrow(/line 2.*the stage is missing/);
    expect(() => staged("1,s,a,s (stage 1),1,0")).toThrow("rename it");
    expect(() => mdpFromCsv([`stage,${HEADER}`, ...SALE].join("\n"))).toThrow("--columns stage=stage");
  });

  test("must cover the horizon", () => {
    expect(() => solve(staged(...SALE), { horizon: 3 })).toThrow("has only 2");
    expect(solve(staged(...SALE), { horizon: 1 }).warnings).toEqual([
      expect.stringContaining("1 of the 2 stages"),
    ]);
  });

  test("are refused by everything else", () => {
    const mdp = staged(...SALE);
    const calls = [
      () => solve(mdp),
      () => solve(mdp, { discount: 0.9, lpMethod: "dual-simplex" }),
      () => evaluate(mdp, { s: "sell" }),
      () => verify(mdp, { s: "sell" }),
      () => sensitivity(mdp),
      () => new WhatIf(mdp),
      () => mdpToLp(mdp),
      () => [...csvLines(mdp)],
      () => linearProgram(mdp, BLACKWELL),
      () => asymptoticProgram(mdp),
    ];
    for (const call of calls) expect(call).toThrow(/has stages.*--horizon 2/);
  });
});

test("the command takes stages, final values and an interest rate, and writes the schedule", async () => {
  const flags = "--columns stage=day --horizon 3 --interest 100% --final - --output - --exact".split(" ");
  const { code, stdout, stderr } = await piped(
    "state,value\nsold out,80\n",
    "solve",
    "data/seats.csv",
    ...flags,
  );
  const seats = await readMdp("data/seats.csv", { columns: { stage: "day" } });
  const solution = solve(seats, { horizon: 3, interest: "100%", final: { "sold out": 80 }, exact: true });
  expect([code, stdout.trimEnd()]).toEqual([0, [...scheduleLines(solution)].join("\n")]);
  expect(stdout).toContain("0,1,sold out,,10\n");
  expect(stderr).toMatch(/over 3 steps at discount 0.5 .*\nStages: +1 to 3\n.*\nCertainty: +exact/);
}, 30_000);

describe("bad input", () => {
  const mdp = model("s,a,t,1,1", "t,a,s,1,2");
  const read = (text, sense = "maximize") => parseTable(text, finalLayout(sense), "final.csv", {});

  test.each([
    [{ horizon: 0 }, "whole number of steps"],
    [{ horizon: 2.5 }, "whole number of steps"],
    [{ horizon: 2, discount: 1.1 }, "from 0 to 1"],
    [{ horizon: 2, criterion: "discounted" }, "needs a discount"],
    [{ horizon: 2, criterion: "gain" }, "criterion gain"],
    [{ horizon: 2, order: 1 }, "--order"],
    [{ horizon: 2, method: "policy-iteration" }, "--method"],
    [{ horizon: 2, lpMethod: "dual-simplex" }, "--lp-method"],
    [{ horizon: 2, explain: "s" }, "--explain"],
    [{ final: { s: 1 } }, "need a horizon"],
    [{ horizon: 2, final: [1, 2] }, "a list of { state, value }"],
    [{ horizon: 2, final: { u: 1 } }, 'no state "u"'],
  ])("%j is refused by name", (options, message) => {
    expect(() => solve(mdp, options)).toThrow(message);
  });

  test.each([
    ["durations", `${HEADER},duration\ns,a,s,1,1,2`, { duration: "duration" }],
    ["rates", "state,action,next_state,rate,reward\ns,a,t,2,1", { rate: "rate" }],
  ])("%s go with neither a horizon nor stages", (kind, text, columns) => {
    expect(() => solve(mdpFromCsv(text, { columns }), { horizon: 2 })).toThrow(
      new RegExp(`horizon.* ${kind}`),
    );
    const withStage = `t,${text.replace("\n", "\n1,")}`;
    expect(() => mdpFromCsv(withStage, { columns: { ...columns, stage: "t" } })).toThrow(
      `stage column does not go with ${kind}`,
    );
  });

  test("in final values names its line", () => {
    const answer = (text) => solve(mdp, { horizon: 1, final: read(text) });
    expect(answer("state;value\nt;0,5").states.map((row) => row.value)).toEqual([1.5, 2]);
    expect(answer("state,value,bonus\nt,1,7").warnings).toEqual([
      expect.stringContaining('"bonus" is left out'),
    ]);
    expect(() => answer("state,value\ns,1\nt,much")).toThrow(/final.csv, line 3.*"much".* is not a number/);
    expect(() => answer("state,value\ns,1\ns,2")).toThrow(/line 3.*two final values/);
    expect(() => read("state,cost\ns,1")).toThrow("the final values are costs, but the model has rewards");
    expect(() => read("state,worth\ns,1")).toThrow("no value column");
  });
});
