import Fraction from "fraction.js";
import { expect, test } from "vitest";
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
import { evaluationLines } from "../../src/report/evaluation.js";
import { seeded } from "../support/seeded.js";
import { byIndex, evaluateMixes, fromStart, someChances } from "./support/mixed.js";
import { fromTuples, illConditionedModel, readModel, tieRichModel, toMdp } from "./support/models.js";

const battery = readModel("data/battery.csv");
const MIXED = "state,action,probability\nfull,roam,0.5\nfull,idle,50%\nweak,dock,\n";
const shares = ({ states }) => states.map(({ exact, share }) => exact?.share ?? share);

test("values, objectives and shares of randomised policies agree with exact arithmetic", () => {
  let multichain = 0;
  for (let seed = 0; seed < 1000; seed++) {
    const draw = seeded(seed + 77);
    const model = seed % 25 === 0 ? illConditionedModel(seed) : tieRichModel(seed);
    const mixes = model.map((actions) => someChances(draw, actions.length));
    const start = someChances(draw, model.length);
    const discount = draw(2) ? new Fraction(1 + draw(9), 10) : undefined;
    const [exact, sign] = [draw(2) === 0, draw(4) === 0 ? -1 : 1];
    const policy = Object.fromEntries(mixes.map((mix, s) => [s, byIndex(mix)]));
    const options = { exact, start: byIndex(start), discount: discount?.toFraction() };
    const result = evaluate(toMdp(model, sign < 0), policy, options);
    const truth = evaluateMixes(model, mixes);
    const watched = draw(model.length);
    const visits = evaluateMixes(model, mixes, (s) => Number(s === watched));
    const pairs = [
      [result, "objective", fromStart(truth, start, discount).mul(sign)],
      [result.states[watched], "share", fromStart(visits, start)],
      ...result.states.flatMap((state, s) => [
        [state, "gain", truth.term(s, -1).mul(sign)],
        discount
          ? [state, "value", truth.value(s, discount).mul(sign)]
          : [state, "bias", truth.term(s, 0).mul(sign)],
      ]),
    ];
    const isWrong = ([row, key, right]) => {
      if (exact) return row.exact[key] !== right.toFraction();
      if (seed % 25 === 0 && key !== "share") return false;
      return !(Math.abs(row[key] - Number((right.s * right.n * 10n ** 20n) / right.d) / 1e20) < 1e-13);
    };
    expect([result.certainty, pairs.filter(isWrong)], `seed ${seed}`).toEqual([
      exact ? "exact" : "certified",
      [],
    ]);
    multichain += Number(result.recurrentClasses.length > 1);
  }
  expect(multichain).toBeGreaterThan(100);
});

test("the battery's shares, and its randomised policy in each form", () => {
  expect(shares(evaluate(battery, solve(battery).states, { start: "weak", exact: true }))).toEqual([
    "10/13",
    "3/13",
  ]);
  const result = evaluate(battery, policyFromCsv(MIXED), { start: "full", exact: true });
  expect(result).toMatchObject({ exact: { objective: "50/23" }, start: "full", warnings: [] });
  expect(result.states.map(({ mix }) => mix)).toEqual([{ roam: 0.5, idle: 0.5 }, { dock: 1 }]);
  expect([...evaluationLines(result, { all: false, fractions: true })].join("\n")).toMatch(
    /Objective: +50\/23 per step, from state full[^]*roam 0.5, idle 0.5.*20\/23/,
  );
  for (const policy of [result.states, { full: { roam: "1/2", idle: 0.5 }, weak: "dock" }]) {
    expect(evaluate(battery, policy).states[0].gain).toBe(50 / 23);
  }
  expect(() => verify(battery, policyFromCsv(MIXED))).toThrow("randomised");
});

test("probabilities beside one action a state are not read, and no new field comes unasked", () => {
  const rows = [
    { state: "full", action: "roam", probability: 0.3 },
    { state: "weak", action: "dock" },
  ];
  for (const policy of [policyFromCsv("state,action,p\nfull,roam,0.3\nweak,dock,1"), rows]) {
    const result = evaluate(battery, policy);
    expect(result.warnings).toEqual([expect.stringContaining("for certain")]);
    expect(result.states[0].gain).toBe(40 / 13);
    expect(Object.keys(result).join()).toBe(
      "sense,certainty,recurrentClasses,transientStates,states,warnings,stats",
    );
    expect(Object.keys(result.states[0]).join()).toBe("state,action,recurrentClass,gain,bias,coefficients");
  }
});

test.each([
  [MIXED.replace("50%", "0.4"), {}, 'p.csv, line 2: the probabilities of state "full" sum to 0.9'],
  [MIXED.replace("50%", "-1"), {}, 'line 3: the probability "-1" of state "full", action "idle" is negative'],
  [MIXED.replace("50%", ""), {}, "is missing"],
  [MIXED.replace("idle", "roam"), {}, "listed twice"],
  [MIXED.replace("weak,dock,\n", ""), {}, 'no action for state "weak"'],
  [MIXED.replace("probability", "weight"), {}, "gives each a probability"],
  [MIXED, { start: "Full" }, 'no state "Full"'],
  [MIXED, { start: { full: 0.5 } }, "the start sum to 0.5"],
  [MIXED, { start: null }, "the start must be"],
  [MIXED, { discount: 1 }, "default criterion"],
  [MIXED, { interest: "0%" }, "default criterion"],
  [MIXED, { interest: 5 }, "per cent"],
  [MIXED, { interest: "5%", discount: 0.9 }, "not both"],
])("refuses %j with %j", (text, options, message) => {
  expect(() => evaluate(battery, policyFromCsv(text, { file: "p.csv" }), options)).toThrow(message);
});

