import { afterEach, describe, expect, test, vi } from "vitest";
import { MdpBuilder } from "../../src/mdp/model/builder.js";
import { BLACKWELL, discounted } from "../../src/mdp/evaluation/criterion.js";
import { parseDiscount } from "../../src/mdp/questions/options.js";
import { PolicyEvaluation } from "../../src/mdp/evaluation/policy-evaluation.js";
import { IterativeSolver } from "../../src/mdp/evaluation/solvers/iterative/solver.js";
import { Sweeper } from "../../src/mdp/evaluation/solvers/iterative/sweeper.js";
import { generate } from "../../src/mdp/generators/generate.js";
import { PolicyTotals } from "../../src/mdp/methods/strategies/policy-totals.js";
import { modifiedPolicyIteration } from "../../src/mdp/methods/strategies/modified-policy-iteration.js";
import { myopicPolicy } from "../../src/mdp/methods/strategies/myopic.js";
import { Task } from "../../src/mdp/methods/task.js";
import type { Mdp } from "../../src/mdp/model/mdp.js";
import type { Solution, SolveOptions } from "../../src/mdp/results.js";
import { solve } from "../../src/mdp/questions/solve.js";
import { verify } from "../../src/mdp/questions/verify.js";
import { seededRandom } from "../../src/support/random.js";
import { Run } from "../../src/support/run.js";
import { CHAINS, Sketch } from "./support/large-chains.js";

afterEach(() => void vi.restoreAllMocks());

const taskFor = (mdp: Mdp, criterion = BLACKWELL) => new Task(mdp.tables, criterion, "certified", new Run());
const byIteration = (mdp: Mdp, options: SolveOptions = {}) =>
  solve(mdp, { ...options, method: "policy-iteration" });

/** Uneven rows with repeated successors and a reward on each transition. */
function uneven(n: number): Mdp {
  const sketch = new Sketch(n);
  for (let action = 0; action < 3; action++)
    sketch.scatter([0, n - 50 * action], [0, n], { least: 2, most: 9, action });
  return sketch.build();
}

/** Every action comes twice, the second time with its transitions in reverse. */
function doubled(n: number): Mdp {
  const random = seededRandom(1);
  const builder = new MdpBuilder({ normalize: true });
  for (let s = 0; s < 2 * n; s++) {
    const reward = random();
    const arcs = Array.from({ length: 5 }, () => [Math.floor(random() * n), 1 + Math.floor(random() * 9)]);
    for (const [to, weight] of arcs) builder.add(s % n, `a${s}`, to, weight, reward);
    for (const [to, weight] of arcs.reverse()) builder.add(s % n, `b${s}`, to, weight, reward);
  }
  return builder.build();
}

function expectSame(found: Solution, expected: Solution): void {
  const ties = ({ states }: Solution) => states.map(({ optimalActions }) => optimalActions);
  expect(ties(found)).toEqual(ties(expected));
  for (const key of ["gain", "bias", "value"] as const) {
    const errors = expected.states.map((state, s) => {
      const value = state[key] ?? 0;
      return Math.abs((found.states[s][key] ?? 0) - value) / (1 + Math.abs(value));
    });
    expect(Math.max(...errors)).toBeLessThan(1e-9);
  }
}

describe.each([
  ["a Garnet", () => generate("random", { states: 500, seed: 3 })],
  ["uneven rows", () => uneven(500)],
  ["tied actions", () => doubled(450)],
])("%s", (_, make) => {
  const mdp = make();

  test.each([{}, { discount: 0.9 }, { discount: 0.999999 }])(
    "agrees with the asymptotic simplex for %j",
    (options) => {
      const expected = solve(mdp, { ...options, method: "asymptotic-simplex" });
      for (const certainty of ["numeric", "certified"] as const) {
        const iterated = vi.spyOn(IterativeSolver.prototype, "solve").mockClear();
        const found = byIteration(mdp, { ...options, certainty });
        expect(iterated).toHaveBeenCalled();
        expect(found.certainty).toBe(certainty);
        expectSame(found, expected);
      }
    },
  );
});

test.each([{}, { discount: 0.999999 }])("doubles alone certify a large random model for %j", (options) => {
  const withPrecision = vi.spyOn(PolicyEvaluation.prototype, "withPrecision");
  const { certainty, stats } = byIteration(uneven(10_000), options);
  expect([certainty, stats.factorizations, withPrecision.mock.calls.length]).toEqual(["certified", 0, 0]);
});

