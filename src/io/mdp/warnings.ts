import { Mdp } from "../../mdp/model.js";

/** The model with a reader's own warnings after those that it has. */
export function withWarnings(mdp: Mdp, warnings: readonly string[]): Mdp {
  if (warnings.length === 0) return mdp;
  return new Mdp(mdp.labels, mdp.tables, mdp.sense, [...mdp.warnings, ...warnings], mdp.discount);
}
