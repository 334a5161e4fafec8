/**
 * Storm's direct encoding: sections that start with "@", the last of which lists each state, its actions and their
 * transitions. States and actions may carry one reward of each reward model, and a step earns the sum of the two.
 * In continuous time the first is per unit of time and the second per jump, and a state may give its exit rate after "!".
 */
import { toNumber } from "../../../algebra/numeric.js";
import type { Mdp } from "../../../mdp/model/mdp.js";
import { quote } from "../../../support/errors.js";
import { MdpDraft, type DraftChoice } from "../draft.js";
import { cutAtColon, DrnHeader, MAX_REWARD_MODELS } from "./header.js";
import type { FormatOptions } from "../formats.js";
import { MAX_ENTRIES, type Source } from "../source.js";

/** The start of a comment, and the two places where "//" is none: a quoted label, and a name that rewards follow. */
const COMMENT_OR_NAME = /\/\/|"[^"]*"|^\s*action\s+[^\s\d/]\S*\s+\[/g;
const LABEL = /"[^"]*"|[^\s\]"]+/g;

export function readDrn(source: Source, options: FormatOptions): Mdp {
  const header = new DrnHeader(source);
  let body: Body | undefined;
  for (const written of source.lines()) {
    if (!body && /^\/\/ Exported by prism/i.test(written)) header.isFromPrism = true;
    const line = withoutComment(written);
    const text = line.trim();
    if (text === "") continue;
    if (body) body.read(text);
    else if (text === "@model") body = new Body(source, header, options);
    else header.read(line);
  }
  if (body === undefined) throw source.error("the file ends without a section @model");
  return body.finish();
}

function withoutComment(line: string): string {
  if (!line.includes("//")) return line;
  for (const match of line.matchAll(COMMENT_OR_NAME))
    if (match[0] === "//") return line.slice(0, match.index);
  return line;
}

class Body {
  private readonly draft: MdpDraft;
  private readonly states: number;
  private rewardModel: number | undefined;
  /** The state being read, its choices so far, and what it and its last choice earn. */
  private state = -1;
  private choices: (DraftChoice & { readonly line: number })[] = [];
  private stateReward = "0";
  private reward = "0";
  private exit: { readonly rate: number; readonly line: number } | undefined;
  private choiceCount = 0;
  private lineCount = 0;

  constructor(
    private readonly source: Source,
    private readonly header: DrnHeader,
    private readonly options: FormatOptions,
  ) {
    if (header.type === undefined || header.states === undefined) {
      throw source.error("@type and @nr_states must come before @model");
    }
    this.states = header.states;
    this.draft = new MdpDraft(source, options, header.type.hasRates);
  }

  read(text: string): void {
    if (/^state\s/.test(text)) return this.openState(text.slice("state".length).trim());
    if (this.state < 0) throw this.source.error(`expected "state 0", but found ${quote(text)}`);
    if (++this.lineCount > MAX_ENTRIES) throw this.source.tooMany("lines in one state");
    if (/^action\s/.test(text)) return this.openChoice(text.slice("action".length).trim());
    this.addStep(text);
  }

  finish(): Mdp {
    const { source, states, header } = this;
    this.closeState();
    this.rewardModel ??= header.pickRewardModel(this.options.rewardModel, 0);
    if (this.state + 1 !== states)
      throw source.error(`${states} states are declared, but there are ${this.state + 1}`);
    if (header.choices !== undefined && header.choices !== this.choiceCount) {
      throw source.error(`${header.choices} choices are declared, but there are ${this.choiceCount}`);
    }
    const caution = header.cautionForPrism(this.options.rewardModel);
    if (caution !== undefined) this.draft.warn(caution);
    return this.draft.finish("export it from Storm with a reward model");
  }

