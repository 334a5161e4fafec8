/**
 * Long integers as runs of limbs in flat arrays, lowest first. A limb is an integer of either sign, held in a double.
 * A product of two has at most 48 bits, so 32 of them add up exactly, and carries can wait.
 */

export const LIMB_BITS = 24;
export const LIMB = 2 ** LIMB_BITS;

/** For x below 2^51. The powers of two in the inner loops are written out, so that the compiler folds them. */
export function nearestInteger(x: number): number {
  return x + 1.5 * 2 ** 52 - 1.5 * 2 ** 52;
}

/** The limbs of an integer, all with its sign. The last is not zero, unless it is the only one. */
export function limbsOf(x: bigint): number[] {
  const sign = x < 0n ? -1 : 1;
  const limbs: number[] = [];
  for (let rest = x < 0n ? -x : x; ;) {
    const pair = Number(BigInt.asUintN(2 * LIMB_BITS, rest));
    const high = Math.floor(pair / LIMB);
    limbs.push(sign * (pair - high * LIMB));
    rest >>= 48n;
    if (high > 0 || rest > 0n) limbs.push(sign * high);
    if (rest === 0n) return limbs;
  }
}

export function fromLimbs(limbs: Int32Array, from: number, to: number): bigint {
  let at = to - ((to - from) & 1);
  let x = at < to ? BigInt(limbs[at]) : 0n;
  while ((at -= 2) >= from) x = (x << 48n) + BigInt(limbs[at + 1] * LIMB + limbs[at]);
  return x;
}

/**
 * Brings each limb from `from` to `to` - 2 within half a LIMB, and adds the last carry to the limb at `to` - 1. The
 * highest limb that is not zero then gives the size of the number to within a factor of 3.
 */
export function carry(limbs: Float64Array, from: number, to: number): void {
  let carried = 0;
  for (let at = from; at < to - 1; at++) {
    const sum = limbs[at] + carried;
    carried = nearestInteger(sum * 2 ** -24);
    limbs[at] = sum - carried * 2 ** 24;
  }
  limbs[to - 1] += carried;
}
