import fc from "fast-check";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parseTable } from "../../src/io/csv/text.js";
import { solve } from "../../src/mdp/questions/solve.js";
import { mdpFromCsv, policyFromCsv } from "../../src/io/mdp/table/from-csv.js";
import { transitionLines } from "../../src/io/mdp/table/transitions.js";
import { fitLayout } from "../../src/io/number-table.js";
import { readMdp } from "../../src/node/read-mdp.js";
import { InputError } from "../../src/support/errors.js";
import { withReferenceData } from "../support/reference-data.js";
import { contents, HEADER } from "./helpers.js";

type Options = Parameters<typeof mdpFromCsv>[1];

const ROWS = "a,go,a,0.75,2\na,go,p,0.25,2\np,stay,p,1,3\n";
const BARE = ROWS.replace(/,\d$/gm, "");
const UNPAID = `state,action,next_state,probability\n${BARE}`;
const WIDE = "state,action,a,p,reward\na,go,75%,0.25,2\np,stay,,1,3\n";
const OUTCOMES = `idoutcome,${HEADER}\n0,z,go,z,1,0\n${ROWS.replace(/.+/g, "1,$&")}`;
const columns = HEADER.split(",");

const LAYOUTS: [string, string, Options][] = [
  ["no header", ROWS, { columns }],
  ["no header and semicolons", ROWS.replaceAll(",", ";").replaceAll(".", ","), { columns }],
  [
    "other headings",
    `Von,Wahl,to,p,r,state\n${ROWS.replace(/.+/g, "$&,x")}`,
    { columns: { state: "von", action: "Wahl" } },
  ],
  ["a given delimiter", `${HEADER}\n${ROWS}`.replaceAll(",", " "), { delimiter: " " }],
  ["rewards by state", UNPAID, { rewards: "Prices\nreward;state\n3;p\n2,0;a\nNone;wall" }],
  ["rewards by action", UNPAID, { rewards: "state,action,reward\na,go,2\na,stay,9\np,stay,3" }],
  ["rewards by transition", UNPAID, { rewards: "s,a,to,r\na,go,a,2\na,go,p,2\np,stay,p,3" }],
  ["two files without headers", BARE, { columns: columns.slice(0, 4), rewards: "a,2\np,3" }],
  ["one of several models", OUTCOMES, { outcome: 1 }],
  ["a column for each next state", WIDE, {}],
];

test.each(LAYOUTS)("reads %s", (_, text, options) => {
  expect(contents(mdpFromCsv(text, options))).toEqual(contents(mdpFromCsv(`${HEADER}\n${ROWS}`)));
});

test.each<[string, string, Options]>([
  ["--columns", ROWS, {}],
  ["--columns names 4 cells but this row has 5", ROWS, { columns: ["s", "a", "to", "p"], rewards: "a,1" }],
  ['no column "Von"', UNPAID, { columns: { state: "Von" } }],
  ["--rewards", UNPAID, {}],
  ["takes no --rewards", WIDE, { rewards: "state,reward\na,1" }],
  ['no reward for state "p"', UNPAID, { rewards: "state,reward\na,1" }],
  ["on line 2 too", UNPAID, { rewards: "state,reward\na,1\na,2" }],
  ['line 3: the reward "None"', UNPAID, { rewards: "state,reward\na,1\np,None" }],
  ["has a reward but no rows", UNPAID.replace("p,stay,p,1", ""), { rewards: "state,reward\na,1\np,3" }],
  ["--outcome", OUTCOMES, {}],
  ['no row has idoutcome "2"', OUTCOMES, { outcome: 2 }],
  ['"age" is not a state', "state,action,a,age,reward\na,go,1,4,2", { normalize: true }],
  ['"a" comes twice', "state,action,a,a,reward\na,go,1,0,2", {}],
  ["one character", WIDE, { delimiter: "" }],
])("a refusal says %s", (cause, text, options) => {
  expect(() => mdpFromCsv(text, options)).toThrow(cause);
});

test("costs in the second file mean minimise", () => {
  expect(mdpFromCsv(UNPAID, { rewards: "state,cost\na,2\np,3" }).sense).toBe("minimize");
});

