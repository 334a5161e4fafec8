/** A program in t as text in the manner of an LP file: an objective, then constraints and bounds, one to a line. */
import { rationalFunctions as functions, type RationalFunction } from "../../algebra/rational-function.js";
import type { AsymptoticLp, Sides } from "../../asymptotic/model.js";
import { InputError, quote, type Place } from "../../support/errors.js";
import { DoubtfulWords, WINDOWS_NOT_FINITE, type Use } from "../doubtful-words.js";
import { failIn, NAME, termsOf } from "../expressions/terms.js";
import { GLPK_CONSTANT, keywordAt } from "../lp/cplex-keywords.js";
import { AsymptoticDraft } from "./draft.js";
import {
  CONSTANT,
  isParameter,
  parseCoefficient,
  parseLinear,
  type LinearForm,
  type Setting,
} from "./linear-form.js";

const SECTIONS = {
  maximize: /^max(?:imi[sz]e|imum)?(?:\s*:|\s|$)/i,
  minimize: /^min(?:imi[sz]e|imum)?(?:\s*:|\s|$)/i,
  constraints: /^(?:subject\s+to|such\s+that|s\.t\.)(?:\s*:|\s|$)|^st$/i,
  bounds: /^bounds?:?$/i,
  end: /^end$/i,
  unsupported: /^(?:gen(?:erals?)?|int(?:egers?)?|bin(?:ary|aries)?|semi-continuous|sos)$/i,
};
type Section = keyof typeof SECTIONS;

const OBJECTIVES: readonly Section[] = ["maximize", "minimize"];
const LATER_SECTIONS: readonly Section[] = ["constraints", "bounds", "end", "unsupported"];

const RELATION = /(<=|>=|=<|=>|==|[<>=≤≥])/;
const LABEL = /^([^\s:]+)\s*:/;
const FREE = new RegExp(`^(${NAME.source})\\s+free$`, "iu");
const INFINITY = /^\s*([+-]?)\s*inf(?:inity)?\s*$/i;

interface Statement {
  readonly section: Section;
  readonly place: Setting;
  text: string;
}

export function parseAsymptoticText(source: string, file: string | undefined): AsymptoticLp {
  const draft = new AsymptoticDraft();
  readProgram(source, { file }, draft, (objective, place) => {
    for (const [name, f] of objective === "" ? [] : parseLinear(objective, place)) {
      if (name === CONSTANT) draft.constant = f;
      else draft.variable(name).cost = f;
    }
  });
  return draft.build();
}

/** Puts the sense, the constraints and the bounds in the draft, and leaves the objective to the caller. */
export function readProgram(
  source: string,
  setting: Setting,
  draft: AsymptoticDraft,
  readObjective: (text: string, place: Place) => void,
): void {
  const doubtful = new DoubtfulWords();
  for (const { section, place: line, text } of statementsOf(source, setting.file)) {
    const place = { ...setting, ...line };
    const label = LABEL.exec(text);
    const body = text.slice(label?.[0].length).trim();
    if (section === "constraints") addConstraint(draft, label?.[1], body, place);
    else if (section === "bounds") setBounds(draft, body, place);
    else {
      draft.sense = section === "maximize" ? section : "minimize";
      readObjective(body, place);
    }
    noteUses(doubtful, draft, { section, text: body, place });
  }
  doubtful.check();
}

/** Of a statement that has been read into the draft. */
function noteUses(
  doubtful: DoubtfulWords,
  draft: AsymptoticDraft,
  { section, text, place }: Statement,
): void {
  const pieces = text.split(RELATION);
  const sums = pieces
    .filter((piece, k) => k % 2 === 0 && piece !== "" && !(k > 0 && INFINITY.test(piece)))
    .map((piece) => termsOf(piece, failIn(piece, place)))
    .filter((terms) => terms.flat().some((token) => draft.has(token)));
  for (const [s, terms] of sums.entries()) {
    let use: Use = OBJECTIVES.includes(section) ? "objective" : sums.length === 1 ? "body" : "side";
    if (s === 1 && terms.flat().length === 1 && directionOf(pieces[1]) === 0) use = "equal";
    for (const term of terms) {
      const names = new Set(term.filter((token) => draft.has(token)));
      // The only name in a term such as 2 x or (x - 1)^2.
      const isCertain =
        section === "bounds" ||
        (names.size === 1 && term.some((token) => /^[\d.]/.test(token) || isParameter(token, place)));
      for (const name of names) doubtful.see(name, isCertain ? "certain" : use, place);
    }
  }
}

