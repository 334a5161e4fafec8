/**
 * Estimates of the solution of x = b + beta P x with x given at the reference states, accurate entry by entry.
 *
 * Near a metastable state x is a huge level plus a moderate rest, and prices depend on the rest. So the two are held
 * apart. Each state belongs to the basin of the stop that it is likeliest to reach first. The levels come from the
 * chain that is watched at its stops alone: what one cycle collects, over the chance that the cycle escapes. Those
 * chances are found and eliminated without subtraction (Grassmann, Taksar and Heyman), so they keep their digits
 * however small.
 */
import {
  centre,
  log2Of,
  shiftDown,
  wide,
  wideBalls,
  ZERO_EXPONENT,
  type WideBall,
} from "../../../algebra/wide.js";
import type { Run } from "../../../support/run.js";
import type { Chain } from "../../chain/chain.js";
import { indicator } from "../solvers/regeneration.js";
import { findMetastable, type StoppedSolver } from "./metastable.js";
import { WideVector } from "./wide-vector.js";

const { add, mul, div, neg, zero } = wideBalls;

/** A ball for each state. */
export type RightSide = (state: number) => WideBall;

/** gaps[i][j] is the level of basin i less that of basin j. Basin 0 is that of the reference states, at level 0. */
export type Gaps = readonly (readonly WideBall[])[];

/** The vector that is the level of a state's basin plus its rest. */
export interface Levelled {
  readonly gaps: Gaps;
  readonly rest: WideVector;
}

/** A residual below this share of the entries around it is only their rounding. */
export const ROUNDING = 4 * Number.EPSILON;
/** Right sides are scaled to this exponent, so that doubles hold nearly 1,500 bits of range below them. */
const HEADROOM = 512;
const LEAST_CORRECTION = 2 ** -940;
const MAX_SETBACKS = 3;

export class StoppedSystem {
  readonly isReference: Uint8Array;
  /** Basin k, from 1 on, is that of metastable[k - 1]. */
  readonly metastable: readonly number[];
  readonly basin: Uint8Array;
  /** The reference states and the metastable ones. */
  readonly stops: Uint8Array;
  /** 1 - beta. */
  private readonly ending: WideBall;
  private readonly solver: StoppedSolver;
  /** escapes[k - 1][j]: the chance that a cycle from metastable state k ends at the stop of another basin j. */
  private readonly escapes: WideBall[][];

  /** `moderate` says that the reference states are known to be near. */
  constructor(
    private readonly chain: Chain,
    readonly references: Int32Array,
    moderate: boolean,
    private readonly spend: (units: number) => void,
    run: Run,
  ) {
    this.isReference = indicator(chain.size, references);
    this.stops = this.isReference.slice();
    ({ metastable: this.metastable, solve: this.solver } = findMetastable(chain, this.stops, moderate, run));
    this.basin = new Uint8Array(chain.size);
    const { metastable, basin, stops, isReference } = this;
    const one = wide(1);
    const ending = (this.ending = chain.classCount > 0 ? zero : rounded(chain.discount.complement, 1));
    const firstStop: RightSide[] = metastable.map((state) => (s) => (s === state ? one : zero));
    if (metastable.length > 0) firstStop.unshift((s) => (stops[s] ? (isReference[s] ? one : zero) : ending));
    const chances = firstStop.map((side) => this.untilStop(side));
    chances.forEach((chance, k) => {
      for (let s = 0; s < chain.size; s++)
        if (log2Of(chance.at(s)) > log2Of(chances[basin[s]].at(s))) basin[s] = k;
    });
    this.escapes = metastable.map((state) =>
      chances.map((chance, j) =>
        centre(add(chance.drift(chain, chain.policy[state]), j === 0 ? ending : zero)),
      ),
    );
  }

  /** The logarithm to base 2 of the least chance that a cycle from a metastable state leaves its basin. */
  get rarestEscape(): number {
    const leaving = this.escapes.map((row, k) =>
      row.reduce((sum, chance, j) => (j === k + 1 ? sum : add(sum, chance)), zero),
    );
    return Math.min(0, ...leaving.map(log2Of));
  }

  /**
   * The most visited stop of each class. Any other is a poor reference state: the error of the gain would add up over
   * the long time spent elsewhere.
   */
  mostVisitedStops(): Int32Array {
    const { chain, references } = this;
    const stops = references.slice();
    const most = new Float64Array(stops.length);
    for (const state of this.metastable) {
      const c = chain.classOf[state];
      if (c < 0) continue;
      const untilReference = this.estimate((s) => (s === state ? wide(1) : zero));
      const visits = log2Of(this.drift(untilReference, chain.policy[references[c]]));
      if (visits > most[c]) [stops[c], most[c]] = [state, visits];
    }
    return stops;
  }

  estimate(b: RightSide): Levelled {
    const { chain, metastable, stops, isReference } = this;
    const side =
      (extra: RightSide): RightSide =>
      (s) =>
        stops[s] ? (isReference[s] ? b(s) : zero) : add(b(s), extra(s));
    const collected = this.untilStop(side(() => zero));
    if (metastable.length === 0) return { gaps: [[zero]], rest: collected };
    const gaps = this.gapsOf(metastable.map((s) => add(b(s), collected.drift(chain, chain.policy[s]))));
    return { gaps, rest: this.untilStop(side((s) => this.levelDrift(gaps, chain.policy[s]))) };
  }

