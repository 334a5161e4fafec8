/** Text that other programs write, and that could pass for a different program. Lines are separated by "|". */
import { describe, expect, test } from "vitest";
import { parseAsymptotic } from "../../src/io/asymptotic/parse.js";
import { parseConvex } from "../../src/io/convex.js";
import { parseLcp } from "../../src/io/lcp.js";
import { parseSdp } from "../../src/io/sdpa.js";
import { formatLp, InputError, LpBuilder, parseLp, solveLp } from "../../src/index.js";
import { readLp } from "../../src/node/read-lp.js";
import { withReferenceData } from "../support/reference-data.js";
import { statement } from "./lp-helpers.js";

const lines = (text) => text.replaceAll("|", "\n");
const read = (text, relax = false) => parseLp(lines(text), { relax });
const warned = (...parts) => parts.map((part) => expect.stringContaining(part));

function solved(text, relax = false) {
  const { objective, warnings } = solveLp(read(text, relax));
  return [objective, warnings];
}

/** The readers of text in the manner of an LP file, each giving the names of the variables. */
const TEXT_READERS = Object.entries({
  "CPLEX LP": (text) => read(text).variables,
  "a program in t": (text) => parseAsymptotic(lines(text)).data.variables.map(({ name }) => name),
  "a convex program": (text) => parseConvex(lines(text)).constraints.variables,
});

describe.each(TEXT_READERS)("%s", (_, variablesOf) => {
  test.each(["nan", "NaN", "-nan", "nan(ind)", "inf", "-Infinity", "1.#INF", "-1.#QNAN"])(
    "%s is no variable",
    (word) => {
      const infinite = /^-?inf/i.test(word);
      for (const [objective, constraint, bound] of [
        ["x + ?"],
        ["? + x"],
        ["? x"],
        ["? * x"],
        ["x", "x + ? <= 3"],
        ["x", "? x <= 3"],
        ["x", "x + ? * y <= 3"],
        ["x", "x <= 3 + ?"],
        ["x", "x = ?"],
        ["x", "x <= 3", "x = ?"],
        ...(infinite
          ? []
          : [
              ["x", "x <= ?"],
              ["x", "? <= x"],
              ["x", "? <= x <= 3"],
              ["x + ?", "? >= x"],
              ["x", "x <= 3", "? <= x"],
            ]),
      ]) {
        const text =
          `max|obj: ${objective}|st|c: ${constraint ?? "x <= 3"}|bounds|${bound ?? ""}|end`.replaceAll(
            "?",
            word,
          );
        expect(() => variablesOf(text), text).toThrow(InputError);
      }
    },
  );

  test("the refusal gives the line, the word and a way out", () => {
    expect(() => variablesOf("Maximize| obj: x|Subject To| c: x <= nan|End")).toThrow(
      /^line 4: "nan" .* "1 nan"$/,
    );
  });

  test.each([
    ["max|x + 3 nan|st|x <= nan|end", "nan"],
    ["max|x + nan|st|x + nan <= 3|end", "nan"],
    ["max|x|st|x <= nan|bounds|nan <= 3|end", "nan"],
    ["max|x|st|x - 1 inf <= 3|x <= inf|end", "inf"],
    ["max|x|st|x + nano <= 3|c: -inf <= x|d: inf >= x|end", "nano"],
    ["max|x|st|x = S1|S1 <= 3|end", "S1"],
    ["max|x|st|x = 1 S2|end", "S2"],
    ["max|x +|bins|st|x <= 3|end", "bins"],
    ["max|x|st|x <= 3|bounds|ints free|end", "ints"],
  ])("%s has the variable %s", (text, name) => {
    expect(variablesOf(text)).toEqual(["x", name]);
  });

  test.each(["S1", "S2"])("Xpress's = %s is a special ordered set", (type) => {
    const sets = `s: 1 x + 2 y = ${type}|r: 2 x + 1 y = ${type}`;
    expect(() =>
      variablesOf(`Maximize|obj: x + y|Subject To|c: x + y <= 7|${sets}|Bounds|x <= 4|y <= 4|End`),
    ).toThrow(/^line 5: .*special ordered set/);
  });

  test.each([
    ..."Generals gens ints Binaries bins semis s.c. s.i. p.i. SOS1 SOS2 PWLObj gencons".split(" "),
    ...["Semi Continuous", "Semi Integers", "Partial Integers", "Delayed Rows", "Model Cuts", "User Cuts"],
  ])("the section %s is refused", (heading) => {
    for (const before of ["", "st|x <= 3|", "st|x <= 3|bounds|x <= 2|"]) {
      expect(() => variablesOf(`max|x|${before}${heading}| x|end`)).toThrow(/not supported|--relax/);
    }
  });
});

