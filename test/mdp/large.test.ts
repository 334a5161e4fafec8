import { describe, expect, test } from "vitest";
import { evaluate, generate, MdpBuilder, solve, verify } from "../../src/index.js";
import { generateRows } from "../../src/mdp/generators/generate.js";
import { fromTuples } from "./support/models.js";
import { solveGridByIteration } from "./support/value-iteration.js";

const tiedStates = ({ states }) => states.filter((state) => state.optimalActions.length > 1).length;
const stateOf = ({ states }, label) => states.find(({ state }) => state === label);

function build(fill) {
  const builder = new MdpBuilder();
  fill((...row) => builder.add(...row));
  return builder.build();
}

describe("slippery grids", () => {
  test.each([
    [25, "exact"],
    [60, "certified"],
    [100, "certified"],
  ])(
    "side %i, %s: ties on the diagonal alone, as high-precision value iteration finds",
    (side, certainty) => {
      const solution = solve(generate("grid", { side }), { certainty });
      expect(solution).toMatchObject({ certainty, method: "policy-iteration", openComparisons: 0 });
      expect(tiedStates(solution)).toBe(side - 1);
      const wrong = solveGridByIteration(side).filter(({ state, optimalActions, bias }, s) => {
        const found = solution.states[s];
        return (
          found.state !== state ||
          String(found.optimalActions) !== String(optimalActions) ||
          !(Math.abs(found.bias - bias) <= 1e-9)
        );
      });
      expect(wrong).toEqual([]);
    },
  );

  test("doubles alone take true gaps for ties, and say so", () => {
    const solution = solve(generate("grid", { side: 60 }), { certainty: "numeric" });
    expect(solution.certainty).toBe("numeric");
    expect(tiedStates(solution)).toBeGreaterThan(59);
    expect(solution.openComparisons).toBe(tiedStates(solution));
    expect(solution.warnings).toEqual([]);
  });

  test("news of a distant prize takes a few evaluations, in any order of the rows", () => {
    const rows = [...generateRows("restarting-grid", { side: 50 })];
    const scrambled = rows.map((_, k) => rows[(k * 7919) % rows.length]);
    const solutions = [rows, scrambled].map((order) => solve(fromTuples(order)));
    expect(solutions[1].states[0].gain).toBeCloseTo(solutions[0].states[0].gain, 13);
    for (const solution of solutions) {
      expect(tiedStates(solution)).toBe(49);
      expect(solution.stats.factorizations).toBeLessThan(15);
    }
  });

  test("a lake with holes and safe ways round them does not go in circles", () => {
    const isHole = (label) => label.split("_").reduce((x, y) => (7 * x + 11 * y * y) % 23) === 5;
    const rows = [...generateRows("grid", { side: 40, slip: 0.4 })]
      .filter(([state]) => !isHole(state))
      .map(([state, action, next, p]) => [
        state,
        action,
        next,
        p,
        next === "39_39" && state !== next ? 1 : 0,
      ]);
    const mdp = fromTuples(rows);
    const solution = solve(mdp);
    expect(solution.certainty).toBe("certified");
    expect(solution.stats.factorizations).toBeLessThan(25);
    expect(verify(mdp, solution.states).blackwellOptimal).toBe(true);
  });
});

test("a chain of 1,000,000 states", () => {
  const size = 1_000_000;
  const mdp = build((add) => {
    for (let s = 0; s < size; s++) {
      add(s, "stay", s, 1, s < size - 1 ? 0.5 : 1);
      if (s < size - 1) add(s, "go", s + 1, 1, 0);
    }
  });
  const solution = solve(mdp);
  expect(solution).toMatchObject({ certainty: "certified", transientStateCount: size - 1 });
  expect(solution.states[0]).toMatchObject({ action: "go", gain: 1, bias: 1 - size });
});

test("10,000 recurrent classes", () => {
  const count = 10_000;
  const mdp = build((add) => {
    for (let k = 0; k < count; k++) {
      add(`left ${k}`, "cross", `right ${k}`, 1, k % 1000);
      add(`right ${k}`, "cross", `left ${k}`, 1, 1);
      add(`right ${k}`, "linger", `right ${k}`, 1, 0.25);
      add("hub", `to ${k}`, `left ${k}`, 1, 0);
    }
  });
  const solution = solve(mdp);
  expect(solution).toMatchObject({ certainty: "certified", recurrentClassCount: count });
  expect(stateOf(solution, "hub").optimalActions).toEqual(
    Array.from({ length: 10 }, (_, k) => `to ${k * 1000 + 999}`),
  );
  expect(stateOf(solution, "right 8")).toMatchObject({ action: "cross", gain: 4.5, bias: -1.75 });
});

