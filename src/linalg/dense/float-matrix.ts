/**
 * A square matrix of doubles, held as S + x(1) y(1) + ... + x(k) y(k).
 *
 * A rank-one update of S alone would read and write all of it for one multiplication an entry. So updates
 * wait in a short queue, every read takes them into account at O(k m), and a full queue is added to S in one
 * pass. An algorithm written in rank-one steps thereby runs as a blocked one.
 */
import { GRAIN, type Allocator, type Kernels } from "../kernels/kernels.js";
import type { Matrix } from "./matrix.js";

const LONGEST_QUEUE = 16;

/** The places [from, to). */
interface IndexRange {
  readonly from: number;
  readonly to: number;
}

const roundUp = (n: number) => Math.ceil(n / GRAIN) * GRAIN;
const roundDown = (n: number) => n - (n % GRAIN);

/** The shortest span outside which x is zero. */
function support(x: Float64Array): IndexRange {
  let to = x.length;
  while (to > 0 && x[to - 1] === 0) to--;
  let from = 0;
  while (from < to && x[from] === 0) from++;
  return { from, to };
}

export class FloatMatrix implements Matrix<number> {
  private readonly heap: Float64Array;
  private readonly kernels: Kernels;
  /** The size, padded for the kernels. The padding holds zeros. */
  private readonly padded: number;
  private readonly stride: number;
  private readonly capacity: number;
  private queued = 0;

  // Positions in the heap: S, the queued x and y, a number for each queued pair, and two work vectors.
  private readonly entries: number;
  private readonly xs: number;
  private readonly ys: number;
  private readonly weights: number;
  private readonly input: number;
  private readonly output: number;
  private readonly outputView: Float64Array;

  constructor(
    private readonly size: number,
    allocate: Allocator,
    private readonly zeros: () => Float64Array,
  ) {
    const padded = (this.padded = roundUp(size));
    // Rows a large power of two apart would put a whole column in a few cache sets.
    const stride = (this.stride = padded % 32 === 0 ? padded + 8 : padded);
    const capacity = (this.capacity = Math.min(LONGEST_QUEUE, roundUp(size / 8)));
    const { heap, start, kernels } = allocate((padded + 2 * capacity + 3) * stride);
    this.heap = heap;
    this.kernels = kernels;
    this.entries = start;
    this.xs = start + padded * stride;
    this.ys = this.xs + capacity * stride;
    this.weights = this.ys + capacity * stride;
    this.input = this.weights + stride;
    this.output = this.input + stride;
    this.outputView = heap.subarray(this.output, this.output + size);
  }

  times(x: Float64Array): Float64Array {
    const { from, to } = this.load(x);
    if (from === to) return this.zeros();
    this.kernels.multiply(
      this.entries + from,
      this.stride,
      this.padded,
      to - from,
      this.input + from,
      this.output,
    );
    this.weighByInput(this.ys, from, to);
    return this.resultWith(this.xs);
  }

  leftTimes(x: Float64Array): Float64Array {
    const { from, to } = this.load(x);
    if (from === to) return this.zeros();
    const { stride, padded, output } = this;
    this.heap.fill(0, output, output + padded);
    this.kernels.accumulate(
      this.entries + from * stride,
      stride,
      to - from,
      padded,
      this.input + from,
      output,
    );
    this.weighByInput(this.xs, from, to);
    return this.resultWith(this.ys);
  }

  addOuter(x: Float64Array, y: Float64Array): void {
    const { heap, stride } = this;
    const rows = support(x);
    const columns = support(y);
    if ((rows.to - rows.from) * (columns.to - columns.from) <= 2 * this.size) {
      for (let i = rows.from; i < rows.to; i++) {
        const row = this.entries + i * stride;
        for (let j = columns.from; j < columns.to; j++) heap[row + j] += x[i] * y[j];
      }
      return;
    }
    heap.set(x, this.xs + this.queued * stride);
    heap.set(y, this.ys + this.queued * stride);
    if (++this.queued === this.capacity) this.flush();
  }

  row(i: number): Float64Array {
    const start = this.entries + i * this.stride;
    this.heap.copyWithin(this.output, start, start + this.padded);
    this.gather(this.xs + i, roundUp(this.queued), this.weights);
    return this.resultWith(this.ys);
  }

  column(j: number): Float64Array {
    this.gather(this.entries + j, this.padded, this.output);
    this.gather(this.ys + j, roundUp(this.queued), this.weights);
    return this.resultWith(this.xs);
  }

  setRow(i: number, x: Float64Array): void {
    this.heap.set(x, this.entries + i * this.stride);
    this.dropFromQueue(this.xs + i);
  }

  setColumn(j: number, x: Float64Array): void {
    const { heap, stride, size } = this;
    for (let i = 0, at = this.entries + j; i < size; i++, at += stride) heap[at] = x[i];
    this.dropFromQueue(this.ys + j);
  }

  swapRows(i: number, k: number): void {
    this.swap(this.entries + i * this.stride, this.entries + k * this.stride, this.size, 1);
    this.swap(this.xs + i, this.xs + k, this.queued, this.stride);
  }

  swapColumns(j: number, k: number): void {
    this.swap(this.entries + j, this.entries + k, this.size, this.stride);
    this.swap(this.ys + j, this.ys + k, this.queued, this.stride);
  }

  clear(): void {
    this.heap.fill(0, this.entries, this.output + this.stride);
    this.queued = 0;
  }

  /** Copies x to the input vector, and gives its support in whole grains. */
  private load(x: Float64Array): IndexRange {
    const { from, to } = support(x);
    this.heap.set(x, this.input);
    return { from: roundDown(from), to: roundUp(to) };
  }

  /** Sets the weights to the products of the input with the queued `vectors`. */
  private weighByInput(vectors: number, from: number, to: number): void {
    if (this.queued === 0) return;
    this.kernels.multiply(
      vectors + from,
      this.stride,
      roundUp(this.queued),
      to - from,
      this.input + from,
      this.weights,
    );
  }

  /** The output vector plus the weighted sum of the queued `vectors`. */
  private resultWith(vectors: number): Float64Array {
    if (this.queued > 0) {
      this.kernels.accumulate(
        vectors,
        this.stride,
        roundUp(this.queued),
        this.padded,
        this.weights,
        this.output,
      );
    }
    const result = this.zeros();
    result.set(this.outputView);
    return result;
  }

  private flush(): void {
    this.kernels.addOuters(
      this.entries,
      this.stride,
      this.padded,
      this.padded,
      this.xs,
      this.ys,
      this.capacity,
    );
    this.heap.fill(0, this.xs, this.weights);
    this.queued = 0;
  }

  private gather(first: number, count: number, target: number): void {
    const { heap, stride } = this;
    for (let i = 0, at = first; i < count; i++, at += stride) heap[target + i] = heap[at];
  }

  private dropFromQueue(first: number): void {
    for (let k = 0; k < this.queued; k++) this.heap[first + k * this.stride] = 0;
  }

  private swap(first: number, second: number, count: number, step: number): void {
    if (first === second) return;
    const { heap } = this;
    for (let offset = 0; offset < count * step; offset += step) {
      const held = heap[first + offset];
      heap[first + offset] = heap[second + offset];
      heap[second + offset] = held;
    }
  }
}
