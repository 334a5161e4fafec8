/** From a policy as users give it, in labels, to the choices of the model. */
import { toNumber, type Numeric } from "../../algebra/numeric.js";
import { InputError, quote } from "../../support/errors.js";
import { lookAlikeHint } from "../../support/look-alikes.js";
import type { Mix, Policy, PolicyEntry, RandomisedPolicy } from "../results.js";
import { isObject } from "./distribution.js";
import type { Mdp } from "./mdp.js";
import type { Choices } from "./tables.js";

const UNREAD_PROBABILITIES =
  "no state is listed twice, so each takes its action for certain, whatever its probability";

/** The choice that a pair of labels stands for. A null action serves where there is nothing to choose. */
export function choiceOf(mdp: Mdp, entry: PolicyEntry, file?: string): number {
  const place = { file, line: entry.line };
  const state = String(entry.state);
  const index = mdp.indexOf(state, place);
  const [first, end] = mdp.tables.firstChoice.subarray(index, index + 2);
  const action = String(entry.action ?? "");
  if (action === "" && end === first + 1) return first;
  for (let c = first; c < end; c++) if (mdp.actionAt(c) === action) return c;
  const actions = mdp.actions(state);
  const list = actions.slice(0, 10).map(quote).join(", ") + (actions.length > 10 ? ", ..." : "");
  const fault = action === "" ? "is given no action" : `has no action ${quote(action)}`;
  const hint = lookAlikeHint(actions, action) || `; it has ${list || "none"}`;
  throw new InputError(`state ${quote(state)} ${fault}${hint}`, place);
}

/** Checks a user's policy against the model. */
export function resolvePolicy(mdp: Mdp, policy: RandomisedPolicy): Choices {
  const { stateCount, stateOf } = mdp.tables;
  const entries = policyEntries(policy);
  const { file } = entries;
  if (isRandomised(entries))
    throw new InputError("the policy is randomised, and only evaluate takes such a one", { file });
  const choices = new Int32Array(stateCount).fill(-1);
  for (const entry of entries) {
    const choice = choiceOf(mdp, entry, file);
    if (choices[stateOf[choice]] >= 0) {
      const cause = `state ${quote(String(entry.state))} is listed twice; a randomised policy gives each a probability`;
      throw new InputError(cause, { file, line: entry.line });
    }
    choices[stateOf[choice]] = choice;
  }
  return choices.map((choice, s) => (choice >= 0 ? choice : onlyChoice(mdp, s, file)));
}

/** The policy of a model that leaves nothing to choose, but in the states that are marked as `idle`. */
export function noPolicy({ tables: { firstChoice }, states }: Mdp, idle?: Uint8Array): Policy {
  const open = states.find((_, s) => firstChoice[s + 1] > firstChoice[s] + 1 && !idle?.[s]);
  if (open === undefined) return [];
  throw new InputError(
    `state ${quote(open)} has several actions, so a policy is needed (--policy); solve --output writes an optimal one`,
  );
}

/** The choice in a state that a policy leaves out. */
export function onlyChoice({ tables, states }: Mdp, state: number, file?: string): number {
  if (tables.firstChoice[state + 1] === tables.firstChoice[state] + 1) return tables.firstChoice[state];
  throw new InputError(`the policy gives no action for state ${quote(states[state])}`, { file });
}

/** Whether it has a mix, or probabilities and a state that comes twice. Otherwise probabilities are not read. */
export function isRandomised(entries: readonly PolicyEntry[]): boolean {
  if (entries.some(({ mix }) => mix !== undefined)) return true;
  if (entries.every(({ probability }) => probability === undefined)) return false;
  return new Set(entries.map(({ state }) => String(state))).size < entries.length;
}

/** What the reader of a policy's file had to say, or would have. */
export function policyWarnings(policy: RandomisedPolicy): readonly string[] {
  if (!Array.isArray(policy)) return [];
  const entries = policyEntries(policy);
  // Beside a value, the probability is that of arriving in a target.
  const isUnsure = (entry: PolicyEntry) => !("value" in entry) && toNumber(entry.probability ?? 1) !== 1;
  const unread = !isRandomised(entries) && entries.some(isUnsure);
  return [...(entries.warnings ?? []), ...(unread ? [UNREAD_PROBABILITIES] : [])];
}

export function policyEntries(policy: RandomisedPolicy): Extract<Policy, readonly PolicyEntry[]> {
  const shape = "a policy must be a list of { state, action }, a map or an object";
  if (!isObject(policy)) throw new InputError(shape);
  if (Array.isArray(policy)) {
    if (!policy.every(isObject)) throw new InputError(shape);
    return policy as readonly PolicyEntry[];
  }
  const pairs = policy instanceof Map ? [...policy] : Object.entries(policy);
  return (pairs as [string, string | null | Mix<Numeric>][]).map(([state, given]) =>
    isMix(given) ? { state, action: null, mix: given } : { state, action: given },
  );
}

/** An object that has a text of its own, such as a list of one action, stands for that text. */
function isMix(given: unknown): given is Mix<Numeric> {
  return (
    isObject(given) && (typeof given.toString !== "function" || given.toString === Object.prototype.toString)
  );
}