test.each([
  ["policy-iteration", 3000],
  ["asymptotic-simplex", 120],
])("%s crosses a river of %i states, where poorer policies have times beyond doubles", (method, size) => {
  const mdp = build((add) => {
    for (let s = 0; s < size; s++) {
      add(s, "drift", Math.max(0, s - 1), 1, s === 0 ? 5 : 0);
      const reward = s === size - 1 ? 3000 : 0;
      add(s, "swim", Math.min(size - 1, s + 1), 0.3, reward);
      add(s, "swim", s, 0.6, reward);
      add(s, "swim", Math.max(0, s - 1), 0.1, reward);
    }
  });
  const solution = solve(mdp, { method });
  expect(solution.certainty).toBe("certified");
  expect(solution.states.every(({ action }) => action === "swim")).toBe(true);
  expect(solution.states[0].gain).toBeCloseTo(2000, 6);
});

test("a queue is anchored where it spends its time", () => {
  // Listed from the far end, which a stable queue visits once in 1e700 steps.
  const rows = [...generateRows("queue", { states: 2000, arrival: 0.3, service: 0.7, holding: 1 })].reverse();
  const mdp = fromTuples(rows);
  const policy = mdp.states.map((state) => ({ state, action: mdp.actions(state).at(-1) }));
  const evaluation = evaluate(mdp, policy, { certainty: "numeric" });
  expect(evaluation.recurrentClasses[0]).toHaveLength(2000);
  expect(evaluation.states[0].gain).toBeCloseTo(0.3 - 0.75, 12);
});

describe("inside a random model too large to factorize", () => {
  const core = [...generateRows("random", { states: 20_000, actions: 2 })];

  test("a detour that differs at order 6 is decided", () => {
    const ripple = [1, -6, 15, -20, 15, -6, 1];
    const way = (name, rewards) =>
      rewards.map((reward, k) => [
        k ? `${name} ${k}` : "fork",
        name,
        k < 6 ? `${name} ${k + 1}` : 0,
        1,
        reward,
      ]);
    const solution = solve(
      fromTuples([...core, ...way("plain", Array(7).fill(0)), ...way("ripple", ripple)]),
    );
    expect(solution).toMatchObject({ certainty: "certified", deepestOrder: 6 });
    expect(stateOf(solution, "fork").optimalActions).toEqual(["ripple"]);
  });

  test("a tie in a part that never leads to the rest is proved", () => {
    const solution = solve(
      fromTuples([
        ...core,
        ["fork", "sure", "two", 1, 0],
        ["fork", "gamble", "one", 0.5, 0],
        ["fork", "gamble", "three", 0.5, 0],
        ...["one", "two", "three"].map((state, k) => [state, "stay", state, 1, k + 1]),
      ]),
    );
    expect(solution.certainty).toBe("certified");
    expect(stateOf(solution, "fork").optimalActions).toEqual(["sure", "gamble"]);
  });

  test("a tie between two copies of the model is proved", () => {
    const copy = core.map(([state, action, next, ...numbers]) => [
      `c${state}`,
      action,
      `c${next}`,
      ...numbers,
    ]);
    const solution = solve(fromTuples([...core, ...copy, ["fork", "a", 7, 1, 0], ["fork", "b", "c7", 1, 0]]));
    expect(solution.certainty).toBe("certified");
    expect(stateOf(solution, "fork").optimalActions).toEqual(["a", "b"]);
  });

  test("a tie that no affordable test can prove is reported as numeric, with a count", () => {
    // Half the rewards for sure are worth an even chance of all or nothing.
    const halved = core.map(([state, action, next, p, reward]) => [
      `h${state}`,
      action,
      `h${next}`,
      p,
      `${reward}/2`,
    ]);
    const fork = [
      ["fork", "sure", "h7", 1, 0],
      ["fork", "gamble", 7, 0.5, 0],
      ["fork", "gamble", "nothing", 0.5, 0],
      ["nothing", "stay", "nothing", 1, 0],
    ];
    const solution = solve(fromTuples([...core, ...halved, ...fork]));
    expect(solution).toMatchObject({ certainty: "numeric", openComparisons: 1 });
    expect(solution.warnings).toEqual([expect.stringContaining("1 comparison stayed open")]);
    expect(stateOf(solution, "fork").optimalActions).toEqual(["sure", "gamble"]);
  });

  test("exact arithmetic is given up, and the answer says what was achieved", () => {
    const solution = solve(fromTuples(core), { exact: true });
    expect(solution.certainty).toBe("certified");
    expect(solution.states[0].exact).toBeUndefined();
    expect(solution.warnings).toEqual([expect.stringContaining("the answer is certified")]);
  });
});
