/** The factors of the blocks of an elimination plan, in doubles or modulo a prime, in the fastest host. */
import type { Tick } from "../../support/run.js";
import type { Doubles } from "../portable.js";
import type { Border, EliminationPlan } from "./elimination.js";
import type { Factors } from "./engine/factors.js";
import { fastestHost, Recycler, share, type SparseLuHost, type Lease } from "./host.js";

const STEPS_PER_TICK = 1 << 22;
/** Covers the engine's objects and the padding of its arrays. */
const SPARE_BYTES = 1024;
/** Smaller factors share a common memory. */
const LEAST_RECYCLED_BYTES = 2 ** 20;

/** Factors are mostly used until the next are made, though those in doubles may be used beside one other set. */
const forDoubles = new Recycler(2);
const forResidues = new Recycler(1);

interface MMatrixSystem {
  readonly plan: EliminationPlan;
  readonly weights: Float64Array | Int32Array;
  /** One number for all nodes, or one for each. */
  readonly rowSum: number | Int32Array;
  /** 0 for doubles. */
  readonly prime: number;
}

/**
 * Gives the factors of a system whenever they are needed. Large ones are made in a recycled memory. If they are still
 * wanted after that has passed on, they are made once more, in a memory of their own.
 */
export function factorBlocks(system: MMatrixSystem, tick: Tick | undefined): () => BlockFactors {
  const bytes = bytesFor(system.plan);
  let lease: Lease | undefined;
  let factors =
    bytes < LEAST_RECYCLED_BYTES
      ? new BlockFactors(fastestHost(bytes), system, tick)
      : (system.prime === 0 ? forDoubles : forResidues).lend(
          bytes,
          (lent) => new BlockFactors((lease = lent).host, system, tick),
        );
  return () => {
    if (lease?.isValid === false) {
      factors = new BlockFactors(fastestHost(bytes), system, undefined);
      lease = undefined;
    }
    return factors;
  };
}

export class BlockFactors {
  /** The vector being solved for, by position. */
  readonly x: Float64Array;
  /** Whether a pivot was a multiple of the prime, which leaves the factors unfinished. */
  readonly isSingular: boolean;
  private readonly firstFront: Int32Array;
  private readonly factors: Factors;
  private readonly vector: Doubles;

  constructor(
    private readonly host: SparseLuHost,
    { plan, weights, rowSum, prime }: MMatrixSystem,
    tick: Tick | undefined,
  ) {
    this.firstFront = plan.firstFront;
    const { fronts, inner } = plan;
    const size = plan.node.length;
    const { engine } = host;
    const arcWeights = engine.doubles(inner.arc.length);
    gatherWeights(inner.arc, weights, host.doubles(arcWeights, inner.arc.length));
    const slacks = engine.doubles(size);
    findSlacks(plan, weights, rowSum, host.doubles(slacks, size));
    const side = ({ start, position, entries }: Border) =>
      engine.newSide(share(host, start), share(host, position), size, fronts.count, entries);
    this.factors = engine.newFactors(
      side(fronts.rows),
      side(fronts.columns),
      share(host, fronts.firstPivot),
      share(host, fronts.previousSibling),
      share(host, fronts.offset),
      share(host, inner.start),
      share(host, inner.other),
      arcWeights,
      slacks,
      size,
      fronts.space,
      prime,
    );
    this.vector = engine.doubles(size);
    this.x = host.doubles(this.vector, size);
    let left: number;
    while ((left = engine.eliminateSome(this.factors, fronts.count, STEPS_PER_TICK)) > 0) tick?.();
    this.isSingular = left < 0;
  }

  /** Replaces the right side of one block, in `x`, by its solution. */
  solve(block: number, transposed: boolean): void {
    const { firstFront } = this;
    this.host.engine.solveBlock(
      this.factors,
      this.vector,
      firstFront[block],
      firstFront[block + 1],
      transposed,
    );
  }
}

function bytesFor({ node, inner, fronts }: EliminationPlan): number {
  const { count, rows, columns, space } = fronts;
  const doubles = rows.entries + columns.entries + space + inner.arc.length + 2 * node.length;
  const ints =
    rows.position.length + columns.position.length + 7 * count + inner.arc.length + 4 * node.length;
  return 8 * doubles + 4 * ints + SPARE_BYTES;
}

function gatherWeights(arc: Int32Array, weights: Float64Array | Int32Array, gathered: Float64Array): void {
  for (let at = 0; at < arc.length; at++) gathered[at] = weights[arc[at]];
}

/** The sum of each row of K plus the weight of its arcs out of its block, or 1 where it is pinned. */
function findSlacks(
  { node, pinned, outer }: EliminationPlan,
  weights: Float64Array | Int32Array,
  rowSum: number | Int32Array,
  slacks: Float64Array,
): void {
  const { start, arc } = outer;
  for (let k = 0; k < node.length; k++) {
    let slack = typeof rowSum === "number" ? rowSum : rowSum[node[k]];
    for (let at = start[k], end = start[k + 1]; at < end; at++) slack += weights[arc[at]];
    slacks[k] = pinned[node[k]] === 0 ? slack : 1;
  }
}
