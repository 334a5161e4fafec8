/** An order of the states of a component in which most moves lead to later states, as an incomplete LU needs. */
import { inversePermutation, toRunningTotals } from "../../../../support/arrays.js";
import type { MarkovChain } from "../../../chain/chain.js";

/** An order with at most this share of its moves against it is not worth improving. */
const FEW_AGAINST = 0.05;
/** A model's own order is regular, and so makes less fill. Another must have this much less against it. */
const CLEARLY_LESS = 0.9;
/** Shares of a state's moves are told apart in so many steps. */
const GRADES = 32;

/** Orders the first `count` states of a `subchain`, which leave with the chances `moving`. */
export function flowOrder(
  chain: MarkovChain,
  count: number,
  moving: Float64Array,
  root: () => number,
): Int32Array {
  const own = new Int32Array(count);
  for (let s = 0; s < count; s++) own[s] = s;
  const backward = shareAgainst(chain, moving, own);
  if (backward > 0.5) own.reverse();
  const against = Math.min(backward, 1 - backward);
  // Chances that are 0 in doubles can leave no flow to follow, or a state that is not joined to the others.
  if (!(against > FEW_AGAINST) || moving.subarray(0, count).includes(0)) return own;
  const grown = growUpstream(chain, count, moving, root());
  return shareAgainst(chain, moving, inversePermutation(grown)) < CLEARLY_LESS * against ? grown : own;
}

/** The share of the moves within the component that lead to earlier places. */
function shareAgainst(
  { start, target, probability }: MarkovChain,
  moving: Float64Array,
  place: Int32Array,
): number {
  let all = 0;
  let against = 0;
  for (let s = 0; s < place.length; s++) {
    for (let e = start[s], end = start[s + 1]; e < end; e++) {
      if (target[e] >= place.length) continue;
      const share = probability[e] / moving[s];
      all += share;
      if (place[target[e]] < place[s]) against += share;
    }
  }
  return against / all;
}

/** Fills the order from its end, each time with the state whose moves lead most to those already placed. */
function growUpstream(chain: MarkovChain, count: number, moving: Float64Array, root: number): Int32Array {
  const { first, source, share } = arrivalsOf(chain, moving);
  const order = new Int32Array(count);
  const placedShare = new Float64Array(count);
  const queue = new GradedQueue(count);
  const release = (state: number): void => {
    for (let a = first[state], end = first[state + 1]; a < end; a++)
      queue.raise(
        source[a],
        Math.min(GRADES, Math.floor(GRADES * (placedShare[source[a]] += share[a]) + 1e-3)),
      );
  };
  queue.raise(root, GRADES / 4);
  if (count < chain.size) release(count);
  for (let k = count - 1; k >= 0; k--) release((order[k] = queue.take()));
  return order;
}

/** For each state, the states that lead to it, and with what share of their moves. */
function arrivalsOf({ size, start, target, probability }: MarkovChain, moving: Float64Array) {
  const first = new Int32Array(size + 1);
  for (let e = 0; e < target.length; e++) first[target[e]]++;
  toRunningTotals(first);
  const source = new Int32Array(target.length);
  const share = new Float32Array(target.length);
  for (let s = size - 1; s >= 0; s--) {
    for (let e = start[s], end = start[s + 1]; e < end; e++) {
      const at = --first[target[e]];
      source[at] = s;
      share[at] = probability[e] / moving[s];
    }
  }
  return { first, source, share };
}

/** Gives out each state once: of those with the highest grade, the one that has had it longest. */
class GradedQueue {
  /** Each grade has a ring of its states, through a head that is numbered `count` + grade. */
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  /** -1 before a state is raised, and above every grade once it is taken. */
  private readonly grade: Int8Array;
  private top = 0;

  constructor(private readonly count: number) {
    this.next = new Int32Array(count + GRADES + 1);
    for (let k = 0; k < this.next.length; k++) this.next[k] = k;
    this.previous = this.next.slice();
    this.grade = new Int8Array(count).fill(-1);
  }

  raise(state: number, grade: number): void {
    if (grade <= this.grade[state]) return;
    const { next, previous } = this;
    const head = this.count + grade;
    this.unlink(state, grade);
    next[(previous[state] = previous[head])] = state;
    previous[(next[state] = head)] = state;
    if (grade > this.top) this.top = grade;
  }

  take(): number {
    while (this.next[this.count + this.top] >= this.count) this.top--;
    const state = this.next[this.count + this.top];
    this.unlink(state, GRADES + 1);
    return state;
  }

  private unlink(state: number, grade: number): void {
    const { next, previous } = this;
    next[previous[state]] = next[state];
    previous[next[state]] = previous[state];
    this.grade[state] = grade;
  }
}
