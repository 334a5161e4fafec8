/** The labels of model.tra, from model.lab in its folder. */
import { stat } from "node:fs/promises";
import type { Source } from "../io/mdp/source.js";
import { readLabels } from "../io/mdp/tra/labels.js";
import type { Mdp } from "../mdp/model/mdp.js";
import { InputError } from "../support/errors.js";
import { pathOf } from "./paths.js";

/** Nobody named that file, and most questions do not need it, so a fault in it is only a warning. */
export async function addLabelsBeside(
  mdp: Mdp,
  model: string | URL,
  open: (path: string) => Promise<Source>,
): Promise<void> {
  const stem = pathOf(model).replace(/\.tra(\.[gx]z)?$/i, "");
  for (const path of [".lab", ".lab.gz", ".lab.xz", ".LAB"].map((ending) => stem + ending)) {
    if (!(await stat(path).catch(() => undefined))?.isFile()) continue;
    try {
      Object.assign(mdp, { labels: readLabels(await open(path), mdp) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      Object.assign(mdp, { warnings: [...mdp.warnings, `${error.message}; so its labels are left out`] });
    }
    return;
  }
}
