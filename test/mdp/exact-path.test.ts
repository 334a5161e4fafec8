import Fraction from "fraction.js";
import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { polynomialGcd } from "../../src/algebra/polynomial-gcd.js";
import { mdpFromCsv } from "../../src/io/mdp/table/from-csv.js";
import { BLACKWELL } from "../../src/mdp/evaluation/criterion.js";
import { generate } from "../../src/mdp/generators/generate.js";
import { Task } from "../../src/mdp/methods/task.js";
import { allowsExactPath, suitsExactPath } from "../../src/mdp/sensitivity/exact-effort.js";
import { exactPath } from "../../src/mdp/sensitivity/exact-path.js";
import { StoppedError } from "../../src/support/errors.js";
import { Run } from "../../src/support/run.js";
import { product, quotientAt, valueAt } from "../algebra/polynomials.js";
import { withReferenceData } from "../support/reference-data.js";
import { seeded } from "../support/seeded.js";
import { fromTuples, illConditionedModel, readModel, tieRichModel, toMdp } from "./support/models.js";
import { checkPath, evaluateAt, policiesOf, WHOLE_RANGE } from "./support/path-check.js";
import { between, breakpoints, past, withAdvantages } from "./support/paths.js";

function pathOf(mdp, { range = WHOLE_RANGE, formulas = true, run = new Run() } = {}) {
  return exactPath(new Task(mdp.tables, BLACKWELL, "exact", run), range, formulas);
}

const discounts = (path) => breakpoints(path).map(({ discount }) => discount);

/** For each segment, "state:action" for the states with a choice that switch there. */
function switches(mdp, { segments }) {
  const { stateOf } = mdp.tables;
  return segments.map(({ entering }) =>
    [...entering]
      .filter((choice) => mdp.actionsAt(stateOf[choice]).length > 1)
      .map((choice) => `${mdp.states[stateOf[choice]]}:${mdp.actionAt(choice)}`)
      .join(" "),
  );
}

const PAST_ROOT_OF_HALF = [-1n, 0n, 2n];

const THREE_SWITCHES = mdpFromCsv(`state,action,next_state,probability,reward
end,stay,end,1,0
start,stop,end,1,0
start,go,c1,1,-8100009/20000000
c1,go,c2,1,8550007/5000000
c2,go,c3,1,-2300001/1000000
c3,go,end,1,1`);

/** Rewards that grow with the distance from the first state, at a price: patience pays a step at a time. */
function manyBreakpointModel(seed) {
  const draw = seeded(seed + 2e6);
  const size = 3 + (seed % 5);
  return Array.from({ length: size }, (_, s) =>
    Array.from({ length: 3 + draw(3) }, (_, a) => {
      const weights = Array(size).fill(0n);
      weights[Math.min(size - 1, s + 1)] += BigInt(1 + 3 * a + draw(3));
      weights[draw(s + 1)] += BigInt(14 - 3 * a);
      return { weights, reward: new Fraction(40 * s * s - a * a * (1 + s) - draw(3), 7) };
    }),
  );
}

