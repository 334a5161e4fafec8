/** Arguments that a call does not use get a warning, and change nothing. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { afterEach, describe, expect, test, vi } from "vitest";
import { SIGNATURES } from "../../src/api/signatures.js";
import * as asymptotic from "../../src/asymptotic.js";
import * as convex from "../../src/convex.js";
import * as main from "../../src/index.js";
import * as node from "../../src/node.js";
import * as report from "../../src/report.js";
import { scratchFolder } from "../io/helpers.js";

const all = { ...main, ...node, ...report, ...asymptotic, ...convex };
const { solve, solveLp, LpBuilder, MdpBuilder, WhatIf, mdpFromCsv, parseLp } = all;
const { folder, save } = scratchFolder();
const text = (name) => readFileSync(`data/${name}`, "utf8");
const CSV = "state,action,next_state,probability,reward\na,low,a,1,1\na,high,a,1,2\n";
const POLICY = "state,action\na,low\n";
const mdp = mdpFromCsv(CSV);
const lp = parseLp(text("workshop.lp"));
const data = { x: [0, 1, 2], y: [1, 3, 4] };

afterEach(() => vi.restoreAllMocks());

/** For each function or class, arguments in every place that it has, and how to get from its value to a result. */
const CALLS = {
  mdpFromCsv: [[CSV, {}]],
  parseMdp: [[CSV, { timeLimit: 9, format: "csv" }]],
  readMdp: [[save("model.csv", CSV), { timeLimit: 9, encoding: "utf-8" }]],
  mdpFromRows: [[[{ state: 0, action: 0, nextState: 0, probability: 1, cost: 1 }], {}]],
  mdpFromArrays: [[[[[1]]], [1], { states: ["a"] }]],
  MdpBuilder: [[{}], (builder) => builder.add(0, 0, 0, 1, 1).build()],
  generate: [["forest", { states: 3 }]],
  writeMdp: [[join(folder, "out.csv"), mdp]],
  policyFromCsv: [[POLICY, {}], (policy) => all.evaluate(mdp, policy)],
  readPolicy: [[save("policy.csv", POLICY), {}], (policy) => all.verify(mdp, policy)],
  writePolicy: [[join(folder, "out.csv"), solve(mdp)]],
  solve: [[mdp, { discount: 0.5, lpMethod: "dual-simplex", explain: "a" }]],
  evaluate: [[mdp, { a: "low" }, { terms: 3 }]],
  verify: [[mdp, { a: "low" }, {}]],
  sensitivity: [[mdp, {}]],
  sensitivityHtml: [[mdp, all.sensitivity(mdp), {}]],
  sensitivitySvg: [[all.sensitivity(mdp)]],
  mdpToLp: [[mdp, {}]],
  WhatIf: [[mdp, { discount: 0.5 }], (whatIf) => whatIf.setReward("a", "low", 3).solve({ timeLimit: 9 })],
  LpBuilder: [["name"], (builder) => builder.variable("x").build()],
  parseLp: [[text("workshop.lp"), {}]],
  readLp: [["data/workshop.lp", {}]],
  formatLp: [[lp, "json", {}]],
  writeLp: [[join(folder, "out.json"), lp, {}]],
  solveLp: [[lp, { options: { presolve: false } }]],
  compareLp: [[lp, { methods: ["dual-simplex"] }]],
  lpMethods: [[]],
  parseAsymptotic: [["min x", {}], all.solveAsymptotic],
  solveAsymptotic: [[all.parseAsymptotic("min x"), {}]],
  parseConvex: [["min x^2", {}], all.solveConvex],
  solveConvex: [[all.parseConvex("min x^2"), {}]],
  parseLcp: [[text("market.json"), {}], all.solveLcp],
  solveLcp: [[all.parseLcp(text("market.json")), {}]],
  parseSdp: [["1\n1\n1\n1\n1 1 1 1 1", {}], all.solveSdp],
  solveSdp: [[all.parseSdp("1\n1\n1\n1\n1 1 1 1 1"), {}]],
  fit: [[data, { response: "y" }]],
  fitSvg: [[data, all.fit(data, { response: "y" })]],
  minNorm: [[{ matrix: [[1]], rhs: [1] }, {}]],
};
const ON_THE_CONSOLE = ["sensitivityHtml", "sensitivitySvg", "fitSvg", "lpMethods"];

test("every export is tried here", () => {
  expect(Object.keys(CALLS).sort()).toEqual(
    Object.keys(all)
      .filter((name) => !name.endsWith("Error"))
      .sort(),
  );
});

