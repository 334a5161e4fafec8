import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parseSdp } from "../../../src/io/sdpa.js";
import { eigenvalueRange } from "../../../src/linalg/square-matrix.js";
import { LpBuilder } from "../../../src/lp/builder.js";
import { solveLp } from "../../../src/lp/solve.js";
import { affineScaling } from "../../../src/problems/sdp/affine-scaling.js";
import { checkOptimum, refutesDual, refutesPrimal } from "../../../src/problems/sdp/check.js";
import type { Sdp, SdpEntry } from "../../../src/problems/sdp/model.js";
import { compile } from "../../../src/problems/sdp/program.js";
import { solveSdp } from "../../../src/problems/sdp/solve.js";
import { tabulate } from "../../../src/support/arrays.js";
import { InputError, StoppedError } from "../../../src/support/errors.js";
import { seededRandom } from "../../../src/support/random.js";
import { vector } from "../../lp/support/numbers.js";
import { withReferenceData } from "../../support/reference-data.js";
import { followMuramatsu, MURAMATSU, randomProgram, TABLE } from "./programs.js";

const pentagon = parseSdp(readFileSync("data/pentagon.dat-s", "utf8"));
const program = (text: string) => parseSdp(text.replaceAll(";", "\n"));

test("the extreme eigenvalues of min(i, j) match their closed form", () => {
  for (const n of [1, 2, 3, 12]) {
    const a = new Float64Array(n * n).map((_, k) => 1 + Math.min(k % n, Math.floor(k / n)));
    const eigenvalue = (k: number) => 0.25 / Math.sin(((2 * k - 1) * Math.PI) / (4 * n + 2)) ** 2;
    expect(eigenvalueRange(a, n)).toEqual([
      expect.closeTo(eigenvalue(n), 11),
      expect.closeTo(eigenvalue(1), 11),
    ]);
  }
});

describe("Muramatsu's example", () => {
  const method = { affineScaling, compile };

  test("the vanishing step escapes and converges at the published iterations", () => {
    expect(followMuramatsu(method, TABLE[0], "armijo")).toMatchObject({ escape: 2298, iterations: 18145 });
  });

  test.each(TABLE)("the long step with tau %d from %d sticks where published", (...row) => {
    expect(followMuramatsu(method, row, "long", 300).x).toBeCloseTo(row[5], 3);
  });

  test("the stuck point is not called optimal", () => {
    const start = [
      [
        [0.4, 1],
        [1, 1.0013 / 0.4],
      ],
    ];
    const options = { start, stepFraction: 0.9, stepScale: 0.0013 ** -0.5, tolerance: 1e-3 };
    expect(solveSdp(MURAMATSU, { ...options, step: "long" })).toMatchObject({
      status: "failed",
      objective: null,
    });
    const { objective, stages } = solveSdp(MURAMATSU, options);
    expect(objective).toBeCloseTo(-2, 2);
    expect(stages[0].shortened).toBeGreaterThan(1000);
  });

  test("it is solved without a start", () => {
    expect(solveSdp(MURAMATSU).objective).toBeCloseTo(-2, 5);
  });
});

test.each([1e-12, 1, 1e12])("the Lovász number of the pentagon, times %d", (scale) => {
  const { objective, dualObjective } = solveSdp({ ...pentagon, c: pentagon.c.map((value) => scale * value) });
  expect(objective! / scale).toBeCloseTo(Math.sqrt(5), 5);
  expect(dualObjective! / scale).toBeCloseTo(Math.sqrt(5), 5);
});

test("the matrices returned meet the equations and are complementary", () => {
  const sdp: Sdp = randomProgram(6, 5, seededRandom(1));
  const result = solveSdp(sdp);
  const [X, Y] = [result.X![0], result.Y![0]] as number[][][];
  const products = tabulate(7, () => 0);
  const slack = X.map((row) => row.map(() => 0));
  for (const [k, , i, j, value] of sdp.entries) {
    products[k] += (i === j ? 1 : 2) * value * Y[i - 1][j - 1];
    slack[j - 1][i - 1] = slack[i - 1][j - 1] += value * (k === 0 ? -1 : result.x![k - 1]);
  }
  const near = (values: number[]) => values.map((value) => expect.closeTo(value, 4));
  expect(products).toEqual(near([result.objective!, ...sdp.c]));
  expect(X).toEqual(slack.map(near));
  expect(X.flat().reduce((sum, entry, k) => sum + entry * Y.flat()[k], 0)).toBeCloseTo(0, 4);
});

