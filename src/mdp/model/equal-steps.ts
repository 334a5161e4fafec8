/**
 * Schweitzer's transformation, from stays of unequal length to equal steps of length c. A choice with transitions p,
 * mean duration tau and reward R for the whole stay becomes one that follows p with chance c / tau, stays put with the
 * chance that is left, and pays R / tau. Its row of I - P + c rho I is then c / tau times the row of the pencil
 * I - P + rho diag(tau), so the two models rank policies alike, and a share of steps is a share of time.
 *
 * The step is the largest power of two that fits, so that going back to units of time rounds nothing.
 */
import { dyadic } from "../../algebra/dyadic.js";
import { fractions, toDouble, type Fraction } from "../../algebra/fraction.js";
import { gcd, quotientToDouble } from "../../algebra/integers.js";
import type { ExactRow } from "./exact-rows.js";
import { Stays } from "./stays.js";
import type { Tables } from "./tables.js";
import type { TransitionList } from "./transition-list.js";

const [SHORTEST, LONGEST] = [1e-100, 1e100];
const MAX_SHARED = 1 << 14;

/** An error about a choice, whose cause follows its name. */
export type Refusal = (choice: number, cause: string) => Error;

/** `written` has the transitions of the list, and rewards for a stay if that has durations, else per unit of time. */
export function inEqualSteps(written: Tables, list: TransitionList, refusal: Refusal): Tables {
  const stays = new Stays(written.firstTransition, list);
  const hasDurations = list.durations !== undefined;
  let shortest = Infinity;
  stays.mean.forEach((mean, c) => {
    if (!(mean >= SHORTEST && mean <= LONGEST)) {
      const fact = hasDurations ? `has the mean duration ${mean}` : `has rates that sum to ${stays.sum[c]}`;
      const advice = mean === 0 ? "; join an action that takes no time with the one that follows it" : "";
      throw refusal(c, `${fact}, which must be from ${SHORTEST} to ${LONGEST}${hasDurations ? advice : ""}`);
    }
    if (mean < shortest && moves(written, c)) shortest = mean;
  });
  const rewards = hasDurations ? rewardRates(written, stays, refusal) : {};
  // Only exact numbers tell whether a stay is a little shorter than a power of two.
  for (let exponent = shortest < Infinity ? Math.floor(Math.log2(shortest) + 1e-9) : 0; ; exponent--) {
    const steps = new Steps(written, stays, dyadic(1n, exponent), hasDurations);
    const transitions = steps.transitions(list.weights.values);
    if (transitions === undefined) continue;
    const lengthOf = (c: number) => transitions.firstTransition[c + 1] - transitions.firstTransition[c];
    return {
      ...written,
      ...rewards,
      ...transitions,
      exactRow: (c) => steps.row(c),
      sameNumbers: (a, b) =>
        lengthOf(a) === lengthOf(b) && written.sameNumbers(a, b) && stays.identical(a, b),
      sameReward: undefined,
      timing: {
        step: steps.step,
        duration: (c) => steps.paceOf(c).duration,
        written: (c) => written.exactRow(c),
      },
    };
  }
}

/** A choice that only stays put is the same at any pace, so it puts no limit on the step. */
function moves({ firstTransition, next, stateOf }: Tables, choice: number): boolean {
  for (let e = firstTransition[choice]; e < firstTransition[choice + 1]; e++) {
    if (next[e] !== stateOf[choice]) return true;
  }
  return false;
}

function rewardRates(
  written: Tables,
  { mean }: Stays,
  refusal: Refusal,
): Pick<Tables, "reward" | "rewardError"> {
  const { firstTransition } = written;
  const [reward, rewardError] = [new Float64Array(mean.length), new Float64Array(mean.length)];
  for (let c = 0; c < mean.length; c++) {
    if (written.rewardError[c] === 0) continue;
    const count = firstTransition[c + 1] - firstTransition[c];
    reward[c] = written.reward[c] / mean[c] || Math.sign(written.reward[c]) * Number.MIN_VALUE;
    const rounding = (count + 3) * Number.EPSILON * Math.abs(reward[c]);
    rewardError[c] = 1.001 * (written.rewardError[c] / mean[c] + rounding) + 1e-300;
    if (rewardError[c] === Infinity) throw refusal(c, "pays more per unit of time than the limit of 1.7e308");
  }
  return { reward, rewardError };
}

