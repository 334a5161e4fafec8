import { describe, expect, test } from "vitest";
import { analyze } from "../../src/linalg/cholesky/analysis.js";
import { productPattern } from "../../src/linalg/cholesky/pattern.js";
import { startCholesky } from "../../src/linalg/parallel/cholesky.js";
import { subtreeMapping, wrapMapping } from "../../src/linalg/parallel/mapping.js";
import { threads as noThreads } from "../../src/linalg/parallel/no-threads.js";
import { planOf, type ParallelStrategy } from "../../src/linalg/parallel/plan.js";
import { workOf } from "../../src/linalg/parallel/work.js";
import { leftTimes, times } from "../../src/linalg/sparse/matrix.js";
import { threads } from "../../src/node/threads/pool.js";
import { maxAbs } from "../../src/support/arrays.js";
import { seededRandom } from "../../src/support/random.js";
import { gridLp, STRATEGIES } from "../lp/support/grid.js";

const idle = () => {};
const a = gridLp(24).problem.matrix;
const analysis = analyze(productPattern(a, idle), idle);
const work = workOf(a, analysis);
const plan = (options: Partial<ParallelStrategy>) =>
  planOf(analysis, work, { ...STRATEGIES[0], workers: 3, ...options }, idle);
const messages = (options: Partial<ParallelStrategy>) =>
  plan(options).scripts.map((script) => script.messages);

describe("mappings", () => {
  //       6
  //       5
  //    2     4
  //   0 1    3
  const parent = Int32Array.of(2, 2, 5, 4, 5, 6, -1);
  const weight = Float64Array.of(4, 4, 1, 1, 1, 1, 1);

  test("wrap deals in turn", () => {
    expect([...wrapMapping(5, 3).owner]).toEqual([0, 1, 2, 0, 1]);
  });

  test("subtree splits the heaviest branch only until the loads balance", () => {
    const loose = subtreeMapping(parent, weight, 2, 0.2, idle);
    expect([[...loose.owner], [...loose.trunk]]).toEqual([
      [0, 0, 0, 1, 1, 0, 1],
      [5, 6],
    ]);
    const tight = subtreeMapping(parent, weight, 2, 0.6, idle);
    expect([[...tight.owner], [...tight.trunk]]).toEqual([
      [0, 1, 0, 0, 0, 1, 0],
      [2, 5, 6],
    ]);
  });

  test("subtree ends on a chain, which no split can balance", () => {
    const { trunk } = subtreeMapping(Int32Array.of(1, 2, 3, -1), new Float64Array(4).fill(1), 2, 1, idle);
    expect([...trunk]).toEqual([1, 2, 3]);
  });
});

describe("messages", () => {
  test.each(["subtree", "wrap"] as const)("stand in the thesis's order under the %s mapping", (mapping) => {
    const [factor, forward, buffered] = messages({ mapping });
    const [sendForward, broadcast] = (["send-forward", "broadcast"] as const).map(
      (backward) => messages({ mapping, backward })[2],
    );
    expect(forward).toBe(factor);
    expect(factor).toBeLessThan(messages({ mapping, factor: "fan-out" })[0]);
    expect(buffered).toBeLessThanOrEqual(sendForward);
    if (mapping === "wrap") expect(buffered).toBeLessThan(sendForward);
    expect(sendForward).toBeLessThan(broadcast);
    expect(broadcast).toBe(2 * analysis.supernodes);
  });

  test("are fewer with subtrees, and two workers shorten the critical path", () => {
    expect(5 * messages({})[0]).toBeLessThan(messages({ mapping: "wrap" })[0]);
    expect(work.total / plan({ workers: 2 }).scripts[0].criticalPath).toBeGreaterThan(1.3);
  });
});

describe("on threads", () => {
  // The interior methods refine every solve, which would hide a fault here.
  test.each(STRATEGIES)("%o solves without refinement, to the same bits each time", (strategy) => {
    const random = seededRandom(1);
    const cholesky = startCholesky(a, analysis, plan(strategy), threads, idle)!;
    const solve = (right: Float64Array) => {
      cholesky.factorize();
      analysis.order.forEach((row, k) => (cholesky.vector[k] = right[row]));
      cholesky.forward();
      cholesky.backward();
      const y = new Float64Array(a.rows);
      analysis.order.forEach((row, k) => (y[row] = cholesky.vector[k]));
      return y;
    };
    try {
      for (let round = 0; round < 4; round++) {
        cholesky.weight.set(cholesky.weight.map(() => 0.1 + random()));
        cholesky.shift.fill(0.5);
        const right = Float64Array.from({ length: a.rows }, random);
        const y = solve(right);
        const reached = times(
          a,
          leftTimes(a, y).map((entry, j) => entry * cholesky.weight[j]),
        );
        expect(maxAbs(reached.map((entry, i) => entry + 0.5 * y[i] - right[i]))).toBeLessThan(1e-11);
        expect(solve(right)).toEqual(y);
      }
    } finally {
      cholesky.close();
    }
  });

  test("nothing starts where there are none", () => {
    expect(startCholesky(a, analysis, plan({}), noThreads, idle)).toBeUndefined();
  });
});
