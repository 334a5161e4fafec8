/** The rules by which rows of transitions become a model. Every reader goes through here. */
import { numberFault, toNumber, type Numeric } from "../../algebra/numeric.js";
import { ScannedNumber } from "../../algebra/quick-decimals.js";
import { gather, groupByKey, withRoom } from "../../support/arrays.js";
import { InputError, locate, quote, shownValue } from "../../support/errors.js";
import { ByteText, LabelIndex, type Label } from "../../support/label-index.js";
import { lookAlikeHint } from "../../support/look-alikes.js";
import { ChoiceIndex } from "./choice-index.js";
import { inEqualSteps, type Refusal } from "./equal-steps.js";
import { labelWarnings } from "./label-warnings.js";
import { Mdp, type Labels } from "./mdp.js";
import { normalized } from "./normalize.js";
import { checkRates, type Diagonal } from "./rates.js";
import { AS_RATES, type Meaning, type Origin } from "./sum-causes.js";
import { checkSums } from "./sums.js";
import { TransitionList } from "./transition-list.js";

export interface ModelOptions {
  /** The rewards are costs. */
  readonly minimize?: boolean;
  /** Divide each action's probabilities by their sum, however far it is from 1. */
  readonly normalize?: boolean;
  /** An action whose probabilities are all 0 pays its reward and leads to this state, which may be a new one. */
  readonly end?: string;
  /** The model is in continuous time: it has rates in place of probabilities, and rewards per unit of time. */
  readonly rates?: boolean;
  /** The name to give in messages. */
  readonly file?: string;
}

/** The most entries that a JavaScript Map holds. */
export const MAX_LABELS = 2 ** 24 - 1;

/** The action of a Markov chain whose rows name none. */
export const CHAIN_ACTION = "step";

/** Collects transitions one at a time, for one call of `build`. */
export class MdpBuilder {
  /** @internal What the numbers are said to be. It only serves messages. */
  meaning: Meaning | undefined;
  /** @internal What a refusal says first of a sum above 1, if the reader knows of a likely cause. */
  excessCause: string | undefined;
  /** @internal False if the reader has other labels than it gives here, and warns of those itself. */
  checksLabels = true;
  readonly #options: ModelOptions;
  readonly #states = new LabelIndex();
  readonly #actions = new LabelIndex();
  readonly #choices = new ChoiceIndex();
  /** For each state, its place in the finished model plus 1; 0 while it is only a destination. */
  #place: Int32Array = new Int32Array(16);
  #placed = 0;
  /** For each state the line that first names it, and for each choice its first and last line. 0: unknown. */
  #stateLine: Int32Array = new Int32Array(16);
  #choiceLines: Int32Array = new Int32Array(16);
  readonly #transitions = new TransitionList();
  /** With `end` or `rates`: the reward of each choice's last transition that never happens, and its duration. */
  readonly #exitRewards = new Map<number, Numeric>();
  readonly #exitDurations = new Map<number, Numeric>();
  readonly #diagonals = new Map<number, Diagonal>();
  #last: { state: unknown; action: unknown; choice: number } | undefined;
  #built = false;

  constructor(options: ModelOptions = {}) {
    this.#options = options;
    const rival = options.normalize ? "--normalize" : options.end === undefined ? undefined : "--end";
    if (options.rates && rival) throw this.#error(`${rival} is for probabilities, and this model has rates`);
  }

  /**
   * @internal Makes room for so many transitions. Room that is never used costs no memory, while growing copies all.
   */
  static reserve(builder: MdpBuilder, transitions: number): void {
    builder.#transitions.reserve(transitions);
  }

  /** Declares a state, which fixes its place in the results. One that gets no transitions is absorbing. */
  addState(state: string | number): this {
    this.#checkOpen();
    this.#placeState(this.#stateNumber(state, "state"));
    return this;
  }