  private openState(written: string): void {
    const { source } = this;
    this.closeState();
    const exit = this.header.type!.hasRates ? /^(\d+)\s+!([\d.$][^\s[]*)/.exec(written) : null;
    this.exit = exit ? { rate: toNumber(this.value(exit[2], "exit rate")), line: source.line } : undefined;
    const text = exit ? exit[1] + written.slice(exit[0].length) : written;
    const [number] = text.split(/[\s[]/, 1);
    if (source.index(number, "state", this.states) !== ++this.state) {
      throw source.error(`expected state ${this.state}, but found state ${number}`);
    }
    const { before, reward, after } = this.partsOf(text);
    const labels = text.slice(number.length).trim();
    if ((reward !== undefined && before !== number) || /^(\{\d|![\d.$(])/.test(after || labels)) {
      throw source.error(`after a state come its rewards and then its labels, not ${quote(labels)}`);
    }
    this.stateReward = reward ?? "0";
    for (const label of (reward === undefined ? labels : after).match(LABEL) ?? [])
      this.draft.stateLabels.add(label.replaceAll('"', ""), this.state);
  }

  private openChoice(text: string): void {
    const { source } = this;
    if (this.header.type!.isChain && this.choices.length > 0)
      throw source.error(`a state of a ${this.header.type!.hasRates ? "CTMC" : "DTMC"} has only one action`);
    const { before, reward = "0", after } = this.partsOf(text);
    const name = `${before === "__NOLABEL__" ? "" : before} ${after}`.trim();
    this.choices.push({ name: name || undefined, steps: [], line: source.line });
    this.reward = reward;
  }

  private addStep(text: string): void {
    const { source } = this;
    if (this.choices.length === 0 && this.header.type!.isChain) this.openChoice("");
    if (this.choices.length === 0 || !text.includes(":")) {
      throw source.error(
        `expected a state, an action, or "next : probability" below one, but found ${quote(text)}`,
      );
    }
    const [to, chance] = cutAtColon(text);
    const [next, probability] = [
      source.index(to, "state", this.states),
      this.value(chance, this.header.type!.hasRates ? "rate" : "probability"),
    ];
    this.choices
      .at(-1)!
      .steps.push({ next, probability, reward: this.stateReward, onJump: this.reward, line: source.line });
  }

  /** Storm gives every state an action and every action a transition, so a lack of one means a damaged file. */
  private closeState(): void {
    if (this.state < 0) return;
    const empty = this.choices.find(({ steps }) => steps.length === 0);
    if (empty) throw this.source.error("the action has no transitions", empty.line);
    if (this.choices.length === 0) throw this.source.error(`state ${this.state} ends without an action`);
    this.checkExitRate();
    this.draft.addChoices(this.state, this.choices);
    this.choiceCount += this.choices.length;
    this.choices = [];
    this.lineCount = 0;
  }

  /** The model checkers print as few as six digits. */
  private checkExitRate(): void {
    const { exit } = this;
    if (exit === undefined) return;
    for (const { steps } of this.choices) {
      const sum = steps.reduce((total, { probability }) => total + Math.max(0, toNumber(probability)), 0);
      if (Math.abs(sum - exit.rate) <= 1e-4 * sum) continue;
      const cause = `the exit rate is ${exit.rate}, but the rates of the state sum to ${Number(sum.toPrecision(14))}`;
      throw this.source.error(cause, exit.line);
    }
  }

  /** A state or an action around its list of rewards, which starts a word or follows a number. */
  private partsOf(text: string): { before: string; reward?: string; after: string } {
    const { source } = this;
    const unquoted = text.replace(/"[^"]*"/g, (label) => "_".repeat(label.length));
    const opening = /^\d*\[|\s\[/.exec(unquoted);
    if (opening === null) {
      if (!unquoted.includes("[")) return { before: text, after: "" };
      throw source.error(
        `the "[" in ${quote(text)} may start rewards or be part of a name; put a space before rewards`,
      );
    }
    const start = opening.index + opening[0].length;
    const end = text.indexOf("]", start);
    if (end < 0) throw source.error('the rewards lack their "]"');
    const reward = this.rewardIn(text.slice(start, end));
    const after = text.slice(end + 1).trim();
    if (/(^|\s)\[/.test(unquoted.slice(end + 1)))
      throw source.error(`only labels may follow the rewards, not ${quote(after)}`);
    return { before: text.slice(0, start - 1).trim(), reward, after };
  }

  /** That of the chosen reward model. */
  private rewardIn(list: string): string {
    const { source, header } = this;
    if (list.includes("[")) throw source.error("interval models cannot be read");
    const rewards = list.split(",", MAX_REWARD_MODELS + 1);
    this.rewardModel ??= header.pickRewardModel(this.options.rewardModel, rewards.length);
    const count = Math.max(1, header.rewardModels.length);
    if (rewards.length !== count)
      throw source.error(`there are ${rewards.length} rewards here, but @reward_models calls for ${count}`);
    return this.value(rewards[this.rewardModel].trim(), "reward");
  }

  private value(word: string, role: string): string {
    return this.source.number(this.header.resolve(word), role);
  }
}
