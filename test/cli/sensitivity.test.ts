import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../io/helpers.js";
import { blackwell, json } from "./spawn.js";

const { folder, save } = scratchFolder();
const path = (name) => join(folder, name);

test("sensitivity refuses a bad output path before it writes any file", async () => {
  for (const svg of [path("map.html"), path("missing/map.svg")]) {
    expect(
      (await blackwell("sensitivity", "data/field.csv", "--html", path("map.html"), "--svg", svg)).code,
    ).toBe(2);
  }
  expect(readdirSync(folder)).toEqual([]);
});

test("sensitivity writes the page, the map and the table beside its JSON", async () => {
  const files = ["html", "svg", "output"].flatMap((flag) => [`--${flag}`, path(flag)]);
  const { code, stdout } = await blackwell("sensitivity", "data/field.csv", "--json", ...files);
  expect(code).toBe(0);
  expect(JSON.parse(stdout).intervals.map(({ changes }) => changes.vacant)).toEqual([
    "potatoes",
    "dig-gravel",
    "beans",
  ]);
  for (const flag of ["html", "svg", "output"])
    expect(readFileSync(path(flag), "utf8")).toContain("dig-gravel");
});

test("sensitivity takes --samples, and says what that leaves out", async () => {
  const { code, stdout, stderr } = await blackwell("sensitivity", "data/field.csv", "--samples", "4");
  expect(code).toBe(0);
  expect(stdout).toContain("Only 4 sampled discounts were solved");
  expect(stderr).toBe("warning: switches between the sampled discounts can be missed\n");
});

test("sensitivity names --samples before it starts on a large model", async () => {
  const rows = Array.from({ length: 18_000 }, (_, s) => `${s},a,0,1,0`);
  const file = save("large.csv", ["state,action,next_state,probability,reward", ...rows].join("\n"));
  expect((await blackwell("sensitivity", file)).stderr).toMatch(/^note: .*--samples/);
});

test("a model gives the same gain directly, through each of its programs, and by an LP method", async () => {
  await blackwell("convert", "data/machine.csv", path("gain.mps"), "--criterion", "gain");
  await blackwell("convert", "data/machine.csv", path("blackwell.alp"), "--criterion", "blackwell");
  const gains = [
    (await json("solve", "data/machine.csv", "--exact")).states[0].exact.gain,
    (
      await json(
        "solve",
        "data/machine.csv",
        "--exact",
        "--criterion",
        "gain",
        "--lp-method",
        "primal-simplex",
      )
    ).states[0].exact.gain,
    (await json("lp", path("gain.mps"), "--exact")).exact.duals.gain_new,
    (await json("asymptotic", path("blackwell.alp"))).duals.value_new.series[0].coefficient,
  ];
  expect(gains).toEqual(Array(4).fill("10/9"));
  expect(await blackwell("convert", "data/machine.csv", path("which.lp"))).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--criterion or --discount"),
  });
});
