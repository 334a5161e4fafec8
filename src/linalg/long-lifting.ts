/**
 * Lifting for a right side far longer than the entries of the matrix. Digit by digit, each step would go over all of
 * it. So the low digits of the solution are found by halves, and only the short remainder is solved as fractions.
 */
import { solveByLifting, type IntegerSystem, type RationalVector } from "./lifting.js";

/** `digits` is about the length of b in base p, less that of the entries. Any value gives the same solution. */
export function solveForLongSide(
  system: IntegerSystem,
  b: readonly bigint[],
  digits: number,
): RationalVector {
  if (digits < 1) return solveByLifting(system, b);
  const powers: bigint[] = [];
  const power = (count: number) => (powers[count] ??= BigInt(system.prime) ** BigInt(count));
  const remainder = (side: readonly bigint[], x: readonly bigint[], count: number) =>
    system.multiply(x).map((image, i) => (side[i] - image) / power(count));

  function lowDigits(side: readonly bigint[], count: number): bigint[] {
    if (count === 1) return Array.from(system.solveModulo(side), (digit) => BigInt(digit));
    const half = count >> 1;
    const low = lowDigits(half === 1 ? side : side.map((value) => value % power(half)), half);
    return lowDigits(remainder(side, low, half), count - half).map((high, i) => low[i] + power(half) * high);
  }

  const low = lowDigits(b, digits);
  const { numerators, denominator } = solveByLifting(system, remainder(b, low, digits));
  return {
    numerators: numerators.map((high, i) => low[i] * denominator + power(digits) * high),
    denominator,
  };
}
