/**
 * Writes MPS with each field at its fixed column as far as it fits, so that a file of short names and numbers is both
 * fixed and free. Names keep their spaces only if the whole file fits.
 */
import { fractions } from "../../algebra/fraction.js";
import { exactValue, toNumber } from "../../algebra/numeric.js";
import type { Lp } from "../../lp/model.js";
import { InputError, quote } from "../../support/errors.js";
import { FIXED_FIELDS } from "./mps-fields.js";
import { CONSTANT_SIGN } from "./mps-sections.js";
import { programToWrite } from "./portable.js";
import { cut, decimalOf, inAscii, Spelling, unusedName, type Written } from "./spelling.js";

/** Some readers take these for the start of a section even where they are indented. */
const RESERVED = /^([$*]|('MARKER'|'SOSORG'|NAME|OBJSENSE|QSECTION|QCMATRIX|CSECTION)$)/i;

/** The most that clp reads: bytes in a name, and digits before and after the point. */
const CLP = { name: 159, whole: 30, decimals: 23 };

interface RowSide {
  readonly type: string;
  readonly side: string;
  readonly range?: string;
}

export function writeMps(lp: Lp, portable: boolean): Written {
  const names = [...lp.variables, ...lp.constraints];
  // A name of three words could pass for a variable, a row and a number in free MPS.
  const spaced = (name: string) => /^[!-#%-)+-~]+ +[!-#%-)+-~]+$/.test(name);
  if (!portable && names.some(spaced) && names.every((name) => /^[ -~]{1,8}$/.test(name))) {
    const fixed = new MpsWriter(lp, portable, (name) => (spaced(name) ? name : mendName(name)));
    const written = fixed.write();
    if (fixed.fits) return written;
  }
  return new MpsWriter(lp, portable, mendName).write();
}

function mendName(name: string): string {
  return (RESERVED.test(name) ? "_" : "") + name.replace(/[\s\p{C}]/gu, "_");
}

function isTooLong(name: string): boolean {
  return 3 * name.length > CLP.name && new TextEncoder().encode(name).length > CLP.name;
}

/**
 * Unless it is told that the file is fixed, glpsol ends a name at a space. clp joins a lone sign to the next field, and
 * finds a marker inside a name.
 */
function plainName(name: string): string {
  const short = isTooLong(name) ? mendName(cut(inAscii(name), CLP.name, 100)) : name;
  return short.replace(/^[+-]$/, "_$&").replace(/ |'(?=MARKER')/g, "_");
}

/** The same decimal with its point where clp reads it, if there is such a place. */
function withPointMoved(decimal: string): string | undefined {
  if (decimal.length <= CLP.decimals) return decimal;
  const [, sign, whole, decimals = "", exponent = "0"] = /^(-?)(\d*)(?:\.(\d*))?(?:e(.+))?$/i.exec(decimal)!;
  if (whole.length <= CLP.whole && decimals.length <= CLP.decimals) return decimal;
  const padded = (whole + decimals).replace(/^0+/, "");
  const digits = padded.replace(/0+$/, "");
  const point = Math.max(1, digits.length - CLP.decimals);
  if (point > CLP.whole) return undefined;
  const power = Number(exponent) - decimals.length + padded.length - point;
  return `${sign}${digits.slice(0, point)}.${digits.slice(point) || 0}e${power}`;
}

class MpsWriter {
  /** Whether every field so far has kept to its columns. */
  fits = true;
  private readonly spelling: Spelling;
  private readonly lp: Lp;
  private readonly lines: string[] = [];
  private readonly variables: readonly string[];
  private readonly rows: readonly string[];
  private readonly taken: Set<string>;

  constructor(given: Lp, portable: boolean, mend: (name: string) => string) {
    this.spelling = new Spelling("MPS", portable);
    this.lp = programToWrite(given, "mps", this.spelling);
    this.variables = this.spelling.names(this.lp.variables, "variables", { mend, plain: plainName });
    this.rows = this.spelling.names(this.lp.constraints, "constraints", { mend, plain: plainName });
    this.taken = new Set([...this.variables, ...this.rows]);
  }

