/** Running a method, and turning its priced policy into the object that users get. */
import { formatFraction } from "../../algebra/fraction.js";
import { Budget } from "../../support/budget.js";
import { StoppedError } from "../../support/errors.js";
import { Run } from "../../support/run.js";
import { discountPerTime } from "../chain/time-units.js";
import { BLACKWELL } from "../evaluation/criterion.js";
import type { PolicyEvaluation } from "../evaluation/policy-evaluation.js";
import { absurdSettlingTime, valuesOf, type Values } from "../evaluation/values.js";
import { chooseMethod, type NamedMethod } from "../methods/registry.js";
import { Task, type MethodResult } from "../methods/task.js";
import { tablesOf, timeOf, userSign, type Mdp } from "../model/mdp.js";
import { isWellScaled } from "../proof/estimated-prices.js";
import type { Prices } from "../proof/prices.js";
import { weakest, type Solution, type SolvedState, type SolveOptions } from "../results.js";
import { laddersOf } from "./ladder.js";
import { aimOf, criterionOf, perStep } from "./options.js";
import { addTexts, overflowWarnings, shortfallWarnings } from "./warnings.js";

const LONG_RUN_BUDGET = 2e6;
const LONG_RUN_PER_TRANSITION = 40;
const UNPROVED_LONG_RUN =
  "the gain and the bias have no proven error bound here; the policy and its discounted values are proved";

/** `solve` by one of the methods for MDPs, or by the one that is given. It does not load the LP methods. */
export function solveDirectly(mdp: Mdp, options: SolveOptions = {}, given?: NamedMethod): Solution {
  const tables = tablesOf(mdp, { time: true });
  const method = given ?? chooseMethod(tables, options.method);
  const task = new Task(
    tables,
    perStep(tables, criterionOf(options, mdp.discount)),
    aimOf(options),
    new Run(options),
  );
  const explained = options.explain === undefined ? undefined : mdp.indexOf(options.explain);
  const priced = method.solve(task);
  const solution = solutionOf(mdp, task, method.name, priced);
  if (explained === undefined) return solution;
  const withFractions = task.aim === "exact" && solution.certainty === "exact";
  const [explanation] = laddersOf(mdp, priced, [explained], withFractions);
  return { ...solution, explanation, stats: task.stats };
}

/** Under a discount, the gain and the bias may be `given`. */
export function solutionOf(
  mdp: Mdp,
  task: Task,
  method: Solution["method"],
  priced: MethodResult,
  given?: LongRun,
): Solution {
  const { name, lastOrder, discount } = task.criterion;
  const { evaluation, prices } = priced;
  const isDiscounted = name === "discounted";
  task.run.enter("computing values");
  const own = valuesOf(evaluation, priced.certainty, userSign(mdp));
  const discounted = isDiscounted ? own : undefined;
  const { longRun, laurent } = isDiscounted
    ? (given ?? longRunOf(task, priced, userSign(mdp)))
    : { longRun: evaluation, laurent: own };
  // Fractions for the gain and the bias are part of an exact answer. A proof of their digits is not part of any other.
  const fractions = weakest(priced.certainty, own.certainty) === "exact" && laurent.exact === undefined;
  const certainty = weakest(priced.certainty, own.certainty, fractions ? "certified" : "exact");
  const settlingTime =
    isDiscounted || (certainty === "numeric" && isWellScaled(evaluation))
      ? undefined
      : absurdSettlingTime(evaluation);
  return {
    criterion: name,
    ...(name === "n-discount" && { order: lastOrder - 1 }),
    ...(isDiscounted && { discount: discountPerTime(task.tables, discount).value }),
    sense: mdp.sense,
    ...timeOf(mdp),
    method,
    certainty,
    openComparisons: prices.open.length,
    deepestOrder: isDiscounted ? null : deepestOrder(prices),
    recurrentClassCount: longRun.chain.classCount,
    transientStateCount: longRun.chain.transientCount,
    ...(settlingTime && { settlingTime }),
    states: solvedStates(mdp, prices, laurent, discounted, certainty === "exact"),
    warnings: [
      ...mdp.warnings,
      ...shortfallWarnings(task.aim, certainty, prices.open.length),
      ...(laurent.certainty === "numeric" && certainty !== "numeric" ? [UNPROVED_LONG_RUN] : []),
      ...overflowWarnings(laurent, own),
      ...(priced.warnings ?? []),
    ],
    stats: task.stats,
    ...(priced.stages && { stages: priced.stages }),
  };
}

