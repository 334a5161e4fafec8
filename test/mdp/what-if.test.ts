import Fraction from "fraction.js";
import assert from "node:assert/strict";
import { expect, test } from "vitest";
import { generate, InputError, MdpBuilder, solve, StoppedError, WhatIf } from "../../src/index.js";
import { Chain } from "../../src/mdp/chain/chain.js";
import { drift } from "../../src/mdp/chain/drift.js";
import { myopicPolicy } from "../../src/mdp/methods/strategies/myopic.js";
import { DenseRows, suitsDenseRows } from "../../src/mdp/model/dense-rows.js";
import { EditableTables } from "../../src/mdp/model/editable-tables.js";
import { drawEdit, EDIT_KINDS } from "../support/edits.js";
import { FAMILIES, familyModel } from "../support/families/index.js";
import { seeded } from "../support/seeded.js";
import { actionsTaken, bruteForce, policyTaken } from "./support/brute-force.js";
import { fromTuples, tieRichModel, toMdp } from "./support/models.js";

test("after any edits the answer is that of brute force on the edited model", () => {
  for (let seed = 0; seed < 200; seed++) {
    const model = tieRichModel(seed, 4);
    const other = tieRichModel(seed + 1000, 4);
    const draw = seeded(seed);
    const minimize = seed % 5 === 0;
    const discount = seed % 3 === 0 ? "3/4" : undefined;
    const method = ["auto", "policy-iteration", "auto", "asymptotic-simplex"][seed % 4];
    const whatIf = new WhatIf(toMdp(model, minimize), { discount, method, exact: seed % 7 === 0 });
    for (let round = 0; round < 5; round++) {
      for (let edits = draw(3); edits > 0; edits--) {
        const s = draw(4);
        const a = draw(model[s].length);
        const { weights, reward } = other[draw(4)][0];
        if (draw(2) === 0) {
          model[s][a] = { ...model[s][a], reward };
          whatIf.setReward(s, a, (minimize ? reward.neg() : reward).toFraction());
        } else {
          model[s][a] = { ...model[s][a], weights };
          const total = weights.reduce((x, y) => x + y);
          whatIf.setTransitions(s, a, weights.map((weight) => `${weight}/${total}`).entries());
        }
      }
      const truth = bruteForce(model);
      const best = discount ? truth.optimalAt(new Fraction(discount)) : truth.optimalTo(Infinity);
      const { states } = whatIf.solve();
      const found = policyTaken(best, states);
      states.forEach(({ optimalActions, bias }, s) => {
        assert.deepEqual(optimalActions, actionsTaken(best, s));
        assert.ok(Math.abs(bias - (minimize ? -1 : 1) * found.term(s, 0)) < 1e-12, `seed ${seed}`);
      });
    }
  }
});

test.each([{}, { discount: 0.95 }])(
  "solving again takes updates and no factorization, with %j",
  (options) => {
    const whatIf = new WhatIf(generate("random", { states: 300, successors: 300, actions: 3 }), options);
    const before = whatIf.solve();
    expect(before.stats.factorizations).toBeGreaterThan(0);
    const [first, second] = before.states;
    whatIf
      .setTransitions(first.state, first.action, { 5: 0.5, 9: "1/2" })
      .setReward(second.state, second.action, -5);
    const after = whatIf.solve();
    expect(after).toMatchObject({ method: "asymptotic-simplex", certainty: "certified" });
    expect(after.stats.factorizations).toBe(0);
    expect(after.stats.rankOneUpdates).toBeGreaterThan(after.stats.pivots);
    expect(after.states[1].action).not.toBe(second.action);
    solve(whatIf.toMdp(), options).states.forEach(({ action, bias }, s) => {
      expect(after.states[s].action).toBe(action);
      expect(after.states[s].bias).toBeCloseTo(bias, 10);
    });
    expect(whatIf.solve().stats).toMatchObject({ pivots: 0, rankOneUpdates: 0, factorizations: 0 });
  },
);

