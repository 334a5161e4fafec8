import Fraction from "fraction.js";
import assert from "node:assert/strict";
import { expect, test } from "vitest";
import { parseAsymptotic, solveAsymptotic } from "../../src/asymptotic.js";
import { generate, mdpToLp, solve, solveLp } from "../../src/index.js";
import { equationLines } from "../../src/io/asymptotic/writer.js";
import { asymptoticProgram } from "../../src/mdp/methods/linear-programs.js";
import { withReferenceData } from "../support/reference-data.js";
import { fromTuples, readModel, tieRichModel, toMdp } from "./support/models.js";

const throughText = (mdp) =>
  solveAsymptotic(parseAsymptotic([...equationLines(asymptoticProgram(mdp))].join("\n")));

function checkAsymptotic(mdp) {
  const { status, variables, duals } = throughText(mdp);
  assert.equal(status, "optimal");
  const used = Object.values(variables).map(({ text }) => text !== "0");
  const direct = solve(mdp, { exact: true }).states;
  Object.values(duals).forEach(({ series }, s) => {
    const coefficient = (power) => series.find((term) => term.power === power)?.coefficient ?? "0";
    assert.deepEqual({ gain: coefficient(0), bias: coefficient(-1) }, direct[s].exact);
    const chosen = mdp.actions(direct[s].state).filter((_, k) => used[mdp.tables.firstChoice[s] + k]);
    assert.ok(chosen.length === 1 && direct[s].optimalActions.includes(chosen[0]));
  });
}

test("the asymptotic program of 150 models gives their Blackwell actions, gain and bias", () => {
  for (let seed = 0; seed < 150; seed++) checkAsymptotic(toMdp(tieRichModel(seed), seed % 4 === 0));
});

test("the ordinary programs of 200 models have the values, or the gains, as their optimum and duals", () => {
  for (let seed = 0; seed < 200; seed++) {
    const mdp = toMdp(tieRichModel(seed), seed % 4 === 0);
    for (const [options, key] of [
      [{ discount: "2/3" }, "value"],
      [{ criterion: "gain" }, "gain"],
    ]) {
      const direct = solve(mdp, { ...options, exact: true }).states;
      const { exact } = solveLp(mdpToLp(mdp, options), { exact: true });
      assert.equal(
        exact.objective,
        direct.reduce((sum, state) => sum.add(state.exact[key]), new Fraction(0)).toFraction(),
      );
      for (const state of direct) assert.equal(exact.duals[`${key}_${state.state}`], state.exact[key]);
      const viaLp = solve(mdp, {
        ...options,
        exact: true,
        lpMethod: ["dual-simplex", "primal-simplex"][seed % 2],
      });
      assert.deepEqual(
        viaLp.states.map((state) => state.exact[key]),
        direct.map((state) => state.exact[key]),
      );
    }
  }
});

test.each([{ discount: 0.95 }, { criterion: "gain" }])(
  "with %j the LP method finds the policy, and the proof needs no pivot",
  (options) => {
    const mdp = generate("random", { states: 40, successors: 20 });
    const { method, stages, states } = solve(mdp, { ...options, lpMethod: "dual-simplex" });
    expect(method).toBe("dual-simplex");
    expect(stages.filter(({ name }) => name.startsWith("dual-simplex")).at(-1).iterations).toBeGreaterThan(0);
    expect(stages.at(-1)).toEqual({ name: "policy-iteration", iterations: 0 });
    expect(states).toEqual(solve(mdp, options).states);
  },
);

test("labels that are no words, or that clash, give way to indices", () => {
  const names = (rows) =>
    mdpToLp(fromTuples(rows.map((labels) => [...labels, labels[0], 1, 0])), { discount: 0.5 }).variables;
  expect(names([["a", "b"]])).toEqual(["x_a_b"]);
  expect(names([["a b", "c"]])).toEqual(["x_0_c"]);
  expect(
    names([
      ["a", "b_c"],
      ["a_b", "c"],
    ]),
  ).toEqual(["x_a_0", "x_a_b_0"]);
});

test.each([
  [{ lpMethod: "dual-simplex" }, "goes with the criterion discounted or gain"],
  [{ lpMethod: "dual-simplex", criterion: "gain", method: "policy-iteration" }, "not both"],
  [{ lpMethod: "guess", criterion: "gain" }, "must be one of"],
])("%j is refused", (options, message) => {
  expect(() => solve(generate("forest"), options)).toThrow(message);
});

withReferenceData("the bridge on reference models", (path) => {
  const read = (name) => readModel(path("mdp", "public", `${name}.csv`));

  test.each(["riverswim", "ruin", "machine-replacement", "simple", "cliff"])(
    "%s as an asymptotic program",
    (name) => {
      checkAsymptotic(read(name));
    },
  );

  test.each(["riverswim", "ruin", "cliff", "inventory1", "population"])("%s by an LP method", (name) => {
    const mdp = read(name);
    const answers = (options) =>
      solve(mdp, options).states.map(({ value, gain, optimalActions }) =>
        options.discount ? [value, optimalActions] : gain,
      );
    for (const options of [{ discount: 0.99 }, { criterion: "gain" }]) {
      expect(answers({ ...options, lpMethod: "dual-simplex" })).toEqual(answers(options));
    }
  });
});
