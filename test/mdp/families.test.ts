import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { solve, verify } from "../../src/index.js";
import { MdpBuilder } from "../../src/mdp/model/builder.js";
import { FAMILIES, familyModel } from "../support/families/index.js";
import { withReferenceData } from "../support/reference-data.js";

const NAMES = Object.keys(FAMILIES);

test.each(NAMES)("the family %s is a model that earns no warning", (name) => {
  expect(familyModel(name, 60, new MdpBuilder()).warnings).toEqual([]);
});

test.each(NAMES)("policy iteration on a small %s agrees with exact arithmetic", (name) => {
  const mdp = familyModel(
    name,
    { storage: 1, savings: 15, gambler: 30, gambler55: 30 }[name] ?? 40,
    new MdpBuilder(),
  );
  const ties = (options) =>
    solve(mdp, { method: "policy-iteration", ...options }).states.map((state) => state.optimalActions);
  if (name !== "storage") expect(ties({})).toEqual(ties({ exact: true }));
  else expect(verify(mdp, solve(mdp).states).blackwellOptimal).toBe(true);
});

test("a start from random ties keeps the symmetry of two like queues, and spares evaluations", () => {
  const { certainty, states, stats } = solve(familyModel("jsq2", 10_000, new MdpBuilder()));
  const actions = new Map(states.map(({ state, optimalActions }) => [state, optimalActions.map(Number)]));
  const mirrored = states.map(({ state }) =>
    actions
      .get(state.split("_").reverse().join("_"))
      .map((a) => 3 - a)
      .sort(),
  );
  expect(mirrored).toEqual([...actions.values()]);
  expect([certainty, stats.factorizations < 12]).toEqual(["certified", true]);
});

withReferenceData("the families against their first definitions", (path) => {
  const textOf = (rows, size) => {
    const lines = [];
    rows(size, (...cells) => lines.push(cells.join(",")));
    return lines.join("\n");
  };
  test.each(NAMES)("the family %s has the rows and the sizes of field-models.mjs", async (name) => {
    const { F, SIZES } = await import(pathToFileURL(path("mdp", "field-models.mjs")).href);
    const { rows, usual, large } = FAMILIES[name];
    expect(NAMES).toEqual(Object.keys(F));
    expect([usual, large]).toEqual(SIZES[name]);
    for (const size of [35, name === "storage" ? 4200 : 250])
      expect(textOf(rows, size)).toBe(textOf(F[name], size));
  });
});
