/** The solutions of a basis as exact series, with no closed forms. Only the terms that are asked for are computed. */
import { signOf, type Sign } from "../../algebra/field.js";
import { degree } from "../../algebra/polynomial.js";
import type { RationalFunction } from "../../algebra/rational-function.js";
import type { Tick } from "../../support/run.js";
import { overOneDenominator, withoutFractions, type SolvedVector } from "../combination.js";
import type { SeriesQuotient, UnreducedTerm } from "../expansion.js";
import type { SeriesKind } from "../pencil/terms.js";
import type { ExactSolver } from "./exact-solver.js";
import { totalBits, transposedPencil, type IntegerPencil } from "./integer-pencil.js";
import { ShuffledPencil } from "./shuffled-pencil.js";
import { valueAt, ZeroTest, type Sampled } from "./zero-test.js";

/** The zero test is asked once this many terms have been zero. */
const PATIENCE = 3;

/** The bounds and residues are those of the series above the denominator. */
export interface LazySeries extends Sampled {
  /** Undefined for zero. */
  expansion(): SeriesQuotient | undefined;
}

export class FirstTermsSolver implements ExactSolver<LazySeries> {
  private readonly shuffled: Partial<Record<SeriesKind, ShuffledPencil>> = {};
  private readonly test: ZeroTest;

  /** `onTie` is called whenever the zero test finds a zero. */
  constructor(
    private readonly pencil: IntegerPencil,
    private readonly tick: Tick,
    private readonly onTie: () => void,
  ) {
    this.test = new ZeroTest(pencil.size, tick);
  }

  solve(kind: SeriesKind, given: readonly RationalFunction[]): SolvedVector<LazySeries> {
    const pencil = kind === "solution" ? this.pencil : transposedPencil(this.pencil);
    const { numerators: side, denominator: under } = overOneDenominator(given);
    const x = (this.shuffled[kind] ??= new ShuffledPencil(pencil, this.tick)).solve(side);
    const sample = this.test.sampler(pencil, side);
    const [sideBits, sideDegree] = [totalBits(side), Math.max(0, ...side.map(degree))];

    return (combination) => {
      const { constant, weights, denominator } = withoutFractions(combination, under);
      const reach = Math.max(0, ...weights.map(({ weight }) => degree(weight)));
      const highest = weights.length === 0 ? degree(constant) : Math.max(degree(constant), x.power + reach);
      const termAt = (power: number): UnreducedTerm => {
        this.tick();
        let [top, bottom] = [0n, 1n];
        for (let shift = Math.max(0, power - x.power); shift <= reach && weights.length > 0; shift++) {
          const { numerators, denominator, growth } = x.term(x.power - power + shift);
          top = weights.reduce(
            (sum, { row, weight }) => sum + (weight.at(shift) ?? 0n) * numerators[row],
            top * growth,
          );
          bottom = denominator;
        }
        return { top: top + (constant[power] ?? 0n) * bottom, bottom };
      };
      const sampled: Sampled = {
        bits: pencil.bits + sideBits + totalBits([constant, ...weights.map(({ weight }) => weight)]),
        degree: pencil.size + sideDegree + Math.max(reach, degree(constant)),
        residue: (trial) => {
          const values = sample(trial);
          const point = this.test.points[trial];
          return weights.reduce(
            (sum, { row, weight }) => point.modulus.reduce(sum + valueAt(weight, point) * values[row]),
            valueAt(constant, point),
          );
        },
      };
      const expand = (): SeriesQuotient | undefined => {
        if (weights.length === 0 && constant.length === 0) return undefined;
        const zeros = this.leadingZeros(sampled, (k) => termAt(highest - k).top);
        if (zeros === undefined) return undefined;
        const power = highest - zeros;
        return { power, term: (k) => termAt(power - k), denominator, primes: () => x.primes() };
      };
      let known: [SeriesQuotient | undefined] | undefined;
      return { ...sampled, expansion: () => (known ??= [expand()])[0] };
    };
  }

  expansion(number: LazySeries): SeriesQuotient | undefined {
    return number.expansion();
  }

  compareRatios(...numbers: [LazySeries, LazySeries, LazySeries, LazySeries]): Sign {
    const [a, b, c, d] = numbers.map((number) => number.expansion()!);
    if (a.power + d.power !== c.power + b.power) return signOf(a.power + d.power - c.power - b.power);
    const difference = (k: number) => {
      const [left, right] = [productTerm(a, d, k), productTerm(c, b, k)];
      return left.top * right.bottom - right.top * left.bottom;
    };
    const determinant: Sampled = {
      bits: 2 * Math.max(...numbers.map(({ bits }) => bits)) + 1,
      degree: 2 * Math.max(...numbers.map(({ degree }) => degree)),
      residue: (trial) => {
        const [a, b, c, d] = numbers.map((number) => number.residue(trial));
        return this.test.points[trial].modulus.reduce(a * d - c * b);
      },
    };
    const zeros = this.leadingZeros(determinant, difference);
    return zeros === undefined ? 0 : signOf(difference(zeros));
  }

  /**
   * A power of ten past Cauchy's bound: no root of an integer polynomial passes its largest coefficient by 1 or more.
   */
  holdsFrom(numbers: readonly LazySeries[]): bigint {
    const bits = numbers.reduce((most, number) => Math.max(most, number.bits), this.pencil.bits);
    return 10n ** BigInt(Math.ceil((bits + 1) * Math.log10(2)));
  }

  /** Undefined if all terms are zero. */
  private leadingZeros(f: Sampled, term: (k: number) => bigint): number | undefined {
    for (let k = 0; ; k++) {
      if (k === PATIENCE && this.test.vanishes(f)) return void this.onTie();
      if (term(k) !== 0n) return k;
    }
  }
}

/** Term k of the product of two series, without their denominators. */
function productTerm(a: SeriesQuotient, b: SeriesQuotient, k: number): UnreducedTerm {
  const bottom = a.term(k).bottom * b.term(k).bottom;
  let top = 0n;
  for (let i = 0; i <= k; i++) {
    const [first, second] = [a.term(i), b.term(k - i)];
    top += first.top * second.top * (bottom / (first.bottom * second.bottom));
  }
  return { top, bottom };
}
