/** Randomised policies on the models of `brute-force.ts`, in exact arithmetic that shares no code with the library. */
import Fraction from "fraction.js";
import { evaluatePolicy } from "./brute-force.js";

export const total = (terms) => terms.reduce((a, b) => a.add(b), new Fraction(0));

/** The chain of `mixes[s][a]`, a fraction for each action, under the rewards that `pay(s, a)` gives. */
export function evaluateMixes(model, mixes, pay = (s, a) => model[s][a].reward) {
  const chain = model.map((actions, s) => {
    const chances = actions.map(({ weights }, a) => mixes[s][a].div(weights.reduce((x, y) => x + y)));
    const scale = chances.reduce((product, chance) => product * chance.d, 1n);
    const weights = model.map(
      (_, j) => total(actions.map((action, a) => chances[a].mul(action.weights[j]))).mul(scale).n,
    );
    return [{ weights, reward: total(actions.map((_, a) => mixes[s][a].mul(pay(s, a)))) }];
  });
  return evaluatePolicy(
    chain,
    model.map(() => 0),
  );
}

/** The gain, or the value at a discount, from a fraction for each state. */
export function fromStart(evaluated, start, discount?) {
  return total(
    start.map((chance, s) =>
      chance.n === 0n ? chance : chance.mul(discount ? evaluated.value(s, discount) : evaluated.term(s, -1)),
    ),
  );
}

/** Seeded fractions that sum to 1, some of them 0. */
export function someChances(draw, length) {
  const weights = Array.from({ length }, () => draw(3));
  weights[draw(length)]++;
  return weights.map(
    (weight) =>
      new Fraction(
        weight,
        weights.reduce((a, b) => a + b),
      ),
  );
}

export const byIndex = (chances) => Object.fromEntries(chances.map((chance, k) => [k, chance.toFraction()]));
