/** Sums of terms in the CPLEX LP format, and the chains of comparisons between them. */
import type { Numeric } from "../../algebra/numeric.js";
import { exactSum, negated } from "../../lp/numbers.js";
import { quote, type InputError } from "../../support/errors.js";
import { DoubtfulWords, isDoubtful, NOT_FINITE, type Use } from "../doubtful-words.js";
import { CplexTokens, type Token } from "./cplex-tokens.js";
import { Reading } from "./reading.js";

export interface Sum {
  readonly names: string[];
  readonly values: Numeric[];
  /** Infinite only if there are no names. */
  constant: Numeric;
  /** The doubtful words among the names that have no coefficient. */
  bare?: Token[];
}

/** One sense fewer than sides. */
export interface Comparisons {
  readonly sides: Sum[];
  readonly senses: string[];
}

/** How far a sum may go: to the end of its line, past it once it has a variable, or as far as it can. */
type Reach = "line" | "after-variable" | "any";

export class SumReader extends Reading {
  protected readonly tokens = new CplexTokens(this);
  protected readonly doubtful = new DoubtfulWords();

  protected noteUse({ bare = [] }: Sum, use: Use): void {
    for (const { text, line } of bare) this.doubtful.see(text, use, { file: this.file, line });
  }

  protected unexpected(wanted: string): InputError {
    const { kind, text, line } = this.tokens.next;
    if (kind === "nothing") return this.error(`expected ${wanted}, but the file ends`);
    this.line = line;
    return this.error(`expected ${wanted}, not ${quote(kind === "label" ? `${text}:` : text)}`);
  }

  protected sum(reach: Reach): Sum {
    const { tokens } = this;
    const sum: Sum = { names: [], values: [], constant: 0 };
    const goesOn = () =>
      !tokens.next.startsLine || reach === "any" || (reach === "after-variable" && sum.names.length > 0);
    if (!["sign", "number", "name"].includes(tokens.next.kind)) return sum;
    do this.term(sum, goesOn);
    while (tokens.next.kind === "sign" && goesOn());
    return sum;
  }

  private term(sum: Sum, goesOn: () => boolean): void {
    const { tokens } = this;
    const at = (kind: string) => tokens.next.kind === kind;
    let negative = false;
    while (at("sign")) negative = negative !== (tokens.take().text === "-");
    const given = at("number") ? this.number(tokens.take().text, "the number") : undefined;
    const value = negative ? negated(given ?? 1) : (given ?? 1);
    const times = given !== undefined && at("times") && tokens.take();
    if (given !== undefined && !times && !(at("name") && goesOn())) {
      sum.constant = exactSum(sum.constant, value);
      return;
    }
    if (!at("name")) throw this.unexpected("a number or a variable");
    this.countItem();
    const name = tokens.take();
    sum.names.push(name.text);
    sum.values.push(value);
    if (given !== undefined) this.doubtful.see(name.text, "certain", this);
    else if (isDoubtful(name.text)) {
      const isCoefficient =
        at("times") || (at("name") && !tokens.next.startsLine && !/^free$/i.test(tokens.next.text));
      if (isCoefficient && NOT_FINITE.test(name.text)) this.number(name.text, "the coefficient");
      (sum.bare ??= []).push(name);
    }
    if (at("times"))
      throw this.error("a product must be a number times a variable; quadratic terms are not supported");
  }

  /** Reads on from the first side. A last side ends with its line, since the next may start with a sign. */
  protected chain(first: Sum, middle: Reach): Comparisons {
    const { tokens } = this;
    const sides = [this.draft.variables.has(first.names[0]) ? first : orInfinity(first)];
    const senses: string[] = [];
    while (tokens.next.kind === "sense" && senses.length < 2) {
      senses.push(tokens.take().text);
      if (!["sign", "number", "name"].includes(tokens.next.kind)) throw this.unexpected("a number");
      sides.push(orInfinity(this.sum(sides.length === 1 && sides[0].names.length === 0 ? middle : "line")));
    }
    if (senses.length === 0) throw this.unexpected("+, -, <=, >= or =");
    const bare = sides[0].names.length === 0 && sides.at(-1)!.names.length === 0;
    if (senses.length === 2 && !(bare && senses[0] === senses[1] && senses[0] !== "=")) {
      throw this.error("a range must have a number at each end, and <= twice or >= twice");
    }
    return { sides, senses };
  }
}

function orInfinity(sum: Sum): Sum {
  const [value] = sum.values;
  const alone = sum.names.length === 1 && sum.constant === 0 && (value === 1 || value === -1);
  return alone && /^(inf(inity)?|∞)$/i.test(sum.names[0])
    ? { names: [], values: [], constant: value * Infinity }
    : sum;
}
