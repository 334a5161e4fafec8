/** The best expected total over a fixed number of steps, and the schedule of actions that attains it. */
import { formatFraction, fractions } from "../../../algebra/fraction.js";
import { toNumber } from "../../../algebra/numeric.js";
import { tabulate } from "../../../support/arrays.js";
import { InputError } from "../../../support/errors.js";
import { Run } from "../../../support/run.js";
import { NO_DISCOUNT } from "../../chain/discount.js";
import { BLACKWELL } from "../../evaluation/criterion.js";
import { Task } from "../../methods/task.js";
import { userSign, type Mdp } from "../../model/mdp.js";
import { aimOf } from "../options.js";
import { shortfallWarnings } from "../warnings.js";
import { differenceFromBlackwell } from "./difference.js";
import type { Reach } from "./judge.js";
import { planOf, type Plan } from "./plan.js";
import { parseHorizonDiscount, problemOf, type HorizonProblem } from "./problem.js";
import type { HorizonOptions, HorizonSolution, HorizonState, ScheduleEntry } from "./results.js";

const MAX_HORIZON = 1e9;

/** The options of `solve` that ask another question, or for another way to the answer. */
const RIVALS = {
  order: "an order (--order)",
  method: "a method (--method), since it is solved by backward induction",
  lpMethod: "an LP method (--lp-method), since it is solved by backward induction",
  explain: "an explanation (--explain), which is about the long run",
};

/** `reach` lets a test force each means of proof. */
export function solveHorizon(mdp: Mdp, options: HorizonOptions, reach?: Reach): HorizonSolution {
  checkHorizonOptions(options);
  const run = new Run(options);
  const problem = problemOf(mdp, options);
  const { tables, horizon, discount } = problem;
  const task = new Task(tables, BLACKWELL, aimOf(options), run);
  const plan = planOf(problem, task, reach);
  const { certainty, openComparisons } = plan;
  const { stages } = mdp.labels;
  return {
    criterion: "finite-horizon",
    horizon,
    ...(discount !== NO_DISCOUNT && { discount: discount.value }),
    sense: mdp.sense,
    method: "backward-induction",
    certainty,
    openComparisons,
    ...(stages && { stageLabels: stages.labels.slice(0, horizon) }),
    states: firstStep(mdp, problem, plan),
    schedule: entriesOf(mdp, plan),
    blackwell: stages ? null : differenceFromBlackwell(problem, plan, run),
    warnings: [
      ...mdp.warnings,
      ...((Array.isArray(options.final) && (options.final as { warnings?: string[] }).warnings) || []),
      ...unusedWarnings(mdp, problem),
      ...shortfallWarnings(task.aim, certainty, openComparisons),
    ],
    stats: task.stats,
  };
}

export function checkHorizonOptions(options: HorizonOptions): void {
  const { criterion, horizon, discount } = options;
  if (horizon === undefined) throw new InputError("final values (--final) need a horizon (--horizon)");
  if (!Number.isInteger(horizon) || horizon < 1 || horizon > MAX_HORIZON) {
    throw new InputError(`the horizon must be a whole number of steps from 1 to 1e9, not ${String(horizon)}`);
  }
  if (discount !== undefined) parseHorizonDiscount(discount);
  if (criterion !== undefined && criterion !== "discounted") {
    throw new InputError(`a horizon (--horizon) does not go with the criterion ${String(criterion)}`);
  }
  for (const [name, phrase] of Object.entries(RIVALS)) {
    const given: unknown = Reflect.get(options, name);
    if (given === undefined || (name === "method" && given === "auto")) continue;
    throw new InputError(`a horizon (--horizon) does not go with ${phrase}`);
  }
}

/** About what the model's file holds, and this question leaves out. */
function unusedWarnings(
  { labels: { stages }, discount: own }: Mdp,
  { horizon, discount }: HorizonProblem,
): string[] {
  if (stages && horizon < stages.labels.length) {
    return [
      `the horizon is ${horizon}, so only the first ${horizon} of the ${stages.labels.length} stages are used`,
    ];
  }
  if (own === undefined || discount !== NO_DISCOUNT || toNumber(own) === 1) return [];
  return [`the model's own discount of ${own} is not used; --criterion discounted uses it`];
}

function firstStep(mdp: Mdp, problem: HorizonProblem, plan: Plan): HorizonState[] {
  const { induction, values, exact } = plan;
  const { firstChoice } = problem.tables;
  const rows = problem.rowsAt(problem.horizon);
  const sign = userSign(mdp);
  // States with the same single optimal action share its list.
  const alone: (readonly string[] | undefined)[] = [];
  return tabulate(problem.size, (s) => {
    const choice = plan.schedule.policy[s];
    const action = mdp.actionAt(choice);
    let optimalActions = action === null ? [] : (alone[problem.actionOf[choice]] ??= [action]);
    let ties: string[] | undefined;
    for (let c = firstChoice[rows[s]], end = firstChoice[rows[s] + 1]; c < end; c++) {
      if (c === choice) ties?.push(action!);
      else if (induction.isOptimalAtFirst(s, c))
        (ties ??= c > choice ? [action!] : []).push(mdp.actionAt(c)!);
    }
    optimalActions = ties ?? optimalActions;
    const state = { state: mdp.states[s], action, optimalActions, value: sign * values[s] + 0 };
    if (exact === undefined) return state;
    return { ...state, exact: { value: formatFraction(sign > 0 ? exact[s] : fractions.neg(exact[s])) } };
  });
}

function entriesOf(mdp: Mdp, { schedule }: Plan): ScheduleEntry[] {
  const { states, actionOf, stages } = mdp.labels;
  const entries: ScheduleEntry[] = [];
  let changes: Record<string, string | null> = {};
  const note = (step: number, state: number, choice: number): void => {
    if (entries.length === 0 || entries[entries.length - 1].step !== step) {
      // Without a prototype, even "__proto__" is a name like any other.
      changes = Object.create(null) as typeof changes;
      entries.push({ step, ...(stages && { stage: stages.labels[step] }), changes });
    }
    changes[states[state]] = mdp.actionAt(choice);
  };
  schedule.policy.forEach((choice, state) => note(0, state, choice));
  schedule.forEachChange((step, state, from, to) => actionOf[from] === actionOf[to] || note(step, state, to));
  for (const entry of entries) Object.setPrototypeOf(entry.changes, Object.prototype);
  return entries;
}
