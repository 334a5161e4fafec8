/** What happens when the Krylov method gets nowhere, which is staged here by one that does nothing. */
import { expect, test, vi } from "vitest";
import { IncompleteLu } from "../../src/linalg/sparse/incomplete-lu.js";
import { solve } from "../../src/mdp/questions/solve.js";
import { CHAINS } from "./support/large-chains.js";

const limits = vi.hoisted(() => ({ statesThatFit: Infinity }));

vi.mock("../../src/linalg/gmres.js", async (original) => ({
  ...(await original<object>()),
  gmres: (_multiply, b: Float64Array) => new Float64Array(b.length),
}));

vi.mock("../../src/linalg/sparse/elimination.js", async (original) => {
  const { planElimination } = await original<typeof import("../../src/linalg/sparse/elimination.js")>();
  return {
    planElimination: (graph, components, pinned, budget) =>
      graph.size <= 100 || (budget.maxWork === Infinity && graph.size <= limits.statesThatFit)
        ? planElimination(graph, components, pinned, budget)
        : undefined,
  };
});

const mdp = CHAINS["two clusters joined by 1e-6"](1000).build();

test("fuller factors are tried, and then the LU takes over", () => {
  const solves = vi.spyOn(IncompleteLu.prototype, "solve");
  limits.statesThatFit = Infinity;
  expect(solve(mdp, { method: "policy-iteration" }).certainty).toBe("certified");
  const entries = solves.mock.contexts.map((factors) => (factors as IncompleteLu).entries);
  expect(Math.max(...entries)).toBeGreaterThan(4 * entries[0]);
});

test("without an LU there is no answer, not even a numeric one", () => {
  limits.statesThatFit = 500;
  expect(() => solve(mdp, { method: "policy-iteration", certainty: "numeric" })).toThrow(
    expect.objectContaining({ name: "StoppedError", reason: "too-large" }),
  );
});
