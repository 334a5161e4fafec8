/**
 * An approximate inverse of the Poisson equation of one component: an exact solve on aggregates, and then an
 * incomplete LU for what that leaves.
 *
 * The component is a recurrent class, or transient states followed by their sink. Both have the equation
 *
 *     shift * column + (I - P) values = b.
 *
 * In a class the column is all ones and the shift is the gain. Otherwise the column holds the chances of
 * entering the sink, and the shift is a common part of the values. That part is huge if the sink is seldom
 * entered, and holding it apart keeps the digits of the rest.
 */
import { dot } from "../../../../linalg/flat-vectors.js";
import { IncompleteLu, type Dropping } from "../../../../linalg/sparse/incomplete-lu.js";
import type { Tick } from "../../../../support/run.js";
import type { MarkovChain } from "../../../chain/chain.js";
import type { PolicySolver } from "../policy-solver.js";
import type { Aggregation } from "./aggregation.js";
import { flowOrder } from "./flow-order.js";
import type { Iterate } from "./sweeper.js";
import { leavingChances, roughVisits, timeSpent } from "./visits.js";

/** The steps of inverse iteration that estimate where the chain spends its time. */
const VISIT_STEPS = 3;

/** Aggregates, and the solver of their chain. */
export interface Coarse {
  readonly aggregation: Aggregation;
  readonly solver: PolicySolver;
}

export class ComponentEquation {
  readonly hasSink: boolean;
  /** The number of states other than the sink. Every vector is 0 at the sink. */
  readonly count: number;
  /** Positive, and about in proportion to the time spent in each state. */
  readonly visits: Float64Array;
  /** Without it, all states are one aggregate. */
  coarse: Coarse | undefined;
  private readonly column: Float64Array;
  private readonly columnWeight: number;
  private readonly factors: IncompleteLu;

  constructor(
    readonly chain: MarkovChain,
    dropping: Dropping,
    tick: Tick,
  ) {
    const { size, start, target, probability } = chain;
    this.hasSink = chain.classOf[0] < 0;
    const count = (this.count = this.hasSink ? size - 1 : size);
    this.column = new Float64Array(size).fill(this.hasSink ? 0 : 1);
    for (let s = 0; s < size; s++) {
      for (let e = start[s]; e < start[s + 1]; e++) if (target[e] === count) this.column[s] += probability[e];
    }
    const moving = leavingChances(chain);
    const order = flowOrder(chain, count, moving, () =>
      largestAt(roughVisits(chain, tick).subarray(0, count)),
    );
    this.factors = new IncompleteLu(chain, probability, order, dropping, tick);
    this.factors.vector.fill(1);
    for (let step = 0; step < VISIT_STEPS; step++) this.factors.countVisits();
    this.visits = timeSpent(this.factors.vector.slice(), moving);
    this.factors.vector.fill(0);
    this.columnWeight = dot(this.visits, this.column);
  }

  /** The multiplications of one approximation and one left side. */
  get work(): number {
    return this.factors.entries + (this.coarse ? 2 : 1) * this.chain.target.length;
  }

  /** An often visited state, if the component is a class. */
  references(): Int32Array {
    const { coarse, visits, count } = this;
    if (!coarse) return Int32Array.of(this.hasSink ? count : largestAt(visits));
    return coarse.solver.references().map((aggregate) => coarse.aggregation.mostVisitedIn(aggregate));
  }

  /** Writes over `sums` the left side of the last approximation, which has the given shift. */
  leftSide(shift: number, sums: Float64Array): Float64Array {
    const { column } = this;
    const product = this.factors.product();
    for (let s = 0; s < sums.length; s++) sums[s] = product[s] + shift * column[s];
    return sums;
  }

  /** Linear in b. The values are overwritten by the next call. */
  approximate(b: Float64Array): Iterate {
    if (this.coarse) return this.approximateOn(this.coarse, b);
    const { factors, column, count } = this;
    const values = factors.vector;
    const shift = dot(this.visits, b) / this.columnWeight;
    for (let s = 0; s < count; s++) values[s] = b[s] - shift * column[s];
    factors.solve();
    return { shift, values };
  }

  private approximateOn({ aggregation, solver }: Coarse, b: Float64Array): Iterate {
    const { factors, column, count } = this;
    const { aggregateOf } = aggregation;
    const { gain, values: levels } = solver.solve(aggregation.means(b));
    const values = factors.vector;
    const common = levels[aggregation.largest];
    const shift = this.hasSink ? common : gain[0];
    for (let s = 0; s < count; s++) values[s] = levels[aggregateOf[s]] - common;
    const product = factors.product();
    for (let s = 0; s < count; s++) values[s] = b[s] - shift * column[s] - product[s];
    factors.solve();
    for (let s = 0; s < count; s++) values[s] += levels[aggregateOf[s]] - common;
    return { shift, values };
  }
}

function largestAt(weights: Float64Array): number {
  let best = 0;
  for (let s = 1; s < weights.length; s++) if (weights[s] > weights[best]) best = s;
  return best;
}
