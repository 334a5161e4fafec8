/** The borders of the fronts of a multifrontal factorization, on the side of the rows or the columns. Portable code. */
import { ints, oneIf, type int, type Ints } from "../../portable.js";
import { enlarged } from "./pattern.js";

/** The borders on one side of the closed fronts, and that of the open front. */
export class BorderBuilder {
  readonly start: Ints;
  position: Ints;
  private capacity: int;
  /** The entries of the closed fronts in the factor on this side. */
  entries: number = 0;
  /** The open border. It may still list positions that have become pivots: `live` counts the others. */
  private readonly open: Ints;
  private readonly isOpen: Ints;
  listed: int = 0;
  live: int = 0;

  constructor(size: int) {
    this.start = ints(size + 1);
    this.position = ints(4 * size);
    this.capacity = 4 * size;
    this.open = ints(size + 1);
    this.isOpen = ints(size);
  }

  // @inline
  add(position: int): void {
    const isNew = 1 - this.isOpen[position];
    this.isOpen[position] = 1;
    this.open[this.listed] = position;
    this.listed += isNew;
    this.live += isNew;
  }

  addBorderOf(front: int): void {
    for (let at = this.start[front], end = this.start[front + 1]; at < end; at++) this.add(this.position[at]);
  }

  /** Takes a new pivot out of the border for good. */
  // @inline
  removePivot(pivot: int): void {
    this.live -= this.isOpen[pivot];
    this.isOpen[pivot] = 1;
  }

  /** Records the first `listed` open positions, less its pivots, as the border of `front`. Returns its length. */
  close(front: int, firstPivot: int, endPivot: int, listed: int): int {
    const begin = this.start[front];
    if (begin + listed > this.capacity) {
      this.capacity = 2 * (begin + listed);
      this.position = enlarged(this.position, begin, this.capacity);
    }
    const open = this.open;
    const position = this.position;
    let kept = 0;
    for (let at = 0; at < listed; at++) {
      const k = open[at];
      position[begin + kept] = k;
      open[kept] = k;
      kept += oneIf(k >= endPivot);
    }
    const pivots: number = endPivot - firstPivot;
    this.start[front + 1] = begin + kept;
    this.entries += pivots * ((pivots - 1) / 2 + kept);
    for (let at = listed; at < this.listed; at++) open[at - listed + kept] = open[at];
    this.listed -= listed - kept;
    return kept;
  }

  clear(): void {
    for (let at = 0; at < this.listed; at++) this.isOpen[this.open[at]] = 0;
    this.listed = 0;
    this.live = 0;
  }
}