test.each([
  ["bins", "0..1"],
  ["gens", "0..5"],
  ["Semi Continuous", "0..5"],
  ["semi integers", "0..5"],
  ["s.c.", "0..5"],
])("after a list, Xpress's %s opens a section", (heading, span) => {
  const bound = /^s/i.test(heading) ? "2 <= y <= 5" : "y <= 5";
  const lp = read(`max|x + y|st|x <= 3|bounds|${bound}|generals| x|${heading}| y|end`, true);
  expect(statement(lp).variables).toEqual(["x 0..inf", `y ${span}`]);
});

test.each(["subjectto", "SuchThat", "subject", "such"])("%s opens the constraints", (heading) => {
  expect(solved(`max|x|${heading}|c: x <= 3|end`)).toEqual([3, []]);
});

test("nan is no variable inside the brackets of a convex objective", () => {
  expect(() => parseConvex("min (x - nan)^2")).toThrow('"nan" stands where');
});

test("Xpress's keywords stay the names of variables and constraints", () => {
  const lp = read("min|bins|st|ints|+ bins >= 1|gens :|bins <= 4|generals|bins|ints|end", true);
  expect(statement(lp).rows).toEqual(["c1: 1 bins, 1 ints 1..inf", "gens: 1 bins -inf..4"]);
  for (const name of ["bins", "ints", "gens", "s.c.", "p.i.", "such", "subject", "S1"]) {
    const builder = new LpBuilder()
      .variable(name, { lower: -Infinity })
      .constraint(name, { [name]: 1 }, { equal: 1 });
    const named = builder.minimize({ [name]: 1 }).build();
    expect(statement(parseLp(formatLp(named, "lp").text))).toEqual(statement(named));
  }
});

test.each([
  [
    "Integers| x",
    7,
    ['line 6: "x" has no upper bound here, but Xpress bounds a variable under Integers by 1'],
  ],
  ["ints| x", 7, ["Xpress bounds"]],
  ["Bounds| x <= 5|Integers| x", 5, []],
  ["Generals| x", 7, []],
  ["Generals| x|Cones| x", 7, ['line 7: "Cones" is taken as a variable']],
])("the relaxation of %s", (sections, objective, warnings) => {
  expect(solved(`Maximize| obj: x|Subject To| c: x <= 7|${sections}|End`, true)).toEqual([
    objective,
    warned(...warnings, "relaxation"),
  ]);
});

test.each([
  ["x <= None|y <= None", warned('"None" is taken as a variable')],
  ["x + 2 y = s1", warned('line 4: "s1" is taken as a variable')],
  ["x <= z|z <= 3", []],
  ["x <= z|bounds|z <= 3", []],
  ["x <= y|x <= ∞", []],
])("the right side in %s", (rest, warnings) => {
  expect(read(`max|x + y|st|${rest}|end`).warnings).toEqual(warnings);
});

describe("GLPK's constant", () => {
  const glpk = (objective, constant) =>
    `\\* Problem: const *\\||Minimize| cost: ${objective}|\\* constant term = ${constant} *\\||Subject To| need: + x + y >= 6||Bounds| 0 <= x <= 4||End`;

  test("counts from its comment in CPLEX LP, but not twice", () => {
    expect(solved(glpk("+ 2 x + 3 y", 100))).toEqual([
      114,
      warned("line 5: the constant 100 in GLPK's comment is added"),
    ]);
    expect(solved(glpk("+ 2 x + 3 y", "-1e+02"))[0]).toBe(-86);
    expect(solved(glpk("+ 2 x + 3 y + 100", 100))).toEqual([114, warned("is left out")]);
    expect(() => read(glpk("x", "nan"))).toThrow('line 5: the constant "nan"');
  });

  test.each([parseAsymptotic, parseConvex])("is not dropped by %o", (parse) => {
    expect(() => parse(lines(glpk("2 x + 3 y", 100)))).toThrow(
      "line 5: this comment of GLPK holds a constant",
    );
  });

  test("has the other sign in MPS", () => {
    const mps = (entry) =>
      `NAME t|ROWS| N R0000000| G c|COLUMNS| x R0000000 2 c 1|RHS| RHS1 R0000000 ${entry} c 1|ENDATA`;
    expect(solved(mps(100))).toEqual([-98, warned("programs differ on the sign, and glpsol means 100")]);
    expect(solved(mps(0))).toEqual([2, []]);
  });
});

