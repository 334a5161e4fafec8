import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { withReferenceData } from "../support/reference-data.js";
import { blackwell, json } from "./spawn.js";

const folder = mkdtempSync(join(tmpdir(), "blackwell-"));
afterAll(() => rmSync(folder, { recursive: true }));

test("evaluate reads back the policy that solve found within a limit", async () => {
  const [policy, start] = [join(folder, "policy.csv"), join(folder, "start.csv")];
  writeFileSync(start, "state,probability\ns,100%\n");
  const question = ["data/budget.csv", "--interest", "5%", "--start", start, "--exact"];
  const solved = await json("solve", ...question, "--limit", "cost<=7", "--output", policy);
  const evaluated = await json("evaluate", ...question, "--policy", policy);
  expect([solved.exact.objective, evaluated.exact.objective]).toEqual(["28", "28"]);
});

withReferenceData("the shares of Storm's cluster", (path) => {
  test("one command gives the share of time in a label", async () => {
    const { stdout } = await blackwell("evaluate", path("mdp/layouts/storm/cluster2.drn"));
    // By subtraction-free elimination in 40 digits. Storm's own tests have 0.99999766034, to a tolerance.
    expect(stdout).toMatch(/Certainty: +certified[^]*\nminimum +0.99999766018\n/);
  });
});
