import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { BLACKWELL } from "../../src/mdp/evaluation/criterion.js";
import { generate } from "../../src/mdp/generators/generate.js";
import { policyIteration } from "../../src/mdp/methods/policy-iteration.js";
import { Task } from "../../src/mdp/methods/task.js";
import { MdpBuilder } from "../../src/mdp/model/builder.js";
import { exactPath } from "../../src/mdp/sensitivity/exact-path.js";
import { floatPath } from "../../src/mdp/sensitivity/float-path.js";
import { solve } from "../../src/mdp/questions/solve.js";
import { Budget } from "../../src/support/budget.js";
import { StoppedError } from "../../src/support/errors.js";
import { Run } from "../../src/support/run.js";
import { product } from "../algebra/polynomials.js";
import { familyModel } from "../support/families/index.js";
import { withReferenceData } from "../support/reference-data.js";
import { seeded } from "../support/seeded.js";
import {
  fromTuples,
  illConditionedModel,
  readModel,
  tieRichModel,
  toCancellingMdp,
  toMdp,
} from "./support/models.js";
import { checkPath, policiesOf, WHOLE_RANGE } from "./support/path-check.js";
import { between, breakpoints, past, withAdvantages } from "./support/paths.js";

function pathOf(mdp, { range = WHOLE_RANGE, run = new Run(), budget } = {}) {
  const blackwell = policyIteration(new Task(mdp.tables, BLACKWELL, "certified", new Run()));
  return floatPath(new Task(mdp.tables, BLACKWELL, "certified", run, budget), range, blackwell);
}

function expectComplements(points, complements, label) {
  expect(points.length, label).toBe(complements.length);
  points.forEach(({ complement }, k) =>
    expect(Math.abs(complement / complements[k] - 1), label).toBeLessThan(1e-12),
  );
}

function expectDiscounts(path, discounts) {
  expectComplements(
    breakpoints(path),
    discounts.map((discount) => 1 - discount),
  );
}

/** The same breakpoints and threshold as the exact path, and optimal policies between them. */
function expectExact(mdp, path, label, range = WHOLE_RANGE, sameSwitches = false) {
  const exact = exactPath(new Task(mdp.tables, BLACKWELL, "exact", new Run()), range, false);
  const complements = [exact.threshold, ...breakpoints(exact)].map(({ complement }) => complement);
  expectComplements([path.threshold, ...breakpoints(path)], complements, label);
  const switching = ({ segments }) =>
    segments.map(({ entering }) => Array.from(entering, (c) => mdp.tables.stateOf[c]));
  if (sameSwitches) expect(switching(path), label).toEqual(switching(exact));
  // Near 0 the margin is a share of the discount, while a breakpoint is placed to a share of its complement.
  const margin = Math.max(1e-9, 1e-12 / (breakpoints(path)[0]?.discount ?? 1));
  checkPath(mdp, path, { range, margin: Math.min(margin, 0.25) });
}

/** Checks those of the paths that are certified, and returns their share. */
function certifiedShare(count, modelOf, rangeOf = () => WHOLE_RANGE) {
  let certified = 0;
  for (let seed = 0; seed < count; seed++) {
    const [mdp, range] = [modelOf(seed), rangeOf(seed)];
    const path = pathOf(mdp, { range, budget: new Budget(1e6) });
    if (path.certainty !== "certified") continue;
    certified++;
    expectExact(mdp, path, `seed ${seed}`, range);
  }
  return certified / count;
}

/** Compares with certified solutions in the middles of about `count` segments. */
function expectOptimalInside(mdp, path, count) {
  const policies = policiesOf(mdp.tables, path);
  const stride = Math.ceil(policies.length / count);
  policies.forEach((policy, k) => {
    if (k % stride !== 0 && k + 1 < policies.length) return;
    const discount = (path.segments[k].start.discount + (path.segments[k + 1]?.start.discount ?? 1)) / 2;
    const { states, certainty } = solve(mdp, { discount });
    const beaten = states.filter(
      ({ optimalActions }, s) => !optimalActions.includes(mdp.actionAt(policy[s])),
    );
    expect({ discount, certainty, beaten }).toEqual({ discount, certainty: "certified", beaten: [] });
  });
}

/** One state for each polynomial, named by its index. */
const withPrices = (...polynomials) => withAdvantages({ ...polynomials });

