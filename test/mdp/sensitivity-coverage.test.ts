/** Results that cover less than the whole path with proof: partial, sampled, or certified only in part. */
import { describe, expect, test } from "vitest";
import { generate, InputError, MdpBuilder, sensitivity, solve, StoppedError } from "../../src/index.js";
import { stretchLines } from "../../src/io/mdp/table/sensitivity.js";
import { sensitivityHtml, sensitivitySvg } from "../../src/report.js";
import { sensitivityLines } from "../../src/report/sensitivity.js";
import { Run } from "../../src/support/run.js";
import { familyModel } from "../support/families/index.js";
import { tieRichModel, toMdp } from "./support/models.js";
import { past, withAdvantages } from "./support/paths.js";

const textOf = (result) => [...sensitivityLines(result, { all: true, fractions: false })].join("\n");
const policyAt = ({ intervals }, discount) =>
  Object.assign({}, ...intervals.filter(({ from }) => from <= discount).map(({ changes }) => changes));

function expectOptimalAt(mdp, result, discount) {
  const policy = policyAt(result, discount);
  const { states } = solve(mdp, discount < 1 ? { discount } : {});
  const beaten = states.filter(
    ({ state, action, optimalActions }) => action !== null && !optimalActions.includes(policy[state]),
  );
  expect(beaten, `at ${discount}`).toEqual([]);
}

const outOfTimeAt = (phase, share, work) =>
  outOfTimeWhen((entered, fraction) => entered === phase && fraction >= share, work);

/** Time runs out at some point of the work, whatever the clock says. */
function outOfTimeWhen(isLate, work) {
  const { enter } = Run.prototype;
  Run.prototype.enter = function (entered, fraction) {
    if (isLate(entered, fraction)) throw new StoppedError("time-limit", "out of time");
    enter.call(this, entered, fraction);
  };
  try {
    return work();
  } finally {
    Run.prototype.enter = enter;
  }
}

describe("a path that runs out of time", () => {
  const mdp = generate("random", { states: 200 });
  const whole = sensitivity(mdp);
  const cut = (share, options, model = mdp) =>
    outOfTimeAt("tracing the path", share, () => sensitivity(model, options));

  test("is the top of the whole path, and says so everywhere", () => {
    expect(whole).toMatchObject({ certainty: "certified", certifiedRange: [0, 1], partial: false });
    const part = cut(0.3);
    const { from } = part.intervals[0];
    expect(from).toBeGreaterThan(0.5);
    expect(part).toMatchObject({
      partial: true,
      certainty: "numeric",
      certifiedRange: [from, 1],
      cost: whole.cost,
    });
    expect(part).toMatchObject({ blackwellThreshold: whole.blackwellThreshold, thresholdIsBound: false });
    expect(part.breakpoints).toEqual(whole.breakpoints.filter(({ discount }) => discount > from));
    expectOptimalAt(mdp, part, from);
    expect(part.warnings.join()).toMatch(/partial.*--samples/);
    for (const report of [textOf(part), sensitivitySvg(part), sensitivityHtml(mdp, part)]) {
      expect(report).toContain(`no discount below ${from} was examined`);
    }
    expect([...stretchLines(part)].slice(0, 2)).toEqual([
      expect.stringMatching(/,status$/),
      expect.stringMatching(/,partial$/),
    ]);
  });

  test("before its first breakpoint does not say that the discount does not matter", () => {
    const part = cut(
      1e-3,
      { certainty: "numeric" },
      withAdvantages({ s: past(1n, 100n), t: [-1n, 1n, -1000n] }),
    );
    expect(part).toMatchObject({ partial: true, breakpoints: [], thresholdIsBound: true });
    expect(textOf(part)).not.toContain("does not matter");
  });

  test("above the range, or by a signal, gives no result", () => {
    expect(() => cut(0.1, { to: 0.5 })).toThrow(StoppedError);
    const stop = new AbortController();
    const onProgress = () => stop.abort();
    expect(() => sensitivity(mdp, { signal: stop.signal, onProgress })).toThrow(StoppedError);
  });

  test("leaves the curves out of the page", () => {
    expect(sensitivityHtml(mdp, whole, { timeLimit: 1e-9 })).toContain("The curves are left out");
    expect(sensitivityHtml(mdp, whole)).not.toContain("The curves are left out");
  });

  test("in exact arithmetic falls back on the certified one", () => {
    const small = withAdvantages({ s: past(1n, 3n), t: past(9n, 10n) });
    expect(sensitivity(small, { timeLimit: 1000 }).certainty).toBe("exact");
    let starts = 0;
    const isSecondStart = (phase, fraction) =>
      phase === "tracing the path" && fraction === 0 && ++starts === 2;
    const late = outOfTimeWhen(isSecondStart, () => sensitivity(small, { timeLimit: 1000 }));
    expect(late).toMatchObject({ certainty: "certified", partial: false, certifiedRange: [0, 1] });
    expect(late.breakpoints.map(({ discount }) => discount)).toEqual([
      expect.closeTo(1 / 3, 12),
      expect.closeTo(0.9, 12),
    ]);
  });
});

