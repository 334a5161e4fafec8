/** What is left in the workspace, in compressed sparse columns. */
import { doubles, ints, type Doubles, type int, type Ints } from "../../../linalg/portable.js";
import { END } from "./codes.js";
import type { PresolveWorkspace } from "./workspace.js";

export class Remainder {
  rows: int = 0;
  columns: int = 0;
  /** The line of each column and then each row. */
  readonly kept: Ints;
  readonly start: Ints;
  readonly index: Ints;
  readonly value: Doubles;

  /** It moves the costs and bounds of what is left to the front of their arrays. */
  constructor(work: PresolveWorkspace) {
    const entries = work.lines.capacity - work.lines.room;
    this.kept = ints(work.total);
    this.start = ints(work.columns + 1);
    this.index = ints(entries);
    this.value = doubles(entries);
    this.takeLines(work);
    this.takeEntries(work);
  }

  private takeLines(work: PresolveWorkspace): void {
    const cost = work.cost;
    const lower = work.lower;
    const upper = work.upper;
    for (let k = 0; k < work.total; k++) {
      if (work.removed[k]) continue;
      const to = this.columns + this.rows;
      this.kept[to] = k;
      lower[to] = lower[k];
      upper[to] = upper[k];
      if (k < work.columns) {
        cost[to] = cost[k];
        this.start[to + 1] = this.start[to] + work.lines.size[k];
        this.columns++;
      } else this.rows++;
    }
  }

  private takeEntries(work: PresolveWorkspace): void {
    const first = work.lines.first;
    const next = work.lines.next;
    const cross = work.lines.cross;
    const value = work.lines.value;
    const free = ints(work.columns);
    for (let j = 0; j < this.columns; j++) free[this.kept[j]] = this.start[j];
    for (let i = 0; i < this.rows; i++) {
      for (let p = first[this.kept[this.columns + i]]; p !== END; p = next[p]) {
        const to = free[cross[p]]++;
        this.index[to] = i;
        this.value[to] = value[p >> 1];
      }
    }
  }
}
