/**
 * MPS, free and fixed. A file is read with its fields cut at white space and, if that fails, at the fixed columns,
 * where names may hold spaces. If both fail, the complaint is that of the reading that got further.
 */
import type { Lp } from "../../lp/model.js";
import { InputError, quote } from "../../support/errors.js";
import { MpsBounds } from "./mps-bounds.js";
import { fixedFields, freeFields, type FieldLayout } from "./mps-fields.js";
import { MpsMatrix } from "./mps-matrix.js";
import { CONSTANT_SIGN, SECTIONS, UNSUPPORTED } from "./mps-sections.js";
import { MpsSides } from "./mps-sides.js";
import { Reading, type LpSource } from "./reading.js";

const MAX_LINE_LENGTH = 100_000;

export function readMps(source: LpSource): Lp {
  const failures: InputError[] = [];
  for (const layout of ["free", "fixed"] as const) {
    try {
      return new MpsReader(source, layout).read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failures.push(error);
    }
  }
  const [free, fixed] = failures;
  throw (fixed.line ?? Infinity) > (free.line ?? Infinity) ? fixed : free;
}

class MpsReader extends Reading {
  private section = "";
  private hasTrailer = false;
  private readonly bounds = new MpsBounds(this);
  private readonly matrix: MpsMatrix;
  private readonly sides: MpsSides;

  constructor(
    source: LpSource,
    private readonly layout: FieldLayout,
  ) {
    super(source);
    this.matrix = new MpsMatrix(this, layout, this.bounds);
    this.sides = new MpsSides(this, this.matrix);
  }

  read(): Lp {
    for (const line of this.lines()) {
      if (line.length > MAX_LINE_LENGTH)
        throw this.error(`the line is longer than ${MAX_LINE_LENGTH} characters`);
      if (line.startsWith("*")) this.comment(line);
      else if (this.section === "ENDATA") this.trailer(line);
      else if (!(line.charCodeAt(0) > 32 && this.header(line))) this.data(line);
    }
    if (this.section !== "ENDATA") throw this.error("the file ends without ENDATA; it may be cut short");
    this.matrix.checkObjective();
    this.sides.finish();
    this.bounds.finish();
    return this.finish();
  }

  /** Some programs put a quadratic objective after ENDATA, under a second NAME. Anything else there is a remark. */
  private trailer(line: string): void {
    const [word, ...rest] = freeFields(line);
    if (word === undefined) return;
    const name = word.toUpperCase();
    const unsupported = UNSUPPORTED.get(name);
    if (unsupported !== undefined && (word === name || rest.length < 2))
      throw this.unsupported(name, unsupported);
    if (this.hasTrailer || name === "ENDATA") return;
    this.hasTrailer = true;
    this.warn("trailer", `the text after ENDATA is ignored, from ${quote(line.trim())} on`);
  }

  /** PuLP states the sense only in a comment. */
  private comment(line: string): void {
    if (line === CONSTANT_SIGN) this.sides.signIsStated = true;
    if (this.section !== "" || line.trim() !== "*SENSE:Maximize") return;
    this.draft.sense = "maximize";
    this.warn("sense", "the objective is maximised, as this comment says; other programs may minimise it");
  }

  /** Whether the line opens a section. In free MPS, data may start in the first column too. */
  private header(line: string): boolean {
    const [word = "", ...rest] = freeFields(line);
    const name = word.toUpperCase();
    const unsupported = UNSUPPORTED.get(name);
    const mayBeData = rest.length >= 2 && ["COLUMNS", "RHS", "RANGES"].includes(this.section);
    if (mayBeData && rest.some((field) => this.matrix.hasRow(field))) return false;
    if (unsupported !== undefined) throw this.unsupported(name, unsupported);
    if (!SECTIONS.has(name)) {
      if (rest.length > 0 || this.section.startsWith("OBJ")) return false;
      throw this.error(`${quote(word)} is no section of an MPS file`);
    }
    this.section = name;
    const argument = line.slice(word.length).trim();
    if (name === "NAME") this.draft.name = argument;
    else if (name.startsWith("OBJ")) this.data(argument);
    else if (rest.length > 1 && !/^[$*]/.test(argument))
      throw this.error(`${name} must be on a line of its own`);
    return true;
  }

  private data(line: string): void {
    if (this.section === "COLUMNS") return this.matrix.readEntries(this.fields(line));
    const text = line.trim();
    if (text === "" || text === "\x1a") return;
    switch (this.section) {
      case "OBJSENSE":
      case "OBJSENS":
      case "OBJSEN":
        return this.sense(text);
      case "OBJNAME":
        this.matrix.objectiveName = text;
        return;
      case "ROWS":
        return this.sides.setRightSide(this.matrix.readRow(this.fields(line)), "0");
      case "RHS":
      case "RANGES":
        return this.sides.read(this.section, this.fields(line));
      case "BOUNDS":
        return this.bounds.read(this.fields(line));
      default:
        throw this.error(`expected a section of an MPS file, such as ROWS, not ${quote(text)}`);
    }
  }

  /** From the third field on, $ or * starts a comment, unless it starts a known name. */
  private fields(line: string): string[] {
    const fields = this.layout === "free" ? freeFields(line) : fixedFields(line);
    if (fields === undefined)
      throw this.error("names hold spaces, but this line is not in the fixed columns");
    for (let k = 2; k < fields.length; k++) {
      const field = fields[k];
      const marked = field[0] === "$" || field[0] === "*";
      if (marked && !this.matrix.hasRow(field) && !this.draft.variables.has(field)) fields.length = k;
    }
    return fields;
  }

  private sense(text: string): void {
    const match = /^(max|min)(imi[sz]e)?$/i.exec(text);
    if (match === null) throw this.error(`OBJSENSE must be MAX or MIN, not ${quote(text)}`);
    this.draft.sense = match[1].toLowerCase() === "max" ? "maximize" : "minimize";
  }
}
