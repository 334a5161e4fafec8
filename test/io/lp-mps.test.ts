import { expect, test } from "vitest";
import { parseLp } from "../../src/io/lp/parse.js";
import { statement } from "./lp-helpers.js";

/** Lines are separated by "|". */
const read = (text: string, relax = false) => parseLp(text.replaceAll("|", "\n"), { file: "m.mps", relax });
const HEAD = "NAME|ROWS| N obj| L r|COLUMNS| x obj 1 r 2";

test.each([
  ["L", "0.2", "1/10..3/10"],
  ["L", "-0.2", "1/10..3/10"],
  ["G", "0.2", "3/10..1/2"],
  ["G", "-0.2", "3/10..1/2"],
  ["E", "0.2", "3/10..1/2"],
  ["E", "-2D-1", "1/10..3/10"],
  ["E", "0", "3/10..3/10"],
  ["G", "1e30", "3/10..inf"],
  ["N", "1", "-inf..inf"],
])("a row of type %s with the range %s", (type, range, sides) => {
  const lp = read(`ROWS| N obj| ${type} r|COLUMNS| x r 1|RANGES| r ${range}|RHS| r .3|ENDATA`);
  expect(statement(lp).rows).toEqual([`r: 1 x ${sides}`]);
});

test.each([
  ["UP b x 4", "0..4"],
  ["UP x 4", "0..4"],
  ["UP b x 0", "0..0"],
  ["UP b x -4", "-inf..-4"],
  ["UP b x -4| LO b x 0", "0..-4"],
  ["UP b x -4| UP b x 4", "0..4"],
  ["LO b x -1e30| UP b x Infinity", "-inf..inf"],
  ["FX b x 1.5d1", "15..15"],
  ["FR x", "-inf..inf"],
  ["FR b x 0", "-inf..inf"],
  ["UP b x 3| MI b x", "-inf..3"],
  ["UP b x 3| PL b x", "0..inf"],
  ["BV b x", "0..1"],
  ["BV x 1", "0..1"],
  ["LI b x 2| UI b x 5", "2..5"],
  ["LO b x 2| SC b x 5", "0..5"],
  ["UP b x 3| UP other x 1| LO x 1", "0..3"],
])("the bounds %s", (bounds, span) => {
  expect(statement(read(`${HEAD}|BOUNDS| ${bounds}|ENDATA`, true)).variables).toEqual([`x ${span}`]);
});

test.each(["OBJSENSE MAX|OBJNAME b", "OBJSENSE|    maximize|OBJNAME|    b", "OBJSENSE|MAX||OBJNAME|b"])(
  "%s",
  (head) => {
    const lp = read(`NAME t|${head}|ROWS| N a| N b|COLUMNS| x a 1 b 2|RHS| RHS b 7 a 3|ENDATA`);
    expect(statement(lp)).toMatchObject({ objective: "maximize 2 -7", rows: ["a: 1 x -inf..inf"] });
  },
);

test("fixed columns: spaces in names, blank names that repeat, comments and card numbers", () => {
  const lp = read(
    [
      "NAME          MY MODEL",
      "ROWS",
      " N  THE COST",
      " G  ROW 1     $ a comment",
      "COLUMNS",
      `${"    X 1       THE COST           1.5".padEnd(72)}00000010`,
      "              ROW 1               2.",
      "RHS",
      "              ROW 1               4.",
      "BOUNDS",
      " UP SET 1     X 1                 9.",
      "ENDATA",
    ].join("|"),
  );
  expect(lp.name).toBe("MY MODEL");
  expect(statement(lp)).toEqual({
    objective: "minimize 3/2 0",
    variables: ["X 1 0..9"],
    rows: ["ROW 1: 2 X 1 4..inf"],
  });
});

test("digits beyond a double are kept, and data may start in the first column", () => {
  const lp = read("ROWS|N obj|E RHS|COLUMNS|RHS RHS 1.00000000000000000001|RHS|RHS RHS 2|ENDATA");
  expect(statement(lp).rows).toEqual([`RHS: ${10n ** 20n + 1n}/${10n ** 20n} RHS 2..2`]);
});

test.each([
  [`${HEAD}|RHS| a r 1| b r 2|ENDATA`, 'line 9: the RHS set "b" is ignored'],
  [`${HEAD}| x r 1|ENDATA`, "two entries"],
  [`${HEAD}| y r 1| x obj 1|ENDATA`, "not together"],
  [`${HEAD}|BOUNDS| UP b x -1|ENDATA`, "minus infinity"],
  [`*SENSE:Maximize|${HEAD}|ENDATA`, "is maximised"],
  [`${HEAD}| m 'MARKER' 'INTORG'| y r 1| m 'MARKER' 'INTEND'|ENDATA`, "from 0 to 1"],
  [`${HEAD}|BOUNDS| UP b y 1|ENDATA`, 'line 8: the variable "y" is not listed'],
  [`${HEAD}|ENDATA| y r 1`, 'line 8: the text after ENDATA is ignored, from "y r 1" on'],
])("warning %#", (text, warning) => {
  expect(read(text, true).warnings[0]).toContain(warning);
});

test.each([
  [HEAD, "line 6: the file ends without ENDATA"],
  [`${HEAD}| m 'MARKER' 'INTORG'| y r 1|ENDATA`, /line 8: variable "y" is integer.*--relax/],
  [`${HEAD}|BOUNDS| BV b x|ENDATA`, /is binary.*--relax/],
  [`${HEAD}|BOUNDS| SC b x 1|ENDATA`, /is semi-continuous.*--relax/],
  [`${HEAD}|QUADOBJ| x x 1|ENDATA`, "QUADOBJ is not supported"],
  [`${HEAD}|ENDATA|NAME q|QSECTION obj| x x 1|ENDATA`, "QSECTION is not supported"],
  [`${HEAD}|QCMATRIX r| x x 1|ENDATA`, "QCMATRIX is not supported"],
  [`${HEAD}|SOS| S1 s|ENDATA`, "SOS is not supported"],
  [`${HEAD}|INDICATORS| IF r x 1|ENDATA`, "INDICATORS is not supported"],
  [`${HEAD}| m 'MARKER' 'SOSORG'|ENDATA`, "SOSORG"],
  [`${HEAD}|RANGE| s r 1|ENDATA`, '"RANGE" is no section'],
  [`${HEAD}| y s 1|ENDATA`, 'line 7: the row "s" is not listed'],
  [`${HEAD}| y r 1e999999999|ENDATA`, "exponent of at most"],
  [`${HEAD}|RHS| r 1 r 2|ENDATA`, "in RHS twice"],
  [`${HEAD}|BOUNDS| FR b y x|ENDATA`, 'the variable "y" is not listed'],
  [`${HEAD}|ENDATA|a remark|QUADOBJ| x x 1`, "QUADOBJ is not supported"],
  [`OBJNAME r|${HEAD}|ENDATA`, 'OBJNAME names "r"'],
  ["ROWS| L r| G r|ENDATA", 'two rows are named "r"'],
  ["ROWS| N a 2 1 0 0|ENDATA", "several objectives"],
  ["ROWS| L r|COLUMNS| x r 1e308 r 1e308|ENDATA", /^m.mps: .* is too large/],
])("refusal %#", (text, message) => {
  expect(() => read(text)).toThrow(message);
});
