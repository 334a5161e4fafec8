import { expect, test } from "vitest";
import { minNorm, type MinNormOptions } from "../../src/index.js";
import { contradiction, optimumFault } from "../../src/problems/min-norm/certificate.js";
import { systemOf } from "../../src/problems/min-norm/system.js";
import { tabulate } from "../../src/support/arrays.js";
import { seededRandom } from "../../src/support/random.js";
import { near } from "../lp/support/numbers.js";
import { minNormWithHighs, uniformSystem } from "../support/norm-programs.js";

const EXAMPLE = {
  matrix: [
    [5, 3, -1, 3],
    [0, -4, 4, 5],
  ],
  rhs: [2, -5],
};

test("the thesis's example, with its certificate", () => {
  const { variables, duals } = minNorm(EXAMPLE);
  expect(Object.values(variables)).toEqual(near([21 / 65, 5 / 13, -5 / 13, -5 / 13]));
  expect(duals).toEqual(near([0, -1 / 13]));
});

test.each<MinNormOptions>([
  {},
  { method: "l1-long-step" },
  { ascent: "iterative-small", exchange: "big" },
  { ascent: "iterative-big", exchange: "int-ones", transition: "iterative-old" },
  { ascent: "iterative-small", exchange: "int-equal", transition: "iterative-big" },
  { exchange: "int-equal", transition: "iterative-small" },
])("%o agrees with HiGHS, also on degenerate, dependent and inconsistent systems", (options) => {
  const statuses = new Set<string>();
  for (let seed = 0; seed < 60; seed++) {
    const random = seededRandom(seed);
    const unknowns = 2 + Math.floor(random() * (seed % 2 ? 5 : 25));
    const drawn = uniformSystem(random, 1 + Math.floor(random() * unknowns), unknowns);
    const system =
      seed % 3
        ? { matrix: drawn.matrix.map((row) => row.map(Math.round)), rhs: drawn.rhs.map(Math.sign) }
        : drawn;
    const { status, objective } = minNorm(system, options);
    const truth = minNormWithHighs(system).objective;
    expect(status, `seed ${seed}`).toBe(truth > 1e9 ? "infeasible" : "optimal");
    if (status === "optimal") expect(objective! / truth).toBeCloseTo(1, 7);
    statuses.add(status);
  }
  expect(statuses.size).toBe(2);
});

test.each([
  [20, 86.4],
  [50, 58.3],
  [80, 28.2],
])("%i x 105 takes within 15%% of the thesis's %d iterations", (equations, thesis) => {
  const counts = tabulate(
    10,
    (seed) => minNorm(uniformSystem(seededRandom(seed), equations, 105)).stages[0].iterations,
  );
  expect(Math.abs(counts.reduce((a, b) => a + b) / 10 / thesis - 1)).toBeLessThan(0.15);
  expect(Math.min(...counts)).toBeGreaterThanOrEqual(105 - equations);
});

test("each rule takes a path of its own", () => {
  const systems = tabulate(4, (seed) => uniformSystem(seededRandom(seed), 25, 50));
  const rules: MinNormOptions[] = [
    {},
    { ascent: "iterative-big" },
    ...(["small", "big", "int-ones", "int-equal"] as const).map(
      (exchange) => ({ ascent: "iterative-small", exchange }) as const,
    ),
    ...(["iterative-small", "iterative-big", "iterative-old"] as const).map(
      (transition) => ({ ascent: "iterative-small", exchange: "int-ones", transition }) as const,
    ),
  ];
  const counts = rules.map((options) =>
    systems.map((system) => minNorm(system, options).stages[0].iterations).join(),
  );
  expect(new Set(counts).size).toBe(rules.length);
});

test("a repeated equation is named, and one that disagrees gives a certificate", () => {
  const matrix = [
    [0.1, 0.2, 0],
    [0, 1, 1],
    [0.3, 0.6, 0],
  ];
  expect(minNorm({ matrix, rhs: [0, 2, 0] })).toMatchObject({
    status: "optimal",
    warnings: [expect.stringContaining("rank 2")],
  });
  expect(minNorm({ matrix, rhs: [1, 2, 4] })).toMatchObject({
    status: "infeasible",
    certificate: near([-3, 0, 1]),
  });
  expect(minNorm({ matrix: [[0, 0]], rhs: [0] })).toMatchObject({ status: "optimal", objective: 0 });
  expect(minNorm({ matrix: [[0, 0]], rhs: [1e-30] }).status).toBe("infeasible");
});

test("equations that differ only in a small column are not called inconsistent", () => {
  expect(
    minNorm({
      matrix: [
        [1e17, 1],
        [1e17, 2],
      ],
      rhs: [1, 2],
    }).status,
  ).not.toBe("infeasible");
});

test("the certificates refuse false claims", () => {
  const system = systemOf(EXAMPLE);
  const u = Float64Array.of(0, -1 / 13);
  expect(optimumFault(system, Float64Array.of(-0.35, 1.25, 0, 0), u)).toContain("gap");
  expect(optimumFault(system, Float64Array.of(0, 5 / 13, 0, 0), u)).toContain("missed");
  expect(contradiction(system, u, 1)).toBeUndefined();
});

test("too many unknowns for the path are a limit, and l1-long-step takes them", () => {
  const system = uniformSystem(seededRandom(1), 3, 5000);
  expect(minNorm(system)).toMatchObject({ status: "limit", reason: expect.stringContaining("l1-long-step") });
  expect(minNorm(system, { method: "l1-long-step" }).status).toBe("optimal");
});

test.each([
  [{ matrix: [], rhs: [] }, "a row for each equation"],
  [{ matrix: [[1, 2], [1]], rhs: [1, 1] }, "equation 2 has 1 coefficients"],
  [{ matrix: [[1, Infinity]], rhs: [1] }, "entry 2 of equation 1"],
  [{ matrix: [[1, 2]], rhs: [1, 2] }, "rhs has 2 entries"],
  [{ matrix: [[1, 2]], rhs: [1], names: ["a", "a"] }, "2 different names"],
])("%j is refused", (system, cause) => {
  expect(() => minNorm(system)).toThrow(cause);
});

test("a large unknown does not excuse an equation that it is hardly in", () => {
  const matrix = [
    [0, 3e-5, 5e-10],
    [-4e9, 0, 0],
    [0, 0, -3e-4],
    [-3e8, -3e-6, 5e-4],
  ];
  expect(minNorm({ matrix, rhs: [0, -5, 12, -2] }).status).not.toBe("optimal");
  const clash = [
    [1, 0],
    [0, 1],
    [0, 1],
  ];
  expect(minNorm({ matrix: clash, rhs: [1e12, 1, 1.001] }).status).toBe("infeasible");
  const { objective, variables } = minNorm({ matrix: matrix.slice(0, 3), rhs: [0, -5, 12] });
  expect(objective).toBeCloseTo(40000, 6);
  expect(variables.x1 / 1.25e-9).toBeCloseTo(1, 8);
});
