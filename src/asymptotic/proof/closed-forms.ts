/**
 * The solutions of a regular pencil B(t) of any index as polynomials over its determinant, from their images modulo
 * enough primes to pass Hadamard's bound. Nothing is left to chance, and a prime costs O(m^3).
 *
 * At a residue d where K = B(d) is nonsingular, and with s = t - d, the determinant is det K det(I + s K^-1 H). The
 * coefficients in s of x = det B(t) B(t)^-1 b(t) then follow from K x[k] = (det B(t) b(t))[k] - H x[k - 1]. Where G has
 * one entry in each row and column, as an MDP's has, that takes no inverse at d = 0, and is done in integers.
 */
import type { Sign } from "../../algebra/field.js";
import { joinResidues, moduli, type Modulus } from "../../algebra/modulus.js";
import { leadingCoefficient, mul, neg, polynomial, type Polynomial } from "../../algebra/polynomial.js";
import {
  rationalFunction,
  rationalFunctions as functions,
  type RationalFunction,
} from "../../algebra/rational-function.js";
import { reversedCharacteristic } from "../../linalg/characteristic.js";
import { addScaledRun } from "../../linalg/flat-vectors.js";
import { ResidueInverse } from "../../linalg/residue-inverse.js";
import { tabulate } from "../../support/arrays.js";
import type { Tick } from "../../support/run.js";
import { inClosedForm, overOneDenominator, type SolvedVector } from "../combination.js";
import { expansionOf } from "../expansion.js";
import type { SeriesKind } from "../pencil/terms.js";
import { beyondAllRoots } from "../validity.js";
import type { ExactSolver } from "./exact-solver.js";
import {
  arbitraryPoint,
  invertAt,
  totalBits,
  transposedPencil,
  type IntegerPencil,
} from "./integer-pencil.js";

/** The pencil modulo one prime, with K^-1 in the solver's `inverse`. */
interface PencilImage {
  readonly modulus: Modulus;
  readonly anchor: number;
  /** -H x, not reduced. */
  readonly lessSlopes: (x: Float64Array) => Float64Array;
}

export class ClosedFormSolver implements ExactSolver<RationalFunction> {
  readonly expansion = expansionOf;
  private readonly inverse: ResidueInverse;
  /** The columns in which H is not zero. No minor has a higher degree than their number. */
  private readonly sloped: readonly number[];
  /** With the sign that makes it positive for large t. */
  private readonly determinant: Polynomial;
  private singularAtZero = false;

  constructor(
    private readonly pencil: IntegerPencil,
    private readonly tick: Tick,
  ) {
    this.inverse = new ResidueInverse(pencil.size, tick);
    this.sloped = [...new Set(pencil.entries.filter(({ h }) => h !== 0n).map(({ column }) => column))];
    const [signed] = this.fromImages(pencil, pencil.bits, 1, 1, (image) => this.determinantImage(image));
    this.determinant = leadingCoefficient(signed) < 0n ? neg(signed) : signed;
  }

  solve(kind: SeriesKind, given: readonly RationalFunction[]): SolvedVector<RationalFunction> {
    const pencil = kind === "solution" ? this.pencil : transposedPencil(this.pencil);
    const { numerators: side, denominator } = overOneDenominator(given);
    const numerators = this.byDivision(pencil, side) ?? this.byPrimes(pencil, side);
    return inClosedForm({ numerators, denominator: mul(denominator, this.determinant) });
  }

  compareRatios(a: RationalFunction, b: RationalFunction, c: RationalFunction, d: RationalFunction): Sign {
    return functions.compare(
      rationalFunction(a.numerator, b.numerator),
      rationalFunction(c.numerator, d.numerator),
    );
  }

  holdsFrom(numbers: readonly RationalFunction[]): bigint {
    return beyondAllRoots(
      [...numbers.flatMap((f) => [f.numerator, f.denominator]), this.determinant],
      this.tick,
    );
  }

  /** The determinant times the solution. Undefined unless G is a diagonal matrix, up to the order of its rows. */
  private byDivision(
    { size, entries }: IntegerPencil,
    side: readonly Polynomial[],
  ): Polynomial[] | undefined {
    const diagonal = entries.filter(({ g }) => g !== 0n);
    // A determinant that is not zero at t = 0 puts so few entries in different rows and columns.
    if (diagonal.length !== size || this.determinant[0] === 0n) return undefined;
    const target = side.map((p) => mul(p, this.determinant));
    const x = side.map((): bigint[] => []);
    const count = this.sloped.length + Math.max(...side.map((p) => p.length));
    for (let k = 0; k < count; k++) {
      this.tick();
      const rest = target.map((p) => p.at(k) ?? 0n);
      if (k > 0) for (const { row, column, h } of entries) rest[row] -= h * x[column][k - 1];
      for (const { row, column, g } of diagonal) x[column].push(rest[row] / g);
    }
    return x.map(polynomial);
  }

