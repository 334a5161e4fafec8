/**
 * A longer step for policy iteration. A plain step sees one move ahead, so news of a distant reward needs an
 * evaluation for every state it crosses. Here the price terms of one order are taken as the rewards of a
 * smaller problem, "collect the most advantage before reaching an anchor", and Gauss-Seidel sweeps solve that
 * roughly. Its numbers are as small as the advantages, so doubles resolve gaps far below the rounding of the
 * values themselves. The result is only a proposal: it is evaluated and priced like any other policy.
 */
import { breadthFirst, reversed, type Graph } from "../../linalg/sparse/graph.js";
import { gather, maxAbs } from "../../support/arrays.js";
import type { Analysis } from "../evaluation/analysis.js";
import { anchorMask } from "../evaluation/anchored.js";
import { drift } from "../evaluation/drift.js";
import type { Choices, Tables } from "../model/tables.js";
import type { Advantage } from "../pricing/prices.js";
import { FIRST_BITS } from "../pricing/proof.js";
import { AdvantageSweeps } from "./advantage-sweeps.js";

const FEW_SWEEPS = 3;
const MAX_SWEEPS = 64;
/** Relative to the largest coefficient, a term below this is rounding noise. */
const NOISE = 1e-13;
/** Relative to the largest coefficient, a term below this has too few good digits in doubles. */
const BLURRED = 1e-9;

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

  /** With `sharp`, small terms are taken from extended precision. */
  propose(analysis: Analysis, improving: readonly Advantage[], sharp: boolean): Choices {
    const { chain } = analysis;
    const order = improving.reduce((lowest, entry) => Math.min(lowest, entry.order), Infinity);
    const sources = improving.map(({ choice }) => chain.tables.stateOf[choice]);
    // News of a prize spreads backward from where it is found. Otherwise sweep from the anchors against the flow.
    const news = order < 0 || (this.first && isLocal(improving, chain.size));
    const anchors = news ? new Int32Array(0) : analysis.estimates.solver.anchors();
    const held = anchorMask(chain.size, anchors);
    for (const state of sources) held[state] = 0;
    const states = breadthFirst(this.predecessors, anchors, sources).filter((state) => !held[state]);
    // The first sweeps find short ways to a prize. Later ones trade those for safe ways of any length.
    const sweeps = news ? FEW_SWEEPS : MAX_SWEEPS;
    this.first = false;
    return new AdvantageSweeps(chain, states, advantages(analysis, order, sharp, news)).run(
      sweeps,
      analysis.run.tick,
    );
  }
}

export function isLocal(improving: readonly Advantage[], stateCount: number): boolean {
  return 20 * improving.length < stateCount;
}

/** Each choice's term of the given order, or -Infinity if an earlier term rules it out. */
function advantages(analysis: Analysis, order: number, sharp: boolean, news: boolean): Float64Array {
  const { chain } = analysis;
  const { stateOf, reward } = chain.tables;
  const terms = new Float64Array(stateOf.length);
  const blurred: number[] = [];
  const pairs = analysis.estimates.pairs();
  for (let n = -1; n <= order; n++) {
    const { current, previous } = pairs.next().value;
    if (n < 0 && chain.classCount <= 1) continue;
    const scale = maxAbs(current) + (previous ? maxAbs(previous) : 0);
    for (let c = 0; c < terms.length; c++) {
      if (terms[c] < 0 || chain.policy[stateOf[c]] === c) continue;
      const term = drift(chain, c, current).value + (n === 0 ? reward[c] : 0) - (previous?.[stateOf[c]] ?? 0);
      if (n < order) terms[c] = Math.abs(term) <= NOISE * scale ? 0 : -Infinity;
      else if (sharp && Math.abs(term) <= BLURRED * scale) blurred.push(c);
      // A switch is charged the noise, or going round in circles could seem to pay. News is faint far from its
      // source and would not get past that toll, but it is not swept for long enough to go in circles.
      else terms[c] = news && term <= NOISE * scale ? Math.min(term, 0) : term - NOISE * scale;
    }
  }
  if (blurred.length > 0) {
    analysis.sharply(FIRST_BITS, order, (level) => {
      for (const c of blurred) {
        const { sign, value } = level.price(c, order);
        terms[c] = sign ? value - NOISE * Math.abs(value) : 0;
      }
    });
  }
  return terms;
}
