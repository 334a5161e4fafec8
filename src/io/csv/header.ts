/** Finds columns by name, whatever their order, case and spacing. */
import { InputError, quote, type Place } from "../../support/errors.js";

/** The headings each column may have, without spaces, dots, hyphens and underscores. */
const HEADINGS = {
  state: ["state", "idstatefrom", "idstate", "from", "fromstate", "statefrom", "currentstate", "source", "s"],
  action: ["action", "idaction", "decision", "a"],
  next_state: ["nextstate", "idstateto", "to", "tostate", "stateto", "next", "target", "destination", "s'"],
  probability: ["probability", "transitionprobability", "prob", "p"],
  reward: ["reward", "rewards", "r"],
  cost: ["cost", "costs"],
  idoutcome: ["idoutcome"],
};

export type KnownColumn = keyof typeof HEADINGS;

export const KNOWN_COLUMNS = Object.keys(HEADINGS);

const COLUMNS = new Map(
  Object.entries(HEADINGS).flatMap(([column, keys]) =>
    keys.map((key) => [key, column as KnownColumn] as const),
  ),
);

export function headingKey(heading: string): string {
  return heading.toLowerCase().replace(/[\s._-]/g, "");
}

export function columnOf(heading: string): KnownColumn | undefined {
  return COLUMNS.get(headingKey(heading));
}

/** As `columnOf`, with costs counted as rewards. */
export function roleOf(heading: string): KnownColumn | undefined {
  const column = columnOf(heading);
  return column === "cost" ? "reward" : column;
}

export class Header {
  private readonly columns: readonly (KnownColumn | undefined)[];

  /** `example` is a good header, and `remedy` what else settles a bad one, for error messages. */
  constructor(
    private readonly cells: readonly string[],
    private readonly place: Place,
    private readonly example: string,
    private readonly remedy = "",
  ) {
    this.columns = cells.map(columnOf);
  }

  find(column: KnownColumn): number | undefined {
    const first = this.columns.indexOf(column);
    const second = this.columns.indexOf(column, first + 1);
    if (second < 0) return first < 0 ? undefined : first;
    const [one, other] = [first, second].map((i) => `${i + 1} (${quote(this.cells[i])})`);
    const cause = `columns ${one} and ${other} both stand for ${column}; keep one${this.remedy}`;
    throw new InputError(cause, this.place);
  }

  require(column: KnownColumn, otherRemedy = ""): number {
    const index = this.find(column);
    if (index === undefined) throw this.missing(column, otherRemedy);
    return index;
  }

  missing(column: KnownColumn, otherRemedy = ""): InputError {
    // One familiar cell may be chance: data has labels such as "a" and "R".
    const isHeader = this.columns.filter((known) => known !== undefined).length > 1;
    const cause = isHeader
      ? `the header has no ${column} column; a full header is ${this.example}`
      : `the first row must be a header such as ${this.example}, not ${quote(this.cells.join(","))}`;
    return new InputError(cause + this.remedy + otherRemedy, this.place);
  }

  /** The column of rewards or of costs, if there is one. */
  payoff(): { readonly index: number; readonly isCost: boolean } | undefined {
    const [reward, cost] = [this.find("reward"), this.find("cost")];
    if (reward !== undefined && cost !== undefined) {
      throw new InputError(
        `the header has both a reward and a cost column; keep one${this.remedy}, or bound one with solve --limit`,
        this.place,
      );
    }
    const index = reward ?? cost;
    return index === undefined ? undefined : { index, isCost: cost !== undefined };
  }
}

/** The header with the chosen headings renamed, and their rivals blanked. */
export function renamed(cells: readonly string[], chosen: Readonly<Record<string, string>>): string[] {
  const names = new Map(Object.entries(chosen).map(([name, heading]) => [headingKey(heading), name]));
  const taken = new Set(Object.keys(chosen).map(roleOf));
  return cells.map(
    (cell) => names.get(headingKey(cell)) ?? (roleOf(cell) && taken.has(roleOf(cell)) ? "" : cell),
  );
}
