import { expect, test } from "vitest";
import { parseMdp, solve } from "../../src/index.js";
import { contents } from "./helpers.js";
import { contentsOfRows, PRISM, SREW, STORM } from "./mdp-samples.js";

test("choices with one action stay apart", () => {
  const actions = (...names: string[]) =>
    parseMdp(`mdp\n${names.map((name, k) => `0 ${k} 0 1 ${name}`).join("\n")}`).actions(0);
  expect(actions("a", "b", "a", "")).toEqual(["a#0", "b", "a#2", "3"]);
  expect(new Set(actions("a", "a", "a#1", "", "3")).size).toBe(5);
});

test("deadlocks are absorbing, and earn their state reward", () => {
  const mdp = parseMdp("4 1 1\n1 0 2 1", { rewards: "4 1\n2 7" });
  expect(solve(mdp).states.map(({ state, gain }) => `${state}:${gain}`)).toEqual([
    "1:7",
    "2:7",
    "0:0",
    "3:0",
  ]);
  expect(mdp.warnings.join()).toMatch(/"0", "3" .*absorbing.*state 2 has no transitions/);
});

test("a model without rewards says how to give them", () => {
  expect(parseMdp(PRISM).warnings.at(-1)).toMatch(/no rewards.*--rewards/);
  expect(parseMdp(PRISM, { rewards: SREW }).warnings.join()).not.toContain("no rewards");
});

test.each([
  ["2 3\n0 1 .25\n0 0 7.5e-1\n1 1 1", '# Reward structure: "r"\n# Transition rewards\n2 1\n0 1 4'],
  ["# Transitions (DTMC)\n2 3\n0 1 1/4 a\n0 0 3/4\n1 1 1 b", "2 1\n0 1 4 a"],
  ["2 2 3\n0 0 1 0.25\n0 0 0 0.75\n1 0 1 1", "2 2 1\n0 0 1 4 a"],
  ["dtmc\n0 1 0.25\n0 0 0.75\n1 1 1.0", "dtmc\n0 1 4"],
])("next states come in any order, and actions are optional: %j", (text, rewards) => {
  expect(contents(parseMdp(text, { rewards }))).toEqual(contentsOfRows("0,0,1,1/4,4 0,0,0,3/4,0 1,0,1,1,0"));
});

const TWO_ACTIONS = "2 3\n0 1 0.25 a\n0 1 0.75 b\n1 0 1";

test("a chain's transition under two actions adds up, if it has no reward of its own", () => {
  const mdp = parseMdp(TWO_ACTIONS, { rewards: ["2 1\n0 3", "2 1\n1 0 4"] });
  expect(solve(mdp, { exact: true }).states[0].exact.gain).toBe("7/2");
});

test.each([
  [TWO_ACTIONS, { rewards: "2 1\n0 1 4" }, /rewards, line 2: .*"0 1" has several actions/],
  [TWO_ACTIONS.replace(" a", ""), { rewards: "2 1\n0 1 4" }, /rewards, line 2: .*"0 1" has several actions/],
  [TWO_ACTIONS, { rewards: "2 1\n0 1 4 a" }, /rewards, line 2: .*has the action "b", not "a"/],
  [PRISM, { rewards: "3 4 1\n0 0 0 4 invest" }, /rewards, line 2: .*has the action "wait", not "invest"/],
  [STORM, { rewards: "#DECLARATION\ninit\n#END\n0 init" }, /rewards, line 1: .*labels, not of rewards/],
  [PRISM, { rewards: '# Labels\n0="init"\n0: 0' }, /rewards, line 1: .*labels, not of rewards/],
  [`${PRISM}\n# States\n(x)`, {}, /line 10: this is not a file of transitions alone/],
  ["ma\n0 0 1", {}, /line 1: .*Markov automata/],
  [PRISM.replace("MDP", "MA"), {}, /line 1: .*Markov automata/],
  [PRISM.replace("MDP", "IMDP"), {}, /line 1: .*interval/],
  ["ma\n0 0 0 1", {}, /line 1: .*Markov automata/],
  ["1 1 1 1\n- - 0 - 0", {}, /line 1: .*partially observable/],
  ["1 1 1\n0 0 0 [0.5, 1] a", {}, /line 2: .*interval/],
  ["1 1 1\n0 1:0", {}, /line 2: the row form/],
  [PRISM.replace("1 1 0 1 sell", ""), {}, /line 2: 6 transitions are declared, but there are 5/],
  [PRISM.replace("2 0.1", "3 0.1"), {}, /line 7: there is no state 3/],
  [PRISM.replace("1/3 invest", "1/3 other"), {}, /line 5: .*differ in their action/],
  ["mdp\n1 0 0 1\n0 0 0 1", {}, /line 3: .*sort/],
  ["999999999 1 1\n0 0 0 1", {}, /line 1: .*limit/],
  ["9999999 1 1\n0 0 0 1", {}, /line 1: .*limit/],
  ["mdp\n0 0 9999999 1", {}, /line 2: .*limit/],
  [PRISM, { rewards: "4 1\n1 5" }, /rewards, line 1: .*for 4 states/],
  [PRISM, { rewards: "3 2\n1 5" }, /rewards, line 1: 2 rewards are declared/],
  [PRISM, { rewards: "3 4 1\n0 0 1 5" }, /rewards, line 2: the model has no transition "0 0 1"/],
  [PRISM, { rewards: [SREW, SREW] }, /rewards\[1], line 4: .*in rewards\[0] already/],
  [STORM, { rewards: "3 1\n1 5" }, /rewards, line 1: there is no state 3/],
])("refusal %#", (text, options, message) => {
  expect(() => parseMdp(text, { format: "tra", ...options })).toThrow(message);
});

test.each([
  ["2 2 3\n", "- - 1 -\n", "0 0 0 0.5 a\n0 0 1 0.5 a\n1 0 1 1 a"],
  ["2 2\n", "- 1 -\n", "0 1 1\n1 0 1"],
])("after %j, PRISM's line %j gives the initial state", (sizes, start, rest) => {
  const mdp = parseMdp(sizes + start + rest);
  expect(contents(mdp)).toEqual(contents(parseMdp(sizes + rest)));
  expect(mdp.labels.initialStates).toEqual(["1"]);
  expect(() => parseMdp(sizes + start.replace("1", "2") + rest)).toThrow("line 2: there is no state 2");
  expect(() => parseMdp(sizes + start.replace(" -\n", "\n") + rest)).toThrow("an initial state is written");
});
