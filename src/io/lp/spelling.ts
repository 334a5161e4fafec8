/** Names and numbers as a text format can hold them. Whatever has to change is told in a warning. */
import { MAX_NUMBER_LENGTH, numerator, type Fraction } from "../../algebra/fraction.js";
import { exactValue, toNumber, type Numeric } from "../../algebra/numeric.js";
import { quote } from "../../support/errors.js";
import { decimalPlaces } from "../decimals.js";

export interface Written {
  readonly lines: readonly string[];
  readonly warnings: readonly string[];
}

/** Other programs stop at 255 characters. A longer name is cut enough to leave room for a suffix. */
const MAX_NAME_LENGTH = 255;
const CUT_NAME_LENGTH = 200;

/** How a format spells the names of variables and constraints. */
export interface NameRules {
  /** A name that the format can hold as it is. */
  readonly mend: (name: string) => string;
  /** Of such a name, one that glpsol and clp read too. */
  readonly plain: (name: string) => string;
}

/** The name itself, or with _2, _3 and so on after it. It is then taken. */
export function unusedName(name: string, taken: Set<string>, from = 2): string {
  let unused = name;
  for (let k = from; taken.has(unused); k++) unused = `${name}_${k}`;
  taken.add(unused);
  return unused;
}

/** The exact decimal, if there is one of a length that can be read back. */
export function decimalOf(x: Fraction): string | undefined {
  const places = decimalPlaces(x.d);
  if (places === Infinity) return undefined;
  const digits = String((x.n * 10n ** BigInt(places)) / x.d).padStart(places + 1, "0");
  const unsigned = places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
  return unsigned.length >= MAX_NUMBER_LENGTH ? undefined : (numerator(x) < 0n ? "-" : "") + unsigned;
}

export class Spelling {
  private readonly notes: string[] = [];
  private readonly troubles = new Set<string>();
  private readonly rounded = new Set<string>();
  private longNumber: string | undefined;

  constructor(
    private readonly format: string,
    readonly portable: boolean,
  ) {}

  /** Tells of something that other programs misread. Returns whether the change that avoids it is to be made. */
  mends(trouble: string, change: string): boolean {
    this.troubles.add(
      this.portable ? `so that other programs read it, ${change}` : `${trouble}; with --portable, ${change}`,
    );
    return this.portable;
  }

  names(names: readonly string[], what: string, { mend, plain }: NameRules): readonly string[] {
    const held = renamed(names, (name) => mend(cut(name, MAX_NAME_LENGTH, CUT_NAME_LENGTH)));
    if (held.count > 0)
      this.notes.push(
        `${this.format} cannot hold the names of ${held.count} of the ${what}: ${held.example}`,
      );
    const read = renamed(held.names, plain);
    const trouble = `glpsol or clp may misread the names of ${read.count} of the ${what}`;
    return read.count > 0 && this.mends(trouble, `the ${what} have plain names: ${read.example}`)
      ? read.names
      : held.names;
  }

  /** The name of the program, on one line. */
  title(name: string): string {
    const title = name
      .slice(0, MAX_NAME_LENGTH)
      .replace(/[\p{C}\u2028\u2029\\]/gu, "_")
      .trim();
    if (title !== name) this.notes.push(`the name ${quote(name)} is written as ${quote(title)}`);
    return title;
  }

  /** For a decimal with more digits than other programs read. */
  shortened(decimal: string): string {
    this.longNumber ??= decimal;
    const trouble = `glpsol or clp refuses a number as long as ${quote(this.longNumber)}`;
    return this.mends(trouble, "long numbers are rounded to doubles") ? String(toNumber(decimal)) : decimal;
  }

  /** A decimal with no plus sign, or "Infinity" or "-Infinity". */
  readonly number = (number: Numeric): string => {
    if (typeof number === "number") return String(number);
    if (!number.includes("/")) return number.replace(/^\+/, "");
    const decimal = decimalOf(exactValue(number));
    if (decimal === undefined) this.rounded.add(number);
    return decimal ?? String(toNumber(number));
  };

  warnings(): string[] {
    const [first] = this.rounded;
    const cause = `${this.format} has no fractions, so those without a decimal are rounded`;
    const rounding = first && `${cause}: ${quote(first)} is written as ${toNumber(first)}`;
    const notes = [...this.notes, ...(rounding ? [rounding] : [])];
    return [...notes.map((note) => `${note}; JSON keeps everything`), ...this.troubles];
  }
}

export function cut(name: string, limit: number, length: number): string {
  return name.length > limit ? name.slice(0, length) : name;
}

/** Letters lose their accents, and whatever else is not in ASCII gives way to its code. */
export function inAscii(name: string): string {
  return name
    .normalize("NFD")
    .replace(/(?<=[a-z])\p{M}+/giu, "")
    .normalize("NFC")
    .replace(/[^ -~]/gu, (character) => `_u${character.codePointAt(0)!.toString(16)}`);
}

/** The names that `change` leaves alone stay, and a changed name that collides with one gets a suffix. */
function renamed(given: readonly string[], change: (name: string) => string) {
  const changed = given.map(change);
  const first = given.findIndex((name, k) => name !== changed[k]);
  if (first < 0) return { names: given, count: 0, example: "" };
  const taken = new Set(given.filter((name, k) => name === changed[k]));
  const count = given.length - taken.size;
  const names = changed.map((name, k) => (name === given[k] ? name : unusedName(name, taken, k + 1)));
  return { names, count, example: `${quote(given[first])} is written as ${quote(names[first])}` };
}