test("the product that prices a dense model keeps within its error bound, after edits too", () => {
  const mdp = generate("random", { states: 61, successors: 50, actions: 3 });
  const [plain, dense] = [new EditableTables(mdp.tables), new EditableTables(mdp.tables)];
  expect(suitsDenseRows(dense)).toBe(true);
  dense.denseRows = new DenseRows(dense);
  const x = Float64Array.from({ length: 61 }, (_, s) => 1e6 + Math.sin(s));
  const chances = fromTuples([0.25, 0.25, 0.5].map((p) => ["s", "a", "s", p, 0])).tables;
  for (let round = 0; round < 2; round++) {
    const chains = [plain, dense].map((tables) => new Chain(tables, myopicPolicy(tables)));
    for (let choice = 0; choice < 183; choice++) {
      const [expected, found] = chains.map((chain) => drift(chain, choice, x));
      expect(Math.abs(found.value - expected.value)).toBeLessThanOrEqual(found.error - expected.error);
      expect(found.error).toBeLessThan(1e-12);
    }
    for (const tables of [plain, dense]) tables.setTransitions(7, [3, 3, 60], chances);
  }
});

test("a large sparse model goes on from its last policy", () => {
  const whatIf = new WhatIf(generate("queue", { states: 5000 }));
  expect(whatIf.solve().stats.pivots).toBeGreaterThan(4000);
  const after = whatIf.setReward(3000, "admit", 1e6).solve();
  expect(after.method).toBe("policy-iteration");
  expect(after.states.map(({ action }) => action)).toEqual(
    solve(whatIf.toMdp()).states.map(({ action }) => action),
  );
  expect(whatIf.solve().stats.pivots).toBe(0);
});

/** Makes an edit of each kind, one after another, and gives each answer beside that of a fresh solve. */
function* editsOf(mdp, options, seed) {
  const draw = seeded(seed);
  const whatIf = new WhatIf(mdp, options);
  let [edited, found] = [mdp, whatIf.solve()];
  for (const kind of EDIT_KINDS) {
    found = drawEdit(edited, found, kind, () => draw(2 ** 20) / 2 ** 20)(whatIf).solve();
    edited = whatIf.toMdp();
    yield [found, solve(edited, options)];
  }
}

function assertSameAnswer(found, fresh) {
  assert.equal(found.certainty, fresh.certainty);
  const samePolicy = found.states.every(({ action }, s) => action === fresh.states[s].action);
  // Policies that tie under a discount may differ in the long run.
  const keys =
    fresh.discount === undefined ? ["gain", "bias"] : samePolicy ? ["value", "gain", "bias"] : ["value"];
  fresh.states.forEach((expected, s) => {
    assert.deepEqual(found.states[s].optimalActions, expected.optimalActions);
    for (const key of keys) {
      const [a, b] = [found.states[s][key], expected[key]];
      assert.ok(
        a === b || Math.abs(a - b) <= 1e-6 * (1 + Math.abs(b)),
        `${key} of ${expected.state}: ${a}, ${b}`,
      );
    }
  });
}

test.each(Object.keys(FAMILIES))(
  "after each kind of edit of %s the answer is that of a fresh solve",
  (name) => {
    // The larger models are beyond the simplex, and most have plans of elimination that are kept.
    const sizes = [30, ["gambler", "gambler55", "parts", "sis"].includes(name) ? 110 : 250];
    for (const size of name === "storage" ? [30] : sizes) {
      for (const options of [{}, { discount: 0.95 }]) {
        for (const pair of editsOf(familyModel(name, size, new MdpBuilder()), options, size))
          assertSameAnswer(...pair);
      }
    }
  },
);

test.each([
  ["dense", { states: 420, successors: 200, actions: 2 }],
  ["sparse", { states: 1500, successors: 5, actions: 2 }],
])("so it is for a %s model that mixes fast", (_, shape) => {
  for (const options of [{}, { discount: 0.95 }])
    for (const pair of editsOf(generate("random", shape), options, 1)) assertSameAnswer(...pair);
});

test("a long river takes no dense factors, and little more work than a fresh solve", () => {
  for (const [found, fresh] of editsOf(familyModel("riverswim", 900, new MdpBuilder()), {}, 1)) {
    assertSameAnswer(found, fresh);
    expect(found).toMatchObject({ method: "policy-iteration", stats: { rankOneUpdates: 0 } });
    expect(found.stats.factorizations).toBeLessThanOrEqual(2 * fresh.stats.factorizations + 1);
    expect(found.stats.pivots).toBeLessThanOrEqual(2 * fresh.stats.pivots + 900);
  }
});

test("a sparse model keeps the LU of a policy that stays", () => {
  const whatIf = new WhatIf(generate("forest", { states: 300 }), { discount: 0.9 });
  const { state, action, value } = whatIf.solve().states.at(-1);
  const after = whatIf.setReward(state, action, 4.01).solve();
  expect(after.stats).toMatchObject({ pivots: 0, factorizations: 0 });
  expect(after.states.at(-1).value).toBeGreaterThan(value);
  assertSameAnswer(after, solve(whatIf.toMdp(), { discount: 0.9 }));
});

