import Fraction from "fraction.js";
import { describe, expect, test } from "vitest";
import { evaluate, generate, InputError, mdpFromCsv, policyFromCsv, solve } from "../../src/index.js";
import { policyLines } from "../../src/io/mdp/table/policy.js";
import { readMdp } from "../../src/node.js";
import { targetLines } from "../../src/report/target.js";
import { withReferenceData } from "../support/reference-data.js";
import { seeded } from "../support/seeded.js";
import { bruteForce, policyTaken } from "./support/brute-force.js";
import { fromTuples, illConditionedModel, readModel, tieRichModel, toMdp } from "./support/models.js";

const text = (result, fractions = false) => [...targetLines(result, { all: true, fractions })].join("\n");

/** Every policy twice: with the target paying nothing more, and with only the target paying, so that gain is chance. */
function allPolicies(model, target) {
  const stopped = (pay, prize) =>
    model.map((actions, s) =>
      target.includes(s)
        ? [{ weights: model.map((_, j) => BigInt(j === s)), reward: new Fraction(prize) }]
        : actions.map(({ weights, reward }) => ({ weights, reward: reward.mul(pay) })),
    );
  const [paid, timed] = [bruteForce(stopped(1, 0)), bruteForce(stopped(0, 1))];
  return paid.all.map(({ policy, term }, k) => ({
    policy,
    term,
    timing: timed.all[k].term,
    chance: (s) => timed.all[k].term(s, -1),
    arrives: (s) => timed.all[k].term(s, -1).equals(1),
  }));
}

/** Those of the policies that are best in a state, by each order in turn. */
function bestThrough(policies, lastOrder, score) {
  for (let order = -1; order <= lastOrder && policies.length > 1; order++) {
    const best = policies.map((p) => score(p, order)).reduce((a, b) => (a.gte(b) ? a : b));
    policies = policies.filter((p) => score(p, order).equals(best));
  }
  return policies;
}

/** Whether a policy that never leaves the states where arrival can be made sure has a positive gain from this one. */
function isUnbounded(model, policies, target, state) {
  const canArrive = model.map((_, s) => policies.some((p) => p.arrives(s)));
  return policies.some(({ policy, term }) => {
    const seen = new Set([state]);
    for (const s of seen)
      if (!target.includes(s)) model[s][policy[s]].weights.forEach((weight, j) => weight > 0n && seen.add(j));
    return [...seen].every((s) => canArrive[s]) && term(state, -1).gt(0);
  });
}

function check(model, seed, seen) {
  const draw = seeded(seed + 77);
  const target = [...new Set([model.length - 1, ...(draw(5) === 0 ? [draw(model.length)] : [])])];
  const [minimize, certainty] = [draw(2) === 0, draw(4) === 0 ? "exact" : "certified"];
  const mdp = toMdp(model, minimize);
  const policies = allPolicies(model, target);
  const depth = 2 * model.length;
  const assert = (holds, what) => holds || expect.fail(`seed ${seed}: ${what}`);
  const agrees = (row, key, right) =>
    row.exact
      ? row.exact[key] === right.toFraction()
      : row.text !== undefined ||
        Math.abs(row[key] - Number(`${(right.s * right.n * 10n ** 400n) / right.d}e-400`)) <=
          1e-12 * Math.abs(row[key]) + 1e-40 * Math.max(1, ...mdp.tables.reward.map(Math.abs));
  const attains = (result, own) =>
    result.states.forEach((row, s) => {
      assert(result.certainty === certainty && agrees(row, "probability", own.chance(s)), "probability");
      if (row.unbounded || !own.arrives(s)) assert(row.value === null, "no value");
      else assert(row.value !== null && agrees(row, "value", own.term(s, 0).mul(minimize ? -1 : 1)), "value");
    });

  for (const criterion of ["total", ["reach", "avoid"][draw(2)]]) {
    const solution = solve(mdp, { target, criterion, certainty });
    const own = policyTaken(policies, solution.states);
    attains(solution, own);
    for (const mix of policies) {
      if (!mix.policy.every((a, s) => solution.states[s].optimalActions.includes(String(a)))) continue;
      if (criterion === "total") attains(solution, mix);
      else
        assert(
          model.every((_, s) => mix.chance(s).equals(own.chance(s))),
          "a mix of ties",
        );
    }
    const sign = criterion === "avoid" ? -1 : 1;
    solution.states.forEach((row, s) => {
      const byTiming = (order) => bestThrough(policies, order, (p, n) => p.timing(s, n).mul(sign));
      assert(byTiming(criterion === "total" ? -1 : depth).includes(own), `${criterion}: the best chance`);
      if (criterion !== "total") return;
      if (!own.arrives(s)) return seen.add(own.chance(s).equals(0) ? "hopeless" : "unsure");
      assert((row.unbounded ?? false) === isUnbounded(model, policies, target, s), "unbounded");
      if (row.unbounded) return seen.add("unbounded");
      const arriving = policies.filter((p) => p.arrives(s));
      assert(bestThrough(arriving, 0, (p, n) => p.term(s, n)).includes(own), "the best total");
      if (policies.some((p) => p.term(s, -1).equals(0) && p.term(s, 0).gt(own.term(s, 0)))) seen.add("lure");
    });
    if (criterion !== "total") continue;
    const finite = [...model.keys()].filter((s) => solution.states[s].value !== null);
    const arriving = policies.filter((p) => finite.every(p.arrives));
    const winners = finite.map((s) => bestThrough(arriving, depth, (p, n) => p.term(s, n)));
    const bestEverywhere = arriving.filter((p) => winners.every((best) => best.includes(p)));
    assert(bestEverywhere.length === 0 || bestEverywhere.includes(own), "Blackwell among those that arrive");
  }
  const given = policies[draw(policies.length)];
  attains(evaluate(mdp, new Map(given.policy.entries()), { target, certainty }), given);
}

