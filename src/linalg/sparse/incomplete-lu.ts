/**
 * An incomplete LU of I - P with a drop tolerance (Saad, "ILUT: a dual threshold incomplete LU factorization"), where
 * P holds the chances of a walk's moves.
 *
 * Eliminating a node replaces a move to it by the moves that follow. A small chance is dropped: in part the walk stays
 * where it is, and in part it is lost. A pivot is the sum of the chances of moving on and of being lost, as in the
 * method of Grassmann, Taksar and Heyman. So nothing is subtracted, and the factors are those of an M-matrix.
 */
import type { Tick } from "../../support/run.js";
import type { Doubles } from "../portable.js";
import type { IncompleteFactors } from "./engine/incomplete.js";
import type { Graph } from "./graph.js";
import { fastestHost, share, type SparseLuHost } from "./host.js";

export interface Dropping {
  /** The share of the largest chance in a row below which one is dropped. */
  readonly tolerance: number;
  /** The room for new entries, for each arc and each node. */
  readonly fill: number;
}

/** Keeps the factors of a huge graph within memory. */
const MAX_ROOM = 1e7;
const ROWS_PER_TICK = 2048;

/** The matrix A takes x to the sums of weight * (x(s) - x(target)). The operations work on `vector`, in place. */
export class IncompleteLu {
  readonly vector: Float64Array;
  readonly entries: number = 0;
  private readonly host: SparseLuHost;
  private readonly factors: IncompleteFactors;
  private readonly x: Doubles;
  private readonly sums: Doubles;

  /**
   * The graph has no self-loops, and a node's chances are in proportion to its weights. `order` lists the nodes up to
   * some number, and an arc to any other is a loss. There is least fill if most moves lead to later nodes.
   */
  constructor(
    { size, start, target }: Graph,
    weights: Float64Array,
    order: Int32Array,
    { tolerance, fill }: Dropping,
    tick: Tick,
  ) {
    const arcs = start[size];
    const room = Math.min(MAX_ROOM, fill * (arcs + size));
    const host = (this.host = fastestHost(2048 + 96 * size + 36 * arcs + 24 * room));
    const { engine } = host;
    const weight = engine.doubles(arcs);
    host.doubles(weight, arcs).set(weights.subarray(0, arcs));
    const targets = share(host, target.subarray(0, arcs));
    this.factors = engine.newIncompleteFactors(
      order.length,
      share(host, start),
      targets,
      weight,
      share(host, order),
      room,
      tolerance,
    );
    this.x = engine.doubles(size);
    this.sums = engine.doubles(size);
    this.vector = host.doubles(this.x, size);
    for (let k = 0; k < order.length; k += ROWS_PER_TICK) {
      this.entries = engine.factorIncompletely(this.factors, k, Math.min(k + ROWS_PER_TICK, order.length));
      tick();
    }
  }

  /** Multiplies by about the inverse of A. */
  solve(): void {
    this.host.engine.solveIncompletely(this.factors, this.x);
  }

  /** Turns the number of walks that start at each node into about the number of their visits to it. */
  countVisits(): void {
    this.host.engine.countVisits(this.factors, this.x);
  }

  /** A times the vector, until the next call. Large values do not spoil a sum over differences. */
  product(): Float64Array {
    this.host.engine.sumDifferences(this.factors, this.x, this.sums);
    return this.host.doubles(this.sums, this.vector.length);
  }
}
