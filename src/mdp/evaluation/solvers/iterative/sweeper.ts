/**
 * Gauss-Seidel sweeps for a chain that mixes fast, on the equation
 *
 *     shift + (I - beta P) values = b.
 *
 * The shift is the gain. An error in it makes all the values move together, and is corrected after each sweep. So
 * the constant vector, on which plain sweeps are slowest, costs nothing, and the rate of convergence is that at which
 * the chain mixes, whatever the discount.
 *
 * The same sweeps work on the equation whose right side is `values`: the next step of the Laurent expansion.
 */
import type { Storage } from "../../../../linalg/kernels/kernels.js";
import { TOTALS } from "../../../../linalg/kernels/relaxation.js";
import { fastestStorage } from "../../../../linalg/kernels/simd.js";
import type { Tick } from "../../../../support/run.js";
import { NO_DISCOUNT, type Discount } from "../../../chain/discount.js";
import type { Choices, Tables } from "../../../model/tables.js";

export interface Iterate {
  readonly shift: number;
  readonly values: Float64Array;
  /** The iterate for the right side `values`. */
  readonly next?: Iterate;
}

/** Where sweeps start: from an iterate, or from the one that the sweeper holds. */
export type Guess = Iterate | "held";

/** What a sweep did to the values. */
interface Movement {
  /** The sum of the lengths of the moves. */
  readonly distance: number;
  readonly longest: number;
  /** The largest magnitude among the values. */
  readonly largest: number;
}

/** Short calls let the engine swap in optimized code early, and the run be stopped. */
const ROWS_PER_CALL = 8192;

/** Holds the rows of one policy at a time, each in a slot that fits any choice of its state. */
export class Sweeper {
  private readonly storage: Storage;
  private readonly at: Record<"x" | "totals" | "b" | "moving" | "spans" | "weights" | "targets", number>;
  private readonly x: Float64Array;
  private readonly totals: Float64Array;
  private readonly b: Float64Array;
  private readonly moving: Float64Array;
  private readonly spans: Int32Array;
  private readonly weights: Float64Array;
  private readonly targets: Int32Array;
  private readonly slots: Int32Array;
  private readonly policy: Choices;
  private discount = NO_DISCOUNT;
  /** Over all rows ever packed: their number, and the shares of their moves that lead to later states. */
  private packed = 0;
  private forward = 0;

  constructor(
    private readonly tables: Tables,
    private readonly tick: Tick,
  ) {
    const size = tables.stateCount;
    const slots = slotsOf(tables);
    const arcs = slots[size];
    this.storage = fastestStorage(5 * size + TOTALS.length + arcs + Math.ceil(arcs / 2));
    const { heap, start: x } = this.storage;
    const totals = x + 2 * size;
    const b = totals + TOTALS.length;
    const [moving, spans, weights] = [b + size, b + 2 * size, b + 3 * size];
    this.at = { x, totals, b, moving, spans, weights, targets: weights + arcs };
    this.x = heap.subarray(x, totals);
    this.totals = heap.subarray(totals, b);
    this.b = heap.subarray(b, moving);
    this.moving = heap.subarray(moving, spans);
    this.weights = heap.subarray(weights, weights + arcs);
    this.spans = new Int32Array(heap.buffer, heap.byteOffset + 8 * spans, 2 * size);
    this.targets = new Int32Array(heap.buffer, heap.byteOffset + 8 * this.at.targets, arcs);
    this.policy = new Int32Array(size).fill(-1);
    this.slots = slots;
  }

  /** Takes on a chain and a right side. Only the rows that differ from the last chain's are packed. */
  pose(policy: Choices, discount: Discount, b: Float64Array, guess?: Guess): void {
    this.packAll(policy);
    this.discount = discount;
    this.b.set(b);
    if (guess === "held") return;
    this.x.fill(0);
    if (guess) writeLane(guess.values, this.x, 0);
    if (guess?.next) writeLane(guess.next.values, this.x, 1);
    this.totals[TOTALS.shift] = guess?.shift ?? mean(b);
    this.totals[TOTALS.shift + 1] = guess?.next?.shift ?? (guess ? mean(guess.values) : 0);
  }

  /** Changes one state's choice, with its reward as the right side. */
  choose(state: number, choice: number): void {
    this.pack(state, choice);
    this.b[state] = this.tables.reward[choice];
  }