test("an interest rate is an exact discount", () => {
  const [rate, factor] = [
    { interest: "5%", exact: true },
    { discount: "20/21", exact: true },
  ];
  const { states } = solve(battery, factor);
  expect(solve(battery, rate).states).toEqual(states);
  expect(new WhatIf(battery, rate).solve().states).toEqual(states);
  expect(evaluate(battery, states, { ...rate, interest: 0.05 }).states[1].exact.value).toBe(
    states[1].exact.value,
  );
  expect(sensitivity(battery, { interest: "25%" }).cost.discount).toBe(0.8);
  expect(mdpToLp(battery, { interest: "5%" })).toEqual(mdpToLp(battery, { discount: "20/21" }));
});

test("a chain needs no policy, no actions and no rewards", () => {
  const rows = [
    ["sun", "sun", 0.9],
    ["sun", "rain", 0.1],
    ["rain", "sun", 1],
  ];
  for (const mdp of [
    mdpFromCsv(`Weather\nfrom;to;p\n${rows.map((row) => row.join(";").replace(".", ",")).join("\n")}`),
    mdpFromCsv(`state,next_state,probability,cost\n${rows.map((row) => `${row},1\n`).join("")}`),
    mdpFromCsv("state,sun,rain\nsun,0.9,0.1\nrain,1,0"),
    mdpFromRows(
      rows.map(([state, nextState, probability]) => ({ state, nextState, probability, reward: 0 })),
    ),
  ]) {
    const result = evaluate(mdp, undefined, { start: "rain", exact: true });
    expect([shares(result), result.warnings]).toEqual([["10/11", "1/11"], []]);
  }
  expect(() => evaluate(battery)).toThrow("a policy is needed");
  const unnamed = "state,Wahl,next_state,probability,reward\ns,x,s,1,1\ns,y,s,1,2";
  expect(() => mdpFromCsv(unnamed)).toThrow("no action column");
  expect(mdpFromCsv(unnamed, { normalize: true }).warnings.join()).toContain("no action column");
});

test("a file's initial state is the start, and its labels get their shares", () => {
  const states = [
    "0 init\naction 0\n1 : 0.25\n2 : 0.75",
    "1 up end\naction 0\n1 : 1",
    "2 end\naction 0\n2 : 1",
  ];
  const mdp = parseMdp(
    `@type: DTMC\n@nr_states\n3\n@model\n${states.map((state) => `state ${state}\n`).join("")}`,
  );
  const labels = (options) =>
    Object.fromEntries(evaluate(mdp, undefined, options).labels.map(({ label, share }) => [label, share]));
  expect(labels({})).toMatchObject({ init: 0, up: 0.25, end: 1 });
  expect(labels({ start: "up" })).toMatchObject({ up: 1 });
  expect(() => labels({ start: "end" })).toThrow("has 2 states");
});

test("the shares of a large random chain are found by iteration, and give its gain", () => {
  const mdp = generate("random", { states: 3000, actions: 1 });
  const { certainty, states, objective, stats } = evaluate(mdp, undefined, { start: mdp.states[0] });
  expect([certainty, stats.factorizations]).toEqual(["certified", 0]);
  expect(states.reduce((sum, { share }, s) => sum + share * mdp.tables.reward[s], 0)).toBeCloseTo(
    objective,
    9,
  );
});

test("two wells that doubles cannot bridge get proved shares", () => {
  const rows = Array.from({ length: 61 }, (_, s) => {
    const up = s < 30 ? 1 : s > 30 ? 99 : 25;
    return [
      [s, "go", Math.min(60, s + 1), `${up}/100`, 0],
      [s, "go", Math.max(0, s - 1), `${100 - up}/100`, 0],
    ];
  });
  const { certainty, states } = evaluate(fromTuples(rows.flat()), undefined, { start: 60 });
  expect(certainty).toBe("certified");
  expect(states[0].share / states[60].share).toBeCloseTo(3, 12);
});

test("a randomised policy goes to a target, and a chance of arriving is not that of an action", () => {
  const mdp = fromTuples([
    ["s", "try", "goal", 0.5, 1],
    ["s", "try", "trap", 0.5, 1],
    ["s", "wait", "s", 1, 2],
    ["goal", "stay", "goal", 1, 0],
    ["trap", "stay", "trap", 1, 0],
  ]);
  const { states } = evaluate(mdp, { s: { try: 0.5, wait: 0.5 } }, { target: ["goal", "trap"] });
  expect(states[0]).toMatchObject({ probability: 1, value: 3 });
  expect(evaluate(mdp, solve(mdp, { target: "goal" }).states).warnings).toEqual([]);
});
