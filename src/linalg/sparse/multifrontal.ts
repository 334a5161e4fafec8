/** The factors of the blocks of an elimination plan, in doubles or modulo a prime, in the fastest host. */
import type { Tick } from "../../support/run.js";
import type { Doubles } from "../portable.js";
import type { Border, EliminationPlan } from "./elimination.js";
import type { Factors } from "./engine/factors.js";
import { fastestHost, share, type Host } from "./host.js";

const STEPS_PER_TICK = 1 << 22;
/** Covers the engine's objects and the padding of its arrays. */
const SPARE_BYTES = 1024;

export class BlockFactors {
  /** The vector being solved for, by position. */
  readonly x: Float64Array;
  /** Whether a pivot was a multiple of the prime, which leaves the factors unfinished. */
  readonly isSingular: boolean;
  private readonly host: Host;
  private readonly factors: Factors;
  private readonly vector: Doubles;

  /** `leak` is one number for all nodes, or one for each. `prime` is 0 for doubles. */
  constructor(
    private readonly plan: EliminationPlan,
    weights: Float64Array | Int32Array,
    leak: number | Int32Array,
    prime: number,
    tick: Tick | undefined,
  ) {
    const { fronts, inner } = plan;
    const size = plan.node.length;
    const host = (this.host = fastestHost(bytesFor(plan)));
    const { engine } = host;
    const arcWeights = engine.doubles(inner.arc.length);
    gatherWeights(inner.arc, weights, host.doubles(arcWeights, inner.arc.length));
    const slacks = engine.doubles(size);
    findSlacks(plan, weights, leak, host.doubles(slacks, size));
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
    const { firstFront } = this.plan;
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

/** The leak of each row and the weight of its arcs out of its block, or 1 where it is pinned. */
function findSlacks(
  { node, pinned, outer }: EliminationPlan,
  weights: Float64Array | Int32Array,
  leak: number | Int32Array,
  slacks: Float64Array,
): void {
  const { start, arc } = outer;
  for (let k = 0; k < node.length; k++) {
    let slack = typeof leak === "number" ? leak : leak[node[k]];
    for (let at = start[k], end = start[k + 1]; at < end; at++) slack += weights[arc[at]];
    slacks[k] = pinned[node[k]] === 0 ? slack : 1;
  }
}
