import { expect, test } from "vitest";
import { IncompleteLu } from "../../src/linalg/sparse/incomplete-lu.js";
import { maxAbs } from "../../src/support/arrays.js";
import { seededRandom } from "../../src/support/random.js";

const SIZE = 60;
const DEGREE = 4;
const random = seededRandom(1);
/** Every node has an arc to one more node, which is left out of the order. */
const graph = {
  size: SIZE + 1,
  start: Int32Array.from({ length: SIZE + 2 }, (_, s) => DEGREE * Math.min(s, SIZE)),
  target: Int32Array.from({ length: DEGREE * SIZE }, (_, e) =>
    e % DEGREE === 0 ? SIZE : (Math.floor(e / DEGREE) + 1 + Math.floor(random() * (SIZE - 1))) % SIZE,
  ),
};
const weights = Float64Array.from(graph.target, () => 0.1 + random());
const order = Int32Array.from({ length: SIZE }, (_, k) => (7 * k) % SIZE);
const b = Float64Array.from({ length: SIZE + 1 }, (_, s) => (s < SIZE ? random() : 0));

function factor(tolerance: number, fill: number): IncompleteLu {
  const lu = new IncompleteLu(graph, weights, order, { tolerance, fill }, () => {});
  lu.vector.set(b);
  return lu;
}

test("with nothing dropped, it solves the equations", () => {
  const lu = factor(0, 1000);
  lu.solve();
  expect(maxAbs(lu.product().map((sum, s) => sum - b[s]))).toBeLessThan(1e-8);
});

test("with nothing dropped, the visits to a node are its starts and its arrivals", () => {
  const lu = factor(0, 1000);
  lu.countVisits();
  const arrivals = b.slice();
  for (let s = 0; s < SIZE; s++) {
    const row = weights.subarray(DEGREE * s, DEGREE * (s + 1));
    const total = row.reduce((sum, weight) => sum + weight);
    row.forEach((weight, k) => (arrivals[graph.target[DEGREE * s + k]] += (lu.vector[s] * weight) / total));
  }
  expect(maxAbs(arrivals.map((count, s) => count - lu.vector[s]).subarray(0, SIZE))).toBeLessThan(1e-8);
});

test.each([0, 1, 2])("the factors stay within a fill of %d, and their inverse is positive", (fill) => {
  const lu = factor(0, fill);
  expect(lu.entries).toBeLessThanOrEqual(DEGREE * SIZE + fill * (DEGREE * SIZE + graph.size));
  expect(lu.entries).toBeLessThan(factor(0, 1000).entries);
  lu.solve();
  expect(lu.vector.subarray(0, SIZE).every((x) => x > 0 && x < Infinity)).toBe(true);
});
