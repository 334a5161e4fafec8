/** Our own format, which holds every program as it is. Its fields are the arguments of `LpBuilder`. */
import { SAFE_DIGITS, type Numeric } from "../../algebra/numeric.js";
import { LpBuilder, type Bounds, type Terms } from "../../lp/builder.js";
import type { Lp } from "../../lp/model.js";
import { InputError, oneOf, quote } from "../../support/errors.js";
import { addWarnings } from "../../support/warnings.js";
import { depthCheck, parseJson, placeIn } from "../json.js";
import { NOTHING_TO_RELAX, Reading, type LpSource } from "./reading.js";

export const FORMAT = "blackwell-lp";
export const VERSION = 1;
const FIELDS = ["format", "version", "name", "sense", "objective", "constant", "variables", "constraints"];

type Fields = Readonly<Record<string, unknown>>;

/** Takes the parts of a document as they stand, and checks their numbers. */
interface JsonBuilder<Program> {
  variable(name: string, bounds: Bounds): unknown;
  constraint(name: string, terms: Terms, bounds: Bounds): unknown;
  minimize(terms: Terms, constant: Numeric): { build(): Program };
  maximize(terms: Terms, constant: Numeric): { build(): Program };
}

export function readJson(source: LpSource): Lp {
  const reading = new Reading(source);
  const lp = readJsonWith(reading, (name) => new LpBuilder(name));
  if (source.relax) reading.warn("relaxed", NOTHING_TO_RELAX);
  return addWarnings(lp, reading.draft.warnings);
}

export function readJsonWith<Program>(
  reading: Reading,
  start: (name: string) => JsonBuilder<Program>,
): Program {
  return buildProgram(objectAt(parsed(reading), "the file"), reading, start);
}

/** As JSON.parse, but a long number becomes text, which keeps its digits, and a repeated key is an error. */
function parsed(reading: Reading): unknown {
  const open: (Set<string> | undefined)[] = [];
  const { text, file } = reading.source;
  depthCheck(file)(text);
  const pieces = /("[^"\\]*(?:\\.[^"\\]*){0,10000}"?)(\s*:)?|[{}[\]]|-?\d[\d.eE+-]*/g;
  const exact = text.replace(pieces, (piece, string: string | undefined, colon: unknown, at: number) => {
    if (colon === undefined) reading.countItem();
    if (piece === "{" || piece === "[") open.push(undefined);
    else if (piece === "}" || piece === "]") open.pop();
    else if (string === undefined)
      return piece.length > SAFE_DIGITS || /e/i.test(piece) ? `"${piece}"` : piece;
    else if (colon !== undefined && open.length > 0) {
      const keys = (open[open.length - 1] ??= new Set());
      if (keys.has(string)) {
        throw new InputError(`the key ${quote(string.slice(1, -1))} is given twice`, placeIn(text, at, file));
      }
      keys.add(string);
    }
    return piece;
  });
  return parseJson(exact, file);
}

function buildProgram<Program>(
  document: Fields,
  reading: Reading,
  start: (name: string) => JsonBuilder<Program>,
): Program {
  const { format, version, name = "", sense, objective = {}, constant = 0, constraints = [] } = document;
  if (format !== FORMAT) throw new InputError(`a linear program in JSON needs "format": "${FORMAT}"`);
  if (version !== VERSION) throw new InputError(`only "version": ${VERSION} of the format is known`);
  for (const key of Object.keys(document)) oneOf(FIELDS, key, "fields");
  if (typeof name !== "string") throw new InputError("the name must be text");
  const builder = start(name);
  for (const { name, ...bounds } of itemsAt(document.variables, "variables", reading))
    builder.variable(name, bounds);
  for (const { name, terms, ...bounds } of itemsAt(constraints, "constraints", reading)) {
    builder.constraint(name, objectAt(terms, `the terms of ${quote(name)}`) as Terms, bounds);
  }
  if (sense !== "minimize" && sense !== "maximize")
    throw new InputError('"sense" must be "minimize" or "maximize"');
  return builder[sense](objectAt(objective, "the objective") as Terms, constant as Numeric).build();
}

function objectAt(value: unknown, what: string): Fields {
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return value as Fields;
  throw new InputError(`${what} must be a JSON object`);
}

function* itemsAt(
  list: unknown,
  what: string,
  reading: Reading,
): Generator<Bounds & { name: string; terms?: unknown }> {
  if (!Array.isArray(list)) throw new InputError(`"${what}" must be a list`);
  for (const [k, value] of list.entries()) {
    const { name, ...rest } = objectAt(value, `item ${k + 1} of "${what}"`);
    if (typeof name !== "string" || name === "")
      throw new InputError(`item ${k + 1} of "${what}" needs a name`);
    if (rest.equal === null)
      reading.warn("null", `${quote(name)} has "equal": null, which is ignored; it may have been NaN`);
    reading.step();
    yield { name, ...rest };
  }
}
