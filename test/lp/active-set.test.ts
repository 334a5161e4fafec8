/** The traits and the worked examples of the least squares, gravitational and feasible direction methods. */
import { expect, test } from "vitest";
import { dot, norm } from "../../src/linalg/flat-vectors.js";
import { inequalityForm } from "../../src/lp/forms/inequality.js";
import { DirectionCycles } from "../../src/lp/methods/active-set/feasible-direction/cycle.js";
import { minimize } from "../../src/lp/methods/active-set/feasible-direction/minimize.js";
import { Walker } from "../../src/lp/methods/active-set/feasible-direction/walker.js";
import { FallingBall, DIRECTIONS } from "../../src/lp/methods/active-set/gravitational/ball.js";
import { LeastSquaresDescent, STRATEGIES } from "../../src/lp/methods/active-set/least-squares/descent.js";
import { Polyhedron } from "../../src/lp/methods/active-set/polyhedron.js";
import { linearObjective, type Objective } from "../../src/lp/methods/objective.js";
import { solveLp } from "../../src/lp/solve.js";
import { seededRandom } from "../../src/support/random.js";
import { Run } from "../../src/support/run.js";
import { newContext, newCounter } from "./support/context.js";
import { near, vector } from "./support/numbers.js";
import { build, seededLp, smallLp } from "./support/small-lp.js";

/** Rows a x >= b, each with b last, and x >= least. */
function regionOf(rows: number[][], least = 0): Polyhedron {
  const cost = rows[0].slice(1).map(() => 0);
  const [matrix, rowLower] = [rows.map((row) => row.slice(0, -1)), rows.map((row) => row.at(-1)!)];
  const { problem } = build(smallLp({ cost, matrix, rowLower, lower: cost.map(() => least) }));
  return Polyhedron.of(inequalityForm(problem).problem);
}

function randomProgram(seed: number) {
  const random = seededRandom(seed);
  const matrix = Array.from({ length: 30 }, () => Array.from({ length: 10 }, () => 2 * random() - 1));
  const cost = matrix[0].map((_, j) => matrix.reduce((sum, row, i) => sum + (i % 3) * row[j], 0));
  const rowLower = matrix.map(() => -0.1 - random());
  const lp = build(smallLp({ cost, matrix, rowLower, lower: cost.map(() => -Infinity) }));
  return { lp, cost: lp.problem.cost, region: Polyhedron.of(lp.problem) };
}

function pathOf(descent: LeastSquaresDescent, cost: Float64Array): number[][] {
  const path: number[][] = [];
  while (descent.iterate(cost) === undefined) path.push([...descent.x]);
  return path;
}

const WEDGE = regionOf([
  [1, -1, 2, 5],
  [2, 3, -1, 4],
]);

test("least squares: the path passes through points that are no vertices", () => {
  const path = pathOf(
    new LeastSquaresDescent(WEDGE, "bounded", newContext(), vector(3, 3, 3)),
    vector(1, 1, 1),
  );
  expect(path).toEqual([near([2.5, 2.5, 2.5]), near([1.7, 0.9, 2.1]), near([2.6, 0, 1.2])]);
});

test.each(STRATEGIES)("least squares, %s: Beale's cycling program takes one move", (strategy) => {
  const region = regionOf([
    [-0.25, 8, 1, -9, 0],
    [-0.5, 12, 0.5, -3, 0],
    [0, 0, -1, 0, -1],
  ]);
  expect(pathOf(new LeastSquaresDescent(region, strategy, newContext()), vector(-0.75, 20, -0.5, 6))).toEqual(
    [near([1, 0, 1, 0])],
  );
});

test("least squares: every step descends, and the strategies differ in their fits with signs", () => {
  const solves = STRATEGIES.map((strategy) => {
    const work = newContext();
    for (let seed = 0; seed < 10; seed++) {
      const { region, cost } = randomProgram(seed);
      const costs = pathOf(new LeastSquaresDescent(region, strategy, work), cost).map((x) =>
        dot(cost, vector(...x)),
      );
      costs.forEach((value, k) => expect(value).toBeLessThan(k === 0 ? 0 : costs[k - 1]));
    }
    const [{ iterations, counts }] = work.stages.list();
    return (counts?.boundedSolves ?? 0) / iterations;
  });
  expect(solves[0]).toBeGreaterThan(0);
  expect(solves[0]).toBeLessThan(0.5);
  expect(solves[1]).toBe(0);
  expect(solves[2]).toBeGreaterThan(1);
});

test.each(DIRECTIONS)(
  "gravitational, %s: a ball of radius 2 rests too high, and one of radius 1 finds the optimum",
  (rule) => {
    const region = regionOf([[1, 1, 1]]);
    const ball = new FallingBall(region, vector(5, 5), 2, rule, new Run(), newCounter());
    const stage = () => {
      expect(ball.fall(vector(1, 2), () => 1e-13)).toBe("halted");
      return [ball.centre, region.unscaled(ball.face.weights), region.projection(ball.centre, ball.face)].map(
        (v) => [...v],
      );
    };
    expect(stage()).toEqual([near([2, 2]), near([0, 1, 2]), near([0, 0])]);
    ball.radius = 1;
    expect(stage()).toEqual([near([Math.SQRT2, 1]), near([1, 0, 1]), near([1, 0])]);
  },
);

