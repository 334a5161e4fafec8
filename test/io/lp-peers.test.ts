import { describe, expect, test } from "vitest";
import { toNumber } from "../../src/algebra/numeric.js";
import { formatLp, LpBuilder, mdpFromCsv, mdpToLp, parseLp, solveLp } from "../../src/index.js";
import { withEachPeer } from "../support/lp-peers.js";
import { seeded } from "../support/seeded.js";
import { HEADER } from "./helpers.js";
import { statement } from "./lp-helpers.js";

const FORMATS = ["mps", "lp"] as const;
const read = (text) => parseLp(text.replaceAll("|", "\n"));
const namesFlag = (warnings) => warnings.some((warning) => warning.includes("with --portable"));

/** Has the optimum 14. */
const small = ({ x = "x", row = "need", title = "", cost = "2" } = {}) =>
  new LpBuilder(title)
    .variable(x, { upper: 4 })
    .variable("y")
    .constraint(row, { [x]: 1, y: 1 }, { lower: 6 })
    .minimize({ [x]: cost, y: 3 })
    .build();

const floats = (heading) =>
  mdpFromCsv(
    [
      HEADER.replace("reward", heading),
      "a,go,a,0.3745401188473625,1.4142135623730951",
      "a,go,b,0.6254598811526375,2.718281828459045",
      "b,go,a,1,1",
    ].join("\n"),
  );

/** Each with its answer, and the formats in which it needs the flag. */
const CASES = Object.entries({
  "a maximum": [read("max|2 x + 3 y|st|x + y <= 6|bounds|y <= 4|end"), 16, "mps"],
  "a constant": [read("min|2 x + 3 y + 100|st|x + y >= 6|bounds|x <= 4|end"), 114, "mps lp"],
  "a maximum with a constant": [read("max|constant - 7|st|constant <= 2|end"), -5, "mps lp"],
  accents: [read("min|2 größe + 3 é|st|need: größe + é >= 6|bounds|größe <= 4|end"), 14, "lp"],
  "a name of two words": [small({ x: "a b" }), 14, "mps"],
  "a sign for a name": [small({ x: "-" }), 14, "mps"],
  "a marker in a name": [small({ x: "S1", row: "a'MARKER'" }), 14, "mps"],
  "a variable called subject": [small({ x: "Subject" }), 14, "lp"],
  "a name of 159 bytes": [small({ row: "r".repeat(159) }), 14, ""],
  "a name of 160 bytes": [small({ row: "é".repeat(80) }), 14, "mps lp"],
  "a long title": [small({ title: "t".repeat(200) }), 14, "mps"],
  "IEEE in the title": [small({ title: "the IEEE grid" }), 14, "mps"],
  "53 digits": [small({ cost: `2.${"0".repeat(51)}1` }), 14, ""],
  "54 digits": [small({ cost: `2.${"0".repeat(52)}1` }), 14, "mps"],
  "300 digits": [small({ cost: `2.${"0".repeat(298)}1` }), 14, "mps lp"],
  "a free row": [read("min|- x|st|x >= 1|- x >= -inf|end"), "unbounded", "lp"],
  "no constraints": [read("min|x|bounds|x >= 2|end"), 2, "lp"],
  "no variables": [read("min|st|end"), 0, "mps lp"],
  "bounds that cross": [read("min|x|st|x <= 5|bounds|x <= -1|end"), "infeasible", "mps lp"],
  "an MDP in doubles": [mdpToLp(floats("cost"), { discount: 0.9 }), 34.95108788, ""],
  "an MDP with rewards": [mdpToLp(floats("reward"), { discount: 0.9 }), 34.95108788, "mps"],
});

const NAMES = [
  ..."x y e e1 E5 1 1e5 -1 + - = $a * a|b a'b a; # é e\u0301 größe 名前 名字 😀 x[1] x(1) a/b a:b inf nan".split(
    " ",
  ),
  ..."obj constant empty RHS RNG BND BOUNDS ENDATA NAME 'MARKER' S1 UP N FREE max end st subject such to bins".split(
    " ",
  ),
  ...["a b", "abcdefgh", "abcdefghijkl", "n".repeat(101), "n".repeat(255), "n".repeat(300), "ü".repeat(130)],
];
const NUMBERS = [
  1,
  -1,
  2,
  -3,
  0.5,
  0.1 + 0.2,
  "1/3",
  "-5/7",
  ...[30, 60, 280].map((k) => `-1.${"7".repeat(k)}`),
];

