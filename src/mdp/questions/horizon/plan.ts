/** The optimal schedule and the values at its first step, as surely as was asked for and the budget allows. */
import { fraction, type Fraction } from "../../../algebra/fraction.js";
import { abs, quotientToDouble } from "../../../algebra/integers.js";
import { withinBudget } from "../../../support/budget.js";
import type { Task } from "../../methods/task.js";
import type { Certainty } from "../../results.js";
import { Induction } from "./induction.js";
import { Judge, type Reach } from "./judge.js";
import type { HorizonProblem } from "./problem.js";
import { ScaledReplay } from "./replay.js";
import { Schedule } from "./schedule.js";

/** A certified value is within this share of itself or of the largest reward. */
const ACCURACY = 1e-7;
/** Up to so many transitions times steps, the values are worked out to their last digit. */
const SMALL = 20_000;
const VALUE_BITS = 192;

export interface Plan {
  readonly schedule: Schedule;
  readonly induction: Induction;
  readonly certainty: Certainty;
  readonly openComparisons: number;
  readonly values: Float64Array;
  readonly exact?: readonly Fraction[];
}

export function planOf(problem: HorizonProblem, { aim, budget, run }: Task, reach?: Reach): Plan {
  const attempt = (certainty: Certainty): Plan => {
    const schedule = new Schedule(problem);
    const judge = new Judge(problem, schedule, certainty, budget, run, reach);
    const exact = certainty === "exact" ? judge.exact : undefined;
    const induction = new Induction(problem, schedule, judge);
    induction.solve(run);
    run.enter("computing values");
    const { openComparisons } = judge;
    const plan = { schedule, induction, certainty, openComparisons };
    if (exact) return { ...plan, ...exactValues(exact, judge) };
    const values =
      certainty === "numeric" || openComparisons > 0 ? undefined : provedValues(induction, judge);
    return values ? { ...plan, values } : { ...plan, certainty: "numeric", values: induction.values };
  };
  return withinBudget(() => attempt(aim)) ?? attempt("certified");
}

function exactValues(replay: ScaledReplay, { run }: Judge): Pick<Plan, "values" | "exact"> {
  const { numbers, scale } = replay.atFirstStep();
  const exact = numbers.map((number) => {
    run.tick();
    return fraction(number, scale);
  });
  return { exact, values: Float64Array.from(numbers, (number) => quotientToDouble(number, scale)) };
}

/** Undefined if doubles are not accurate enough, and the budget does not cover more digits. */
function provedValues({ values, error, largestReward }: Induction, judge: Judge): Float64Array | undefined {
  const { tables, horizon } = judge.problem;
  if (largestReward === 0) return values;
  const areAccurate = values.every((value) => error <= ACCURACY * Math.max(Math.abs(value), largestReward));
  if (areAccurate && horizon * tables.next.length > SMALL) return values;
  const bits = VALUE_BITS + Math.max(0, Math.ceil(-Math.log2(largestReward)));
  const fine = withinBudget(() => ScaledReplay.fixed(judge, bits).atFirstStep());
  if (fine === undefined) return areAccurate ? values : undefined;
  return values.map((value, s) => {
    const number = fine.numbers[s];
    if (abs(number) > fine.error) return quotientToDouble(number, fine.scale);
    // Doubles keep the digits of a tiny chance, which fixed point loses.
    return Math.abs(value) <= quotientToDouble(fine.error, fine.scale) ? value : 0;
  });
}
