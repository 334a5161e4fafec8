/** The kernel of ../relaxation.ts in AssemblyScript, with one vector in each lane. */

export function relax(
  from: usize,
  to: usize,
  spans: usize,
  targets: usize,
  weights: usize,
  moving: usize,
  b: usize,
  x: usize,
  totals: usize,
  discount: f64,
  complement: f64,
): void {
  // From here on, positions count bytes.
  targets <<= 3;
  weights <<= 3;
  x <<= 3;
  totals <<= 3;
  const discounts = f64x2.splat(discount);
  const complements = f64x2.splat(complement);
  const shift = v128.load(totals);
  let moves = v128.load(totals, 16);
  let distance = v128.load(totals, 32);
  let longestMove = v128.load(totals, 48);
  let largest = v128.load(totals, 64);
  let steps = v128.load(totals, 80);
  for (let s = from; s < to; s++) {
    const here = v128.load(x + (s << 4));
    let pull = f64x2.splat(0);
    const end = load<usize>((spans + s) << 3, 4);
    for (let e = load<usize>((spans + s) << 3); e < end; e++) {
      const there = v128.load(x + (load<usize>(targets + (e << 2)) << 4));
      pull = f64x2.add(pull, f64x2.mul(v128.load64_splat(weights + (e << 3)), f64x2.sub(there, here)));
    }
    const side = v128.shuffle<f64>(v128.load64_splat((b + s) << 3), here, 0, 2);
    const drift = f64x2.sub(f64x2.mul(discounts, pull), f64x2.mul(complements, here));
    const step = f64x2.splat(1 / (complement + discount * load<f64>((moving + s) << 3)));
    const change = f64x2.mul(f64x2.add(f64x2.sub(side, shift), drift), step);
    const moved = f64x2.add(here, change);
    v128.store(x + (s << 4), moved);
    moves = f64x2.add(moves, change);
    distance = f64x2.add(distance, f64x2.abs(change));
    longestMove = f64x2.pmax(longestMove, f64x2.abs(change));
    largest = f64x2.pmax(largest, f64x2.abs(moved));
    steps = f64x2.add(steps, step);
  }
  v128.store(totals, moves, 16);
  v128.store(totals, distance, 32);
  v128.store(totals, longestMove, 48);
  v128.store(totals, largest, 64);
  v128.store(totals, steps, 80);
}
