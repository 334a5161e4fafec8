import { expect, test } from "vitest";
import { shortestDecimal } from "../../src/algebra/decimal.js";
import { tailOf, withTail } from "../../src/algebra/decimal-tail.js";
import { fromDecimal, parseFraction } from "../../src/algebra/fraction.js";
import { quickShortestDecimal, ScannedNumber } from "../../src/algebra/quick-decimals.js";
import { seeded } from "../support/seeded.js";

const COUNT = 40_000;
const draw = seeded(1);
const digits = (count) => Array.from({ length: count }, () => draw(10)).join("");

function scanned(text, mark = ".") {
  const number = new ScannedNumber();
  return number.scan(Buffer.from(`1${text}1`), 1, text.length + 1, mark.charCodeAt(0)) ? number : undefined;
}

/** The middle between two doubles, cut to 17 to 19 digits, and moved by at most one in the last of them. */
function nearTie() {
  const middle = 2n ** 53n + 2n * BigInt(digits(15)) + 1n;
  const places = draw(120);
  const all = String(middle * 5n ** BigInt(places));
  const kept = all.slice(0, 17 + draw(3));
  return `${BigInt(kept) + BigInt(draw(3) - 1)}e-${places - all.length + kept.length}`;
}

test("a scanned decimal has the double that Number gives, and a tail that gives it back", () => {
  const kinds = [
    () => `${draw(2) ? "-" : ""}${digits(1 + draw(5))}.${digits(1 + draw(14))}`,
    () => `0.${"0".repeat(draw(30))}${digits(1 + draw(19))}`,
    () => `${digits(1)}.${digits(1 + draw(18))}e-${draw(100)}`,
    () => digits(1 + draw(19)),
    nearTie,
  ];
  let declined = 0;
  const isWrong = (text) => {
    const number = scanned(text);
    if (number === undefined) return void declined++;
    if (!Object.is(number.value, Number(text) + 0)) return true;
    if (number.tail !== (text.length > 15 ? tailOf(text) : 0)) return true;
    const decimal = number.tail ? withTail(number.value, number.tail) : shortestDecimal(number.value);
    return !fromDecimal(decimal).equals(parseFraction(text));
  };
  expect(Array.from({ length: COUNT }, (_, k) => kinds[k % kinds.length]()).filter(isWrong)).toEqual([]);
  expect(declined).toBeLessThan(COUNT / 50);
});

test.each([
  "",
  "-",
  ".",
  "1.",
  "1.2.3",
  "1e",
  "1e+",
  "1e-123",
  "1e5",
  "e5",
  "1,5",
  "1/3",
  "1 2",
  "--1",
  "9007199254740993",
  "12345678901234567891",
])("%j is left to the reader of text", (text) => expect(scanned(text)).toBeUndefined());

test("a scan takes the decimal mark that it is given, and gives no negative zero", () => {
  expect([scanned("1,5", ",").value, scanned("1.5", ","), scanned("-0.0").value]).toEqual([
    1.5,
    undefined,
    0,
  ]);
});

test("the quick shortest decimal is that of String", () => {
  const edges = Array.from({ length: 80 }, (_, k) => [2 ** (k - 25), 10 ** ((k % 25) - 8)]).flat();
  const doubles = [
    ...edges.flatMap((x) => [-2, -1, 0, 1, 2, 3].map((steps) => x * (1 + steps * 2 ** -53))),
    ...Array.from({ length: COUNT }, () =>
      Number(`${draw(2) ? "-" : ""}0.${digits(10 + draw(12))}e${draw(20) - 4}`),
    ),
  ];
  const answered = doubles.filter((x) => quickShortestDecimal(x) !== undefined);
  const isWrong = (x) => {
    const [quick, slow] = [quickShortestDecimal(x), shortestDecimal(x)];
    return quick.digits !== slow.digits || quick.places !== slow.places;
  };
  expect(answered.filter(isWrong)).toEqual([]);
  expect(answered.length).toBeGreaterThan(0.95 * doubles.length);
});
