import { Reducer } from "../algebra/lowest-terms.js";
import { formatPolynomial, type Polynomial } from "../algebra/polynomial.js";
import type { RationalFunction } from "../algebra/rational-function.js";
import { checkLength, expansionOf, firstTerms, type SeriesQuotient } from "./expansion.js";
import { seriesText, type FunctionOfT } from "./results.js";

/** Zeros are split off this many at a time, leaving some twos that may have no five to go with them. */
const [RUN, SPARE_TWOS] = [64, 24];

/** "2t + 1", "3/(2t)", "(t + 1)/2". */
export function formatFunction(
  { numerator, denominator }: RationalFunction,
  written?: readonly string[],
  over = divisorText(denominator),
): string {
  const top = formatPolynomial(numerator, "t", written);
  return over !== "" && termCount(numerator) > 1 ? `(${top})${over}` : top + over;
}

/** "/3", "/t^2", "/(2t)", and nothing for 1. */
function divisorText(p: Polynomial, written?: readonly string[]): string {
  const text = formatPolynomial(p, "t", written);
  if (p.length === 1 && p[0] > 0n) return p[0] === 1n ? "" : `/${text}`;
  return termCount(p) === 1 && p.at(-1) === 1n ? `/${text}` : `/(${text})`;
}

function termCount(p: Polynomial): number {
  return p.filter((c) => c !== 0n).length;
}

/** Writes the numbers of one result. They share most of their denominators, whose digits are found once. */
export class FunctionWriter {
  private readonly reducer = new Reducer();
  private readonly denominators = new Map<Polynomial, { coefficients: string[]; over: string }>();
  /** By a residue, because a Map tells long integers apart by their last bits alone. */
  private readonly written = new Map<number, { value: bigint; text: string }>();
  private readonly tens: { fives: bigint; zeros: string }[] = [];
  private digits = 0;

  constructor(private readonly terms: number) {}

  /** For a denominator that is positive for large t. */
  closedForm(given: RationalFunction): FunctionOfT {
    const f = this.reducer.lowestTerms(given);
    if (!this.denominators.has(f.denominator)) {
      const coefficients = f.denominator.map((c) => this.decimal(c));
      this.denominators.set(f.denominator, { coefficients, over: divisorText(f.denominator, coefficients) });
    }
    const { coefficients, over } = this.denominators.get(f.denominator)!;
    const numerator = f.numerator.length === 0 ? ["0"] : f.numerator.map((c) => this.decimal(c));
    return {
      text: formatFunction(f, numerator, over),
      numerator,
      denominator: [...coefficients],
      series: this.series(expansionOf(f)),
    };
  }

  seriesOnly(expansion: SeriesQuotient | undefined): FunctionOfT {
    const series = this.series(expansion);
    for (const { coefficient } of series) this.digits += coefficient.length;
    checkLength(this.digits);
    return { text: seriesText(series, series.length === 0), numerator: [], denominator: [], series };
  }

  private series(expansion: SeriesQuotient | undefined): FunctionOfT["series"] {
    return (expansion ? firstTerms(expansion, this.terms) : []).map(({ power, top, bottom }) => ({
      power,
      coefficient: bottom === 1n ? `${top}` : `${top}/${this.shared(bottom)}`,
    }));
  }

  /** Writing takes quadratic time, and decimal data leave long runs of zeros at the end. Those are split off first. */
  private decimal(value: bigint): string {
    let runs = 0;
    while (value !== 0n && BigInt.asUintN(RUN * (runs + 1) + SPARE_TWOS, value) === 0n) runs++;
    if (runs === 0) return `${value}`;
    const count = RUN * runs;
    const { fives, zeros } = (this.tens[runs] ??= { fives: 5n ** BigInt(count), zeros: "0".repeat(count) });
    const odd = value >> BigInt(count);
    const head = odd / fives;
    return head * fives === odd ? `${head}${zeros}` : `${value}`;
  }

  private shared(value: bigint): string {
    const key = Number(value % 1_000_000_007n);
    if (this.written.get(key)?.value !== value) this.written.set(key, { value, text: `${value}` });
    return this.written.get(key)!.text;
  }
}
