/** The bounds state by state, against brute force in exact arithmetic. */
import Fraction from "fraction.js";
import assert from "node:assert/strict";
import { describe, expect, test, vi } from "vitest";
import { binaryValue } from "../../src/algebra/dyadic.js";
import { wide, wideBalls } from "../../src/algebra/wide.js";
import { evaluate, MdpBuilder, solve, WhatIf } from "../../src/index.js";
import { policyLines } from "../../src/io/mdp/table/policy.js";
import { discountOf } from "../../src/mdp/chain/discount.js";
import { ExactArithmetic } from "../../src/mdp/evaluation/arithmetic/exact.js";
import { ComponentwiseArithmetic } from "../../src/mdp/evaluation/componentwise/arithmetic.js";
import { StoppedSystem } from "../../src/mdp/evaluation/componentwise/stopped-system.js";
import { BLACKWELL, discounted } from "../../src/mdp/evaluation/criterion.js";
import { Task } from "../../src/mdp/methods/task.js";
import { solutionLines } from "../../src/report/solution.js";
import { Run } from "../../src/support/run.js";
import { familyModel } from "../support/families/index.js";
import { seeded } from "../support/seeded.js";
import { evaluatePolicy } from "./support/brute-force.js";
import { fromTuples, illConditionedModel, tieRichModel, toMdp } from "./support/models.js";

/** A line of states whose steps are steeply biased either way, so that it has wells. Its ends may absorb. */
function lineOfWells(seed) {
  const draw = seeded(seed);
  const size = 4 + draw(4);
  const absorbs = [draw(3) > 0, draw(3) === 0];
  const steep = () => BigInt(1 + draw(9)) * 10n ** BigInt([0, 0, 7, 25, 140][draw(5)]);
  return Array.from({ length: size }, (_, s) => {
    const steps = [steep(), steep()];
    return Array.from({ length: 2 }, () => {
      const weights = Array(size).fill(0n);
      if ((s === 0 && absorbs[0]) || (s === size - 1 && absorbs[1])) weights[s] = 1n;
      else
        [-1, 1].forEach(
          (step, k) => (weights[Math.max(0, Math.min(size - 1, s + step))] += steps[k] * BigInt(1 + draw(3))),
        );
      return { weights, reward: new Fraction(draw(7) - 3, 1 + draw(3)) };
    });
  });
}

/** Its estimates are off in the sixth digit, so that true errors come near the bounds, far above all rounding. */
class SloppySystem extends StoppedSystem {
  sloppy = 0;

  override estimate(b) {
    const draw = seeded(this.sloppy);
    const off = (ball) => wideBalls.mul(ball, wide(1 + 1e-6 * (draw(3) - 1)));
    return super.estimate(this.sloppy-- > 0 ? (s) => off(b(s)) : b);
  }
}

function exactly(x, exponent) {
  return binaryValue(x).mul(new Fraction(2).pow(x === 0 ? 0 : exponent));
}