describe("samples", () => {
  test("have optimal policies, and the threshold is the true one or a bound on it", () => {
    for (let seed = 0; seed < 40; seed++) {
      const mdp = toMdp(tieRichModel(seed, 8));
      const [result, whole] = [sensitivity(mdp, { samples: 5 }), sensitivity(mdp)];
      expect(result.samples).toHaveLength(5);
      expect(result.certainty).not.toBe("numeric");
      for (const discount of [...result.samples, 1]) expectOptimalAt(mdp, result, discount);
      if (result.thresholdIsBound)
        expect(result.blackwellThreshold).toBeLessThan(whole.blackwellThreshold + 1e-12);
      else expect(result.blackwellThreshold).toBeCloseTo(whole.blackwellThreshold, 11);
    }
  });

  test("that miss a short interval do not say that the discount does not matter", () => {
    // "go" is better only from 0.70 to 0.71.
    const mdp = withAdvantages({ s: [-4970n, 14100n, -10000n] });
    const result = sensitivity(mdp, { samples: 3, from: 0.5, to: 0.9 });
    expect(result).toMatchObject({ samples: [0.5, 0.78, 0.9], breakpoints: [], certifiedRange: [0.78, 0.9] });
    expect(result.blackwellThreshold).toBeCloseTo(0.71, 12);
    for (const report of [textOf(result), sensitivitySvg(result), sensitivityHtml(mdp, result)]) {
      expect(report).toContain("switches between samples can be missed");
      expect(report).not.toMatch(/does not matter|optimal throughout/);
    }
    expect([...stretchLines(result)][1]).toMatch(/,sampled$/);
  });

  test("below a threshold that cannot be traced end on the Blackwell-optimal policy", () => {
    const mdp = withAdvantages({ s: past(10n ** 50n - 1n, 10n ** 50n) });
    const result = sensitivity(mdp, { samples: 4 });
    expect(result).toMatchObject({
      thresholdIsBound: true,
      certifiedRange: null,
      samples: [0, 0.99, 0.9999, 0.999999],
    });
    expect(result.breakpoints).toMatchObject([{ discount: 1, switches: [{ to: "go" }] }]);
    expect(sensitivityHtml(mdp, result)).not.toContain("NaN");
  });

  test("that run out of time keep the highest", () => {
    const mdp = generate("random", { states: 30 });
    const part = outOfTimeAt("solving at the samples", 0.5, () => sensitivity(mdp, { samples: 6 }));
    expect(part).toMatchObject({ partial: true, samples: sensitivity(mdp, { samples: 6 }).samples.slice(3) });
  });

  test.each([1, 2.5, 0, "20", 1e6])("%j is refused", (samples) => {
    expect(() => sensitivity(withAdvantages({ s: [1n] }), { samples })).toThrow(InputError);
  });
});

test("a path whose end is out of reach is certified on the rest, and names the flag that spends more on it", () => {
  const mdp = familyModel("riverswim", 400, new MdpBuilder());
  const result = sensitivity(mdp);
  const [from, to] = result.certifiedRange;
  expect([result.certainty, from > 0 && from < 0.5, to]).toEqual(["numeric", true, 1]);
  expectOptimalAt(mdp, result, from);
  expect(textOf(result)).toMatch(new RegExp(`at least \\d+ times[^]*certified from ${from} to 1`));
  expect(result.warnings.join()).toContain("--from 0");
  expect(new Set([...stretchLines(result)].map((line) => line.split(",").at(-1)))).toEqual(
    new Set(["status", "certified", "numeric"]),
  );
});

test("the threshold of a fishery of 100 states lies beyond the cap, and is called a bound", () => {
  const mdp = familyModel("fishery", 100, new MdpBuilder());
  const optimal = (options) => solve(mdp, options).states.map(({ optimalActions }) => optimalActions);
  expect(optimal({ discount: `${10n ** 32n - 1n}/${10n ** 32n}` })).not.toEqual(optimal({}));
  const result = sensitivity(mdp);
  expect(result.thresholdIsBound).toBe(true);
  expect(textOf(result)).toContain("only a lower bound");
  expect(sensitivityHtml(mdp, result)).toContain("only a lower bound");
});
