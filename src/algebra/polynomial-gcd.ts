/**
 * The greatest common divisor of integer polynomials, from its images modulo primes.
 *
 * Modulo a prime that divides neither leading coefficient, the gcd has at least its true degree, and exactly
 * that for all but finitely many primes. Images of the least degree seen are joined by the Chinese remainder
 * theorem until they stop changing. The result is accepted only if it divides both arguments, which proves it.
 */
import { gcd } from "./integers.js";
import {
  exactQuotient,
  leadingCoefficient,
  neg,
  primitivePart,
  scale,
  type Polynomial,
} from "./polynomial.js";
import { isPrime, PRIME_BITS, PrimeField } from "./prime-field.js";

/** The gcd, with its integer content and a positive leading coefficient. It is zero only for two zeros. */
export function polynomialGcd(a: Polynomial, b: Polynomial): Polynomial {
  const common = a.length === 0 ? b : b.length === 0 ? a : nonzeroGcd(a, b);
  return leadingCoefficient(common) < 0n ? neg(common) : common;
}

function nonzeroGcd(a: Polynomial, b: Polynomial): Polynomial {
  const [u, v] = [primitivePart(a), primitivePart(b)];
  const contents = [
    leadingCoefficient(a) / leadingCoefficient(u),
    leadingCoefficient(b) / leadingCoefficient(v),
  ];
  return scale(primitiveGcd(u, v), gcd(contents[0], contents[1]));
}

function primitiveGcd(a: Polynomial, b: Polynomial): Polynomial {
  // The gcd's leading coefficient divides this one, so images scaled to it come from one integer polynomial.
  const lead = gcd(leadingCoefficient(a), leadingCoefficient(b));
  let joined: bigint[] = [];
  let modulus = 1n;
  for (let index = 0; ; index++) {
    const field = fieldAt(index);
    if ([a, b].some((p) => field.fromBigInt(leadingCoefficient(p)) === 0)) continue;
    const image = gcdModulo(a, b, field, field.fromBigInt(lead));
    if (image.length === 1) return [1n];
    if (joined.length === 0 || image.length < joined.length) {
      if (image.length === a.length && exactQuotient(b, a)) return a;
      if (image.length === b.length && exactQuotient(a, b)) return b;
      joined = image.map(() => 0n);
      modulus = 1n;
    }
    if (image.length > joined.length) continue;
    const changed = joinImage(joined, modulus, image, field);
    modulus *= BigInt(field.prime);
    if (changed) continue;
    const candidate = primitivePart(joined);
    if (exactQuotient(a, candidate) && exactQuotient(b, candidate)) return candidate;
  }
}

/** Moves each of `joined` by the least multiple of `modulus` that makes it `image` in the field. Did any move? */
export function joinImage(
  joined: bigint[],
  modulus: bigint,
  image: readonly number[],
  field: PrimeField,
): boolean {
  const inverse = field.inverse(field.fromBigInt(modulus));
  let changed = false;
  image.forEach((target, k) => {
    const digit = field.mul(field.sub(target, field.fromBigInt(joined[k])), inverse);
    joined[k] += modulus * BigInt(2 * digit > field.prime ? digit - field.prime : digit);
    changed ||= digit !== 0;
  });
  return changed;
}

/** The result has the leading coefficient `lead`. */
function gcdModulo(a: Polynomial, b: Polynomial, field: PrimeField, lead: number): number[] {
  const [u, v] = [a, b].map((p) => p.map((c) => field.fromBigInt(c)));
  const common = euclidModulo(u, v, field);
  const factor = field.div(lead, common[common.length - 1]);
  return common.map((c) => field.mul(c, factor));
}

/** A gcd over the field. It overwrites its arguments. */
export function euclidModulo(u: number[], v: number[], field: PrimeField): number[] {
  for (; v.length > 0; [u, v] = [v, u]) divideModulo(u, v, field);
  return u;
}

/** The quotient over the field. The remainder is left in u. */
export function divideModulo(u: number[], v: readonly number[], field: PrimeField): number[] {
  const quotient = new Array<number>(Math.max(0, u.length - v.length + 1)).fill(0);
  const inverse = field.inverse(v[v.length - 1]);
  while (u.length >= v.length) {
    const offset = u.length - v.length;
    const factor = (quotient[offset] = field.mul(u[u.length - 1], inverse));
    for (let k = 0; k < v.length; k++) u[offset + k] = field.sub(u[offset + k], field.mul(factor, v[k]));
    while (u.at(-1) === 0) u.pop();
  }
  return quotient;
}

/** The fields of the largest primes that a `PrimeField` takes, downwards, as far as they have been needed. */
const fields: PrimeField[] = [];

function fieldAt(index: number): PrimeField {
  for (let n = (fields.at(-1)?.prime ?? 2 ** (PRIME_BITS + 1)) - 1; fields.length <= index; n--) {
    if (isPrime(n)) fields.push(new PrimeField(n));
  }
  return fields[index];
}
