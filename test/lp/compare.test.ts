import { expect, test } from "vitest";
import { agreement } from "../../src/lp/compare.js";

test("the answers that disagree are those in the minority", () => {
  const optimal = [5.001, 5, 5 + 1e-7].map(
    (objective) => ({ status: "optimal", objective, terms: 5 }) as const,
  );
  const others = (["limit", "infeasible"] as const).map((status) => ({ status, objective: null, terms: 0 }));
  expect(agreement([...optimal, ...others])).toEqual([false, true, true, null, false]);
});

test("small objectives are compared by their own size, and zero by that of its terms", () => {
  const optimal = (terms: number) => (objective: number) =>
    ({ status: "optimal", objective, terms }) as const;
  expect(agreement([4.98e-6, 4.98e-6, 5e-6].map(optimal(5e-6)))).toEqual([true, true, false]);
  expect(agreement([0, 1e-16, 1e-9].map(optimal(1)))).toEqual([true, true, false]);
});
