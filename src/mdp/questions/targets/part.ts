/**
 * The transformation behind every question about a target: some choices of a model, as a model of their own. The goal
 * becomes one absorbing state, and so do all other states that keep no choice. No probability changes.
 */
import { fractions } from "../../../algebra/fraction.js";
import { exactValue } from "../../../algebra/numeric.js";
import { gather } from "../../../support/arrays.js";
import type { ExactRow } from "../../model/exact-rows.js";
import type { Choices, Tables } from "../../model/tables.js";
import type { Mask } from "./attractors.js";

export interface Payment {
  /** Whether the choices keep their rewards, or pay nothing. */
  readonly rewards: boolean;
  /** What the goal pays at every step. */
  readonly prize: number;
}

/** Under a policy that surely arrives, the bias is the expected total. */
export const TOTAL: Payment = { rewards: true, prize: 0 };
/** The gain is the chance of arriving. The later terms prefer to arrive soon. */
export const CHANCE: Payment = { rewards: false, prize: 1 };

const STAY = { weights: [1n], total: 1n };

export class Part {
  readonly tables: Tables;
  /** The state of the whole model that each one here stands for. The absorbing ones follow these, the goal first. */
  readonly states: Int32Array;
  /** The same for the choices. */
  readonly original: Int32Array;

  /** The goal must keep no choice. */
  constructor(whole: Tables, kept: Mask, goal: Mask, payment: Payment) {
    const original = (this.original = membersOf(kept));
    const owners = gather(whole.stateOf, original);
    const isOwner = new Uint8Array(whole.stateCount);
    for (let c = 0; c < owners.length; c++) isOwner[owners[c]] = 1;
    const size = (this.states = membersOf(isOwner)).length;
    const index = new Int32Array(whole.stateCount);
    for (let s = 0, k = 0; s < index.length; s++) index[s] = isOwner[s] ? k++ : size + 1 - goal[s];

    const rows = rowsOf(whole, original, index, size);
    const choiceCount = rows.firstTransition.length - 1;
    const stateCount = size + choiceCount - original.length;
    const stateOf = new Int32Array(choiceCount);
    const firstChoice = new Int32Array(stateCount + 1);
    for (let c = 0; c < choiceCount; c++) {
      stateOf[c] = c < owners.length ? index[owners[c]] : size + c - owners.length;
      firstChoice[stateOf[c] + 1] = c + 1;
    }
    this.tables = {
      stateCount,
      firstChoice,
      stateOf,
      ...rows,
      timing: whole.timing && timingOf(whole.timing, original),
      ...rewardsOf(whole, original, choiceCount, payment),
    };
  }

  /** A policy of the whole model, whose choices here must have been kept. */
  lower(policy: Choices): Choices {
    const { stateOf, firstChoice, stateCount } = this.tables;
    const lowered = firstChoice.slice(0, stateCount);
    this.original.forEach(
      (choice, c) => policy[this.states[stateOf[c]]] === choice && (lowered[stateOf[c]] = c),
    );
    return lowered;
  }

  /** Writes a policy of this part into one of the whole model. */
  lift(policy: Choices, into: Choices): void {
    const { states, original } = this;
    for (let s = 0; s < states.length; s++) into[states[s]] = original[policy[s]];
  }
}

function membersOf(mask: Mask): Int32Array {
  const members = new Int32Array(mask.length);
  let count = 0;
  for (let i = 0; i < mask.length; i++) if (mask[i]) members[count++] = i;
  return members.subarray(0, count);
}

/** The transitions of the choices, then the stay of the goal, and that of the dead end if any choice leads there. */
function rowsOf(whole: Tables, choices: Int32Array, index: Int32Array, goal: number) {
  const { firstTransition: first, next: wholeNext, probability: wholeProbability } = whole;
  const start = new Int32Array(choices.length + 3);
  for (let c = 0; c < choices.length; c++)
    start[c + 1] = start[c] + first[choices[c] + 1] - first[choices[c]];
  const length = start[choices.length];
  const next = new Int32Array(length + 2);
  const probability = new Float64Array(length + 2);
  for (let c = 0, to = 0; c < choices.length; c++) {
    for (let e = first[choices[c]], end = start[c + 1]; to < end; e++, to++) {
      next[to] = index[wholeNext[e]];
      probability[to] = wholeProbability[e];
    }
  }
  const ends = next.includes(goal + 1) ? 2 : 1;
  start.set([length + 1, length + 2], choices.length + 1);
  next.set([goal, goal + 1], length);
  return {
    firstTransition: start.subarray(0, choices.length + ends + 1),
    next: next.subarray(0, length + ends),
    probability: probability.fill(1, length).subarray(0, length + ends),
  };
}

/** An absorbing state stays for one unit of time. */
function timingOf(whole: NonNullable<Tables["timing"]>, original: Int32Array): Tables["timing"] {
  return {
    step: whole.step,
    duration: (c) => (c < original.length ? whole.duration(original[c]) : fractions.one),
    written: (c) => (c < original.length ? whole.written(original[c]) : STAY),
  };
}

function rewardsOf(whole: Tables, original: Int32Array, choiceCount: number, { rewards, prize }: Payment) {
  const goal = original.length;
  const [reward, rewardError] = [whole.reward, whole.rewardError].map((column) => {
    const kept = new Float64Array(choiceCount);
    for (let c = 0; rewards && c < goal; c++) kept[c] = column[original[c]];
    return kept;
  });
  [reward[goal], rewardError[goal]] = [prize, Number.EPSILON * Math.abs(prize)];
  const stays = [prize, 0].map((pay): ExactRow => ({ ...STAY, reward: exactValue(pay) }));
  const unpaid = new Map<ExactRow, ExactRow>();
  return {
    reward,
    rewardError,
    exactRow(choice: number): ExactRow {
      if (choice >= goal) return stays[choice - goal];
      const row = whole.exactRow(original[choice]);
      if (rewards || fractions.isZero(row.reward)) return row;
      if (!unpaid.has(row)) unpaid.set(row, { ...row, reward: fractions.zero });
      return unpaid.get(row)!;
    },
    sameNumbers: (a: number, b: number) =>
      a < goal && b < goal && whole.sameNumbers(original[a], original[b]),
  };
}
