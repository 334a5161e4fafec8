/**
 * Solving with one policy's matrix: for a given b, the Poisson equation
 *
 *     gain = P gain   and   gain + (I - beta P) values = b.
 *
 * Without a discount the gain is unique, and the values are relative values: any constant may be added to them on a
 * recurrent class. With one, the gain is any constant. Iterative solvers use it to hold the large common part of the
 * discounted values apart, and the others give 0.
 */
import type { Field } from "../../../algebra/field.js";
import { MIXED, type MarkovChain } from "../../chain/chain.js";

export interface PoissonSolution<Vector> {
  readonly gain: Vector;
  readonly values: Vector;
}

/** A solver in doubles. Nothing it returns is trusted: error bounds come from residuals. */
export interface PolicySolver {
  /** `slack` is a residual that would be small enough, where full precision is not needed. */
  solve(b: Float64Array, slack?: number): PoissonSolution<Float64Array>;
  /** An often visited state of each recurrent class. */
  references(): Int32Array;
}

/** Doubles, or residues modulo a prime. */
export type Numbers = Float64Array | Int32Array;

/** Gives all states bound for one class exactly the gain of its representative. */
export function levelGain<V extends Numbers>(chain: MarkovChain, gain: V): V {
  const { destination, representatives } = chain;
  if (chain.classCount <= 1) return gain.fill(gain[representatives[0] ?? 0]) as V;
  for (let s = 0; s < gain.length; s++)
    if (destination[s] !== MIXED) gain[s] = gain[representatives[destination[s]]];
  return gain;
}

/**
 * The correction for an estimate that misses both equations: solves (I - P) gain = drift, where the drift is
 * zero except at MIXED states, and gain + (I - P) values = b.
 */
export function solveWithDrift<V extends Numbers>(
  chain: MarkovChain,
  field: Field<number>,
  solve: (b: V) => PoissonSolution<V>,
  b: V,
  drift: V,
): PoissonSolution<V> {
  if (chain.classCount <= 1 || drift.every((value) => value === 0)) return solve(b);
  const shift = solve(drift).values.map((value, s) => (chain.destination[s] === MIXED ? value : 0));
  const { gain, values } = solve(b.map((value, s) => field.sub(value, shift[s])) as V);
  return { gain: gain.map((value, s) => field.add(value, shift[s])) as V, values };
}
