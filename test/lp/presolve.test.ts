/** HiGHS solves the reduced problems, so these tests lean on none of our methods. */
import loadHighs from "highs";
import { describe, expect, it } from "vitest";
import { leftTimes, times } from "../../src/linalg/sparse/matrix.js";
import { check } from "../../src/lp/check.js";
import { presolve } from "../../src/lp/presolve/presolve.js";
import {
  AT_LOWER,
  AT_UPPER,
  AT_ZERO,
  BASIC,
  objectiveAt,
  type Answer,
  type Problem,
} from "../../src/lp/problem.js";
import { tabulate } from "../../src/support/arrays.js";
import { seededRandom } from "../../src/support/random.js";
import { build, seededLp, smallLp, type SmallLp } from "./support/small-lp.js";

const I = Infinity;
const peer = (await loadHighs()).createModel();

/** The answer of HiGHS without its presolve, as our checker reports it. */
function solved(problem: Problem, solver: "simplex" | "ipm" = "simplex"): Answer {
  const { matrix, cost, lower, upper, rowLower, rowUpper } = problem;
  if (matrix.columns + matrix.rows === 0)
    return { status: "optimal", x: cost, y: cost, basis: new Uint8Array() };
  const size = { numRows: matrix.rows, numCols: matrix.columns };
  const entries = { starts: matrix.start, indices: matrix.index, values: matrix.value };
  peer.options.set({
    output_flag: false,
    presolve: "off",
    solver,
    run_crossover: "off",
    ipm_optimality_tolerance: 1e-9,
    ipm_iteration_limit: 100,
  });
  peer.passModel({
    ...size,
    colCost: cost,
    colLower: lower,
    colUpper: upper,
    rowLower,
    rowUpper,
    matrix: { format: "csc", ...size, ...entries },
  });
  peer.run();
  return check(problem, claimOfPeer(solver === "simplex"));
}

function claimOfPeer(isSimplex: boolean): Answer {
  const [OPTIMAL, INFEASIBLE, UNBOUNDED] = [7, 8, 10];
  const status = peer.getModelStatus();
  const { colValue: x, rowDual: y } = peer.getSolution();
  if (status === OPTIMAL && !isSimplex) return { status: "optimal", x, y };
  if (status === OPTIMAL) {
    const { colStatus, rowStatus } = peer.getBasis();
    const basis = Uint8Array.from(
      [...colStatus, ...rowStatus],
      (code) => [AT_LOWER, BASIC, AT_UPPER, AT_ZERO][code],
    );
    return { status: "optimal", x, y, basis };
  }
  const farkas = isSimplex && status === INFEASIBLE && peer.getDualRay()?.values;
  if (farkas) return { status: "infeasible", farkas };
  const ray = isSimplex && status === UNBOUNDED && peer.getPrimalRay()?.values;
  return ray ? { status: "unbounded", x, ray } : { status: "failed", reason: "no certificate" };
}

function rankOf(vectors: number[][]): number {
  let rank = 0;
  vectors.forEach((vector, k) => {
    const at = vector.reduce((best, entry, i) => (Math.abs(entry) > Math.abs(vector[best]) ? i : best), 0);
    if (Math.abs(vector[at]) < 1e-10) return;
    rank++;
    for (const later of vectors.slice(k + 1)) {
      const factor = later[at] / vector[at];
      vector.forEach((entry, i) => (later[i] -= factor * entry));
    }
  });
  return rank;
}

function basisFault(problem: Problem, answer: Answer): string | undefined {
  if (answer.status !== "optimal") return undefined;
  const { matrix } = problem;
  const { x, y, basis = new Uint8Array() } = answer;
  const [lower, upper] = [
    [...problem.lower, ...problem.rowLower],
    [...problem.upper, ...problem.rowUpper],
  ];
  const value = [...x, ...times(matrix, x)];
  const dual = [...leftTimes(matrix, y).map((charge, j) => problem.cost[j] - charge), ...y];
  const misplaced = value.findIndex((v, k) => {
    if (basis[k] === BASIC) return Math.abs(dual[k]) > 1e-7;
    if (basis[k] === AT_ZERO) return lower[k] > -I || upper[k] < I || Math.abs(v) + Math.abs(dual[k]) > 1e-7;
    const [bound, sign] = basis[k] === AT_LOWER ? [lower[k], 1] : [upper[k], -1];
    return Math.abs(v - bound) > 1e-7 || sign * dual[k] < -1e-7;
  });
  if (misplaced >= 0) return `variable ${misplaced} is misplaced`;
  const unit = (k: number, length: number) => tabulate(length, (i) => Number(i === k));
  const basics = [...basis.keys()].filter((k) => basis[k] === BASIC);
  if (basics.length !== matrix.rows) return "wrong number of basics";
  const n = matrix.columns;
  const vectors = basics.map((k) => (k < n ? [...times(matrix, unit(k, n))] : unit(k - n, matrix.rows)));
  return rankOf(vectors) === matrix.rows ? undefined : "singular basis";
}

