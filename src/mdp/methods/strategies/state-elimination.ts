/**
 * The look-ahead for improvements that travel along a line of states, such as the boundary of a stopping rule. Sweeps
 * move such a front slowly, since each step depends on the long excursions behind it. Here a state with a positive
 * advantage takes its best choice and is eliminated, as in Sonin, "The elimination algorithm for the problem of optimal
 * stopping": its value becomes an income plus a mean over states that are left, which counts every excursion exactly.
 * Along a line those are few. Where they are many, the state is left alone.
 */
import { centre, log2Of, wide, wideBalls, type WideBall } from "../../../algebra/wide.js";
import type { Graph } from "../../../linalg/sparse/graph.js";
import type { Tick } from "../../../support/run.js";
import type { Chain } from "../../chain/chain.js";
import type { Choices } from "../../model/tables.js";

const LONGEST_ROW = 12;
/** The fronts must move this many states for each that they start from, or sweeps do as well. */
const FAR = 32;
/** The transitions that may be followed: for each source at first, and then for each state that switches. */
const WORK_PER_SOURCE = 64;
const WORK_PER_SWITCH = 512;
/** Stands for the chance of leaving a closed set of states, so that its advantage sums to a finite number. */
const LEAST_EXIT = 1e-12;

/** A value: the income, plus the weights times the values of the states. `lost` is the weight that leads nowhere. */
class EliminationRow {
  readonly states: number[] = [];
  readonly weights: number[] = [];
  lost = 0;

  constructor(public income: WideBall) {}

  add(state: number, weight: number): void {
    const k = this.states.indexOf(state);
    if (k >= 0) this.weights[k] += weight;
    else this.weights[this.states.push(state) - 1] = weight;
  }

  /** Takes out the entry at k, and returns its weight. */
  remove(k: number): number {
    const weight = this.weights[k];
    const [lastState, lastWeight] = [this.states.pop()!, this.weights.pop()!];
    if (k < this.states.length) [this.states[k], this.weights[k]] = [lastState, lastWeight];
    return weight;
  }
}

/** The policy after the fronts that start at `sources` have run their course, or undefined if they did not go far. */
export function followFronts(
  chain: Chain,
  predecessors: Graph,
  sources: readonly number[],
  terms: Float64Array,
  termOf: (choice: number) => WideBall,
  tick: Tick,
): Choices | undefined {
  const { firstChoice, firstTransition, next, probability } = chain.tables;
  const { discount } = chain;
  const policy = chain.policy.slice();
  const rows = new Array<EliminationRow | undefined>(chain.size);
  /** The order of elimination. A row leads only to states that were eliminated later, if at all. */
  const rank = new Int32Array(chain.size);
  let [eliminated, switches, work] = [0, 0, WORK_PER_SOURCE * (sources.length + FAR)];

  /** Substitutes eliminated states until none is left. False if the row grows too long. */
  const reduce = (row: EliminationRow): boolean => {
    while (row.states.length <= LONGEST_ROW) {
      let first = -1;
      for (let k = 0; k < row.states.length; k++) {
        const at = rank[row.states[k]];
        if (at > 0 && (first < 0 || at < rank[row.states[first]])) first = k;
      }
      if (first < 0) return true;
      const other = rows[row.states[first]]!;
      const weight = row.remove(first);
      row.income = wideBalls.add(row.income, wideBalls.mul(wide(weight), other.income));
      row.lost += weight * other.lost;
      other.states.forEach((s, k) => row.add(s, weight * other.weights[k]));
      work -= 1;
    }
    return false;
  };

  const rowOf = (state: number, choice: number): EliminationRow | undefined => {
    const row = new EliminationRow(termOf(choice));
    row.lost = discount.complement;
    for (let e = firstTransition[choice]; e < firstTransition[choice + 1]; e++) {
      // Reducing the successor's own row first keeps later substitutions short.
      if (row.states.length > LONGEST_ROW || (rank[next[e]] > 0 && !reduce(rows[next[e]]!))) return undefined;
      row.add(next[e], discount.value * probability[e]);
    }
    if (!reduce(row)) return undefined;
    if (row.states.includes(state)) row.remove(row.states.indexOf(state));
    const leaving = row.weights.reduce((sum, weight) => sum + weight, row.lost) || LEAST_EXIT;
    row.income = centre(wideBalls.div(centre(row.income), wide(leaving)));
    row.lost /= leaving;
    row.weights.forEach((weight, k) => (row.weights[k] = weight / leaving));
    return row;
  };

  const eliminate = (state: number): boolean => {
    let best: EliminationRow | undefined;
    let chosen = -1;
    for (let c = firstChoice[state]; c < firstChoice[state + 1]; c++) {
      work -= firstTransition[c + 1] - firstTransition[c];
      const row = terms[c] > -Infinity ? rowOf(state, c) : undefined;
      if (row === undefined && c === policy[state]) return false;
      if (row === undefined || !(row.income.value > 0)) continue;
      const lead = best ? log2Of(row.income) - log2Of(best.income) : 1;
      if (lead > 0 || (lead === 0 && c === policy[state])) [best, chosen] = [row, c];
    }
    if (best === undefined) return false;
    if (chosen !== policy[state]) [switches, work] = [switches + 1, work + WORK_PER_SWITCH];
    [policy[state], rows[state], rank[state]] = [chosen, best, ++eliminated];
    return true;
  };

  // A state that is not yet worth a switch is looked at again once the others have stopped, as it may depend on them.
  const queued = new Uint8Array(chain.size);
  let waiting = new Set(sources);
  for (let before = -1; switches > before && work > 0;) {
    before = switches;
    const queue = [...waiting];
    waiting = new Set();
    for (const state of queue) queued[state] = 1;
    for (let head = 0; head < queue.length && work > 0; head++) {
      const state = queue[head];
      queued[state] = 0;
      if (head % 1024 === 0) tick();
      if (rank[state] > 0) continue;
      if (!eliminate(state)) {
        waiting.add(state);
        continue;
      }
      for (let a = predecessors.start[state]; a < predecessors.start[state + 1]; a++) {
        const other = predecessors.target[a];
        if (rank[other] > 0 || queued[other]) continue;
        queued[other] = 1;
        queue.push(other);
      }
    }
  }
  return switches >= FAR * sources.length ? policy : undefined;
}
