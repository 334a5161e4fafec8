import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { MdpBuilder } from "../../src/mdp/model/builder.js";
import { FAMILIES, familyModel } from "../support/families/index.js";
import { withReferenceData } from "../support/reference-data.js";

const NAMES = Object.keys(FAMILIES);

test.each(NAMES)("the family %s is a model that earns no warning", (name) => {
  expect(familyModel(name, 60, new MdpBuilder()).warnings).toEqual([]);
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
