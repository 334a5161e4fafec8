/** `solve` and `evaluate` for runs that end in a target. */
import { InputError, oneOf } from "../../../support/errors.js";
import { tablesOf, type Mdp } from "../../model/mdp.js";
import { mixedPolicy, withMixes } from "../../model/mixed-policy.js";
import { noPolicy, policyEntries, policyWarnings, resolvePolicy } from "../../model/policy.js";
import { TARGET_CRITERIA, type Policy, type RandomisedPolicy } from "../../results.js";
import { arrivalsOf } from "./arrivals.js";
import type { Mask } from "./attractors.js";
import { avoid, reach } from "./chance.js";
import { TargetQuestion } from "./question.js";
import type { TargetEvaluateOptions, TargetEvaluation, TargetOptions, TargetSolution } from "./results.js";
import { targetOf } from "./target.js";
import { bestTotal } from "./total.js";

export function hasTarget(options: object): options is TargetOptions {
  return (options as Partial<TargetOptions>).target !== undefined;
}

export function solveToTarget(mdp: Mdp, options: TargetOptions): TargetSolution {
  checkTargetOptions(options);
  tablesOf(mdp, { time: true });
  const question = new TargetQuestion(mdp, options);
  const criterion = options.criterion ?? usualCriterion(mdp);
  const totals = criterion === "total" ? bestTotal(question) : undefined;
  if (criterion === "reach") reach(question, question.target.states);
  if (criterion === "avoid") avoid(question);
  const { states, warnings, ...rest } = arrivalsOf(question, criterion, totals);
  const unbounded = states.filter((row) => row.unbounded).length;
  return {
    criterion,
    method: "policy-iteration",
    ...rest,
    openComparisons: question.openComparisons,
    states: withTies(question, states),
    warnings: unbounded === 0 ? warnings : [...warnings, unboundedWarning(mdp, unbounded)],
    stats: question.task.stats,
  };
}

export function evaluateToTarget(
  mdp: Mdp,
  policy: RandomisedPolicy | undefined,
  options: TargetEvaluateOptions,
): TargetEvaluation {
  checkTargetOptions(options);
  tablesOf(mdp, { time: true, amounts: true });
  const target = targetOf(mdp, options.target).states;
  const entries = withTargetFilled(mdp, policy === undefined ? noPolicy(mdp, target) : policy, target);
  const mixed = mixedPolicy(mdp, entries);
  const question = new TargetQuestion(mixed?.chain ?? mdp, options);
  if (mixed) return withMixes(arrivalsOf(question, usualCriterion(mdp)), mdp, mixed);
  question.policy.set(resolvePolicy(mdp, entries));
  question.warnings.push(...policyWarnings(entries));
  return arrivalsOf(question, usualCriterion(mdp));
}

function usualCriterion({ tables: { reward, rewardError } }: Mdp): "total" | "reach" {
  return reward.some((amount, c) => amount !== 0 || rewardError[c] > 0) ? "total" : "reach";
}

/** A policy needs no action in the target. Where it has none, the first stands in. */
function withTargetFilled(mdp: Mdp, policy: RandomisedPolicy, target: Mask): Policy {
  const entries = policyEntries(policy);
  const open = new Map<string, string | null>();
  target.forEach((isIn, s) => isIn && open.set(mdp.states[s], mdp.actionAt(mdp.tables.firstChoice[s])));
  const given = entries.filter(
    ({ state, action, mix }) => (action ?? "") !== "" || mix || !open.has(String(state)),
  );
  for (const { state } of given) open.delete(String(state));
  const filled = Array.from(open, ([state, action]) => ({ state, action }));
  return Object.assign([...given, ...filled], { file: entries.file, warnings: entries.warnings });
}

/** The options of other questions, as a message calls them. */
const FOREIGN = {
  discount: "a discount",
  interest: "an interest rate",
  horizon: "a horizon",
  final: "final values",
  limit: "a limit",
  amounts: "amounts",
  order: "an order",
  lpMethod: "an LP method",
  explain: "explain",
  terms: "terms",
};

export function checkTargetOptions(options: object): void {
  const given = options as Readonly<Record<string, string | undefined>>;
  for (const [name, phrase] of Object.entries(FOREIGN)) {
    if (given[name] !== undefined) throw new InputError(`give a target or ${phrase}, not both`);
  }
  oneOf<string>(TARGET_CRITERIA, given.criterion ?? "total", "criterion for a target");
  oneOf(["auto", "policy-iteration"], given.method ?? "auto", "method for a target");
}

function withTies({ mdp, tables, tied }: TargetQuestion, rows: TargetEvaluation["states"]) {
  return rows.map((row, s) => {
    const optimalActions: string[] = [];
    for (let c = tables.firstChoice[s]; row.action !== null && c < tables.firstChoice[s + 1]; c++)
      if (tied[c]) optimalActions.push(mdp.actionAt(c)!);
    return Object.assign(row, { optimalActions });
  });
}

function unboundedWarning({ sense }: Mdp, states: number): string {
  const loop = sense === "maximize" ? "earns a reward" : "has a negative cost";
  return (
    `the total is unbounded from ${states} state${states === 1 ? "" : "s"}: a loop that ${loop} can be repeated ` +
    `at will before arriving${sense === "maximize" ? "; if the rewards are costs, pass --minimize" : ""}`
  );
}
