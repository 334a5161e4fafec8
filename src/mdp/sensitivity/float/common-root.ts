/**
 * Whether some prices have a common root between two discounts, decided modulo random primes.
 *
 * Modulo a prime, the numerator N of a price follows from 2m + 2 terms of its series in the discount, by the algorithm
 * of Berlekamp and Massey. The roots of multiplicity n or more are those of the gcd of N and its first n - 1
 * derivatives. Let H be the gcd of all these. It has a root in the interval if it changes sign there. It also has one
 * if a price changes sign there and N / H has no root. So it is enough that H or N / H has short coefficients, which
 * are then found from a few primes and checked by further ones.
 *
 * If the root is not shared, a prime passes that check only by dividing one of a few resultants. Primes are drawn
 * until the chance of that is below 2^-64.
 */
import { exactSignChanges } from "../../../algebra/descartes.js";
import { fraction, overCommonDenominator, type Fraction } from "../../../algebra/fraction.js";
import { bitLength, heightOf } from "../../../algebra/integers.js";
import { divideModulo, euclidModulo, joinImage } from "../../../algebra/polynomial-gcd.js";
import { signAt, type Polynomial } from "../../../algebra/polynomial.js";
import { PRIME_BITS, PRIME_COUNT, randomPrimeField, type PrimeField } from "../../../algebra/prime-field.js";
import { shortFraction } from "../../../linalg/lifting.js";
import { withinBudget } from "../../../support/budget.js";
import { Chain } from "../../chain/chain.js";
import { ifLucky, Residues } from "../../evaluation/arithmetic/modular.js";
import type { Task } from "../../methods/task.js";
import type { Choices } from "../../model/tables.js";
import { numeratorBits } from "../../proof/finite-fields.js";
import { restrict } from "../../proof/restriction.js";

const MOST_PRIMES = 64;
/** Leaves room for the number of polynomials that are tried. */
const ERROR_BITS = 72;
/** Modular multiplications to a unit of budget. */
const PER_UNIT = 20;

/** Some prices of a policy, each with the multiplicity that the root must have. */
export interface MultipleRoots {
  readonly policy: Choices;
  readonly multiplicities: ReadonlyMap<number, number>;
}

/** The same on the states that the prices depend on. */
interface Part {
  readonly chain: Chain;
  readonly choices: Int32Array;
  readonly multiplicities: readonly number[];
}

/** `crossing` is a choice of the first policy whose price is known to change sign. False too if the budget runs out. */
export function haveCommonRoot(
  task: Task,
  roots: readonly MultipleRoots[],
  [low, high]: readonly [Fraction, Fraction],
  crossing: number | undefined,
): boolean {
  const parts = roots
    .filter(({ multiplicities }) => multiplicities.size > 0)
    .map((each) => partOf(task, each));
  if (parts.length === 0) return true;
  const size = Math.max(...parts.map(({ chain }) => chain.size)) + 1;
  // A factor or a derivative of N has at most a few bits more for each degree.
  const bits = Math.max(...parts.map(({ chain, choices }) => numeratorBits(chain, choices))) + 8 * size;
  const crossingAt = crossing === undefined ? -1 : [...roots[0].multiplicities.keys()].indexOf(crossing);
  const [factor, cofactor] = [new Reconstruction(), new Reconstruction()];
  const isSure = ({ found, confirmations }: Reconstruction, degree = size, height = bits): boolean => {
    const resultantBits = 4 * (degree * (bits + bitLength(heightOf(found!))) + size * height);
    return confirmations * -Math.log2(resultantBits / PRIME_BITS / PRIME_COUNT) >= ERROR_BITS;
  };
  const decide = (): boolean => {
    for (let round = 0; round < MOST_PRIMES; round++) {
      const field = randomPrimeField();
      const numerators = ifLucky(() => parts.flatMap((part) => numeratorsOf(task, part, field)));
      if (numerators === undefined) continue;
      const common = commonFactor(
        numerators,
        parts.flatMap(({ multiplicities }) => multiplicities),
        field,
      );
      if (common.length <= 1) return false;
      const h = factor.add(common, field);
      if (h && isSure(factor, h.length, bitLength(heightOf(h)) + 2 * h.length))
        return signAt(h, low) * signAt(h, high) < 0;
      if (crossingAt < 0) continue;
      const rest = cofactor.add(divideModulo([...numerators[crossingAt]], common, field), field);
      if (!rest || !isSure(cofactor)) continue;
      return exactSignChanges(rest, low, high) === 0 && signAt(rest, low) * signAt(rest, high) > 0;
    }
    return false;
  };
  return withinBudget(decide) ?? false;
}