test.each(DIRECTIONS)(
  "gravitational, %s: the ball stays inside, and at rest the gap is the radius times the weights",
  (rule) => {
    for (let seed = 0; seed < 10; seed++) {
      const { region, cost } = randomProgram(seed);
      const ball = new FallingBall(region, new Float64Array(10), 0.02, rule, new Run(), newCounter());
      expect(ball.fall(cost, () => 1e-12 * norm(cost))).toBe("halted");
      const { weights } = ball.face;
      expect(Math.min(...region.slacks(ball.centre))).toBeCloseTo(0.02, 10);
      expect(Math.min(...weights)).toBe(0);
      const carried = weights.reduce((sum, weight) => sum + weight);
      expect(dot(cost, ball.centre) - dot(region.sides, weights)).toBeCloseTo(0.02 * carried, 8);
    }
  },
);

test("gravitational: halving the radius takes more halts", () => {
  const halts = (radius: "drastic" | "halve") =>
    Array.from({ length: 40 }, (_, seed) =>
      solveLp(build(seededLp(seed)), { method: "gravitational", options: { radius } }),
    ).reduce((sum, { stages }) => sum + stages[0].counts!.halts, 0);
  expect(halts("halve")).toBeGreaterThan(2 * halts("drastic"));
});

function firstCycle(region: Polyhedron, objective: Objective, start: Float64Array) {
  const walker = new Walker(region, objective, start, new Run());
  const cycles = new DirectionCycles(walker, new Set(), newCounter());
  const conclusive = cycles.next();
  return { conclusive, points: cycles.points.map((point) => [...point]), end: [...walker.x] };
}

function optimum(region: Polyhedron, objective: Objective, start: Float64Array) {
  const { run, stage, stages } = newContext();
  const walker = new Walker(region, objective, start, run);
  minimize(walker, new Set(), stage);
  return { x: [...walker.x], stages: stages.list().map(({ name }) => name) };
}

test("feasible direction, example 1: three rows are touched, and their vertex is never walked to", () => {
  expect(firstCycle(WEDGE, linearObjective(vector(1, 1, 1)), vector(3, 3, 3))).toEqual({
    conclusive: true,
    points: [near([2.5, 2.5, 2.5]), near([2.2129, 0.8267, 2.906], 3), near([3.4554, 0, 2.1277], 3)],
    end: near([2.6, 0, 1.2]),
  });
});

test("feasible direction, example 2: a last step that ends inside still names the vertex", () => {
  const region = regionOf(
    [
      [-2, -1, 0, -5],
      [-1, 0, -1, -2],
      [1, 0, 0, 1],
      [0, 1, 0, 2],
      [0, 0, 1, 0],
    ],
    -Infinity,
  );
  const objective = {
    value: (x: Float64Array) => dot(x, x),
    gradient: (x: Float64Array) => x.map((v) => 2 * v),
  };
  const { points, end } = firstCycle(region, objective, vector(1.2, 2.2, 0.5));
  expect(points.map((x) => objective.value(vector(...x)))).toEqual(near([5.3967, 5.282], 3));
  expect(end).toEqual(near([1, 2, 0]));
});

test.each([
  [3, 1, [5.22, 3.659, 5.902], [1.5, 0.25, 16.75]],
  [5, 0.5, [5.204, 3.612, 5.98], [0.1693, 0.0282, 19.6333]],
])("feasible direction, example %i", (_, power, first, best) => {
  const region = regionOf([
    [2, 1, 1, 20],
    [1, 0, 1, 10],
  ]);
  const objective: Objective = {
    value: ([x, y, z]) => x * x + 3 * y * y + 1.5 * z ** power,
    gradient: ([x, y, z]) => vector(2 * x, 6 * y, 1.5 * power * z ** (power - 1)),
  };
  expect(firstCycle(region, objective, vector(6, 6, 6)).points[0]).toEqual(near(first, 2));
  expect(optimum(region, objective, vector(6, 6, 6)).x).toEqual(near(best, 3));
});

test("feasible direction, example 4: the largest parcel", () => {
  const region = regionOf([
    [-1, -2, -2, -72],
    [-1, 0, 0, -20],
    [0, -1, 0, -11],
    [0, 0, -1, -42],
  ]);
  const objective: Objective = {
    value: ([x, y, z]) => -x * y * z,
    gradient: ([x, y, z]) => vector(-y * z, -x * z, -x * y),
  };
  const { points, end } = firstCycle(region, objective, vector(10, 10, 10));
  expect([...points, end]).toEqual([near([11, 11, 11]), near([17.351, 6.351, 17.351], 2)]);
  expect(optimum(region, objective, vector(10, 10, 10)).x).toEqual(near([20, 11, 15], 6));
});

test("feasible direction: the edge move ends the loop of a plain restart, without the safeguard", () => {
  const region = regionOf(
    [
      [0, -1, 0, -5],
      [0, 1, 1, -3],
      [1, 0, -3, -4],
      [3, 2, 0, -1],
      [0, -1, -2, -4],
    ],
    -Infinity,
  );
  expect(optimum(region, linearObjective(vector(2, 0, -2)), vector(0, 0, 0))).toEqual({
    x: near([-11 / 3, 5, -0.5]),
    stages: ["interior-feasible-direction"],
  });
});
