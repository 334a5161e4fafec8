/**
 * A longer step for policy iteration. A plain step sees one move ahead, so a distant reward needs an
 * evaluation for every state on the way to it. Here the price terms of one order are taken as the rewards of a
 * smaller problem, "collect the most advantage before reaching a reference state", and Gauss-Seidel sweeps solve that
 * roughly. Its numbers are as small as the advantages, so doubles resolve gaps far below the rounding of the
 * values themselves. The result is only a proposal: it is evaluated and priced like any other policy.
 */
import { breadthFirst, reversed, type Graph } from "../../../linalg/sparse/graph.js";
import { gather } from "../../../support/arrays.js";
import { priceTerm } from "../../evaluation/criterion.js";
import type { PolicyEvaluation } from "../../evaluation/policy-evaluation.js";
import { indicator } from "../../evaluation/solvers/regeneration.js";
import type { Choices, Tables } from "../../model/tables.js";
import { magnitude } from "../../proof/estimated-prices.js";
import type { Advantage } from "../../proof/prices.js";
import { FIRST_BITS } from "../../proof/proven-prices.js";
import { AdvantageSweeps } from "./advantage-sweeps.js";

const FEW_SWEEPS = 3;
const MAX_SWEEPS = 64;
/** Relative to the largest coefficient, a term below this is rounding noise. */
const NOISE = 1e-13;
/** Relative to the largest coefficient, a term below this has too few good digits in doubles. */
const INACCURATE = 1e-9;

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

  /** With `precise`, small terms are taken from extended precision. */
  propose(evaluation: PolicyEvaluation, improving: readonly Advantage[], precise: boolean): Choices {
    const { chain } = evaluation;
    const order = improving.reduce((lowest, entry) => Math.min(lowest, entry.order), Infinity);
    const sources = improving.map(({ choice }) => chain.tables.stateOf[choice]);
    // Sweep backward from the improving states if they are few or raise the gain, and otherwise from the reference
    // states.
    const fromSources = order < 0 || (this.first && isLocal(improving, chain.size));
    const references = fromSources ? new Int32Array(0) : evaluation.solver.references();
    const held = indicator(chain.size, references);
    for (const state of sources) held[state] = 0;
    const states = breadthFirst(this.predecessors, references, sources).filter((state) => !held[state]);
    // The first sweeps find short ways to an improving state. Later ones find the best ways, of any length.
    const sweeps = fromSources ? FEW_SWEEPS : MAX_SWEEPS;
    this.first = false;
    return new AdvantageSweeps(chain, states, advantages(evaluation, order, precise, fromSources)).run(
      sweeps,
      evaluation.run.tick,
    );
  }
}

export function isLocal(improving: readonly Advantage[], stateCount: number): boolean {
  return 20 * improving.length < stateCount;
}

/** Each choice's term of the given order, or -Infinity if an earlier term rules it out. */
function advantages(
  evaluation: PolicyEvaluation,
  order: number,
  precise: boolean,
  fromSources: boolean,
): Float64Array {
  const { chain, estimates } = evaluation;
  const { stateOf } = chain.tables;
  const terms = new Float64Array(stateOf.length);
  const inaccurate: number[] = [];
  for (let n = chain.classCount > 1 ? -1 : 0; n <= order; n++) {
    const pair = estimates.pair(n);
    const scale = magnitude(pair);
    for (let c = 0; c < terms.length; c++) {
      if (terms[c] < 0 || chain.policy[stateOf[c]] === c) continue;
      const term = priceTerm(estimates.arithmetic, pair, n, c, stateOf[c]);
      if (n < order) terms[c] = Math.abs(term) <= NOISE * scale ? 0 : -Infinity;
      else if (precise && Math.abs(term) <= INACCURATE * scale) inaccurate.push(c);
      // The noise is taken off each term, or a cycle of ties could seem to pay. The few sweeps from the improving
      // states cannot go round a cycle, and must carry small amounts, so there nothing is taken off a tie.
      else terms[c] = fromSources && term <= NOISE * scale ? Math.min(term, 0) : term - NOISE * scale;
    }
  }
  if (inaccurate.length > 0) {
    evaluation.withPrecision(FIRST_BITS, order, (enclosures) => {
      for (const c of inaccurate) {
        const { sign, value } = enclosures.price(c, order);
        terms[c] = sign ? value - NOISE * Math.abs(value) : 0;
      }
    });
  }
  return terms;
}
