/** The RHS and RANGES sections of MPS. */
import { toNumber, type Numeric } from "../../algebra/numeric.js";
import { exactSum, negated } from "../../lp/numbers.js";
import { quote } from "../../support/errors.js";
import { withoutFortranExponent } from "./mps-fields.js";
import { OBJECTIVE, type MpsMatrix, type MpsRow } from "./mps-matrix.js";
import { MpsSets } from "./mps-sections.js";
import type { Reading } from "./reading.js";

export class MpsSides {
  /** Whether a comment has said which sign the constant of the objective has. */
  signIsStated = false;
  private readonly sets: MpsSets;
  private readonly given = { RHS: new Set<MpsRow>(), RANGES: new Set<MpsRow>() };
  /** Ranges are applied once all right sides are read. */
  private readonly ranges: { row: MpsRow; value: string; line: number | undefined }[] = [];

  constructor(
    private readonly reading: Reading,
    private readonly matrix: MpsMatrix,
  ) {
    this.sets = new MpsSets(reading);
  }

  read(section: "RHS" | "RANGES", fields: string[]): void {
    const { reading } = this;
    if (fields.length < 2) throw reading.error(`a line of ${section} needs a row and a number`);
    const counts = this.sets.counts(section, fields.length % 2 === 1 ? fields.shift() : undefined);
    for (let k = 0; k < fields.length; k += 2) {
      const [row, value] = [this.matrix.rowNamed(fields[k]), withoutFortranExponent(fields[k + 1])];
      if (!counts) continue;
      if (this.given[section].has(row))
        throw reading.error(`the row ${quote(row.name)} is in ${section} twice`);
      this.given[section].add(row);
      if (section === "RANGES") this.ranges.push({ row, value, line: reading.line });
      else if (row.index === OBJECTIVE) this.setConstant(value);
      else this.setRightSide(row, value);
    }
  }

  private setConstant(value: string): void {
    const { reading } = this;
    const entry = reading.number(value, "the constant");
    reading.draft.constant = negated(entry);
    if (entry === 0 || this.signIsStated) return;
    const taken = `the objective's entry in RHS makes its constant ${-toNumber(entry)}, as in CPLEX, HiGHS and clp`;
    reading.warn("constant", `${taken}; programs differ on the sign, and glpsol means ${toNumber(entry)}`);
  }

  setRightSide({ index, type }: MpsRow, value: string): void {
    const { reading } = this;
    if (type === "G" || type === "E") reading.draft.rowLower[index] = reading.bound(value, "lower");
    if (type === "L" || type === "E") reading.draft.rowUpper[index] = reading.bound(value, "upper");
  }

  finish(): void {
    for (const { row, value, line } of this.ranges) {
      this.reading.line = line;
      this.setRange(row, value);
    }
  }

  /** The other side lies |range| away: above for G, below for L, and for E where the sign of the range points. */
  private setRange({ index, type }: MpsRow, range: string): void {
    if (type === "N") return;
    const { reading } = this;
    const { rowLower, rowUpper } = reading.draft;
    const negative = range.startsWith("-");
    const upward = type === "G" || (type === "E" && !negative);
    const width = reading.bound(negative ? range.slice(1) : range, "upper");
    const side = upward ? rowLower[index] : rowUpper[index];
    if (!Number.isFinite(toNumber(side))) throw reading.error("a row with a range needs a finite right side");
    const other = (step: Numeric) => (width === Infinity ? step : exactSum(side, step));
    if (upward) rowUpper[index] = reading.bound(other(width), "upper");
    else rowLower[index] = reading.bound(other(negated(width)), "lower");
  }
}
