/** Each step of a proof on its own, against prices worked out by brute force. In a solve they cover for each other. */
import { describe, expect, test } from "vitest";
import { toDouble } from "../../src/algebra/fraction.js";
import { generate } from "../../src/index.js";
import { BLACKWELL } from "../../src/mdp/evaluation/criterion.js";
import { myopicPolicy } from "../../src/mdp/methods/strategies/myopic.js";
import { Task } from "../../src/mdp/methods/task.js";
import { settleByCoalescence } from "../../src/mdp/proof/coalescence.js";
import { boundEstimates, estimatePrices } from "../../src/mdp/proof/estimated-prices.js";
import { settleExactTies } from "../../src/mdp/proof/exact-ties.js";
import { primesNeeded, skipZeroTerms } from "../../src/mdp/proof/finite-fields.js";
import { settleDeadEnds, settleEquals, skipForcedZeros } from "../../src/mdp/proof/inspection.js";
import { settleByLumping } from "../../src/mdp/proof/lumping.js";
import { Prices } from "../../src/mdp/proof/prices.js";
import { maxAbs } from "../../src/support/arrays.js";
import { Run } from "../../src/support/run.js";
import { seeded } from "../support/seeded.js";
import { evaluatePolicy } from "./support/brute-force.js";
import { illConditionedModel, tieRichModel, toMdp } from "./support/models.js";
import assert from "node:assert/strict";

const evaluate = (tables, policy) => new Task(tables, BLACKWELL, "certified", new Run()).evaluate(policy);

function makeCase(model, seed) {
  const draw = seeded(seed);
  const actions = model.map((choices) => draw(choices.length));
  const { price } = evaluatePolicy(model, actions);
  const { tables } = toMdp(model);
  const policy = Int32Array.from(actions, (action, s) => tables.firstChoice[s] + action);
  const termOf = (choice, order) => {
    const s = tables.stateOf[choice];
    return price(s, choice - tables.firstChoice[s], order);
  };
  const leadingOrder = (choice) => {
    for (let order = -1; order <= 2 * model.length; order++) if (termOf(choice, order).n !== 0n) return order;
    return Infinity;
  };
  return { seed, tables, policy, termOf, leadingOrder };
}

const tieRich = Array.from({ length: 500 }, (_, seed) => makeCase(tieRichModel(seed, 3 + (seed % 5)), seed));

/** Runs a step on every case, checks all that it claims, and counts the claims. */
function check(step, cases = tieRich) {
  const counts = { tied: 0, tiesLeft: 0, decided: 0, moved: 0, short: 0 };
  for (const { seed, tables, policy, termOf, leadingOrder } of cases) {
    const prices = new Prices(tables, policy);
    const choices = [...prices.open];
    if (choices.length > 0) step(evaluate(tables, policy), prices);
    for (const choice of choices) {
      const order = leadingOrder(choice);
      if (prices.sign[choice] !== 0) {
        assert.equal(prices.order[choice], order, `seed ${seed}`);
        assert.equal(prices.sign[choice], Number(termOf(choice, order).s), `seed ${seed}`);
        counts.decided++;
      } else if (prices.open.includes(choice)) {
        assert.ok(prices.order[choice] <= order, `seed ${seed}`);
        if (prices.order[choice] > -1) counts.moved++;
        if (order === Infinity) counts.tiesLeft++;
        else if (prices.order[choice] < order) counts.short++;
      } else {
        assert.equal(order, Infinity, `seed ${seed}`);
        counts.tied++;
      }
    }
  }
  return counts;
}

test("the graph forces many gain terms to zero", () => {
  expect(check(({ chain }, prices) => skipForcedZeros(chain, prices)).moved).toBeGreaterThan(1000);
});

test("lumping proves the ties of equal rows, and more", () => {
  const equal = check((_, prices) => settleEquals(prices)).tied;
  expect(equal).toBeGreaterThan(50);
  const lumped = check((evaluation, prices) => settleByLumping(evaluation, prices)).tied;
  expect(lumped).toBeGreaterThan(equal + 50);
  expect(check((evaluation, prices) => settleByLumping(evaluation, prices, evaluation.exact)).tied).toBe(
    lumped,
  );
});

test("dead ends prove ties that equal rows do not", () => {
  const equal = check((_, prices) => settleEquals(prices)).tied;
  const both = check((evaluation, prices) => (settleEquals(prices), settleDeadEnds(evaluation, prices))).tied;
  expect(both).toBeGreaterThan(equal + 30);
});

test("ways that meet again give whole prices", () => {
  const { tied, decided } = check(settleByCoalescence);
  expect(Math.min(tied, decided)).toBeGreaterThan(100);
});

/** Makes every solve of an evaluation miss by a share of its size, so that true errors come near the bounds. */
function spoil({ solver }, share) {
  const solve = solver.solve;
  solver.solve = (b) => {
    const { gain, values } = solve(b);
    const size = share * maxAbs(values);
    return { gain, values: values.map((value, s) => value + size * Math.sin(7 * s)) };
  };
}

test("estimates are accepted only where they are right, however poor the solver", () => {
  const step = (evaluation, prices) => {
    spoil(evaluation, 1e-3);
    skipForcedZeros(evaluation.chain, prices);
    boundEstimates(evaluation, estimatePrices(evaluation, { complete: true }).prices, prices);
  };
  expect(check(step).decided).toBeGreaterThan(200);
});

test("the exact test finds every tie", () => {
  const { tied, tiesLeft } = check(settleExactTies);
  expect([tied > 200, tiesLeft]).toEqual([true, 0]);
});

test("finite fields find every tie, and the first nonzero term of every other price", () => {
  const counts = check(skipZeroTerms);
  expect(counts).toMatchObject({ tiesLeft: 0, short: 0 });
  expect(counts.tied).toBeGreaterThan(200);
});

test("larger determinants take more primes", () => {
  const needed = [3, 100].map((side) => {
    const { tables } = generate("grid", { side });
    return primesNeeded(evaluate(tables, myopicPolicy(tables)).chain, Int32Array.of(1));
  });
  // A prime fails the larger grid with a chance near 2^-13.
  expect(needed).toEqual([3, 5]);
});

describe("every error bound holds", () => {
  const illConditioned = Array.from({ length: 300 }, (_, seed) => makeCase(illConditionedModel(seed), seed));

  test.each([
    ["in doubles", (evaluation, use) => use(evaluation.bounded)],
    ["in doubles, corrected once", (evaluation, use) => use(evaluation.corrected), 1500],
    [
      "in doubles, corrected by a poor solver",
      (evaluation, use) => (spoil(evaluation, 1e-4), use(evaluation.corrected)),
    ],
    ["at a precision low enough to see", (evaluation, use) => evaluation.withPrecision(12, 0, use)],
  ])("%s", (_, withLevel, leastInexact = 2000) => {
    let inexact = 0;
    for (const { seed, tables, policy, termOf } of [...tieRich, ...illConditioned]) {
      withLevel(evaluate(tables, policy), (level) => {
        for (let choice = 0; choice < tables.stateOf.length; choice++) {
          for (let order = -1; order <= 2; order++) {
            const { sign, value, error } = level.price(choice, order);
            const exact = termOf(choice, order);
            const truth = toDouble(exact);
            assert.ok(!(Math.abs(value - truth) > error + 2 ** -51 * Math.abs(truth)), `seed ${seed}`);
            assert.ok(sign === undefined || sign === exact.compare(0), `seed ${seed}`);
            if (value !== truth && Number.isFinite(error)) inexact++;
          }
        }
      });
    }
    expect(inexact).toBeGreaterThan(leastInexact);
  });
});
