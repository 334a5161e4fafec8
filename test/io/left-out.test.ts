/** No column of numbers and no flag for reading is dropped in silence. */
import { expect, test } from "vitest";
import {
  evaluate,
  mdpFromCsv,
  mdpFromRows,
  parseMdp,
  policyFromCsv,
  solve,
  verify,
} from "../../src/index.js";
import { parseTable } from "../../src/io/csv/text.js";
import { fitLayout, systemLayout } from "../../src/io/number-table.js";
import { readMdp, readPolicy, writePolicy } from "../../src/node.js";
import { contents, HEADER, scratchFolder } from "./helpers.js";
import { DRN, SREW } from "./mdp-samples.js";

const { save } = scratchFolder();

const TRUCK = `State,Action,Next state,Probability,Revenue,Cost
Good,Run,Good,0.9,1000,100
Good,Run,Bad,0.1,1000,100
Good,Park,Good,1,0,10
Bad,Fix,Good,1,0,1500`;

/** A model of one state with a further column, which comes first or last. */
function withColumn(heading: string, cells: readonly string[], isFirst = false): string {
  const rows = [HEADER, ...cells.map((_, k) => `s,a${k},s,1,${k}`)];
  return [heading, ...cells]
    .map((cell, k) => (isFirst ? `${cell},${rows[k]}` : `${rows[k]},${cell}`))
    .join("\n");
}

test("revenue is left out with a warning, whose flag then uses it", async () => {
  const path = save("revenue.csv", TRUCK);
  const parked = solve(await readMdp(path));
  expect(parked.states[0]).toMatchObject({ action: "Park", gain: 10 });
  expect(parked.warnings).toEqual([
    expect.stringMatching(
      /revenue.csv: column "Revenue" is left out: --columns reward=Revenue .* place of "Cost"/,
    ),
  ]);
  const run = solve(await readMdp(path, { columns: { reward: "Revenue" } }), { exact: true });
  expect(run.states[0]).toMatchObject({ action: "Run", exact: { gain: "10000/11" } });
  expect(run.warnings).toEqual([
    expect.stringMatching(/"Cost" is left out: --columns cost=Cost .*"Revenue"/),
  ]);
});

test.each([
  ["duration", ["5", "1"], "one unit of time: --columns duration=duration makes it"],
  ["Repair time (h)", ["5 h", "1:30"], "every step takes one unit of time"],
  ["done", ["False", "True"], "no run ends by it: --columns done=done makes it"],
  ["isTerminal", ["0", "1"], "no run ends"],
  ["allowed", ["yes", "no"], "every row counts alike"],
  ["stage", ["1", "2", "3"], "the same rows hold at every step"],
  ["rate", ["0.5", "4"], "--columns rate=rate makes it"],
  ["n", ["12", "40"], "probabilities alone"],
  ["gamma", ["0.9", "0.8"], "only --discount"],
])("a column %s is not offered as a reward", (heading, cells, assumed) => {
  for (const isFirst of [false, true]) {
    const { warnings } = mdpFromCsv(withColumn(heading, cells, isFirst));
    expect(warnings).toHaveLength(1);
    for (const part of [`"${heading}"`, assumed, "--columns"]) expect(warnings[0]).toContain(part);
    expect(warnings[0]).not.toMatch(/reward|cost/);
  }
});

test.each([
  ["fuel_cost", ["1", "2"], "--columns cost=fuel_cost"],
  ["Net profit", ['"$1,200"', "(5)"], '--columns "reward=Net profit"'],
  ["p_wet", ["100%", "1/1"], "--columns probability=p_wet"],
  ["bonus", ["1", "2", "3"], "--columns reward=bonus"],
  ["bonus", ["NA", "see note", "2.5", "NA"], "--columns reward=bonus"],
  ["bonus", [...Array<string>(500).fill(""), "7"], "--columns reward=bonus"],
  ["fuel", ["4", "2"], "write cost for reward if less is better"],
  ["", ["0.5", "7"], "column 6 (without a heading)"],
])("a column %j gets the role that fits (%#)", (heading, cells, advice) => {
  expect(mdpFromCsv(withColumn(heading, cells)).warnings).toEqual([expect.stringContaining(advice)]);
});

