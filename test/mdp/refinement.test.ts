/** Refinement in limbs, against the exact solution. */
import assert from "node:assert/strict";
import Fraction from "fraction.js";
import { expect, test } from "vitest";
import { carry, fromLimbs, limbsOf } from "../../src/algebra/limbs.js";
import { solve } from "../../src/index.js";
import { discountOf } from "../../src/mdp/chain/discount.js";
import { BLACKWELL, discounted } from "../../src/mdp/evaluation/criterion.js";
import { Task } from "../../src/mdp/methods/task.js";
import { Run } from "../../src/support/run.js";
import { seeded } from "../support/seeded.js";
import { fromTuples, tieRichModel, toMdp } from "./support/models.js";

test("limbs give back their integer, before and after carrying", () => {
  for (let bits = 0n; bits < 200n; bits++) {
    for (const x of [-1n, 0n, 1n].flatMap((step) => [(1n << bits) + step, -(3n ** bits) + step])) {
      const limbs = Float64Array.from([...limbsOf(x), 0]);
      assert.equal(fromLimbs(Int32Array.from(limbs), 0, limbs.length - 1), x);
      carry(limbs, 0, limbs.length);
      assert.equal(fromLimbs(Int32Array.from(limbs), 0, limbs.length), x);
    }
  }
});

/** Every state leads to all the others, with weights whose limbs are all as large as can be, or of many lengths. */
function longRows(seed) {
  const draw = seeded(seed);
  const weight = () => (1n << BigInt(24 * (seed % 2 ? 2 : 1 + draw(4)))) - BigInt(1 + draw(100));
  const row = () => ({
    weights: Array.from({ length: 40 }, weight),
    reward: new Fraction(draw(2001) - 1000, 7),
  });
  return Array.from({ length: 40 }, () => [row()]);
}

test.each([
  ["several classes", (seed) => tieRichModel(seed, 3 + (seed % 12)), 150],
  ["long rows of long weights", longRows, 2],
])("every bound holds to the last unit, on models with %s", (_, modelOf, count) => {
  let tightest = 0;
  for (let seed = 0; seed < count; seed++) {
    const { tables } = toMdp(modelOf(seed));
    const criterion = seed % 3 === 1 ? discounted(discountOf(new Fraction(999, 1001))) : BLACKWELL;
    const evaluation = new Task(tables, criterion, "exact", new Run()).evaluate(
      tables.firstChoice.slice(0, -1),
    );
    const precision = [400, 3, 70][seed % 3] + (seed % 24);
    const fixed = evaluation.expand(evaluation.fixedPoint(precision));
    for (let order = criterion.firstOrder; order <= 0; order++) {
      const [found, { numerators, denominator }] = [fixed, evaluation.fractions].map((e) =>
        e.coefficients(order),
      );
      numerators.forEach((top, s) => {
        const miss = found.at(s) * denominator - (top << BigInt(precision));
        const share = Math.abs(Number((1000n * miss) / (found.error * denominator))) / 1000;
        assert.ok(share <= 1, `seed ${seed}`);
        tightest = Math.max(tightest, share);
      });
    }
  }
  expect(tightest).toBeGreaterThan(0.02);
});

test("a gambler with the odds in favour bets 1, though most bets differ by less than 1e-40", () => {
  const n = 200;
  const rows = [];
  for (let s = 1; s < n; s++) {
    for (let bet = 1; bet <= Math.min(s, n - s); bet++) {
      rows.push([s, bet, s + bet, 0.8, Number(s + bet === n)], [s, bet, s - bet, 0.2, 0]);
    }
  }
  const { certainty, states, stats } = solve(fromTuples(rows), { method: "policy-iteration" });
  expect(certainty).toBe("certified");
  expect(new Set(states.flatMap(({ optimalActions }) => optimalActions))).toEqual(new Set(["1"]));
  expect(stats.factorizations).toBeLessThan(25);
});

test("the boundary of a stopping rule crosses thousands of states in a few evaluations", () => {
  const n = 5000;
  const rows = Array.from({ length: n + 1 }, (_, s) => [
    [s, "stop", "end", 1, Math.max(0, s - n / 2)],
    [s, "wait", Math.min(n, s + 1), 0.5, "-1/4001"],
    [s, "wait", Math.max(0, s - 1), 0.5, "-1/4001"],
  ]);
  const { certainty, states, stats } = solve(fromTuples(rows.flat()));
  // The value is a parabola of curvature 2/4001 that meets the payoff smoothly, 4001/4 states either side of its kink.
  const waiting = states.filter(({ action }) => action === "wait").map(({ state }) => Number(state));
  expect([certainty, waiting[0], waiting.at(-1), waiting.length]).toEqual(["certified", 1501, 3499, 1999]);
  expect(stats.factorizations).toBeLessThan(8);
});
