import { doubles, ints, type Doubles, type int, type Ints } from "../../../linalg/portable.js";
import { END } from "./codes.js";
import type { PresolveWorkspace } from "./workspace.js";

const ROUNDING = 1e-15;

/**
 * The range of each row's activity over the bounds of its columns, as a sum of finite terms and a count of
 * infinite ones. It is summed afresh after a change and never updated, so rounding does not build up.
 */
export class Activity {
  readonly least: Doubles;
  readonly most: Doubles;
  readonly openBelow: Ints;
  readonly openAbove: Ints;
  /** The largest magnitude of an entry. */
  readonly largest: Doubles;

  private readonly work: PresolveWorkspace;

  constructor(work: PresolveWorkspace) {
    this.work = work;
    this.least = doubles(work.total);
    this.most = doubles(work.total);
    this.openBelow = ints(work.total);
    this.openAbove = ints(work.total);
    this.largest = doubles(work.total);
  }

  measure(row: int): void {
    const lines = this.work.lines;
    const lower = this.work.lower;
    const upper = this.work.upper;
    const measured = this.work.measured;
    if (measured[row]) return;
    measured[row] = 1;
    const next = lines.next;
    const cross = lines.cross;
    const value = lines.value;
    let least: number = 0;
    let most: number = 0;
    let openBelow = 0;
    let openAbove = 0;
    let largest: number = 0;
    for (let p = lines.first[row]; p !== END; p = next[p]) {
      const a = value[p >> 1];
      const j = cross[p];
      const low = a > 0 ? lower[j] : upper[j];
      const high = a > 0 ? upper[j] : lower[j];
      if (low === Infinity || low === -Infinity) openBelow++;
      else least += a * low;
      if (high === Infinity || high === -Infinity) openAbove++;
      else most += a * high;
      if (a > largest) largest = a;
      else if (-a > largest) largest = -a;
    }
    this.least[row] = least;
    this.most[row] = most;
    this.openBelow[row] = openBelow;
    this.openAbove[row] = openAbove;
    this.largest[row] = largest;
  }

  /**
   * The bound that a measured row puts on its column j, whose entry is a, if the activity is at most `side`
   * (`sign` 1) or at least `side` (`sign` -1). It is an upper bound if sign * a > 0, and may be infinite.
   */
  impliedBound(row: int, j: int, a: number, sign: number, side: number): number {
    const own = a * (sign * a > 0 ? this.work.lower[j] : this.work.upper[j]);
    const open = sign > 0 ? this.openBelow[row] : this.openAbove[row];
    const sum = sign > 0 ? this.least[row] : this.most[row];
    const finite = Number.isFinite(own);
    if (open > (finite ? 0 : 1)) return sign * a * Infinity;
    return (finite ? side - (sum - own) + sign * ROUNDING * Math.abs(own) : side - sum) / a;
  }
}