/** Presolves, solves and restores, asserts that all is right at the first try, and returns what happened. */
function roundTrip(
  lp: SmallLp,
  keepBounds: boolean,
  solver: "simplex" | "ipm" = "simplex",
): Record<string, number> {
  const { problem } = build(lp);
  const counts: Record<string, number> = {};
  const reduced = presolve(problem, { name: "presolve", iterations: 0, counts }, () => {}, keepBounds);
  let answer = reduced && solved(reduced.problem);
  if (reduced && answer?.status === "optimal" && solver === "ipm") answer = solved(reduced.problem, solver);
  if (!reduced || !answer || answer.status === "failed") return { skipped: 1 };
  // HiGHS's interior points hold only within the tolerances.
  const checked = (claim) => {
    const verdict = check(problem, reduced.restore(claim));
    return (solver === "ipm" && verdict.near) || verdict;
  };
  const restored = checked(answer);
  expect(restored, lp.name).toMatchObject({ status: answer.status });
  expect(checked({ ...answer, basis: undefined }), lp.name).toMatchObject({
    status: answer.status,
  });
  expect(checked(answer), lp.name).toEqual(restored);
  if (solver === "simplex") expect(basisFault(problem, restored), lp.name).toBeUndefined();
  if (answer.status === "optimal" && restored.status === "optimal") {
    const objective = objectiveAt(problem, restored.x);
    expect(objectiveAt(reduced.problem, answer.x), lp.name).toBeCloseTo(objective, 5);
    const whole = solved(problem);
    if (whole.status === "optimal") expect(objectiveAt(problem, whole.x), lp.name).toBeCloseTo(objective, 4);
  }
  return { ...counts, [answer.status]: 1 };
}

/** Short rows and columns, many of them parallel, around a degenerate point and duals that are mostly feasible. */
function sparseLp(seed: number): SmallLp {
  const random = seededRandom(seed);
  const int = (from: number, to: number) => from + Math.floor(random() * (to - from + 1));
  const entry = () => [1, -1, 1, -1, 2, -2, 3, -0.5][int(0, 7)];
  const [rows, columns, density] = [int(2, 14), int(2, 18), int(2, 5)];
  const matrix = tabulate(rows, () => tabulate(columns, () => (random() * columns < density ? entry() : 0)));
  for (let copies = int(0, 2); copies > 0; copies--) {
    const [to, from, factor] = [int(0, columns - 1), int(0, columns - 1), entry()];
    for (const row of matrix) row[to] = factor * row[from];
    matrix[int(0, rows - 1)] = matrix[int(0, rows - 1)].map((a) => factor * a);
  }
  const around = (v: number, kind: number) => {
    const [low, high] = [v - Math.max(0, int(-1, 4)), v + Math.max(0, int(-1, 4))];
    return [
      [-I, I],
      [low, high],
      [-I, high],
      [low, I],
      [low, I],
      [v, v],
      [v, v],
    ][kind];
  };
  const signedMultiplier = ([low, high]: number[]) => int(high < I ? -2 : 0, low > -I ? 2 : 0) * int(0, 1);
  const noise = (on: boolean) => (on && random() < 0.2 ? int(-4, 4) : 0);
  const point = tabulate(columns, () => int(-2, 3));
  const bounds = point.map((v) => around(v, int(0, 4)));
  const sides = matrix.map((row) =>
    around(
      row.reduce((sum, a, j) => sum + a * point[j], noise(seed % 5 === 0)),
      int(1, 6),
    ),
  );
  const y = sides.map(signedMultiplier);
  return smallLp({
    name: `sparse ${seed}`,
    cost: bounds.map((bound, j) =>
      matrix.reduce((sum, row, i) => sum + y[i] * row[j], signedMultiplier(bound) + noise(seed % 5 === 1)),
    ),
    matrix,
    lower: bounds.map(([low]) => low),
    upper: bounds.map(([, high]) => high),
    rowLower: sides.map(([low]) => low),
    rowUpper: sides.map(([, high]) => high),
  });
}