describe("prices with known roots", () => {
  const E10 = 10n ** 10n;
  test.each([
    ["three switches", [product(past(1n, 2n), past(9n, 10n), past(900001n, 1000000n))], [0.5, 0.9, 0.900001]],
    ["an irrational root", [[-1n, 0n, 2n]], [Math.SQRT1_2]],
    ["a return after 1e-10", [product(past(7n, 10n), past(7000000001n, E10))], [0.7, 0.7000000001]],
    ["two states 1e-10 apart", [past(7n, 10n), past(7000000001n, E10)], [0.7, 0.7000000001]],
    ["a near miss", [[E10 ** 3n + 1n, -4n * E10 ** 3n, 4n * E10 ** 3n]], []],
    ["a root of order 30 at 0", [[...Array(30).fill(0n), ...past(1n, 100n)]], [0.01]],
    ["a root of order 3 at 1", [product(past(1n, 1n), past(1n, 1n), past(1n, 1n), past(1n, 3n))], [1 / 3]],
    ["three states with one price", Array(3).fill([-1n, 0n, 2n]), [Math.SQRT1_2]],
    ["a double root", [product(past(2n, 3n), past(2n, 3n), past(1n, 4n))], [0.25]],
    ["a triple root", [product(past(2n, 3n), past(2n, 3n), past(2n, 3n))], [2 / 3]],
    ["unrelated prices with one root", [past(1n, 3n), product(past(1n, 3n), [1n, 1n])], [1 / 3]],
    [
      "a return after 1e-20",
      [product(past(7n, 10n), past(7n * E10 * E10 + 10n, 10n * E10 * E10))],
      [0.7, 0.7],
    ],
    ["two states 1e-20 apart", [past(7n, 10n), past(7n * E10 * E10 + 10n, 10n * E10 * E10)], [0.7, 0.7]],
    ["two states 1e-70 apart", [past(7n, 10n), past(7n * E10 ** 7n + 10n, 10n * E10 ** 7n)], [0.7, 0.7]],
    [
      "a shared factor, and roots 1e-70 apart that are not its own",
      [past(7n, 10n), past(7n * E10 ** 7n + 10n, 10n * E10 ** 7n)].map((p) => product(p, past(1n, 3n))),
      [1 / 3, 0.7, 0.7],
    ],
  ])("%s: certified", (_, polynomials, discounts) => {
    const mdp = withPrices(...polynomials);
    const path = pathOf(mdp);
    expect(path).toMatchObject({ certainty: "certified", openComparisons: 0, thresholdIsBound: false });
    expectDiscounts(path, discounts);
    expectExact(mdp, path);
  });

  /** Two roots near 0.7 that no window parts. */
  const [low, high] = [past(7n, 10n), past(7n * E10 ** 15n + 10n, 10n * E10 ** 15n)];
  test.each([
    ["two states 1e-150 apart", [low, high], [0.7]],
    ["a return after 1e-150", [product(low, high)], []],
    ["a root at 1e-20", [past(1n, E10 * E10)], []],
  ])("%s: right to 1e-12, and not certified", (_, polynomials, discounts) => {
    const path = pathOf(withPrices(...polynomials));
    expect(path.certainty).toBe("numeric");
    expect(path.openComparisons).toBeGreaterThan(0);
    expectDiscounts(path, discounts);
  });

  test.each([
    ["a hidden return above the last breakpoint", [past(1n, 4n), product(low, high)], true],
    ["a hidden return below it", [past(3n, 4n), product(low, high)], false],
    ["a root too near 0 to see", [past(1n, E10 * E10)], true],
  ])("whether the threshold is only a bound, with %s", (_, polynomials, isBound) => {
    expect(pathOf(withPrices(...polynomials)).thresholdIsBound).toBe(isBound);
  });

  test("an open window leaves the rest proved", () => {
    const { proved } = pathOf(withPrices(low, high, past(9n, 10n)));
    expect(proved).toEqual([
      [expect.closeTo(0.7, 11), 1],
      [0, expect.closeTo(0.7, 11)],
    ]);
    expect([proved[0][0] > 0.7, proved[1][1] < 0.7]).toEqual([true, true]);
  });

  test("breakpoints near 1 keep their digits", () => {
    const path = pathOf(withPrices(past(10n ** 13n - 1n, 10n ** 13n), past(E10 * E10 - 3n, E10 * E10)));
    expect(path.certainty).toBe("certified");
    expectComplements([...breakpoints(path), path.threshold], [1e-13, 3e-20, 3e-20]);
  });

  test("a breakpoint nearer to 1 than any path starts still leads to the Blackwell policy", () => {
    const mdp = withPrices(past(E10 ** 5n - 1n, E10 ** 5n));
    const path = pathOf(mdp);
    expect(path).toMatchObject({ certainty: "numeric", thresholdIsBound: true });
    expect(policiesOf(mdp.tables, path).map((policy) => mdp.actionAt(policy[0]))).toEqual(["stop", "go"]);
  });
});

