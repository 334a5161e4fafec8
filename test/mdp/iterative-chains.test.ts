import { describe, expect, test, vi } from "vitest";
import { IncompleteLu } from "../../src/linalg/sparse/incomplete-lu.js";
import { Chain, MarkovChain } from "../../src/mdp/chain/chain.js";
import { parseDiscount } from "../../src/mdp/questions/options.js";
import { drift } from "../../src/mdp/chain/drift.js";
import { DoubleArithmetic } from "../../src/mdp/evaluation/arithmetic/doubles.js";
import { BLACKWELL, discounted, Expansion } from "../../src/mdp/evaluation/criterion.js";
import { hittingTimeBound } from "../../src/mdp/evaluation/hitting-time.js";
import { LuAttempts } from "../../src/mdp/evaluation/solvers/iterative/component-solver.js";
import { IterativeSolver, SweepState } from "../../src/mdp/evaluation/solvers/iterative/solver.js";
import { SparseSolvers } from "../../src/mdp/evaluation/solvers/selection.js";
import { luSolver } from "../../src/mdp/evaluation/solvers/sparse-lu.js";
import { maxAbs } from "../../src/support/arrays.js";
import { Run } from "../../src/support/run.js";
import { CHAINS, chainOf, Sketch } from "./support/large-chains.js";

/** It refuses the LU of a large component, however cheap that is. */
function iterative(chain: Chain, run = new Run()) {
  const attempts = new LuAttempts();
  attempts.refuse(0);
  return new IterativeSolver(chain, new SweepState(chain.tables, run.tick), run, attempts);
}
const direct = (chain: Chain) => luSolver(chain, chain.representatives, Infinity, new Run())!;
const estimates = (chain: Chain, solver, criterion = BLACKWELL) =>
  new Expansion(chain, criterion, new DoubleArithmetic(chain, () => solver));
const gap = (a: Float64Array, b: Float64Array) => maxAbs(a.map((value, s) => value - b[s]));

function residual(chain: Chain, b: Float64Array, { gain, values }): number {
  return maxAbs(b.map((value, s) => value - gain[s] + drift(chain, chain.policy[s], values).value));
}

describe.each(Object.keys(CHAINS))("%s", (name) => {
  const { tables } = CHAINS[name](1000).build();

  test.each([undefined, "0", "0.9", "0.999999", "0.999999999999"])(
    "agrees with the LU at discount %s",
    (text) => {
      const criterion = text === undefined ? BLACKWELL : discounted(parseDiscount(text));
      const chain = chainOf(tables, criterion.discount);
      const solver = iterative(chain);
      const [found, expected] = [solver, direct(chain)].map((each) => estimates(chain, each, criterion));
      const size = 1 + maxAbs(expected.coefficients(0));
      // With a discount, any constant serves as the gain.
      if (criterion.hasUniqueGain)
        expect(gap(found.coefficients(-1), expected.coefficients(-1))).toBeLessThan(1e-12);
      expect(gap(found.coefficients(0), expected.coefficients(0))).toBeLessThan(1e-10 * size);
      const step = found.step(0);
      expect(residual(chain, chain.rewards(), step)).toBeLessThan(2e-14 * (1 + maxAbs(step.values)));
      expect(solver.iterates).toBe(true);
    },
  );

  test("finds references about as good as the LU's", () => {
    const chain = chainOf(tables);
    const solver = iterative(chain);
    expect(Array.from(solver.references(), (s) => chain.classOf[s])).toEqual([
      ...chain.representatives.keys(),
    ]);
    expect(hittingTimeBound(chain, solver)).toBeLessThanOrEqual(100 * hittingTimeBound(chain, direct(chain)));
  });
});

describe.each(["random", "two clusters joined by 1e-6"])("right sides of %s", (name) => {
  const chain = chainOf(CHAINS[name](1000).build().tables);
  const rewards = chain.rewards();

  test.each([1e-300, 1e-90, 1e-20, 1e20, 1e90, 1e290])("of size %d", (scale) => {
    const b = rewards.map((value) => scale * value);
    const found = iterative(chain).solve(b);
    expect(residual(chain, b, found)).toBeLessThan(2e-14 * (scale + maxAbs(found.values)));
  });

  test("that are zero or not finite", () => {
    expect(maxAbs(iterative(chain).solve(new Float64Array(chain.size)).values)).toBe(0);
    expect(maxAbs(iterative(chain).solve(rewards.with(3, Infinity)).values)).toBeNaN();
  });

  test("with a slack", () => {
    expect(residual(chain, rewards, iterative(chain).solve(rewards, 1e-4))).toBeLessThan(1e-4);
  });

  test("can be cancelled", () => {
    const run = new Run({ signal: AbortSignal.abort() });
    expect(() => iterative(chain, run).solve(rewards)).toThrow("cancelled");
  });
});

test("a chain that is no policy's is solved by iteration too", () => {
  const policyChain = chainOf(CHAINS["a core that drains into many classes"](3000).build().tables);
  const { start, target, probability } = policyChain;
  const solver = new SparseSolvers(new Run()).solverFor(new MarkovChain({ start, target, probability }));
  const rewards = policyChain.rewards();
  const found = solver.solve(rewards);
  expect(solver).toHaveProperty("iterates", true);
  expect(residual(policyChain, rewards, found)).toBeLessThan(2e-14 * (1 + maxAbs(found.values)));
});

test.each(["three queues in series", "three queues that overflow", "a hypercube with rare failures"])(
  "%s: few steps reach the level of rounding",
  (name) => {
    const chain = chainOf(CHAINS[name](4000).build().tables);
    const steps = vi.spyOn(IncompleteLu.prototype, "solve").mockClear();
    iterative(chain).solve(chain.rewards());
    expect(steps.mock.calls.length).toBeLessThan(60);
    steps.mockRestore();
  },
);

test("a core above 10,000 classes", () => {
  const sketch = new Sketch(21_000).core([0, 1000]).scatter([0, 1000], [1000, 20_000], { weight: 1e-3 });
  for (let s = 1000; s < 21_000; s += 2) sketch.join(s, s + 1);
  const chain = chainOf(sketch.build().tables);
  const [found, expected] = [iterative, direct].map((make) => estimates(chain, make(chain)));
  expect(chain.classCount).toBe(10_000);
  for (const order of [-1, 0])
    expect(gap(found.coefficients(order), expected.coefficients(order))).toBeLessThan(1e-9);
});
