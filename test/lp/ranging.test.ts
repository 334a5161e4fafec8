import { expect, test } from "vitest";
import { rangingOf } from "../../src/lp/ranging.js";
import type { LpResult } from "../../src/lp/results.js";
import { solveLp } from "../../src/lp/solve.js";
import { solveWithHighs } from "./support/highs.js";
import { oracle } from "./support/oracle.js";
import { build, seededLp, smallLp, type SmallLp } from "./support/small-lp.js";
import { wideLp } from "./support/wide-lp.js";

const PLANTS = smallLp({
  sense: "maximize",
  cost: [3, 5],
  matrix: [
    [1, 0],
    [0, 2],
    [3, 2],
  ],
  rowUpper: [4, 12, 18],
});

const activity = (lp: SmallLp, { variables }: LpResult, i: number) =>
  lp.matrix[i].reduce((sum: number, entry, j) => sum + Number(entry) * variables[`x${j}`], 0);

/** With no tie in the primal or the dual, a range ends exactly where the objective stops being linear. */
function isStrict(lp: SmallLp, result: LpResult): boolean {
  const strict = (place: string, value: number, multiplier: number, bounds: unknown[]) =>
    place === "basic"
      ? bounds.every((bound) => Math.abs(value - Number(bound)) > 1e-6)
      : Math.abs(multiplier) > 1e-6;
  const { basis, variables, reducedCosts, duals } = result;
  return (
    Object.keys(variables).every((x, j) =>
      strict(basis!.variables[x], variables[x], reducedCosts[x], [lp.lower[j], lp.upper[j]]),
    ) &&
    Object.keys(duals).every((r, i) =>
      strict(basis!.constraints[r], activity(lp, result, i), duals[r], [lp.rowLower[i], lp.rowUpper[i]]),
    )
  );
}

const solved = Array.from({ length: 900 }, (_, seed) => seededLp(seed, 5))
  .map((lp) => ({ lp, result: solveLp(build(lp), { ranging: true }) }))
  .filter(({ result }) => result.status === "optimal");

test.each([false, true])("a textbook's ranges, with exact = %s", (exact) => {
  const near = (...ends: (number | null)[]) =>
    ends.map((end) => (end === null ? null : expect.closeTo(end, 12)));
  expect(solveLp(build(PLANTS), { ranging: true, exact }).ranging).toEqual({
    costs: { x0: near(0, 7.5), x1: near(2, null) },
    rightSides: { r0: near(2, null), r1: near(6, 18), r2: near(12, 24) },
  });
});

test("the objective is linear just inside each range, and without ties not just outside", () => {
  let outside = 0;
  for (const { lp, result } of solved) {
    expect(result.warnings, lp.name).toEqual([]);
    const strict = isStrict(lp, result);
    const probe = (
      span: readonly (number | null)[],
      now: number,
      slope: number,
      moved: (to: number) => SmallLp,
    ) => {
      const linearAt = (rough: number) => {
        const to = Number(rough.toFixed(6));
        const changed = moved(to);
        if (changed.rowLower.some((low, i) => low > changed.rowUpper[i])) return false;
        const best = oracle(changed).objective?.valueOf() ?? NaN;
        return Math.abs(best - result.objective! - slope * (to - now)) < 1e-8;
      };
      span.forEach((end, side) => {
        const away = side === 0 ? -1 : 1;
        const room = end === null ? 1000 : away * (end - now);
        expect(room, lp.name).toBeGreaterThan(-1e-9);
        expect(linearAt(now + away * Math.max(0, room - 1e-3)), lp.name).toBe(true);
        if (end === null || !strict) return;
        outside++;
        expect(linearAt(end + away * 1e-2), lp.name).toBe(false);
      });
    };
    Object.values(result.ranging!.costs).forEach((span, j) =>
      probe(span, Number(lp.cost[j]), result.variables[`x${j}`], (to) => ({
        ...lp,
        cost: lp.cost.with(j, to),
      })),
    );
    Object.values(result.ranging!.rightSides).forEach((span, i) => {
      const [lower, upper] = [Number(lp.rowLower[i]), Number(lp.rowUpper[i])];
      const now = activity(lp, result, i);
      if (lower === -Infinity && upper === Infinity) return expect(span).toEqual([null, null]);
      const midway = Math.abs(2 * now - lower - upper) < 1e-9;
      const side = (midway ? span[0] === null : now - lower < upper - now) ? lower : upper;
      probe(span, side, result.duals[`r${i}`], (to) => ({
        ...lp,
        rowLower: lp.rowLower.with(i, side === lower ? to : lower),
        rowUpper: lp.rowUpper.with(i, side === upper ? to : upper),
      }));
    });
  }
  expect(outside).toBeGreaterThan(500);
});

test("HiGHS finds the same ranges of costs and of sides that bind", () => {
  let compared = 0;
  const same = (span: readonly (number | null)[], ends: number[], name: string) => {
    compared++;
    expect(span, name).toEqual(ends.map((end) => (Number.isFinite(end) ? expect.closeTo(end, 7) : null)));
  };
  for (const { lp, result } of solved) {
    if (!isStrict(lp, result) || lp.matrix.flat().every((entry) => entry === 0)) continue;
    const { colCostDown, colCostUp, rowBoundDown, rowBoundUp } = solveWithHighs(lp, {
      ranging: true,
    }).ranging!;
    Object.values(result.ranging!.costs).forEach((span, j) => {
      if (lp.lower[j] !== lp.upper[j])
        same(span, [colCostDown.value[j], colCostUp.value[j]], `${lp.name}, x${j}`);
    });
    Object.values(result.ranging!.rightSides).forEach((span, i) => {
      const oneSided = lp.rowLower[i] === -Infinity || lp.rowUpper[i] === Infinity;
      if (oneSided && result.basis!.constraints[`r${i}`] !== "basic")
        same(span, [rowBoundDown.value[i], rowBoundUp.value[i]], `${lp.name}, r${i}`);
    });
  }
  expect(compared).toBeGreaterThan(200);
});

test("without an optimal basis there is a warning and no ranging", () => {
  const lp = build(PLANTS);
  const from = (basis: LpResult["basis"]) => rangingOf(lp, { ...solveLp(lp), basis }, () => {});
  expect(from(undefined)).toEqual({ warnings: [expect.stringContaining("did not end on a basis")] });
  for (const basis of [
    { variables: {}, constraints: {} },
    { variables: { x0: "basic" }, constraints: {} },
    { variables: { x0: "basic" }, constraints: { r1: "upper" } },
  ] as const) {
    expect(from(basis)).toEqual({ warnings: [expect.stringContaining("singular, or not optimal")] });
  }
});

test("an entry of the tableau counts however small it is", () => {
  for (const [family, seed, j] of [
    ["all numbers over 1e±9", 397, 0],
    ["all numbers over 1e±9", 1093, 3],
  ] as const) {
    const wide = wideLp(family, seed, 6);
    solveLp(build(wide), { ranging: true }).ranging!.costs[`x${j}`].forEach((end, side) => {
      const cost = end === null ? (side === 0 ? -1e18 : 1e18) : (end + Number(wide.cost[j])) / 2;
      expect(oracle({ ...wide, cost: wide.cost.with(j, cost) }).status).toBe("optimal");
    });
  }
});

test("a program without costs has ranges that end at zero itself", () => {
  const lp = smallLp({ cost: [0, 0], matrix: [[1, 1]], rowLower: [1], rowUpper: [1] });
  const ends = Object.values(solveLp(build(lp), { ranging: true }).ranging!.costs).flat();
  expect(new Set(ends)).toEqual(new Set([0, null]));
});
