/** Writes the part of the CPLEX LP format that its readers have in common. */
import type { Numeric } from "../../algebra/numeric.js";
import type { Lp } from "../../lp/model.js";
import { keywordAt } from "./cplex-keywords.js";
import { OTHER_SIDE } from "./cplex-reader.js";
import { programToWrite } from "./portable.js";
import { termsByRow, type RowTerm } from "./rows.js";
import { cut, inAscii, Spelling, unusedName, type NameRules, type Written } from "./spelling.js";

const LINE_WIDTH = 100;
/** The longest name or number that glpsol reads. */
const MAX_WORD_LENGTH = 255;

export function writeCplex(lp: Lp, portable: boolean): Written {
  const spelling = new Spelling("CPLEX LP", portable);
  const lines = [...new CplexWriter(programToWrite(lp, "lp", spelling), spelling).lines()];
  return { lines, warnings: spelling.warnings() };
}

/** Readers in C take a word that starts with "inf" or "nan" for a number. */
function mendName(name: string): string {
  const mended = name
    .replaceAll("[", "(")
    .replaceAll("]", ")")
    .replace(/[^\p{L}\p{M}\p{N}_!"#$%&(),.;?@`'{}|~]/gu, "_");
  return /^([\d.,;()]|inf|nan|free$)/i.test(mended) || keywordAt(mended)?.rare === false
    ? `_${mended}`
    : mended;
}

const NAMING: NameRules = {
  mend: mendName,
  plain(name) {
    const ascii = /[^ -~]/.test(name) ? mendName(cut(inAscii(name), MAX_WORD_LENGTH, 200)) : name;
    // To clp, this word alone ends the objective.
    return /^subject$/i.test(ascii) ? `_${ascii}` : ascii;
  },
};

class CplexWriter {
  private readonly variables: readonly string[];

  constructor(
    private readonly lp: Lp,
    private readonly spelling: Spelling,
  ) {
    this.variables = spelling.names(lp.variables, "variables", NAMING);
  }

  *lines(): Generator<string> {
    const { lp, spelling } = this;
    const { cost, constant } = lp.numbers;
    const constraints = spelling.names(lp.constraints, "constraints", NAMING);
    const taken = new Set(constraints);
    if (lp.name !== "") yield `\\Problem name: ${spelling.title(lp.name)}`;
    yield lp.sense === "maximize" ? "Maximize" : "Minimize";
    // Every variable is in the objective, which fixes their order.
    const objective = this.terms([...cost.entries()]);
    yield* wrapped(
      unusedName("obj", taken),
      constant === 0 ? objective : [...objective, this.signed(constant)],
    );
    yield "Subject To";
    for (const [i, row] of termsByRow(lp).entries()) yield* this.constraint(i, row, constraints[i], taken);
    yield "Bounds";
    yield* this.variables.flatMap((name, j) => this.bounds(name, j));
    yield "End";
  }

  private readonly number = (value: Numeric): string => {
    const text = this.spelling.number(value);
    return text.length > MAX_WORD_LENGTH ? this.spelling.shortened(text) : text;
  };

  private signed(value: Numeric): string {
    const text = this.number(value);
    return text.startsWith("-") ? `- ${text.slice(1)}` : `+ ${text}`;
  }

  private terms(terms: readonly RowTerm[]): string[] {
    return terms.map(([j, value]) => `${this.signed(value).replace(/ 1$/, "")} ${this.variables[j]}`);
  }

  private *constraint(i: number, row: RowTerm[], name: string, taken: Set<string>): Generator<string> {
    const { rowLower, rowUpper } = this.lp.numbers;
    const [lower, upper] = [rowLower[i], rowUpper[i]].map(this.number);
    const terms = this.terms(row.length === 0 && this.variables.length > 0 ? [[0, 0]] : row);
    if (lower === upper) yield* wrapped(name, [...terms, `= ${lower}`]);
    else if (upper === "Infinity")
      yield* wrapped(name, [...terms, `>= ${lower.replace("Infinity", "1e30")}`]);
    else if (lower === "-Infinity") yield* wrapped(name, [...terms, `<= ${upper}`]);
    else {
      yield* wrapped(name, [...terms, `>= ${lower}`]);
      yield ` \\${OTHER_SIDE}`;
      yield* wrapped(unusedName(`${name.slice(0, 240)}_upper`, taken), [...terms, `<= ${upper}`]);
    }
  }

  private bounds(name: string, j: number): string[] {
    const { numbers } = this.lp;
    const [lower, upper] = [numbers.lower[j], numbers.upper[j]].map(this.number);
    if (lower === upper) return [` ${name} = ${lower}`];
    if (upper !== "Infinity") return [` ${lower.replace("Infinity", "inf")} <= ${name} <= ${upper}`];
    return lower === "0" ? [] : [lower === "-Infinity" ? ` ${name} free` : ` ${name} >= ${lower}`];
  }
}

function* wrapped(label: string, parts: readonly string[]): Generator<string> {
  let line = ` ${label}:`;
  for (const [k, part] of parts.entries()) {
    if (k > 0 && line.length + part.length >= LINE_WIDTH) {
      yield line;
      line = "  ";
    }
    line += ` ${k === 0 ? part.replace(/^\+ /, "") : part}`;
  }
  yield line;
}
