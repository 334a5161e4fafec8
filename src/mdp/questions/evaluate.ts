import { formatFraction } from "../../algebra/fraction.js";
import { tabulate } from "../../support/arrays.js";
import { InputError } from "../../support/errors.js";
import { MAX_COEFFICIENTS, TERMS_RULE } from "../../support/limits.js";
import { Run } from "../../support/run.js";
import { BLACKWELL, discounted } from "../evaluation/criterion.js";
import { sharesOf } from "../evaluation/shares/shares.js";
import { valuesOf } from "../evaluation/values.js";
import { Task } from "../methods/task.js";
import { startName, startOf } from "../model/distribution.js";
import { tablesOf, timeOf, userSign, type Mdp } from "../model/mdp.js";
import { mixedPolicy, withMixes } from "../model/mixed-policy.js";
import { noPolicy, policyWarnings, resolvePolicy } from "../model/policy.js";
import {
  weakest,
  type EvaluateOptions,
  type EvaluatedState,
  type Evaluation,
  type RandomisedPolicy,
} from "../results.js";
import { labelShares, meanOf, shareOf } from "./from-start.js";
import { aimOf, givenDiscount, parseDiscount, perStep } from "./options.js";
import type { TargetEvaluateOptions, TargetEvaluation } from "./targets/results.js";
import { evaluateToTarget } from "./targets/solve.js";
import { addTexts, overflowWarnings, shortfallWarnings } from "./warnings.js";

const NO_SHARES =
  "the long-run shares are left out: doubles cannot hold the visits, and exact arithmetic would take too long";

/** A policy's chance of arriving in a target, and its expected total until then. */
export function evaluate(
  mdp: Mdp,
  policy: RandomisedPolicy | undefined,
  options: TargetEvaluateOptions,
): TargetEvaluation;
/**
 * The Laurent coefficients of a policy, its recurrent classes and its transient states. A discount adds its values, and
 * a start the objective and the shares of time. A model without choices needs no policy.
 */
export function evaluate(mdp: Mdp, policy?: RandomisedPolicy, options?: EvaluateOptions): Evaluation;
export function evaluate(
  mdp: Mdp,
  policy?: RandomisedPolicy,
  options: EvaluateOptions | TargetEvaluateOptions = {},
): Evaluation | TargetEvaluation {
  if (options.target !== undefined) return evaluateToTarget(mdp, policy, options);
  tablesOf(mdp, { time: true, amounts: true });
  const given = policy === undefined ? noPolicy(mdp) : policy;
  const mixed = mixedPolicy(mdp, given);
  return mixed
    ? withMixes(evaluateChoices(mixed.chain, [], options), mdp, mixed)
    : evaluateChoices(mdp, given, options);
}

/** For a policy with one action in each state. */
function evaluateChoices(mdp: Mdp, policy: RandomisedPolicy, options: EvaluateOptions): Evaluation {
  const task = new Task(mdp.tables, BLACKWELL, aimOf(options), new Run(options));
  const count = termCount(options.terms ?? 2, mdp.states.length);
  const factor = givenDiscount(options);
  const discount = factor === undefined ? undefined : parseDiscount(factor);
  task.run.enter("computing values");
  const warnings = [...mdp.warnings, ...policyWarnings(policy)];
  const start = startOf(mdp, options.start, warnings);
  const choices = resolvePolicy(mdp, policy);
  const atDiscount =
    discount &&
    valuesOf(
      task.under(perStep(task.tables, discounted(discount))).evaluate(choices),
      task.aim,
      userSign(mdp),
    );
  const evaluation = task.evaluate(choices);
  const { chain } = evaluation;
  const values = valuesOf(evaluation, task.aim, userSign(mdp), Math.max(0, count - 2));
  const shares = start && sharesOf(evaluation, start, weakest(task.aim, values.certainty));
  const objective = start && meanOf(start, atDiscount ?? values);
  const certainty = weakest(...[values, atDiscount, shares].flatMap((part) => part?.certainty ?? []));
  const isExact = certainty === "exact";
  const { terms } = values;
  const exact = isExact ? values.exact!.map((term) => term.map(formatFraction)) : undefined;
  const recurrentClasses = tabulate(chain.classCount, (): string[] => []);
  const transientStates: string[] = [];
  mdp.states.forEach((state, s) => (recurrentClasses[chain.classOf[s]] ?? transientStates).push(state));
  const states = mdp.states.map((state, s): EvaluatedState => {
    const time = shares && shareOf(shares, [s], isExact);
    return {
      state,
      action: mdp.actionAt(chain.policy[s]),
      recurrentClass: chain.classOf[s] < 0 ? null : chain.classOf[s],
      gain: terms[0][s],
      bias: terms[1][s],
      coefficients: tabulate(count, (k) => terms[k][s]),
      ...(atDiscount && { value: atDiscount.terms[0][s] }),
      ...(time && { share: time.share }),
      ...(exact && {
        exact: {
          gain: exact[0][s],
          bias: exact[1][s],
          coefficients: tabulate(count, (k) => exact[k][s]),
          ...(atDiscount && { value: formatFraction(atDiscount.exact![0][s]) }),
          ...(time && { share: time.exact }),
        },
      }),
    };
  });
  addTexts(states, { gain: values.texts?.[0], bias: values.texts?.[1], value: atDiscount?.texts?.[0] });
  return {
    sense: mdp.sense,
    ...timeOf(mdp),
    ...(discount && { discount: discount.value }),
    certainty,
    ...(objective && { start: startName(mdp, start), objective: objective.value }),
    ...(objective && isExact && { exact: { objective: formatFraction(objective.exact!) } }),
    ...(shares && { labels: labelShares(mdp, shares, isExact) }),
    recurrentClasses,
    transientStates,
    states,
    warnings: [
      ...warnings,
      ...shortfallWarnings(task.aim, certainty, 0),
      ...overflowWarnings(values, atDiscount ?? values),
      ...(start && !shares ? [NO_SHARES] : []),
    ],
    stats: task.stats,
  };
}

function termCount(terms: number, stateCount: number): number {
  const most = Math.max(2, Math.floor(MAX_COEFFICIENTS / stateCount));
  if (Number.isInteger(terms) && terms >= 1 && terms <= most) return terms;
  throw new InputError(`the number of terms must be ${TERMS_RULE}, not ${String(terms)}`);
}