describe("against brute force", () => {
  test("on models with free loops, dead ends and several classes", () => {
    const seen = new Set();
    for (let seed = 0; seed < 1000; seed++) {
      // Without positive rewards no total is unbounded, and more loops are free.
      const costly = (actions) => actions.map((a) => ({ ...a, reward: a.reward.abs().neg() }));
      const model = tieRichModel(seed, 3 + (seed % 3));
      check(seed % 2 === 0 ? model.map(costly) : model, seed, seen);
    }
    expect([...seen].sort()).toEqual(["hopeless", "lure", "unbounded", "unsure"]);
  }, 120_000);

  test("on models whose differences doubles cannot see", () => {
    for (let seed = 0; seed < 25; seed++) check(illConditionedModel(seed), seed, new Set());
  }, 60_000);
});

describe("totals", () => {
  const COST = "state,action,next_state,probability,cost\n";
  test.each([
    ["a free loop", COST + "s,dawdle,s,1,0\ns,go,end,1,5\nend,rest,end,1,0", "go", 5],
    ["a cheap dead end", COST + "s,bet,end,0.5,1\ns,bet,pit,0.5,1\ns,safe,end,1,4", "safe", 4],
    [
      "what the target pays",
      "state,action,next_state,probability,reward\ns,go,end,1,-1\nend,rest,end,1,7",
      "go",
      -1,
    ],
    ["a loop whose costs cancel", COST + "s,on,t,1,0.1\nt,on,u,1,0.2\nu,on,s,1,-0.3\ns,go,end,1,5", "go", 5],
  ])("%s does not count", (_, csv, action, value) => {
    for (const certainty of ["numeric", "certified", "exact"]) {
      const { states } = solve(mdpFromCsv(csv), { target: "end", certainty });
      expect(states[0]).toMatchObject({ action, probability: 1, value: expect.closeTo(value, 12) });
    }
  });

  test("with durations they are for whole stays, and with rates per unit of time", () => {
    const stays = "s,slow,end,1,3,8\ns,quick,t,1,2,0.3\nt,go,end,0.5,1,5\nt,go,t,0.5,1,1\nt,idle,s,1,-2,1";
    const columns = ["state", "action", "next_state", "probability", "cost", "duration"];
    const rates = "state,action,next_state,rate,cost\ns,go,t,8,1\nt,go,s,3,1\nt,go,end,5,1";
    for (const exact of [true, false]) {
      const totals = (mdp) => solve(mdp, { target: "end", exact }).states.map(({ value }) => value);
      expect(totals(mdpFromCsv(stays, { columns }))).toEqual([3, 1, 0]);
      expect(totals(mdpFromCsv(rates))).toEqual([0.4, 0.275, 0]);
    }
  });

  test("a loop that pays next to nothing is unbounded, and is said to be", () => {
    const csv = COST + "s,on,t,1,1\nt,on,s,1,-1.000000000000000000000000000001\ns,go,end,1,5";
    const solution = solve(mdpFromCsv(csv), { target: "end" });
    expect(solution.states[0]).toMatchObject({ action: "go", probability: 1, value: null, unbounded: true });
    expect(solution.warnings.at(-1)).toMatch(/unbounded from 2 states/);
    expect(text(solution)).toMatch(/s +go +1 +unbounded/);
  });

  test("a long corridor of free moves is left by the shortest way", () => {
    const size = 1000;
    const rows = Array.from({ length: size }, (_, s) => {
      const [back, on] = [Math.max(0, s - 1), s + 1];
      const cost = s === size - 1 ? 2 : 0;
      return [
        [s, "back", back, 0.9, 0],
        [s, "back", Math.min(on, size - 1), 0.1, 0],
        [s, "on", on, 1, cost],
      ];
    });
    const { states, certainty } = solve(fromTuples(rows.flat(), { minimize: true }), { target: size });
    expect(certainty).toBe("certified");
    for (const row of states.slice(0, size))
      expect([row.action, row.value]).toEqual(["on", expect.closeTo(2, 7)]);
  });

  test("on a grid whose goal is absorbing, the total is the bias", () => {
    const mdp = generate("grid", { side: 15 });
    const plain = solve(mdp).states;
    const goal = plain.filter(({ bias }) => bias === 0).map(({ state }) => state);
    solve(mdp, { target: goal }).states.forEach((row, s) => expect(row.value).toBeCloseTo(plain[s].bias, 9));
  });
});

