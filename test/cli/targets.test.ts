import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../io/helpers.js";
import { blackwell, json } from "./spawn.js";

const { folder, save } = scratchFolder();

test("a policy for several labels is solved, saved and evaluated from the file's initial state", async () => {
  const model = save("m.tra", "4 3 4\n0 0 0 1 wait\n0 1 1 1/3 go\n0 1 3 2/3 go\n1 0 2 1");
  save("m.lab", '0="init" 1="near" 2="far"\n0: 0\n1: 1\n2: 2');
  const policy = join(folder, "policy.csv");
  const { stdout, stderr } = await blackwell(
    "solve",
    model,
    "--target",
    "near",
    "far",
    "--exact",
    "--output",
    policy,
  );
  expect(stdout).toMatch(/near, far \(2 states\)\nStart: +state 0: probability 1\/3\n/);
  expect(stderr).not.toContain("no rewards");
  expect(readFileSync(policy, "utf8")).toMatch(/^state,action,arrival,value\n0,go,0.333/);
  const evaluation = await json("evaluate", model, "--policy", policy, "--target", "far", "--target", "3");
  expect(evaluation).toMatchObject({ target: ["far", "3"], start: "0", objective: 1 });
});