describe.each(Object.entries(CALLS))("%s", (name, [args, finish = (value) => value]) => {
  async function warningsOf(given) {
    const warn = vi
      .spyOn(console, "warn")
      .mockClear()
      .mockImplementation(() => {});
    const result = finish(/^[A-Z]/.test(name) ? new all[name](...given) : await all[name](...given));
    if (ON_THE_CONSOLE.includes(name)) return warn.mock.calls.flat();
    expect(warn).not.toHaveBeenCalled();
    return result.warnings;
  }
  const withOptions = (options) => args.with(-1, options);
  const { options } = SIGNATURES[name];

  test("is silent when used as meant", async () => {
    expect(await warningsOf([...args, undefined])).toEqual([]);
    if (options) expect(await warningsOf(withOptions({ ...args.at(-1), zzz: undefined }))).toEqual([]);
  });

  test("warns of a surplus argument", async () => {
    expect(await warningsOf([...args, { exact: true }])).toEqual([expect.stringContaining(`${name} takes`)]);
  });

  if (Array.isArray(options)) {
    test("warns of an unknown option", async () => {
      expect(await warningsOf(withOptions({ ...args.at(-1), zzz: 1 }))).toEqual([
        expect.stringContaining(`${name} ignores the option "zzz"; it takes ${options[0]}`),
      ]);
    });
  }

  if (options && name !== "fit") {
    test("warns of options that are no object, and takes null for none", async () => {
      expect(await warningsOf(withOptions(7))).toEqual([expect.stringContaining("ignores the value 7")]);
      if (name !== "compareLp") expect(await warningsOf(withOptions(null))).toEqual([]);
    });
  }
});

test.each([
  [{ gamma: 0.9 }, 'solve ignores the option "gamma"; did you mean discount?'],
  [{ beta: 0.9 }, "did you mean discount?"],
  [{ discountFactor: 0.9 }, "did you mean discount?"],
  [{ discount_factor: 0.9 }, "did you mean discount?"],
  [{ dicsount: 0.9 }, "did you mean discount?"],
  [{ timeout: 500 }, "did you mean timeLimit, in seconds?"],
  [{ "lp-method": "mehrotra" }, "did you mean lpMethod?"],
  [
    { minimize: true },
    "it is an option of mdpFromCsv, parseMdp, readMdp, mdpFromRows, mdpFromArrays and MdpBuilder",
  ],
  [{ minimise: true }, "minimize is an option of mdpFromCsv"],
  [{ terms: 3 }, "it is an option of evaluate"],
  [0.9, "did you mean { discount: 0.9 }?"],
  ["gain", 'ignores the text "gain" in the place of its options'],
  [new Map([["discount", 0.9]]), "ignores an instance of Map"],
  [AbortSignal.abort(), "ignores an instance of AbortSignal"],
  [{ exact: 0 }, "the option exact of solve is true or false"],
])("solve with %o answers as without, and says so", (options, warning) => {
  const { stats, ...result } = solve(mdp, options);
  expect({ ...result, stats }).toEqual({
    ...solve(mdp),
    stats,
    warnings: [expect.stringContaining(warning)],
  });
  expect(mdp.warnings).toEqual([]);
});

test("options may come from a class, a prototype or another realm", () => {
  class Options {
    get discount() {
      return 0.5;
    }
  }
  const kinds = [new Options(), Object.create({ discount: 0.5 }), runInNewContext("({ discount: 0.5 })")];
  for (const options of kinds) expect(solve(mdp, options)).toMatchObject({ discount: 0.5, warnings: [] });
  expect(solve(mdp, runInNewContext("({})")).warnings).toEqual([]);
});

test("the warning of a model comes once in its solution", () => {
  expect(solve(mdpFromCsv(CSV, { discount: 0.9 })).warnings).toEqual([
    expect.stringContaining(
      'mdpFromCsv ignores the option "discount"; it is an option of solve, evaluate, sensitivity',
    ),
  ]);
});

test("a refusal names the option that was meant to prevent it", async () => {
  const short = CSV.replace("a,1,1", "a,0.5,1");
  expect(() => mdpFromCsv(short, { normalise: true })).toThrow("did you mean normalize?");
  await expect(all.readMdp(save("short.csv", short), { normalise: true })).rejects.toThrow(
    "did you mean normalize?",
  );
});

test("a builder that is handed a program says that it starts empty", () => {
  expect(solveLp(new LpBuilder(lp).build()).warnings).toEqual([
    "LpBuilder takes only a name, so it starts empty and ignores an instance of Lp",
  ]);
  expect(new MdpBuilder(mdp).addState("a").add("a", 0, "a", 1, 0).build().warnings).toEqual([
    expect.stringContaining("MdpBuilder ignores an instance of Mdp"),
  ]);
});

