import Fraction from "fraction.js";
import { expect, test } from "vitest";
import { MdpBuilder, sensitivity } from "../../src/index.js";
import { valueCurves } from "../../src/mdp/sensitivity/curves.js";
import { sensitivityLines } from "../../src/report/sensitivity.js";
import { bruteForce } from "./support/brute-force.js";
import { pencilOf, timedModel, toTimedMdp } from "./support/timed-models.js";

const at = (coefficients, x) =>
  coefficients.reduceRight((sum, c) => sum.mul(x).add(BigInt(c)), new Fraction(0));

/** Taking 1 now, or 3 after a wait: each of one unit. They tie where 1 + rho unit = 3. */
function patience(unit) {
  return new MdpBuilder()
    .addTimed("a", "now", "end", 1, 1, unit)
    .addTimed("a", "wait", "b", 1, 0, unit)
    .addTimed("b", "take", "end", 1, 3, unit)
    .build();
}

test("the exact path and its formulas agree with brute force on the pencil", () => {
  const seen = { fraction: 0, polynomial: 0 };
  for (let seed = 0; seed < 60; seed++) {
    const model = timedModel(seed, 3);
    const truth = bruteForce(pencilOf(model));
    const { intervals, breakpoints } = sensitivity(toTimedMdp(model), { exact: true });
    const bounds = breakpoints.map(({ exact }) =>
      (exact.interval ?? [exact.fraction, exact.fraction]).map((x) => new Fraction(x)),
    );
    const policy = [];
    intervals.forEach(({ changes, values }, k) => {
      for (const [s, action] of Object.entries(changes)) policy[s] = Number(action);
      const [low, high] = [bounds[k - 1]?.[1] ?? new Fraction(0), bounds[k]?.[0] ?? new Fraction(1)];
      if (low.gte(high)) return;
      for (const b of [low, low.add(high).div(2), ...(high.lt(1) ? [high] : [])]) {
        const best = truth.optimalAt(b).find((each) => String(each.policy) === String(policy));
        const { numerator, denominator } = values[0];
        expect(at(numerator, b).div(at(denominator, b)).toFraction()).toBe(best.value(0, b).toFraction());
      }
    });
    breakpoints.forEach(({ exact, discount }, k) => {
      const [low, high] = bounds[k];
      expect(discount >= low.valueOf() - 1e-15 && discount <= high.valueOf() + 1e-15).toBe(true);
      if (exact.polynomial)
        expect(at(exact.polynomial, low).mul(at(exact.polynomial, high)).lt(0)).toBe(true);
      seen[exact.polynomial ? "polynomial" : "fraction"]++;
    });
  }
  expect(Math.min(seen.fraction, seen.polynomial)).toBeGreaterThan(0);
});

test.each([1, 60, 0.01])(
  "with stays of %d, the interest rate of a breakpoint is per unit of time",
  (unit) => {
    const discount = unit / (unit + 2);
    for (const certainty of ["exact", "certified", "numeric"]) {
      const result = sensitivity(patience(unit), { certainty, from: 0.001, to: 0.999, discount: 0.002 });
      expect(result).toMatchObject({
        time: "durations",
        certifiedRange: [0.001, 0.999],
        blackwellThreshold: expect.closeTo(discount, 11),
        blackwellHorizon: expect.closeTo(1 + unit / 2, 9),
        intervals: [{ from: 0.001, to: expect.closeTo(discount, 11) }, { to: 0.999 }],
        breakpoints: [{ interestRate: expect.closeTo(2 / unit, 8) }],
        cost: { discount: 0.002, gainLost: 0, biasLost: 2 },
      });
      const stay = 1 / (1 + 499 * unit);
      expect(result.cost.valueLost).toBeCloseTo(500 * (stay - 3 * stay ** 2), 9);
      expect(result.ladder[0].actions[1]).toMatchObject({ action: "now", fallsAt: 0, margin: 2 });
    }
  },
);

test("samples, curves, words and refusals are in the user's discounts", () => {
  const mdp = patience(0.1);
  const { samples, breakpoints } = sensitivity(mdp, { samples: 12, from: 0.01, to: 0.5 });
  expect([samples[0], samples.at(-1)]).toEqual([0.01, 0.5]);
  expect(breakpoints[0].discount).toBe(samples.find((b) => b > 1 / 21));
  const whole = sensitivity(mdp);
  expect(valueCurves(mdp, whole, ["a"], [1, 2])).toEqual([[10, expect.closeTo(3 / 1.1 ** 2, 12)]]);
  expect([...sensitivityLines(whole, {})].join("\n")).toMatch(
    /a horizon of 1.05 units of time[^]*memoryless/,
  );
  expect(() => sensitivity(mdp, { from: 0.9, to: 0.5 })).toThrow("from (0.9) must be below to (0.5)");
});
