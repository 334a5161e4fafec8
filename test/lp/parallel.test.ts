import { execFileSync } from "node:child_process";
import type { Worker, WorkerOptions } from "node:worker_threads";
import { afterEach, describe, expect, test, vi } from "vitest";
import { newtonStep, predictorCorrectorStep } from "../../src/lp/methods/interior/parallel/steps.js";
import type { LpResult } from "../../src/lp/results.js";
import { solveLp, type LpOptions } from "../../src/lp/solve.js";
import { startPool, threads } from "../../src/node/threads/pool.js";
import { Run } from "../../src/support/run.js";
import { gridLp, STRATEGIES } from "./support/grid.js";

/** The real threads that were started, and the means to spoil them. */
const spy = vi.hoisted(() => ({
  workers: [] as Worker[],
  exits: [] as Promise<unknown>[],
  most: Infinity,
  spoil: undefined as ((options: WorkerOptions) => void) | undefined,
}));

vi.mock("node:worker_threads", async (original) => {
  const real = await original<typeof import("node:worker_threads")>();
  class Watched extends real.Worker {
    constructor(entry: URL, options: WorkerOptions) {
      if (spy.workers.length >= spy.most) throw new Error("no more threads");
      spy.spoil?.(options);
      super(entry, options);
      spy.workers.push(this);
      spy.exits.push(new Promise((resolve) => this.on("exit", resolve)));
    }
  }
  return { ...real, Worker: Watched };
});

// A thread never ends by itself, so every test fails here if it leaves one behind.
afterEach(async () => {
  const { exits } = spy;
  Object.assign(spy, { workers: [], exits: [], most: Infinity, spoil: undefined });
  vi.restoreAllMocks();
  await Promise.all(exits);
});

const method = "parallel-predictor-corrector";
type Options = LpOptions<typeof method>;
const lp = gridLp(16);
const optimum = solveLp(lp, { method: "dual-simplex" });
const solve = (options: Options["options"], rest: Options = {}) =>
  solveLp(lp, { method, options: { presolve: false, ...options }, ...rest });
const countsOf = ({ stages }: LpResult) => stages.find(({ name }) => name === method)!.counts!;

describe("the step rules", () => {
  const point = { x: Float64Array.of(1, 2), y: new Float64Array(0), s: Float64Array.of(3, 4) };
  const direction = { x: Float64Array.of(-2, 1), y: new Float64Array(0), s: Float64Array.of(1, -1) };
  const mean = 5.5;

  test("path following solves once, for a tenth of the mean product", () => {
    const directions = vi.fn(() => direction);
    newtonStep(point, mean, directions);
    expect(directions.mock.calls).toEqual([[Float64Array.of(0.55 - 3, 0.55 - 8)]]);
  });

  test("the corrector takes its target from the predictor's divisor, and what blocks keeps 5%", () => {
    const aims: Float64Array[] = [];
    const step = predictorCorrectorStep(point, mean, (aim) => (aims.push(aim), direction));
    const divisor = 2 / 0.95;
    const target = ((2 * (divisor - 1)) / (divisor + 20)) * mean;
    expect(aims.map((aim) => [...aim])).toEqual([
      [-3, -8],
      [expect.closeTo(target - 3 + 2, 12), expect.closeTo(target - 8 + 1, 12)],
    ]);
    expect(point.x[0] + direction.x[0] * step.primal).toBeCloseTo(0.05, 12);
    expect(step.dual).toBe(1);
  });

  test("the corrector saves iterations", () => {
    const plain = solveLp(lp, { method: "primal-dual-path-following", options: { presolve: false } });
    expect(plain.objective).toBeCloseTo(optimum.objective!, 5);
    expect(solve({}).stages[0].iterations).toBeLessThan(plain.stages[0].iterations);
  });
});

