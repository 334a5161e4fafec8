/** The CPLEX LP format, in the dialects of CPLEX, Gurobi, Xpress, GLPK, HiGHS, COPT, PuLP, Pyomo and JuMP. */
import { toNumber, type Numeric } from "../../algebra/numeric.js";
import type { Lp } from "../../lp/model.js";
import { exactSum, negated } from "../../lp/numbers.js";
import { InputError, quote } from "../../support/errors.js";
import { NOT_FINITE } from "../doubtful-words.js";
import { placeIn } from "../json.js";
import { GLPK_CONSTANT, isLpSolve } from "./cplex-keywords.js";
import { SumReader, type Comparisons, type Sum } from "./cplex-sums.js";
import type { Token } from "./cplex-tokens.js";
import type { Discrete, LpSource } from "./reading.js";
import { unusedName } from "./spelling.js";

/** Not every program reads a range, so we write it as two rows, with this comment between them. */
export const OTHER_SIDE = " the upper side of the same constraint";

interface Limits {
  lower?: Numeric;
  upper?: Numeric;
}

interface CplexRow extends Limits {
  readonly name: string | undefined;
  readonly line: number;
  readonly columns: number[];
  readonly values: Numeric[];
}

export function readCplex(source: LpSource): Lp {
  if (!isLpSolve(source.text)) return new CplexReader(source).read();
  const cause =
    "this is in lp_solve's LP format, whose statements end in semicolons, and only CPLEX LP is read";
  throw new InputError(`${cause}; lp_solve writes it as MPS with its option -wfmps`, { file: source.file });
}

class CplexReader extends SumReader {
  private readonly rows: CplexRow[] = [];
  /** The line of each negative upper bound whose variable has no lower bound so far, and otherwise undefined. */
  private readonly negative = new Map<string, number | undefined>();
  /** The line of each variable under Integers, and the variables that were given an upper bound. */
  private readonly integers = new Map<string, number | undefined>();
  private readonly capped = new Set<string>();
  /** The line of each variable that so far has only been the right side of a constraint. */
  private readonly strays = new Map<string, number>();

  read(): Lp {
    const { tokens } = this;
    const head = this.source.text.slice(0, 4096);
    this.draft.name = /^\\(?: ?Problem name:|\* Problem:)(.*?)(?:\*\\)?$/m.exec(head)?.[1].trim() ?? "";
    this.objective();
    while (tokens.next.kind !== "nothing" && tokens.next.section !== "end") this.section(tokens.take());
    if (tokens.take().kind === "nothing") this.warn("end", "the file has no End; it may be cut short");
    if (tokens.next.kind !== "nothing") throw this.unexpected("nothing after End");
    this.doubtful.check();
    this.addRows();
    this.warnOfReadings();
    return this.finish();
  }

  /** Where other programs read the same text otherwise. */
  private warnOfReadings(): void {
    for (const [name, line] of this.negative) {
      this.line = line;
      if (line === undefined || toNumber(this.draft.upper[this.draft.variable(name)]) >= 0) continue;
      this.warn("negative", `${quote(name)} has a negative upper bound, but its lower bound is still 0`);
    }
    for (const [name, line] of this.integers) {
      this.line = line;
      if (this.capped.has(name)) continue;
      this.warn(
        "integers",
        `${quote(name)} has no upper bound here, but Xpress bounds a variable under Integers by 1`,
      );
    }
    for (const [name, line] of this.strays) {
      this.line = line;
      this.warn("stray", `${quote(name)} is taken as a variable, though it is never more than a right side`);
    }
  }

  private variable(name: string): number {
    if (this.strays.size > 0) this.strays.delete(name);
    return this.draft.variable(name);
  }

  private objective(): void {
    const { tokens, draft } = this;
    const { section } = tokens.next;
    if (section !== "minimize" && section !== "maximize") throw this.unexpected("Minimize or Maximize");
    draft.sense = section;
    tokens.take();
    if (tokens.next.kind === "label") tokens.take();
    const sum = this.sum("any");
    const { names, values, constant } = sum;
    this.noteUse(sum, "objective");
    if (names[0] === "multi" && names[1] === "objectives")
      throw this.error("several objectives are not supported");
    draft.constant = constant;
    names.forEach((name, k) => {
      const j = draft.variable(name);
      draft.cost[j] = exactSum(draft.cost[j], values[k]);
    });
    if (this.inSection()) throw this.unexpected("+, - or Subject To");
    this.commentedConstant();
  }

  private commentedConstant(): void {
    const { draft, source } = this;
    const match = GLPK_CONSTANT.exec(source.text);
    if (match === null) return;
    this.line = placeIn(source.text, match.index, this.file).line;
    const constant = this.number(match[1], "the constant");
    const fate =
      draft.constant === 0
        ? "is added to the objective; other programs, glpsol among them, leave it out"
        : "is left out, since the objective has one of its own";
    this.warn("constant", `the constant ${toNumber(constant)} in GLPK's comment ${fate}`);
    if (draft.constant === 0) draft.constant = constant;
  }

  private inSection(): boolean {
    return this.tokens.next.kind !== "section" && this.tokens.next.kind !== "nothing";
  }

