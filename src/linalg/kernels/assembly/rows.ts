/**
 * ../../sparse/engine/rows.ts with two doubles to an instruction. It is compiled in the place of that file.
 *
 * An odd entry is taken first, so that runs with the same end fall into the same pairs: a load that straddles two
 * recent stores is slow.
 */
import { Doubles } from "../../portable";
import { highPart, ROUNDER, SPLIT } from "./residues";

// @inline
function address(a: Doubles, at: i32): usize {
  return changetype<usize>(a) + ((at as usize) << 3);
}

// @inline
export function clear(a: Doubles, at: i32, length: i32): void {
  if (length & 1) a[at] = 0;
  for (let to = address(a, at + (length & 1)), end = address(a, at + length); to < end; to += 16) {
    v128.store(to, f64x2.splat(0));
  }
}

// @inline
export function copy(a: Doubles, at: i32, b: Doubles, from: i32, length: i32): void {
  if (length & 1) a[at] = b[from];
  const shift = address(b, from) - address(a, at);
  for (let to = address(a, at + (length & 1)), end = address(a, at + length); to < end; to += 16) {
    v128.store(to, v128.load(to + shift));
  }
}

// @inline
export function dot(a: Doubles, at: i32, b: Doubles, from: i32, length: i32): f64 {
  let sums = f64x2.replace_lane(f64x2.splat(0), 0, length & 1 ? a[at] * b[from] : 0);
  const shift = address(b, from) - address(a, at);
  for (let to = address(a, at + (length & 1)), end = address(a, at + length); to < end; to += 16) {
    sums = f64x2.add(sums, f64x2.mul(v128.load(to), v128.load(to + shift)));
  }
  return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
}

// @inline
export function addMultiple(a: Doubles, at: i32, factor: f64, b: Doubles, from: i32, length: i32): void {
  if (length & 1) a[at] += factor * b[from];
  const factors = f64x2.splat(factor);
  const shift = address(b, from) - address(a, at);
  for (let to = address(a, at + (length & 1)), end = address(a, at + length); to < end; to += 16) {
    v128.store(to, f64x2.add(v128.load(to), f64x2.mul(factors, v128.load(to + shift))));
  }
}

// @inline
function reduce(x: v128, prime: v128, reciprocal: v128, rounder: v128): v128 {
  return f64x2.sub(x, f64x2.mul(f64x2.sub(f64x2.add(f64x2.mul(x, reciprocal), rounder), rounder), prime));
}

// @inline
function reduceParts(
  high: v128,
  rest: v128,
  prime: v128,
  reciprocal: v128,
  rounder: v128,
  highRounder: v128,
): v128 {
  return reduce(f64x2.add(rest, reduce(high, prime, reciprocal, highRounder)), prime, reciprocal, rounder);
}

export function addMultipleModulo(
  a: Doubles,
  at: i32,
  factor: f64,
  b: Doubles,
  from: i32,
  length: i32,
  prime: f64,
  reciprocal: f64,
): void {
  const high = f64x2.splat(highPart(factor));
  const low = f64x2.sub(f64x2.splat(factor), high);
  const primes = f64x2.splat(prime),
    reciprocals = f64x2.splat(reciprocal);
  const rounder = f64x2.splat(ROUNDER),
    highRounder = f64x2.splat(ROUNDER * SPLIT);
  const shift = address(b, from) - address(a, at);
  let to = address(a, at);
  if (length & 1) {
    const u = v128.load64_zero(to + shift);
    const rest = f64x2.add(v128.load64_zero(to), f64x2.mul(low, u));
    v128.store64_lane(
      to,
      reduceParts(f64x2.mul(high, u), rest, primes, reciprocals, rounder, highRounder),
      0,
    );
    to += 8;
  }
  for (const end = address(a, at + length); to < end; to += 16) {
    const u = v128.load(to + shift);
    const rest = f64x2.add(v128.load(to), f64x2.mul(low, u));
    v128.store(to, reduceParts(f64x2.mul(high, u), rest, primes, reciprocals, rounder, highRounder));
  }
}

// @inline
function combine(l0: v128, l1: v128, l2: v128, l3: v128, u0: v128, u1: v128, u2: v128, u3: v128): v128 {
  return f64x2.add(
    f64x2.add(f64x2.add(f64x2.mul(l0, u0), f64x2.mul(l1, u1)), f64x2.mul(l2, u2)),
    f64x2.mul(l3, u3),
  );
}

/** An odd run begins one entry early, at the last multiplier, which is put back afterwards. */
export function addFourToPair(a: Doubles, one: i32, two: i32, from: i32, width: i32, length: i32): void {
  const l0 = f64x2.splat(a[one - 4]),
    l1 = f64x2.splat(a[one - 3]),
    l2 = f64x2.splat(a[one - 2]),
    l3 = f64x2.splat(a[one - 1]);
  const m0 = f64x2.splat(a[two - 4]),
    m1 = f64x2.splat(a[two - 3]),
    m2 = f64x2.splat(a[two - 2]),
    m3 = f64x2.splat(a[two - 1]);
  const step = (width as usize) << 3;
  const toOne = address(a, one) - address(a, from);
  const toTwo = address(a, two) - address(a, from);
  for (let u = address(a, from - (length & 1)), end = address(a, from + length); u < end; u += 16) {
    const u0 = v128.load(u),
      u1 = v128.load(u + step),
      u2 = v128.load(u + 2 * step),
      u3 = v128.load(u + 3 * step);
    const sum = f64x2.add(v128.load(u + toOne), combine(l0, l1, l2, l3, u0, u1, u2, u3));
    v128.store(u + toTwo, f64x2.add(v128.load(u + toTwo), combine(m0, m1, m2, m3, u0, u1, u2, u3)));
    v128.store(u + toOne, sum);
  }
  a[one - 1] = f64x2.extract_lane(l3, 0);
  a[two - 1] = f64x2.extract_lane(m3, 0);
}

export function addFourModulo(
  a: Doubles,
  at: i32,
  from: i32,
  width: i32,
  length: i32,
  prime: f64,
  reciprocal: f64,
): void {
  const last = a[at - 1];
  const h0 = f64x2.splat(highPart(a[at - 4])),
    h1 = f64x2.splat(highPart(a[at - 3])),
    h2 = f64x2.splat(highPart(a[at - 2])),
    h3 = f64x2.splat(highPart(last));
  const l0 = f64x2.sub(f64x2.splat(a[at - 4]), h0),
    l1 = f64x2.sub(f64x2.splat(a[at - 3]), h1),
    l2 = f64x2.sub(f64x2.splat(a[at - 2]), h2),
    l3 = f64x2.sub(f64x2.splat(last), h3);
  const primes = f64x2.splat(prime),
    reciprocals = f64x2.splat(reciprocal);
  const rounder = f64x2.splat(ROUNDER),
    highRounder = f64x2.splat(ROUNDER * SPLIT);
  const step = (width as usize) << 3;
  const shift = address(a, at) - address(a, from);
  for (let u = address(a, from - (length & 1)), end = address(a, from + length); u < end; u += 16) {
    const u0 = v128.load(u),
      u1 = v128.load(u + step),
      u2 = v128.load(u + 2 * step),
      u3 = v128.load(u + 3 * step);
    const rest = f64x2.add(v128.load(u + shift), combine(l0, l1, l2, l3, u0, u1, u2, u3));
    const high = combine(h0, h1, h2, h3, u0, u1, u2, u3);
    v128.store(u + shift, reduceParts(high, rest, primes, reciprocals, rounder, highRounder));
  }
  a[at - 1] = last;
}