describe("breakpoints", () => {
  test("a policy leaves and returns, at exactly 0.5, 0.9 and 0.900001", () => {
    const path = pathOf(THREE_SWITCHES);
    expect(breakpoints(path)).toEqual([
      { discount: 0.5, complement: 0.5, exact: { fraction: "1/2" } },
      { discount: 0.9, complement: 0.1, exact: { fraction: "9/10" } },
      { discount: 0.900001, complement: 0.099999, exact: { fraction: "900001/1000000" } },
    ]);
    expect(switches(THREE_SWITCHES, path)).toEqual(["start:stop", "start:go", "start:stop", "start:go"]);
    expect(path.threshold).toEqual(breakpoints(path)[2]);
    expect([path.certainty, path.openComparisons]).toEqual(["exact", 0]);
  });

  test("Puterman's two states switch at 10/11", () => {
    const mdp = fromTuples([
      ["a", "stay", "a", "1/2", 5],
      ["a", "stay", "b", "1/2", 5],
      ["a", "leave", "b", 1, 10],
      ["b", "stay", "b", 1, -1],
    ]);
    const path = pathOf(mdp);
    expect(breakpoints(path)).toEqual([
      { discount: 10 / 11, complement: 1 / 11, exact: { fraction: "10/11" } },
    ]);
    expect(switches(mdp, path)).toEqual(["a:leave", "a:stay"]);
    expect(path.segments[0].values).toEqual([
      { numerator: [10n, -11n], denominator: [1n, -1n] },
      { numerator: [-1n], denominator: [1n, -1n] },
    ]);
  });

  test("an irrational one has a polynomial without the factors that do not matter", () => {
    const advantage = product(PAST_ROOT_OF_HALF, [0n, 6n], [1n, -1n], [2n, 1n], [2n, 1n]);
    const [point] = breakpoints(pathOf(withAdvantages({ s: advantage })));
    expect(point).toEqual({
      discount: Math.SQRT1_2,
      complement: Number("0.29289321881345247559915563789515"),
      exact: { polynomial: ["-1", "0", "2"], interval: ["707/1000", "177/250"] },
    });
  });

  test.each([10n, 40n])("two that are 1e-%s apart stay apart", (digits) => {
    const unit = 10n ** digits;
    const [first, second] = [past(3n, 10n), past((3n * unit) / 10n + 1n, unit)];
    const expected = ["3/10", `${(3n * unit) / 10n + 1n}/${unit}`];
    for (const [advantages, order] of [
      [{ s: product(first, second) }, ["s:go", "s:stop", "s:go"]],
      [{ a: second, b: first }, ["a:stop b:stop", "b:go", "a:go"]],
    ]) {
      const mdp = withAdvantages(advantages);
      const path = pathOf(mdp);
      expect(breakpoints(path).map(({ exact }) => exact.fraction)).toEqual(expected);
      expect(discounts(path)).toEqual([0.3, digits === 10n ? 0.3000000001 : 0.3]);
      expect(switches(mdp, path)).toEqual(order);
    }
  });

  test("two irrational ones closer than doubles get intervals that do not overlap", () => {
    const unit = 10n ** 40n;
    const advantage = product(PAST_ROOT_OF_HALF, [-unit - 1n, 0n, 2n * unit]);
    const path = pathOf(withAdvantages({ s: advantage }));
    expect(discounts(path)).toEqual([Math.SQRT1_2, Math.SQRT1_2]);
    const ends = breakpoints(path).flatMap(({ exact }) => exact.interval.map((x) => new Fraction(x)));
    expect(ends.map((x) => valueAt(advantage, x).compare(0))).toEqual([1, -1, -1, 1]);
    expect(ends[1].lte(ends[2])).toBe(true);
  });

  test.each([30, 40, 300])("those 1e-%s from either end keep their digits", (digits) => {
    const [unit, gap] = [10n ** BigInt(digits), Number(`1e-${digits}`)];
    const path = pathOf(withAdvantages({ a: past(unit - 1n, unit), b: past(1n, unit) }));
    expect(breakpoints(path)).toEqual([
      { discount: gap, complement: 1, exact: { fraction: `1/${unit}` } },
      { discount: 1, complement: gap, exact: { fraction: `${unit - 1n}/${unit}` } },
    ]);
  });

  describe.each([
    ["rational", past(2n, 3n), 2 / 3],
    ["irrational", PAST_ROOT_OF_HALF, Math.SQRT1_2],
  ])("at a %s point", (_, factor, discount) => {
    test.each([1n, -1n])("a double root changes nothing (sign %s)", (sign) => {
      const mdp = withAdvantages({ s: product([sign], factor, factor) });
      expect(switches(mdp, pathOf(mdp))).toEqual([sign > 0n ? "s:go" : "s:stop"]);
      for (const range of [WHOLE_RANGE, between(0, "1/10")]) {
        expect(pathOf(mdp, { range }).threshold).toEqual({
          discount: 0,
          complement: 1,
          exact: { fraction: "0" },
        });
      }
    });

    test("a triple root is a breakpoint", () => {
      const mdp = withAdvantages({ s: product(factor, factor, factor) });
      expect(discounts(pathOf(mdp))).toEqual([discount]);
      expect(pathOf(mdp, { range: between(0, "1/10") }).threshold.discount).toBe(discount);
    });

    test("several states switch at once, and one that only touches does not", () => {
      const mdp = withAdvantages({
        a: product(factor, [1n, 1n]),
        b: product(factor, [-3n, 1n]),
        c: product(factor, factor),
        d: product(factor, factor, factor),
      });
      const path = pathOf(mdp);
      expect(discounts(path)).toEqual([discount]);
      expect(switches(mdp, path)).toEqual(["a:stop b:go c:go d:stop", "a:go b:stop d:go"]);
    });
  });

  test("a state keeps an action that ties again once the others have switched", () => {
    // Past 1/2 the relay pays. "near" gains from that a round before "far" does, and so looks better from "s".
    const mdp = fromTuples([
      ["s", "far", "far", 1, 0],
      ["s", "near", "near", 1, 0],
      ["near", "go", "relay", 1, 0],
      ["far", "stop", "end", 1, 0],
      ["far", "go", "relay", 1, 0],
      ["relay", "stop", "end", 1, 0],
      ["relay", "go", "prize", 1, -1],
      ["prize", "go", "end", 1, 2],
      ["end", "stay", "end", 1, 0],
    ]);
    const path = pathOf(mdp);
    expect(switches(mdp, path).slice(1)).toEqual(["far:go relay:go"]);
    checkPath(mdp, path);
  });
});

