/** Values in fractions, worked out only for the states and steps that one choice can reach under the schedule. */
import { fraction, fractions, type Fraction } from "../../../algebra/fraction.js";
import { bitLength } from "../../../algebra/integers.js";
import { OutOfBudget } from "../../../support/budget.js";
import type { HorizonProblem } from "./problem.js";
import type { Schedule } from "./schedule.js";

/** Each step takes room on the call stack. */
const MAX_DEPTH = 1000;

export class LocalValues {
  private readonly known = new Map<number, Fraction>();

  constructor(
    private readonly problem: HorizonProblem,
    private readonly schedule: Schedule,
    /** The work that is left to it, in operations on short fractions. */
    public allowance: number,
  ) {}

  worth(left: number, choice: number): Fraction {
    if (left > MAX_DEPTH) throw new OutOfBudget();
    const { tables, discount } = this.problem;
    const { weights, total, reward } = tables.exactRow(choice);
    this.spend(weights.length);
    let sum = fractions.zero;
    for (let k = 0; k < weights.length; k++) {
      const value = this.value(left - 1, tables.next[tables.firstTransition[choice] + k]);
      this.spend((bitLength(value.d) / 256) ** 2);
      sum = fractions.add(sum, fractions.mul(fraction(weights[k], total), value));
    }
    return fractions.add(reward, fractions.mul(discount.exact, sum));
  }

  private spend(work: number): void {
    if ((this.allowance -= work) < 0) throw new OutOfBudget();
  }

  private value(left: number, state: number): Fraction {
    if (left === 0) return this.problem.exactFinal(state);
    const key = left * this.problem.size + state;
    const value = this.known.get(key) ?? this.worth(left, this.schedule.choiceAt(left, state));
    this.known.set(key, value);
    return value;
  }
}
