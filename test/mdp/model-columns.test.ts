import fc from "fast-check";
import { expect, test } from "vitest";
import {
  formatFraction,
  fraction,
  fractions,
  fromDouble,
  parseFraction,
} from "../../src/algebra/fraction.js";
import { approximate } from "../../src/algebra/numeric.js";
import { ChoiceIndex } from "../../src/mdp/model/choice-index.js";
import { ByteText, LabelIndex } from "../../src/support/label-index.js";
import { MdpBuilder } from "../../src/mdp/model/builder.js";
import { EditableTables } from "../../src/mdp/model/editable-tables.js";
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
  const label = fc.oneof(
    fc.string({ unit: fc.constantFrom("a", "a", "b", "\0", "ÿ", "Ā"), maxLength: 14 }),
    fc.string({ unit: fc.constantFrom("0", "1"), maxLength: 9 }),
    fc.nat(2000).map(String),
    fc.nat(50).map((k) => `a label that is long ${k}`),
  );
  const numbersAsMap = (labels: string[]) => {
    const [index, map] = [new LabelIndex(), new Map<string, number>()];
    for (const text of labels) {
      expect(index.find(text)).toBe(map.get(text));
      if (!map.has(text)) map.set(text, index.add(text));
      if (!/^[ -~]+$/.test(text)) continue;
      const bytes = Object.assign(new ByteText(Buffer.from(`<${text}>`)), { from: 1, to: text.length + 1 });
      expect(index.find(bytes)).toBe(map.get(text));
    }
    expect([...index.labels.entries()]).toEqual([...map].map(([text, number]) => [number, text]));
  };
  fc.assert(fc.property(fc.array(label, { maxLength: 400, size: "max" }), numbersAsMap), {
    seed: 1,
    numRuns: 30,
  });
});

const finite = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.tuple(fc.integer(), fc.integer({ min: -40, max: 40 })).map(([n, power]) => n * 2 ** power),
  decimals.map(Number),
);

test("a double is its shortest decimal, in lowest terms", () => {
  const agrees = (x: number) => void expect(fromDouble(x)).toEqual(parseFraction(String(x)));
  fc.assert(fc.property(finite, agrees), { seed: 1, numRuns: 5000 });
});

test("an exact row has the probabilities and the mean reward as written, in lowest terms", () => {
  const number = fc.oneof(finite.map(String), decimals, fc.constantFrom("1/3", "2/7", "0.25", "0.5"));
  const weight = number.map((text) => text.replace(/^-/, "")).filter((text) => approximate(text) > 0);
  const isExact = (rows: [string, string][]) => {
    const builder = new MdpBuilder({ normalize: true });
    for (const [p, r] of rows) builder.add("s", "a", "s", p, r);
    const { weights, total, reward } = builder.build().tables.exactRow(0);
    const [chances, rewards] = [0, 1].map((k) => rows.map((row) => parseFraction(row[k])!));
    const sum = chances.reduce((a, b) => a.add(b));
    expect(weights.map((w) => fraction(w, total))).toEqual(chances.map((p) => p.div(sum)));
    expect(weights.map((w) => fraction(w)).reduce((a, b) => a.gcd(b))).toEqual(fractions.one);
    expect(reward).toEqual(chances.map((p, k) => p.mul(rewards[k]).div(sum)).reduce((a, b) => a.add(b)));
  };
  const rows = fc.array(fc.tuple(weight, number), { minLength: 1, maxLength: 4 });
  fc.assert(fc.property(rows, isExact), { seed: 1, numRuns: 300 });
});

test("choices with the same probabilities share their weights, and only a reward of 0 has no error", () => {
  const builder = new MdpBuilder();
  ["0", "1e-400", "2"].forEach((r, a) => builder.add("s", a, "s", 0.25, r).add("s", a, "s", 0.75, r));
  const { tables } = builder.build();
  expect(tables.exactRow(0).weights).toEqual([1n, 3n]);
  expect(tables.exactRow(2).weights).toBe(tables.exactRow(0).weights);
  expect(Array.from(tables.rewardError, Math.sign)).toEqual([0, 1, 1]);
  const edited = new EditableTables(tables);
  edited.setReward(0, parseFraction("1e-400")!);
  edited.setReward(2, fractions.zero);
  expect(Array.from(edited.rewardError, Math.sign)).toEqual([1, 1, 0]);
});

test("pairs of a state and an action are numbered as they first appear, in order or not", () => {
  const pairs = fc.array(fc.tuple(fc.nat(30), fc.integer({ min: -1, max: 20 })), {
    maxLength: 200,
    size: "max",
  });
  const numbersAsMap = (inOrder: number[][], rest: number[][]) => {
    const [index, map] = [new ChoiceIndex(), new Map<string, number>()];
    for (const [state, action] of [...inOrder.toSorted((a, b) => a[0] - b[0]), ...rest]) {
      const key = `${state} ${action}`;
      if (!map.has(key)) map.set(key, map.size);
      expect(index.numberOf(state, action)).toBe(map.get(key));
    }
  };
  fc.assert(fc.property(pairs, pairs, numbersAsMap), { seed: 1, numRuns: 30 });
});
