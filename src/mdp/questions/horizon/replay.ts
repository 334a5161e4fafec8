/**
 * The values of the schedule again, in other numbers than doubles. The schedule is proved optimal as far as it goes, so
 * they are the optimal values. A replay holds one step, and catches up only when it is asked about a further one.
 */
import { fraction, fractions, numerator, type Fraction } from "../../../algebra/fraction.js";
import type { PrimeField } from "../../../algebra/prime-field.js";
import { tabulate } from "../../../support/arrays.js";
import { OutOfBudget, type Budget } from "../../../support/budget.js";
import type { Run } from "../../../support/run.js";
import type { Denominators } from "./denominators.js";
import type { HorizonProblem } from "./problem.js";
import type { Schedule } from "./schedule.js";

/** The most bits that the values of one step may take together. */
const MAX_BITS = 4e9;
const WORK_PER_TICK = 1e4;
const MAX_SHARED_ROWS = 1 << 14;

export interface ReplayContext {
  readonly problem: HorizonProblem;
  readonly schedule: Schedule;
  readonly budget: Budget;
  readonly run: Run;
}

abstract class Replay<T> {
  /** How many steps `values` cover. */
  protected done = 0;
  /** The units of budget that a transition takes. */
  protected abstract cost: number;
  /** Only those of the states that are no longer quiet are kept up. */
  private values: T[];
  private spare: T[];
  private quietValue: T;
  private quietSteps: Int32Array;
  /** For each state, its change in the schedule, whose choice may yet be replaced by one that ties. */
  private readonly changeOf: Int32Array;
  private changesTaken = 0;
  private work = 0;

  /** `convert` turns a final value into the replay's numbers. */
  constructor(
    protected readonly context: ReplayContext,
    convert: (x: Fraction) => T,
  ) {
    const { problem, schedule } = context;
    const { size, final } = problem;
    this.quietValue = convert(fractions.zero);
    this.quietSteps = schedule.quiet.steps;
    this.spare = new Array<T>(size).fill(this.quietValue);
    this.values = this.spare.slice();
    for (let s = 0; s < size; s++) if (final[s] !== 0) this.values[s] = convert(problem.exactFinal(s));
    this.changeOf = new Int32Array(size);
  }

  protected valueAt(state: number): T {
    return this.done > 0 && this.quietSteps[state] >= this.done ? this.quietValue : this.values[state];
  }

  /** What a choice is worth one step before `values`. */
  protected abstract compute(choice: number): T;

  protected afterStep?(): void;

  protected worth(choice: number): T {
    const { firstTransition } = this.context.problem.tables;
    const work = this.cost * (1 + firstTransition[choice + 1] - firstTransition[choice]);
    this.context.budget.spend(work);
    if ((this.work += work) > WORK_PER_TICK) {
      this.work = 0;
      this.context.run.tick();
    }
    return this.compute(choice);
  }

  protected catchUp(steps: number): void {
    const { budget } = this.context;
    while (this.done < steps) {
      const before = budget.left;
      this.step(this.done + 1);
      if ((before - budget.left) * (steps - this.done) > budget.left) throw new OutOfBudget();
    }
  }

  private step(left: number): void {
    const { changeOf, spare } = this;
    const { schedule } = this.context;
    const { steps, waking, quietest } = schedule.quiet;
    for (
      ;
      this.changesTaken < schedule.count && schedule.left[this.changesTaken] <= left;
      this.changesTaken++
    ) {
      changeOf[schedule.state[this.changesTaken]] = this.changesTaken;
    }
    const quietValue = this.worth(schedule.choice[changeOf[quietest]]);
    for (let k = 0; k < waking.length && steps[waking[k]] < left; k++) {
      spare[waking[k]] = this.worth(schedule.choice[changeOf[waking[k]]]);
    }
    [this.quietValue, this.quietSteps] = [quietValue, steps];
    [this.values, this.spare, this.done] = [spare, this.values, left];
    this.afterStep?.();
  }
}

/** Whole numbers that stand for the values times a scale: a power of two, or a common denominator that grows. */
export class ScaledReplay extends Replay<bigint> {
  protected cost = 1;
  /** That of the step before `values`. */
  private scale: bigint;
  /** By a row's total, what its weighted sum is multiplied by. */
  private readonly factors = new Map<bigint, Fraction>();
  private lastReward: { exact: Fraction; scaled: bigint } | undefined;

  private constructor(
    context: ReplayContext,
    start: bigint,
    private readonly growth: bigint,
    private readonly isExact: boolean,
    private readonly bitsAt: (left: number) => number,
  ) {
    super(context, (x) => scaled(x, start));
    this.scale = start;
    this.afterStep();
  }

  static fixed(context: ReplayContext, bits: number): ScaledReplay {
    if (bits * Math.max(context.problem.size, 1000) > MAX_BITS) throw new OutOfBudget();
    return new ScaledReplay(context, 1n << BigInt(bits), 1n, false, () => bits);
  }