describe("a narrower range", () => {
  const mdp = withPrices(past(1n, 5n), past(1n, 2n), past(4n, 5n), past(99n, 100n));
  test.each([
    ["0", "0.1", [], "certified"],
    ["0.3", "0.9", [0.5, 0.8], "certified"],
    ["0.6", "1", [0.8, 0.99], "certified"],
    ["0.995", "0.999", [], "certified"],
    ["0.2", "0.8", [0.5], "numeric"],
  ])("from %s to %s keeps the threshold of the whole", (from, to, discounts, certainty) => {
    const range = between(from, to);
    const path = pathOf(mdp, { range });
    expect(path.certainty).toBe(certainty);
    expect(path.segments[0].start.discount).toBe(Number(from));
    expectDiscounts(path, discounts);
    expectExact(mdp, path, undefined, range);
  });
});

describe("a certified path is the exact one", () => {
  test("on random models, which are all certified", () => {
    const modelOf = (seed) =>
      generate("random", { states: 3 + (seed % 10), successors: 1 + (seed % 3), seed });
    expect(certifiedShare(100, modelOf)).toBe(1);
  });

  test("on multichain models with many ties", () => {
    expect(certifiedShare(400, (seed) => toMdp(tieRichModel(seed, 3 + (seed % 9))))).toBeGreaterThan(0.9);
  });

  test("on models with planted shared and double roots, which are all certified", () => {
    const factors = [
      past(1n, 2n),
      past(2n, 3n),
      past(9n, 10n),
      [-1n, 0n, 2n],
      [-1n, 1n, 1n],
      [1n, 3n],
      [-1n],
    ];
    for (let seed = 0; seed < 60; seed++) {
      const draw = seeded(seed);
      const planted = () => {
        const [a, b] = [factors[draw(factors.length)], factors[draw(factors.length)]];
        return [product(a, b), product(a, a, b), product(a, [BigInt(1 + draw(5))])][draw(3)];
      };
      const mdp = withPrices(planted(), planted(), planted(), planted());
      const path = pathOf(mdp);
      expect(path.certainty, `seed ${seed}`).toBe("certified");
      expectExact(mdp, path, `seed ${seed}`, WHOLE_RANGE, true);
    }
  });

  test("on a random model beside copies of itself, which share every root", () => {
    for (let seed = 0; seed < 12; seed++) {
      const { tables } = generate("random", { states: 5, successors: 2, seed });
      // The second is a mirror image, and the third has prices three times as large.
      const rows = [1, 1, 3].flatMap((factor, copy) =>
        Array.from(tables.stateOf).flatMap((s, c) => {
          const { weights, total, reward } = tables.exactRow(c);
          const next = (k) => `${copy}.${tables.next[tables.firstTransition[c] + k]}`;
          return weights.map((w, k) => [
            `${copy}.${s}`,
            c,
            next(k),
            `${w}/${total}`,
            reward.mul(factor).toFraction(),
          ]);
        }),
      );
      const mdp = fromTuples(rows);
      const path = pathOf(mdp);
      expect(path.certainty, `seed ${seed}`).toBe("certified");
      expectExact(mdp, path, `seed ${seed}`, WHOLE_RANGE, true);
    }
  });

  test.each([
    ["lake", 25],
    ["jsq2", 16],
    ["gambler55", 14],
    ["pendulum", 4],
    ["riverswim", 40],
  ])("on %s with %i states", (name, size) => {
    const mdp = familyModel(name, size, new MdpBuilder());
    const range = between("0.01", "1");
    const path = pathOf(mdp, { range });
    expect(path.certainty).toBe("certified");
    expectExact(mdp, path, name, range);
  });

  test("on parts of the range", () => {
    const rangeOf = (seed) => {
      const draw = seeded(seed);
      const from = draw(90);
      return between(`${from}/101`, `${from + 1 + draw(101 - from)}/101`);
    };
    expect(certifiedShare(100, (seed) => toMdp(tieRichModel(seed, 12)), rangeOf)).toBeGreaterThan(0.85);
  });

  test("where the rewards of an action's transitions cancel", () => {
    expect(certifiedShare(120, (seed) => toCancellingMdp(tieRichModel(seed), seed))).toBeGreaterThan(0.5);
  });

  test("on ill-conditioned models", () => {
    expect(certifiedShare(120, (seed) => toMdp(illConditionedModel(seed)))).toBeGreaterThan(0.5);
  });
});

