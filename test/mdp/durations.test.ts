import Fraction from "fraction.js";
import { expect, test } from "vitest";
import { fromDouble } from "../../src/algebra/fraction.js";
import { evaluate, MdpBuilder, mdpToLp, solve, verify, WhatIf } from "../../src/index.js";
import { seeded } from "../support/seeded.js";
import { actionsTaken, bruteForce, policyTaken } from "./support/brute-force.js";
import { tieRichModel, toMdp } from "./support/models.js";
import { pencilOf, timedModel, toTimedMdp } from "./support/timed-models.js";

const FORMS = ["durations", "rates", "uneven"];
const DISCOUNTS = ["0", "1/10", "1/2", "20/21", "999999/1000000"];
const METHODS = ["auto", "policy-iteration", "rational-simplex", "policy-iteration"];

/** Quicker than `expect`, which counts in a loop like this. */
function check(holds, what) {
  if (!holds) throw new Error(what);
}

function agrees(value, exact, truth, what) {
  check(exact === undefined || exact === truth.toFraction(), `${what}: ${exact} for ${truth.toFraction()}`);
  check(
    Math.abs(value - truth.valueOf()) <= 1e-13 * Math.abs(truth.valueOf()) + 1e-40,
    `${what}: ${value} for ${truth}`,
  );
}

test("agrees with brute force on the pencil of 1,000 models", { timeout: 120_000 }, () => {
  const seen = { multichain: 0, deep: 0, improved: 0 };
  for (let seed = 0; seed < 1000; seed++) {
    const draw = seeded(seed + 3e6);
    const model = timedModel(seed);
    const sign = draw(4) === 0 ? -1 : 1;
    const mdp = toTimedMdp(model, FORMS[draw(3)], sign < 0);
    const truth = bruteForce(pencilOf(model));
    const [exact, explain] = [draw(2) === 0, draw(model.length)];
    const options = { exact, explain, method: METHODS[draw(4)] };
    const at = (what) => `seed ${seed}, ${what}`;
    /** The first term of a price that is not zero, for one whole stay. */
    const leading = (policy, s, a) => {
      for (let order = -1; order <= truth.lastOrder; order++) {
        const term = policy.price(s, a, order).mul(model[s][a].duration);
        if (!term.equals(0)) return { order, term };
      }
    };

    const discount = draw(3) === 0 ? new Fraction(DISCOUNTS[draw(DISCOUNTS.length)]) : undefined;
    const solution = solve(mdp, { ...options, discount: discount?.toFraction() });
    const best = discount ? truth.optimalAt(discount) : truth.optimalTo(Infinity);
    const taken = policyTaken(best, solution.states);
    check(
      taken && solution.certainty !== "numeric" && solution.discount === discount?.valueOf(),
      at("the policy"),
    );
    solution.states.forEach((state, s) => {
      check(String(state.optimalActions.toSorted()) === String(actionsTaken(best, s)), at("ties"));
      agrees(state.gain, state.exact?.gain, taken.term(s, -1).mul(sign), at("gain"));
      agrees(state.bias, state.exact?.bias, taken.term(s, 0).mul(sign), at("bias"));
      if (discount) agrees(state.value, state.exact?.value, taken.value(s, discount).mul(sign), at("value"));
    });
    for (const { action, fallsAt, margin, exact: fraction } of solution.explanation.actions) {
      if (discount) {
        const loss = taken
          .value(explain, discount)
          .sub(afterOneStay(model[explain][action], taken, discount));
        agrees(margin ?? 0, fraction, loss, at("the discounted margin"));
        continue;
      }
      const price = leading(taken, explain, Number(action));
      check(fallsAt === (price?.order ?? null), at("the ladder"));
      if (price) agrees(margin, fraction, price.term.neg(), at("the margin"));
    }
    seen.multichain += Number(solution.recurrentClassCount > 1);
    seen.deep += Number(solution.deepestOrder > 0);

    const other = truth.all[draw(truth.all.length)];
    const policy = { ...other.policy };
    if (seed % 2 === 0) {
      evaluate(mdp, policy, { exact, terms: 4 }).states.forEach(({ coefficients, exact: fractions }, s) =>
        coefficients.forEach((y, k) =>
          agrees(y, fractions?.coefficients[k], other.term(s, k - 1).mul(sign), at(`term ${k}`)),
        ),
      );
      continue;
    }
    const { optimalToOrder, improvement } = verify(mdp, policy, { exact });
    const isOptimalTo = (order) => order < -1 || truth.optimalTo(order).includes(other);
    check(
      improvement ? isOptimalTo(optimalToOrder) && !isOptimalTo(optimalToOrder + 1) : isOptimalTo(Infinity),
      at("verify"),
    );
    if (!improvement) continue;
    const [largest] = model
      .flatMap((actions, s) => actions.map((_, a) => leading(other, s, a)))
      .filter((price) => price?.term.gt(0))
      .sort((a, b) => a.order - b.order || b.term.compare(a.term));
    agrees(improvement.margin, undefined, largest.term, at("the improvement"));
    seen.improved++;
  }
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(10);
});

/** v = (R + beta P v) (1 + rho) / (1 + rho tau), with the values of the policy on the right. */
function afterOneStay({ weights, reward, duration }, policy, beta) {
  const mean = weights
    .reduce((sum, w, j) => sum.add(policy.value(j, beta).mul(w)), new Fraction(0))
    .div(weights.reduce((x, y) => x + y));
  return reward.add(mean.mul(beta)).div(beta.add(duration.mul(beta.neg().add(1))));
}

