/**
 * Numbers as spreadsheets write them (0,25 or 25% or 1.234,5), respelled exactly as plain ones.
 *
 * A file has one decimal mark, which any number such as 0,25 or 12.5 shows. A number such as 1,234 shows
 * nothing. Until the mark is known it is read as a decimal, and the file is refused unless the rest bears that out.
 */
import { MAX_NUMBER_LENGTH } from "../../algebra/fraction.js";
import { InputError, quote } from "../../support/errors.js";
import type { DecimalMark } from "./options.js";

/** The sign, the whole part (perhaps in groups of three), the decimals and the exponent. */
const SPELLING = {
  point: /^([+-]?)(\d*|[1-9]\d{0,2}(?:[,'’\s]\d{3})+)(?:\.(\d*))?(e[+-]?\d+)?$/i,
  comma: /^([+-]?)(\d*|[1-9]\d{0,2}(?:[.'’\s]\d{3})+)(?:,(\d+))?(e[+-]?\d+)?$/i,
};

const ADVICE = "pass --decimal point or --decimal comma";

interface Sighting {
  readonly mark: DecimalMark;
  readonly cell: string;
  readonly line: number | undefined;
}

export class NumberReader {
  /** The first number that showed the mark, and before it the first of each mark that did not. */
  private proof: Sighting | undefined;
  private readonly doubts = new Map<DecimalMark, Sighting>();

  /** Between commas, 1.234 needs no proof. */
  constructor(
    private mark: DecimalMark | undefined,
    private readonly delimiter: string,
    private readonly file: string | undefined,
  ) {}

  /** The number in a cell, spelled plainly. Any other text comes back as it is. */
  readonly read = (cell: string, line: number | undefined): string =>
    isPlain(cell, this.mark === "point") || cell.length > MAX_NUMBER_LENGTH ? cell : this.respell(cell, line);

  /** The character code of the decimal mark, or -1 while that is unknown. */
  get markCode(): number {
    return this.mark === "point" ? 0x2e : this.mark === "comma" ? 0x2c : -1;
  }

  finish(): void {
    for (const doubt of this.doubts.values()) {
      if (doubt.mark === "comma" || this.delimiter !== ",") throw this.ambiguous(doubt);
    }
  }

  private respell(cell: string, line: number | undefined): string {
    const text = bare(cell);
    const [point, comma] = [plain(text, "point"), plain(text, "comma")];
    if (point === undefined && comma === undefined) return cell;
    const number = point === comma ? point! : this.choose({ point, comma }, cell, line);
    if (!cell.trimEnd().endsWith("%")) return number;
    const [digits, exponent = "0"] = number.split(/e/i);
    return `${digits}e${BigInt(exponent) - 2n}`;
  }

  private choose(readings: Partial<Record<DecimalMark, string>>, cell: string, line?: number): string {
    if (this.mark === undefined && readings.point !== undefined && readings.comma !== undefined) {
      const mark = cell.includes(",") ? "comma" : "point";
      if (!this.doubts.has(mark)) this.doubts.set(mark, { mark, cell, line });
      return readings[mark]!;
    }
    const mark = this.mark ?? this.settle({ mark: readings.point ? "point" : "comma", cell, line });
    const number = readings[mark];
    if (number !== undefined) return number;
    const { proof, file } = this;
    const source = proof ? `as ${quote(proof.cell)} on line ${proof.line} has` : "as --decimal says";
    throw new InputError(`${quote(cell)} must have a decimal ${mark}, ${source}`, { file, line });
  }

  private settle(proof: Sighting): DecimalMark {
    for (const doubt of this.doubts.values()) if (doubt.mark !== proof.mark) throw this.ambiguous(doubt);
    this.doubts.clear();
    this.proof = proof;
    return (this.mark = proof.mark);
  }

  private ambiguous({ mark, cell, line }: Sighting): InputError {
    const cause = `the ${mark} in ${quote(cell)} may mark decimals or thousands; ${ADVICE}`;
    return new InputError(cause, { file: this.file, line });
  }
}

export function looksNumeric(cell: string): boolean {
  if (cell.length > MAX_NUMBER_LENGTH) return false;
  const text = bare(cell);
  return /^[+-]?\d+\/\d+$/.test(text) || (plain(text, "point") ?? plain(text, "comma")) !== undefined;
}

/** Only digits, "-" and "/", and perhaps points: the quick way for nearly every cell. */
function isPlain(cell: string, withPoints: boolean): boolean {
  for (let i = 0; i < cell.length; i++) {
    const code = cell.charCodeAt(i);
    if (code < 0x2d || code > 0x39 || (code === 0x2e && !withPoints)) return false;
  }
  return true;
}

function bare(cell: string): string {
  return cell.trim().replace(/^−/, "-").replace(/\s?%$/, "");
}

function plain(text: string, mark: DecimalMark): string | undefined {
  const [, sign, whole, decimals, exponent = ""] = SPELLING[mark].exec(text) ?? [];
  if (!whole && !decimals) return undefined;
  return `${sign}${whole.replace(/\D/g, "")}${decimals ? `.${decimals}` : ""}${exponent}`;
}