/** The gain and the bias beside a discounted answer. Their proof gets a small budget, unless fractions are wanted. */
export function longRunOf(
  task: Task,
  { prices, certainty }: MethodResult,
  sign: 1 | -1,
  given?: PolicyEvaluation,
) {
  const { tables } = task;
  const budget =
    certainty === "exact"
      ? task.budget
      : new Budget(LONG_RUN_BUDGET + LONG_RUN_PER_TRANSITION * tables.next.length);
  const longRun = (given ?? task.evaluate(prices.policy, BLACKWELL)).within(budget);
  try {
    return { longRun, laurent: valuesOf(longRun, certainty, sign) };
  } catch (error) {
    if (!(error instanceof StoppedError && error.reason === "too-large")) throw error;
    const unknown = new Float64Array(tables.stateCount).fill(NaN);
    const laurent: Values = { certainty: "numeric", terms: [unknown, unknown] };
    return { longRun, laurent };
  }
}

export type LongRun = ReturnType<typeof longRunOf>;

function deepestOrder({ sign, order }: Prices): number | null {
  let deepest = -2;
  for (let c = 0; c < sign.length; c++) if (sign[c] < 0 && order[c] > deepest) deepest = order[c];
  return deepest < -1 ? null : deepest;
}

type Draft = { -readonly [Key in keyof SolvedState]: SolvedState[Key] };

function solvedStates(
  mdp: Mdp,
  prices: Prices,
  laurent: Values,
  discounted: Values | undefined,
  exact: boolean,
): SolvedState[] {
  const states = draftStates(mdp, prices, laurent.terms[0], laurent.terms[1], discounted?.terms[0]);
  const [gain, bias] = laurent.texts ?? [];
  addTexts(states, { gain, bias, value: discounted?.texts?.[0] });
  if (!exact) return states;
  states.forEach((state, s) => {
    const value = discounted && { value: formatFraction(discounted.exact![0][s]) };
    state.exact = {
      gain: formatFraction(laurent.exact![0][s]),
      bias: formatFraction(laurent.exact![1][s]),
      ...value,
    };
  });
  return states;
}

function draftStates(
  mdp: Mdp,
  { policy, sign }: Prices,
  gains: Float64Array,
  biases: Float64Array,
  values: Float64Array | undefined,
): Draft[] {
  const { firstChoice } = mdp.tables;
  const { states: names, actions, actionOf } = mdp.labels;
  // States with the same single optimal action share its list, which halves the memory of a large result.
  const alone = new Array<readonly string[] | undefined>(actions.length);
  const states = new Array<Draft>(policy.length);
  for (let s = 0; s < policy.length; s++) {
    const label = actionOf[policy[s]];
    const action = label < 0 ? null : actions[label];
    let ties = 0;
    for (let c = firstChoice[s], end = firstChoice[s + 1]; c < end; c++) ties += 1 - (sign[c] & 1);
    const optimalActions =
      action === null ? [] : ties === 1 ? (alone[label] ??= [action]) : tiedActions(mdp, sign, s);
    const state = names[s];
    states[s] = values
      ? { state, action, optimalActions, gain: gains[s], bias: biases[s], value: values[s] }
      : { state, action, optimalActions, gain: gains[s], bias: biases[s] };
  }
  return states;
}

function tiedActions(mdp: Mdp, sign: Int8Array, state: number): string[] {
  const first = mdp.tables.firstChoice[state];
  return mdp.actionsAt(state).filter((_, k) => sign[first + k] === 0);
}