test("a tiny chance is not rounded to 0", () => {
  const steps = Array.from({ length: 299 }, (_, s) => [
    [s + 1, "bet", s + 2, 0.25, 0],
    [s + 1, "bet", s, 0.75, 0],
  ]);
  const [{ probability }] = solve(fromTuples(steps.flat()), { target: 300 }).states;
  expect((probability * (3 ** 300 - 1)) / 2).toBeCloseTo(1, 10);
});

describe("the sample model", () => {
  const mdp = readModel("data/crossing.csv");

  test("has a policy file that reads back and attains the same", () => {
    const solution = solve(mdp, { target: "town" });
    const lines = [...policyLines(solution)];
    expect(lines.slice(0, 4)).toEqual([
      "state,action,arrival,value",
      "bank,walk,1,5",
      "bridge,cross,1,2",
      "island,raft,0.8,",
    ]);
    const evaluation = evaluate(mdp, policyFromCsv(lines.join("\n")), { target: "town" });
    expect(evaluation.warnings).toEqual([]);
    expect(solution.states).toMatchObject(evaluation.states);
  });

  test("gives the objective from a start, also for a randomised policy", () => {
    const start = { bank: 0.5, bridge: 0.5 };
    expect(solve(mdp, { target: "town", start, exact: true })).toMatchObject({
      objective: 3.5,
      exact: { objective: "7/2" },
    });
    expect(solve(mdp, { target: "town", start: { bank: 0.5, island: 0.5 } })).toMatchObject({
      objective: null,
      fromStart: { probability: 0.9 },
    });
    const policy = { bank: { wait: "1/3", ford: "1/3", walk: "1/3" } };
    const mixed = evaluate(mdp, policy, { target: ["town", "swept", "island"], start: "bank", exact: true });
    expect(mixed).toMatchObject({ objective: 3, states: { 0: { mix: { walk: 1 / 3 } } } });
    expect(() => evaluate(mdp, undefined, { target: "town" })).toThrow(/a policy is needed/);
  });

  test("needs no action in the target", () => {
    for (const policy of [{ bank: "ford" }, { bank: "ford", island: null }])
      expect(evaluate(mdp, policy, { target: ["town", "island"] }).states[0].probability).toBe(0.9);
  });

  test.each([
    [{ target: "Town" }, /no state or label "Town".*"town"/],
    [{ target: [] }, /one or more/],
    [{ criterion: "reach" }, /reach needs a target/],
    [{ target: "town", criterion: "gain" }, /criterion for a target .* not "gain"/],
    [{ target: "town", method: "rational-simplex" }, /method for a target/],
    [{ target: "town", discount: 0.9 }, /target or a discount/],
    [{ target: "town", interest: "5%" }, /target or an interest rate/],
    [{ target: "town", horizon: 3 }, /target or a horizon/],
    [{ target: "town", limit: ["cost<=1"] }, /target or a limit/],
    [{ target: "town", order: 1 }, /target or an order/],
    [{ target: "town", lpMethod: "dual-simplex" }, /target or an LP method/],
    [{ target: "town", explain: "bank" }, /target or explain/],
  ])("refuses %j", (options, message) => {
    expect(() => solve(mdp, options)).toThrow(InputError);
    expect(() => solve(mdp, options)).toThrow(message);
  });
});

