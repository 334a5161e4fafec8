/** What the readers share on the way to `MdpBuilder`: the limit on size, names for choices, and warnings. */
import { formatFraction, fractions } from "../../algebra/fraction.js";
import { exactValue, toNumber } from "../../algebra/numeric.js";
import { MdpBuilder, type ModelOptions } from "../../mdp/model/builder.js";
import { Mdp, NO_REWARDS } from "../../mdp/model/mdp.js";
import { locate, quote } from "../../support/errors.js";
import { MAX_ENTRIES, type Source } from "./source.js";
import { StateLabels } from "./state-labels.js";

export interface DraftTransition {
  readonly next: string | number;
  readonly probability: string;
  readonly reward: string;
  /** Earned on this transition, beside `reward`. In continuous time it is paid once, and `reward` per unit of time. */
  readonly onJump?: string;
  readonly line: number;
}

/** One of a state's numbered choices. Its name is optional, and need not be unique. */
export interface DraftChoice {
  readonly name: string | undefined;
  readonly steps: DraftTransition[];
}

const OTHER_KINDS: readonly (readonly [RegExp, string])[] = [
  [/^(ma|markov ?automaton)$/i, "Markov automata"],
  [/^(i|u)(dtmc|mdp|pomdp)$/i, "interval models"],
  [/^pomdp$/i, "partially observable models"],
];

export class MdpDraft {
  readonly stateLabels = new StateLabels();
  private readonly builder: MdpBuilder;
  private readonly warnings: string[] = [];
  private readonly initialStates: string[] = [];
  private readonly rates: boolean;
  private transitions = 0;
  private pays = false;

  constructor(
    private readonly source: Source,
    options: ModelOptions,
    hasRates = false,
  ) {
    this.rates = hasRates || options.rates === true;
    this.builder = new MdpBuilder({ ...options, rates: this.rates, file: source.file });
  }

  add(
    state: string | number,
    action: string | number,
    { next, probability, reward, line }: DraftTransition,
  ): void {
    this.source.step();
    if (++this.transitions > MAX_ENTRIES) throw this.source.tooMany("transitions", line);
    this.builder.add(state, action, next, probability, reward, line);
    this.pays ||= toNumber(reward) !== 0;
  }

  addChoices(state: number, choices: readonly DraftChoice[]): void {
    const labels = labelsOf(choices);
    choices.forEach(({ steps }, k) => {
      const jumps = this.rates
        ? steps.reduce((sum, step) => plus(sum, jumpRewardRate(step)), "0")
        : undefined;
      let reward = "";
      steps.forEach((step, j) => {
        // An exact sum is slow, and the transitions of a choice mostly have one reward.
        const repeats = j > 0 && step.reward === steps[j - 1].reward && step.onJump === steps[j - 1].onJump;
        if (!repeats) reward = plus(step.reward, jumps ?? step.onJump ?? "0");
        this.add(state, labels[k], reward === step.reward ? step : { ...step, reward });
      });
    });
  }

  /** To be called after all transitions, so that states without any come last, as they do from a CSV file. */
  addState(state: string | number): void {
    this.source.step();
    this.builder.addState(state);
  }

  /** Notes that the file may be of a continuous-time model without saying so. */
  mayHoldRates(): void {
    this.builder.meaning = "rates";
  }

  startIn(state: number): void {
    this.initialStates.push(String(state));
  }

  warn(message: string): void {
    this.warnings.push(locate(message, { file: this.source.file }));
  }

  /** `advice` says how to give rewards. */
  finish(advice: string, discount?: string): Mdp {
    if (this.transitions === 0) throw this.source.error("the model has no transitions");
    const { labels, tables, sense, warnings } = this.builder.build();
    if (!this.pays) this.warn(`${NO_REWARDS}, so every policy is optimal; ${advice}`);
    const initialStates = this.initialStates.length === 0 ? undefined : [...new Set(this.initialStates)];
    const named = this.stateLabels.addedTo({ ...labels, initialStates });
    return new Mdp(named, tables, sense, [...warnings, ...this.warnings], discount);
  }
}

/** A choice's name, or else its number. Those that would be alike get "#" and their number too. */
function labelsOf(choices: readonly DraftChoice[]): string[] {
  const names = choices.map(({ name }, k) => name ?? String(k));
  const seen = new Set<string>();
  const repeated = new Set(names.filter((name) => seen.size === seen.add(name).size));
  if (repeated.size === 0) return names;
  const labels = names.map((name, k) => (repeated.has(name) ? `${name}#${k}` : name));
  return new Set(labels).size === labels.length ? labels : names.map((name, k) => `${name}#${k}`);
}

/** What a reward on a jump comes to per unit of time. */
function jumpRewardRate({ probability: rate, onJump = "0" }: DraftTransition): string {
  if (toNumber(onJump) === 0 || toNumber(rate) <= 0) return "0";
  return formatFraction(fractions.mul(exactValue(rate), exactValue(onJump)));
}

/** The exact sum of two written numbers. */
function plus(a: string, b: string): string {
  if (toNumber(b) === 0) return a;
  return toNumber(a) === 0 ? b : formatFraction(fractions.add(exactValue(a), exactValue(b)));
}

export interface ModelType {
  /** A Markov chain, and not an MDP. */
  readonly isChain: boolean;
  readonly hasRates: boolean;
}

/** What a model checker's name for a type of model says. A type that cannot be read is refused. */
export function modelType(type: string, source: Source): ModelType {
  if (/^(mdp|dtmc|ctmc|ctmdp)$/i.test(type))
    return { isChain: /mc$/i.test(type), hasRates: /^ct/i.test(type) };
  const kind = OTHER_KINDS.find(([pattern]) => pattern.test(type))?.[1] ?? "other types";
  throw source.error(
    `the type of model is ${quote(type)}: ${kind} cannot be read, only an MDP, a DTMC, a CTMC or a CTMDP`,
  );
}