test("the bounds on a split discounted value hold", () => {
  const mdp = uneven(500);
  const discount = parseDiscount("0.999999");
  const task = taskFor(mdp, discounted(discount));
  const evaluation = task.evaluate(modifiedPolicyIteration(task).policy);
  expect(evaluation.estimates.step(0).gain[0]).not.toBe(0);
  evaluation.withPrecision(120, 0, (sharp) => {
    const check = (read: (level: typeof sharp) => { value: number; error: number }) => {
      const { value, error } = read(evaluation.bounded);
      expect(Math.abs(value - read(sharp).value)).toBeLessThanOrEqual(error);
      expect(error).toBeLessThan(1e-7);
    };
    for (let s = 0; s < 500; s++) check((level) => level.coefficient(s, 0));
    for (let c = 0; c < mdp.tables.stateOf.length; c++) check((level) => level.price(c, 0));
  });
});

test("a random model with a goal that is hard to reach is solved by iteration", () => {
  const n = 1500;
  const sketch = new Sketch(n + 1);
  for (const action of [0, 1]) sketch.scatter([0, n], [0, n], { action }).arc(7, n, 1, action);
  const mdp = sketch.ring([0, n]).build();
  const iterated = vi.spyOn(IterativeSolver.prototype, "solve");
  const found = byIteration(mdp);
  expect(iterated).toHaveBeenCalled();
  expect(found.certainty).toBe("certified");
  expect(verify(mdp, found.states).blackwellOptimal).toBe(true);
});

describe("the mixing start", () => {
  test("finds the optimal policy of a model that mixes fast", () => {
    const mdp = uneven(3000);
    const { policy, settled } = modifiedPolicyIteration(taskFor(mdp));
    expect(settled).toBe(true);
    expect(Array.from(policy, (c) => mdp.actionAt(c))).toEqual(
      byIteration(mdp).states.map(({ action }) => action),
    );
  });

  test.each(["two clusters joined by 1e-6", "one absorbing state"])("soon gives up on %s", (name) => {
    const sweep = vi.spyOn(Sweeper.prototype, "sweep");
    expect(modifiedPolicyIteration(taskFor(CHAINS[name](2000).build())).settled).toBe(false);
    expect(sweep.mock.calls.length).toBeLessThan(40);
  });
});

describe("the start by planning ever further ahead", () => {
  /** A stock that sells at a price which goes up and down, where the best immediate reward is always to sell. */
  function trading(capacity: number): Mdp {
    const builder = new MdpBuilder();
    for (let stock = 0; stock <= capacity; stock++)
      for (let price = 0; price < 10; price++)
        for (let kept = Math.max(0, stock - 9); kept <= Math.min(capacity, stock + 9); kept++)
          for (const next of [Math.max(0, price - 1), Math.min(9, price + 1)])
            builder.add(
              `${stock} ${price}`,
              kept,
              `${kept} ${next}`,
              0.5,
              (stock - kept) * price - (stock - kept) ** 2 / 7,
            );
    return builder.build();
  }

  test.each([undefined, "0.95"])("finds nearly all optimal actions at discount %s", (discount) => {
    const mdp = trading(45);
    const criterion = discount ? discounted(parseDiscount(discount)) : BLACKWELL;
    const { policy, settled } = modifiedPolicyIteration(taskFor(mdp, criterion));
    const { states } = solve(mdp, { method: "policy-iteration", discount });
    expect(settled).toBe(true);
    const misses = (choices) =>
      states.filter(({ optimalActions }, s) => !optimalActions.includes(mdp.actionAt(choices[s]))).length;
    expect(misses(myopicPolicy(mdp.tables))).toBeGreaterThan(200);
    expect(misses(policy)).toBeLessThan(5);
  });

  test("leaves a distant reward to the look-ahead", () => {
    const builder = new MdpBuilder();
    for (let s = 0; s < 1000; s++) {
      builder.add(s, "back", Math.max(0, s - 1), 1, 0);
      builder.add(s, "on", Math.min(999, s + 1), 1, s === 999 ? 1 : 0);
    }
    const extend = vi.spyOn(PolicyTotals.prototype, "extend");
    expect(modifiedPolicyIteration(taskFor(builder.build())).settled).toBe(false);
    expect(extend).toHaveBeenCalledTimes(2);
  });
});

test.each([
  ["a grid", () => generate("grid", { side: 40 })],
  ["a queue", () => generate("queue", { states: 1000 })],
  ["a small random model", () => generate("random", { states: 300 })],
])("%s keeps the LU, and is never evaluated by sweeps", (_, make) => {
  const spies = [vi.spyOn(Sweeper.prototype, "sweep"), vi.spyOn(IterativeSolver.prototype, "solve")];
  expect(byIteration(make(), { certainty: "numeric" }).stats.factorizations).toBeGreaterThan(0);
  for (const spy of spies) expect(spy).not.toHaveBeenCalled();
});