/** What the choices of one duration share. */
interface Pace {
  readonly choice: number;
  readonly duration: Fraction;
  /** The step over the duration: the chance that the stay ends within a step. */
  readonly share: Fraction;
  /** 1 less the share, correctly rounded, and never 0 unless it is. */
  readonly rest: number;
}

class Steps {
  private readonly paces = new Map<number, Pace>();
  /** For a shared pace, a finished row by the written one, and by its weights. */
  private readonly known = new Map<Pace, Map<object, ExactRow>>();
  private rows: (ExactRow | undefined)[] | undefined;

  constructor(
    private readonly written: Tables,
    private readonly stays: Stays,
    readonly step: Fraction,
    private readonly paysByStay: boolean,
  ) {}

  /**
   * Undefined if the step is too long. A row that is slowed gets one more transition, and with it the room in the error
   * bound of `Tables` for the roundings here. Staying put is worked out exactly where the subtraction would cancel.
   */
  transitions(weights: Float64Array): Pick<Tables, "firstTransition" | "next" | "probability"> | undefined {
    const { written, stays } = this;
    const { stateOf, firstTransition: start } = written;
    const step = toDouble(this.step);
    const firstTransition = new Int32Array(start.length);
    const next = new Int32Array(written.next.length + stateOf.length);
    const probability = new Float64Array(next.length);
    let end = 0;
    for (let c = 0; c < stateOf.length; firstTransition[++c] = end) {
      const factor = step / stays.mass[c];
      const share = factor * stays.sum[c];
      const rest = !moves(written, c) ? 0 : share <= 0.5 ? 1 - share : this.paceOf(c).rest;
      if (rest < 0) return undefined;
      const exact = rest > 0 && Number.isNaN(factor) ? this.row(c) : undefined;
      for (let e = start[c]; e < start[c + 1]; e++, end++) {
        const p = exact ? quotientToDouble(exact.weights[e - start[c]], exact.total) : factor * weights[e];
        next[end] = written.next[e];
        probability[end] = rest === 0 ? written.probability[e] : Math.max(p, Number.MIN_VALUE);
      }
      if (rest === 0) continue;
      next[end] = stateOf[c];
      probability[end++] = rest;
    }
    return { firstTransition, next: next.subarray(0, end), probability: probability.subarray(0, end) };
  }

  row(choice: number): ExactRow {
    this.rows ??= new Array<ExactRow | undefined>(this.written.stateOf.length);
    return (this.rows[choice] ??= this.compute(choice));
  }

  paceOf(choice: number): Pace {
    const hash = this.stays.hash(choice);
    const like = this.paces.get(hash);
    if (like && this.stays.identical(choice, like.choice)) return like;
    const duration = this.stays.exact(choice);
    const share = fractions.div(this.step, duration);
    const rest =
      quotientToDouble(share.d - share.n, share.d) || Math.sign(Number(share.d - share.n)) * Number.MIN_VALUE;
    const pace = { choice, duration, share, rest };
    if (like === undefined && this.paces.size < MAX_SHARED) {
      this.paces.set(hash, pace);
      this.known.set(pace, new Map());
    }
    return pace;
  }

  private compute(choice: number): ExactRow {
    const given = this.written.exactRow(choice);
    const pace = this.paceOf(choice);
    const isSlowed = pace.rest > 0 && moves(this.written, choice);
    const known = isSlowed ? this.known.get(pace) : undefined;
    const twin = known?.get(given);
    if (twin) return twin;
    const { weights, total } = isSlowed ? (known?.get(given.weights) ?? slowed(given, pace.share)) : given;
    const row = {
      weights,
      total,
      reward: this.paysByStay ? fractions.div(given.reward, pace.duration) : given.reward,
    };
    if (known && known.size < MAX_SHARED) known.set(given, row).set(given.weights, row);
    return row;
  }
}

function slowed({ weights, total }: ExactRow, { n, d }: Fraction): Omit<ExactRow, "reward"> {
  const common = gcd(n, total);
  const [factor, base] = [n / common, total / common];
  return { weights: [...weights.map((weight) => weight * factor), base * (d - n)], total: base * d };
}
