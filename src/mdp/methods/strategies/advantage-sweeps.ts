/**
 * Gauss-Seidel value iteration from zero, on rewards under which the chain's own policy earns nothing:
 *
 *     value(s) = the largest, over the choices of s, of term + p value,
 *
 * with the value held at 0 outside the swept states. It is cut short, and its policy is only a proposal.
 */
import type { Tick } from "../../../support/run.js";
import type { Chain } from "../../chain/chain.js";
import type { Choices } from "../../model/tables.js";

/** The sweeps end when so many, and an eighth of those allowed, have switched nothing. */
const QUIET_SWEEPS = 2;
/** A choice is left out if its term is below minus this many times the largest one. */
const FAR_BEHIND = 1e4;
/** Stands for the chance of leaving an absorbing state, so that its advantage sums to a finite number. */
const LEAST_EXIT = 1e-12;

/** The choices worth a look, packed in sweep order. A self-loop is summed out, so one visit settles it. */
export class AdvantageSweeps {
  private readonly firstOption: Int32Array;
  private readonly choice: Int32Array;
  private readonly income: Float64Array;
  private readonly firstArc: Int32Array;
  private readonly target: Int32Array;
  private readonly weight: Float64Array;
  /** By position in `states`; the last entry stands for every other state and stays 0. */
  private readonly value: Float64Array;
  private readonly chosen: Int32Array;

  constructor(
    private readonly chain: Chain,
    private readonly states: Int32Array,
    terms: Float64Array,
  ) {
    const { firstChoice, firstTransition } = chain.tables;
    let floor = 0;
    for (let c = 0; c < terms.length; c++) if (-FAR_BEHIND * terms[c] < floor) floor = -FAR_BEHIND * terms[c];
    let [options, arcs] = [0, 0];
    for (let k = 0; k < states.length; k++) {
      for (let c = firstChoice[states[k]]; c < firstChoice[states[k] + 1]; c++) {
        if (!(terms[c] >= floor)) continue;
        options++;
        arcs += firstTransition[c + 1] - firstTransition[c];
      }
    }
    this.firstOption = new Int32Array(states.length + 1);
    this.choice = new Int32Array(options);
    this.income = new Float64Array(options);
    this.firstArc = new Int32Array(options + 1);
    this.target = new Int32Array(arcs);
    this.weight = new Float64Array(arcs);
    this.value = new Float64Array(states.length + 1);
    this.chosen = new Int32Array(states.length);
    const position = new Int32Array(chain.size).fill(states.length);
    for (let k = 0; k < states.length; k++) position[states[k]] = k;
    for (let k = 0, option = 0; k < states.length; k++) {
      for (let c = firstChoice[states[k]]; c < firstChoice[states[k] + 1]; c++) {
        if (c === chain.policy[states[k]]) this.chosen[k] = option;
        if (terms[c] >= floor) this.pack(option++, c, terms[c], position);
      }
      this.firstOption[k + 1] = option;
    }
  }

  run(maxSweeps: number, tick: Tick): Choices {
    const { states } = this;
    for (let sweep = 0, quiet = 0; sweep < maxSweeps && quiet < QUIET_SWEEPS + maxSweeps / 8; sweep++) {
      tick();
      // Mostly away from the seeds, and now and then back toward them.
      const switches =
        sweep % 4 === 3 ? this.sweep(states.length - 1, -1, -1) : this.sweep(0, states.length, 1);
      quiet = switches === 0 ? quiet + 1 : 0;
    }
    const policy = this.chain.policy.slice();
    for (let k = 0; k < states.length; k++) policy[states[k]] = this.choice[this.chosen[k]];
    return policy;
  }

  private pack(option: number, choice: number, term: number, position: Int32Array): void {
    const { stateOf, firstTransition, next, probability } = this.chain.tables;
    const discount = this.chain.discount.value;
    let leaving = this.chain.discount.complement;
    let arc = this.firstArc[option];
    for (let e = firstTransition[choice]; e < firstTransition[choice + 1]; e++) {
      if (next[e] === stateOf[choice]) continue;
      this.target[arc] = position[next[e]];
      leaving += this.weight[arc++] = discount * probability[e];
    }
    leaving ||= LEAST_EXIT;
    for (let k = this.firstArc[option]; k < arc; k++) this.weight[k] /= leaving;
    this.choice[option] = choice;
    this.income[option] = term / leaving;
    this.firstArc[option + 1] = arc;
  }

  /** Returns how many states switched. Values only rise, and a state switches only for a visible rise. */
  private sweep(from: number, to: number, step: number): number {
    const { firstOption, income, firstArc, target, weight, value, chosen } = this;
    let switches = 0;
    for (let k = from; k !== to; k += step) {
      const held = chosen[k];
      let best = -Infinity;
      let winner = held;
      let ofHeld = 0;
      for (let option = firstOption[k], last = firstOption[k + 1]; option < last; option++) {
        let sum = income[option];
        for (let arc = firstArc[option], end = firstArc[option + 1]; arc < end; arc++) {
          sum += weight[arc] * value[target[arc]];
        }
        if (option === held) ofHeld = sum;
        if (sum > best) {
          best = sum;
          winner = option;
        }
      }
      const switched = best - ofHeld > 1e-14 * best;
      value[k] = switched ? best : ofHeld;
      if (switched) {
        chosen[k] = winner;
        switches++;
      }
    }
    return switches;
  }
}