describe("a narrowed range", () => {
  test.each([
    ["0.5", "0.9", [], ["start:go"]],
    ["0", "0.5", [], ["start:stop"]],
    ["0.4", "0.9000005", [0.5, 0.9], ["start:stop", "start:go", "start:stop"]],
    ["0.9", "1", [0.900001], ["start:stop", "start:go"]],
    ["0.900001", "1", [], ["start:go"]],
    ["0.95", "0.96", [], ["start:go"]],
  ])("from %s to %s leaves out its ends and keeps the threshold", (from, to, inside, actions) => {
    const path = pathOf(THREE_SWITCHES, { range: between(from, to) });
    expect(path.segments.map(({ start }) => start.discount)).toEqual([Number(from), ...inside]);
    expect(switches(THREE_SWITCHES, path)).toEqual(actions);
    expect(path.threshold.exact).toEqual({ fraction: "900001/1000000" });
  });

  test("has the breakpoints and the threshold of the whole path", () => {
    for (let seed = 0; seed < 75; seed++) {
      const mdp = toMdp([tieRichModel, manyBreakpointModel, illConditionedModel][seed % 3](seed));
      const whole = pathOf(mdp, { formulas: false });
      const range = between("0.3141", "0.8127");
      const path = pathOf(mdp, { range, formulas: false });
      expect(discounts(path)).toEqual(discounts(whole).filter((x) => x > 0.3141 && x < 0.8127));
      expect(path.threshold, `seed ${seed}`).toEqual(whole.threshold);
      checkPath(mdp, path, { range });
    }
  });
});

