/** Models and policies from CSV text. */
import type { Mdp } from "../../../mdp/model/mdp.js";
import type { PolicyEntry } from "../../../mdp/results.js";
import { parseTable } from "../../csv/text.js";
import { mdpLayout, type MdpCsvOptions } from "./transitions.js";
import { policyLayout } from "./policy.js";
import { rewardsLayout } from "./rewards.js";

/**
 * The model in a table with the columns state, action, next_state, probability, and reward or cost.
 * `rewards` is the text of a second table, with a reward for each state or for each state and action.
 */
export function mdpFromCsv(text: string, options: MdpCsvOptions & { readonly rewards?: string } = {}): Mdp {
  const { rewards: second, decimal, delimiter } = options;
  const rewards =
    second === undefined
      ? undefined
      : parseTable(second, rewardsLayout(options), "rewards", { decimal, delimiter });
  return parseTable(text, mdpLayout(options, rewards), options.file, options);
}

/** The policy in a table with the columns state and action. */
export function policyFromCsv(
  text: string,
  options: Pick<MdpCsvOptions, "file" | "columns" | "delimiter"> = {},
): PolicyEntry[] {
  return parseTable(text, policyLayout, options.file, options);
}
