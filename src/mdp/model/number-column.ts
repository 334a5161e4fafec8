/**
 * Many exact numbers at little more than the cost of doubles.
 *
 * Each is held as its nearest double. That is enough when the number is the double's shortest decimal, as
 * every short decimal is. A longer one gets a small code for its last digits, and for the others ("1/3", very
 * long decimals) the text is kept too, outside the JavaScript heap. A nonzero number never becomes the double 0.
 */
import { LAST_TAIL, tailOf, withTail } from "../../algebra/decimal-tail.js";
import { powerOfTen, shortestDecimal, type Decimal } from "../../algebra/decimal.js";
import { fromDecimal, overCommonDenominator, parseFraction, type Fraction } from "../../algebra/fraction.js";
import { isPlainDecimal, SAFE_DIGITS, type Numeric } from "../../algebra/numeric.js";
import { quickShortestDecimal, type ScannedNumber } from "../../algebra/quick-decimals.js";
import { gather, tabulate, withRoom } from "../../support/arrays.js";
import { InputError } from "../../support/errors.js";
import { scramble } from "../../support/random.js";

const MAX_REMEMBERED = 1 << 16;
const DOUBLE = new Float64Array(1);
const WORDS = new Int32Array(DOUBLE.buffer);

export class NumberColumn {
  length = 0;
  values: Float64Array = new Float64Array(16);
  /** For each number, 0 if its double is enough, or its tail, or LAST_TAIL plus where its text starts. */
  private codes: Uint32Array | undefined;
  private texts: Uint8Array = new Uint8Array(16);
  private textsEnd = 1;
  private readonly stored = new Map<string, number>();

  /** Appends `number`, whose nearest double is `value`. */
  push(number: Numeric | ScannedNumber, value: number): void {
    const index = this.length++;
    if (index === this.values.length) this.reserve(index + 1);
    this.values[index] = value;
    if (typeof number === "number") return;
    const code = typeof number === "string" ? this.codeOf(number, value) : number.tail;
    if (code !== 0) (this.codes ??= new Uint32Array(this.values.length))[index] = code;
  }

  reserve(length: number): void {
    this.values = withRoom(this.values, length);
    this.codes &&= withRoom(this.codes, this.values.length);
  }

  exact(index: number): Fraction {
    const decimal = this.decimal(index);
    if (decimal !== undefined) return fromDecimal(decimal);
    const at = this.codes![index] - LAST_TAIL;
    const text = String.fromCharCode(...this.texts.subarray(at, this.texts.indexOf(0, at)));
    return parseFraction(text)!;
  }

  /** The numbers from index `from` up to `to`, as integers over a common denominator that may not be the least. */
  integers(from: number, to: number): { numerators: bigint[]; denominator: bigint } {
    const decimals = new Array<Decimal>(to - from);
    let most = 0;
    for (let k = 0; k < decimals.length; k++) {
      const decimal = this.decimal(from + k);
      if (decimal === undefined)
        return overCommonDenominator(tabulate(to - from, (j) => this.exact(from + j)));
      decimals[k] = decimal;
      most = Math.max(most, decimal.places);
    }
    const numerators = decimals.map(({ digits, places }) =>
      places === most ? digits : digits * powerOfTen(most - places),
    );
    return { numerators, denominator: powerOfTen(most) };
  }

  /** A small integer that is the same for stretches of identical numbers. */
  hash(from: number, to: number): number {
    let hash = 0;
    for (let index = from; index < to; index++) {
      DOUBLE[0] = this.values[index];
      hash = scramble(scramble(hash + WORDS[0]) + WORDS[1]);
    }
    return hash >> 2;
  }

  /** True only if the two numbers are equal. It may miss equal ones that were written differently. */
  identical(i: number, j: number): boolean {
    return this.values[i] === this.values[j] && this.codes?.[i] === this.codes?.[j];
  }

  reorder(order: Int32Array): void {
    this.values = gather(this.values, order);
    this.codes &&= gather(this.codes, order);
  }

  /** Undefined for a number that is kept as text. */
  private decimal(index: number): Decimal | undefined {
    const code = this.codes?.[index] ?? 0;
    if (code === 0) return quickShortestDecimal(this.values[index]) ?? shortestDecimal(this.values[index]);
    return code <= LAST_TAIL ? withTail(this.values[index], code) : undefined;
  }

  private codeOf(text: string, value: number): number {
    if (!isPlainDecimal(text)) return LAST_TAIL + this.store(text);
    if (text.length <= SAFE_DIGITS) return 0;
    return tailOf(text) || (String(value) === text ? 0 : LAST_TAIL + this.store(text));
  }

  private store(number: string): number {
    const known = this.stored.get(number);
    if (known !== undefined) return known;
    const at = this.textsEnd;
    const text = number.replace(/\s/g, "");
    this.textsEnd += text.length + 1;
    if (LAST_TAIL + this.textsEnd >= 2 ** 32)
      throw new InputError("the fractions and long numbers of a column may take at most 4 GB");
    this.texts = withRoom(this.texts, this.textsEnd);
    for (let i = 0; i < text.length; i++) this.texts[at + i] = text.charCodeAt(i);
    if (this.stored.size < MAX_REMEMBERED) this.stored.set(number, at);
    return at;
  }
}
