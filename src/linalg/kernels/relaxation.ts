/**
 * One Gauss-Seidel pass over sparse rows, for two vectors at once. Row s moves x(s) so that
 *
 *     shift + complement x(s) + discount * sum of weight * (x(s) - x(target)) = right side.
 *
 * Here complement = 1 - discount. The right side of the first vector is b, and that of the second is the first vector.
 * The two are interleaved, so the second adds no wait for memory.
 */

/** Positions in the `totals` of a pass. Each holds a pair: the first vector's number, and then the second's. */
export const TOTALS = {
  /** Read, not written. */
  shift: 0,
  /** The sum of the moves, the sum of their magnitudes and the largest magnitude. */
  moves: 2,
  distance: 4,
  longestMove: 6,
  /** The largest magnitude in the vector. */
  largest: 8,
  /** The sum of the reciprocals of the diagonal. */
  steps: 10,
  length: 12,
} as const;

/**
 * Relaxes the rows `from` to `to` - 1, and adds to `totals`. The arguments from `spans` to `totals` are
 * positions in the heap. Two of them hold 32-bit integers: `spans`, each row's first arc and the end of its arcs,
 * and `targets`. The diagonal of a row is taken to be complement + discount * its entry in `moving`.
 */
export type Relax = (
  from: number,
  to: number,
  spans: number,
  targets: number,
  weights: number,
  moving: number,
  b: number,
  x: number,
  totals: number,
  discount: number,
  complement: number,
) => void;

export function plainRelax(heap: Float64Array): Relax {
  const integers = new Int32Array(heap.buffer, heap.byteOffset, 2 * heap.length);
  return (from, to, spans, targets, weights, moving, b, x, totals, discount, complement) => {
    const move = (s: number, lane: number, side: number, pull: number, step: number): void => {
      const at = x + 2 * s + lane;
      const own = totals + lane;
      const change = (side - heap[own + TOTALS.shift] + (discount * pull - complement * heap[at])) * step;
      heap[at] += change;
      heap[own + TOTALS.moves] += change;
      heap[own + TOTALS.distance] += Math.abs(change);
      heap[own + TOTALS.longestMove] = Math.max(heap[own + TOTALS.longestMove], Math.abs(change));
      heap[own + TOTALS.largest] = Math.max(heap[own + TOTALS.largest], Math.abs(heap[at]));
      heap[own + TOTALS.steps] += step;
    };
    for (let s = from; s < to; s++) {
      const first = heap[x + 2 * s];
      const second = heap[x + 2 * s + 1];
      let firstPull = 0;
      let secondPull = 0;
      for (let e = integers[2 * (spans + s)], end = integers[2 * (spans + s) + 1]; e < end; e++) {
        const there = x + 2 * integers[2 * targets + e];
        firstPull += heap[weights + e] * (heap[there] - first);
        secondPull += heap[weights + e] * (heap[there + 1] - second);
      }
      const step = 1 / (complement + discount * heap[moving + s]);
      move(s, 0, heap[b + s], firstPull, step);
      move(s, 1, first, secondPull, step);
    }
  };
}