test("durations of 1 give the answers of steps", () => {
  for (let seed = 0; seed < 30; seed++) {
    const model = tieRichModel(seed);
    const timed = toTimedMdp(
      model.map((actions) => actions.map((action) => ({ ...action, duration: new Fraction(1) }))),
    );
    const options = { explain: 0, discount: seed % 2 === 0 ? 0.9 : undefined };
    const stats = expect.anything();
    expect(solve(timed, options)).toEqual({ ...solve(toMdp(model), options), time: "durations", stats });
  }
});

test("in minutes, y[n] is 60^n times that in hours, and the present value is the same", () => {
  for (let seed = 0; seed < 20; seed++) {
    const model = timedModel(seed);
    const hours = toTimedMdp(model);
    const minutes = toTimedMdp(
      model.map((actions) => actions.map((a) => ({ ...a, duration: a.duration.mul(60) }))),
    );
    const terms = (mdp) =>
      evaluate(mdp, solve(hours).states, { exact: true, terms: 4 }).states[0].exact.coefficients;
    expect(terms(minutes)).toEqual(
      terms(hours).map((y, k) =>
        new Fraction(60)
          .pow(k - 1)
          .mul(y)
          .toFraction(),
      ),
    );
    const present = (mdp, discount) =>
      new Fraction(solve(mdp, { exact: true, discount }).states[0].exact.value).mul(discount).toFraction();
    expect(present(minutes, "600/601")).toBe(present(hours, "10/11"));
  }
});

test("the doubles of the equal steps keep the bounds of the tables", () => {
  const draw = seeded(5);
  const exactly = (x) => {
    let scale = 1n;
    for (; !Number.isInteger(x); scale *= 2n) x *= 2;
    return new Fraction(BigInt(x), scale);
  };
  const near = () =>
    [1 + draw(1e6) / 7e5, 1 + draw(9) * 1e-15, 2 - draw(9) * 1e-15, 1e9 / (1 + draw(999))][draw(4)];
  for (const rates of [false, true]) {
    const builder = new MdpBuilder({ rates, normalize: !rates });
    for (let s = 0; s < 300; s++) {
      const [count, duration, isEven] = [1 + draw(4), near(), draw(2) === 0];
      for (let k = 0; k < count; k++) {
        const [next, small] = [draw(300), k > 0 && draw(20) === 0 ? 1e-250 : 1];
        if (rates) builder.add(s, 0, next, small / duration / count, 1 / 3);
        else builder.addTimed(s, 0, next, small * near(), near() - 1.5, isEven ? duration : near());
      }
    }
    const { tables } = builder.build();
    for (let c = 0; c < 300; c++) {
      const { weights, total, reward } = tables.exactRow(c);
      const doubles = tables.probability.subarray(tables.firstTransition[c], tables.firstTransition[c + 1]);
      expect([doubles.length, weights.reduce((x, y) => x + y)]).toEqual([weights.length, total]);
      const bound = fromDouble((1.5 * weights.length + 1) * Number.EPSILON);
      doubles.forEach((p, k) =>
        check(exactly(p).mul(total).div(weights[k]).sub(1).abs().lte(bound), `chance ${c}`),
      );
      check(exactly(tables.reward[c]).sub(reward).abs().lte(exactly(tables.rewardError[c])), `reward ${c}`);
    }
  }
});

test("a term that overflows in short steps is still given in units of time", () => {
  const mdp = new MdpBuilder()
    .addTimed("a", "go", "b", 1, 1, 1)
    .addTimed("b", "go", "c", 1, 0, 1e-90)
    .build();
  // From a, the value is 1 / (1 + rho).
  expect(evaluate(mdp, {}, { terms: 6 }).states[0].coefficients).toEqual([0, 1, -1, 1, -1, 1]);
});

test("the other criteria, an LP method and plain doubles work in units of time", () => {
  const mdp = new MdpBuilder()
    .addTimed("a", "go", "b", 1, 3, 0.1)
    .addTimed("b", "go", "a", 1, 0, 0.2)
    .addTimed("b", "rest", "b", 1, 1, 0.3)
    .build();
  for (const options of [
    { criterion: "gain", lpMethod: "dual-simplex" },
    { order: 1 },
    { certainty: "numeric" },
  ]) {
    const [{ gain, bias }] = solve(mdp, options).states;
    expect([gain, bias]).toEqual([expect.closeTo(10, 12), expect.closeTo(4 / 3, 12)]);
  }
});

test("shares are of time, and an interest rate is per unit of time", () => {
  const mdp = new MdpBuilder({ rates: true }).add("up", 0, "down", 4, 1).add("down", 0, "up", 1, 0).build();
  const { states, discount } = evaluate(mdp, undefined, { start: "up", interest: "100%", exact: true });
  // (1 + 4) u = 1 + 4 w and (1 + 1) w = u, so u is 1/3.
  expect([discount, states[0].exact.share, states[0].exact.value]).toEqual([0.5, "1/5", "2/3"]);
});

test("what knows only equal steps refuses by name", () => {
  const mdp = toTimedMdp(timedModel(1), "rates");
  expect(() => new WhatIf(mdp)).toThrow("a what-if does not go with a model that has rates");
  expect(() => mdpToLp(mdp)).toThrow("mdpToLp does not go with a model that has rates");
  const jobs = new MdpBuilder().addTimed("a", "x", "a", 1, 1, 2).add("a", "y", "a", 1, 1).build();
  expect(() => evaluate(jobs, { a: { x: 0.5, y: 0.5 } })).toThrow(/a randomised policy .* durations/);
});
