import { formatFraction } from "../../algebra/fraction.js";
import { tabulate } from "../../support/arrays.js";
import { InputError } from "../../support/errors.js";
import { MAX_COEFFICIENTS, TERMS_RULE } from "../../support/limits.js";
import { Run } from "../../support/run.js";
import { BLACKWELL } from "../evaluation/criterion.js";
import { valuesOf } from "../evaluation/values.js";
import { Task } from "../methods/task.js";
import { tablesOf, userSign, type Mdp } from "../model/mdp.js";
import { policyWarnings, resolvePolicy } from "../model/policy.js";
import type { EvaluateOptions, EvaluatedState, Evaluation, Policy } from "../results.js";
import { aimOf } from "./options.js";
import { addTexts, overflowWarnings, shortfallWarnings } from "./warnings.js";

/** The Laurent coefficients of a policy, its recurrent classes and its transient states. */
export function evaluate(mdp: Mdp, policy: Policy, options: EvaluateOptions = {}): Evaluation {
  const task = new Task(tablesOf(mdp), BLACKWELL, aimOf(options), new Run(options));
  const count = termCount(options.terms ?? 2, mdp.states.length);
  task.run.enter("computing values");
  const evaluation = task.evaluate(resolvePolicy(mdp, policy));
  const { chain } = evaluation;
  const values = valuesOf(evaluation, task.aim, userSign(mdp), Math.max(0, count - 2));
  const { certainty, terms } = values;
  const exact = values.exact?.map((term) => term.map(formatFraction));
  const recurrentClasses = tabulate(chain.classCount, (): string[] => []);
  const transientStates: string[] = [];
  mdp.states.forEach((state, s) => (recurrentClasses[chain.classOf[s]] ?? transientStates).push(state));
  const states: EvaluatedState[] = mdp.states.map((state, s) => ({
      state,
      action: mdp.actionAt(chain.policy[s]),
      recurrentClass: chain.classOf[s] < 0 ? null : chain.classOf[s],
      gain: terms[0][s],
      bias: terms[1][s],
      coefficients: tabulate(count, (k) => terms[k][s]),
      ...(exact && {
        exact: { gain: exact[0][s], bias: exact[1][s], coefficients: tabulate(count, (k) => exact[k][s]) },
      }),
    }));
  addTexts(states, { gain: values.texts?.[0], bias: values.texts?.[1] });
  return {
    sense: mdp.sense,
    certainty,
    recurrentClasses,
    transientStates,
    states,
    warnings: [
      ...mdp.warnings,
      ...policyWarnings(policy),
      ...shortfallWarnings(task.aim, certainty, 0),
      ...overflowWarnings(values),
    ],
    stats: task.stats,
  };
}

function termCount(terms: number, stateCount: number): number {
  const most = Math.max(2, Math.floor(MAX_COEFFICIENTS / stateCount));
  if (Number.isInteger(terms) && terms >= 1 && terms <= most) return terms;
  throw new InputError(`the number of terms must be ${TERMS_RULE}, not ${String(terms)}`);
}