  /**
   * @internal For readers of bytes. A probability that is scanned must be positive, and only then may the reward be.
   */
  add(
    state: Label,
    action: Label,
    nextState: Label,
    probability: Numeric | ScannedNumber,
    reward: Numeric | ScannedNumber,
    line: number,
  ): this;
  /** Adds one transition. Repeats add their probabilities. `line` only serves messages. */
  add(
    state: string | number,
    action: string | number,
    nextState: string | number,
    probability: Numeric,
    reward: Numeric,
    line?: number,
  ): this;
  add(
    state: unknown,
    action: unknown,
    nextState: unknown,
    probability: Numeric | ScannedNumber,
    reward: Numeric | ScannedNumber,
    line?: number,
  ): this {
    this.#checkOpen();
    if (typeof probability === "string") probability = probability.trim();
    if (typeof reward === "string") reward = reward.trim();
    const p = this.#value(probability, this.#options.rates ? "rate" : "probability", line);
    if (p < 0) this.#checkNegative(probability as Numeric, String(state) === String(nextState), line);
    const r = this.#value(reward, this.#options.minimize ? "cost" : "reward", line);
    // Checked first, so that a refused row leaves nothing behind.
    const nextLabel = this.#label(nextState, "next state", line);
    const choice = this.#choiceNumber(state, action, line);
    const next = this.#stateNumber(nextLabel, "next state", line);
    this.#choiceLines[2 * choice] ||= line ?? 0;
    this.#choiceLines[2 * choice + 1] = line ?? 0;
    if (p > 0) this.#transitions.add(choice, next, probability, p, reward, r);
    else if (this.#options.end !== undefined || this.#options.rates)
      this.#exitRewards.set(choice, reward as Numeric);
    if (p < 0) this.#diagonals.set(choice, { rate: p + (this.#diagonals.get(choice)?.rate ?? 0), reward: r });
    return this;
  }

  /** @internal For readers of bytes. The duration may be scanned if the reward may. */
  addTimed(
    state: Label,
    action: Label,
    nextState: Label,
    probability: Numeric | ScannedNumber,
    reward: Numeric | ScannedNumber,
    duration: Numeric | ScannedNumber,
    line: number,
  ): this;
  /**
   * As `add`, for a transition that takes so long on average. The reward is for all that time. Those of `add` take 1.
   */
  addTimed(
    state: string | number,
    action: string | number,
    nextState: string | number,
    probability: Numeric,
    reward: Numeric,
    duration: Numeric,
    line?: number,
  ): this;
  addTimed(
    state: Label | number,
    action: Label | number,
    nextState: Label | number,
    probability: Numeric | ScannedNumber,
    reward: Numeric | ScannedNumber,
    duration: Numeric | ScannedNumber,
    line?: number,
  ): this {
    if (this.#options.rates)
      throw this.#error("rates already say how long a stay lasts, so they take no durations", line);
    if (typeof duration === "string") duration = duration.trim();
    const d = this.#value(duration, "duration", line);
    if (d < 0) throw this.#error(`the duration ${d} is negative`, line);
    const count = this.#transitions.weights.length;
    this.add(state as Label, action as Label, nextState as Label, probability, reward, line!);
    if (this.#transitions.weights.length > count) this.#transitions.setDuration(duration, d);
    else if (this.#options.end !== undefined)
      this.#exitDurations.set(this.#choiceNumber(state, action), duration as Numeric);
    return this;
  }

  build(): Mdp {
    this.#checkOpen();
    if (this.#states.size === 0) throw this.#error("the model has no transitions");
    this.#built = true;
    const idleEnd = this.#connectExits();
    const isReached = this.#transitions.destinations(this.#states.size);
    const absorbing = this.#closeAbsorbingStates();
    const { labels, choiceOrder, ...structure } = this.#arrange();
    const { weights, rewards, durations } = this.#transitions;
    const originOf = (c: number) => this.#originOf(choiceOrder[c], labels);
    const written = { ...structure, values: weights.values, meaning: this.meaning, originOf };
    const lineOf = (state: number) => this.#stateLine[state];
    const time = this.#options.rates ? "rates" : durations && "durations";
    const refusal: Refusal = (c, cause) => {
      const { state, action, firstLine } = originOf(c)!;
      return this.#error(`state ${quote(state)}, action ${quote(action)} ${cause}`, firstLine || undefined);
    };
    const diagonalOf = (c: number) => this.#diagonals.get(choiceOrder[c]);
    const named = { states: this.#states.labels, actions: labels.actions, lineOf };
    const warnings = [
      ...(time === "rates" ? [] : checkSums(written, weights, this.#options, this.excessCause)),
      ...(this.checksLabels ? labelWarnings(named, absorbing, isReached) : []),
      ...idleEnd,
    ].map((warning) => locate(warning, { file: this.#options.file }));
    if (time === "rates") warnings.push(...checkRates(written, rewards.values, diagonalOf, refusal));
    const minimize = this.#options.minimize === true;
    const tables = { ...structure, ...normalized(structure.firstTransition, this.#transitions, minimize) };
    const sense = minimize ? "minimize" : "maximize";
    if (time === undefined) return new Mdp(labels, tables, sense, warnings);
    return new Mdp({ ...labels, time }, inEqualSteps(tables, this.#transitions, refusal), sense, warnings);
  }

  #checkOpen(): void {
    if (this.#built) throw new InputError("this builder has built its model: start a new one");
  }

  #error(cause: string, line?: number): InputError {
    return new InputError(cause, { file: this.#options.file, line });
  }

  /** Only the diagonal of a generator matrix may be negative. */
  #checkNegative(probability: Numeric, isStay: boolean, line?: number): void {
    if (this.#options.rates && isStay) return;
    const rates = `; on the diagonal, that marks a generator matrix, so these may be rates: if so, ${AS_RATES}`;
    const advice = isStay && this.meaning !== "probabilities" ? rates : "";
    const role = this.#options.rates ? "rate" : "probability";
    throw this.#error(`the ${role} ${quote(String(probability))} is negative${advice}`, line);
  }

  #value(number: unknown, role: string, line?: number): number {
    if (number instanceof ScannedNumber) return number.value;
    const value = toNumber(number);
    if (Number.isFinite(value)) return value;
    throw this.#error(`the ${role}${shownValue(number)} ${numberFault(number)}`, line);
  }

  #label(label: unknown, role: string, line?: number): Label {
    if (label instanceof ByteText) return label;
    if (typeof label === "number" && Number.isFinite(label)) return String(label);
    if (typeof label === "string" && label !== "") return label;
    const missing = label === "" || label === undefined || label === null;
    throw this.#error(`the ${role} ${missing ? "is missing" : "must be text or a number"}`, line);
  }

  #intern(labels: LabelIndex, label: Label, line?: number): number {
    const known = labels.find(label);
    if (known !== undefined) return known;
    if (labels.size === MAX_LABELS) throw this.#error(`a model may have at most ${MAX_LABELS} labels`, line);
    return labels.add(label);
  }

  #stateNumber(label: unknown, role: string, line?: number): number {
    const count = this.#states.size;
    const state = this.#intern(this.#states, this.#label(label, role, line), line);
    if (state === count) {
      this.#place = withRoom(this.#place, count + 1);
      this.#stateLine = withRoom(this.#stateLine, count + 1);
      this.#stateLine[state] = line ?? 0;
    }
    return state;
  }

  #placeState(state: number): number {
    this.#place[state] ||= ++this.#placed;
    return this.#place[state] - 1;
  }

  #choiceNumber(state: unknown, action: unknown, line?: number): number {
    const last = this.#last;
    if (last !== undefined && last.state === state && last.action === action) return last.choice;
    const actionLabel = this.#label(action, "action", line);
    const place = this.#placeState(this.#stateNumber(state, "state", line));
    const choice = this.#choices.numberOf(place, this.#intern(this.#actions, actionLabel, line));
    if (2 * choice >= this.#choiceLines.length)
      this.#choiceLines = withRoom(this.#choiceLines, 2 * choice + 2);
    // The next row overwrites bytes.
    this.#last =
      typeof state === "object" || typeof action === "object" ? undefined : { state, action, choice };
    return choice;
  }

  /** A choice whose rates are all 0 stays. Returns a warning if `end` is given and there is no exit. */
  #connectExits(): string[] {
    if (this.#options.end === undefined && !this.#options.rates) return [];
    if (this.#exitRewards.size > 0) {
      for (const choice of this.#transitions.choices) this.#exitRewards.delete(choice);
    }
    const stateAt = new Int32Array(this.#states.size + 1);
    for (let state = 0; state < this.#states.size; state++) stateAt[this.#place[state]] = state;
    for (const [choice, reward] of this.#exitRewards) {
      const own = stateAt[this.#choices.state[choice] + 1];
      const end = this.#options.rates ? own : this.#stateNumber(this.#options.end, "end state");
      this.#transitions.add(choice, end, 1, 1, reward, toNumber(reward));
      const duration = this.#exitDurations.get(choice);
      if (duration !== undefined) this.#transitions.setDuration(duration, toNumber(duration));
    }
    return this.#exitRewards.size > 0 || this.#options.rates
      ? []
      : [this.#idleEnd(String(this.#options.end))];
  }

  #idleEnd(end: string): string {
    const warning =
      "--end has no effect, since it only says where an action leads whose probabilities are all 0";
    const state = this.#states.find(end);
    if (state === undefined) {
      return `${warning}, and the model has no state ${quote(end)}${lookAlikeHint(this.#states.labels, end)}`;
    }
    const { count, state: stateOf } = this.#choices;
    if (!stateOf.subarray(0, count).includes(this.#place[state] - 1)) return warning;
    return `${warning}; the process goes on in ${quote(end)} by that state's own rows: remove them to stop there`;
  }

  /** Gives each state without actions a stay that pays 0. Returns those states. */
  #closeAbsorbingStates(): number[] {
    const hasAction = new Uint8Array(this.#states.size);
    for (let c = 0; c < this.#choices.count; c++) hasAction[this.#choices.state[c]] = 1;
    const absorbing: number[] = [];
    for (let state = 0; state < this.#states.size; state++) {
      const place = this.#placeState(state);
      if (hasAction[place]) continue;
      this.#transitions.add(this.#choices.numberOf(place, -1), state, 1, 1, 0, 0);
      absorbing.push(state);
    }
    return absorbing;
  }

  /** Sorts choices by state and transitions by choice. */
  #arrange() {
    const stateCount = this.#states.size;
    const choices = this.#choices;
    const { start, order } = groupByKey(choices.state.subarray(0, choices.count), stateCount);
    const placeOf = new Int32Array(stateCount);
    const states = new Array<string>(stateCount);
    for (let state = 0; state < stateCount; state++) {
      placeOf[state] = this.#place[state] - 1;
      states[placeOf[state]] = this.#states.labels[state];
    }
    const labels: Labels = { states, actions: this.#actions.labels, actionOf: gather(choices.action, order) };
    return {
      labels,
      choiceOrder: order,
      stateCount,
      firstChoice: start,
      stateOf: gather(choices.state, order),
      ...this.#transitions.arrange(order, placeOf),
    };
  }

  #originOf(choice: number, { states, actions }: Labels): Origin | undefined {
    const { state, action } = this.#choices;
    if (action[choice] < 0) return undefined;
    const [firstLine, lastLine] = [this.#choiceLines[2 * choice], this.#choiceLines[2 * choice + 1]];
    return { state: states[state[choice]], action: actions[action[choice]], firstLine, lastLine };
  }
}
