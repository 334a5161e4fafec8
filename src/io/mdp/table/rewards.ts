/** Rewards in a table of their own: one for each state, for each state and action, or for each transition. */
import { numberFault, toNumber } from "../../../algebra/numeric.js";
import { MAX_LABELS } from "../../../mdp/model/builder.js";
import type { Mdp } from "../../../mdp/model/mdp.js";
import { differs, lookAlikeHint, lookOf } from "../../../support/look-alikes.js";
import { InputError, locate, quote, shownValue } from "../../../support/errors.js";
import { readLabel } from "../../csv/cells.js";
import { Header, roleOf } from "../../csv/header.js";
import type { Layout } from "../../csv/layout.js";
import { isList, type CsvOptions } from "../../csv/options.js";
import { BY_HEADING, leftOutWarnings } from "../column-advice.js";
import { OutcomeFilter } from "./outcomes.js";

const KEYS = ["state", "action", "next_state"] as const;

export class Rewards {
  /** From reading the table. */
  readonly warnings: string[] = [];
  private readonly entries = new Map<string, { text: string; line: number; isChecked: boolean }>();
  private readonly firstPaid = new Map<string, number>();

  /** `keys` says which of a transition's three labels a reward depends on. */
  constructor(
    private readonly keys: readonly number[],
    readonly isCost: boolean,
    readonly hasOutcomes: boolean,
    private readonly file: string | undefined,
  ) {}

  add(labels: readonly string[], text: string, line: number): void {
    const key = this.keyOf(labels);
    const earlier = this.entries.get(key);
    if (earlier) throw this.error(`${this.describe(labels)} has a reward on line ${earlier.line} too`, line);
    if (this.entries.size === MAX_LABELS)
      throw this.error(`there may be at most ${MAX_LABELS} rewards`, line);
    this.entries.set(key, { text, line, isChecked: false });
    if (toNumber(text) && !this.firstPaid.has(labels[0])) this.firstPaid.set(labels[0], line);
  }

  /** Only the rewards that are used need be numbers. */
  of(labels: readonly string[]): string {
    const entry = this.entries.get(this.keyOf(labels));
    if (entry === undefined) throw this.missing(labels);
    entry.isChecked ||= Number.isFinite(toNumber(entry.text));
    if (entry.isChecked) return entry.text;
    throw this.error(`the reward${shownValue(entry.text)} ${numberFault(entry.text)}`, entry.line);
  }

  /**
   * No reward given here is dropped in silence. One for a state without actions, which pays 0, is refused. Returns
   * the warning about those for states that the model lacks, if one is due.
   */
  checkStates(mdp: Mdp): string[] {
    const unused = new Map(this.firstPaid);
    mdp.states.forEach((state, s) => {
      if (!unused.delete(state) || mdp.actionsAt(s).length > 0) return;
      const cause = `state ${quote(state)} has a reward but no rows in the model; say there where it leads`;
      throw this.error(cause, this.firstPaid.get(state));
    });
    if (unused.size === 0) return [];
    const looks = new Set(mdp.states.map(lookOf));
    const [state, line] = [...unused].find(([label]) => looks.has(lookOf(label))) ?? [...unused][0];
    const others = unused.size === 1 ? "" : `, nor are those of ${unused.size - 1} more states that it lacks`;
    const warning = `the model has no state ${quote(state)}, so its reward is not used${others}`;
    return [locate(warning + lookAlikeHint(mdp.states, state), { file: this.file, line })];
  }

  private missing(labels: readonly string[]): InputError {
    const cause = `there is no reward for ${this.describe(labels)}`;
    const looks = labels.map(lookOf);
    for (const [key, { line }] of this.entries) {
      const listed = this.keys.length === 1 ? [key] : (JSON.parse(key) as string[]);
      if (!this.keys.every((k, i) => lookOf(listed[i]) === looks[k])) continue;
      const i = this.keys.findIndex((k, i) => listed[i] !== labels[k]);
      const difference = `${quote(listed[i])} here ${differs(listed[i], labels[this.keys[i]])}`;
      return this.error(`${cause}; ${difference}: if they are meant to be the same, spell them alike`, line);
    }
    return this.error(cause);
  }

  private keyOf(labels: readonly string[]): string {
    return this.keys.length === 1 ? labels[0] : JSON.stringify(this.keys.map((k) => labels[k]));
  }

  private describe(labels: readonly string[]): string {
    return this.keys.map((k) => `${KEYS[k]} ${quote(labels[k])}`).join(", ");
  }

  private error(cause: string, line?: number): InputError {
    return new InputError(cause, { file: this.file, line });
  }
}

/** Beside a model without a header, the rewards may have none either: state, perhaps action, and reward. */
export function rewardsLayout(model: CsvOptions & { readonly outcome?: string | number }): Layout<Rewards> {
  const layout: Layout<Rewards> = (first, place, number, leftOut) => {
    const { file } = place;
    const isHeader = first.map(roleOf).includes("state") && roleOf(first[first.length - 1]) !== undefined;
    const isData = isList(model.columns) && !isHeader && (first.length === 2 || first.length === 3);
    const headings = isData ? [...KEYS.slice(0, first.length - 1), "reward"] : first;
    const header = new Header(headings, place, "state,reward or state,action,reward");
    const columns = [header.require("state"), header.find("action"), header.find("next_state")];
    const payoff = header.payoff();
    if (payoff === undefined) throw header.missing("reward");
    const idoutcome = header.find("idoutcome");
    leftOut.watchAllBut([...columns, payoff.index, idoutcome]);
    const outcome = new OutcomeFilter(idoutcome, model.outcome, file);
    const keys = columns.flatMap((column, k) => (column === undefined ? [] : [k]));
    const rewards = new Rewards(keys, payoff.isCost, idoutcome !== undefined, file);
    const row = (cells: readonly string[], line: number): void => {
      if (!outcome.includes(cells, line)) return;
      const labels = columns.map((k) => (k === undefined ? "" : readLabel(cells[k], file, line)));
      rewards.add(labels, number(cells[payoff.index], line).trim(), line);
    };
    if (isData) row(first, place.line!);
    return {
      row,
      finish() {
        outcome.finish();
        rewards.warnings.push(
          ...leftOutWarnings(leftOut.columns, BY_HEADING, quote(headings[payoff.index]), file),
        );
        return rewards;
      },
    };
  };
  return Object.assign(layout, { landmarks: ["state", "reward"] as const });
}
