import Fraction from "fraction.js";
import assert from "node:assert/strict";
import { describe, expect, test } from "vitest";
import { generate, InputError, sensitivity, solve, verify } from "../../src/index.js";
import { stretchLines } from "../../src/io/mdp/table/sensitivity.js";
import {
  answerSentences,
  ruledOutAt,
  showBreakpoints,
  showDiscount,
} from "../../src/report/sensitivity-phrases.js";
import { solutionLines } from "../../src/report/solution.js";
import { bruteForce, policyTaken } from "./support/brute-force.js";
import { fromTuples, readModel, tieRichModel, toMdp } from "./support/models.js";
import { past, withAdvantages } from "./support/paths.js";

const twoStates = (sign = 1, name = "s") =>
  fromTuples(
    [
      [name, "stay", name, 0.5, 5 * sign],
      [name, "stay", "end", 0.5, 5 * sign],
      [name, "leave", "end", 1, 10 * sign],
      ["end", "rest", "end", 1, -sign],
    ],
    { minimize: sign < 0 },
  );

describe.each([1, -1])("Puterman's two states, with sign %i", (sign) => {
  test("switch at 10/11, with the values as rational functions", () => {
    const { intervals, breakpoints, ...result } = sensitivity(twoStates(sign), { exact: true });
    expect(result).toMatchObject({ certainty: "exact", blackwellThreshold: 10 / 11, blackwellHorizon: 11 });
    expect(intervals).toMatchObject([
      { from: 0, to: 10 / 11, changes: { s: "leave", end: "rest" } },
      { from: 10 / 11, to: 1, changes: { s: "stay" } },
    ]);
    expect(breakpoints).toMatchObject([
      { horizon: 11, switches: [{ state: "s", from: "leave", to: "stay" }], exact: { fraction: "10/11" } },
    ]);
    expect(breakpoints[0].interestRate).toBeCloseTo(0.1, 15);
    expect(intervals[0].values.s).toEqual({
      numerator: [String(10 * sign), String(-11 * sign)],
      denominator: ["1", "-1"],
    });
  });

  test("discount 1/2 gives up 1 of bias, and the long run gives up 3 of value there", () => {
    // Biases 12 and 11. At 1/2, leaving is worth 9, and staying (5 - 1/2) / (3/4) = 6.
    const losses = { gainLost: 0, biasLost: 1, valueLost: 3 };
    expect(sensitivity(twoStates(sign), { discount: 0.5 }).cost).toMatchObject({
      ...losses,
      states: [{ ...losses, discountedAction: "leave", blackwellAction: "stay" }, { valueLost: 0 }],
    });
  });
});

test("a narrower range keeps the threshold of the whole", () => {
  const result = sensitivity(twoStates(), { from: 0.2, to: "1/2" });
  expect(result).toMatchObject({
    blackwellThreshold: 10 / 11,
    breakpoints: [],
    intervals: [{ from: 0.2, to: 0.5 }],
  });
  expect(result.intervals[0].values).toBeUndefined();
  expect(answerSentences(result)[0]).toContain(
    "does not matter between 0.2 and 0.5, though it does elsewhere",
  );
});

test.each([{ from: 0.9, to: 0.5 }, { from: 1 }, { to: 2 }, { from: "soon" }, { discount: 1 }])(
  "%j is refused",
  (options) => {
    expect(() => sensitivity(twoStates(), options)).toThrow(InputError);
  },
);

test("a state called __proto__ is a key like any other, and no cell of the CSV is a formula", () => {
  expect(Object.entries(sensitivity(twoStates(1, "__proto__")).intervals[1].changes)).toEqual([
    ["__proto__", "stay"],
  ]);
  expect([...stretchLines(sensitivity(twoStates(1, "=1+1")))]).toEqual([
    "state,action,from,to,from_horizon,to_horizon",
    `'=1+1,leave,0,${10 / 11},1,11`,
    `'=1+1,stay,${10 / 11},1,11,`,
    "end,rest,0,1,1,",
  ]);
});

test("the ladder rules out an action at the order at which verify faults the policy that takes it", () => {
  const seen = new Set();
  for (let seed = 0; seed < 300; seed++) {
    const mdp = toMdp(tieRichModel(seed, 3 + (seed % 10)));
    const state = String(seed % 3);
    const { states, explanation } = solve(mdp, { explain: state });
    for (const rung of explanation.actions) {
      const policy = states.map((entry) => (entry.state === state ? { state, action: rung.action } : entry));
      const order = ruledOutAt(rung, explanation);
      assert.equal(verify(mdp, policy).optimalToOrder, order === null ? null : order - 1, `seed ${seed}`);
      seen.add(`${rung.fallsAt} ${order}`);
    }
  }
  expect([...seen]).toEqual(expect.arrayContaining(["-1 -1", "0 -1", "0 0", "1 0", "1 1"]));
});

