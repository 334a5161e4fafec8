/**
 * Decides the comparisons that doubles leave open, by the cheapest means that serves: the rewards alone; fractions on
 * the few states that matter; whole numbers while those are short; and then finite fields for ties and fixed point for
 * gaps.
 */
import { fractions, type Fraction } from "../../../algebra/fraction.js";
import { PRIME_BITS, PRIME_COUNT, randomPrimeField } from "../../../algebra/prime-field.js";
import { OutOfBudget, withinBudget, type Budget } from "../../../support/budget.js";
import type { Run } from "../../../support/run.js";
import type { Certainty } from "../../results.js";
import { denominatorsOf, type Denominators } from "./denominators.js";
import { LocalValues } from "./local-values.js";
import { haveEqualRewards, paysOnlyNow, type HorizonProblem } from "./problem.js";
import { ResidueReplay, ScaledReplay, type ReplayContext } from "./replay.js";
import type { Schedule } from "./schedule.js";

const ERROR_BITS = 64;

/** When each means gives way to the next. */
export interface Reach {
  /** The work that fractions may take: at first, and for each state of each sweep. */
  readonly localWork: readonly [number, number];
  /** The longest common denominator for which whole numbers are used. */
  readonly wholeBits: number;
  /** The precision at which fixed point starts. */
  readonly firstBits: number;
}

/** Fractions may cost about a tenth of the replay that they spare. */
const USUAL_REACH: Reach = { localWork: [1000, 0.01], wholeBits: 768, firstBits: 192 };

export class Judge implements ReplayContext {
  /** How many comparisons were taken as ties without proof. */
  openComparisons = 0;
  private local: LocalValues | undefined;
  private knownDenominators: Denominators | undefined;
  private whole: ScaledReplay | undefined;
  private fixed: ScaledReplay | undefined;
  private bits: number;
  private readonly residues: ResidueReplay[] = [];
  private isSpent: boolean;

  /** If the aim is exact, running out of budget throws. */
  constructor(
    readonly problem: HorizonProblem,
    readonly schedule: Schedule,
    readonly aim: Certainty,
    readonly budget: Budget,
    readonly run: Run,
    private readonly reach = USUAL_REACH,
  ) {
    this.local = new LocalValues(problem, schedule, reach.localWork[0]);
    this.bits = reach.firstBits;
    this.isSpent = aim === "numeric";
  }

  /** Exact values. It throws if those of the whole horizon are out of reach. */
  get exact(): ScaledReplay {
    return (this.whole ??= ScaledReplay.exact(this, this.denominators, this.aim === "exact"));
  }

  noteSweep(states: number): void {
    if (this.local) this.local.allowance += this.reach.localWork[1] * states;
  }

  /** Those of several choices of one state that are optimal. All later steps must be in the schedule. */
  best(left: number, choices: readonly number[]): readonly number[] {
    const { problem } = this;
    const { tables } = problem;
    if (this.aim === "exact") return this.exact.leaders(left, choices);
    if (choices.every((c) => paysOnlyNow(problem, left, c))) {
      if (choices.every((c) => haveEqualRewards(tables, c, choices[0]))) return choices;
      return greatest(choices, (c) => tables.exactRow(c).reward);
    }
    const proved = this.isSpent ? undefined : (this.locally(left, choices) ?? this.byReplays(left, choices));
    if (proved) return proved;
    this.isSpent = true;
    this.openComparisons += choices.length - 1;
    return choices;
  }

  private get denominators(): Denominators {
    return (this.knownDenominators ??= denominatorsOf(this.problem, this.schedule.quiet, this.run));
  }

  private locally(left: number, choices: readonly number[]): readonly number[] | undefined {
    const { local } = this;
    const best = local && withinBudget(() => greatest(choices, (c) => local.worth(left, c)));
    if (best === undefined) this.local = undefined;
    return best;
  }

  private byReplays(left: number, choices: readonly number[]): readonly number[] | undefined {
    return withinBudget(() => {
      if (this.denominators.bitsAt(left) <= this.reach.wholeBits) return this.exact.leaders(left, choices);
      this.whole = undefined;
      while (choices.length > 1 && !this.areTied(left, choices)) choices = this.narrowed(left, choices);
      return choices;
    });
  }

  /** Fewer choices, of some that are known not to be all tied. */
  private narrowed(left: number, choices: readonly number[]): readonly number[] {
    for (; ; this.bits *= 2) {
      const leaders = (this.fixed ??= ScaledReplay.fixed(this, this.bits)).leaders(left, choices);
      if (leaders.length < choices.length) return leaders;
      this.fixed = undefined;
    }
  }

  /**
   * A difference that is not zero has a numerator of at most B bits, which at most B / 29 of our primes divide. There
   * are enough primes that any of the comparisons, of which there are fewer than steps times choices, fools them all
   * with a chance below 2^-64. Passing over the primes that divide a denominator less than doubles each one's chance.
   */
  private areTied(left: number, choices: readonly number[]): boolean {
    const { residues, denominators, problem } = this;
    const chance = (2 * (denominators.bitsAt(left) + 1025)) / PRIME_BITS / PRIME_COUNT;
    const primes =
      (ERROR_BITS + Math.log2(problem.horizon * problem.tables.reward.length)) / -Math.log2(chance);
    if (chance > 1 / 4) throw new OutOfBudget();
    for (let k = 0; k < primes; k++) {
      while (k === residues.length) {
        const field = randomPrimeField();
        if (denominators.areUnitsIn(field)) residues.push(new ResidueReplay(this, field));
      }
      if (!residues[k].areEqual(left, choices)) return false;
    }
    return true;
  }
}

function greatest(choices: readonly number[], worthOf: (choice: number) => Fraction): number[] {
  const worth = choices.map(worthOf);
  const most = worth.reduce((a, b) => (fractions.compare(a, b) < 0 ? b : a));
  return choices.filter((_, k) => worth[k].equals(most));
}
