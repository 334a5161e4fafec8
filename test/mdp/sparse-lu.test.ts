import { expect, test } from "vitest";
import { MarkovChain } from "../../src/mdp/chain/chain.js";
import { luSolver } from "../../src/mdp/evaluation/solvers/sparse-lu.js";
import { Run } from "../../src/support/run.js";
import { graphOf, queueGraph } from "../linalg/sparse-graphs.js";

function chainOf({ start, target, size }, probability: (state: number, k: number) => number) {
  const arcs = target.subarray(0, start[size]);
  return new MarkovChain({
    start,
    target: arcs,
    probability: Float64Array.from(arcs, (_, e) => probability(e >> 1, e & 1)),
  });
}

/** A walk that is drawn to the state `centre` from both sides, so that its mean is that state. */
const drawnTo = (size: number, centre: number) =>
  chainOf(queueGraph(size), (s, up) => 0.5 + 0.4 * Math.sign(centre - s) * (up ? 1 : -1));

test.each([
  { size: 4000, centre: 200, factorizations: 1, how: "by a run of the chain" },
  { size: 400, centre: 200, factorizations: 2, how: "from the factors" },
  { size: 4000, centre: 3000, factorizations: 3, how: "from damped factors, if the first overflow" },
])("a rarely visited reference state is moved $how", ({ size, centre, factorizations }) => {
  const chain = drawnTo(size, centre);
  const run = new Run();
  const solver = luSolver(chain, chain.representatives, Infinity, run)!;
  expect(run.factorizations).toBe(factorizations);
  expect(Math.abs(solver.references()[0] - centre)).toBeLessThan(2);
  const { gain, values } = solver.solve(Float64Array.from({ length: size }, (_, s) => s));
  expect(gain[0] / centre).toBeCloseTo(1, 14);
  for (let s = 1; s < size - 1; s++) {
    const next = chain.probability[2 * s] * values[s - 1] + chain.probability[2 * s + 1] * values[s + 1];
    expect(Math.abs(gain[s] + values[s] - s - next)).toBeLessThan(1e-7);
  }
});

test("the gain of a long cycle has no error from its length", () => {
  const size = 100_000;
  const chain = chainOf(
    graphOf(size, (s) => [s, (s + 1) % size]),
    () => 0.5,
  );
  const solver = luSolver(chain, chain.representatives, Infinity, new Run())!;
  expect(solver.solve(new Float64Array(size).fill(0.1)).gain[0]).toBeCloseTo(0.1, 16);
});