  /** With `forAll`, it throws at once unless every choice of every step, and the fractions, are within the budget. */
  static exact(context: ReplayContext, denominators: Denominators, forAll: boolean): ScaledReplay {
    const { tables, size, horizon } = context.problem;
    const { start, growth } = denominators;
    const bits = denominators.bitsAt(horizon);
    const transitions =
      tables.stateCount > size ? tables.next.length + horizon * size : horizon * tables.next.length;
    const work = 2 * transitions * costOf(bits / 2) + size * (bits / 200) ** 2;
    const isTooMuch = work > context.budget.left || bits * Math.max(size, 1000) > MAX_BITS;
    if (start === undefined || growth === undefined || (forAll && isTooMuch)) throw new OutOfBudget();
    return new ScaledReplay(context, start, growth, true, (left) => denominators.bitsAt(left));
  }

  /** The choices that may be best. With exact numbers, they are. */
  leaders(left: number, choices: readonly number[]): number[] {
    this.catchUp(left - 1);
    const worth = choices.map((c) => this.worth(c));
    const floor = worth.reduce((a, b) => (a < b ? b : a)) - 2n * this.errorAt(left);
    return choices.filter((_, k) => worth[k] >= floor);
  }

  /** Once the schedule is whole. Each value times `scale` is within `error` of its number. */
  atFirstStep(): { numbers: readonly bigint[]; scale: bigint; error: bigint } {
    const { horizon, size } = this.context.problem;
    this.catchUp(horizon);
    const numbers = tabulate(size, (s) => this.valueAt(s));
    return { numbers, scale: this.scale / this.growth, error: this.errorAt(horizon) };
  }

  protected compute(choice: number): bigint {
    const { tables, discount } = this.context.problem;
    const { weights, total, reward } = tables.exactRow(choice);
    const { next } = tables;
    const first = tables.firstTransition[choice];
    let sum = 0n;
    for (let k = 0; k < weights.length; k++) {
      const value = this.valueAt(next[first + k]);
      sum += weights[k] === 1n ? value : weights[k] * value;
    }
    let factor = this.factors.get(total);
    if (factor === undefined) {
      factor = fraction(discount.exact.n * this.growth, discount.exact.d * total);
      this.factors.set(total, factor);
    }
    if (factor.n !== 1n) sum *= factor.n;
    if (factor.d !== 1n) sum /= factor.d;
    if (reward.n === 0n) return sum;
    if (this.lastReward?.exact !== reward)
      this.lastReward = { exact: reward, scaled: scaled(reward, this.scale) };
    return sum + this.lastReward.scaled;
  }

  protected override afterStep(): void {
    this.scale *= this.growth;
    this.lastReward = undefined;
    this.cost = costOf(this.bitsAt(this.done + 1));
  }

  /** A step rounds twice, and the final values are rounded once. */
  private errorAt(left: number): bigint {
    return this.isExact ? 0n : BigInt(2 * left + 1);
  }
}

function scaled(x: Fraction, scale: bigint): bigint {
  const product = x.s < 0n ? -x.n * scale : x.n * scale;
  return x.d === 1n ? product : product / x.d;
}

function costOf(bits: number): number {
  return 0.7 + bits / 2000;
}

/** The values modulo a prime that divides no denominator. */
export class ResidueReplay extends Replay<number> {
  protected cost = 0.06;
  /** Times the discount. */
  private readonly probability: Int32Array;
  /** -1 until the choice's row is reduced. */
  private readonly reward: Int32Array;
  private readonly reduced = new Map<readonly bigint[], number[]>();

  constructor(
    context: ReplayContext,
    private readonly field: PrimeField,
  ) {
    const { problem } = context;
    super(context, (x) => residueOf(field, x));
    this.probability = new Int32Array(problem.tables.next.length);
    this.reward = new Int32Array(problem.tables.reward.length).fill(-1);
  }

  areEqual(left: number, choices: readonly number[]): boolean {
    this.catchUp(left - 1);
    const first = this.worth(choices[0]);
    for (let k = 1; k < choices.length; k++) if (this.worth(choices[k]) !== first) return false;
    return true;
  }

  protected compute(choice: number): number {
    const { field, probability } = this;
    const { firstTransition, next } = this.context.problem.tables;
    if (this.reward[choice] < 0) this.reduce(choice);
    let sum = this.reward[choice];
    for (let e = firstTransition[choice], end = firstTransition[choice + 1]; e < end; e++) {
      sum = field.add(sum, field.mul(probability[e], this.valueAt(next[e])));
    }
    return sum;
  }

  private reduce(choice: number): void {
    const { field } = this;
    const { tables, discount } = this.context.problem;
    const { weights, total, reward } = tables.exactRow(choice);
    let row = this.reduced.get(weights);
    if (row === undefined) {
      const factor = field.div(residueOf(field, discount.exact), field.fromBigInt(total));
      row = weights.map((weight) => field.mul(field.fromBigInt(weight), factor));
      if (this.reduced.size < MAX_SHARED_ROWS) this.reduced.set(weights, row);
    }
    this.probability.set(row, tables.firstTransition[choice]);
    this.reward[choice] = residueOf(field, reward);
  }
}

function residueOf(field: PrimeField, x: Fraction): number {
  return x.n === 0n ? 0 : field.div(field.fromBigInt(numerator(x)), field.fromBigInt(x.d));
}
