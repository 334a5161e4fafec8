/**
 * The exact terms of B(t)^-1 b(t) for a regular pencil of any index, each by p-adic lifting on one inverse modulo p.
 *
 * While H is singular, a combination w of the rows has no part in t. One of those rows is replaced by t w B(t), and its
 * right side by t w b(t), which keeps the solution and raises the degree of the determinant. That is Luenberger's
 * shuffle. Each w is checked in integers, and an H that is nonsingular modulo p is nonsingular, so no prime can mislead
 * it. Then the terms follow from H x[k] = b[k] - G x[k - 1].
 */
import { abs, bitLength, lcm } from "../../algebra/integers.js";
import { moduli, type Modulus } from "../../algebra/modulus.js";
import { add, scale, type Polynomial } from "../../algebra/polynomial.js";
import { solveByLifting, type IntegerSystem, type RationalVector } from "../../linalg/lifting.js";
import { solveForLongSide } from "../../linalg/long-lifting.js";
import { ResidueInverse } from "../../linalg/residue-inverse.js";
import { tabulate } from "../../support/arrays.js";
import type { Tick } from "../../support/run.js";
import { checkLength } from "../expansion.js";
import type { IntegerEntry, IntegerPencil } from "./integer-pencil.js";

/** Its denominator is `growth` times that of the term before. */
interface LiftedTerm extends RationalVector {
  readonly growth: bigint;
}

export interface LiftedSeries {
  /** The power of t in term 0. */
  readonly power: number;
  term(k: number): LiftedTerm;
  /** A multiple of every prime in the denominators so far. */
  primes(): bigint;
}

export class ShuffledPencil {
  private readonly size: number;
  private entries: readonly IntegerEntry[];
  private readonly shuffles: { row: number; weights: readonly bigint[] }[] = [];
  private readonly inverse: ResidueInverse;
  private modulus: Modulus;

  constructor(
    { size, entries }: IntegerPencil,
    private readonly tick: Tick,
  ) {
    this.size = size;
    this.entries = entries;
    this.inverse = new ResidueInverse(size, tick);
    const primes = moduli(size);
    this.modulus = primes.next().value;
    const slopes = () => new Float64Array(this.entries.map(({ h }) => this.modulus.of(h)));
    while (!this.inverse.invert(this.modulus, this.entries, slopes())) {
      const dependent = [...this.inverse.columnOf.keys()].filter((row) => this.inverse.columnOf[row] < 0);
      if (!dependent.every((row) => this.shuffle(row))) this.modulus = primes.next().value;
    }
  }

  solve(given: readonly Polynomial[]): LiftedSeries {
    const side = [...given];
    for (const { row, weights } of this.shuffles) {
      const sum = side.reduce((total, p, i) => add(total, scale(p, weights[i])), []);
      side[row] = sum.length === 0 ? sum : [0n, ...sum];
    }
    const top = Math.max(...side.map((p) => p.length)) - 1;
    const terms: LiftedTerm[] = [];
    let [primes, bits] = [1n, 0];
    const extend = () => {
      const { numerators = side.map(() => 0n), denominator = 1n } = terms.at(-1) ?? {};
      const rest = this.product("g", numerators).map(
        (image, i) => (side[i][top - terms.length] ?? 0n) * denominator - image,
      );
      const next = this.lift(rest);
      terms.push({ ...next, denominator: denominator * next.denominator, growth: next.denominator });
      primes = lcm(primes, next.denominator);
      for (const numerator of next.numerators) bits += bitLength(numerator);
      checkLength(bits * Math.log10(2));
    };
    return {
      power: top - 1,
      term(k) {
        while (terms.length <= k) extend();
        return terms[k];
      },
      primes: () => primes,
    };
  }

  /** False if the row depends on those of the inverted block only modulo this prime. */
  private shuffle(row: number): boolean {
    const { inverse } = this;
    const inBlock = (line: bigint[]) => line.map((value, j) => (inverse.rowOf[j] < 0 ? 0n : value));
    const slopes = this.product(
      "h",
      tabulate(this.size, (i) => (i === row ? 1n : 0n)),
      true,
    );
    const system = this.system(
      (w) => inBlock(this.product("h", w, true)),
      (b) => inverse.leftTimes(b),
    );
    const { numerators, denominator } = solveByLifting(system, inBlock(slopes));
    const weights = numerators.with(row, -denominator);
    if (this.product("h", weights, true).some((value) => value !== 0n)) return false;
    const line = this.product("g", weights, true).flatMap((h, column) =>
      h === 0n ? [] : { row, column, g: 0n, h },
    );
    this.entries = this.entries.filter((entry) => entry.row !== row).concat(line);
    this.shuffles.push({ row, weights });
    return true;
  }

  /** H^-1 b. */
  private lift(b: readonly bigint[]): RationalVector {
    const norms = b.map(() => 0n);
    for (const { row, h } of this.entries) norms[row] += abs(h);
    const excess = Math.max(...b.map((value, i) => bitLength(value) - bitLength(norms[i])));
    const system = this.system(
      (x) => this.product("h", x),
      (side) => this.inverse.times(side),
    );
    return solveForLongSide(system, b, Math.floor(excess / Math.log2(system.prime)));
  }

  private system(
    multiply: IntegerSystem["multiply"],
    solve: (b: Float64Array) => Float64Array,
  ): IntegerSystem {
    const { modulus } = this;
    const solveModulo = (b: readonly bigint[]) =>
      new Int32Array(
        solve(new Float64Array(b.map((value) => modulus.of(value)))).map((x) => modulus.digit(x)),
      );
    return { prime: modulus.prime, multiply, solveModulo };
  }

  /** G or H times x, or x times it. */
  private product(part: "g" | "h", x: readonly bigint[], fromLeft = false): bigint[] {
    this.tick();
    const image = x.map(() => 0n);
    for (const { row, column, g, h } of this.entries) {
      const value = part === "g" ? g : h;
      const factor = x[fromLeft ? row : column];
      if (value !== 0n && factor !== 0n) image[fromLeft ? column : row] += value * factor;
    }
    return image;
  }
}
