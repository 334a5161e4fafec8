/** What a message advises must lead to the model that was meant. */
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import {
  evaluate,
  MdpBuilder,
  mdpFromArrays,
  mdpFromCsv,
  mdpFromRows,
  parseMdp,
  policyFromCsv,
  solve,
  verify,
  WhatIf,
} from "../../src/index.js";
import { HEADER } from "./helpers.js";

const csv = (rows: string, options = {}) => mdpFromCsv(`${HEADER}\n${rows.replaceAll(";", "\n")}`, options);

function refusal(work: () => unknown): string {
  try {
    work();
  } catch (error) {
    return (error as Error).message;
  }
  throw new Error("it was not refused");
}

describe.each([
  ["Bad", "bad", "case"],
  ["us\u00e9", "use\u0301", "how an accent is stored"],
  ["in use", "in  use", "spacing"],
  ["in use", "in\u00a0use", "spacing"],
  ["(1 2)", "(1 2 )", "spacing"],
  ["In use", "inuse", "case and spacing"],
  ["run", "ｒｕｎ", "the width of its characters"],
  ["7", "7.0", "how the number is written"],
])("%j beside %j", (right, wrong, difference) => {
  const expectBoth = (message: string) => {
    for (const part of [`"${right}"`, `"${wrong}"`, `differs only in ${difference}`])
      expect(message).toContain(part);
    expect(message).not.toContain("normalize");
  };
  const model = () => csv(`${right},${right},z,1,1;${right},b,z,1,0;z,go,${right},1,0`);

  test("are named when they split a state or an action", () => {
    for (const rows of [
      `${right},go,z,0.9,1;z,go,${right},1,0;${wrong},go,${right},0.1,1`,
      `z,${right},z,0.5,1;z,${wrong},y,0.5,1;y,go,z,1,0`,
      `y,go,z,0.7,0;z,${right},z,0.5,1;z,${wrong},y,0.5,1`,
    ]) {
      expectBoth(refusal(() => csv(rows)));
      expectBoth(csv(rows, { normalize: true }).warnings[0]);
    }
    expectBoth(refusal(() => csv(`${right},go,${right},1,1;${wrong},go,${right},0,1`)));
  });

  test("are named when one is absorbing or cannot be reached", () => {
    for (const rows of [
      `z,go,${wrong},1,1;${right},go,z,1,0`,
      `${right},a,${right},1,0;${wrong},b,${right},1,5`,
    ]) {
      const { warnings } = csv(rows);
      expect(warnings).toHaveLength(1);
      expectBoth(warnings[0]);
    }
    expectBoth(csv(`z,go,z,0,1;${right},go,z,1,0`, { end: wrong }).warnings[0]);
    expectBoth(csv(`${right},go,${right},1,0`, { end: wrong }).warnings[0]);
  });

  test("are named by every builder", () => {
    const row = { action: "go", nextState: right, probability: 0.5, reward: 0 };
    expectBoth(refusal(() => mdpFromRows([right, wrong].map((state) => ({ ...row, state })))));
    expectBoth(refusal(() => mdpFromArrays([[[0.5]], [[0.5]]], [0], { actions: [right, wrong] })));
    expectBoth(new MdpBuilder().add(right, "go", wrong, 1, 0).build().warnings[0]);
    expectBoth(refusal(() => mdpFromCsv(`state,action,${wrong},reward\n${right},go,1,0`)));
    expectBoth(refusal(() => parseMdp(JSON.stringify({ [right]: { go: [[1, wrong, 1, false]] } }))));
  });

  test("are named in a file of rewards", () => {
    const moves = `state,action,next_state,probability\n${right},${right},${right},1`;
    expectBoth(refusal(() => mdpFromCsv(moves, { rewards: `state,reward\n${wrong},1` })));
    expectBoth(refusal(() => mdpFromCsv(moves, { rewards: `state,action,reward\n${right},${wrong},1` })));
    const ending = `state,action,next_state,probability\nz,go,${right},1`;
    expectBoth(mdpFromCsv(ending, { rewards: `state,reward\nz,0\nfar,1\n${wrong},9` }).warnings[0]);
  });

  test("are named in a policy, an explanation and a what-if", () => {
    expectBoth(refusal(() => verify(model(), policyFromCsv(`state,action\n${wrong},b`))));
    expectBoth(refusal(() => evaluate(model(), { [right]: wrong })));
    expectBoth(refusal(() => solve(model(), { explain: wrong })));
    expectBoth(refusal(() => new WhatIf(model()).setReward(right, wrong, 1)));
    expectBoth(refusal(() => new WhatIf(model()).setTransitions("z", "go", { [wrong]: 1 })));
  });
});

test("the warning about an absorbing state suggests the one that was meant", () => {
  const text = "State,Action,Next state,Probability,Cost\nGood,Run,Good,90%,100\nGood,Run,bad,10%,100\n";
  expect(mdpFromCsv(`${text}Bad,Fix,Good,100%,1500`).warnings).toEqual([
    expect.stringMatching(/absorbing.*"bad" \(line 3\) looks like "Bad" \(line 4\) and differs only in case/),
  ]);
});

test("Cassandra's names are suggested", () => {
  expect(() => parseMdp("states: Up\nactions: go\nT: go : up : Up 1")).toThrow('did you mean "Up"');
});