test.each([
  ["", ["0", "1", "2"]],
  ["", ["7", "3", "12"]],
  ["Unnamed: 0", ["4", "9"]],
  ["ID", ["101", "205"]],
  ["Zeile", ["1", "2", "3"]],
  ["note", ["cheap", "2", "slow"]],
  ["spare", ["", ""]],
])("an index, text or nothing under %j earns no warning", (heading, cells) => {
  expect(mdpFromCsv(withColumn(heading, cells, true)).warnings).toEqual([]);
});

test("one warning names them all", () => {
  const { warnings } = mdpFromCsv(`${HEADER},age,hours,note,size,done\ns,a,s,1,0,4,2,old,9,true`);
  expect(warnings).toEqual([expect.stringMatching(/^columns "age", "size" are left out.*"hours".*"done"/)]);
});

test("every layout and source has the warning", () => {
  const moves = "state,action,next_state,probability";
  const only = (mdp: { warnings: readonly string[] }, pattern: RegExp) =>
    expect(mdp.warnings).toEqual([expect.stringMatching(pattern)]);
  only(mdpFromCsv("s,a,s,1,0,5", { columns: [...HEADER.split(","), "tip"] }), /"tip".*calling it reward/);
  only(mdpFromCsv("state,action,up,reward,\nup,go,1,0,2.5"), /column 5/);
  only(mdpFromCsv(`${moves},tip\ns,a,s,1,5`, { rewards: "state,reward\ns,1" }), /"tip".*place of --rewards/);
  only(
    mdpFromCsv(`${moves}\ns,a,s,1`, { rewards: "state,cost,tip\ns,1,5" }),
    /^rewards: .*"tip".*heading reward/,
  );
  only(mdpFromCsv(`${moves}\ns,a,s,1`, { rewards: "state,cost,p\ns,1,1" }), /"p".*has no role/);
  const row = { state: "s", action: "a", nextState: "s", probability: 1, reward: 1 };
  const rows = [row, { ...row, action: "b", id: 7, note: "x", tags: [1], duration: 2n, done: true }];
  only(
    mdpFromRows(rows),
    /^key "duration" is left out, so every step[^"]*option durations[^"]*key "done"[^"]*$/,
  );
  expect(mdpFromCsv(`idoutcome,${HEADER}\n3,s,a,s,1,0`).warnings).toEqual([]);
});

test("a policy's further columns are named in the result, unless we wrote them", async () => {
  const mdp = mdpFromCsv(withColumn("note", ["x", "y"]));
  for (const check of [verify, evaluate]) {
    const { warnings } = check(mdp, policyFromCsv(",state,action,share\n0,s,a1,0.5"));
    expect(warnings).toEqual([expect.stringMatching(/^column "share" is left out.*for certain/)]);
  }
  const path = save("policy.csv", "");
  await writePolicy(path, solve(mdp, { discount: 0.5 }));
  expect(verify(mdp, await readPolicy(path)).warnings).toEqual([]);
});

test("a fit and a system name a first column that is no index", () => {
  const read = (first: string[], layout: Parameters<typeof parseTable<{ warnings: readonly string[] }>>[1]) =>
    parseTable(`,x,y\n${first.map((cell, k) => `${cell},${k},1`).join("\n")}`, layout, undefined).warnings;
  for (const layout of [fitLayout("y"), systemLayout()]) {
    expect(read(["4", "-2", "4"], layout)).toEqual([expect.stringContaining("column 1 (without a heading)")]);
    expect([read(["4", "0", "9"], layout), read(["a", "b"], layout)]).toEqual([[], []]);
  }
  expect(read(["4", "-2", "4"], fitLayout("y", ["x"]))).toEqual([]);
});

test("a column of rates or of counts is told apart by its heading", () => {
  const table = (heading: string) =>
    `state,action,next_state,${heading},reward\nx,go,y,3,1\nx,go,x,1,0\ny,go,x,2,2`;
  expect(() => mdpFromCsv(table("lambda"))).toThrow(/may be rates: if so, pass --columns rate=lambda/);
  const columns = { probability: "rate" };
  expect(() => mdpFromCsv(table("rate"), { columns })).toThrow(/^(?!.*normalize).*may be rates.*--rates/);
  const forced = mdpFromCsv(table("rate"), { columns: { probability: "rate" }, normalize: true });
  expect(forced.warnings[0]).toContain("may be rates");
  expect(() => mdpFromCsv(table("count"))).toThrow("--columns probability=count --normalize");
  const shares = mdpFromCsv(table("count"), { columns: { probability: "count" }, normalize: true });
  expect(solve(shares, { exact: true }).states[0].exact!.gain).toBe("9/7");
});

const PLAIN = `${HEADER}\ns,a,s,1,2`;
const COSTS = "values: cost\nstates: 1\nactions: 1\nT: 0 identity\nR: 0 : 0 : 0 2";

test.each<[string, string, string, object]>([
  ["reward-model", "m.csv", PLAIN, { rewardModel: "time" }],
  ["outcome", "m.csv", PLAIN, { outcome: 1 }],
  ["minimize", "m.csv", PLAIN.replace("reward", "cost"), { minimize: true }],
  ["minimize", "m.mdp", COSTS, { minimize: true }],
  ["end", "m.mdp", COSTS, { end: "0" }],
  ["outcome", "m.mdp", COSTS, { outcome: 1 }],
  ["columns", "m.mdp", COSTS, { columns: ["state"] }],
  ["delimiter", "m.mdp", COSTS, { delimiter: ";" }],
  ["decimal", "m.drn", DRN, { decimal: "comma" }],
  ["rewards", "m.drn", DRN, { rewards: SREW }],
])("--%s has no effect on %s, and a warning says so", async (flag, file, text, options) => {
  const needed = text === DRN ? { rewardModel: "cash" } : {};
  const plain = parseMdp(text, { file, ...needed });
  const given = { ...needed, ...options };
  for (const mdp of [parseMdp(text, { file, ...given }), await readMdp(save(file, text), given)]) {
    expect(contents(mdp)).toEqual(contents(plain));
    expect(mdp.warnings).toEqual([expect.stringContaining(`${file}: --${flag} has no effect`)]);
  }
});

test("a role that does not exist, and minimize beside rows of costs, get a warning", () => {
  expect(mdpFromCsv(`${HEADER},Gewinn\ns,a,s,1,2,x`, { columns: { rewrad: "Gewinn" } }).warnings).toEqual([
    expect.stringMatching(/no role "rewrad".*did you mean reward/),
  ]);
  const row = { state: "s", action: "a", nextState: "s", probability: 1, cost: 1 };
  expect(mdpFromRows([row], { minimize: true }).warnings).toEqual([
    expect.stringContaining("--minimize has no"),
  ]);
});

test("an outcome may be that of the rewards alone", () => {
  const rewards = "idoutcome,state,reward\n0,s,1\n1,s,5";
  const mdp = mdpFromCsv("state,action,next_state,probability\ns,a,s,1", { rewards, outcome: 1 });
  expect([solve(mdp).states[0].gain, mdp.warnings]).toEqual([5, []]);
});

test("a sum above 1 names the column that may tell its rows apart", () => {
  const twice =
    (heading: string, first: string, second: string, p = 1) =>
    () =>
      mdpFromCsv(`${heading},${HEADER}\n${first},s,sell,s,${p},9\n${second},s,sell,s,${p},1`);
  expect(twice("stage", "1", "2")).toThrow(/sum to 2;.* column "stage" is left out, so rows that differ/);
  expect(twice("scenario", "dry", "wet")).toThrow('column "scenario" is left out');
  expect(twice("note,stage", "a,1", "b,2")).toThrow('column "stage" is left out');
  const unnamed = /^(?!.*left out).*must sum to 1/;
  expect(twice("id", "1", "2")).toThrow(unnamed);
  expect(twice("duration", "5", "7")).toThrow(unnamed);
  expect(twice("stage", "1", "2", 0.3)).toThrow(unnamed);
  const rows = [1, 2].map((stage) => ({
    stage,
    state: "s",
    action: "a",
    nextState: "s",
    probability: 1,
    reward: 0,
  }));
  expect(() => mdpFromRows(rows)).toThrow('key "stage" is left out');
});
