/**
 * Residues held in doubles, between about -p/2 and p/2. The prime p is so small that a stated number of their products
 * add up exactly. So loops over doubles, the SIMD kernels too, compute with them and reduce only at the end.
 */
import { nearestInteger } from "./limbs.js";
import { isPrime, PrimeField } from "./prime-field.js";

export class Modulus {
  private readonly field: PrimeField;
  private readonly reciprocal: number;
  readonly big: bigint;

  constructor(readonly prime: number) {
    this.field = new PrimeField(prime);
    this.reciprocal = 1 / prime;
    this.big = BigInt(prime);
  }

  /** For an integer of at most 2^52 in size. The result is at most p/2 + 2 in size. */
  reduce(x: number): number {
    return x - this.prime * nearestInteger(x * this.reciprocal);
  }

  /** Reduces each entry, and multiplies it by a residue, in place. */
  reduceAll(x: Float64Array, factor = 1): Float64Array {
    for (let i = 0; i < x.length; i++) x[i] = this.reduce(x[i]);
    if (factor !== 1) for (let i = 0; i < x.length; i++) x[i] = this.reduce(x[i] * factor);
    return x;
  }

  of(a: bigint): number {
    return a === 0n ? 0 : this.reduce(Number(a % this.big));
  }

  /** The same residue in [0, p). */
  digit(a: number): number {
    return a < 0 ? a + this.prime : a;
  }

  inverse(a: number): number {
    return this.reduce(this.field.inverse(this.digit(a)));
  }
}

/** Up to this modulus, a sum of so many products and two more stays below 2^52. */
export function largestModulus(products: number): number {
  return Math.floor(2 ** 27 / Math.sqrt(products + 3)) - 4;
}

/** The primes from there down. */
export function* moduli(products: number): Generator<Modulus, never> {
  for (let n = largestModulus(products); n > 2 ** 13; n--) if (isPrime(n)) yield new Modulus(n);
  throw new RangeError("the numbers are too long for arithmetic modulo primes");
}

/**
 * The integers of least size that are `images[i]` modulo `primes[i]`: the Chinese remainder theorem. It spoils the
 * images.
 */
export function joinResidues(
  primes: readonly Modulus[],
  images: readonly Float64Array[],
  tick: () => void,
): bigint[] {
  const whole = primes.reduce((product, { big }) => product * big, 1n);
  const weighted = primes.map((p, i) => p.reduceAll(images[i], p.inverse(p.of(whole / p.big))));

  /** The product of some of the primes, and the sum over them of a weighted residue times the others. */
  function part(from: number, to: number): [product: bigint, sum: (k: number) => bigint] {
    const [p, a] = [primes[from], weighted[from]];
    if (to - from === 1) return [p.big, (k) => BigInt(a[k])];
    const [q, b] = [primes[from + 1], weighted[from + 1]];
    if (to - from === 2) return [p.big * q.big, (k) => BigInt(a[k] * q.prime + b[k] * p.prime)];
    const middle = from + 2 * Math.ceil((to - from) / 4);
    const [[left, leftSum], [right, rightSum]] = [part(from, middle), part(middle, to)];
    return [left * right, (k) => leftSum(k) * right + rightSum(k) * left];
  }

  const [, sum] = part(0, primes.length);
  const [high, low] = [whole / 2n, -whole / 2n];
  return Array.from(weighted[0], (_, k) => {
    if (weighted.every((image) => image[k] === 0)) return 0n;
    tick();
    const value = sum(k) % whole;
    return value > high ? value - whole : value < low ? value + whole : value;
  });
}
