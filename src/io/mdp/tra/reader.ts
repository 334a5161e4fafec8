/**
 * The explicit transition files of PRISM and Storm. PRISM's start with their sizes, and Storm's with the type of
 * model. Each further line is "state choice next probability", without the choice in a Markov chain, and perhaps
 * with an action's name. States and their choices come in ascending order. In continuous time a rate stands for
 * the probability.
 */
import { toNumber } from "../../../algebra/numeric.js";
import type { ModelOptions } from "../../../mdp/model/builder.js";
import type { Mdp } from "../../../mdp/model/mdp.js";
import { MdpDraft, modelType, type DraftChoice, type ModelType } from "../draft.js";
import { MAX_ENTRIES, type Source } from "../source.js";
import { opensLabels, wordsByLine, type TraHeader } from "./lines.js";
import { TraRewards } from "./rewards.js";

/** How many states a file may declare or skip beyond those that its lines could name. */
const MAX_UNNAMED = 100_000;

export function readTra(source: Source, options: ModelOptions, rewardFiles: readonly Source[]): Mdp {
  let type: ModelType | undefined;
  const rows = wordsByLine(source, (comment) => (type = statedType(comment, source) ?? type));
  const shape = shapeOf(rows.next().value ?? [], source);
  const draft = new MdpDraft(source, options, shape.hasRates || type?.hasRates);
  // PRISM writes the same sizes for a chain in either kind of time.
  if (shape.isChain && shape.states !== undefined && type === undefined) draft.mayHoldRates();
  const reader = new TraReader(source, shape, new TraRewards(rewardFiles, shape), draft);
  for (const words of rows) reader.read(words);
  return reader.finish();
}

/** The type of model, if a comment gives it. One that shows the file to be of no use is refused. */
function statedType(comment: string, source: Source): ModelType | undefined {
  const type = /^#\s*Transitions \((.*)\)/.exec(comment)?.[1];
  if (opensLabels(comment) || /^#\s*(States|State rewards|Transition rewards)$/.test(comment)) {
    throw source.error("this is not a file of transitions alone; export .tra, .srew and .trew files apart");
  }
  return type === undefined ? undefined : modelType(type, source);
}

function shapeOf(words: readonly string[], source: Source): TraHeader {
  const { line } = source;
  if (words.length === 1 && /^[a-z]/i.test(words[0])) return { ...modelType(words[0], source), line };
  if (words.length === 4 && words.every((word) => /^\d+$/.test(word))) {
    throw source.error(
      "four sizes mark a partially observable model, which cannot be read; is the first line missing?",
    );
  }
  if (words.length !== 2 && words.length !== 3) {
    throw source.error(
      'the first line must be "mdp", "dtmc", "ctmc", or the numbers of states, choices and transitions',
    );
  }
  const sizes = words.map((word) => source.whole(word, "size on the first line"));
  if (sizes.some((size) => size > MAX_ENTRIES)) throw source.tooMany("states or transitions");
  const [states, choices] = sizes;
  const chain = sizes.length === 2;
  return { isChain: chain, line, states, choices: chain ? undefined : choices, transitions: sizes.at(-1) };
}

class TraReader {
  /** The state being read, and its choices so far. */
  private state = 0;
  private choices: DraftChoice[] = [];
  private readonly counts = { choices: 0, transitions: 0 };
  private highest = { state: 0, line: 1 };

  constructor(
    private readonly source: Source,
    private readonly shape: TraHeader,
    private readonly rewards: TraRewards,
    private readonly draft: MdpDraft,
  ) {}

