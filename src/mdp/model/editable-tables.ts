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
    this.next = withRoom(from.next, from.stateCount, Int32Array);
    this.probability = withRoom(from.probability, from.stateCount, Float64Array);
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
      this.next = shifted(this.next, to, growth, Int32Array);
      this.probability = shifted(this.probability, to, growth, Float64Array);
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

type Column = Int32Array | Float64Array;

interface ColumnType<A> {
  new (length: number): A;
  new (buffer: ArrayBufferLike, offset: number, length: number): A;
}

/** A copy whose buffer has room for so many more entries. */
function withRoom<A extends Column>(array: A, room: number, type: ColumnType<A>): A {
  const copy = new type(new type(array.length + room).buffer, 0, array.length);
  copy.set(array);
  return copy;
}

/** Moves the entries from `from` on by `growth` places, within the buffer if that has room: new memory is dear. */
function shifted<A extends Column>(array: A, from: number, growth: number, type: ColumnType<A>): A {
  const length = array.length + growth;
  const fits = length * array.BYTES_PER_ELEMENT <= array.buffer.byteLength;
  const { buffer } = fits ? array : withRoom(array, growth + (length >> 3), type);
  new type(buffer, 0, Math.max(length, array.length)).copyWithin(from + growth, from, array.length);
  return new type(buffer, 0, length);
}
