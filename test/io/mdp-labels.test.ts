import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { parseMdp } from "../../src/index.js";
import { readMdp } from "../../src/node.js";
import { scratchFolder } from "./helpers.js";

const { save } = scratchFolder();
/** State 1 has no transitions, so it comes last. */
const TRA = "3 2 2\n0 0 2 1\n2 0 1 1";

const labelsOf = ({ states, labels }) =>
  Object.fromEntries(
    Array.from(labels.stateLabels ?? [], ([label, members]) => [label, [...members].map((s) => states[s])]),
  );

test.each([
  ["prism.lab", '# Labels\n0="init" 1="deadlock" 2="goal"\n2: 0 2\n1: 2\n'],
  ["storm.lab", "#DECLARATION\r\ninit deadlock\r\ngoal\r\n#END\r\n1 goal goal\r\n2 init goal"],
  ["packed.lab.gz", gzipSync('0="init" 1="deadlock" 2="goal"\n1:2\n2: 2 0')],
])("labels and the initial state come from %s", async (name, text) => {
  save(name, text);
  const mdp = await readMdp(save(name.replace(/lab.*/, "tra"), TRA));
  expect(labelsOf(mdp)).toEqual({ init: ["2"], deadlock: [], goal: ["2", "1"] });
  expect(mdp.labels.initialStates).toEqual(["2"]);
});

test.each([
  ['0="init"\n3: 0', /bad.lab.*2.*there is no state 3/],
  ['0="init"\n0: 1', /bad.lab.*2.*"1" is not declared/],
  ['0="init" 0="goal"', /declared twice/],
  ["#DECLARATION\ninit\n0 init", /declared twice/],
  ["#DECLARATION\ninit", /lacks its #END/],
  ["some notes", /must be a whole number/],
])("a model loads without its faulty labels %j", async (text, warning) => {
  save("bad.lab", text);
  const mdp = await readMdp(save("bad.tra", TRA));
  expect(labelsOf(mdp)).toEqual({});
  expect(mdp.warnings.at(-1)).toMatch(warning);
});

test("the words after a state of a DRN file are its labels", () => {
  const states = 'state 0 [1] init "x > 1"\n1 : 1\nstate 1 goal "x > 1" // far\n1 : 1';
  const mdp = parseMdp(`@type: DTMC\n@nr_states\n2\n@model\n${states}`);
  expect(labelsOf(mdp)).toEqual({ init: ["0"], "x > 1": ["0", "1"], goal: ["1"] });
});
