import { toDouble, type Fraction } from "../../algebra/fraction.js";
import type { DenseRows } from "./dense-rows.js";
import type { ExactRow } from "./exact-rows.js";
import type { Tables } from "./tables.js";

/** A private copy of a model's numbers, in which one choice at a time can be changed. */
export class EditableTables implements Tables {
  readonly stateCount: number;
  readonly firstChoice: Int32Array;
  readonly stateOf: Int32Array;
  readonly firstTransition: Int32Array;
  next: Int32Array;
  probability: Float64Array;
  readonly reward: Float64Array;
  readonly rewardError: Float64Array;
  denseRows: DenseRows | undefined;
  private readonly original: Tables;
  private readonly edited: Map<number, Edit>;

  constructor(from: Tables) {
    this.stateCount = from.stateCount;
    this.firstChoice = from.firstChoice;
    this.stateOf = from.stateOf;
    this.firstTransition = from.firstTransition.slice();
    this.next = from.next.slice();
    this.probability = from.probability.slice();
    this.reward = from.reward.slice();
    this.rewardError = from.rewardError.slice();
    this.original = from instanceof EditableTables ? from.original : from;
    this.edited = new Map(from instanceof EditableTables ? from.edited : []);
  }

  exactRow(choice: number): ExactRow {
    const edit = this.edited.get(choice);
    if (edit === undefined) return this.original.exactRow(choice);
    return (edit.row ??= {
      ...(edit.chances?.exactRow(0) ?? this.original.exactRow(choice)),
      reward: edit.reward ?? this.original.exactRow(choice).reward,
    });
  }

  sameNumbers(a: number, b: number): boolean {
    return !this.edited.has(a) && !this.edited.has(b) && this.original.sameNumbers(a, b);
  }

  setReward(choice: number, reward: Fraction): void {
    this.edited.set(choice, { chances: this.edited.get(choice)?.chances, reward });
    this.reward[choice] = toDouble(reward);
    this.rewardError[choice] = reward.n === 0n ? 0 : Number.EPSILON * Math.abs(this.reward[choice]) + 1e-300;
  }

  /** `chances` is a model of one choice, whose transitions have the probabilities of these next states. */
  setTransitions(choice: number, next: readonly number[], chances: Tables): void {
    const { firstTransition } = this;
    const [from, to] = firstTransition.subarray(choice, choice + 2);
    const growth = next.length - (to - from);
    if (growth !== 0) {
      this.next = shifted(this.next, new Int32Array(this.next.length + growth), from, to);
      this.probability = shifted(this.probability, new Float64Array(this.next.length), from, to);
      for (let c = choice + 1; c < firstTransition.length; c++) firstTransition[c] += growth;
    }
    this.next.set(next, from);
    this.probability.set(chances.probability, from);
    this.denseRows?.load(choice);
    this.edited.set(choice, { chances, reward: this.edited.get(choice)?.reward });
  }
}

interface Edit {
  readonly chances: Tables | undefined;
  readonly reward: Fraction | undefined;
  row?: ExactRow;
}

/** Copies all but the stretch from `from` to `to` to the two ends of `resized`. */
function shifted<A extends Int32Array | Float64Array>(array: A, resized: A, from: number, to: number): A {
  resized.set(array.subarray(0, from));
  resized.set(array.subarray(to), to + resized.length - array.length);
  return resized;
}
