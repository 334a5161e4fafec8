/** `solve` within limits on other columns. */
import { formatFraction, fractions, toDouble, type Fraction } from "../../../algebra/fraction.js";
import { DEFAULT_METHOD } from "../../../lp/registry.js";
import { Budget, withinBudget } from "../../../support/budget.js";
import { InputError, quote } from "../../../support/errors.js";
import { Run } from "../../../support/run.js";
import { Task } from "../../methods/task.js";
import { certainly, startName, startOf } from "../../model/distribution.js";
import { refuseTime, tablesOf, userSign, type Mdp } from "../../model/mdp.js";
import { likeliest, namedMix } from "../../model/mixed-policy.js";
import { weakest } from "../../results.js";
import { aimOf } from "../options.js";
import { shortfallWarnings } from "../warnings.js";
import { limitCriterion, limitsOf, type Limit } from "./options.js";
import { isWithin } from "./policy.js";
import type { LimitedTask } from "./program.js";
import type { LimitedSolution, LimitedState, LimitOptions, LimitStatus, LimitUse } from "./results.js";
import { answerOf, usesAt, type LimitedAnswer } from "./search.js";

/**
 * The work in fractions for a certified answer: at once for a model of so few transitions, and where doubles prove
 * nothing.
 */
const FRACTIONS = { transitions: 1000, atOnce: 1e6, lastResort: 2e7 };

const SHORTFALLS: Record<Exclude<LimitStatus, "optimal">, string> = {
  infeasible: "no policy keeps the limits; the one given only tries to come near them",
  "not-stationary":
    "no stationary policy attains the optimum, which takes one that changes over time; the policy given is not optimal",
  unattained:
    "no stationary policy was found that attains the optimum within the limits; the policy given is not optimal",
};

export function solveWithinLimits(mdp: Mdp, options: LimitOptions): LimitedSolution {
  refuseTime(mdp, "a limit");
  const tables = tablesOf(mdp, { amounts: true });
  const task = new Task(tables, limitCriterion(options, mdp.discount), aimOf(options), new Run(options));
  const isDiscounted = task.criterion.name === "discounted";
  const warnings = [...mdp.warnings];
  const limits = limitsOf(mdp, options, warnings);
  const given = startOf(mdp, options.start, warnings);
  if (isDiscounted && !given && tables.stateCount > 1) {
    throw new InputError(
      "under a discount the best policy within limits depends on where it starts: give --start",
    );
  }
  task.run.enter("starting");
  const start = given ?? certainly(0);
  const method = options.lpMethod ?? DEFAULT_METHOD;
  const rewards = Array.from(tables.stateOf, (_, choice) => tables.exactRow(choice).reward);
  const answer = surestAnswer({ task, method, start, rewards, limits });
  const { status, optimum, policy } = answer;

  const certainty = weakest(answer.certainty, task.aim);
  const isExact = certainty === "exact";
  const signed = (x: Fraction) => (userSign(mdp) > 0 ? x : fractions.neg(x));
  const attained = signed(policy.reward.fromStart);
  const objective =
    status === "infeasible" ? null : status === "optimal" ? attained : signed(optimum.objective);
  const isAssumed = !given && !answer.holdsEverywhere && tables.stateCount > 1;
  if (isAssumed)
    warnings.push(
      `the answer may depend on the start, which is taken to be the first state, ${quote(mdp.states[0])}; --start gives another`,
    );
  if (status !== "optimal") warnings.push(SHORTFALLS[status]);
  return {
    status,
    criterion: isDiscounted ? "discounted" : "gain",
    ...(isDiscounted && { discount: task.criterion.discount.value }),
    sense: mdp.sense,
    method: answer.isUnbound ? "policy-iteration" : method,
    certainty,
    ...((given ?? isAssumed) && { start: startName(mdp, start) }),
    objective: objective && toDouble(objective),
    attained: toDouble(attained),
    ...(isExact && {
      exact: { objective: objective && formatFraction(objective), attained: formatFraction(attained) },
    }),
    limits: limitUses(limits, answer, signed, isExact),
    states: policy.mixes.map((mix, s): LimitedState => {
      const key = isDiscounted ? "value" : "gain";
      const { terms, exact } = policy.reward.values;
      return {
        state: mdp.states[s],
        action: mdp.actionAt(likeliest(mix)),
        mix: namedMix(mdp, mix, toDouble),
        [key]: userSign(mdp) * terms[0][s] + 0,
        ...(isExact && {
          exact: { mix: namedMix(mdp, mix, formatFraction), [key]: formatFraction(signed(exact![0][s])) },
        }),
      };
    }),
    warnings: [...warnings, ...shortfallWarnings(task.aim, certainty, 0)],
    stats: task.stats,
  };
}

function surestAnswer(limited: LimitedTask): LimitedAnswer {
  const { tables, criterion, aim, run, budget } = limited.task;
  const inFractions = (allowed: Budget) =>
    withinBudget(() => answerOf({ ...limited, task: new Task(tables, criterion, "exact", run, allowed) }));
  if (aim === "numeric") return answerOf(limited);
  const isSmall = tables.next.length <= FRACTIONS.transitions;
  const exact =
    aim === "exact" ? inFractions(budget) : isSmall ? inFractions(new Budget(FRACTIONS.atOnce)) : undefined;
  const answer = exact ?? answerOf({ ...limited, task: new Task(tables, criterion, "certified", run) });
  return (
    (answer.certainty === "numeric" && aim !== "exact"
      ? inFractions(new Budget(FRACTIONS.lastResort))
      : undefined) ?? answer
  );
}

/** `signed` turns rewards into the user's sign. */
function limitUses(
  limits: readonly Limit[],
  { status, optimum, policy }: LimitedAnswer,
  signed: (x: Fraction) => Fraction,
  isExact: boolean,
): LimitUse[] {
  const planned = usesAt({ limits }, optimum);
  return limits.map(({ column, relation, bound, most }, k) => {
    const asWritten = (x: Fraction) => (relation === "<=" ? x : fractions.neg(x));
    const numbers = <Value>(write: (x: Fraction) => Value) => ({
      used: write(asWritten(policy.uses[k].fromStart)),
      price: status === "infeasible" ? null : write(signed(asWritten(optimum.prices[k]))),
      ...(status === "infeasible" && { nearest: write(asWritten(planned[k])) }),
    });
    const kept = isWithin(policy.uses[k], most);
    return {
      column,
      relation,
      bound: toDouble(bound),
      ...numbers(toDouble),
      kept,
      ...(isExact && { exact: numbers(formatFraction) }),
    };
  });
}