test("methods warn too, once however often they are called", () => {
  const built = new LpBuilder()
    .variable("x", {}, "integer")
    .variable("y", {}, "integer")
    .maximize({ x: 1 }, 0, 1);
  expect(built).toBeInstanceOf(LpBuilder);
  expect(built.build().warnings).toEqual([
    "LpBuilder.variable takes 2 arguments, and ignores the rest",
    "LpBuilder.maximize takes 2 arguments, and ignores the rest",
  ]);
  expect(new MdpBuilder().add(0, 0, 0, 1, 1, 7).add(1, 0, 0, 1, 1, true).build().warnings).toEqual([
    "MdpBuilder.add takes only the number of a line after the reward, and ignores the value true",
  ]);
  const whatIf = new WhatIf(mdp);
  expect(whatIf.solve({ discount: 0.5 }).warnings).toEqual([expect.stringMatching(/an option of .*WhatIf$/)]);
  expect(whatIf.solve().warnings).toEqual([]);
  expect(new WhatIf(mdp, { explain: "a" }).solve().warnings).toEqual([
    expect.stringMatching(/an option of solve$/),
  ]);
});

test("unknown keys of bounds and of a family are still refused", () => {
  expect(() => new LpBuilder().variable("x", { uper: 1 })).toThrow("did you mean upper?");
  expect(() => new LpBuilder().variable("x").constraint("c", { x: 1 }, { max: 1 })).toThrow("must be one of");
  expect(() => all.generate("forest", { size: 3 })).toThrow('no parameter "size"');
});

test("a problem in plain data is checked for fields that nothing reads", () => {
  expect(all.solveConvex({ ...all.parseConvex("min x^2"), maximize: true }).warnings).toEqual([
    'solveConvex ignores the field "maximize"; did you mean sense?',
  ]);
  expect(all.minNorm({ matrix: [[1]], rhs: [1], lower: [2] }).warnings).toEqual([
    'minNorm ignores the field "lower"; it reads matrix, rhs and names',
  ]);
});

const { basis } = solveLp(lp);

test.each([
  [() => solveLp(lp, { presolve: false }), "those of a method go inside options"],
  [() => solveLp(lp, { relax: true }), "it is an option of parseLp and readLp"],
  [() => solveLp(lp, { options: { "restore-costs": "at-end" } }), "unless phase1 is cost-modification"],
  [
    () => solveLp(lp, { method: "parallel-predictor-corrector", options: { workers: 1, factor: "fan-out" } }),
    "with one worker",
  ],
  [() => all.solveLcp(all.parseLcp(text("market.json"), { delimiter: ";" })), "--delimiter has no effect"],
  [() => solveLp(lp, { options: true }), "go in an object"],
  [
    () => solveLp(lp, { options: { presolve: false, "presolve-bounds": "reduced" } }),
    "no effect unless presolve is true",
  ],
  [() => solveLp(lp, { start: basis, options: { presolve: true } }), "presolve has no effect with a start"],
  [
    () => solveLp(lp, { start: { variables: { other: "basic" }, constraints: {} } }),
    "the start is of no use",
  ],
  [() => solveLp(lp, { start: solveLp(lp).variables }), "the start is of no use"],
  [() => parseLp(text("workshop.lp"), { relax: true }), "--relax has no effect"],
  [() => parseLp(all.formatLp(lp, "json").text, { relax: true }), "--relax has no effect"],
  [() => solve(mdp, { criterion: "gain", lpMethod: "dual-simplex", method: "auto" }), "auto has no effect"],
  [
    () => all.solveAsymptotic(all.parseAsymptotic("min x\nsubject to\nt^2 x >= 1"), { method: "series" }),
    "series has no effect",
  ],
  [() => all.solveSdp(CALLS.solveSdp[0][0], { step: "long", stepScale: 2 }), "stepScale has no effect"],
])("an option with nothing to do gets a warning: %#", (call, warning) => {
  expect(call().warnings).toEqual([expect.stringContaining(warning)]);
});

test.each([0, 1.5, 20_000_001, 2_000_000])("%d terms are refused by the one rule", (terms) => {
  expect(() => all.evaluate(mdpFromCsv(text("field.csv")), { vacant: "wheat" }, { terms })).toThrow(
    `an integer from 1 to 20000000 divided by the number of states, not ${terms}`,
  );
});

test("a start that fits gets none", () => {
  expect(solveLp(lp, { start: basis, options: { presolve: false } }).warnings).toEqual([]);
});