test("labels that merely resemble each other earn no warning", () => {
  expect(csv("AA,go,Aa,1,0;Aa,go,aa,1,0;aa,go,AA,1,0").warnings).toEqual([]);
  expect(csv("1 11,go,11 1,1,0;11 1,go,11 1,1,0").warnings).toEqual([]);
});

describe("rates", () => {
  const generator = "state,action,up,down,reward\nup,run,-4,4,1\ndown,repair,1,-1,0";
  const lists: [string, (options?: object) => { warnings: readonly string[] }][] = [
    [".tra", (options) => parseMdp("2 2\n0 1 4\n1 0 1", { rewards: "2 1\n0 1", ...options })],
    [".tra with a loop", (options) => parseMdp("2 3\n0 0 2\n0 1 4\n1 0 1", options)],
    ["CSV", (options) => csv("up,run,down,4,1;down,repair,up,1,0", options)],
    [
      "small ones",
      (options) => csv("up,run,down,0.01,1;down,repair,up,0.2,0;down,repair,scrap,0.1,0", options),
    ],
    ["with a loop", (options) => csv("up,run,down,2.5,1;up,run,up,1.5,1;down,repair,up,0.3,0", options)],
  ];

  test.each(lists)("%s: are suspected, with or without normalize", (_, read) => {
    expect(refusal(read)).toContain("may be rates");
    expect(refusal(read)).not.toContain("normalize");
    expect(read({ normalize: true }).warnings[0]).toMatch(/divided by their sum.*may be rates/);
  });

  test.each([
    () => mdpFromCsv(generator),
    () => mdpFromCsv(generator, { normalize: true }),
    () =>
      mdpFromArrays(
        [
          [
            [-4, 4],
            [1, -1],
          ],
        ],
        [1, 0],
      ),
    () => parseMdp("states: 2\nactions: 1\nT: 0\n-4 4\n1 -1"),
  ])("are known by a generator's diagonal (%#)", (read) => {
    expect(refusal(read)).toMatch(/may be rates.*pass --rates/);
    expect(refusal(read)).not.toContain("normalize");
  });

  test("normalize keeps its meaning, and the manual's way gives the true gain", () => {
    expect(solve(csv("up,run,down,4,1;down,repair,up,1,0", { normalize: true })).states[0].gain).toBe(0.5);
    const manual = readFileSync(new URL("../../docs/formats.md", import.meta.url), "utf8");
    const model = mdpFromCsv(/^## Rates$[^]*?```csv\n([^`]*)/m.exec(manual)![1]);
    expect(solve(model, { exact: true }).states[0].exact!.gain).toBe("1/5");
    // At the discount rate 1, v = (1 + 4 w) / 5 and w = v / 2, so v is 1/3.
    expect(solve(model, { discount: "1/2" }).states[0].value! / 2).toBeCloseTo(1 / 3, 12);
  });
});

test.each([
  ["rounded", "a,go,a,0.33,0;a,go,b,0.33,0;a,go,c,0.33,0", true],
  ["percentages", "a,go,a,90,0;a,go,b,10,0;b,go,a,100,0", true],
  ["percentages", "a,go,b,33.3,0;a,go,c,33.3,0;a,go,d,33.3,0", true],
  ["counts", "x,go,y,3,1;x,go,x,1,0;y,go,x,2,2", true],
  ["missing row", "a,go,a,0.9,0;b,go,a,1,0", false],
  ["missing row", "a,go,b,0.9,0;b,go,a,1,0", false],
  ["missing row", "a,go,a,0.9,0;a,go,b,0.095,0", false],
  ["missing row", "a,go,a,0.5,0;a,go,b,0.3,0;b,go,b,0.6,0", false],
  ["given twice", "a,go,a,0.9,0;a,go,b,0.1,0;a,go,b,0.1,0", false],
  ["mistyped", "a,go,a,90,0;a,go,b,0.1,0;b,go,c,1,0;c,go,a,1,0", false],
])("the refusal speaks of %s for %s", (cause, rows, advisesNormalize) => {
  const message = refusal(() => csv(rows));
  expect(message).toContain(cause);
  expect(message.includes("--normalize")).toBe(advisesNormalize);
  expect(/their sum[^;]*;/.test(csv(rows, { normalize: true }).warnings[0])).toBe(!advisesNormalize);
});

test("a column that is no state is named before the sums that it spoils", () => {
  expect(() => mdpFromCsv("state,action,up,age,reward\nup,go,1,4,2")).toThrow('"age" is not a state');
});

test("a what-if is not told of flags that it lacks", () => {
  const whatIf = new WhatIf(csv("a,go,b,1,0;b,go,a,1,0"));
  for (const b of [0, 4, -1]) {
    expect(refusal(() => whatIf.setTransitions("a", "go", { b }))).not.toMatch(/--|rates/);
  }
});

test("end and normalize say when they have no effect", () => {
  const loop = "s,go,end,1,-1;end,rest,end,1,7";
  expect(csv(loop, { end: "end" }).warnings).toEqual([
    expect.stringMatching(/^--end has no effect.*goes on in "end"/),
  ]);
  expect(csv("s,go,s,0,1;end,rest,end,1,0", { end: "end" }).warnings).toEqual([]);
  expect(csv(loop, { normalize: true }).warnings).toEqual([
    expect.stringMatching(/^--normalize has no effect/),
  ]);
});
