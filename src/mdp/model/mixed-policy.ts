/** A randomised policy as users give it, and the model that is left once it has chosen. */
import { fractions, MAX_NUMBER_LENGTH, toDouble, type Fraction } from "../../algebra/fraction.js";
import { groupByKey, tabulate } from "../../support/arrays.js";
import { InputError, quote } from "../../support/errors.js";
import type { Mix, PolicyEntry, RandomisedPolicy } from "../results.js";
import { certainly, distributionOf, isObject, type Distribution } from "./distribution.js";
import { Mdp, refuseTime } from "./mdp.js";
import { mixedTables } from "./mixed-tables.js";
import { choiceOf, isRandomised, onlyChoice, policyEntries, policyWarnings } from "./policy.js";

export interface MixedPolicy {
  /** By state, over its choices. */
  readonly mixes: readonly Distribution[];
  /** Its one action in each state is named after the likeliest. */
  readonly chain: Mdp;
}

/** Undefined for a policy that gives each state one action. */
export function mixedPolicy(mdp: Mdp, policy: RandomisedPolicy): MixedPolicy | undefined {
  const entries = policyEntries(policy);
  if (!isRandomised(entries)) return undefined;
  // A mix of equal steps would weigh the actions by time, and not by decision.
  refuseTime(mdp, "a randomised policy");
  const { stateCount, stateOf } = mdp.tables;
  const { file } = entries;
  const chances = entries.flatMap(byAction).map((entry) => ({
    file,
    line: entry.line,
    index: choiceOf(mdp, entry, file),
    name: () => `state ${quote(String(entry.state))}, action ${quote(String(entry.action ?? ""))}`,
    probability: entry.probability,
  }));
  const { start, order } = groupByKey(
    Int32Array.from(chances, ({ index }) => stateOf[index]),
    stateCount,
  );
  const notes: string[] = [];
  const mixes = tabulate(stateCount, (s) => {
    const own = Array.from(order.subarray(start[s], start[s + 1]), (k) => chances[k]);
    if (own.length === 0) return certainly(onlyChoice(mdp, s, file));
    if (own.length === 1 && (own[0].probability ?? "") === "") return certainly(own[0].index);
    return distributionOf(own, `state ${quote(mdp.states[s])}`, notes);
  });
  const actionOf = Int32Array.from(mixes, (mix) => mdp.labels.actionOf[likeliest(mix)]);
  const more = notes.length > 1 ? `, as were those of ${notes.length - 1} more` : "";
  const warnings = [
    ...mdp.warnings,
    ...policyWarnings(policy),
    ...notes.slice(0, 1).map((note) => note + more),
  ];
  const tables = mixedTables(mdp.tables, mixes);
  return { mixes, chain: new Mdp({ ...mdp.labels, actionOf }, tables, mdp.sense, warnings, mdp.discount) };
}

/** The first of the choices with the greatest chance. */
export function likeliest(mix: Distribution): number {
  return [...mix].reduce((best, each) => (fractions.compare(each[1], best[1]) > 0 ? each : best))[0];
}

/** The chance of each action by name. It is empty in a state without actions. */
export function namedMix<Value>(mdp: Mdp, mix: Distribution, write: (chance: Fraction) => Value): Mix<Value> {
  const named = Array.from(mix, ([choice, chance]) => [mdp.actionAt(choice), write(chance)] as const);
  return Object.fromEntries(named.filter(([action]) => action !== null)) as Mix<Value>;
}

/** The states of a result on the policy's chain, each with its mix. */
export function withMixes<Result extends { readonly states: readonly object[] }>(
  result: Result,
  mdp: Mdp,
  { mixes }: MixedPolicy,
): Result {
  return {
    ...result,
    states: result.states.map((state, s) => ({ ...state, mix: namedMix(mdp, mixes[s], toDouble) })),
  };
}

/** One entry for each action of a mix. Fractions are preferred, where they are short enough to be read. */
export function byAction(entry: PolicyEntry): PolicyEntry[] {
  const { state, line, mix } = entry;
  if (mix === undefined) return [entry];
  if (!isObject(mix))
    throw new InputError(`the mix of state ${quote(String(state))} must give probabilities by action`);
  const exact = (entry as { exact?: { mix?: Mix<string> } }).exact?.mix;
  const given =
    exact && Object.values(exact).every(({ length }) => length <= MAX_NUMBER_LENGTH) ? exact : mix;
  const pairs = given instanceof Map ? [...(given as Map<string, number>)] : Object.entries(given);
  if (pairs.length === 0) return [{ state, action: null, probability: 1, line }];
  return pairs.map(([action, probability]) => ({ state, action, probability, line }));
}
