/** What the readers of all LP formats share: the draft, the place in the file, and the rule on integers. */
import { toNumber, type Numeric } from "../../algebra/numeric.js";
import { LpDraft } from "../../lp/draft.js";
import type { Lp } from "../../lp/model.js";
import { boundNumber, finiteNumber } from "../../lp/numbers.js";
import { InputError, locate, quote, type Place } from "../../support/errors.js";
import type { Tick } from "../../support/run.js";

export const NOTHING_TO_RELAX = "--relax has no effect, since every variable is continuous";

export interface LpSource {
  readonly text: string;
  readonly file: string | undefined;
  readonly relax: boolean;
  readonly tick: Tick;
}

export type Discrete = "integer" | "binary" | "semi-continuous";

const STEPS_PER_TICK = 4096;
/** The most rows, coefficients and other items that a file may hold. It keeps the memory within what Node gives. */
const MAX_MILLIONS = 10;

export class Reading implements Place {
  readonly draft = new LpDraft();
  readonly file: string | undefined;
  line: number | undefined;
  private steps = 0;
  private items = 0;
  private readonly warned = new Map<string, { readonly at: number; readonly first: string; more: number }>();
  private readonly discrete = new Map<number, Set<Discrete>>();

  constructor(readonly source: LpSource) {
    this.file = source.file;
  }

  /** To be called for each small piece of the text. */
  step(): void {
    if (this.steps++ % STEPS_PER_TICK === 0) this.source.tick();
  }

  /** To be called for each piece that is kept. */
  countItem(): void {
    this.step();
    if (++this.items <= MAX_MILLIONS * 1e6) return;
    throw this.error(`the file has more than the limit of ${MAX_MILLIONS} million rows and coefficients`);
  }

  *lines(): Generator<string> {
    const { text } = this.source;
    for (let from = 0, line = 1; from < text.length; line++) {
      const found = text.indexOf("\n", from);
      const to = found < 0 ? text.length : found;
      this.line = line;
      this.step();
      yield text.slice(from, to);
      from = to + 1;
    }
  }

  error(cause: string): InputError {
    return new InputError(cause, this);
  }

  unsupported(section: string, what: string): InputError {
    return this.error(`the section ${section} is not supported: it holds ${what}`);
  }

  /** Later warnings of the same kind are only counted. */
  warn(kind: string, message: string): void {
    const { warnings } = this.draft;
    const known = this.warned.get(kind);
    if (known !== undefined) warnings[known.at] = `${known.first} (and ${++known.more} more like it)`;
    else {
      const first = locate(message, this);
      this.warned.set(kind, { at: warnings.push(first) - 1, first, more: 0 });
    }
  }

  number(given: unknown, role: string): Numeric {
    return finiteNumber(given, role, this);
  }

  bound(given: unknown, side: "lower" | "upper"): Numeric {
    return boundNumber(given, side, side === "lower" ? "the lower bound" : "the upper bound", this);
  }

  /** Refuses the variable, unless the program is to be relaxed. */
  declare(name: string, kind: Discrete): void {
    if (!this.source.relax) {
      throw this.error(
        `variable ${quote(name)} is ${kind}, and only continuous programs are solved; --relax drops the restriction`,
      );
    }
    const column = this.draft.variable(name);
    this.discrete.set(column, (this.discrete.get(column) ?? new Set<Discrete>()).add(kind));
  }

  finish(): Lp {
    const { draft, discrete } = this;
    for (const [column, kinds] of discrete) this.relax(column, kinds);
    this.line = undefined;
    if (discrete.size > 0) {
      const kinds = new Set([...discrete.values()].flatMap((set) => [...set]));
      const variables = `${discrete.size} ${[...kinds].join(" or ")} variable${discrete.size > 1 ? "s" : ""}`;
      this.warn("relaxed", `this is the relaxation, with ${variables} taken as continuous`);
    } else if (this.source.relax) this.warn("relaxed", NOTHING_TO_RELAX);
    return draft.build();
  }

  /** A binary variable stays within 0 and 1, and a semi-continuous one may also be 0. */
  private relax(j: number, kinds: ReadonlySet<Discrete>): void {
    const { lower, upper } = this.draft;
    if (kinds.has("binary")) {
      if (toNumber(lower[j]) < 0) lower[j] = 0;
      if (toNumber(upper[j]) > 1) upper[j] = 1;
    }
    if (kinds.has("semi-continuous")) {
      if (toNumber(lower[j]) > 0) lower[j] = 0;
      if (toNumber(upper[j]) < 0) upper[j] = 0;
    }
  }
}
