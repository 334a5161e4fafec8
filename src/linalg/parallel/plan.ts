/** A mapping and the three scripts that follow from it. It needs no threads, and says what they will do. */
import type { Tick } from "../../support/run.js";
import type { Analysis } from "../cholesky/analysis.js";
import { FACTOR_SCRIPTS } from "./factor-scripts.js";
import { subtreeMapping, wrapMapping, type Mapping } from "./mapping.js";
import type { Script } from "./script.js";
import { BACKWARD_SCRIPTS, FORWARD_SCRIPTS } from "./solve-scripts.js";
import { weights, type WorkEstimates } from "./work.js";

export interface ParallelStrategy {
  readonly workers: number;
  readonly factor: keyof typeof FACTOR_SCRIPTS;
  readonly mapping: "subtree" | "wrap";
  readonly balance: number;
  readonly forward: keyof typeof FORWARD_SCRIPTS;
  readonly backward: keyof typeof BACKWARD_SCRIPTS;
}

export interface ParallelPlan {
  readonly mapping: Mapping;
  readonly scripts: readonly [factor: Script, forward: Script, backward: Script];
}

export function planOf(
  analysis: Analysis,
  work: WorkEstimates,
  strategy: ParallelStrategy,
  tick: Tick,
): ParallelPlan {
  const { workers, factor, balance, forward, backward } = strategy;
  const mapping =
    strategy.mapping === "wrap"
      ? wrapMapping(analysis.supernodes, workers)
      : subtreeMapping(analysis.parent, weights(analysis, work, factor === "fan-in"), workers, balance, tick);
  const [factoring, forwards, backwards] = [
    FACTOR_SCRIPTS[factor],
    FORWARD_SCRIPTS[forward],
    BACKWARD_SCRIPTS[backward],
  ].map((write) => {
    tick();
    return write(analysis, mapping, work);
  });
  return { mapping, scripts: [factoring, forwards, backwards] };
}