/** Checks every price and value of one policy of each model. Returns how many were decided, and the largest true error as a share of its bound. */
function check(modelOf, count, { discount, sloppy }) {
  const seen = { decided: 0, nonzero: 0, metastable: 0, several: 0, tightest: 0 };
  for (let seed = 0; seed < count; seed++) {
    const model = modelOf(seed);
    const truth = evaluatePolicy(
      model,
      model.map(() => 0),
    );
    const { tables } = toMdp(model);
    const criterion = discount ? discounted(discountOf(discount)) : BLACKWELL;
    const run = new Run();
    const evaluation = new Task(tables, criterion, "certified", run).evaluate(
      tables.firstChoice.slice(0, -1),
    );
    const { chain } = evaluation;
    const system = new SloppySystem(chain, chain.representatives, false, () => {}, run);
    const arithmetic = new ComponentwiseArithmetic(chain, system, !sloppy);
    const expansion = evaluation.expand(arithmetic);
    seen.metastable += Number(system.metastable.length > 0);
    seen.several += Number(system.metastable.length > 1);
    system.sloppy = sloppy ? 1000 + seed : 0;

    const encloses = ({ value, error, exponent }, exact) => {
      if (!exact.equals(0)) seen.nonzero++;
      if (!(error < Infinity)) return;
      const [miss, bound] = [exactly(value, exponent).sub(exact).abs(), exactly(error, exponent)];
      assert.ok(miss.lte(bound), `seed ${seed}`);
      if (Math.abs(value) > error) seen.decided++;
      if (error > 0)
        seen.tightest = Math.max(
          seen.tightest,
          Number((1000n * miss.n * bound.d) / (miss.d * bound.n)) / 1000,
        );
    };
    const values = discount && model.map((_, s) => truth.value(s, discount));
    const discountedPrice = (s, { weights, reward }) => {
      const mean = values.reduce((sum, value, j) => sum.add(value.mul(weights[j])), new Fraction(0));
      return reward.add(mean.mul(discount).div(weights.reduce((a, b) => a + b))).sub(values[s]);
    };
    model.forEach((actions, s) => {
      for (let order = criterion.firstOrder; order <= Math.min(1, criterion.lastOrder); order++) {
        encloses(expansion.coefficients(order).entry(s), discount ? values[s] : truth.term(s, order));
        actions.forEach((action, a) => {
          const exact = discount ? discountedPrice(s, action) : truth.price(s, a, order);
          encloses(expansion.price(tables.firstChoice[s] + a, order), exact);
        });
      }
    });
  }
  return seen;
}

const NEAR_ONE = new Fraction(10n ** 30n - 1n, 10n ** 30n);

describe.each([undefined, new Fraction(1, 2), NEAR_ONE])("at the discount %s", (discount) => {
  test("the bounds hold on chains with wells, and decide most signs", () => {
    const { decided, nonzero, metastable, several } = check(lineOfWells, 30, { discount });
    expect(decided).toBeGreaterThan(0.7 * nonzero);
    if (!discount?.lt(0.9)) expect([metastable > 15, several > 3]).toEqual([true, true]);
  });

  test.each([
    ["wells", lineOfWells, 30],
    ["ties and several classes", tieRichModel, 100],
    ["differences that doubles cannot see", illConditionedModel, 40],
  ])("the bounds hold on poor estimates, and are not much too wide: %s", (_, modelOf, count) => {
    expect(check(modelOf, count, { discount, sloppy: true }).tightest).toBeGreaterThan(0.2);
  });
});

/** A walk on 0 to n that climbs with odds `up` to 1 at a cost of 1 a step, or with odds 2 to 1 at a cost of 2. 0 absorbs. */
function climb(n, up) {
  const rows = [[0, "rest", 0, 1, 0]];
  for (let s = 1; s <= n; s++) {
    for (const [action, odds, cost] of [
      ["drift", up, 1],
      ["brake", 2, 2],
    ]) {
      rows.push(
        [s, action, Math.min(n, s + 1), `${odds}/${odds + 1}`, -cost],
        [s, action, s - 1, `1/${odds + 1}`, -cost],
      );
    }
  }
  return fromTuples(rows);
}

