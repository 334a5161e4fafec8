/** Helpers on BigInt. */

export function abs(a: bigint): bigint {
  return a < 0n ? -a : a;
}

/** Above this size, Lehmer's steps are faster than Euclid's. */
const LEHMER_THRESHOLD = 1n << 64n;
/** Below this size, Euclid's steps are exact in doubles. */
const DOUBLE_THRESHOLD = 1n << 52n;
/** Leading parts of this many bits keep every sum and product of a Lehmer step exact in doubles. */
const LEADING_BITS = 50;

/** The greatest common divisor, never negative. */
export function gcd(a: bigint, b: bigint): bigint {
  a = abs(a);
  b = abs(b);
  while (b !== 0n) {
    const rest = a % b;
    if (rest > LEHMER_THRESHOLD) return lehmerGcd(b, rest);
    a = b;
    b = rest;
    if (a < DOUBLE_THRESHOLD && b > 0n) return BigInt(gcdOfDoubles(Number(a), Number(b)));
  }
  return a;
}

function gcdOfDoubles(a: number, b: number): number {
  while (b !== 0) {
    const rest = a - Math.floor(a / b) * b;
    a = b;
    b = rest;
  }
  return a;
}

/**
 * Lehmer's method, for a >= b >= 0. Euclid's algorithm runs on the leading bits in doubles for as long as they
 * decide its quotients, and those steps are then applied to the full numbers at once.
 */
function lehmerGcd(a: bigint, b: bigint): bigint {
  let shift = bitLength(a) - LEADING_BITS;
  while (b > LEHMER_THRESHOLD) {
    const head = Number(a >> BigInt(shift));
    shift = (head === 0 ? bitLength(a) : shift + Math.floor(Math.log2(head)) + 1) - LEADING_BITS;
    let x = Number(a >> BigInt(shift));
    let y = Number(b >> BigInt(shift));
    let [p, q, r, s] = [1, 0, 0, 1];
    while (y + r !== 0 && y + s !== 0) {
      const quotient = Math.floor((x + p) / (y + r));
      if (quotient !== Math.floor((x + q) / (y + s))) break;
      [x, y, p, q, r, s] = [y, x - quotient * y, r, s, p - quotient * r, q - quotient * s];
    }
    [a, b] = q === 0 ? [b, a % b] : [BigInt(p) * a + BigInt(q) * b, BigInt(r) * a + BigInt(s) * b];
  }
  return gcd(a, b);
}

/** The least common multiple of two positive integers. */
export function lcm(a: bigint, b: bigint): bigint {
  return a % b === 0n ? a : (a / gcd(a, b)) * b;
}

/** The number of binary digits of |a|; 0 for 0. */
export function bitLength(a: bigint): number {
  const hex = abs(a).toString(16);
  return 4 * (hex.length - 1) + 32 - Math.clz32(parseInt(hex[0], 16));
}

/** x times 2^exponent, also where 2^exponent alone is out of range. */
export function scaleByPowerOfTwo(x: number, exponent: number): number {
  if (x === 0) return 0;
  const half = Math.trunc(exponent / 2);
  return x * 2 ** half * 2 ** (exponent - half);
}

/** The double nearest to numerator / denominator, for integers of any size. The denominator is positive. */
export function quotientToDouble(numerator: bigint, denominator: bigint): number {
  if (numerator === 0n) return 0;
  const shift = 66 + bitLength(denominator) - bitLength(numerator);
  const top = shift > 0 ? abs(numerator) << BigInt(shift) : abs(numerator);
  const bottom = shift > 0 ? denominator : denominator << BigInt(-shift);
  const quotient = top / bottom;
  // A remainder sets the last bit, so that rounding to 53 bits cannot mistake it for a tie.
  const marked = quotient * bottom === top ? quotient : quotient | 1n;
  // A subnormal keeps fewer than 53 bits. Adding the least normal double makes the one rounding fall there.
  const leastNormal = shift >= 1022 ? 1n << BigInt(Math.min(shift - 1022, 128)) : 0n;
  const size = marked < leastNormal ? Number(marked + leastNormal) - Number(leastNormal) : Number(marked);
  return scaleByPowerOfTwo(numerator < 0n ? -size : size, -shift);
}

/** The least and the greatest of some integers, of which there is at least one. */
function extremes(values: readonly bigint[]): [least: bigint, most: bigint] {
  let least = values[0];
  let most = least;
  for (const value of values) {
    if (value < least) least = value;
    else if (value > most) most = value;
  }
  return [least, most];
}

/** The greatest less the least, of at least one integer. */
export function spanOf(values: readonly bigint[]): bigint {
  const [least, most] = extremes(values);
  return most - least;
}

/** The largest magnitude, among at least one integer. */
export function heightOf(values: readonly bigint[]): bigint {
  const [least, most] = extremes(values);
  return -least > most ? -least : most;
}
