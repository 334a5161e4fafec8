/** Decimals as digits and a power of ten, which is all that exact sums of them need. */

/** The number digits / 10^places. `places` is never negative. */
export interface Decimal {
  readonly digits: bigint;
  readonly places: number;
}

/** The doubles nearest to the powers of ten up to 10^127. Up to 10^22 they are exact. */
export const TENS = Float64Array.from({ length: 128 }, (_, exponent) => Number(`1e${exponent}`));

const powers: bigint[] = [1n];
const WORDS = new DataView(new ArrayBuffer(8));

/** BigInt(a) + BigInt(b), but much faster, for a whole a, a whole b below 2^52 in size, and a sum from 0 to 2^64. */
export function integerSum(a: number, b: number): bigint {
  const high = Math.floor(a / 2 ** 32);
  const low = a - high * 2 ** 32 + b;
  WORDS.setUint32(0, high + Math.floor(low / 2 ** 32));
  WORDS.setUint32(4, low);
  return WORDS.getBigUint64(0);
}

export function powerOfTen(exponent: number): bigint {
  while (powers.length <= exponent) powers.push(10n * powers[powers.length - 1]);
  return powers[exponent];
}

/** The shortest decimal that reads back as the finite double x. */
export function shortestDecimal(x: number): Decimal {
  if (Number.isSafeInteger(x)) return { digits: BigInt(x), places: 0 };
  if (!Number.isFinite(x)) throw new RangeError(`${x} is not a finite number`);
  const [mantissa, exponent = "0"] = String(x).split("e");
  const [whole, decimals = ""] = mantissa.split(".");
  const digits = BigInt(whole + decimals);
  const places = decimals.length - Number(exponent);
  return places >= 0 ? { digits, places } : { digits: digits * powerOfTen(-places), places: 0 };
}
