/**
 * The column that `--columns` gives the role done. A row in which it is true earns its reward and ends the run: it
 * leads to an added copy of its next state, such as "goal (done)", where nothing more is earned.
 */
import type { Mdp } from "../../../mdp/model/mdp.js";
import { InputError, quote } from "../../../support/errors.js";
import { headingKey } from "../../csv/header.js";
import { isList, type CsvOptions } from "../../csv/options.js";

const MARK = "(done)";
const TRUE = /^(1([.,]0*)?|t|y|true|yes|wahr|vrai|verdadero)$/i;
const FALSE = /^(|0([.,]0*)?|f|n|false|no|falsch|faux|falso)$/i;

export class DoneColumn {
  /** The added state for each next state of a row that ends the run. */
  private readonly ends = new Map<string, string>();

  private constructor(
    readonly position: number,
    private readonly file: string | undefined,
  ) {}

  /** `headings` are those of the file, before any is renamed. */
  static named({ columns }: CsvOptions, headings: readonly string[], file?: string): DoneColumn | undefined {
    const heading = isList(columns) ? "done" : columns?.done;
    const position = heading === undefined ? -1 : headings.map(headingKey).indexOf(headingKey(heading));
    return position < 0 ? undefined : new DoneColumn(position, file);
  }

  /** Where a row from one state to another leads. */
  destination(cells: readonly string[], from: string, to: string, line: number): string {
    const place = { file: this.file, line };
    const taken = [from, to].find((state) => state.endsWith(MARK));
    if (taken !== undefined) {
      throw new InputError(
        `names that end in ${MARK} are kept for ended runs: rename ${quote(taken)}`,
        place,
      );
    }
    const cell = cells[this.position].trim();
    if (FALSE.test(cell)) return to;
    if (!TRUE.test(cell))
      throw new InputError(`done must be true or false, 1 or 0, not ${quote(cell)}`, place);
    if (!this.ends.has(to)) this.ends.set(to, to === "" ? MARK : `${to} ${MARK}`);
    return this.ends.get(to)!;
  }

  /** The added states. Each needs a row that stays and pays 0, after all others. */
  get states(): Iterable<string> {
    return this.ends.values();
  }

  /** Lets a target find the added states of a model that has just been built. */
  mark(mdp: Mdp): void {
    const endings = new Map(Array.from(this.ends, ([next, end]) => [next, mdp.indexOf(end)]));
    Object.assign(mdp, { labels: { ...mdp.labels, endings } });
  }
}
