/**
 * A longer step for policy iteration. A greedy step sees one move ahead, so a distant reward needs an evaluation for
 * every state on the way to it. Here the price terms of one order are taken as the rewards of a smaller problem,
 * "collect the most advantage before reaching a reference state", which is solved roughly: by elimination where the
 * improvements travel along a line, and otherwise by sweeps. Its numbers are as small as the advantages, so doubles
 * resolve gaps far below the rounding of the values themselves. The result is only a proposal: it is evaluated and
 * priced like any other policy.
 */
import { scaleByPowerOfTwo } from "../../../algebra/integers.js";
import { wide } from "../../../algebra/wide.js";
import { breadthFirst, reversed, type Graph } from "../../../linalg/sparse/graph.js";
import { gather } from "../../../support/arrays.js";
import type { PolicyEvaluation } from "../../evaluation/policy-evaluation.js";
import { indicator } from "../../evaluation/solvers/regeneration.js";
import type { Choices, Tables } from "../../model/tables.js";
import type { Advantage, Prices } from "../../proof/prices.js";
import { AdvantageSweeps } from "./advantage-sweeps.js";
import { followFronts } from "./state-elimination.js";

const FEW_SWEEPS = 3;
/** The sweeps of a look-ahead cost as much as so many over all states. */
const WHOLE_SWEEPS = 48;
const MAX_SWEEPS = 1000;
/** The states that are swept around a few improvements: for each of them, and in any case. */
const NEAR_EACH = 30;
const NEAR_ANY = 2000;

export class LookAhead {
  private readonly predecessors: Graph;
  private first = true;

  constructor({ stateCount, firstChoice, firstTransition, next }: Tables) {
    this.predecessors = reversed({
      size: stateCount,
      start: gather(firstTransition, firstChoice),
      target: next,
    });
  }

  /**
   * Undefined where sweeps would say nothing: the improvements span more than doubles, or the chain is `metastable`.
   */
  propose(
    evaluation: PolicyEvaluation,
    prices: Prices,
    improving: readonly Advantage[],
    metastable: boolean,
  ): Choices | undefined {
    const { chain, run } = evaluation;
    const order = improving.reduce((lowest, entry) => Math.min(lowest, entry.order), Infinity);
    const sources = improving.map(({ choice }) => chain.tables.stateOf[choice]);
    const local = isLocal(improving, chain.size);
    // Sweep backward from the improving states if they are few or raise the gain, and otherwise from the reference
    // states.
    const fromSources = order < 0 || (this.first && local);
    this.first = false;
    if (local) {
      const terms = advantages(prices, order, true);
      const termOf = (choice: number) => wide(terms[choice], 0, prices.exponent?.[choice]);
      const policy = followFronts(chain, this.predecessors, sources, terms, termOf, run.tick);
      if (policy) return policy;
    }
    if (metastable || improving.some(({ log2 }) => log2 !== undefined)) return undefined;
    const references = fromSources ? new Int32Array(0) : evaluation.solver.references();
    const held = indicator(chain.size, references);
    for (const state of sources) held[state] = 0;
    // A few improvements that are left over have an effect only near them.
    const near = local && !fromSources;
    const states = (
      near
        ? breadthFirst(this.predecessors, [sources], NEAR_EACH * sources.length + NEAR_ANY)
        : breadthFirst(this.predecessors, [references, sources])
    ).filter((state) => !held[state]);
    const terms = advantages(prices, order, fromSources);
    prices.exponent?.forEach((exponent, c) => exponent && (terms[c] = scaleByPowerOfTwo(terms[c], exponent)));
    // The first sweeps find short ways to an improving state. Later ones find the best ways, of any length.
    const sweeps = fromSources
      ? FEW_SWEEPS
      : Math.min(MAX_SWEEPS, Math.ceil((WHOLE_SWEEPS * chain.size) / states.length));
    return new AdvantageSweeps(chain, states, terms).run(sweeps, run.tick);
  }
}

export function isLocal(improving: readonly Advantage[], stateCount: number): boolean {
  return 20 * improving.length < stateCount;
}

/**
 * Each choice's term of the given order, or -Infinity if an earlier term rules it out. The noise is taken off each, or
 * a cycle of ties could seem to pay. With `freeTies` nothing is taken off a tie, so that it can carry small amounts:
 * that is for searches too short to go round a cycle.
 */
function advantages(prices: Prices, order: number, freeTies: boolean): Float64Array {
  const { policy, term, noise } = prices;
  const terms = new Float64Array(term.length);
  for (let c = 0; c < terms.length; c++) {
    if (prices.order[c] < order) terms[c] = -Infinity;
    else if (prices.order[c] > order) terms[c] = -noise;
    else terms[c] = freeTies && term[c] <= noise ? Math.min(term[c], 0) : term[c] - noise;
  }
  for (let s = 0; s < policy.length; s++) terms[policy[s]] = 0;
  return terms;
}
