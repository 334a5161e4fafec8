/**
 * Exact arithmetic by p-adic lifting. The unknowns of a Poisson equation are the values followed by the gain,
 * and each row is scaled to integers. The prime is random, but the results are checked and owe it nothing.
 */
import { numerator, overCommonDenominator } from "../../../algebra/fraction.js";
import { lcm } from "../../../algebra/integers.js";
import { randomPrimeField } from "../../../algebra/prime-field.js";
import { solveByLifting, type IntegerSystem, type RationalVector } from "../../../linalg/lifting.js";
import { MIXED, type Chain } from "../../chain/chain.js";
import { driftScale, scaledDrift } from "../../chain/drift.js";
import type { Arithmetic } from "../criterion.js";
import { solveWithDrift, type PoissonSolution } from "../solvers/policy-solver.js";
import { ifLucky, Residues, type ModularSystems } from "./modular.js";

/** A fraction that need not be in lowest terms. `bottom` is positive. */
export interface Ratio {
  readonly top: bigint;
  readonly bottom: bigint;
}

export class ExactArithmetic implements Arithmetic<RationalVector, Ratio> {
  private readonly scales: readonly bigint[];
  private readonly system: IntegerSystem;

  constructor(
    private readonly chain: Chain,
    systems: ModularSystems,
    private readonly spend: (units: number) => void,
  ) {
    this.scales = Array.from(chain.policy, (choice) => driftScale(chain, choice));
    let system: IntegerSystem | undefined;
    while (system === undefined) system = ifLucky(() => this.integerSystem(systems));
    this.system = system;
  }

  rewards(): RationalVector {
    const { policy, tables } = this.chain;
    return overCommonDenominator(Array.from(policy, (choice) => tables.exactRow(choice).reward));
  }

  poisson(b: RationalVector): PoissonSolution<RationalVector> {
    const { size } = this.chain;
    const rightSide = this.scales
      .map((scale, s) => scale * b.numerators[s])
      .concat(this.scales.map(() => 0n));
    const x = solveByLifting(this.system, rightSide);
    const denominator = x.denominator * b.denominator;
    return {
      values: { numerators: x.numerators.slice(0, size), denominator },
      gain: { numerators: x.numerators.slice(size), denominator },
    };
  }

  difference(sign: 1 | -1, x: RationalVector, y?: RationalVector): RationalVector {
    const denominator = lcm(x.denominator, y?.denominator ?? 1n);
    const [a, b] = [x, y ?? x].map((each) => (BigInt(sign) * denominator) / each.denominator);
    return { numerators: x.numerators.map((top, s) => a * top - b * (y?.numerators[s] ?? 0n)), denominator };
  }

  /** A chain with no recurrent class is given the gain 0. */
  discountedValue({ values }: PoissonSolution<RationalVector>): RationalVector {
    return values;
  }

  reward(choice: number): Ratio {
    const { reward } = this.chain.tables.exactRow(choice);
    return { top: numerator(reward), bottom: reward.d };
  }

  entry({ numerators, denominator }: RationalVector, state: number): Ratio {
    return { top: numerators[state], bottom: denominator };
  }

  drift(choice: number, { numerators, denominator }: RationalVector): Ratio {
    const { chain } = this;
    return { top: scaledDrift(chain, choice, numerators), bottom: driftScale(chain, choice) * denominator };
  }

  add(a: Ratio, b: Ratio): Ratio {
    if (a.top === 0n || b.top === 0n) return a.top === 0n ? b : a;
    return { top: a.top * b.bottom + b.top * a.bottom, bottom: a.bottom * b.bottom };
  }

  sub(a: Ratio, { top, bottom }: Ratio): Ratio {
    return this.add(a, { top: -top, bottom });
  }

  private integerSystem(systems: ModularSystems): IntegerSystem {
    const { chain, scales } = this;
    const field = randomPrimeField();
    const residues = new Residues(chain, field);
    const solve = systems.poissonSolver(residues);
    const inverses = Int32Array.from(scales, (scale) => residues.inverse(scale));
    const unscale = (b: readonly bigint[], offset: number): Int32Array =>
      inverses.map((inverse, s) => (b[offset + s] ? field.mul(inverse, field.fromBigInt(b[offset + s])) : 0));
    return {
      prime: field.prime,
      multiply: (x) => this.multiply(x),
      solveModulo(b) {
        const { gain, values } = solveWithDrift(chain, field, solve, unscale(b, 0), unscale(b, chain.size));
        const x = new Int32Array(2 * chain.size);
        x.set(values);
        x.set(gain, chain.size);
        return x;
      },
    };
  }

  /** The left sides: gain + (I - beta P) values, then (I - P) gain, or the gain's distance from its known level. */
  private multiply(x: readonly bigint[]): bigint[] {
    const { chain, scales } = this;
    const { policy, destination, representatives } = chain;
    this.spend(chain.target.length + 8 * chain.size);
    const gain = x.slice(chain.size);
    const level = (s: number): bigint => gain[representatives[destination[s]]] ?? 0n;
    return scales
      .map((scale, s) => scale * gain[s] - scaledDrift(chain, policy[s], x))
      .concat(
        gain.map((g, s) => (destination[s] === MIXED ? -scaledDrift(chain, policy[s], gain) : g - level(s))),
      );
  }
}