  /** The same for any pencil. */
  private byPrimes(pencil: IntegerPencil, side: readonly Polynomial[]): Polynomial[] {
    const length = Math.max(1, ...side.map((p) => p.length));
    const count = this.sloped.length + length;
    const { size } = pencil;
    return this.fromImages(pencil, pencil.bits + totalBits(side), size, length, (image) => {
      const { modulus, anchor, lessSlopes } = image;
      const inS = (vector: readonly Polynomial[], terms: number) => {
        const flat = new Float64Array(terms * vector.length);
        vector.forEach((p, i) => p.forEach((c, k) => (flat[k * vector.length + i] = modulus.of(c))));
        return translated(flat, vector.length, anchor, modulus);
      };
      const [determinant, b] = [inS([this.determinant], count), inS(side, length)];
      const terms = new Float64Array(count * size);
      for (let k = 0, x: Float64Array = new Float64Array(size); k < count; k++) {
        this.tick();
        const rest = lessSlopes(x);
        for (let i = 0; i < length && i <= k; i++)
          addScaledRun(rest, 0, determinant[k - i], b, i * size, size);
        terms.set((x = this.inverse.times(modulus.reduceAll(rest))), k * size);
      }
      return terms;
    });
  }

  private determinantImage({ modulus, lessSlopes }: PencilImage): Float64Array {
    const { sloped, inverse } = this;
    const whole = new Float64Array(this.pencil.size);
    const times = (x: Float64Array) => {
      this.tick();
      for (let k = 0; k < sloped.length; k++) whole[sloped[k]] = x[k];
      const image = inverse.times(modulus.reduceAll(lessSlopes(whole)));
      for (let k = 0; k < sloped.length; k++) x[k] = image[sloped[k]];
    };
    return modulus.reduceAll(reversedCharacteristic(sloped.length, times, modulus), inverse.determinant);
  }

  /** `width` polynomials within 2^bits, from their images in s. None is longer than the pencil's size plus `extra`. */
  private fromImages(
    pencil: IntegerPencil,
    bits: number,
    width: number,
    extra: number,
    inS: (image: PencilImage) => Float64Array,
  ): Polynomial[] {
    const primes: Modulus[] = [];
    const images: Float64Array[] = [];
    let reached = 0;
    for (const modulus of moduli(pencil.size + extra)) {
      const image = this.imageOf(pencil, modulus);
      if (image === undefined) continue;
      primes.push(modulus);
      images.push(translated(inS(image), width, -image.anchor, modulus));
      reached += Math.log2(modulus.prime);
      if (reached > bits + 2) break;
    }
    const joined = joinResidues(primes, images, this.tick);
    return tabulate(width, (i) => polynomial(tabulate(joined.length / width, (k) => joined[k * width + i])));
  }

  /** Undefined if the pencil is singular where it was tried. The anchor 0 spares two translations. */
  private imageOf(pencil: IntegerPencil, modulus: Modulus): PencilImage | undefined {
    const anchor = this.singularAtZero ? arbitraryPoint(modulus) : 0;
    if (!invertAt(this.inverse, pencil, modulus, anchor)) {
      this.singularAtZero = true;
      return undefined;
    }
    const entries = pencil.entries.filter(({ h }) => h !== 0n);
    const slopes = new Float64Array(entries.map(({ h }) => modulus.of(h)));
    const rows = new Int32Array(entries.map(({ row }) => row));
    const columns = new Int32Array(entries.map(({ column }) => column));
    const product = new Float64Array(pencil.size);
    const lessSlopes = (x: Float64Array) => lessProduct(product.fill(0), rows, columns, slopes, x);
    return { modulus, anchor, lessSlopes };
  }
}

function lessProduct(
  y: Float64Array,
  rows: Int32Array,
  columns: Int32Array,
  values: Float64Array,
  x: Float64Array,
): Float64Array {
  for (let k = 0; k < values.length; k++) y[rows[k]] -= values[k] * x[columns[k]];
  return y;
}

/** p(t + offset), for polynomials of residues whose coefficients of one degree lie together, `width` at a time. */
function translated(p: Float64Array, width: number, offset: number, modulus: Modulus): Float64Array {
  if (offset === 0) return p;
  const moved = new Float64Array(p.length);
  const power = new Float64Array(p.length / width + 1);
  power[0] = 1;
  for (let k = 0; k * width < p.length; k++) {
    for (let i = 0; i <= k; i++) addScaledRun(moved, i * width, power[i], p, k * width, width);
    for (let i = k + 1; i >= 0; i--)
      power[i] = modulus.reduce(offset * power[i] + (i > 0 ? power[i - 1] : 0));
  }
  return modulus.reduceAll(moved);
}