  entry({ gaps, rest }: Levelled, state: number): WideBall {
    return add(gaps[this.basin[state]][0], rest.at(state));
  }

  drift({ gaps, rest }: Levelled, choice: number, slack = 0): WideBall {
    const ofRest = rest.drift(this.chain, choice, slack);
    return gaps.length > 1 ? add(ofRest, this.levelDrift(gaps, choice)) : ofRest;
  }

  /** The drift of the levels alone. Given bounds on the sizes of the gaps, it is a bound too. */
  levelDrift(gaps: Gaps, choice: number): WideBall {
    const { tables, discount } = this.chain;
    const [from, to] = [tables.firstTransition[choice], tables.firstTransition[choice + 1]];
    const own = this.basin[tables.stateOf[choice]];
    let sum = mul(this.ending, gaps[0][own]);
    for (let e = from; e < to; e++) {
      const other = this.basin[tables.next[e]];
      if (other === own) continue;
      sum = add(
        sum,
        mul(rounded(discount.value * tables.probability[e], 2 * (to - from) + 6), gaps[other][own]),
      );
    }
    return sum;
  }

  /**
   * The x that is b at the stops and b + beta P x elsewhere. Each pass solves in doubles for the largest residuals that
   * are more than rounding, which settles the entries down to some size below them.
   */
  untilStop(side: RightSide): WideVector {
    const { chain, stops } = this;
    const b = WideVector.of(chain.size, side);
    const x = WideVector.of(chain.size, (s) => (stops[s] ? b.at(s) : zero));
    const residual = new WideVector(chain.size);
    const changed = new Uint8Array(chain.size).fill(1);
    for (let smallest = Infinity, setbacks = 0; ;) {
      this.spend(chain.target.length / 2 + chain.size);
      const top = this.updateResidual(b, x, changed, residual);
      if (top < 0) return x;
      const size = log2Of(residual.at(top));
      if (size < smallest - 1) smallest = size;
      else if (++setbacks > MAX_SETBACKS) return x;
      const unit = residual.exponents[top] - HEADROOM;
      const step = this.solver(inDoubles(residual, residual.exponents[top]));
      for (let s = 0; s < chain.size; s++) {
        changed[s] = Number(!(Math.abs(step[s]) < LEAST_CORRECTION));
        if (changed[s]) x.set(s, add(x.at(s), wide(step[s], 0, unit)));
      }
    }
  }

  /**
   * Works out the residuals next to changed entries, as 0 where they are only rounding. Returns the largest one's
   * state, or -1.
   */
  private updateResidual(b: WideVector, x: WideVector, changed: Uint8Array, residual: WideVector): number {
    const { chain, stops } = this;
    const { start, target } = chain;
    const { values, exponents } = residual;
    let top = -1;
    for (let s = 0; s < chain.size; s++) {
      if (stops[s]) continue;
      let stale = changed[s];
      for (let e = start[s]; e < start[s + 1] && !stale; e++) stale = changed[target[e]];
      if (stale) {
        const ball = add(b.at(s), x.drift(chain, chain.policy[s], ROUNDING));
        residual.set(s, Math.abs(ball.value) > ball.error ? ball : zero);
      }
      if (exponents[s] === ZERO_EXPONENT) continue;
      if (top < 0 || (exponents[s] - exponents[top] || Math.abs(values[s]) - Math.abs(values[top])) > 0)
        top = s;
    }
    return top;
  }

  /**
   * Solves the chain of the metastable states, each of which collects the given amount in a cycle. Two basins may have
   * huge levels that are close. So a level is defined by its gap to that of the basin to which it mostly leads.
   */
  private gapsOf(collected: WideBall[]): Gaps {
    const count = collected.length;
    const rows = this.escapes.map((row, k) => [...row, collected[k]]);
    // Column 0 is the way out, and the last is the right side. The pivot is the sum of the ways to leave.
    for (let k = count; k >= 1; k--) {
      const leaving = rows[k - 1].slice(0, k).reduce(add);
      const row = (rows[k - 1] = rows[k - 1].map((entry) => centre(div(centre(entry), centre(leaving)))));
      for (let i = 1; i < k; i++)
        rows[i - 1] = rows[i - 1].map((entry, j) => add(entry, mul(rows[i - 1][k], row[j])));
    }
    const gaps = [[zero]];
    for (const row of rows) {
      const parent = gaps.reduce((best, _, j) => (log2Of(row[j]) > log2Of(row[best]) ? j : best), 0);
      const step = centre(gaps.reduce((sum, gap, j) => add(sum, mul(row[j], gap[parent])), row[count + 1]));
      const own = gaps[parent].map((gap) => add(step, gap));
      gaps.forEach((gap, j) => gap.push(neg(own[j])));
      gaps.push([...own, zero]);
    }
    return gaps;
  }
}

/** A chance that is off by so many roundings, or has underflowed. */
function rounded(chance: number, roundings: number): WideBall {
  return wide(chance, roundings * Number.EPSILON * chance + 1e-300);
}

/** The vector over 2^(exponent - HEADROOM). Entries far below that are left for a later pass. */
function inDoubles({ values, exponents }: WideVector, exponent: number): Float64Array {
  const result = new Float64Array(values.length);
  for (let s = 0; s < values.length; s++) {
    const distance = exponent - exponents[s];
    result[s] =
      values[s] *
      (distance < HEADROOM ? 2 ** HEADROOM * shiftDown(distance) : shiftDown(distance - HEADROOM));
  }
  return result;
}
