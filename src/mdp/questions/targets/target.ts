/** From the names of a target to its states. */
import { InputError, quote } from "../../../support/errors.js";
import { lookAlikeHint } from "../../../support/look-alikes.js";
import { suggestion } from "../../../support/suggestion.js";
import type { Mdp } from "../../model/mdp.js";
import type { Mask } from "./attractors.js";
import type { TargetEvaluateOptions } from "./results.js";

export interface TargetSet {
  readonly names: readonly string[];
  readonly states: Mask;
}

export function targetOf(
  mdp: Mdp,
  given: TargetEvaluateOptions["target"],
  warnings: string[] = [],
): TargetSet {
  const list = [given].flat();
  if (list.length === 0 || !list.every((name) => typeof name === "string" || typeof name === "number")) {
    throw new InputError("the target must be the name of a state or a label, or a list of one or more");
  }
  const { stateLabels, endings } = mdp.labels;
  const names = new Set(list.map(String));
  const states = new Uint8Array(mdp.states.length);
  const found = new Set<string>();
  mdp.states.forEach((state, s) => names.has(state) && found.add(state) && (states[s] = 1));
  // A row that ends the run still arrives in the state that it names.
  for (const [next, s] of endings ?? []) {
    for (const name of [next, "done"]) if (names.has(name) && found.add(name)) states[s] = 1;
  }
  for (const name of names) {
    const labelled = stateLabels?.get(name);
    if (labelled === undefined && !found.has(name)) throw unknown(mdp, name);
    if (labelled === undefined) continue;
    if (found.has(name))
      warnings.push(`${quote(name)} is both a state and a label, and the target holds both`);
    else if (labelled.length === 0) warnings.push(`no state has the label ${quote(name)}`);
    for (const s of labelled) states[s] = 1;
  }
  return { names: [...names], states };
}

function unknown(mdp: Mdp, name: string): InputError {
  const labels = [...(mdp.labels.stateLabels?.keys() ?? [])];
  const list = labels.slice(0, 20).map(quote).join(", ") + (labels.length > 20 ? ", ..." : "");
  const hint =
    lookAlikeHint(mdp.states, name) ||
    suggestion(labels, name) ||
    (name.includes(",") ? "; put spaces between several targets" : "") ||
    (labels.length > 0
      ? `; its labels are ${list}`
      : "; labels come from a .drn file, or a .lab file beside a .tra");
  return new InputError(`the model has no state or label ${quote(name)}${hint}`);
}
