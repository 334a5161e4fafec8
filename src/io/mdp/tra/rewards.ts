/**
 * The reward files that go with a .tra file: lines "state reward", or lines like its transitions with a reward for
 * the probability. PRISM's start with their sizes, and Storm's do not. A step earns the sum of both kinds.
 */
import { quote } from "../../../support/errors.js";
import { unpackedName } from "../../decode.js";
import { modelType, type DraftTransition } from "../draft.js";
import { MAX_ENTRIES, type Source } from "../source.js";
import { opensLabels, wordsByLine, type TraHeader } from "./lines.js";

interface RewardEntry {
  readonly reward: string;
  readonly line: number;
  /** The action on its line, if any. */
  readonly action: string | undefined;
  /** The action of the transition that has earned it, or "" for one without. */
  takenBy: string | undefined;
}

interface Listing {
  readonly source: Source;
  /** By the indices on a line, with spaces between them. */
  readonly entries: Map<string, RewardEntry>;
}

export class TraRewards {
  private readonly listings: { state?: Listing; transition?: Listing } = {};

  constructor(
    files: readonly Source[],
    private readonly shape: TraHeader,
  ) {
    for (const source of files) this.read(source);
  }

  /** What a transition earns. */
  take(state: number, choice: number, next: number, action = ""): Pick<DraftTransition, "reward" | "onJump"> {
    const own = this.listings.state?.entries.get(`${state}`)?.reward ?? "0";
    const key = this.shape.isChain ? `${state} ${next}` : `${state} ${choice} ${next}`;
    const listing = this.listings.transition;
    const entry = listing?.entries.get(key);
    if (!listing || !entry) return { reward: own };
    const refuse = (cause: string): never => {
      throw listing.source.error(`in the model, the transition "${key}" ${cause}`, entry.line);
    };
    if (action !== "" && (entry.action ?? action) !== action)
      refuse(`has the action ${quote(action)}, not ${quote(entry.action!)}`);
    // PRISM lists a chain's transition once for each action, and its rewards without the action and without zeros.
    if ((entry.takenBy ??= action) !== action)
      refuse("has several actions, and this reward may be for any of them; merge its lines");
    return { reward: own, onJump: entry.reward };
  }

  /** Notes that a state has transitions, which pay its reward. */
  close(state: number): void {
    this.listings.state?.entries.delete(`${state}`);
  }

  /** Refuses rewards for what the model lacks. Gives those of the states without transitions. */
  finish(states: number): [state: number, reward: string][] {
    const { state, transition } = this.listings;
    for (const [key, { takenBy, line }] of transition?.entries ?? []) {
      if (takenBy === undefined) throw transition!.source.error(`the model has no transition "${key}"`, line);
    }
    if (state === undefined) return [];
    return Array.from(state.entries, ([key, { reward, line }]) => [
      state.source.index(key, "state", states, line),
      reward,
    ]);
  }

  private read(source: Source): void {
    let hasSizes = startsWithSizes(source.file) ?? this.shape.states !== undefined;
    const rows = wordsByLine(source, (comment) => {
      if (opensLabels(comment)) throw source.error("this starts a list of labels, not of rewards");
      hasSizes ||= /^#\s*(State|Transition) rewards$/.test(comment);
    });
    const first = rows.next().value;
    if (first === undefined && hasSizes) throw source.error("the file is empty");
    if (first === undefined) return;
    const { line } = source;
    const listing: Listing = { source, entries: new Map() };
    const declared = hasSizes ? this.checkSizes(first, source) : undefined;
    if (!hasSizes && first.length === 1 && /^[a-z]+$/i.test(first[0])) modelType(first[0], source);
    else if (!hasSizes) this.add(first, listing);
    for (const words of rows) this.add(words, listing);
    if (declared !== undefined && declared !== listing.entries.size) {
      throw source.error(`${declared} rewards are declared, but there are ${listing.entries.size}`, line);
    }
  }

  /** Returns the number of rewards. */
  private checkSizes(words: readonly string[], source: Source): number {
    if (words.length !== 2 && words.length !== 3) {
      throw source.error(
        "the first line must give the numbers of states, perhaps of choices, and of rewards",
      );
    }
    const sizes = words.map((word) => source.whole(word, "size on the first line"));
    const count = sizes.pop()!;
    sizes.forEach((size, k) => {
      const what = k === 0 ? "states" : "choices";
      const own = this.shape[what] ?? size;
      if (size !== own) throw source.error(`these rewards are for ${size} ${what}, but the model has ${own}`);
    });
    return count;
  }

  private add(words: readonly string[], listing: Listing): void {
    const { source, entries } = listing;
    const form = this.shape.isChain ? ["state", "next state"] : ["state", "choice", "next state"];
    const kind = words.length === 2 ? "state" : "transition";
    const roles = kind === "state" ? ["state"] : form;
    const hasName = words.length === roles.length + 2 && /^[a-z_]/i.test(words[roles.length + 1]);
    if (words.length !== roles.length + 1 && !hasName) {
      throw source.error(`a line must hold a state and its reward, or ${form.join(", ")} and reward`);
    }
    if (entries.size === 0 && this.listings[kind]) {
      throw source.error(`the ${kind} rewards are in ${this.listings[kind].source.file} already`);
    }
    if (entries.size === 0) this.listings[kind] = listing;
    if (this.listings[kind] !== listing) throw source.error("the file mixes state and transition rewards");
    const key = roles.map((role, k) => source.whole(words[k], role)).join(" ");
    const earlier = entries.get(key);
    if (earlier) throw source.error(`the ${kind} "${key}" has a reward on line ${earlier.line} too`);
    if (entries.size === MAX_ENTRIES) throw source.tooMany("rewards");
    entries.set(key, {
      reward: source.number(words[roles.length], "reward"),
      line: source.line,
      action: hasName ? words.at(-1) : undefined,
      takenBy: undefined,
    });
  }
}

/** What the extension says, if anything. */
function startsWithSizes(file = ""): boolean | undefined {
  if (/\.(state|trans)\.rew$/i.test(unpackedName(file))) return false;
  return /\.(srew|trew|rews|rewt)$/i.test(unpackedName(file)) || undefined;
}
