/**
 * Tells whether a function of a basis is zero, which its first terms cannot, from values at random t modulo random
 * primes.
 *
 * Times a power of the determinant it is an integer polynomial. If that is not zero, it vanishes in a trial only when
 * the prime divides its leading coefficient, or t is one of its roots. Bounds on its coefficients and its degree bound
 * that chance, and trials go on until it is below 2^-80. A value that is not zero leaves no doubt.
 */
import { largestModulus, Modulus } from "../../algebra/modulus.js";
import type { Polynomial } from "../../algebra/polynomial.js";
import { isPrime, randomBelow } from "../../algebra/prime-field.js";
import { ResidueInverse } from "../../linalg/residue-inverse.js";
import { InputError } from "../../support/errors.js";
import type { Tick } from "../../support/run.js";
import { invertAt, type IntegerPencil } from "./integer-pencil.js";

const CERTAINTY_BITS = 80;

/** A function of the basis. The bounds are on its polynomial, and hold for the determinant too. */
export interface Sampled {
  readonly bits: number;
  readonly degree: number;
  /** Its value at the point of a trial. */
  residue(trial: number): number;
}

export interface TrialPoint {
  readonly modulus: Modulus;
  readonly t: number;
}

export function valueAt(p: Polynomial, { modulus, t }: TrialPoint): number {
  return p.reduceRight((sum, c) => modulus.reduce(sum * t + modulus.of(c)), 0);
}

/** For one basis, whose solutions all share the points. */
export class ZeroTest {
  readonly points: TrialPoint[] = [];
  /** The primes lie between this and its double. */
  private readonly least: number;
  private inverse: ResidueInverse | undefined;

  constructor(
    size: number,
    private readonly tick: Tick,
  ) {
    this.least = largestModulus(size) >> 1;
  }

  /** B(t)^-1 b(t) at the point of each trial, which is drawn when first needed. Trials must come in order. */
  sampler(pencil: IntegerPencil, side: readonly Polynomial[]): (trial: number) => Float64Array {
    const samples: Float64Array[] = [];
    const sample = (trial: number) => {
      const inverse = (this.inverse ??= new ResidueInverse(pencil.size, this.tick));
      let point = this.points.at(trial) ?? this.draw();
      while (!invertAt(inverse, pencil, point.modulus, point.t)) point = this.draw();
      this.points[trial] = point;
      return inverse.times(new Float64Array(side.map((p) => valueAt(p, point)))).slice();
    };
    return (trial) => (samples[trial] ??= sample(trial));
  }

  vanishes(f: Sampled): boolean {
    const { least } = this;
    // Rosser and Schoenfeld's bound on the number of primes between x and 2x.
    const primes = (0.6 * least) / Math.log(least);
    const unlucky = f.bits / Math.log2(least) / primes + f.degree / least;
    // A point where the determinant vanishes is drawn again, which raises the chance of the others.
    const chance = unlucky / (1 - unlucky);
    for (let trial = 0; trial === 0 || chance ** trial > 2 ** -CERTAINTY_BITS; trial++) {
      if (f.residue(trial) !== 0) return false;
      if (unlucky > 1 / 3)
        throw new InputError(
          "the numbers of this program are too long to tell a tie from a small difference",
        );
    }
    return true;
  }

  private draw(): TrialPoint {
    for (;;) {
      const n = this.least + 1 + randomBelow(this.least);
      if (!isPrime(n)) continue;
      const modulus = new Modulus(n);
      return { modulus, t: modulus.reduce(randomBelow(n)) };
    }
  }
}