  write(): Written {
    const { lp, lines, rows, spelling, taken } = this;
    const objective = unusedName("obj", taken);
    const sides = rows.map((_, i) => this.side(i));
    lines.push(`NAME          ${this.title()}`.trimEnd());
    if (lp.sense === "maximize") lines.push("OBJSENSE", "  MAX");
    this.section("ROWS", [["N", objective], ...sides.map(({ type }, i) => [type, rows[i]])]);
    this.section("COLUMNS", this.entries(objective));
    const [rhs, rng, bnd] = ["RHS", "RNG", "BND"].map((set) => unusedName(set, taken));
    const constant = spelling.number(lp.numbers.constant);
    const offset = constant.startsWith("-") ? constant.slice(1) : `-${constant}`;
    if (constant !== "0") lines.push(CONSTANT_SIGN);
    this.section("RHS", [
      ...(constant === "0" ? [] : [["", rhs, objective, offset]]),
      ...sides.flatMap(({ side }, i) => (side === "0" ? [] : [["", rhs, rows[i], side]])),
    ]);
    const ranges = sides.flatMap(({ range }, i) => (range === undefined ? [] : [["", rng, rows[i], range]]));
    if (ranges.length > 0) this.section("RANGES", ranges);
    const bounds = this.variables.flatMap((name, j) =>
      this.bounds(j).map(([type, ...value]) => [type, bnd, name, ...value]),
    );
    if (bounds.length > 0) this.section("BOUNDS", bounds);
    lines.push("ENDATA");
    return { lines, warnings: spelling.warnings() };
  }

  /** To clp, IEEE after the first word means that the numbers are in binary. */
  private title(): string {
    const title = this.spelling.title(this.lp.name);
    if (!isTooLong(title) && !/ .*IEEE/.test(title)) return title;
    const plain = plainName(title);
    return this.spelling.mends("clp misreads the name of the program", `it is called ${quote(plain)}`)
      ? plain
      : title;
  }

  /** The fourth field of a record is its number. */
  private section(name: string, records: Iterable<string[]>): void {
    this.lines.push(name);
    for (const fields of records) {
      if (fields.length > 3) fields[3] = withPointMoved(fields[3]) ?? this.spelling.shortened(fields[3]);
      this.fits &&= fields.every((field, k) => field.length <= FIXED_FIELDS[k][1] - FIXED_FIELDS[k][0]);
      this.lines.push(fields.reduce((line, field, k) => `${line} `.padEnd(FIXED_FIELDS[k][0]) + field, ""));
    }
  }

  /** A variable that is in no row still gets a line. */
  private *entries(objective: string): Generator<string[]> {
    const { cost, start, index, value } = this.lp.numbers;
    const { number } = this.spelling;
    for (const [j, name] of this.variables.entries()) {
      if (cost[j] !== 0 || start[j] === start[j + 1]) yield ["", name, objective, number(cost[j])];
      for (let e = start[j]; e < start[j + 1]; e++) yield ["", name, this.rows[index[e]], number(value[e])];
    }
  }

  /** A range starts from its smaller end, which a reader that adds in doubles would otherwise lose. */
  private side(i: number): RowSide {
    const { numbers, constraints } = this.lp;
    const [lower, upper] = [numbers.rowLower[i], numbers.rowUpper[i]].map(this.spelling.number);
    if (lower === "-Infinity")
      return upper === "Infinity" ? { type: "N", side: "0" } : { type: "L", side: upper };
    if (upper === "Infinity") return { type: "G", side: lower };
    if (lower === upper) return { type: "E", side: lower };
    const range = decimalOf(fractions.sub(exactValue(upper), exactValue(lower)));
    if (range === undefined || range.startsWith("-") || toNumber(range) >= 1e20) {
      const sides = `${quote(constraints[i])}, from ${toNumber(lower)} to ${toNumber(upper)}`;
      throw new InputError(`MPS cannot hold the range of constraint ${sides}; CPLEX LP and JSON can`);
    }
    return Math.abs(toNumber(lower)) <= Math.abs(toNumber(upper))
      ? { type: "G", side: lower, range }
      : { type: "L", side: upper, range };
  }

  private bounds(j: number): string[][] {
    const { numbers } = this.lp;
    const [lower, upper] = [numbers.lower[j], numbers.upper[j]].map(this.spelling.number);
    if (lower === upper) return [["FX", lower]];
    if (lower === "-Infinity") return upper === "Infinity" ? [["FR"]] : [["MI"], ["UP", upper]];
    return [
      ...(lower !== "0" || upper.startsWith("-") ? [["LO", lower]] : []),
      ...(upper === "Infinity" ? [] : [["UP", upper]]),
    ];
  }
}