/** Every state may stay, for nothing, or move to the first one at a cost. */
const star = () =>
  fromTuples(
    Array.from({ length: 50 }, (_, s) => [
      [s, "stay", s, 1, 0],
      [s, "move", 0, 1, -1],
    ]).flat(),
  );

test("where the pivots are many, policy iteration takes over and says so, and the factors catch up", () => {
  const whatIf = new WhatIf(star());
  expect(whatIf.solve().method).toBe("asymptotic-simplex");
  const after = whatIf.setReward(0, "stay", 1).solve();
  expect(after.method).toBe("policy-iteration");
  expect(after.stages).toEqual([
    { name: "asymptotic-simplex", iterations: 0 },
    { name: "policy-iteration", iterations: 49 },
  ]);
  const later = Array.from({ length: 6 }, (_, k) => whatIf.setReward(0, "stay", k + 2).solve());
  expect(later.map(({ states }) => states[49].gain)).toEqual([2, 3, 4, 5, 6, 7]);
  expect(later[5]).toMatchObject({
    method: "asymptotic-simplex",
    stats: { rankOneUpdates: 0, factorizations: 0 },
  });
});

test.each(["asymptotic-simplex", "policy-iteration"])("the method %s is obeyed", (method) => {
  const whatIf = new WhatIf(star(), { method });
  whatIf.solve();
  const after = whatIf.setReward(0, "stay", 1).solve();
  expect([after.method, after.stages]).toEqual([method, undefined]);
  expect(after.stats.rankOneUpdates).toBe(method === "policy-iteration" ? 0 : 49);
});

test("a great many edits at once are not all followed by updates", () => {
  const whatIf = new WhatIf(generate("random", { states: 60, successors: 60, actions: 2 }));
  const { states } = whatIf.solve();
  for (let k = 0; k < 600; k++) {
    const { state, action } = states[k % 60];
    whatIf.setTransitions(
      state,
      action,
      Array.from({ length: 70 }, (_, j) => [(k + j) % 60, "1/70"]),
    );
  }
  const after = whatIf.solve();
  expect(after.stats.rankOneUpdates).toBeLessThan(200);
  assertSameAnswer(after, solve(whatIf.toMdp()));
  expect(Array.from({ length: 5 }, () => whatIf.solve().method).at(-1)).toBe("asymptotic-simplex");
});

const small = () =>
  fromTuples([
    ["a", "stay", "a", 1, 1],
    ["a", "leave", "end", 1, 5],
  ]);

test("neither the model nor a copy sees later edits", () => {
  const mdp = small();
  const whatIf = new WhatIf(mdp);
  const copy = whatIf.setReward("a", "stay", 2).toMdp();
  whatIf.setTransitions("a", "stay", new Map([["end", 1]]));
  expect([solve(mdp), solve(copy), whatIf.solve()].map(({ states }) => states[0].gain)).toEqual([1, 2, 0]);
});

test.each([
  [(w) => w.setReward("b", "stay", 1), 'no state "b"'],
  [(w) => w.setReward("a", "fly", 1), 'no action "fly"'],
  [(w) => w.setReward("end", "", 1), "no action to change"],
  [(w) => w.setReward("a", "stay", "much"), "not a number"],
  [(w) => w.setTransitions("a", "stay", { end: 0.5 }), "sum to 0.5"],
  [(w) => w.setTransitions("a", "stay", { end: 2, a: -1 }), "negative"],
  [(w) => w.setTransitions("a", "stay", { b: 1 }), 'no state "b"'],
  [(w) => w.setTransitions("a", "stay", []), "at least one next state"],
])("a refused edit changes nothing: %#", (edit, message) => {
  const whatIf = new WhatIf(small());
  const { states } = whatIf.solve();
  expect(() => edit(whatIf)).toThrow(InputError);
  expect(() => edit(whatIf)).toThrow(message);
  expect(whatIf.solve().states).toEqual(states);
});

test("a cancelled solve can be taken up again", () => {
  const mdp = generate("grid", { side: 8 });
  const whatIf = new WhatIf(mdp);
  let checks = 0;
  const signal = {
    get aborted() {
      return ++checks > 40;
    },
  };
  expect(() => whatIf.solve({ signal })).toThrow(StoppedError);
  const ties = ({ states }) => states.map(({ optimalActions }) => optimalActions);
  expect(ties(whatIf.solve())).toEqual(ties(solve(mdp)));
});
