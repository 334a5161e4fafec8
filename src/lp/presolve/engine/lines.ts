import { doubles, ints, type Doubles, type int, type Ints } from "../../../linalg/portable.js";
import { END } from "./codes.js";

/**
 * A sparse matrix that can be edited, seen the same way from both sides. With n columns, line j < n is column j
 * and line n + i is row i. An entry is two nodes, p and p ^ 1, one in the list of each line, and its value is
 * value[p >> 1].
 */
export class LinkedMatrix {
  readonly first: Ints;
  readonly size: Ints;
  readonly next: Ints;
  /** The other line through a node's entry. */
  readonly cross: Ints;
  readonly value: Doubles;
  readonly capacity: int;
  /** How many more entries fit. */
  room: int;
  private readonly previous: Ints;
  private unused: int = 0;
  private freed: int = END;

  constructor(rows: int, columns: int, start: Ints, index: Ints, value: Doubles) {
    const capacity = start[columns] + (start[columns] >> 2) + 64;
    this.capacity = capacity;
    this.room = capacity;
    this.first = ints(columns + rows);
    this.size = ints(columns + rows);
    this.next = ints(2 * capacity);
    this.previous = ints(2 * capacity);
    this.cross = ints(2 * capacity);
    this.value = doubles(capacity);
    this.first.fill(END, 0, columns + rows);
    for (let j = columns - 1; j >= 0; j--) {
      for (let e = start[j + 1] - 1, stop = start[j]; e >= stop; e--)
        if (value[e] !== 0) this.insert(j, columns + index[e], value[e]);
    }
  }

  /** Puts a new entry at the head of two crossing lines. */
  insert(a: int, b: int, value: number): void {
    const first = this.first;
    const next = this.next;
    const previous = this.previous;
    const cross = this.cross;
    const size = this.size;
    let p = this.freed;
    if (p === END) p = 2 * this.unused++;
    else this.freed = next[p];
    const q = p ^ 1;
    this.room--;
    this.value[p >> 1] = value;
    cross[p] = b;
    cross[q] = a;
    previous[p] = previous[q] = END;
    if ((next[p] = first[a]) !== END) previous[next[p]] = p;
    if ((next[q] = first[b]) !== END) previous[next[q]] = q;
    first[a] = p;
    first[b] = q;
    size[a]++;
    size[b]++;
  }

  /** Removes the entry of a node, and returns the node that followed it. */
  remove(p: int): int {
    const following = this.next[p];
    this.unlink(p);
    this.unlink(p ^ 1);
    this.next[p] = this.freed;
    this.freed = p;
    this.room++;
    return following;
  }

  /** The largest magnitude in a line. */
  largest(k: int): number {
    const next = this.next;
    const value = this.value;
    let largest: number = 0;
    for (let p = this.first[k]; p !== END; p = next[p]) largest = Math.max(largest, Math.abs(value[p >> 1]));
    return largest;
  }

  private unlink(p: int): void {
    const line = this.cross[p ^ 1];
    const before = this.previous[p];
    const after = this.next[p];
    if (before === END) this.first[line] = after;
    else this.next[before] = after;
    if (after !== END) this.previous[after] = before;
    this.size[line]--;
  }
}
