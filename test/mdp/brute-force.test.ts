import Fraction from "fraction.js";
import assert from "node:assert/strict";
import { describe, expect, test } from "vitest";
import { toDouble } from "../../src/algebra/fraction.js";
import { evaluate } from "../../src/mdp/questions/evaluate.js";
import { solve } from "../../src/mdp/questions/solve.js";
import { verify } from "../../src/mdp/questions/verify.js";
import { seeded } from "../support/seeded.js";
import { actionsTaken, bruteForce, evaluatePolicy, policyTaken } from "./support/brute-force.js";
import { illConditionedModel, tieRichModel, toMdp } from "./support/models.js";

const CRITERIA = [
  { criterion: "blackwell" },
  { criterion: "gain" },
  { criterion: "bias" },
  { criterion: "n-discount", order: 1 },
  { criterion: "n-discount", order: 3 },
  { criterion: "discounted" },
];
const DISCOUNTS = ["0", "1/2", "2/3", "0.99", "0.99999999999999999999"];

function bestPolicies(truth, { criterion, order, discount }) {
  if (criterion === "discounted") return truth.optimalAt(new Fraction(discount));
  return truth.optimalTo({ blackwell: Infinity, gain: -1, bias: 0 }[criterion] ?? order);
}

/** Certified values of small models are good to the last digit or two, or to 1e-40 of the largest reward. */
function assertValue(actual, exact, scale) {
  const expected = toDouble(exact);
  const close =
    actual === expected || Math.abs(actual - expected) <= 1e-15 * Math.abs(expected) + 1e-40 * scale;
  assert.ok(close, `${actual} is not ${expected}`);
}

function checkSolution(mdp, best, options) {
  const solution = solve(mdp, options);
  const exact = options.exact || options.method === "rational-simplex";
  assert.equal(solution.certainty, exact ? "exact" : "certified");
  const found = policyTaken(best, solution.states);
  assert.ok(found, "the policy is not optimal");
  const sign = mdp.sense === "minimize" ? -1 : 1;
  const scale = Math.max(...mdp.tables.reward.map(Math.abs));
  solution.states.forEach((state, s) => {
    const optimal = actionsTaken(best, s);
    assert.ok(state.optimalActions.includes(state.action));
    if (["blackwell", "discounted"].includes(options.criterion))
      assert.deepEqual(state.optimalActions, optimal);
    else assert.ok(state.optimalActions.every((action) => optimal.includes(action)));
    const values = { gain: found.term(s, -1), bias: found.term(s, 0) };
    if (options.discount) values.value = found.value(s, new Fraction(options.discount));
    for (const [name, value] of Object.entries(values)) {
      assertValue(state[name], value.mul(sign), scale);
      assert.equal(state.exact?.[name], exact ? value.mul(sign).toFraction() : undefined);
    }
  });
  return solution;
}

function checkModel(model, seed, ways) {
  const truth = bruteForce(model);
  const mdp = toMdp(model, seed % 5 === 0);
  return CRITERIA.flatMap((criterion) => {
    const discount = criterion.criterion === "discounted" ? (DISCOUNTS[seed % 7] ?? "1/2") : undefined;
    const best = bestPolicies(truth, { ...criterion, discount });
    return ways.map((way) => {
      const options = { ...criterion, discount, ...way };
      try {
        return checkSolution(mdp, best, options);
      } catch (cause) {
        throw new Error(`seed ${seed}, ${JSON.stringify(options)}: ${cause.message}`, { cause });
      }
    });
  })[0];
}

const IN_DOUBLES = [{ method: "asymptotic-simplex" }, { method: "policy-iteration" }];
const IN_FRACTIONS = [
  { method: "asymptotic-simplex", exact: true },
  { method: "policy-iteration", exact: true },
  { method: "rational-simplex" },
];

describe("solve agrees with brute force under every criterion", () => {
  test("on 2,000 models rich in ties", () => {
    const met = { tied: 0, multichain: 0, deep: 0 };
    for (let seed = 0; seed < 2000; seed++) {
      const solution = checkModel(tieRichModel(seed), seed, [...IN_DOUBLES, IN_FRACTIONS[seed % 3]]);
      if (solution.states.some((state) => state.optimalActions.length > 1)) met.tied++;
      if (solution.recurrentClassCount > 1) met.multichain++;
      if (solution.deepestOrder > 0) met.deep++;
    }
    expect(met.tied).toBeGreaterThan(400);
    expect(met.multichain).toBeGreaterThan(300);
    expect(met.deep).toBeGreaterThan(100);
  });

  test("on 300 models whose differences doubles cannot see", () => {
    for (let seed = 0; seed < 300; seed++) {
      checkModel(illConditionedModel(seed), seed, [...IN_DOUBLES, IN_FRACTIONS[seed % 3]]);
    }
  });
});

describe.each([
  ["tie-rich", tieRichModel, 600, [-2, -1, 0, null]],
  ["ill-conditioned", illConditionedModel, 150, [-2, -1, null]],
])("on %s models", (_, makeModel, count, ordersMet) => {
  const named = (policy) => policy.map((action, state) => ({ state, action }));

  test("evaluate gives the Laurent coefficients of any policy", () => {
    for (let seed = 0; seed < count; seed++) {
      const model = makeModel(seed);
      const draw = seeded(seed);
      const policy = model.map((actions) => draw(actions.length));
      const truth = evaluatePolicy(model, policy);
      const mdp = toMdp(model);
      const exact = seed % 2 === 0;
      const result = evaluate(mdp, named(policy), { terms: 5, exact });
      assert.equal(result.certainty, exact ? "exact" : "certified");
      result.states.forEach((state, s) =>
        [-1, 0, 1, 2, 3].forEach((order, k) => {
          assertValue(
            state.coefficients[k],
            truth.term(s, order),
            Math.max(...mdp.tables.reward.map(Math.abs)),
          );
          if (exact) assert.equal(state.exact.coefficients[k], truth.term(s, order).toFraction());
        }),
      );
    }
  });

  test("verify gives the exact order of optimality, and a switch that does better", () => {
    const orders = new Set();
    for (let seed = 0; seed < count; seed++) {
      const model = makeModel(seed);
      const truth = bruteForce(model);
      const mdp = toMdp(model);
      const draw = seeded(seed);
      for (const pool of [truth.all, truth.optimalTo(-1), truth.optimalTo(0)]) {
        const given = pool[draw(pool.length)];
        let order = -2;
        while (order < truth.lastOrder && truth.optimalTo(order + 1).includes(given)) order++;
        const result = verify(mdp, named(given.policy), { exact: seed % 3 === 0 });
        assert.equal(result.optimalToOrder, order === truth.lastOrder ? null : order, `seed ${seed}`);
        assert.equal(result.blackwellOptimal, result.improvement === null);
        assert.deepEqual([result.gainOptimal, result.biasOptimal], [order >= -1, order >= 0]);
        orders.add(result.optimalToOrder);
        if (result.improvement === null) continue;
        const s = Number(result.improvement.state);
        const switched = evaluatePolicy(model, given.policy.with(s, Number(result.improvement.action)));
        let n = -1;
        while (n <= truth.lastOrder && switched.term(s, n).equals(given.term(s, n))) n++;
        assert.ok(switched.term(s, n).gt(given.term(s, n)), `seed ${seed}: the switch is no better`);
      }
    }
    expect([...orders]).toEqual(expect.arrayContaining(ordersMet));
  });
});
