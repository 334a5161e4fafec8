/** From a policy as users give it, in labels, to the choices of the model. */
import { InputError, quote } from "../../support/errors.js";
import { lookAlikeHint } from "../../support/look-alikes.js";
import type { Policy, PolicyEntry } from "../results.js";
import type { Mdp } from "./mdp.js";
import type { Choices } from "./tables.js";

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
export function resolvePolicy(mdp: Mdp, policy: Policy): Choices {
  const { stateCount, firstChoice, stateOf } = mdp.tables;
  const entries = policyEntries(policy);
  const { file } = entries;
  const choices = new Int32Array(stateCount).fill(-1);
  for (const entry of entries) {
    const choice = choiceOf(mdp, entry, file);
    if (choices[stateOf[choice]] >= 0) {
      throw new InputError(`state ${quote(String(entry.state))} is listed twice`, { file, line: entry.line });
    }
    choices[stateOf[choice]] = choice;
  }
  for (let s = 0; s < stateCount; s++) {
    if (choices[s] >= 0) continue;
    if (firstChoice[s + 1] > firstChoice[s] + 1) {
      throw new InputError(`the policy gives no action for state ${quote(mdp.states[s])}`, { file });
    }
    choices[s] = firstChoice[s];
  }
  return choices;
}

/** What the reader of a policy's file had to say. */
export function policyWarnings(policy: Policy): readonly string[] {
  return (Array.isArray(policy) && (policy as { warnings?: readonly string[] }).warnings) || [];
}

function policyEntries(policy: Policy): readonly PolicyEntry[] & { readonly file?: string } {
  const shape = "a policy must be a list of { state, action }, a map or an object";
  if (typeof policy !== "object" || policy === null) throw new InputError(shape);
  if (Array.isArray(policy)) {
    if (!policy.every((entry) => typeof entry === "object" && entry !== null)) throw new InputError(shape);
    return policy as readonly PolicyEntry[];
  }
  const pairs = policy instanceof Map ? [...policy] : Object.entries(policy);
  return (pairs as [string, string | null][]).map(([state, action]) => ({ state, action }));
}