/** Feasible by construction, at 1 or -2 in each variable. Half of the programs have few awkward parts. */
function awkwardProgram(seed) {
  const draw = seeded(seed);
  const pick = (items) => items[draw(items.length)];
  const tame = seed % 2 === 0;
  const names = (prefix, count) => [
    ...new Set(Array.from({ length: count }, (_, k) => (tame && draw(4) > 0 ? prefix + k : pick(NAMES)))),
  ];
  const number = () => pick(NUMBERS.slice(0, tame ? 9 : undefined));
  const builder = new LpBuilder(pick(["", "a name", "é"]));
  const variables = names("v", pick([1, 3, 6, 30]));
  for (const name of variables) {
    const negative = [{ lower: -5, upper: -1 }, { lower: -Infinity, upper: -1 }, { equal: -2 }];
    builder.variable(
      name,
      pick([
        { upper: 4 },
        { lower: -3, upper: `2.${"3".repeat(25)}` },
        { equal: 1 },
        pick([...negative, {}, { lower: -Infinity }]),
      ]),
    );
  }
  const point = builder.build().problem.upper.map((upper) => (upper < 0 ? -2 : 1));
  const terms = () => variables.flatMap((name) => (draw(3) > 0 ? [[name, number()]] : []));
  for (const name of names("r", pick([0, 2, 4, 6]))) {
    const row = terms();
    const value = row.reduce(
      (sum, [variable, a]) => sum + toNumber(a) * point[variables.indexOf(variable)],
      0,
    );
    const [lower, upper] = [Math.floor(value) - 0.5, Math.ceil(value) + 0.25];
    builder.constraint(name, row, pick([{ lower }, { upper }, { lower, upper }, tame ? { upper } : {}]));
  }
  return builder[pick(["minimize", "maximize"])](draw(8) > 0 ? terms() : [], tame ? 0 : number()).build();
}

const PROGRAMS = Array.from({ length: 40 }, (_, seed) => {
  const lp = awkwardProgram(seed);
  const { status, objective } = solveLp(lp, { exact: true });
  return { lp, answer: objective ?? status };
});

/** The file that a user ends with who follows the warnings, and the answer that they lead them to expect. */
function advised(lp, format, answer) {
  const plain = formatLp(lp, format);
  const { text, warnings } = namesFlag(plain.warnings) ? formatLp(lp, format, { portable: true }) : plain;
  const negated = warnings.some((warning) =>
    warning.includes("the optimum and the duals have the opposite sign"),
  );
  const expected =
    typeof answer === "string"
      ? { status: answer }
      : { status: "optimal", objective: expect.closeTo(negated ? -answer : answer, 6) };
  return { text, expected };
}

withEachPeer("what we write", (solve) => {
  describe.each(FORMATS)("%s", (format) => {
    test.each(CASES)("%s", (_, [lp, answer]) => {
      const { text, expected } = advised(lp, format, answer);
      expect(solve(text, format), text).toMatchObject(expected);
    });

    test("seeded awkward programs", () => {
      for (const { lp, answer } of PROGRAMS) {
        const { text, expected } = advised(lp, format, answer);
        expect(solve(text, format), text).toMatchObject(expected);
      }
    });
  });
});

describe.each(FORMATS)("%s", (format) => {
  test.each(CASES)("%s reads back the same, and names the flag only if it is needed", (_, [lp, , needed]) => {
    const { text, warnings } = formatLp(lp, format);
    const back = parseLp(text);
    expect(namesFlag(warnings)).toBe(needed.includes(format));
    expect(namesFlag(formatLp(lp, format, { portable: true }).warnings)).toBe(false);
    if (warnings.some((warning) => warning.includes("cannot hold"))) expect(back.problem).toEqual(lp.problem);
    else expect([statement(back), back.name]).toEqual([statement(lp), lp.name]);
  });

  test("the flag changes a file only where a warning names it, and leaves the answer", () => {
    const kinds = new Set();
    for (const { lp, answer } of PROGRAMS) {
      const [plain, portable] = [false, true].map((portable) => formatLp(lp, format, { portable }));
      expect(plain.text !== portable.text).toBe(namesFlag(plain.warnings));
      const { text, expected } = advised(lp, format, answer);
      expect(solveLp(parseLp(text)), text).toMatchObject(expected);
      kinds.add(`${expected.status} ${namesFlag(plain.warnings)}`);
    }
    expect([...kinds]).toEqual(expect.arrayContaining(["optimal true", "optimal false", "unbounded true"]));
  });

  test.each([
    ["min|x|st|1e-9 x >= 1|end", "drops a coefficient"],
    ["min|x|st|1e15 x >= 1|end", "refuses a coefficient"],
    ["min|1e20 x|st|x >= 1|end", "for infinite"],
    ["min|x|st|x >= 1e20|end", "for infinite"],
  ])("%s is beyond other solvers, and a warning says so", (text, warning) => {
    expect(formatLp(read(text), format).warnings).toEqual([expect.stringContaining(warning)]);
  });
});

test("plain names stay apart, and stay readable", () => {
  const { text } = formatLp(read("min|é + e + è + größe|st|e >= 1|end"), "lp", { portable: true });
  expect(parseLp(text).variables).toEqual(["e_1", "e", "e_3", "gro_udfe"]);
});

test("the flag has no effect on JSON, and says so", () => {
  expect(formatLp(small(), "json", { portable: true })).toEqual({
    text: formatLp(small(), "json").text,
    warnings: [expect.stringContaining("--portable has no effect")],
  });
});
