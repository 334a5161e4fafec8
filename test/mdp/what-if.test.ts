import Fraction from "fraction.js";
import assert from "node:assert/strict";
import { expect, test } from "vitest";
import { generate, InputError, solve, StoppedError, WhatIf } from "../../src/index.js";
import { Chain } from "../../src/mdp/chain/chain.js";
import { drift } from "../../src/mdp/chain/drift.js";
import { myopicPolicy } from "../../src/mdp/methods/strategies/myopic.js";
import { DenseRows, suitsDenseRows } from "../../src/mdp/model/dense-rows.js";
import { EditableTables } from "../../src/mdp/model/editable-tables.js";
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
    const method = ["auto", "policy-iteration"][seed % 2];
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
