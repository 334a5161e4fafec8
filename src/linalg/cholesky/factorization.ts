/** The left-looking supernodal factorization L L' = A D A' + diag(shift), after Ng and Peyton (1993). */
import type { Tick } from "../../support/run.js";
import type { Doubles } from "../portable.js";
import type { SparseMatrix } from "../sparse/matrix.js";
import type { Analysis } from "./analysis.js";
import type { Factor, Product, Scratch } from "./engine/storage.js";
import { fastestHost, type CholeskyHost } from "./host.js";
import { layOut } from "./pattern.js";

/** A tile may read, and ignore, three rows past the last panel. */
const PADDING = 256;
const WORK_PER_TICK = 2e6;
/** Covers the engine's objects and the alignment of its arrays. */
const SPARE_BYTES = 2048;

/** Every vector but `weight` is in the order of elimination. The arrays are views to write to and read from. */
export interface Factorization {
  /** D. */
  readonly weight: Float64Array;
  /** Must be positive. */
  readonly shift: Float64Array;
  /** One over each diagonal entry of L. */
  readonly inverse: Float64Array;
  /** What `forward` and `backward` solve in place, with L and with L'. */
  readonly vector: Float64Array;
  factorize(): void;
  forward(): void;
  backward(): void;
}

/** How much of a host a SupernodalCholesky takes. */
export function bytesFor(a: SparseMatrix, { supernodes, rows, panelStart, updateSource }: Analysis): number {
  const entries = a.start[a.columns];
  const ints = 4 * supernodes + rows.length + 3 * updateSource.length + 3 * entries + a.columns + 2 * a.rows;
  return 4 * ints + 8 * (panelStart[supernodes] + PADDING + entries + a.columns + 3 * a.rows) + SPARE_BYTES;
}

export class SupernodalCholesky implements Factorization {
  readonly weight: Float64Array;
  readonly shift: Float64Array;
  readonly inverse: Float64Array;
  readonly vector: Float64Array;
  /** The engine's own objects and arrays. */
  readonly stored: { factor: Factor; product: Product; scratch: Scratch; values: Doubles; vector: Doubles };

  constructor(
    a: SparseMatrix,
    readonly analysis: Analysis,
    private readonly tick: Tick,
    readonly host: CholeskyHost = fastestHost(bytesFor(a, analysis)),
  ) {
    const { engine } = host;
    const copy = (from: Int32Array) => {
      const array = engine.ints(from.length);
      host.ints(array, from.length).set(from);
      return array;
    };
    const laid = layOut(a, analysis.order);
    const [inverse, shift, vector] = [0, 1, 2].map(() => engine.doubles(a.rows));
    const [weight, value] = [engine.doubles(a.columns), engine.doubles(laid.value.length)];
    const values = engine.doubles(analysis.panelStart[analysis.supernodes] + PADDING);
    host.doubles(value, laid.value.length).set(laid.value);
    const factor = engine.newFactor(
      copy(analysis.first),
      copy(analysis.rowStart),
      copy(analysis.rows),
      copy(analysis.panelStart),
      copy(analysis.updateStart),
      copy(analysis.updateSource),
      copy(analysis.updateFrom),
      copy(analysis.updateTo),
      values,
      inverse,
      shift,
    );
    const byRow = [copy(laid.rowStart), copy(laid.rowColumn), copy(laid.rowEntry)] as const;
    const product = engine.newProduct(copy(a.start), copy(laid.index), value, ...byRow, weight);
    const scratch = engine.newScratch(engine.ints(a.rows), engine.doubles(8));
    this.stored = { factor, product, scratch, values, vector };
    this.weight = host.doubles(weight, a.columns);
    this.shift = host.doubles(shift, a.rows);
    this.inverse = host.doubles(inverse, a.rows);
    this.vector = host.doubles(vector, a.rows);
  }

  factorize(): void {
    const { factor, product, scratch } = this.stored;
    const { supernodes, work } = this.analysis;
    for (let from = 0, to = 0; from < supernodes; from = to) {
      for (let sum = 0; to < supernodes && sum < WORK_PER_TICK; to++) sum += work[to];
      this.host.engine.factorRange(factor, product, scratch, from, to);
      this.tick();
    }
  }

  forward(): void {
    const { factor, vector } = this.stored;
    this.host.engine.forward(factor, 0, this.analysis.supernodes, vector, vector);
  }

  backward(): void {
    this.host.engine.backward(this.stored.factor, 0, this.analysis.supernodes, this.stored.vector);
  }
}
