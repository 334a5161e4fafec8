import { describe, expect, test } from "vitest";
import { dot } from "../../src/linalg/flat-vectors.js";
import { leftTimes, times } from "../../src/linalg/sparse/matrix.js";
import { DualIterate } from "../../src/lp/methods/interior/affine/dual.js";
import { descend, PrimalIterate } from "../../src/lp/methods/interior/affine/primal.js";
import {
  armijo,
  fixedShare,
  generalized,
  type StepLengthRule,
} from "../../src/lp/methods/interior/affine/step-rules.js";
import { linearObjective, type Objective } from "../../src/lp/methods/objective.js";
import { solveLp, type LpOptions } from "../../src/lp/solve.js";
import { newCounter } from "./support/context.js";
import { kleeMinty } from "./support/examples.js";
import { equationProgram, workedExample } from "./support/interior-example.js";
import { expectNear, vector } from "./support/numbers.js";
import { oracle } from "./support/oracle.js";
import { build, seededLp } from "./support/small-lp.js";
import { faultOf } from "./support/verify.js";

function iterates(rule: StepLengthRule, count: number, program = workedExample()): Float64Array[] {
  const iterate = new PrimalIterate(program, linearObjective(program.cost), vector(1, 1, 2, 2));
  const points = [iterate.x.slice(0, 4)];
  while (points.length <= count) {
    iterate.step(rule, iterate.computeDirection(rule.power));
    points.push(iterate.x.slice(0, 4));
  }
  return points;
}

const leastRatio = (next: Float64Array, last: Float64Array) =>
  Math.min(...next.map((value, j) => value / last[j]));

describe("affine-scaling", () => {
  test("takes the worked first step", () => {
    const program = workedExample();
    expectNear(
      new PrimalIterate(program, linearObjective(program.cost), vector(1, 1, 2, 2)).computeDirection(2).y,
      [-1 / 6, -1 / 2],
    );
    expectNear(iterates(fixedShare(0.97), 1)[1], [1.646667, 2.293333, 1.353333, 0.06]);
  });

  test("leaves 3% of one variable in every step, keeps the equations and lowers the cost", () => {
    const { matrix, cost } = workedExample();
    const points = iterates(fixedShare(0.97), 6);
    points.slice(1).forEach((x, k) => {
      expect(leastRatio(x, points[k])).toBeCloseTo(0.03, 7);
      expectNear(times(matrix, x), [2, 4], 12);
      expect(dot(cost, x)).toBeLessThan(dot(cost, points[k]));
    });
  });

  test("scales by the distance from an upper bound", () => {
    const points = iterates(fixedShare(0.97), 10, workedExample([Infinity, 1.5]));
    expect(1.5 - points[1][1]).toBeGreaterThanOrEqual(0.03 * 0.5 - 1e-12);
    expectNear(points[10], [2.5, 1.5], 4);
  });

  test("steps the artificial to exactly zero", () => {
    const program = workedExample();
    const iterate = new PrimalIterate(program, linearObjective(program.cost));
    expect(iterate.artificial).toBeGreaterThan(0);
    descend(iterate, fixedShare(0.97), newCounter(), 10, () => iterate.artificial === 0 || undefined);
    expect(iterate.artificial).toBe(0);
    expectNear(times(program.matrix, iterate.x), [2, 4], 9);
  });

  test("ends at a degenerate vertex where its dual estimates go astray", () => {
    const lp = seededLp(1600);
    const result = solveLp(build(lp), { method: "affine-scaling", options: { presolve: false } });
    expect(faultOf(lp, result, oracle(lp))).toBeUndefined();
  });
});

test("the first step of generalized-primal-affine depends on the power", () => {
  const first = (power: number) => iterates(generalized({ power, delta: 0.99, beta: 0.001 }), 1)[1];
  expectNear(first(1.5), [1.65925, 2.318499, 1.34075, 0.022251]);
  expect(first(2)[3]).toBeCloseTo(0.021978, 5);
});

test("armijo-affine-scaling takes the worked step of sqrt(3) / 2", () => {
  expectNear(iterates(armijo({ c4: 0.5, c5: 1, tau: 0.9 }), 1)[1], [1.57735, 2.154701, 1.42265, 0.267949]);
});

test.each([
  [1.5, [-0.313879, -1.706121]],
  [2, [-0.301575, -1.718425]],
])("generalized-dual-affine with power %d rises, and leaves a hundredth of one slack", (power, first) => {
  const program = workedExample();
  const iterate = new DualIterate(program, vector(-1, -3));
  const slacks = () => leftTimes(program.matrix, iterate.y).map((charge, j) => program.cost[j] - charge);
  for (let k = 0; k < 4; k++) {
    const [before, value] = [slacks(), dot(program.b, iterate.y)];
    iterate.step(0.99, iterate.computeDirection(power));
    if (k === 0) expectNear(iterate.y, first);
    expect(leastRatio(slacks(), before)).toBeCloseTo(0.01, 7);
    expect(dot(program.b, iterate.y)).toBeGreaterThan(value);
  }
});

test.each([
  ["affine-scaling", { alpha: 0.3 }],
  ["generalized-primal-affine", { delta: 0.3 }],
  ["generalized-dual-affine", { gamma: 0.3 }],
  ["armijo-affine-scaling", { tau: 0.3 }],
] as const)("%s needs far more steps with %o", (method, options) => {
  const steps = (given: LpOptions["options"]) => {
    const result = solveLp(build(kleeMinty(4)), { method, options: { presolve: false, ...given } });
    expect(result.objective).toBeCloseTo(625, 3);
    return result.stages[0].iterations;
  };
  expect(steps(options)).toBeGreaterThan(2 * steps({}));
});

describe.each([
  ["the exact line search", generalized({ power: 1.5, delta: 0.99, beta: 1e-12 }), 7],
  // Curvature bounds the steps, and with the power 2 a variable then nears its bound only as 1 / iterations.
  ["Armijo's rule", armijo({ c4: 0.5, c5: 1e4, tau: 0.9 }), 3],
])("a convex objective under %s", (_, rule, boundaryDigits) => {
  const minimum = (objective: Objective, start: Float64Array, digits = 7) => {
    const iterate = new PrimalIterate(equationProgram([[1, 1, 1]], [1], [0, 0, 0]), objective, start);
    const end = descend(iterate, rule, newCounter(), 2000, ({ x, gap, violation }) =>
      Math.max(gap, violation) < 10 ** -digits ? x : undefined,
    );
    expect(end).toBeInstanceOf(Float64Array);
    return end as Float64Array;
  };

  test("gives the Gibbs distribution, from a start that misses the equation", () => {
    const entropy: Objective = {
      value: (x) => x.reduce((sum, p, j) => sum + p * (Math.log(p) + j), 0),
      gradient: (x) => x.map((p, j) => Math.log(p) + j + 1),
    };
    const weights = [0, 1, 2].map((j) => Math.exp(-j) / (1 + Math.exp(-1) + Math.exp(-2)));
    expectNear(minimum(entropy, vector(5, 5, 5)), weights);
  });

  test("projects a point on the boundary of a simplex", () => {
    const from = [1, 0.5, -1];
    const distance: Objective = {
      value: (x) => x.reduce((sum, p, j) => sum + (p - from[j]) ** 2 / 2, 0),
      gradient: (x) => x.map((p, j) => p - from[j]),
    };
    expectNear(
      minimum(distance, vector(0.25, 0.25, 0.5), boundaryDigits),
      [0.75, 0.25, 0],
      boundaryDigits - 1,
    );
  });
});