describe("formulas", () => {
  const models = Array.from({ length: 60 }, (_, k) => toMdp((k % 2 ? tieRichModel : manyBreakpointModel)(k)));

  test("values are in lowest terms and agree with exact evaluation", () => {
    const discount = new Fraction(5, 7);
    for (const mdp of models) {
      const path = pathOf(mdp);
      policiesOf(mdp.tables, path).forEach((policy, k) => {
        const { value } = evaluateAt(mdp.tables, policy, discount);
        path.segments[k].values.forEach(({ numerator, denominator }, s) => {
          expect(quotientAt({ numerator, denominator }, discount)).toEqual(value(s));
          expect(polynomialGcd(numerator, denominator)).toEqual([1n]);
        });
      });
    }
  });

  test("an interval holds its breakpoint, and its polynomial changes sign there", () => {
    const points = models.flatMap((mdp) => breakpoints(pathOf(mdp))).filter(({ exact }) => exact.interval);
    expect(points.length).toBeGreaterThan(100);
    for (const { discount, exact } of points) {
      const [low, high] = exact.interval.map((x) => new Fraction(x));
      const at = (x) => valueAt(exact.polynomial.map(BigInt), new Fraction(x.toFixed(15))).compare(0);
      expect(low.valueOf() < discount && discount < high.valueOf()).toBe(true);
      expect(at(discount - 1e-14) * at(discount + 1e-14)).toBe(-1);
    }
  });

  test("are left out unless asked for", () => {
    const { segments } = pathOf(THREE_SWITCHES, { formulas: false });
    expect(segments[1]).toStrictEqual({
      start: { discount: 0.5, complement: 0.5 },
      entering: Int32Array.of(2),
    });
  });
});

describe("seeded models, checked in exact arithmetic", () => {
  test.each([
    ["tie-rich", 300, (seed) => tieRichModel(seed, 2 + (seed % 9)), 80],
    ["many-breakpoint", 150, manyBreakpointModel, 1000],
    ["ill-conditioned", 100, illConditionedModel, 30],
  ])("%s: %i of them", (_, count, model, leastBreakpoints) => {
    let checked = 0;
    for (let seed = 0; seed < count; seed++) {
      const mdp = toMdp(model(seed));
      const path = pathOf(mdp);
      checked += breakpoints(path).length - checkPath(mdp, path);
    }
    expect(checked).toBeGreaterThan(leastBreakpoints);
  });

  test("the check rejects a breakpoint that is missing, early or late", () => {
    const { segments } = pathOf(THREE_SWITCHES);
    const movedBy = (step) =>
      segments.with(1, { ...segments[1], start: { discount: 0.5 + step, complement: 0.5 - step } });
    for (const wrong of [segments.slice(0, 3), movedBy(1e-12), movedBy(-1e-12)]) {
      expect(() => checkPath(THREE_SWITCHES, { segments: wrong })).toThrow(/a better choice/);
    }
  });
});

describe("effort", () => {
  test("pivots are counted, progress is reported, and a run can be cancelled", () => {
    const run = new Run();
    pathOf(THREE_SWITCHES, { run });
    expect(run.pivots).toBe(3);
    const controller = new AbortController();
    const onProgress = ({ phase }) => phase === "tracing the path" && controller.abort();
    const cancelled = new Run({ signal: controller.signal, onProgress });
    expect(() => pathOf(THREE_SWITCHES, { run: cancelled })).toThrow(StoppedError);
  });

  test.each([
    [20, true, true],
    [100, false, true],
    [1000, false, false],
  ])("a random model of %i states: suits %s, allowed %s", (states, suits, allowed) => {
    const { tables } = generate("random", { states });
    expect([suitsExactPath(tables), allowsExactPath(tables)]).toEqual([suits, allowed]);
  });
});

withReferenceData("exact paths of the reference MDPs", (path) => {
  const files = ["public", "hard", "pitfalls"].flatMap((folder) =>
    readdirSync(path("mdp", folder)).map((file) => `${folder}/${file}`),
  );
  test.each(files)("%s", (file) => {
    const mdp = readModel(path("mdp", file), { normalize: true });
    expect(suitsExactPath(mdp.tables)).toBe(true);
    // The inventory has breakpoints closer than doubles, which only their exact forms tell apart.
    expect(checkPath(mdp, pathOf(mdp, { formulas: file.includes("inventory") }))).toBe(0);
  });
});