/** Whether a line that follows a whole term opens a section of an LP file, with at most a list of names after it. */
function opensOtherSection(text: string, before: string): boolean {
  const keyword = keywordAt(text);
  if (keyword === undefined || keyword.section in SECTIONS || /(^|[-+*/^(:<>=≤≥])$/.test(before))
    return false;
  return !FREE.test(text) && !/[-+*/^():<>=≤≥]/.test(text.slice(keyword.text.length));
}

/** A constraint goes on into the next line until it has a relation and does not end in an operator. */
function statementsOf(source: string, file: string | undefined): Statement[] {
  const statements: Statement[] = [];
  let section: Section | undefined;
  let open = false;
  let related = false;
  let last = "";
  for (const [index, line] of source.split(/\r\n|\n|\r/).entries()) {
    const place = { file, line: index + 1 };
    let text = withoutComment(line, place);
    if (text === "") continue;
    if (section === "end") throw new InputError("there is more after the line end", place);
    const heading: Section | undefined = (section === undefined ? OBJECTIVES : LATER_SECTIONS).find((name) =>
      SECTIONS[name].test(text),
    );
    if (heading === "unsupported" || opensOtherSection(text, last))
      throw new InputError(`the section ${quote(text)} is not supported`, place);
    if (heading !== undefined)
      [section, text, open] = [heading, text.replace(SECTIONS[heading], "").trim(), false];
    if (section === undefined) throw new InputError("a program must start with maximize or minimize", place);
    const isObjective = OBJECTIVES.includes(section);
    last = text;
    if (text === "" && !isObjective) continue;
    if (open) statements[statements.length - 1].text += ` ${text}`;
    else statements.push({ section, place, text });
    related = (open && related) || RELATION.test(text) || FREE.test(text);
    open = isObjective || !related || /[-+*/^(<>=≤≥]$/.test(text);
  }
  if (statements.length === 0) throw new InputError("the file is empty", { file });
  return statements.map((statement) => ({ ...statement, text: statement.text.trim() }));
}

/** Throws where the comment is a part of the program. */
function withoutComment(line: string, place: Place): string {
  if (GLPK_CONSTANT.test(line))
    throw new InputError("this comment of GLPK holds a constant; write it in the objective instead", place);
  const [text] = line.split(/[\\#]/, 1);
  WINDOWS_NOT_FINITE.lastIndex = text.length - "1.".length;
  const word = text.endsWith("1.") && WINDOWS_NOT_FINITE.exec(line);
  if (word) throw new InputError(`${quote(word[0])} is not a finite number`, place);
  return text.trim();
}

function directionOf(relation: string): 1 | 0 | -1 {
  return /[<≤]/.test(relation) ? 1 : /[>≥]/.test(relation) ? -1 : 0;
}

/** The sides that `subject relation value` sets, where direction 1 is "at most". An infinite one is undefined. */
function sidesOf(direction: number, value: RationalFunction | undefined): Sides {
  return { ...(direction <= 0 && { lower: value }), ...(direction >= 0 && { upper: value }) };
}

export function sideFrom(text: string, direction: number, place: Setting): Sides {
  const infinite = INFINITY.exec(text);
  if (infinite && direction !== (infinite[1] === "-" ? -1 : 1))
    throw new InputError("an infinite bound is on the wrong side", place);
  return sidesOf(direction, infinite ? undefined : parseCoefficient(text, place));
}

/** The parts of `a <= b` or `a <= b <= c`, and the direction of its relations. */
function split(text: string, place: Place): { parts: string[]; direction: number } {
  const pieces = text.split(RELATION);
  const [direction, second = direction] = pieces.filter((_, k) => k % 2 === 1).map(directionOf);
  if (
    pieces.length === 1 ||
    pieces.length > 5 ||
    second !== direction ||
    (pieces.length === 5 && direction === 0)
  ) {
    throw new InputError(
      `${quote(text)} needs one of <=, >= and =, or two inequalities that point the same way`,
      place,
    );
  }
  return { parts: pieces.filter((_, k) => k % 2 === 0), direction };
}

function addConstraint(draft: AsymptoticDraft, name: string | undefined, text: string, place: Setting): void {
  const { form, sides } = comparison(draft, text, place);
  const moved = (side?: RationalFunction) =>
    side && functions.sub(side, form.get(CONSTANT) ?? functions.zero);
  const terms = [...form].filter(([key]) => key !== CONSTANT);
  draft.addConstraint(name, terms, { lower: moved(sides.lower), upper: moved(sides.upper) }, place);
}

/** A constraint as a form, which may hold a constant, and the sides between which it lies. */
function comparison(
  draft: AsymptoticDraft,
  text: string,
  place: Setting,
): { form: LinearForm; sides: Sides } {
  const { parts, direction } = split(text, place);
  const [left, middle, right] = parts;
  // On the left, "inf" may be a variable that has come before.
  const startsInfinite = INFINITY.test(left) && !draft.has(NAME.exec(left)![0]);
  if (parts.length === 3 || startsInfinite) {
    const form = parseLinear(middle, place);
    const near = sideFrom(left, -direction, place);
    return { form, sides: parts.length === 3 ? { ...near, ...sideFrom(right, direction, place) } : near };
  }
  const form = parseLinear(left, place);
  if (INFINITY.test(middle)) return { form, sides: sideFrom(middle, direction, place) };
  for (const [key, f] of parseLinear(middle, place))
    form.set(key, functions.sub(form.get(key) ?? functions.zero, f));
  return { form, sides: sidesOf(direction, functions.zero) };
}

function setBounds(draft: AsymptoticDraft, text: string, place: Setting): void {
  const free = FREE.exec(text);
  const { parts, direction } = free ? { parts: ["-inf", free[1], "inf"], direction: 1 } : split(text, place);
  const isVariable = (part: string) =>
    NAME.exec(part)?.[0] === part.trim() && !isParameter(part.trim(), place) && !INFINITY.test(part);
  const at = parts.findIndex(isVariable);
  if (at < 0 || (parts.length === 3 && at !== 1))
    throw new InputError(`${quote(text)} must bound a single variable`, place);
  const variable = draft.variable(parts[at].trim());
  if (at > 0) Object.assign(variable, sideFrom(parts[at - 1], -direction, place));
  if (at + 1 < parts.length) Object.assign(variable, sideFrom(parts[at + 1], direction, place));
}
