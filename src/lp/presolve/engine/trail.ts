/**
 * What the undos need, as one list of notes, each an integer and a double. A saved line is its entries and then END.
 * A record is a link to the record before it, its kind, and the notes that its rule wrote. Both are known by where
 * they start.
 */
import { doubles, ints, type Doubles, type int, type Ints } from "../../../linalg/portable.js";
import { END } from "./codes.js";
import type { LinkedMatrix } from "./lines.js";

export class Trail {
  index: Ints;
  value: Doubles;
  length: int = 0;
  /** The latest record. */
  last: int = END;
  private capacity: int;
  private readonly lines: LinkedMatrix;

  constructor(lines: LinkedMatrix) {
    this.lines = lines;
    this.capacity = lines.capacity;
    this.index = ints(lines.capacity);
    this.value = doubles(lines.capacity);
  }

  note(index: int, value: number): void {
    if (this.length === this.capacity) this.grow();
    this.index[this.length] = index;
    this.value[this.length++] = value;
  }

  record(kind: int): void {
    const start = this.length;
    this.note(this.last, 0);
    this.note(kind, 0);
    this.last = start;
  }

  /** Copies line k, without its entry in the line `except`. */
  save(k: int, except: int): int {
    const first = this.lines.first;
    const next = this.lines.next;
    const cross = this.lines.cross;
    const value = this.lines.value;
    const start = this.length;
    for (let p = first[k]; p !== END; p = next[p])
      if (cross[p] !== except) this.note(cross[p], value[p >> 1]);
    this.note(END, 0);
    return start;
  }

  private grow(): void {
    const index = this.index;
    const value = this.value;
    this.capacity *= 2;
    this.index = ints(this.capacity);
    this.value = doubles(this.capacity);
    for (let e = 0; e < this.length; e++) {
      this.index[e] = index[e];
      this.value[e] = value[e];
    }
  }
}