describe("workers", () => {
  const alone = solve({ workers: 1 });

  test.each(STRATEGIES)("%o agrees with one worker and with the simplex method", (strategy) => {
    const result = solve(strategy);
    const counts = countsOf(result);
    expect([counts.workers, spy.workers.length]).toEqual([strategy.workers, strategy.workers - 1]);
    const columns = Array.from({ length: strategy.workers }, (_, k) => counts[`worker${k + 1}Columns`]);
    expect(Math.min(...columns)).toBeGreaterThan(0);
    expect(columns.reduce((sum, count) => sum + count)).toBe(16 * 16);
    expect(result.objective).toBeCloseTo(optimum.objective!, 5);
    expect(result.stages[0].iterations).toBe(alone.stages[0].iterations);
    for (const [name, value] of Object.entries(alone.variables))
      expect(result.variables[name]).toBeCloseTo(value, 7);
  });

  test("may outnumber the supernodes", () => {
    const tiny = gridLp(2);
    const result = solveLp(tiny, { method, options: { workers: 3, presolve: false } });
    expect([result.status, countsOf(result).worker3Columns]).toEqual(["optimal", 0]);
  });

  test("start unasked only for a large factorization", () => {
    vi.spyOn(threads, "cores").mockReturnValue(2);
    expect([countsOf(solve({})), spy.workers.length]).toEqual([{ workers: 1 }, 0]);
    throwDuringRun(1, new Error("enough"));
    expect(() => solveLp(gridLp(130), { method, options: { presolve: false } })).toThrow("enough");
    expect(spy.workers).toHaveLength(1);
  });

  test("are reported as one if Node refuses any", () => {
    spy.most = 1;
    const result = solve({ workers: 3 });
    expect(countsOf(result)).toEqual({ workers: 1, workersUnavailable: 2 });
    expect(result.objective).toBe(alone.objective);
  });
});

/** Does something at the first tick within the pool's run of that number, while the threads are at work. */
function duringRun(number: number, act: () => void, patienceMs?: number): void {
  vi.spyOn(threads, "start").mockImplementation((job, tick) => {
    let runs = 0;
    const acting = () => {
      if (runs === number) {
        runs++;
        act();
      }
      tick();
    };
    const pool = startPool(job, acting, patienceMs)!;
    return { run: (script) => (runs++, pool.run(script)), close: () => pool.close() };
  });
}

function throwDuringRun(number: number, error: Error): void {
  duringRun(number, () => {
    throw error;
  });
}

describe("a solve in progress ends its workers", () => {
  const MIDWAY = 20;

  test("at a time limit", () => {
    duringRun(MIDWAY, () => vi.spyOn(Run.prototype, "elapsedMs", "get").mockReturnValue(Infinity));
    const result = solve({ workers: 3 }, { timeLimit: 1000 });
    expect([result.status, spy.workers.length]).toEqual(["limit", 2]);
  });

  test("when it is cancelled", () => {
    const controller = new AbortController();
    duringRun(MIDWAY, () => controller.abort());
    expect(() => solve({ workers: 3 }, { signal: controller.signal })).toThrow("cancelled");
  });

  test("on an error of the caller", () => {
    throwDuringRun(MIDWAY, new Error("from a callback"));
    expect(() => solve({ workers: 3 })).toThrow("from a callback");
  });

  test("when one of them meets an error", () => {
    spy.spoil = (options) => {
      const { job, index } = options.workerData;
      if (index === 2)
        options.workerData.job = { ...job, parts: job.parts.with(2, { ...job.parts[2], state: -8 }) };
    };
    expect(solve({ workers: 3 })).toMatchObject({ status: "failed", reason: "worker 3 has failed" });
  });

  test.each([
    ["before it starts", 1],
    ["midway", MIDWAY],
  ])("when one of them is killed %s", (_, run) => {
    duringRun(run, () => void spy.workers[0].terminate(), 500);
    expect(solve({ workers: 2 })).toMatchObject({ status: "failed", reason: "worker 2 no longer answers" });
  });
});

test.each([
  ["Node", [], { workers: 2 }],
  ["the browser condition", ["--conditions=browser"], { workers: 1, workersUnavailable: 1 }],
])("the built package under %s says how many workers ran, and lets the process end", (_, flags, counts) => {
  const source = `
    import { LpBuilder, solveLp } from "blackwell";
    const lp = new LpBuilder().variable("x").constraint("r", [["x", 1]], { lower: 2 }).minimize([["x", 1]]).build();
    console.log(JSON.stringify(solveLp(lp, { method: "${method}", options: { workers: 2, presolve: false } })));`;
  const output = execFileSync(process.execPath, [...flags, "--input-type=module", "--eval", source], {
    encoding: "utf8",
    timeout: 60_000,
  });
  expect(JSON.parse(output)).toMatchObject({ objective: expect.closeTo(2, 6), stages: [{ counts }] });
});
