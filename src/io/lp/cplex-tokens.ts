/**
 * The words of the CPLEX LP format. A keyword counts only at the start of a line, and only where it cannot be a name:
 * "end: x >= 1" is a constraint, and "bin <= 4" is a bound.
 */
import { quote } from "../../support/errors.js";
import { WINDOWS_NOT_FINITE } from "../doubtful-words.js";
import { keywordAt, type Keyword, type CplexSection } from "./cplex-keywords.js";
import type { Reading } from "./reading.js";

export interface Token {
  readonly kind: "section" | "label" | "name" | "number" | "sign" | "times" | "sense" | "nothing";
  /** A sense is "<", ">" or "=". */
  readonly text: string;
  readonly line: number;
  readonly startsLine: boolean;
  readonly section?: CplexSection;
  /** The comment on the line before. */
  readonly comment?: string;
}

const LABEL = /([^\s:\\<>=]+)[ \t]*:/y;
const COLON = /[ \t]*:/y;
const NUMBER = /(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/iy;
const SENSE = /<=?|>=?|=[<>=]?/y;
/** Square brackets hold an index, as in ship[a-1,b]. */
const NAME = /[^\s\d.,;/+\-*^<>=:\\[\]][^\s+\-*^<>=:\\[\]]*(?:\[[^\s\]]*\][^\s+\-*^<>=:\\[\]]*){0,100}/y;

const MAX_NAME_LENGTH = 100_000;

const OPERATOR_NEXT = /\s*[-+*<>=:]/y;

export class CplexTokens {
  /** The token that `take` returns next. */
  next: Token = { kind: "nothing", text: "", line: 1, startsLine: true };
  private readonly text: string;
  private at = 0;
  private line = 1;
  private section: CplexSection | undefined;

  constructor(private readonly reading: Reading) {
    this.text = reading.source.text;
    this.take();
  }

  take(): Token {
    const taken = this.next;
    this.reading.step();
    const comment = this.skipBlanks();
    const startsLine = this.line > taken.line || taken.kind === "nothing";
    const { line } = this;
    this.reading.line = line;
    const { kind, text, section } = (startsLine ? this.opening(taken) : undefined) ?? this.word();
    if ((kind === "name" || kind === "label") && text.length > MAX_NAME_LENGTH)
      throw this.reading.error(`the name ${quote(text)} is longer than ${MAX_NAME_LENGTH} characters`);
    this.next = { kind, text, line, startsLine, section, comment };
    this.reading.line = taken.line;
    return taken;
  }

  /** Returns the last comment that it passes. */
  private skipBlanks(): string | undefined {
    const { text } = this;
    let comment: string | undefined;
    for (; this.at < text.length; this.at++) {
      const character = text[this.at];
      if (character === "\n") this.line++;
      else if (character === "\\") {
        comment = this.restOfLine(this.at + 1);
        this.at += comment.length;
      } else if (character > " " && (character < "\x7f" || /\S/.test(character))) break;
    }
    return comment;
  }

  private restOfLine(from: number): string {
    const end = this.text.indexOf("\n", from);
    return this.text.slice(from, end < 0 ? undefined : end);
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match !== null) this.at = pattern.lastIndex;
    return match;
  }

  /** A keyword or a label. At the start of a line, a label may be nearly anything. */
  private opening(before: Token): Pick<Token, "kind" | "text" | "section"> | undefined {
    const from = this.at;
    const keyword = keywordAt(this.text, from);
    if (keyword !== undefined) {
      const { text, section } = keyword;
      this.at += text.length;
      if ((!keyword.rare || this.fitsNoName(keyword, before)) && this.opens(keyword, before, from)) {
        this.match(COLON);
        this.section = section;
        return { kind: "section", text, section };
      }
      this.at = from;
    }
    const label = this.match(LABEL);
    return label === null ? undefined : { kind: "label", text: label[1] };
  }

  private fitsNoName({ section, text }: Keyword, before: Token): boolean {
    const inObjective = this.section === "minimize" || this.section === "maximize";
    const startsSum =
      before.kind === "section" ? inObjective : before.kind !== "name" && before.kind !== "number";
    if (startsSum || this.reading.draft.variables.has(text.split(/\s/)[0])) return false;
    if (inObjective && section !== "constraints" && before.kind === "number") return false;
    OPERATOR_NEXT.lastIndex = this.at;
    return section === "constraints" || !OPERATOR_NEXT.test(this.text);
  }

  private opens({ section, text: word }: Keyword, before: Token, from: number): boolean {
    const sense = section === "minimize" || section === "maximize";
    if (this.section === undefined || /\s/.test(word)) return true;
    if (sense) return false;
    const inObjective = this.section === "minimize" || this.section === "maximize";
    if (section === "constraints" && !inObjective) return false;
    const rest = this.restOfLine(this.at).split("\\", 1)[0].trim();
    if (rest.startsWith(":")) return rest === ":" && !(inObjective && before.kind === "section");
    if (/^([<>=]|free$)/i.test(rest)) return false;
    const known = this.reading.draft.variables.has(word);
    if (["sign", "times", "sense"].includes(before.kind)) return rest === "" && !known;
    if (/^[+-]/.test(rest))
      return !known && (section === "constraints" ? before.kind !== "section" : section === "bounds");
    const inList = ["integer", "binary", "semi-continuous"].includes(this.section);
    if (!known || !inList || this.text.slice(this.at).trimStart() === "") return true;
    if (this.text[from - 1] !== "\n") return false;
    throw this.reading.error(
      `${quote(word)} is a variable and a keyword; indent the one, or respell the other`,
    );
  }

  private word(): Pick<Token, "kind" | "text" | "section"> {
    const { text, at, reading } = this;
    if (at >= text.length) return { kind: "nothing", text: "" };
    const first = text[at];
    if (text.startsWith("->", at) || text.startsWith("<->", at)) {
      throw reading.error("indicator constraints are not supported");
    }
    if (first === "[" || first === "^") throw reading.error("quadratic terms are not supported");
    if (first === "+" || first === "-" || first === "*") {
      this.at++;
      return { kind: first === "*" ? "times" : "sign", text: first };
    }
    const notFinite = first === "1" && this.match(WINDOWS_NOT_FINITE);
    if (notFinite) throw reading.error(`${quote(notFinite[0])} is not a finite number`);
    const number = this.match(NUMBER);
    if (number !== null) return { kind: "number", text: number[0] };
    const name = this.match(NAME);
    if (name !== null) return { kind: this.match(COLON) ? "label" : "name", text: name[0] };
    const sense = this.match(SENSE);
    if (sense !== null) return { kind: "sense", text: /[<>]/.exec(sense[0])?.[0] ?? "=" };
    throw reading.error(`${quote(this.restOfLine(at))} does not start with a name, a number or an operator`);
  }
}
