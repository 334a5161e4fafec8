/**
 * An approximate minimum degree order of a symmetric pattern, after Amestoy, Davis and Duff (1996).
 *
 * Eliminating a variable joins its neighbours in a clique. Each step eliminates a variable whose bound on its
 * degree is least. Nodes of very high degree would make the steps slow: they are set aside and come last.
 */
import type { Tick } from "../../support/run.js";
import type { Ints } from "../portable.js";
import type { Pattern } from "./engine/pattern.js";
import type { Graph } from "./graph.js";
import { copyOut, shareGraph, withScratch, type SparseLuHost } from "./host.js";

export interface FactorLimits {
  /** The most multiply-adds that one LU factorization may take. */
  readonly maxWork?: number;
  /** The most entries that L and U may hold together. */
  readonly maxEntries?: number;
  readonly tick?: Tick;
}

const STEPS_PER_TICK = 1 << 18;

/**
 * The nodes in an order of elimination that makes little fill. `pattern` holds each edge both ways, without
 * self-loops or repeats, as `symmetrize` gives it. Undefined as soon as an LU factorization in that order is
 * seen to pass the limits (a Cholesky factorization takes half of each). The nodes set aside are not counted.
 */
export function minimumDegree(pattern: Graph, limits: FactorLimits = {}): Int32Array | undefined {
  return withScratch(pattern, (host) => {
    const order = minimumDegreeIn(host, shareGraph(host, pattern), limits);
    return order === undefined ? undefined : copyOut(host, order, pattern.size);
  });
}

/** The same, from and to the arrays of a host. */
export function minimumDegreeIn(
  { engine }: SparseLuHost,
  pattern: Pattern,
  limits: FactorLimits,
): Ints | undefined {
  const { maxWork = Infinity, maxEntries = Infinity, tick } = limits;
  const graph = engine.newQuotientGraph(pattern);
  let left: number;
  while ((left = engine.orderSome(graph, STEPS_PER_TICK, maxWork, maxEntries)) > 0) tick?.();
  return left === 0 ? engine.orderOf(graph) : undefined;
}