  private section({ section, text }: Token): void {
    switch (section) {
      case "constraints":
        while (this.inSection()) this.constraint();
        return;
      case "bounds":
        while (this.inSection()) this.variableBounds();
        return;
      case "integer":
      case "binary":
      case "semi-continuous":
        while (this.inSection()) this.listed(section, /^int/i.test(text));
        return;
      default:
        throw this.unsupported(quote(text), section!);
    }
  }

  private constraint(): void {
    const { tokens } = this;
    const { line, comment } = tokens.next;
    const name = tokens.next.kind === "label" ? tokens.take().text : undefined;
    const chain = this.chain(this.sum("any"), "after-variable");
    const { body, lower, upper } = this.compared(chain);
    const stray = this.noteUses(chain);
    const columns = body.names.map((variable) => this.variable(variable));
    if (stray !== undefined) this.strays.set(stray, line);
    const row = { name, line, columns, values: body.values, lower, upper };
    const last = this.rows.at(-1);
    this.countItem();
    if (comment === OTHER_SIDE && last !== undefined && areTwoSides(last, row)) last.upper = upper;
    else this.rows.push(row);
  }

  /** Returns the variable that makes up the right side, if it has been nothing else so far. */
  private noteUses({ sides, senses }: Comparisons): string | undefined {
    const [left, right] = sides;
    if (left.names.length === 0 || right.names.length === 0) {
      for (const side of sides) this.noteUse(side, "body");
      return undefined;
    }
    const [name] = right.names;
    const alone = right.names.length === 1 && right.constant === 0;
    this.noteUse(left, "side");
    this.noteUse(right, alone && senses[0] === "=" ? "equal" : "side");
    const isUnused = this.strays.has(name) || !this.draft.variables.has(name);
    return alone && isUnused && !left.names.includes(name) ? name : undefined;
  }

  /** Moves the variables to one side and the constants to the other. */
  private compared({ sides: [left, middle, right], senses }: Comparisons): Limits & { body: Sum } {
    if (right !== undefined || (left.names.length === 0 && middle.names.length > 0)) {
      const sense = { "<": ">", ">": "<" }[senses[0]] ?? "=";
      const far = right && this.limits(middle, senses[1], right);
      return { body: middle, ...this.limits(middle, sense, left), ...far };
    }
    const names = left.names.concat(middle.names);
    const values = left.values.concat(middle.values.map(negated));
    return { body: { names, values, constant: left.constant }, ...this.limits(left, senses[0], middle) };
  }

  private limits(body: Sum, sense: string, { constant }: Sum): Limits {
    const finite = (number: Numeric) => Number.isFinite(toNumber(number));
    if (!finite(body.constant)) throw this.error("infinity can only be compared with variables");
    const side = finite(constant) ? exactSum(constant, negated(body.constant)) : constant;
    return {
      ...(sense !== "<" && { lower: this.bound(side, "lower") }),
      ...(sense !== ">" && { upper: this.bound(side, "upper") }),
    };
  }

  private variableBounds(): void {
    const { tokens, draft } = this;
    const first = this.sum("line");
    const { kind, text, startsLine } = tokens.next;
    const free = kind === "name" && !startsLine && text.toLowerCase() === "free" && tokens.take();
    const { body, lower, upper } = free
      ? { body: first, lower: -Infinity, upper: Infinity }
      : this.compared(this.chain(first, "line"));
    if (body.names.length !== 1 || body.values[0] !== 1) {
      const word = body.names.find((name) => NOT_FINITE.test(name) && !draft.variables.has(name));
      if (word !== undefined) this.number(word, "the bound");
      throw this.error("a bound must be on one variable, with no coefficient");
    }
    const [name] = body.names;
    const j = this.variable(name);
    this.doubtful.see(name, "certain", this);
    if (upper !== undefined) this.capped.add(name);
    draft.lower[j] = lower ?? draft.lower[j];
    draft.upper[j] = upper ?? draft.upper[j];
    if (lower !== undefined) this.negative.set(name, undefined);
    else if (toNumber(upper) < 0 && !this.negative.has(name)) this.negative.set(name, this.line);
  }

  private listed(kind: Discrete, underIntegers: boolean): void {
    if (this.tokens.next.kind !== "name") throw this.unexpected("a variable");
    this.countItem();
    const name = this.tokens.take().text;
    if (!this.draft.variables.has(name)) {
      this.warn(
        "listed",
        `${quote(name)} is taken as a variable, though it is in no constraint or bound before this list`,
      );
    }
    this.declare(name, kind);
    this.strays.delete(name);
    this.doubtful.see(name, "certain", this);
    if (underIntegers) this.integers.set(name, this.line);
    if (kind === "binary") this.capped.add(name);
  }

  /** A row without a name is called after its position. */
  private addRows(): void {
    const { draft, rows } = this;
    const taken = new Set(rows.map(({ name }) => name ?? ""));
    rows.forEach(({ name, line, columns, values, lower = -Infinity, upper = Infinity }, i) => {
      this.line = line;
      this.step();
      draft.addConstraint(name ?? unusedName(`c${i + 1}`, taken), lower, upper, this);
      columns.forEach((column, k) => draft.addEntry(i, column, values[k]));
    });
  }
}

function areTwoSides(first: CplexRow, second: CplexRow): boolean {
  return (
    first.upper === undefined &&
    second.lower === undefined &&
    first.columns.length === second.columns.length &&
    first.columns.every((column, k) => column === second.columns[k] && first.values[k] === second.values[k])
  );
}
