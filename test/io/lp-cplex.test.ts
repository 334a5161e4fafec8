import { expect, test } from "vitest";
import { parseLp } from "../../src/io/lp/parse.js";
import { statement } from "./lp-helpers.js";

/** Lines are separated by "|". */
const read = (text: string, relax = false) => parseLp(text.replaceAll("|", "\n"), { file: "m.lp", relax });

test.each([
  ["r: 2x+3.5e1y=<4", ["r: 2 x, 35 y -inf..4"]],
  ["r: 2 * x - - y => -4", ["r: 2 x, 1 y -4..inf"]],
  ["r: x + 0.1 < 0.3 - 2 y + x", ["r: 2 y -inf..1/5"]],
  ["r: -5 <= x + 1| - y| <= 5", ["r: 1 x, -1 y -6..4"]],
  ["r: 5 >= x >= -inf", ["r: 1 x -inf..5"]],
  ["r: 3 <= x| s: 3 = y", ["r: 1 x 3..inf", "s: 1 y 3..3"]],
  ["x >= 1| - y >= -2| y <= 3", ["c1: 1 x 1..inf", "c2: -1 y -2..inf", "c3: 1 y -inf..3"]],
  ["x >= 1| c1: y >= 2", ["c1_2: 1 x 1..inf", "c1: 1 y 2..inf"]],
  ["r:|+1 x|-2|y|<=|5 \\ comment", ["r: 1 x, -2 y -inf..5"]],
  ["r: >= -1| s : x = 1 t: y = 2", ["r:  -1..inf", "s: 1 x 1..1", "t: 1 y 2..2"]],
  [
    "end: x >= 1| 1: e1 + 2e1e2 >= 1| a-b: s[a-1,b] = 0",
    ["end: 1 x 1..inf", "1: 1 e1, 20 e2 1..inf", "a-b: 1 s[a-1,b] 0..0"],
  ],
  ["r: x +|end >= 1|bin + st + 2 inf <= 3", ["r: 1 x, 1 end 1..inf", "c2: 1 bin, 1 st, 2 inf -inf..3"]],
  ["r: x >= 1| \\ the upper side of the same constraint| s: y <= 2", ["r: 1 x 1..inf", "s: 1 y -inf..2"]],
])("the constraints %s", (text, rows) => {
  expect(statement(read(`min|x + y|st|${text}|end`)).rows).toEqual(rows);
});

test.each([
  ["x FREE", "-inf..inf"],
  ["-Infinity <= x <= +INF", "-inf..inf"],
  ["x >= -1e30|x <= 4", "-inf..4"],
  ["4 >= x|-2 <= x", "-2..4"],
  ["x = 0.1", "1/10..1/10"],
  ["x <= -1", "0..-1"],
  ["x free|Binaries|x", "0..1"],
  ["x = 1|bin| x|gen|semi", "1..1"],
  ["2 <= x <= 5|Semi-Continuous| x|Generals| x", "0..5"],
])("the bounds %s", (text, span) => {
  expect(statement(read(`min|x|st|bounds|${text}|end`, true)).variables).toEqual([`x ${span}`]);
});

test.each([
  "MAXIMIZE| obj: 2 x + 3|SUBJECT  TO| x <= 1|BOUND|END",
  "maximise 1 + x + 2 + x|such that x <= 1|End",
  "Maximum| st: 2 x| + 3|s.t.|x <= 1|Bounds:|end",
  "\\* note *\\|max: 3 + 2 x|Subject To:|x <= 1|end|",
])("the keywords in %s", (text) => {
  expect(statement(read(text))).toEqual({
    objective: "maximize 2 3",
    variables: ["x 0..inf"],
    rows: ["c1: 1 x -inf..1"],
  });
});

test("variables may be called like keywords", () => {
  const lp = read(
    "min|obj: end + bin + free|st|bounds|end <= 4|bin free|free free|general| end| bin|end",
    true,
  );
  expect(statement(lp).variables).toEqual(["end 0..4", "bin -inf..inf", "free -inf..inf"]);
});

test("warnings", () => {
  expect(read("min|x|st|bounds|x <= -1").warnings).toEqual([
    expect.stringContaining("no End"),
    expect.stringContaining('line 5: "x" has a negative upper bound'),
  ]);
});

test.each([
  ["r: x >= 1|General| x", /line 6: variable "x" is integer.*--relax/],
  ["r: x + [ x ^ 2 ] <= 1", "line 4: quadratic terms"],
  ["r: x * y <= 1", "quadratic terms"],
  ["r: b = 1 -> x <= 1", "indicator"],
  ["SOS| s: S1:: x:1", 'section "SOS" is not supported'],
  ["Lazy Constraints| x <= 1", '"Lazy Constraints" is not supported'],
  ["General Constraints| g: x = MAX ( y )", '"General Constraints" is not supported'],
  ["PWLObj| x: (1, 1)", '"PWLObj" is not supported'],
  ["r: x y <= 1", 'line 4: expected +, -, <=, >= or =, not "y"'],
  ["r: x >= 2,5", '",5"'],
  ["r: 1/3 x >= 2", '"/3 x >= 2"'],
  ["r: x >=", "expected a number"],
  ["r: x >= 1 +|Bounds", 'not "Bounds"'],
  ["r: 1 <= x >= 0", "a range must"],
  ["r: x >= inf", "cannot be Infinity"],
  ["r: x = 1|r: x = 2", 'line 5: two constraints are named "r"'],
  ["bounds|2 x <= 1", "one variable"],
  ["end|x >= 1", "nothing after End"],
])("%s is refused", (text, message) => {
  expect(() => read(`min|x|st|${text}|end`)).toThrow(message);
});

test("so are several objectives, and a keyword that may be a variable", () => {
  expect(() => read("Minimize multi-objectives| a: Priority=1| x|End")).toThrow("several objectives");
  expect(() => read("min|x + gen|st|binary|gen|x|end", true)).toThrow("a variable and a keyword");
});

test("a name may have 100,000 characters, and no more", () => {
  const longest = "(".repeat(100_000);
  expect(read(`min|${longest}|st|${longest}: ${longest} >= 1|end`).variables).toEqual([longest]);
  for (const row of [`r: ${longest}( >= 1`, `${longest}(: x >= 1`])
    expect(() => read(`min|x|st|${row}|end`)).toThrow(
      /^m.lp, line 4: the name "\({57}\.{3}" is longer than 100000 characters$/,
    );
});