test("diagonal programs, degenerate and infeasible ones too, agree with the simplex method", () => {
  const random = seededRandom(2);
  const small = () => Math.floor(5 * random()) - 2;
  const seen = new Set<string>();
  for (let trial = 0; trial < 200; trial++) {
    const [m, n] = [1 + (trial % 3), 2 + (trial % 5)];
    const [F, c] = [tabulate(m + 1, () => tabulate(n, small)), tabulate(m, small)];
    const entries = F.flatMap((row, k) => row.map((value, j): SdpEntry => [k, 1, j + 1, j + 1, value]));
    const terms = (row: number[]) => Object.fromEntries(row.map((value, j) => [`y${j}`, value]));
    const simplex = (sides: number[]) => {
      const builder = new LpBuilder();
      for (let j = 0; j < n; j++) builder.variable(`y${j}`);
      for (const [i, equal] of sides.entries()) builder.constraint(`r${i}`, terms(F[i + 1]), { equal });
      return solveLp(builder.maximize(terms(F[0])).build());
    };
    const { status, objective } = solveSdp({ blocks: [-n], c, entries });
    const context = JSON.stringify({ F, c, status });
    seen.add(status);
    if (status === "optimal") expect(objective, context).toBeCloseTo(simplex(c).objective ?? NaN, 4);
    else if (status === "dual-infeasible") expect(simplex(c).status, context).toBe("infeasible");
    else
      expect([status, simplex(c.map(() => 0)).status], context).toEqual(["primal-infeasible", "unbounded"]);
  }
  expect(seen.size).toBe(3);
});

test.each([
  ["a negative trace", "1;1;2;-1;1 1 1 1 1;1 1 2 2 1", "dual-infeasible", { x: [1] }],
  ["0 = 2", "1;1;2;2;0 1 1 1 -1", "dual-infeasible", { x: [-0.5] }],
  [
    "a free corner",
    "1;1;2;1;0 1 1 1 1;1 1 2 2 1",
    "primal-infeasible",
    {
      Y: [
        [
          [1, 0],
          [0, 0],
        ],
      ],
    },
  ],
])("%s has a certificate", (_, text, status, certificate) => {
  expect(solveSdp(program(text))).toMatchObject({ status, certificate, objective: null });
});

test.each([
  ["feasible only far away", "1;1;-2;1;0 1 1 1 -1;1 1 1 1 1e-10;1 1 2 2 -1", "dual-infeasible"],
  ["bounded only far away", "1;1;-2;1;0 1 1 1 1;1 1 1 1 1e-14;1 1 2 2 1", "primal-infeasible"],
  ["weakly infeasible", "2;1;2;0 2;0 1 2 2 -1;1 1 1 1 1;2 1 1 2 1", "optimal"],
  ["with a duality gap", "2;1;3;0 1;0 1 1 1 -1;1 1 2 2 1;2 1 1 1 1;2 1 2 3 1", "primal-infeasible"],
])("a program that is %s gets no wrong status", (_, text, wrong) => {
  expect(solveSdp(program(text)).status).not.toBe(wrong);
});

test("the checker turns away each kind of wrong answer", () => {
  const muramatsu = compile(MURAMATSU, () => {});
  const accepts = (x: number, ...Y: number[]) =>
    !!checkOptimum(muramatsu, { x: vector(x), Y: vector(...Y) }, 1e-6);
  expect(accepts(-1, 1, 1, 1, 1)).toBe(true);
  expect(accepts(-1, 2, 1, 1, 1), "a gap").toBe(false);
  expect(accepts(-1, 1, 0.9, 0.9, 1), "an equation").toBe(false);
  expect(accepts(-1, 1.5, 1, 1, 0.5), "Y indefinite").toBe(false);
  expect(accepts(-1.25, 2, 1, 1, 0.5), "X indefinite").toBe(false);
  expect(accepts(NaN, 1, 1, 1, 1)).toBe(false);
  expect(refutesDual(muramatsu, vector(-1))).toBe(false);
  expect(refutesPrimal(muramatsu, vector(-1, 0, 0, -1))).toBe(false);
});

