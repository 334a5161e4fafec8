/** Decimals as digits and a power of ten, which is all that exact sums of them need. */

/** The number digits / 10^places. `places` is never negative. */
export interface Decimal {
  readonly digits: bigint;
  readonly places: number;
}

const [ZERO, POINT] = ["0".charCodeAt(0), ".".charCodeAt(0)];
const powers: bigint[] = [1n];

export function powerOfTen(exponent: number): bigint {
  while (powers.length <= exponent) powers.push(10n * powers[powers.length - 1]);
  return powers[exponent];
}

/** The shortest decimal that reads back as the finite double x. */
export function shortestDecimal(x: number): Decimal {
  if (Number.isSafeInteger(x)) return { digits: BigInt(x), places: 0 };
  if (!Number.isFinite(x)) throw new RangeError(`${x} is not a finite number`);
  const text = String(Math.abs(x));
  // The digits are head * scale + tail, where each of the three is an exact double.
  let [head, tail, scale] = [0, 0, 1];
  let point = -1;
  let end = 0;
  for (; end < text.length; end++) {
    const digit = text.charCodeAt(end) - ZERO;
    if (digit > 9) break;
    if (digit === POINT - ZERO) point = end;
    else if (head < 9e14) head = 10 * head + digit;
    else {
      tail = 10 * tail + digit;
      scale *= 10;
    }
  }
  const size = scale === 1 ? BigInt(head) : BigInt(head) * BigInt(scale) + BigInt(tail);
  const digits = x < 0 ? -size : size;
  const places = (point < 0 ? 0 : end - point - 1) - (end < text.length ? Number(text.slice(end + 1)) : 0);
  return places >= 0 ? { digits, places } : { digits: digits * powerOfTen(-places), places: 0 };
}