// prettier-ignore
const RULES: Record<string, Parameters<typeof smallLp>[0]> = {
  emptyRows: { cost: [1], matrix: [[0]], rowLower: [-1] },
  singletonRows: { cost: [1], matrix: [[-2]], rowUpper: [-3] },
  redundantRows: { cost: [-1, -1], matrix: [[1, 1]], upper: [1, 1], rowUpper: [2] },
  forcingRows: { cost: [-1, -3], matrix: [[1, 2]], rowUpper: [0] },
  bindingRows: { cost: [1, 1], matrix: [[1, 2]], lower: [-I, 0], upper: [I, 4], rowLower: [3] },
  parallelRows: { cost: [1, 1], matrix: [[1, 2], [-2, -4]], rowLower: [1, -I], rowUpper: [I, -6] },
  doubletonEquations: { cost: [-1, 1], matrix: [[1, 2]], upper: [3, 9], rowLower: [5], rowUpper: [5] },
  fixedColumns: { cost: [1, 1], matrix: [[1, 1]], lower: [2, 0], upper: [2, I], rowLower: [3] },
  emptyColumns: { cost: [-1, 0], lower: [0, -I], upper: [4, I] },
  dominatedColumns: { cost: [1, 5, 1], matrix: [[1, 1, 0], [0, 1, 1]], rowLower: [1, 1] },
  slackColumns: { cost: [1, 2, 3], matrix: [[1, 1, 1]], upper: [1, 1, 1], rowLower: [2.5], rowUpper: [2.5] },
  freeColumns: { cost: [1, 2, 3], matrix: [[1, 1, 1], [1, -1, 2]], lower: [-I, 0, 0], rowLower: [4, -I], rowUpper: [4, 1] },
  parallelColumns: { cost: [1, 2], matrix: [[1, 2]], upper: [1, 3], rowLower: [4] },
  impliedBounds: { cost: [-1, -1], matrix: [[1, 2], [2, 1]], rowUpper: [3, 3] },
};

function tally(seeds: number, trip: (seed: number) => Record<string, number>): Record<string, number> {
  const times: Record<string, number> = {};
  for (let seed = 0; seed < seeds; seed++)
    for (const key of Object.keys(trip(seed))) times[key] = (times[key] ?? 0) + 1;
  return times;
}

describe("presolve", { timeout: 120_000 }, () => {
  it.each(Object.keys(RULES))("applies and undoes the rule for %s", (name) => {
    expect(Object.keys(roundTrip(smallLp(RULES[name]), true))).toEqual(
      expect.arrayContaining([name, "optimal"]),
    );
  });

  it("adds no bounds when they are to be expanded", () => {
    expect(roundTrip(smallLp(RULES.impliedBounds), false)).toEqual({ skipped: 1 });
  });

  it("leaves the whole problem to the method on seeing that it has no optimum", () => {
    expect(roundTrip(smallLp({ cost: [-1] }), true)).toEqual({ skipped: 1 });
    expect(roundTrip(smallLp({ cost: [1, 1], matrix: [[1, 1]], rowUpper: [-1] }), true)).toEqual({
      skipped: 1,
    });
  });

  it("restores optima, bases and certificates of sparse programs at the first try", () => {
    const times = tally(3000, (seed) => roundTrip(sparseLp(seed), seed % 2 === 0));
    for (const key of [...Object.keys(RULES), "infeasible", "unbounded"])
      expect(times[key], key).toBeGreaterThan(10);
    expect(times.optimal).toBeGreaterThan(2000);
  });

  it("does so for dense, degenerate and rank-deficient programs", () => {
    expect(tally(1500, (seed) => roundTrip(seededLp(seed), seed % 2 === 0)).optimal).toBeGreaterThan(500);
  });

  it("restores the answers of an interior-point method", () => {
    expect(tally(1500, (seed) => roundTrip(sparseLp(seed), seed % 2 === 0, "ipm")).optimal).toBeGreaterThan(
      1000,
    );
  });
});
