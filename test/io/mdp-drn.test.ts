import { expect, test } from "vitest";
import { parseMdp, solve } from "../../src/index.js";
import { contents } from "./helpers.js";
import { contentsOfRows, DRN, DRN_ROWS } from "./mdp-samples.js";

const cash = { rewardModel: "cash" };

/** One state that loops. It is on line 4 and its action on line 5, unless there are further sections. */
const loop = (state: string, action: string, sections = "") =>
  `${sections}@type: MDP\n@nr_states 1\n@model\nstate ${state}\n\taction ${action}\n\t\t0 : 1`;

test.each([
  ["0", "0 // was [5]", "0", 0],
  ["0", "0//was [5]", "0", 0],
  ["0 // was [5]", "go [1]// was [7]", "go", 1],
  ['0 [2] "a[1] // b"', "in//out [1] // was [7]", "in//out", 3],
  ["0 [2] init cell[3] !done", "0 [1] go", "0 go", 3],
  ["0", "0 go", "0 go", 0],
  ["0", '0 "to [7]"', '0 "to [7]"', 0],
  ["0", '__NOLABEL__ [1] "to [7]"', '"to [7]"', 1],
  ["0[2]", "0[-0.5]", "0", 1.5],
  ["0", "move[7] [1]", "move[7]", 1],
  ["0", "[1]", "0", 1],
])("state %s with action %s has the choice %s, which earns %d", (state, action, label, gain) => {
  expect(solve(parseMdp(loop(state, action))).states).toMatchObject([{ action: label, gain }]);
});

test("any line may end in a comment, and any section may come first", () => {
  const commented = DRN.replaceAll("\n", " // not [9, 9] : 1\n");
  const reordered = `@nr_choices\n3\n${DRN.replace("@nr_choices\n3\n", "")}`;
  for (const text of [commented, reordered])
    expect(contents(parseMdp(text, cash))).toEqual(contentsOfRows(DRN_ROWS));
});

test.each([
  ["@value_type double", "[1, 2.5e-1]", 0.25],
  ["@value_type: rational", "[1, 3/4]", 0.75],
  ["@type: MDP\n@placeholders\n$half:1/2\n$half:1/2", "[1, $half]", 0.5],
  ["@placeholders\n$half:1/2\n$same : $half", "[1, $same]", 0.5],
])("under %j, the second of %s is %d", (section, rewards, gain) => {
  for (const names of ["time cash", "time cash ", "  time \t cash"]) {
    const text = loop("0", `0 ${rewards}`, `${section}\n@reward_models\n${names}\n`);
    expect(solve(parseMdp(text, cash)).states[0].gain).toBe(gain);
  }
});

test.each([
  ["time ", "time", 2],
  ["time ", 2, 5],
  [" time", "time", 5],
  [" time ", "time", 5],
  ["time  ", "time", 2],
  [" ", 2, 5],
])("among the names %j, one of them unnamed, %j earns %d", (names, rewardModel, gain) => {
  const text = loop("0 [2, 5] init", "a [0, 0]", `@reward_models\n${names}\n`);
  expect(solve(parseMdp(text, { rewardModel })).states[0].gain).toBe(gain);
  expect(() => parseMdp(text)).toThrow("an unnamed one");
});

test.each([
  ["time cash", 1, [/number 1 here is its number 2/]],
  ["time cash", "cash", [/check that "cash" is number 1/]],
  ["cash time", "cash", []],
])("PRISM's order of %j is explained where %j may be misread", (names, rewardModel, warnings) => {
  const text = loop("0 [2, 5]", "a [0, 0]", `@reward_models\n${names}\n`);
  expect(parseMdp(text, { rewardModel }).warnings).toEqual([]);
  expect(parseMdp(`// Exported by prism\n${text}`, { rewardModel }).warnings).toEqual(
    warnings.map((warning) => expect.stringMatching(warning)),
  );
});

test.each([
  ["0 init", ["0"]],
  ['0 [1] goal "init"', ["0"]],
  ['0 initial "not init"', undefined],
])("the initial states of %j are %j", (state, initial) => {
  expect(parseMdp(loop(state, "a")).labels.initialStates).toEqual(initial);
});

test.each([
  [loop("0", "move[7]"), {}, /line 5: the "\[" in "move\[7]" may start rewards or be part of a name/],
  [loop("0", "0 [1] [2]"), {}, /line 5: only labels may follow the rewards, not "\[2]"/],
  [loop("0 {1} [1]", "0"), {}, /line 4: after a state/],
  [loop("0 [1] !2", "0"), {}, /line 4: after a state/],
  [loop("0 [0, [1, 2], 3]", "0", "@reward_models\na b cash\n"), cash, /line 6: interval/],
  [loop("0", "0", "@value_type rational-interval\n"), {}, /line 1: interval/],
  [loop("0", "0", "@value_type parametric\n"), {}, /line 1: parametric/],
  [loop("0", "0", "@type: DTMC\n"), {}, /line 2: @type has its value on line 1, but "MDP" follows/],
  [loop("0", "0 [$a]", "@placeholders\n$a:1\n$a:2\n"), {}, /line 3: the placeholder "\$a" is given twice/],
  [loop("0", "0 [$a]"), {}, /line 5: the reward "\$a" is not a number/],
  [DRN.replace("MDP", "POMDP"), cash, /line 2: .*partially observable/],
  [DRN, {}, /line 9: pick a reward model with --reward-model; the file has "time", "cash"/],
  [DRN, { rewardModel: "fuel" }, /line 9: there is no reward model "fuel"/],
  [DRN.replace("@parameters\n", "@parameters\np q"), cash, /line 5: parametric/],
  [DRN.replace("rational", "double-interval"), cash, /line 3: interval/],
  [DRN.replace("2/3", "[0.6, 0.7]"), cash, /line 18: .*interval/],
  [DRN.replace("MDP", "Markov Automaton"), cash, /line 2: .*Markov automata/],
  [DRN.replace("[1, 0.1]", "[1]"), cash, /line 15: there are 1 rewards/],
  [DRN.replace("[1, 0.1] init", "init [1, 0.1]"), cash, /line 15: after a state/],
  [DRN.replace("\n2\n", "\n999999999\n"), cash, /line 11: .*limit/],
  [DRN.replace("\n2\n", "\n3\n"), cash, /3 states are declared/],
])("refusal %#", (text, options, message) => {
  expect(() => parseMdp(text, { format: "drn", ...options })).toThrow(message);
});
