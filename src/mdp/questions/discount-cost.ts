/** What is lost by taking one discount for the long run, and the long run for that discount. */
import { fractions, toDouble } from "../../algebra/fraction.js";
import { tabulate } from "../../support/arrays.js";
import type { Discount } from "../chain/discount.js";
import { BLACKWELL, discounted } from "../evaluation/criterion.js";
import { valuesOf, type Values } from "../evaluation/values.js";
import type { Task } from "../methods/task.js";
import type { Mdp } from "../model/mdp.js";
import type { Choices } from "../model/tables.js";
import { weakest, type Certainty } from "../results.js";
import { optimalAt } from "../sensitivity/optimal-at.js";
import type { DiscountCost, Losses } from "../sensitivity/results.js";

export function costOf(
  mdp: Mdp,
  given: Task,
  blackwell: Choices,
  discount: Discount,
): { cost: DiscountCost; certainty: Certainty; openComparisons: number } {
  const task = given.under(discounted(discount));
  // Where the Blackwell action is as good at this discount, nobody need give it up.
  const { policy: best, certainty, openComparisons } = optimalAt(given, discount, blackwell);
  const losses = best.some((choice, s) => choice !== blackwell[s])
    ? lossesBetween(task, blackwell, best)
    : undefined;
  const states = tabulate(blackwell.length, (s) => ({
    state: mdp.states[s],
    discountedAction: mdp.actionAt(best[s]),
    blackwellAction: mdp.actionAt(blackwell[s]),
    ...(losses?.at(s) ?? { gainLost: 0, biasLost: 0, valueLost: 0 }),
  }));
  const largest = (key: keyof Losses) =>
    states.reduce((most, state) => Math.max(most, state[key]), -Infinity);
  const worst = {
    gainLost: largest("gainLost"),
    biasLost: largest("biasLost"),
    valueLost: largest("valueLost"),
  };
  return {
    cost: { discount: discount.value, ...worst, states },
    certainty: weakest(certainty, losses?.certainty ?? certainty),
    openComparisons,
  };
}

function lossesBetween(task: Task, blackwell: Choices, best: Choices) {
  const all = [BLACKWELL, task.criterion].flatMap((criterion) =>
    [blackwell, best].map((policy) => valuesOf(task.evaluate(policy, criterion), task.aim, 1)),
  );
  const [longRun, longRunOfBest, value, valueOfBest] = all;
  return {
    certainty: weakest(...all.map((values) => values.certainty)),
    at: (s: number): Losses => ({
      gainLost: Math.max(0, difference(longRun, longRunOfBest, 0, s)),
      biasLost: difference(longRun, longRunOfBest, 1, s),
      valueLost: Math.max(0, difference(valueOfBest, value, 0, s)),
    }),
  };
}

/** Subtracts before rounding where it can, as a loss may lie below the last digit of the values. */
function difference(a: Values, b: Values, term: number, state: number): number {
  if (a.exact && b.exact) return toDouble(fractions.sub(a.exact[term][state], b.exact[term][state]));
  const [x, y] = [a.terms[term][state], b.terms[term][state]];
  return Math.abs(x - y) <= 1e-13 * Math.abs(x) ? 0 : x - y;
}