describe("convex objectives", () => {
  const trace = program("1;1;-3;6;1 1 1 1 1;1 1 2 2 1;1 1 3 3 1");

  test("a relative entropy is least at its reference point", () => {
    const value = ([y]: number[][]) => y.reduce((sum, v, j) => sum + v * Math.log(v / (j + 1)), 0);
    const gradient = ([y]: number[][]) => [y.map((v, j) => 1 + Math.log(v / (j + 1)))];
    const { Y, stages } = solveSdp(trace, { minimize: { value, gradient }, tolerance: 1e-7 });
    expect(Y![0]).toEqual([1, 2, 3].map((v) => expect.closeTo(v, 3)));
    expect(stages.map(({ name }) => name)).toEqual(["feasibility", "sdp-affine-scaling"]);
  });

  test("Higham's nearest correlation matrix, which is singular", () => {
    const errors = (Y: number[][]) => Y.map((row, i) => row.map((v, j) => v - Number(Math.abs(i - j) < 2)));
    const minimize = {
      value: ([Y]: number[][][]) =>
        errors(Y)
          .flat()
          .reduce((sum, e) => sum + (e * e) / 2, 0),
      gradient: ([Y]: number[][][]) => [errors(Y)],
    };
    const { Y } = solveSdp(program("3;1;3;1 1 1;1 1 1 1 1;2 1 2 2 1;3 1 3 3 1"), {
      minimize,
      tolerance: 1e-6,
    });
    expect(Y![0][0]).toEqual([1, 0.7607, 0.1573].map((v) => expect.closeTo(v, 3)));
  });

  test("a gradient of the wrong shape is bad input", () => {
    expect(() => solveSdp(trace, { minimize: { value: () => 0, gradient: () => [[1]] } })).toThrow(
      InputError,
    );
  });
});

test("limits and bad options", () => {
  expect(solveSdp(pentagon, { timeLimit: 1e-9 }).status).toBe("limit");
  expect(solveSdp(program("1;1;100000;1")).reason).toMatch(/too large/);
  expect(() => solveSdp(pentagon, { signal: AbortSignal.abort() })).toThrow(StoppedError);
  expect(() => solveSdp(pentagon, { stepFraction: 1 })).toThrow(/step fraction/);
  expect(() =>
    solveSdp(MURAMATSU, {
      start: [
        [
          [1, 0],
          [0, 1],
        ],
      ],
    }),
  ).toThrow(/meet the equations/);
  expect(() => solveSdp({ ...MURAMATSU, c: [NaN] })).toThrow(InputError);
});

withReferenceData("SDPLIB", (path) => {
  const published = readFileSync(path("sdp", "expected.csv"), "utf8").trim().split(/\r?\n/).slice(1);
  const quick = published.map((line) => line.split(",")).filter(([file]) => !/mcp100|control2/.test(file));
  test.each(quick)("%s is %s", (file, answer) => {
    const { status, objective } = solveSdp(parseSdp(readFileSync(path("sdp", file), "utf8")));
    if (answer.endsWith("infeasible")) expect(status).toBe(answer.replace(" ", "-"));
    else expect(Math.abs(objective! / Number(answer) - 1)).toBeLessThan(1e-5);
  });
});

describe("a cost far below the others", () => {
  const diagonal = (cost: number[], row: number[], side: number): Sdp => ({
    blocks: [-cost.length],
    c: [side],
    entries: [cost, row].flatMap((values, i) =>
      values.map((value, j): SdpEntry => [i, 1, j + 1, j + 1, value]),
    ),
  });

  test("is not overlooked where Y can grow without end", () => {
    expect(solveSdp(diagonal([-5, -3, 2e-9], [2, 2, 0], 4)).status).toBe("primal-infeasible");
  });

  test("sets the accuracy of a small objective", () => {
    expect(solveSdp(diagonal([-5, 2e-8, 1e-8], [1, 1, 1], 4)).objective! / 8e-8).toBeCloseTo(1, 5);
  });
});