describe("a walk that takes astronomically long to be absorbed", () => {
  test("has the policy and the values that exact arithmetic gives", () => {
    const mdp = climb(200, 3);
    const [certified, exact] = [solve(mdp), solve(mdp, { exact: true })];
    expect([certified.certainty, exact.certainty]).toEqual(["certified", "exact"]);
    certified.states.forEach(({ optimalActions, bias }, s) => {
      expect(optimalActions).toEqual(exact.states[s].optimalActions);
      expect(Math.abs(bias - exact.states[s].bias)).toBeLessThanOrEqual(1e-11 * Math.abs(bias));
    });
  });

  // From state 1, braking all the way takes 3 (2^n - 1) steps.
  const mdp = climb(2000, 3);
  const braking = mdp.states.map((state) => ({ state, action: state === "0" ? "rest" : "brake" }));

  test("gives values beyond the range of doubles as text", () => {
    const { certainty, states, warnings } = evaluate(mdp, braking);
    const digits = String(6n * (2n ** 2000n - 1n));
    const expected = `-${Number((Number(digits.slice(0, 12)) / 1e11).toFixed(6))}e+${digits.length - 1}`;
    expect({ certainty, ...states[1] }).toMatchObject({
      certainty: "certified",
      bias: -Infinity,
      text: { bias: expected },
    });
    expect(warnings.join()).toContain("beyond the range of doubles");
  });

  test("says that the long run is far off, and writes no infinity", () => {
    const solution = solve(mdp);
    expect(solution).toMatchObject({
      certainty: "certified",
      settlingTime: expect.stringMatching(/e\+60[23]$/),
    });
    const report = [...solutionLines(solution, { all: true, fractions: false })].join("\n");
    expect(report).toMatch(/The long run begins only after about .* steps.*sensitivity/);
    expect(report + [...policyLines(solution)].join()).not.toContain("Infinity");
    expect(solve(climb(20, 3)).settlingTime).toBeUndefined();
  });

  test("keeps a discounted answer certified when its gain and bias are not", () => {
    const { certainty, warnings } = solve(climb(20_000, 1_000_000), { discount: 0.5 });
    expect(certainty).toBe("certified");
    expect(warnings.join()).toContain("the gain and the bias have no proven error bound");
  });
});

test.each([
  ["two wells in one class", (s, n) => (s % (n / 2) < n / 4 ? 0.7 : 0.3), false],
  ["a well between two absorbing ends", (s, n) => (s < n / 2 ? 0.7 : 0.3), true],
])("a long line with %s needs no exact arithmetic", (_, upAt, absorbs) => {
  const line = (n) =>
    Array.from({ length: n }, (_, s) =>
      absorbs && s % (n - 1) === 0
        ? [[s, "rest", s, 1, Math.sign(s)]]
        : [0, 0.03].flatMap((push) => {
            const [up, reward] = [upAt(s, n) + push, absorbs ? 0 : s / n - 3 * push];
            return [
              [s, push, Math.min(n - 1, s + 1), up.toFixed(2), reward],
              [s, push, Math.max(0, s - 1), (1 - up).toFixed(2), reward],
            ];
          }),
    ).flat();
  const ties = ({ states }) => states.map(({ optimalActions }) => optimalActions);
  const short = fromTuples(line(200));
  expect(ties(solve(short))).toEqual(ties(solve(short, { exact: true })));
  const lifted = vi.spyOn(ExactArithmetic.prototype, "poisson");
  expect(solve(fromTuples(line(3000))).certainty).toBe("certified");
  expect(lifted).not.toHaveBeenCalled();
  lifted.mockRestore();
});

test("values far below the range of doubles decide between two distant prizes", () => {
  const n = 6000;
  const rows = Array.from({ length: n }, (_, s) => [
    [s, "left", Math.max(0, s - 1), 1, s === 0 ? 1 : 0],
    [s, "right", Math.min(n - 1, s + 1), 1, s === n - 1 ? 1000 : 0],
  ]);
  const { certainty, states } = solve(fromTuples(rows.flat()), { discount: 0.5 });
  // Going left is worth 2^-s, and going right 1000 * 2^-(n - 1 - s).
  const firstRight = Math.ceil((n - 1 - Math.log2(1000)) / 2);
  expect(certainty).toBe("certified");
  expect(states.map(({ optimalActions }) => optimalActions)).toEqual(
    states.map((_, s) => [s < firstRight ? "left" : "right"]),
  );
});

test("a front is still followed to its end when a policy on the way is metastable", () => {
  const model = new WhatIf(familyModel("riverswim", 900, new MdpBuilder()))
    .setReward(856, "L", 10.1874)
    .toMdp();
  const { certainty, stats } = solve(model);
  expect([certainty, stats.factorizations < 60]).toEqual(["certified", true]);
});
