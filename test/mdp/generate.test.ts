import { describe, expect, test } from "vitest";
import { generate, InputError, solve } from "../../src/index.js";
import { generateRows } from "../../src/mdp/generators/generate.js";
import { FAMILIES } from "../../src/mdp/generators/families.js";

describe.each(Object.keys(FAMILIES))("%s", (name) => {
  const size = "side" in FAMILIES[name].parameters ? { side: 6 } : { states: 36 };

  test("a seed fixes the model, and another seed changes it", () => {
    const rows = (seed) => [...generateRows(name, { ...size, seed })];
    expect(rows(1)).toEqual(rows(1));
    expect(rows(1)).not.toEqual(rows(2));
  });

  test("the bound on its rows holds", () => {
    const values = Object.fromEntries(
      Object.entries(FAMILIES[name].parameters).map(([key, p]) => [key, p.default]),
    );
    expect([...generateRows(name)].length).toBeLessThanOrEqual(FAMILIES[name].mostTransitions(values));
  });

  test.each([undefined, 1, 2, 3])("with seed %s, probabilities sum to 1 and the methods agree", (seed) => {
    const mdp = generate(name, { ...size, seed });
    expect(mdp.states).toHaveLength(36);
    expect(mdp.warnings).toEqual([]);
    const [simplex, blocks] = ["asymptotic-simplex", "policy-iteration"].map((method) =>
      solve(mdp, { method, exact: true }).states.map(({ optimalActions, exact }) => ({
        optimalActions,
        exact,
      })),
    );
    expect(blocks).toEqual(simplex);
  });
});

test("the three-age forest at discount 0.9 has the values worked out by hand", () => {
  // Always waiting: v2 = v1 + 4, v1 = v0 + 0.81 * 4 and v0 = 0.09 v0 + 0.81 v1.
  const { states } = solve(generate("forest", { states: 3 }), { discount: 0.9 });
  expect(states.map(({ action, value }) => [action, value])).toEqual([
    ["wait", 26.244],
    ["wait", 29.484],
    ["wait", 33.484],
  ]);
});

test("a random model has the successors asked for, all different", () => {
  const rows = [...generateRows("random", { states: 7, actions: 3, successors: 6 })];
  expect(new Set(rows.map((row) => String(row.slice(0, 3)))).size).toBe(7 * 3 * 6);
});

test.each([
  ["grid", { side: 60, slip: 0.2 }],
  ["grid", { side: 60, slip: 0 }],
  ["restarting-grid", { side: 60, slip: 1 }],
  ["inventory", { states: 200, actions: 1000 }],
  ["inventory", { states: 2000, actions: 3 }],
  ["random", { states: 50, actions: 3, successors: 7 }],
])("the bound on the rows of %s with %j is close", (name, options) => {
  const ratio = FAMILIES[name].mostTransitions(options) / [...generateRows(name, options)].length;
  expect(ratio).toBeGreaterThanOrEqual(1);
  expect(ratio).toBeLessThan(1.002);
});

test("a seed that has nothing to draw gets a warning", () => {
  expect(generate("grid", { side: 2, slip: 0.1, seed: 3 }).warnings).toEqual([
    expect.stringContaining("the seed has no effect"),
  ]);
  expect(generate("grid", { side: 2, seed: 3 }).warnings).toEqual([]);
  expect(generate("random", { states: 5, actions: 1, successors: 1, seed: 3 }).warnings).toEqual([]);
});

test.each([
  ["maze", {}, "the family must be one of"],
  ["grid", { states: 9 }, 'grid has no parameter "states"; it has side, slip and seed'],
  ["grid", { side: 1.5 }, "side must be an integer from 2"],
  ["grid", { side: 5000 }, "at most 16777215 states"],
  ["grid", { side: 4090 }, "at most 200000000 transitions"],
  [
    "random",
    { states: 1e6, actions: 41 },
    "at most 200000000 transitions, and this one would have about 205000000",
  ],
  ["inventory", { states: 1e4, actions: 1e4 }, "at most 200000000 transitions"],
  ["grid", { slip: 2 }, "slip must be from 0 to 1"],
  ["queue", { arrival: 0.6 }, "must sum to at most 1"],
  ["queue", { seed: -1 }, "the seed must be"],
  ["random", { states: 3 }, "5 successors among 3 states"],
])("%s with %j is refused", (name, options, message) => {
  expect(() => generateRows(name, options)).toThrow(InputError);
  expect(() => generateRows(name, options)).toThrow(message);
});
