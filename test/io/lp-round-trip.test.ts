import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { LP_FORMATS } from "../../src/io/lp/formats.js";
import { parseLp } from "../../src/io/lp/parse.js";
import { formatLp } from "../../src/io/lp/write.js";
import { LpBuilder } from "../../src/lp/builder.js";
import { readLp } from "../../src/node/read-lp.js";
import { InputError } from "../../src/support/errors.js";
import { seededRandom } from "../../src/support/random.js";
import { byHighs } from "../support/lp-peers.js";
import { withReferenceData } from "../support/reference-data.js";
import { statement } from "./lp-helpers.js";

const picker =
  (random: () => number) =>
  <T>(items: readonly T[]) =>
    items[Math.floor(random() * items.length)];

function randomProgram(seed: number, names = ["x", "e1", "obj", "RHS", "BND", "x_upper", "__proto__", "é"]) {
  const pick = picker(seededRandom(seed));
  const numbers = [0, 1, -1, 0.1, -2.5e-9, 1e19, 0.1 + 0.2, "1/8", "-0.1234567890123456789012", "1e-400"];
  const lowers = [-Infinity, -3, "-1/4", 0, "-0.30000000000000000001"];
  const bounds = () =>
    pick([{ lower: pick(lowers), upper: pick([Infinity, 0, 0.7, 1e15]) }, { equal: pick(numbers) }]);
  const builder = new LpBuilder(pick(["", "a name"]));
  const variables = names.slice(pick([0, 0, 3, 8]));
  const terms = () =>
    variables.filter(() => pick([true, false, false])).map((name) => [name, pick(numbers)] as const);
  for (const name of variables) builder.variable(name, pick([{}, { upper: -1 }, bounds(), bounds()]));
  for (const name of names.slice(pick([0, 0, 5, 8]))) builder.constraint(name, terms(), bounds());
  return builder[pick(["minimize", "maximize"] as const)](terms(), pick(numbers)).build();
}

/** Maximises to 6 under any names. */
function named(names: string[]) {
  const builder = new LpBuilder();
  for (const name of names)
    builder.variable(name, { upper: 9 }).constraint(name, [[name, 1]], { lower: -1, upper: 3 });
  return builder.maximize(names.map((name) => [name, `2/${names.length}`])).build();
}

describe.each(LP_FORMATS)("%s", (format) => {
  test("writing and reading back changes nothing", () => {
    for (let seed = 0; seed < 200; seed++) {
      const lp = randomProgram(seed);
      const { text, warnings } = formatLp(lp, format);
      const back = parseLp(text);
      const changes = warnings.filter((warning) => !/with --portable|^HiGHS/.test(warning));
      expect([statement(back), back.name, changes, back.warnings], text).toEqual([
        statement(lp),
        lp.name,
        [],
        [],
      ]);
    }
  });

  test("awkward names and fractions change only with a warning", () => {
    const names = [
      "a b",
      "a_b",
      "a\nb",
      "\x1b[0m",
      "end",
      "1",
      "inflow",
      "x[1]",
      "$",
      "*",
      "NAME",
      "'MARKER'",
      "s.t.",
    ];
    const lp = named([...names, "free", "a:b", "\ud800", "y".repeat(300)]);
    const { text, warnings } = formatLp(lp, format);
    const back = parseLp(text);
    expect(text.replaceAll("\n", "")).not.toMatch(/\p{C}/u);
    if (format === "json") return expect([statement(back), warnings]).toEqual([statement(lp), []]);
    expect(warnings.filter((warning) => !warning.includes("with --portable"))).toEqual(
      ["variables", "constraints", "rounded"].map((word) => expect.stringContaining(word)),
    );
    expect([back.problem, back.variables[1]]).toEqual([lp.problem, "a_b"]);
    expect(byHighs(text, format).objective).toBeCloseTo(6, 9);
  });

  test("a damaged file gives a program or an input error", () => {
    const random = seededRandom(1);
    const pick = picker(random);
    const pieces = [
      "",
      "",
      "\n",
      " ",
      "-",
      ":",
      "<=",
      "inf",
      "1e999",
      "[",
      '"',
      "null",
      "[]",
      "{}",
      "$",
      "\nEnd\n",
      "\nRHS\n",
    ];
    const outcomes = { read: 0, refused: 0 };
    for (let round = 0; round < 1500; round++) {
      const words = formatLp(randomProgram(round % 20), format).text.split(pick([/(\s+)/, /\b/, /^/m]));
      for (let k = pick([1, 1, 3]); k > 0; k--)
        words[Math.floor(random() * words.length)] = pick(pick([pieces, words]));
      try {
        const { problem } = parseLp(words.join(""), { format, relax: true });
        expect([...problem.cost, ...problem.matrix.value, problem.constant].every(Number.isFinite)).toBe(
          true,
        );
        expect([...problem.lower, ...problem.rowLower].every((bound) => bound < Infinity)).toBe(true);
        expect([...problem.upper, ...problem.rowUpper].every((bound) => bound > -Infinity)).toBe(true);
        outcomes.read++;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        outcomes.refused++;
      }
    }
    expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(50);
  });
});

test("short names keep their spaces in fixed MPS", () => {
  const lp = named(["a b", "c"]);
  const { text, warnings } = formatLp(lp, "mps");
  expect(statement(parseLp(text))).toEqual(statement(lp));
  expect(warnings).toEqual(Array(3).fill(expect.stringContaining("with --portable")));
  expect(byHighs(text, "mps").objective).toBe(6);
});

test("MPS refuses a row whose sides cross", () => {
  const lp = new LpBuilder().variable("x").constraint("r", { x: 1 }, { lower: 2, upper: 1 }).build();
  expect(() => formatLp(lp, "mps")).toThrow('cannot hold the range of constraint "r"');
  expect(statement(parseLp(formatLp(lp, "lp").text))).toEqual(statement(lp));
});

withReferenceData("the files of other programs", (path) => {
  const cases = readFileSync(path("lp", "expected.csv"), "utf8")
    .split(/\r?\n/)
    .filter((line) => /^(formats|pitfalls|netlib\/(forplan|blend|e226|boeing2))/.test(line))
    .map((line) => line.split(","));
  test("there are files of other programs to read", () => expect(cases).not.toEqual([]));
  test.each(cases)(
    "%s is read, and HiGHS solves what we write",
    async (file, rows, columns, nonzeros, status, objective) => {
      const lp = await readLp(path("lp", file), { relax: true });
      const size = [lp.constraints, lp.variables, lp.numbers.value].map(({ length }) => String(length));
      if (rows !== "") expect(size).toEqual([rows, columns, nonzeros]);
      for (const format of ["mps", "lp"] as const) {
        const { text } = formatLp(lp, format);
        const answer = byHighs(text, format);
        expect(parseLp(text).problem).toEqual(lp.problem);
        if (file === "pitfalls/large-bounds.lp") {
          // Rounding makes HiGHS call the original infeasible, so that is what it is held to.
          expect(answer.status).toBe(byHighs(readFileSync(path("lp", file), "utf8"), "lp").status);
          continue;
        }
        expect(answer.status).toBe(status);
        if (status === "optimal")
          expect(Math.abs(answer.objective - +objective)).toBeLessThan(1e-7 * (1 + Math.abs(+objective)));
      }
    },
  );
});
