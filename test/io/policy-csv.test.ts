import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { lstatSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, chmodSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { policyFromCsv } from "../../src/io/mdp/table/from-csv.js";
import { policyLines } from "../../src/io/mdp/table/policy.js";
import type { Solution } from "../../src/mdp/results.js";
import { readPolicy } from "../../src/node/read-policy.js";
import { writePolicy } from "../../src/node/write-policy.js";
import { scratchFolder } from "./helpers.js";

const { folder, save } = scratchFolder();

function solutionOf(...choices: [string, string | null][]): Solution {
  const states = choices.map(([state, action]) => ({ state, action, gain: 1, bias: -0.5 }));
  return { criterion: "blackwell", states } as unknown as Solution;
}

test("a policy keeps its file and lines, and an empty action is none", () => {
  const policy = policyFromCsv("Action,note,State\ngo,x,007\n\n,y,end\n", { file: "p.csv" });
  expect([...policy]).toEqual([
    { state: "007", action: "go", line: 2 },
    { state: "end", action: null, line: 4 },
  ]);
  expect(policy).toHaveProperty("file", "p.csv");
  expect(() => policyFromCsv("state,reward\na,1")).toThrow("line 1: the header has no action column");
});

test("every label reads back, and none is a formula", () => {
  const unit = fc.constantFrom(..."'=+-@1.a,;\" \t\r\n\0\u001b\u00a0\uFEFF\u2028\u3000é");
  const label = fc.string({ unit, minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(label, label, (state, action) => {
      const text = [...policyLines(solutionOf([state, action]))].join("\n");
      expect(policyFromCsv(text)[0]).toMatchObject({ state, action });
      for (const cell of parse(text)[1]) {
        if (Number.isNaN(Number(cell))) expect(cell).not.toMatch(/^\s*[=+\-@]/);
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test("a written file holds the policy and its values", async () => {
  const path = join(folder, "policy.csv");
  await writePolicy(path, solutionOf(["=1+1", "-x"], ["-2", null]));
  expect(readFileSync(path, "utf8")).toBe("state,action,gain,bias\n'=1+1,'-x,1,-0.5\n-2,,1,-0.5\n");
  expect((await readPolicy(path)).map(({ state }) => state)).toEqual(["=1+1", "-2"]);
});

test("a write that fails midway leaves the old file and nothing else", async () => {
  mkdirSync(join(folder, "failing"));
  const path = save("failing/policy.csv", "old");
  function* states() {
    for (let i = 0; i < 20_000; i++) yield* solutionOf([`s${i}`, "go"]).states;
    throw new Error("interrupted");
  }
  await expect(writePolicy(path, { states: states() } as unknown as Solution)).rejects.toThrow("interrupted");
  expect(readdirSync(join(folder, "failing"))).toEqual(["policy.csv"]);
  expect(readFileSync(path, "utf8")).toBe("old");
});

test("writing goes through a link and keeps the file's permissions", async () => {
  const [target, link] = [save("target.csv", "old"), join(folder, "link.csv")];
  chmodSync(target, 0o600);
  symlinkSync(target, link);
  await writePolicy(link, solutionOf(["a", "go"]));
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
  expect(readFileSync(target, "utf8")).toContain("a,go");
  expect(statSync(target).mode & 0o777).toBe(0o600);
});
