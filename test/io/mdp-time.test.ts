import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import {
  evaluate,
  MdpBuilder,
  mdpFromArrays,
  mdpFromCsv,
  mdpFromRows,
  parseMdp,
  solve,
} from "../../src/index.js";
import { csvLines } from "../../src/io/mdp/table/writer.js";
import { readMdp } from "../../src/node.js";
import { solutionLines } from "../../src/report/solution.js";
import { timedModel, toTimedMdp } from "../mdp/support/timed-models.js";
import { withReferenceData } from "../support/reference-data.js";

const HEADER = "state,action,next_state,probability,reward";
const JOBS = `${HEADER},duration\nshop,big-job,shop,1,10,5\nshop,small-job,shop,1,3,1`;
const first = (mdp) => solve(mdp, { exact: true }).states[0];
const timed = (rows, options) =>
  mdpFromCsv(`${HEADER},hours\n${rows}`, { columns: { duration: "hours" }, ...options });
const rated = (rows, options) => mdpFromCsv(`state,action,next_state,rate,reward\n${rows}`, options);

describe("durations", () => {
  const rows = [
    { state: "shop", action: "big-job", nextState: "shop", probability: 1, reward: 10, duration: 5 },
    { state: "shop", action: "small-job", nextState: "shop", probability: 1, reward: 3, duration: 1 },
  ];

  test.each([
    () => mdpFromCsv(JOBS, { columns: { duration: "duration" } }),
    () => mdpFromCsv(JOBS.replace(/.*\n/, ""), { columns: [...HEADER.split(","), "duration"] }),
    () =>
      mdpFromCsv("state,action,t,shop,reward\nshop,big-job,5,1,10\nshop,small-job,1,1,3", {
        columns: { duration: "t" },
      }),
    () => mdpFromRows(rows, { durations: true }),
    () =>
      new MdpBuilder()
        .addTimed("shop", "big-job", "shop", 1, 10, 5)
        .add("shop", "small-job", "shop", 1, 3)
        .build(),
  ])("are read (%#)", (read) => {
    expect(first(read())).toMatchObject({ action: "small-job", gain: 3 });
    expect(read().warnings).toEqual([]);
  });

  test("count only when they are named", () => {
    for (const mdp of [mdpFromCsv(JOBS), mdpFromRows(rows)]) expect(first(mdp).gain).toBe(10);
  });

  test("follow their rows when those are out of order, and an exit has its own", () => {
    const mdp = timed("a,go,b,1/2,6,1\nb,go,a,1,0,1\na,go,a,1/2,6,4");
    expect(first(mdp).exact.gain).toBe("2");
    const exit = timed("a,go,a,0,1,7", { end: "out" });
    expect(evaluate(exit, {}, { terms: 3 }).states[0].coefficients).toEqual([0, 1, -7]);
  });

  test("are the same from a file, and the summary says what is assumed", async () => {
    const options = { columns: { duration: "hours" } };
    const solution = solve(await readMdp("data/courier.csv", options));
    expect(solution.states).toEqual(
      solve(mdpFromCsv(readFileSync("data/courier.csv", "utf8"), options)).states,
    );
    expect([...solutionLines(solution, {})].join("\n")).toMatch(
      /30 per unit of time\n.*only their means.*memoryless/,
    );
  });
});

