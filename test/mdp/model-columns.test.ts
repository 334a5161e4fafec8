import fc from "fast-check";
import { expect, test } from "vitest";
import { formatFraction, parseFraction } from "../../src/algebra/fraction.js";
import { approximate } from "../../src/algebra/numeric.js";
import { LabelIndex } from "../../src/support/label-index.js";
import { NumberColumn } from "../../src/mdp/model/number-column.js";

const digits = (least: number, most: number) =>
  fc.string({ unit: fc.constantFrom(..."0001234567899"), minLength: least, maxLength: most, size: "max" });
const decimals = fc
  .tuple(
    fc.constantFrom("", "-", "+"),
    digits(1, 4),
    digits(0, 21),
    fc.constantFrom("", "", "e-5", "E+12", "e-99", "e40"),
  )
  .map(([sign, whole, part, exponent]) => `${sign}${whole}.${part}${exponent}`);
const EDGES = [
  "0.99999999999999999",
  "9999999999999999999",
  "9.007199254740993e15",
  "-0.00000000000000000",
  ".5",
  "5.",
];

test("a decimal of any length gives its nearest double, and comes back exactly", () => {
  const comesBack = (text: string) => {
    const column = new NumberColumn();
    column.push(text, approximate(text));
    expect(column.values[0]).toBe(Number(text) + 0);
    expect(formatFraction(column.exact(0))).toBe(formatFraction(parseFraction(text)!));
  };
  fc.assert(fc.property(decimals, comesBack), {
    seed: 1,
    numRuns: 5000,
    examples: EDGES.map((text) => [text]),
  });
});

test.each(["", ".", "1.2.3", "1 2", "0x10"])("%j is not a number", (text) =>
  expect(approximate(text)).toBeNaN(),
);

test("decimals with the same double are told apart", () => {
  const column = new NumberColumn();
  for (const text of ["0.10000000000000001", "0.1", "0.10000000000000001"])
    column.push(text, approximate(text));
  expect([column.identical(0, 1), column.identical(0, 2)]).toEqual([false, true]);
});

test("labels are numbered as they first appear, whatever their length and characters", () => {
  const label = fc.string({ unit: fc.constantFrom("a", "a", "b", "\0", "ÿ", "Ā"), maxLength: 14 });
  const numbersAsMap = (labels: string[]) => {
    const [index, map] = [new LabelIndex(), new Map<string, number>()];
    for (const text of labels) {
      expect(index.find(text)).toBe(map.get(text));
      if (!map.has(text)) map.set(text, index.add(text));
    }
    expect([...index.labels.entries()]).toEqual([...map].map(([text, number]) => [number, text]));
  };
  fc.assert(fc.property(fc.array(label, { maxLength: 400, size: "max" }), numbersAsMap), {
    seed: 1,
    numRuns: 30,
  });
});
