import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { scratchFolder } from "../io/helpers.js";
import { blackwell, piped } from "./spawn.js";

const { folder, save } = scratchFolder();
const WORKSHOP = "data/workshop.lp";
/** At 180/7 chairs and 90/7 tables, where labour and sets bind. */
const PROFIT = 15300 / 7 - 500;

test("lp reports the optimum", async () => {
  const { code, stdout, stderr } = await blackwell("lp", WORKSHOP);
  expect([code, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(
    /^workshop: 3 variables and 3 constraints, maximising\nStatus: +optimal\nObjective: +1685.714286\n/,
  );
  expect(stdout).toMatch(/^chairs +25.71429 +0$/m);
  expect(stdout).toMatch(/^labour +450 +4.857143$/m);
});

test("a result is a start that needs no more iterations", async () => {
  const first = await blackwell("lp", "--option", "presolve=false", WORKSHOP, "--json");
  const second = await blackwell("lp", WORKSHOP, "--start", save("start.json", first.stdout), "--json");
  const { objective, stages } = JSON.parse(second.stdout);
  expect(objective).toBeCloseTo(PROFIT, 8);
  expect(stages.filter(({ iterations }) => iterations > 0)).toEqual([]);
});

test.each([
  ["infeasible", "min\nx\nst\na: x >= 2\nb: x <= 1\nend", /^constraint +multiplier\na +1\nb +-1$/m],
  ["unbounded", "max\nx\nst\nend", /^variable +value +direction\nx +\S+ +1$/m],
])("%s is an answer", async (status, program, table) => {
  const { code, stdout } = await blackwell("lp", save(`${status}.lp`, program));
  expect([code, stdout]).toEqual([0, expect.stringContaining(status)]);
  expect(stdout).toMatch(table);
});

test("running out of time is a result, with exit code 3", async () => {
  const { code, stdout } = await blackwell("lp", WORKSHOP, "--time-limit", "1e-9", "--json");
  expect([code, JSON.parse(stdout).status]).toEqual([3, "limit"]);
});

test("methods lists, and shows the options of one", async () => {
  expect((await blackwell("methods")).stdout).toMatch(/^simplex\n {2}dual-simplex {2}/);
  expect((await blackwell("methods", "dual-simplex")).stdout).toContain("presolve: true or false");
});

test("compare gives each method its own result", async () => {
  const methods = ["--method", "dual-simplex", "--method", "primal-simplex"];
  const { code, stdout } = await blackwell("compare", ...methods, WORKSHOP, "--json");
  const results = ["dual-simplex", "primal-simplex"].map((method) => ({
    method,
    objective: expect.closeTo(PROFIT, 8),
    agrees: true,
  }));
  expect([code, JSON.parse(stdout)]).toMatchObject([0, { agree: true, results }]);
  const late = await blackwell("compare", ...methods, WORKSHOP, "--time-limit", "1e-9");
  expect([late.code, late.stdout]).toEqual([3, expect.stringContaining("0 of 2 methods answered")]);
});

test("convert goes through packed files and pipes", async () => {
  const packed = join(folder, "workshop.mps.gz");
  expect(await blackwell("convert", WORKSHOP, packed)).toEqual({
    code: 0,
    stdout: "",
    stderr: expect.stringMatching(/^(warning: .* with --portable, .*\n)+$/),
  });
  expect(readFileSync(packed).subarray(0, 2)).toEqual(gzipSync("").subarray(0, 2));
  const { stdout } = await piped(readFileSync(packed), "convert", "-", "-", "--to", "lp");
  expect(stdout).toContain(" sets: chairs - 2 tables >= 0\n");
});

test("convert --portable minimises in MPS, and says so", async () => {
  const { stdout, stderr } = await blackwell("convert", WORKSHOP, "-", "--to", "mps", "--portable");
  expect(stdout).toMatch(/^NAME.*\nROWS\n/);
  expect(stderr).toMatch(/^warning: .*the opposite sign\n/);
});

test("convert writes nothing for a program that it refuses, and warns of a relaxation", async () => {
  const [input, output] = [save("whole.lp", "min\nx\ngeneral\nx\nend"), join(folder, "whole.json")];
  expect(await blackwell("convert", input, output)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--relax"),
  });
  expect(existsSync(output)).toBe(false);
  expect((await blackwell("convert", input, output, "--relax")).stderr).toMatch(/^warning: .*relaxation/);
});

test.each([
  [`lp ${WORKSHOP} --option presolve`, "KEY=VALUE"],
  [`lp ${WORKSHOP} --option __proto__=1`, "has no option"],
  [`lp ${WORKSHOP} --start package.json`, "no basis"],
  ["lp missing.mps", "no such file"],
  ["methods guess", "must be one of"],
  [`convert ${WORKSHOP} -`, "--to"],
  [`convert ${WORKSHOP} ${WORKSHOP}`, "it is the input file"],
])("%s is refused", async (command, message) => {
  expect(await blackwell(...command.split(" "))).toEqual({
    code: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});