describe("rates", () => {
  const drn = (exit = 4) =>
    `@type: CTMC\n@reward_models\nr\n@nr_states\n2\n@model\nstate 0 !${exit} [1] init\naction 0 [0]\n1 : 4\nstate 1 !1 [0]\naction 0 [0]\n0 : 1`;
  const [tra, srew] = ["2 2\n0 1 4\n1 0 1", "2 1\n0 1"];
  const row = (state, nextState, rate, reward) => ({ state, action: "go", nextState, rate, reward });

  test.each([
    () => rated("up,run,down,4,1\ndown,mend,up,1,0"),
    () => mdpFromCsv("s,a,to,q,r\nup,run,down,4,1\ndown,mend,up,1,0", { columns: { rate: "q" } }),
    () => mdpFromCsv("state,action,up,down,reward\nup,run,-4,4,1\ndown,mend,1,-1,0", { rates: true }),
    () => mdpFromRows([row("up", "down", 4, 1), row("down", "up", 1, 0)]),
    () =>
      mdpFromArrays(
        [
          [
            [-4, 4],
            [1, -1],
          ],
        ],
        [1, 0],
        { rates: true },
      ),
    () => parseMdp(tra, { rewards: srew, rates: true }),
    () => parseMdp(`# Transitions (CTMC)\n${tra}`, { rewards: srew }),
    () => parseMdp("ctmc\n0 1 4\n1 0 1", { rewards: "0 1" }),
    () => parseMdp(drn()),
  ])("are read (%#)", (read) => {
    expect(solve(read(), { exact: true })).toMatchObject({
      time: "rates",
      warnings: [],
      states: [{ exact: { gain: "1/5", bias: "4/25" } }, {}],
    });
  });

  test("a model checker's reward on a transition is paid at each jump", () => {
    // The machine fails 4/5 times a unit of time.
    expect(first(parseMdp(tra, { rewards: [srew, "2 1\n0 1 10"], rates: true })).exact.gain).toBe("41/5");
    expect(first(parseMdp(drn().replace("action 0 [0]", "action 0 [10]"))).exact.gain).toBe("41/5");
  });

  test("an action without rates stays and earns", () => {
    expect(first(rated("a,go,b,2,0\nb,rest,a,0,7")).exact).toEqual({ gain: "7", bias: "-7/2" });
    expect(
      first(
        mdpFromArrays(
          [
            [
              [-2, 2],
              [0, 0],
            ],
          ],
          [0, 7],
          { rates: true },
        ),
      ).exact,
    ).toEqual({ gain: "7", bias: "-7/2" });
  });

  test("rewards that differ within an action get a warning", () => {
    expect(rated("a,go,b,1,4\na,go,a,3,0\nb,go,a,1,0").warnings).toEqual([
      expect.stringMatching(/line 2.*different rewards/),
    ]);
  });

  test.each([
    [() => timed("a,go,a,1,1,-2"), /line 2: the duration -2 is negative/],
    [() => timed("a,go,a,1,1,5 h"), /line 2: the duration "5 h" is not a number/],
    [() => timed("a,go,a,1,1,"), /line 2: the duration is missing/],
    [() => timed("a,go,b,1,1,1\nb,go,a,1,1,0"), /line 3: state "b", action "go" has the mean duration 0/],
    [() => timed("a,go,a,1,1e300,1e-50"), /line 2: .*more per unit of time/],
    [() => timed("a,go,a,1,1,1", { rates: true }), /take no durations/],
    [() => rated("a,go,b,-1,1"), /line 2: the rate "-1" is negative/],
    [() => rated("a,go,b,1e200,1"), /line 2: .*rates that sum to 1e\+200/],
    [() => rated("a,go,b,2,1\na,go,a,-3,1"), /line 2: .*-3 on the diagonal.*sum to 2/],
    [() => rated("a,go,b,2,1", { normalize: true }), /--normalize is for probabilities/],
    [() => rated("a,go,b,2,1", { end: "b" }), /--end is for probabilities/],
    [() => mdpFromCsv("s,a,to,x,y,r\na,go,a,1,1,1", { columns: { rate: "x", probability: "y" } }), /both/],
    [() => parseMdp(drn(5)), /line 7: the exit rate is 5, but .* sum to 4/],
    [() => parseMdp("states: 1\nactions: 1\nT: 0\n1", { rates: true }), /--rates goes with/],
  ])("bad input is refused (%#)", (read, message) => expect(read).toThrow(message));
});

test("a model is written as rates, which read back to the same answers", () => {
  for (let seed = 0; seed < 20; seed++) {
    const mdp = toTimedMdp(timedModel(seed), seed % 2 ? "rates" : "uneven");
    const [before, after] = [mdp, mdpFromCsv([...csvLines(mdp).lines].join("\n"))].map((model) =>
      solve(model, { exact: true, explain: 0 }),
    );
    expect([after.states, after.explanation]).toEqual([before.states, before.explanation]);
  }
});

withReferenceData("Storm's model in continuous time", (path) => {
  test("Storm's model in continuous time has its share of time in minimum", async () => {
    const { labels } = evaluate(await readMdp(path("mdp/layouts/storm/cluster2.drn")));
    // By the elimination of Grassmann, Taksar and Heyman on the rates.
    expect(labels.find(({ label }) => label === "minimum").share).toBeCloseTo(0.99999766017664, 13);
  });
});