function partOf({ tables }: Task, { policy, multiplicities }: MultipleRoots): Part {
  const choices = Int32Array.from(multiplicities.keys());
  const part = restrict(new Chain(tables, policy), choices, Infinity)!;
  return {
    chain: new Chain(part.tables, part.policy),
    choices: choices.map((choice) => part.original.indexOf(choice)),
    multiplicities: [...multiplicities.values()],
  };
}

/** The series of a price has the coefficients r' - r and (p' - p) P^k rewards. Roots at 0 are left out. */
function numeratorsOf({ budget, run }: Task, { chain, choices }: Part, field: PrimeField): number[][] {
  const { size, start, target, policy, tables } = chain;
  budget.spend((2 * size * (target.length + 4 * size * choices.length)) / PER_UNIT);
  const residues = new Residues(chain, field);
  const owns = choices.map((choice) => policy[tables.stateOf[choice]]);
  const series = Array.from(choices, (choice, i) => [
    field.sub(residues.reward(choice), residues.reward(owns[i])),
  ]);
  for (let k = 0, x = residues.rewards; k <= 2 * size; k++) {
    run.tick();
    const means = new Int32Array(size);
    for (let s = 0; s < size; s++) {
      for (let e = start[s]; e < start[s + 1]; e++) {
        means[s] = field.add(means[s], field.mul(residues.probability[e], x[target[e]]));
      }
    }
    choices.forEach((c, i) =>
      series[i].push(field.sub(residues.expectation(c, x), means[tables.stateOf[c]])),
    );
    x = means;
  }
  return series.map((terms) => {
    run.tick();
    const top = numeratorOf(terms, field);
    return top.slice(top.findIndex(Boolean), top.findLastIndex(Boolean) + 1);
  });
}

/** The series times the denominator of its shortest linear recurrence. */
function numeratorOf(series: readonly number[], field: PrimeField): number[] {
  const termOf = (factor: readonly number[], n: number): number => {
    let sum = 0;
    for (let k = 0; k < factor.length && k <= n; k++)
      sum = field.add(sum, field.mul(factor[k], series[n - k]));
    return sum;
  };
  let [denominator, length] = [[1], 0];
  let last = { denominator: [1], miss: 1, at: -1 };
  for (let n = 0; n < series.length; n++) {
    const miss = termOf(denominator, n);
    if (miss === 0) continue;
    const [next, shift, share] = [[...denominator], n - last.at, field.div(miss, last.miss)];
    while (next.length < shift + last.denominator.length) next.push(0);
    last.denominator.forEach((c, k) => (next[shift + k] = field.sub(next[shift + k], field.mul(share, c))));
    if (2 * length <= n) [length, last] = [n + 1 - length, { denominator, miss, at: n }];
    denominator = next;
  }
  return Array.from({ length }, (_, n) => termOf(denominator, n));
}

function commonFactor(numerators: readonly number[][], multiplicities: readonly number[], field: PrimeField) {
  let common: number[] = [];
  numerators.forEach((p, i) => {
    for (let order = 0; order < multiplicities[i]; order++) {
      common = euclidModulo([...p], common, field);
      p = p.slice(1).map((c, k) => field.mul(c, k + 1));
    }
  });
  return common;
}

/** An integer polynomial, from multiples of its images modulo primes. */
class Reconstruction {
  found: Polynomial | undefined;
  /** The primes drawn after it was found, all of which agree with it. */
  confirmations = 0;
  private joined: bigint[] = [];
  private modulus = 1n;

  add(multiple: readonly number[], field: PrimeField): Polynomial | undefined {
    if (field.fromBigInt(this.modulus) === 0) return this.found;
    const inverse = field.inverse(multiple.at(-1)!);
    const image = multiple.map((c) => field.mul(c, inverse));
    const known = this.found?.map((c) => field.fromBigInt(c));
    const lead = known?.length === image.length ? known.at(-1)! : 0;
    const agrees = lead !== 0 && image.every((c, k) => field.mul(c, lead) === known![k]);
    if (image.length !== this.joined.length) [this.joined, this.modulus] = [image.map(() => 0n), 1n];
    joinImage(this.joined, this.modulus, image, field);
    this.modulus *= BigInt(field.prime);
    this.confirmations = agrees ? this.confirmations + 1 : 0;
    if (!agrees) this.found = this.guess();
    return this.found;
  }

  private guess(): Polynomial | undefined {
    const { modulus } = this;
    const bound = 1n << BigInt((bitLength(modulus) >> 1) - 4);
    const coefficients: Fraction[] = [];
    for (const residue of this.joined) {
      coefficients.push(fraction(...shortFraction((residue + modulus) % modulus, modulus, bound)));
      if (coefficients.at(-1)!.d > bound) return undefined;
    }
    return overCommonDenominator(coefficients).numerators;
  }
}