test.each([
  "/* plan */|max: 3 x + 2 y;||c1: x + y <= 4;|c2: x + 3 y <= 6;",
  "// plan|min: ;|x >= 1; // why|int x;",
  "max: 3 x + 2 y;",
])("lp_solve's %s is refused by name", (text) => {
  expect(() => read(text)).toThrow("lp_solve's LP format");
  expect(() => parseLp(lines(text), { file: "m.lp" })).toThrow(/^m.lp: .*lp_solve's LP format/);
});

test("a name in CPLEX LP may still end in a semicolon", () => {
  expect(read("max: x;|st|x; <= 1|end").variables).toEqual(["x;"]);
});

describe("MPS", () => {
  const HEAD =
    "NAME m|OBJSENSE|  MAX|ROWS| N  COST| L  cap|COLUMNS|    x         COST                 2   cap                  1|RHS|    RHS       cap                  4";

  test("a variable may be under BOUNDS only, as OR-Tools writes it", () => {
    const text = `${HEAD}|BOUNDS| PL BOUND x| UP BOUND spare 9| FR BOUND loose| UP OTHER ignored 1|ENDATA`;
    expect(statement(read(text)).variables).toEqual(["x 0..inf", "spare 0..9", "loose -inf..inf"]);
    expect(solved(text)).toEqual([8, warned('"spare" is not listed under COLUMNS', '"OTHER" is ignored')]);
  });

  test("the second word in the name of a set is no such variable", () => {
    expect(statement(read(`${HEAD}|BOUNDS| FR SET 1     x|ENDATA`)).variables).toEqual(["x -inf..inf"]);
  });

  test("text after ENDATA changes nothing", () => {
    const text = `${HEAD}|ENDATA||IMPORTANCES|x 2|Sets of three follow|BOUNDS| UP b x 1`;
    expect(solved(text)).toEqual([
      8,
      warned('line 13: the text after ENDATA is ignored, from "IMPORTANCES" on'),
    ]);
  });
});

withReferenceData("a file of MIPLIB with text after ENDATA", (path) => {
  test("dcmulti", async () => {
    const { objective, warnings } = solveLp(
      await readLp(path("lp", "large", "dcmulti.mps.gz"), { relax: true }),
    );
    expect([objective, warnings]).toEqual([
      expect.closeTo(183975.5397, 3),
      expect.arrayContaining(warned("after ENDATA")),
    ]);
  });
});

describe("SDPA", () => {
  const PROGRAM = "1|1|1|1|0 1 1 1 0.5|1 1 1 1 1";

  test.each([
    ["*INTEGER|*1", "integer variables"],
    ["*INTEGER*||* 1", "integer variables"],
    ["* integer|*1", "integer variables"],
    ["*RANK1|*1", "blocks of rank 1"],
  ])("the section %s is refused", (section, what) => {
    expect(() => parseSdp(lines(`${PROGRAM}|${section}`))).toThrow(
      new RegExp(`^line 7: .* it holds ${what}`),
    );
  });

  test.each([
    `${PROGRAM}|*INTEGER`,
    `* integer programs, relaxed|* 1 block|${PROGRAM}`,
    `*INTEGER|${PROGRAM}|*1`,
  ])("%s has only comments", (text) => expect(parseSdp(lines(text))).toEqual(parseSdp(lines(PROGRAM))));

  test("nan does not pass for a remark", () => {
    expect(() => parseSdp(lines("2|1|1|1 nan|1|1 1 1 1 1"))).toThrow('line 4: "nan" is not a number');
  });
});

test("the null that JSON.stringify makes of NaN does not drop an equation in silence", () => {
  const [variables, constraints] = [[{ name: "x" }], [{ name: "r", terms: { x: 1 }, equal: NaN }]];
  const text = JSON.stringify({
    format: "blackwell-lp",
    version: 1,
    sense: "minimize",
    variables,
    constraints,
  });
  expect(parseLp(text).warnings).toEqual(warned('"r" has "equal": null'));
  expect(() => parseLp(text.replace("equal", "upper"))).toThrow("is not a number");
});

/** In these texts each ? is a finite number, and each ! a bound. */
const JSON_LP = `{"format": "blackwell-lp", "version": 1, "sense": "minimize", "constant": ?, "objective": {"x": ?},
  "variables": [{"name": "x", "lower": !, "upper": !}, {"name": "y", "equal": ?}],
  "constraints": [{"name": "r", "terms": {"x": ?}, "lower": !, "upper": !}]}`;

test.each([
  [
    "MPS",
    parseLp,
    "ROWS| N o| E r|COLUMNS| x o ? r ?|RHS| s o ? r ?|RANGES| s r !|BOUNDS| LO b x !| UP b x !| FX b x ?|ENDATA",
  ],
  ["LP JSON", parseLp, JSON_LP],
  ["JSON in t", parseAsymptotic, JSON_LP],
  ["SDPA", parseSdp, "?|?|?|?|? ? ? ? ?"],
  ["LCP as JSON", parseLcp, '{"M": [[?]], "q": [?]}'],
  ["LCP as CSV", parseLcp, "?,?,?|?,?,?"],
])("%s takes nan nowhere, and inf only as a bound", (_, parse, template) => {
  const places = [...template.matchAll(/[?!]/g)];
  const filled = (at, word) => lines(template.replace(/[?!]/g, (_, index) => (index === at ? word : "1")));
  expect(() => parse(filled(-1, ""))).not.toThrow();
  for (const { 0: kind, index } of places) {
    const words = ["nan", "NaN", "-nan", ...(kind === "?" ? ["inf", "-inf", "Infinity"] : [])];
    for (const word of template.startsWith("{") ? words.flatMap((word) => [word, `"${word}"`]) : words) {
      expect(() => parse(filled(index, word)), filled(index, word)).toThrow(InputError);
    }
  }
});