describe("a done column", () => {
  const HEADER = "state,action,next_state,probability,reward,over\n";
  const read = (rows, columns = { done: "over" }) => mdpFromCsv(HEADER + rows, { columns });
  const WORK = "s,work,s,1,1,False\ns,quit,s,1,5,True";

  test("ends the run only when it is named", () => {
    expect(solve(read(WORK), { discount: 0.9 }).states[0]).toMatchObject({ action: "work", value: 10 });
    expect(read(WORK).warnings).toEqual([]);
    const unnamed = mdpFromCsv(HEADER + WORK);
    expect(solve(unnamed, { discount: 0.9 }).states[0].value).toBe(50);
    expect(unnamed.warnings[0]).toContain("--columns done=over");
    const columns = ["state", "action", "next_state", "probability", "reward", "done"];
    expect(mdpFromCsv(WORK, { columns }).states).toEqual(["s", "s (done)"]);
    const wide = mdpFromCsv("state,action,reward,over,s\ns,work,1,0,1\ns,quit,5,1,1", {
      columns: { done: "over" },
    });
    expect(solve(wide, { discount: 0.9 }).states[0].value).toBe(10);
  });

  test("still arrives in the state that it names", () => {
    const mdp = read("s,go,goal,0.25,8,1\ns,go,hole,0.25,0,1.0\ns,go,s,0.5,0,\ngoal,go,goal,1,9,yes");
    expect(solve(mdp, { target: "goal" }).states[0]).toMatchObject({ probability: 0.5, value: null });
    expect(solve(mdp, { target: "hole" }).states[0].probability).toBe(0.5);
    expect(solve(mdp, { target: "done" }).states[0]).toMatchObject({ probability: 1, value: 4 });
  });

  test("goes with stages, which a target does not", () => {
    const rows = "s,sell,s,1,5,true,1\ns,hold,s,1,1,false,1\ns,sell,s,1,3,true,2\ns,hold,s,1,1,false,2";
    const mdp = mdpFromCsv(HEADER.replace("over", "over,year") + rows, {
      columns: { done: "over", stage: "year" },
    });
    expect(solve(mdp, { horizon: 2 }).states[0]).toMatchObject({ action: "sell", value: 5 });
    expect(() => solve(mdp, { target: "done" })).toThrow(/has stages/);
    expect(() => evaluate(mdp, [], { target: "done" })).toThrow(/has stages/);
  });

  test("goes with a limit, which a target does not", () => {
    const rows = "s,slip,pit,1,0,false,0\ns,sell,s,1,8,true,4\ns,leave,s,1,0,true,0";
    const limit = ["fuel<=1"];
    const mdp = mdpFromCsv(HEADER.replace("over", "over,fuel") + rows, { columns: { done: "over" }, limit });
    expect(solve(mdp, { limit, discount: 0.5, start: "s" }).objective).toBe(2);
    expect(evaluate(mdp, { s: "sell" }, { target: "done" }).states[0].value).toBe(8);
    expect(() => solve(mdp, { target: "done" })).toThrow(/read for a limit/);
  });

  test("names the line of a fault", () => {
    expect(() => read("s,go,s,1,0,maybe")).toThrow(/2.*done must be true or false.*"maybe"/);
    expect(() => read("s,go,s (done),1,0,0")).toThrow(/2.*rename "s \(done\)"/);
  });
});

withReferenceData("targets in the files of Storm and PRISM", (data) => {
  const rewards = ["srew", "trew"].map((kind) => data(`mdp/layouts/prism/robot1.${kind}`));
  test.each([
    ["storm/two_dice.tra", {}, ["done"], "probability 1, total 22/3"],
    ["storm/two_dice.drn", { minimize: true }, ["done"], "probability 1, total 22/3"],
    ["storm/two_dice.tra", {}, ["two"], "probability 1/36, no total"],
    ["storm/two_dice.drn", {}, ["two"], "probability 1/36, no total"],
    ["storm/die.tra", {}, ["done"], "probability 1, total 11/3"],
    ["storm/die.tra", {}, ["one"], "probability 1/6, no total"],
    ["storm/brp-16-2.drn.gz", {}, ["deadlock"], "probability 1\n"],
    ["storm/brp-16-2.drn.xz", {}, ["deadlock"], "probability 1\n"],
    ["prism/robot.tra", { rewards, minimize: true }, ["goal2"], "probability 1, total 19/15"],
    ["prism/robot.tra", { rewards, minimize: true }, ["goal1", "goal2"], "probability 1, total 6/5"],
    ["prism/robot.tra", { rewards }, ["goal1", "goal2"], "probability 1, total 7/2"],
    ["prism/robot.tra", { rewards, minimize: true }, ["goal1"], "probability 1/2, no total"],
  ])("%s, case %#", async (file, options, target, outcome) => {
    const mdp = await readMdp(data("mdp/layouts", file), options);
    expect(text(solve(mdp, { target, exact: true }), true)).toContain(`state 0: ${outcome}`);
  });

  test("crowds, which has no rewards and no choices", async () => {
    const mdp = await readMdp(data("mdp/layouts/storm/crowds-5-5.drn"));
    const target = "observe0Greater1";
    for (const result of [solve(mdp, { target }), evaluate(mdp, undefined, { target })]) {
      expect(result).toMatchObject({ certainty: "certified", start: "0", warnings: [] });
      expect(result.objective).toBeCloseTo(0.3328797415, 10);
    }
  });
});