describe("larger models", () => {
  test.each([
    ["random", { states: 1000 }],
    ["queue", { states: 300 }],
    ["forest", { states: 300 }],
  ])("%s %j is certified", (family, options) => {
    const mdp = generate(family, options);
    const run = new Run();
    const path = pathOf(mdp, { run });
    expect(path.certainty).toBe("certified");
    expect(run.pivots).toBeGreaterThanOrEqual(path.segments.length - 1);
    expectOptimalInside(mdp, path, 40);
  });

  test("values that fade with the distance are followed in doubles, by updates of the factors", () => {
    const mdp = familyModel("riverswim", 300, new MdpBuilder());
    const run = new Run();
    // This budget allows no fixed point at the 200 bits and more that the prices would need.
    const path = pathOf(mdp, { run, range: between("0.5", "1"), budget: new Budget(2e6) });
    expect(path.certainty).toBe("certified");
    expect(run.rankOneUpdates).toBeGreaterThan(0.9 * run.pivots);
    expectOptimalInside(mdp, path, 12);
  });

  test("a chain too slow for one error bound in doubles still gets its true threshold", () => {
    const mdp = familyModel("fishery", 60, new MdpBuilder());
    const { evaluation } = policyIteration(new Task(mdp.tables, BLACKWELL, "certified", new Run()));
    expect(evaluation.errorConstant).toBe(Infinity);
    const { threshold, thresholdIsBound } = pathOf(mdp, { range: between("0.001", "0.002") });
    expect(thresholdIsBound).toBe(false);
    const actionsAt = (share) => {
      const horizon = BigInt(Math.round(1 / (share * threshold.complement)));
      return solve(mdp, { discount: `${horizon - 1n}/${horizon}` }).states.map(
        ({ optimalActions }) => optimalActions,
      );
    };
    const last = solve(mdp).states.map(({ optimalActions }) => optimalActions);
    expect(actionsAt(1 - 1e-9)).toEqual(last);
    expect(actionsAt(1 + 1e-9)).not.toEqual(last);
  });

  const grid = generate("grid", { side: 20 });

  test("a 20 x 20 grid is followed far below the precision of doubles", () => {
    const path = pathOf(grid, { range: between("0.2", "1") });
    expect(path.certainty).toBe("certified");
    expectOptimalInside(grid, path, 12);
  });

  test("without a budget the grid has no spurious breakpoints, and says that it is not certified", () => {
    const path = pathOf(grid, { budget: new Budget(0) });
    expect(path.certainty).toBe("numeric");
    expect(path.openComparisons).toBeGreaterThan(0);
    expect(path.segments.length).toBeLessThan(60);
  });

  test("a path can be stopped", () => {
    const stop = new AbortController();
    const onProgress = ({ phase }) => phase === "tracing the path" && stop.abort();
    expect(() => pathOf(grid, { run: new Run({ signal: stop.signal, onProgress }) })).toThrow(StoppedError);
  });
});

withReferenceData("the floating-point paths of the public models", (path) => {
  const files = readdirSync(path("mdp", "public")).filter((file) => file.endsWith(".csv"));
  test.each(files)("%s", (file) => {
    const mdp = readModel(path("mdp", "public", file));
    const traced = pathOf(mdp);
    if (file !== "population.csv") return expectExact(mdp, traced);
    expect(traced.certainty).toBe("certified");
    expect(traced.threshold.complement).toBeLessThan(1e-11);
    expectOptimalInside(mdp, traced, 30);
  });
});