test("a threshold closer to 1 than the path can go is called a bound", () => {
  const mdp = withAdvantages({ s: past(10n ** 50n - 1n, 10n ** 50n) });
  const [bounded, exact] = ["numeric", "exact"].map((certainty) => sensitivity(mdp, { certainty }));
  expect(exact).toMatchObject({ thresholdIsBound: false, blackwellHorizon: 1e50 });
  expect(bounded.thresholdIsBound).toBe(true);
  expect(bounded.blackwellHorizon).toBeLessThan(1e50);
  expect(answerSentences(bounded).join(" ")).toMatch(
    /at least once.*1e-30 or closer to 1.*only a lower bound/,
  );
  expect(answerSentences(exact).join(" ")).not.toMatch(/bound|at least/);
});

test("the ladder and the cost agree with brute force", () => {
  const orders = new Set();
  for (let seed = 0; seed < 300; seed++) {
    const model = tieRichModel(seed);
    const truth = bruteForce(model);
    const [best] = truth.optimalTo(Infinity);
    const { ladder, cost } = sensitivity(toMdp(model, seed % 2 === 0), { exact: true, discount: "1/2" });
    assert.equal(ladder.length, model.filter((actions) => actions.length > 1).length);
    for (const { state, actions } of ladder) {
      for (const { action, fallsAt, margin, exact } of actions) {
        const loss = (n) => best.price(state, action, n).neg();
        for (let n = -1; n < (fallsAt ?? truth.lastOrder); n++) assert.ok(loss(n).equals(0));
        if (fallsAt !== null)
          assert.deepEqual([exact, margin], [loss(fallsAt).toFraction(), loss(fallsAt).valueOf()]);
        orders.add(fallsAt);
      }
    }
    const half = new Fraction(1, 2);
    const patient = policyTaken(truth.optimalTo(Infinity), cost.states, "blackwellAction");
    const hasty = policyTaken(truth.optimalAt(half), cost.states, "discountedAction");
    cost.states.forEach(({ gainLost, biasLost, valueLost }, s) => {
      const expected = [-1, 0].map((n) => patient.term(s, n).sub(hasty.term(s, n)));
      expected.push(hasty.value(s, half).sub(patient.value(s, half)));
      assert.deepEqual(
        [gainLost, biasLost, valueLost],
        expected.map((x) => x.valueOf()),
      );
    });
  }
  expect([...orders]).toEqual(expect.arrayContaining([null, -1, 0, 1]));
});

test("a larger model takes the floating-point path, and says what that achieved", () => {
  const mdp = generate("random", { states: 200 });
  const result = sensitivity(mdp, { from: 0.9 });
  expect(result.certainty).toBe("certified");
  const policy = Object.assign({}, ...result.intervals.map(({ changes }) => changes));
  for (const { state, action } of solve(mdp).states) expect(policy[state]).toBe(action);
  expect(sensitivity(mdp, { from: 0.9, certainty: "numeric" })).toMatchObject({
    certainty: "numeric",
    warnings: [],
  });
});

test("discounts are shown with the digits that tell them apart", () => {
  expect([showDiscount(0.5, 2), showDiscount(0.99991234567891, 11408), showDiscount(1, 4e19)]).toEqual([
    "0.5",
    "0.99991234568",
    "1 - 2.5e-20",
  ]);
  const close = [0.5, 0.5000000001, 0.75].map((discount) => ({ discount, horizon: 1 / (1 - discount) }));
  expect(showBreakpoints(close)).toEqual(["0.5", "0.5000000001", "0.75"]);
});

describe("explain", () => {
  const field = readModel("data/field.csv");
  const words = (mdp, options) =>
    [...solutionLines(solve(mdp, options), { all: false, fractions: false })].join("\n");

  test("lists the actions from the one that lasts longest", () => {
    expect(solve(field, { explain: "vacant" }).explanation.actions).toEqual([
      { action: "beans", fallsAt: null, margin: null },
      { action: "wheat", fallsAt: 2, margin: 1 },
      { action: "potatoes", fallsAt: 1, margin: 6.75 },
      { action: "dig-gravel", fallsAt: -1, margin: 1 },
    ]);
  });

  test.each([
    [
      field,
      { explain: "vacant" },
      "dig-gravel falls at order -1 (gain): it leads where the long run earns 1 less per step.",
    ],
    [
      field,
      { explain: "vacant" },
      "potatoes survives gain but falls at order 0 (bias): each use earns the same",
    ],
    [field, { explain: "vacant" }, "wheat survives gain and bias but falls at order 1: "],
    [field, { explain: "pit" }, "State pit has only the action sell-gravel."],
    [
      twoStates(-1),
      { explain: "s" },
      "leave survives gain but falls at order 0 (bias): each use costs 1 more in total.",
    ],
    [twoStates(), { explain: "s", discount: 0.5, exact: true }, "stay is worse by 9/4 in discounted value."],
  ])("says so in words: %#", (mdp, options, sentence) => {
    expect(words(mdp, options)).toContain(sentence);
  });

  test("refuses an unknown state", () => {
    expect(() => solve(field, { explain: "moon" })).toThrow('no state "moon"');
  });
});
