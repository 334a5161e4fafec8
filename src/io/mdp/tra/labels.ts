/**
 * The .lab files that go with a .tra file. PRISM's declare labels as 0="init" 1="goal", and give a state its own as
 * "5: 0 1". Storm's declare them between #DECLARATION and #END, and write "5 init goal".
 */
import type { Mdp } from "../../../mdp/model/mdp.js";
import { quote } from "../../../support/errors.js";
import { StateLabels } from "../state-labels.js";
import type { Source } from "../source.js";

const DECLARED = /(\d+)="([^"]+)"/g;

/** The model's labels, with those of the file added. */
export function readLabels(source: Source, mdp: Mdp): Mdp["labels"] {
  const labels = new StateLabels();
  /** The labels by the word that stands for each: its number for PRISM, and itself for Storm. */
  const names = new Map<string, string>();
  const declare = (word: string, name: string): void => {
    if (names.has(word)) throw source.error(`the label ${quote(word)} is declared twice`);
    names.set(word, name);
    labels.declare(name);
  };
  let isDeclaring = false;
  for (const line of source.lines()) {
    const text = line.trim();
    if (/^#\s*(DECLARATION|END)$/.test(text)) isDeclaring = !text.endsWith("END");
    if (text === "" || text.startsWith("#")) continue;
    if (isDeclaring) for (const name of text.split(/\s+/)) declare(name, name);
    else if (text.replace(DECLARED, "").trim() === "") {
      for (const [, number, name] of text.matchAll(DECLARED)) declare(number, name);
    } else {
      const [first, ...words] = text.split(/[\s:]+/).filter((word) => word !== "");
      const state = source.index(first, "state", mdp.states.length);
      for (const word of words) {
        if (!names.has(word)) throw source.error(`the label ${quote(word)} is not declared`);
        labels.add(names.get(word)!, state);
      }
    }
  }
  if (isDeclaring) throw source.error("the declaration lacks its #END");
  return labels.addedTo(mdp.labels);
}