  read(words: readonly string[]): void {
    const { source, shape } = this;
    if (words[0] === "-") return this.readStart(words);
    if (words[1]?.includes(":"))
      throw source.error("the row form cannot be read; export one transition a line");
    const [from, k, to, chance, name, extra] = shape.isChain ? [words[0], "0", ...words.slice(1)] : words;
    if (chance !== undefined) source.number(chance, "probability");
    if (chance === undefined || extra !== undefined) {
      const form = shape.isChain ? "state next probability" : "state choice next probability";
      throw source.error(`a transition is written "${form}", perhaps with an action after it`);
    }
    if (++this.counts.transitions > MAX_ENTRIES) throw source.tooMany("transitions");
    const [state, choice, next] = [this.stateAt(from), source.whole(k, "choice"), this.stateAt(to)];
    // In a chain, names belong to single transitions.
    const { steps } = this.choiceAt(state, choice, shape.isChain ? undefined : name);
    const { reward, onJump } = this.rewards.take(state, choice, next, name);
    steps.push({ next, probability: chance, reward, onJump, line: source.line });
  }

  finish(): Mdp {
    const { source, shape, draft, rewards, highest } = this;
    this.closeState();
    for (const what of ["transitions", "choices"] as const) {
      if (shape[what] === undefined || shape[what] === this.counts[what]) continue;
      throw source.error(
        `${shape[what]} ${what} are declared, but there are ${this.counts[what]}`,
        shape.line,
      );
    }
    const states = shape.states ?? highest.state + 1;
    if (states > 2 * this.counts.transitions + MAX_UNNAMED) {
      const cause = `of ${states} states, more than the limit of ${MAX_UNNAMED} are in no transition`;
      throw source.error(cause, shape.states === undefined ? highest.line : shape.line);
    }
    this.closeDeadlocks(rewards.finish(states));
    for (let state = 0; state < states; state++) draft.addState(state);
    return draft.finish("give files of state or transition rewards with --rewards");
  }

  /** PRISM writes an initial state as a transition from nowhere, which the sizes do not count. */
  private readStart(words: readonly string[]): void {
    const form = this.shape.isChain ? ["-", "state", "-"] : ["-", "-", "state", "-"];
    if (words.length !== form.length || form.some((word, k) => word === "-" && words[k] !== "-")) {
      throw this.source.error(`an initial state is written "${form.join(" ")}"`);
    }
    this.draft.startIn(this.stateAt(words[form.indexOf("state")]));
  }

  private stateAt(word: string): number {
    const state = this.source.index(word, "state", this.shape.states ?? MAX_ENTRIES);
    if (state > this.highest.state) this.highest = { state, line: this.source.line };
    return state;
  }

  private choiceAt(state: number, index: number, name: string | undefined): DraftChoice {
    const { source } = this;
    if (state < this.state) throw source.error(`state ${state} follows state ${this.state}: sort the lines`);
    if (state > this.state) this.closeState();
    this.state = state;
    if (index === this.choices.length) this.choices.push({ name, steps: [] });
    if (index !== this.choices.length - 1) {
      throw source.error(`the choices of state ${state} must be numbered from 0, in order and without gaps`);
    }
    if (this.choices[index].name === name) return this.choices[index];
    throw source.error(`the lines of state ${state}, choice ${index} differ in their action`);
  }

  private closeState(): void {
    this.draft.addChoices(this.state, this.choices);
    if (this.choices.length > 0) this.rewards.close(this.state);
    this.counts.choices += this.choices.length;
    this.choices = [];
  }

  /** The model checkers let a state without choices loop, so it earns its state reward at every step. */
  private closeDeadlocks(unpaid: readonly (readonly [state: number, reward: string])[]): void {
    const earning = unpaid.filter(([, reward]) => toNumber(reward) !== 0);
    for (const [state, reward] of earning) {
      this.draft.add(state, 0, { next: state, probability: "1", reward, line: this.shape.line });
    }
    if (earning.length === 0) return;
    const others = earning.length === 1 ? "" : `; so do ${earning.length - 1} more`;
    this.draft.warn(
      `state ${earning[0][0]} has no transitions, so it stays and earns its reward for ever${others}`,
    );
  }
}