test.each<[string, Options, string]>([
  ["1,234", { decimal: "comma" }, "1.234"],
  ["1,234", { decimal: "point" }, "1234"],
  ["1.234", { decimal: "comma" }, "1234"],
  ["-1.234,5", {}, "-1234.5"],
  ["1\u00a0234,5", {}, "1234.5"],
  ["1,234,567", {}, "1234567"],
  ["0,123", {}, "0.123"],
  ["1,5E+2%", {}, "1.5"],
  ["33.333333333333333333%", {}, "0.33333333333333333333"],
])("%s with %j is exactly %s", (cell, options, plain) => {
  const model = mdpFromCsv(`${HEADER.replaceAll(",", ";")}\na;go;a;1;${cell}`, options);
  expect(contents(model)).toEqual(contents(mdpFromCsv(`${HEADER}\na,go,a,1,${plain}`)));
});

test("a model that we write reads back with its labels, and holds no formula", () => {
  const label = fc.string({ unit: fc.constantFrom(..."'=+-@#1a,;|\" \t\r\n\0"), minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(fc.uniqueArray(label, { minLength: 1, maxLength: 4 }), label, (states, action) => {
      const lines = [...transitionLines(states.map((state) => [state, action, state, "1", "0"]))];
      const mdp = mdpFromCsv(lines.join("\n"));
      expect([mdp.states, mdp.actions(states[0])]).toEqual([states, [action]]);
      for (const line of lines) expect(line).not.toMatch(/^"?\s*[=+@]/);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("a policy loses no state to comments or repeated headers", () => {
  const states = (text: string) => policyFromCsv(text).map(({ state }) => state);
  expect(states("Plan\nState;Action\n# note\n#1;go\n# 2;go\n#3;\nState;Action")).toEqual(["#1", "# 2", "#3"]);
  expect(states("s,a\ns,a")).toEqual(["s"]);
});

describe("tables of numbers", () => {
  const read = (text: string) => parseTable(text, fitLayout("y"), undefined).data;

  test.each([
    "x;Y\n1,5;2\n3;4",
    "Prices, by year\n\n# note\nx\ty\n1.5\t2\nx\ty\n3\t4",
    "Prices,,\n,x,y\n0,1.5,2\n1,3,4",
    "Unnamed: 0,x,y,,\n0,150%,2,,\n1,3,4,,",
  ])("reads %j", (text) => expect(read(text)).toEqual({ x: [1.5, 3], y: [2, 4] }));

  test.each([
    ["x,y\n#N/A,\n3,4", "line 2"],
    ["x,y\nm,kg\n3,4", '"kg"'],
    [",x,y\n0.5,1,2", "column 1 has no name"],
    ["x;a,y\nb;c,d", "--delimiter"],
  ])("refuses %j", (text, cause) => expect(() => read(text)).toThrow(cause));
});

test("a damaged file of any layout is read or is an input error", () => {
  const edit = fc.tuple(fc.nat(100), fc.nat(3), fc.constantFrom(...'",\n\r\0 ;\t-/e9#%.', "", "sep=;\n"));
  fc.assert(
    fc.property(fc.constantFrom(...LAYOUTS), fc.array(edit, { maxLength: 4 }), ([, text, options], edits) => {
      const damage = (t: string) =>
        edits.reduce((s, [at, cut, put]) => s.slice(0, at) + put + s.slice(at + cut), t);
      for (const read of [
        () => mdpFromCsv(damage(text), options),
        () => mdpFromCsv(text, { ...options, rewards: options?.rewards && damage(options.rewards) }),
        () => policyFromCsv(damage(text)),
        () => parseTable(damage("x;y\n1,5;2\n3;4\n"), fitLayout("y"), undefined),
      ]) {
        try {
          read();
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
});

withReferenceData("the reference layouts", (path) => {
  const data = path("mdp", "layouts");
  test("the reference layouts", async () => {
    const [moves, rewards] = ["transitions", "rewards"].map((name) =>
      readFileSync(`${data}/two-files/${name}.csv`, "utf8"),
    );
    const options = { columns: columns.slice(0, 4), rewards };
    // Its exits lead nowhere, with probability 0.
    expect(() => mdpFromCsv(moves, options)).toThrow('action "EXIT" (line 13) sum to 0');
    const ended = solve(mdpFromCsv(moves, { ...options, end: "end" }), { exact: true }).states;
    expect(ended).toEqual(
      solve(mdpFromCsv(moves.replace(/EXIT,.*/g, "EXIT,end,1"), options), { exact: true }).states,
    );
    expect(ended.find(({ state }) => state === "(3 2)")).toMatchObject({ action: "EXIT", bias: 10 });
    const last = await readMdp(`${data}/hundred-outcomes.csv`, { outcome: 99 });
    expect(last.states).toEqual((await readMdp(`${data}/hundred-outcomes.csv`, { outcome: 0 })).states);
  });
});
