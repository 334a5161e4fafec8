import Fraction from "fraction.js";
import assert from "node:assert/strict";
import { expect, test } from "vitest";
import { binaryValue } from "../../src/algebra/dyadic.js";
import { formatWide, wide, wideBalls } from "../../src/algebra/wide.js";
import { seeded } from "../support/seeded.js";

const exactly = (x, exponent) => binaryValue(x).mul(new Fraction(2).pow(x === 0 ? 0 : exponent));
const ends = ({ value, error, exponent }) =>
  [-1, 1].map((side) => exactly(value, exponent).add(exactly(side * error, exponent)));

test.each(["add", "sub", "mul", "div"])("%s encloses the results for all ends of its operands", (name) => {
  const draw = seeded(1);
  const ball = () => {
    const value = ((draw(2001) - 1000) / 7) * 2 ** [0, 0, 127, -127, 900, -1060][draw(6)];
    return wide(value, Math.abs(value) * [0, 0, 1e-17, 0.3][draw(4)], 256 * [0, 0, 1, -3, 5][draw(5)]);
  };
  let finite = 0;
  for (let k = 0; k < 300; k++) {
    const [a, b] = [ball(), ball()];
    const result = wideBalls[name](a, b);
    if (result.error === Infinity) continue;
    finite++;
    const [low, high] = ends(result);
    for (const x of ends(a))
      for (const y of ends(b)) assert.ok(low.lte(x[name](y)) && high.gte(x[name](y)), `case ${k}`);
  }
  expect(finite).toBeGreaterThan(290);
});

test("a number beyond doubles is written in decimal", () => {
  // 2^2048 is 3.2317006e616.
  expect([wide(-1, 0, 2048), wide(1, 0, -2048), wide(9.9999999)].map((x) => formatWide(x))).toEqual([
    "-3.231701e+616",
    "3.094346e-617",
    "1e+1",
  ]);
});