  sweep(): Movement {
    const { totals, storage } = this;
    const { spans, targets, weights, moving, b, x, totals: sums } = this.at;
    const { value, complement } = this.discount;
    totals.fill(0, TOTALS.moves);
    for (let from = 0, size = this.b.length; from < size; from += ROWS_PER_CALL) {
      const to = Math.min(size, from + ROWS_PER_CALL);
      storage.kernels.relax(from, to, spans, targets, weights, moving, b, x, sums, value, complement);
      this.tick();
    }
    // A row's residual is now what its later successors moved by, and the mean residual is what the shift lacks.
    const share = (value * this.forward) / this.packed / totals[TOTALS.steps];
    totals[TOTALS.shift] += share * totals[TOTALS.moves];
    totals[TOTALS.shift + 1] += share * totals[TOTALS.moves + 1];
    return {
      distance: totals[TOTALS.distance],
      longest: totals[TOTALS.longestMove],
      largest: totals[TOTALS.largest],
    };
  }

  /** Brings a copy of the values up to date, and returns the span of the changes. */
  refresh(copy: Float64Array): number {
    const { x } = this;
    let lowest = Infinity;
    let highest = -Infinity;
    for (let s = 0; s < copy.length; s++) {
      const change = x[2 * s] - copy[s];
      copy[s] = x[2 * s];
      if (change < lowest) lowest = change;
      if (change > highest) highest = change;
    }
    return highest - lowest;
  }

  iterate(): Iterate {
    const read = (lane: number): Iterate => ({
      shift: this.totals[TOTALS.shift + lane],
      values: readLane(this.x, lane),
    });
    return this.discount === NO_DISCOUNT ? { ...read(0), next: read(1) } : read(0);
  }

  private packAll(policy: Choices): void {
    for (let s = 0; s < policy.length; s++) if (policy[s] !== this.policy[s]) this.pack(s, policy[s]);
  }

  private pack(state: number, choice: number): void {
    const { firstTransition, next, probability } = this.tables;
    const { targets, weights } = this;
    let at = (this.spans[2 * state] = this.slots[state]);
    let moving = 0;
    let forward = 0;
    for (let e = firstTransition[choice], end = firstTransition[choice + 1]; e < end; e++) {
      const target = next[e];
      if (target === state) continue;
      const p = probability[e];
      targets[at] = target;
      weights[at++] = p;
      moving += p;
      forward += p * ((state - target) >>> 31);
    }
    this.policy[state] = choice;
    this.spans[2 * state + 1] = at;
    // An absorbing state has no equation for its value, and only pulls the shift towards its right side.
    this.moving[state] = moving || 1;
    this.forward += moving > 0 ? forward / moving : 1;
    this.packed++;
  }
}

/** Sweeps stall when `patience` of them do not halve the size of the moves. */
export class StallDetector {
  private mark = Infinity;
  private waited = 0;

  constructor(private readonly patience: number) {}

  stalls({ distance, longest }: Movement): boolean {
    // The distance alone would not fall while an error in one state spreads out.
    const size = Math.sqrt(distance) * Math.sqrt(longest);
    if (!(size < this.mark / 2)) return ++this.waited >= this.patience;
    this.mark = size;
    this.waited = 0;
    return false;
  }
}

/** Where each state's slot starts, and where the last one ends. */
function slotsOf({ stateCount, firstChoice, firstTransition }: Tables): Int32Array {
  const slots = new Int32Array(stateCount + 1);
  for (let s = 0; s < stateCount; s++) {
    let longest = 0;
    for (let c = firstChoice[s], end = firstChoice[s + 1]; c < end; c++) {
      longest = Math.max(longest, firstTransition[c + 1] - firstTransition[c]);
    }
    slots[s + 1] = slots[s] + longest;
  }
  return slots;
}

function writeLane(values: Float64Array, pairs: Float64Array, lane: number): void {
  for (let s = 0; s < values.length; s++) pairs[2 * s + lane] = values[s];
}

function readLane(pairs: Float64Array, lane: number): Float64Array {
  const values = new Float64Array(pairs.length / 2);
  for (let s = 0; s < values.length; s++) values[s] = pairs[2 * s + lane];
  return values;
}

function mean(values: Float64Array): number {
  let sum = 0;
  for (let s = 0; s < values.length; s++) sum += values[s];
  return sum / values.length;
}
