/**
 * All the choices of a dense model as one matrix, so that a pass over them is a single SIMD product. Filling it
 * costs more than one solve saves, so it serves a model that is solved again and again.
 */
import { GRAIN, type Storage } from "../../linalg/kernels/kernels.js";
import { fastestStorage } from "../../linalg/kernels/simd.js";
import type { Drifts, Tables } from "./tables.js";

const MAX_ENTRIES = 2 ** 26;
const padded = (count: number): number => Math.ceil(count / GRAIN) * GRAIN;

/**
 * Its error bound grows with the spread of all the values, not just of those a choice leads to. That loses little
 * only where the chances are spread widely too.
 */
export function suitsDenseRows({ stateCount, stateOf, probability }: Tables): boolean {
  const entries = stateCount * stateOf.length;
  if (entries > MAX_ENTRIES || entries > 4 * probability.length) return false;
  let squares = 0;
  for (let e = 0; e < probability.length; e++) squares += probability[e] * probability[e];
  return 16 * squares <= stateOf.length;
}

export class DenseRows {
  private readonly width: number;
  private readonly height: number;
  private readonly storage: Storage;
  private known = new WeakMap<Float64Array, Drifts>();

  constructor(private readonly tables: Tables) {
    this.width = padded(tables.stateCount);
    this.height = padded(tables.stateOf.length);
    this.storage = fastestStorage((this.height + 1) * this.width + this.height);
    for (let choice = 0; choice < tables.stateOf.length; choice++) this.load(choice);
  }

  /** Reads a choice from the tables. */
  load(choice: number): void {
    const { firstTransition, next, probability } = this.tables;
    const { heap, start } = this.storage;
    const row = start + choice * this.width;
    heap.fill(0, row, row + this.width);
    for (let e = firstTransition[choice]; e < firstTransition[choice + 1]; e++)
      heap[row + next[e]] += probability[e];
    this.known = new WeakMap();
  }

  /** The result is remembered, so x must not change afterwards. */
  drifts(x: Float64Array): Drifts {
    let drifts = this.known.get(x);
    if (drifts === undefined) this.known.set(x, (drifts = this.multiply(x)));
    return drifts;
  }

  private multiply(x: Float64Array): Drifts {
    const { width, height } = this;
    const { stateOf } = this.tables;
    const { heap, start, kernels } = this.storage;
    const centred = start + height * width;
    const product = centred + width;
    let radius = 0;
    for (let s = 0; s < x.length; s++) radius = Math.max(radius, Math.abs((heap[centred + s] = x[s] - x[0])));
    kernels.multiply(start, width, height, width, centred, product);
    const values = new Float64Array(stateOf.length);
    for (let c = 0; c < values.length; c++) values[c] = heap[product + c] - heap[centred + stateOf[c]];
    return { values, radius };
  }
}
