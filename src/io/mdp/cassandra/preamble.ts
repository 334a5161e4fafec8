/** What a Cassandra file says before its entries: the states, the actions, the discount and the sense. */
import { toNumber } from "../../../algebra/numeric.js";
import { lookAlikeHint } from "../../../support/look-alikes.js";
import { quote } from "../../../support/errors.js";
import { ANY } from "./table.js";
import { MAX_ENTRIES, type Tokens } from "../source.js";

const MAX_COUNT = 1_000_000;
const FIELDS = ["discount", "values", "states", "actions"];
const KEYWORDS = [...FIELDS, "observations", "start", "T", "O", "R"];

export const NO_OBSERVATIONS = "observations make this a POMDP, which cannot be read; only an MDP can";

export interface Preamble {
  readonly states: Names;
  readonly actions: Names;
  readonly discount: string | undefined;
  readonly isCost: boolean;
}

/** The states or the actions: a count, or a list of names. Either way they may be called by number. */
class Names {
  readonly count: number;
  readonly line: number;
  private readonly numbers = new Map<string, number>();
  private readonly labels: string[] = [];

  constructor(
    private readonly tokens: Tokens,
    private readonly role: string,
  ) {
    this.line = tokens.line;
    const isCount = /^\d/.test(tokens.peek());
    while (!isCount && !atKeyword(tokens) && this.labels.length <= MAX_COUNT) this.addName();
    this.count = isCount
      ? tokens.source.whole(tokens.take(), `number of ${role}s`, tokens.line)
      : this.labels.length;
    if (this.count < 1 || this.count > MAX_COUNT)
      throw tokens.error(`there must be from 1 to ${MAX_COUNT} ${role}s`);
  }

  label(index: number): string {
    return this.labels[index] ?? String(index);
  }

  /** Takes a name, a number or the wildcard. */
  take(): number {
    return this.tokens.accept("*") ? ANY : this.indexOf(this.tokens.take());
  }

  indexOf(word: string): number {
    const { tokens, role } = this;
    if (/^\d/.test(word)) return tokens.source.index(word, role, this.count, tokens.line);
    const index = this.numbers.get(word);
    if (index !== undefined) return index;
    throw tokens.error(`there is no ${role} ${quote(word)}${lookAlikeHint(this.labels, word)}`);
  }

  private addName(): void {
    if (/^[\d:*]/.test(this.tokens.peek()))
      throw this.tokens.unexpected("a name that does not start with a digit");
    const name = this.tokens.take();
    if (this.numbers.has(name)) throw this.tokens.error(`the ${this.role} ${quote(name)} is listed twice`);
    this.numbers.set(name, this.labels.push(name) - 1);
  }
}

/** Whether a list ends here. A keyword counts only before its colon, so an action may be called R. */
export function atKeyword(tokens: Tokens): boolean {
  const word = tokens.peek();
  if (!KEYWORDS.includes(word)) return word === "";
  return tokens.peek(word === "start" && /^(in|ex)clude$/.test(tokens.peek(1)) ? 2 : 1) === ":";
}

/** A sign may stand apart from its number. */
export function takeNumber(tokens: Tokens, role: string): string {
  const sign = /^[+-]$/.test(tokens.peek()) ? tokens.take() : "";
  return tokens.source.number(sign + tokens.take(), role, tokens.line);
}

export function readPreamble(tokens: Tokens): Preamble {
  let states: Names | undefined, actions: Names | undefined, discount: string | undefined;
  let isCost = false;
  const seen = new Set<string>();
  while (FIELDS.includes(tokens.peek())) {
    const field = tokens.take();
    if (seen.size === seen.add(field).size) throw tokens.error(`"${field}:" is given twice`);
    if (!tokens.accept(":")) throw tokens.unexpected('":"');
    if (field === "states") states = new Names(tokens, "state");
    else if (field === "actions") actions = new Names(tokens, "action");
    else if (field === "discount") discount = takeDiscount(tokens);
    else if (/^(reward|cost)s?$/.test(tokens.peek())) isCost = tokens.take().startsWith("cost");
    else throw tokens.unexpected('"reward" or "cost"');
  }
  if (tokens.accept("observations")) throw tokens.error(NO_OBSERVATIONS);
  if (!states || !actions) throw tokens.unexpected(states ? '"actions:"' : '"states:"');
  if (states.count * actions.count > MAX_ENTRIES)
    throw tokens.source.tooMany("pairs of state and action", actions.line);
  return { states, actions, discount, isCost };
}

function takeDiscount(tokens: Tokens): string {
  const discount = takeNumber(tokens, "discount");
  if (toNumber(discount) >= 0 && toNumber(discount) <= 1) return discount;
  throw tokens.error(`the discount must be from 0 to 1, not ${quote(discount)}`);
}
