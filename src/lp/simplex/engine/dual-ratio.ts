/**
 * The dual ratio test, with bound flips and Harris's tolerance. Portable code.
 *
 * Along the dual step the objective rises with a slope that starts at the violation of the leaving row. Each reduced
 * cost that reaches zero is a breakpoint: it can be passed by flipping its variable, which lowers the slope by
 * |pivot| times the variable's range. Breakpoints are passed in groups that tie within the tolerance, for as long as
 * the slope stays positive. The largest pivot of the last group enters, or that of an earlier group if it is small.
 */
import { doubles, ints, oneIf, type Doubles, type int, type Ints } from "../../../linalg/portable.js";
import { AT_ZERO } from "./codes.js";
import type { SimplexState } from "./state.js";

export class DualRatioTest {
  flipping: boolean = true;
  /** The breakpoints, in the order of their groups. The first `flips` are to be flipped. */
  readonly variable: Ints;
  flips: int = 0;
  /** The entry of the pivot row at the entering variable. */
  pivot: number = 0;
  private readonly s: SimplexState;
  /** For each breakpoint, how fast its reduced cost nears zero and how far off that is. */
  private readonly rate: Doubles;
  private readonly slack: Doubles;
  private readonly groupStart: Ints;
  private count: int = 0;
  private hasFree: boolean = false;
  /** The breakpoints passed, the slope after them, and the longest step that the others allow. */
  private passed: int = 0;
  private slope: number = 0;
  private reach: number = 0;

  constructor(s: SimplexState) {
    this.s = s;
    this.variable = ints(s.count + 1);
    this.rate = doubles(s.count + 1);
    this.slack = doubles(s.count + 1);
    this.groupStart = ints(s.count + 2);
    for (let j = 0; j < s.count; j++) {
      if (s.trueLower[j] === -Infinity && s.trueUpper[j] === Infinity) this.hasFree = true;
    }
  }

  /** The entering variable, or -1 if the dual is unbounded. `excess` is the leaving value minus its bound. */
  choose(excess: number): int {
    const s = this.s;
    const sign: number = excess > 0 ? 1 : -1;
    if (this.hasFree) this.aimFreeVariables(sign);
    this.collect(sign, s.lu.updates === 0 ? s.pivotTolerance : 100 * s.pivotTolerance);
    if (this.count === 0) return -1;
    const groups = this.formGroups(Math.abs(excess));
    if (groups === 0) return -1;
    const chosen = this.chooseInGroups(groups);
    const entering = this.variable[chosen];
    this.pivot = sign * s.move[entering] * this.rate[chosen];
    return entering;
  }

  /** A free variable can go either way, so it always blocks. */
  private aimFreeVariables(sign: number): void {
    const row = this.s.pivotRow;
    const status = this.s.status;
    for (let k = 0, count = row.count; k < count; k++) {
      if (status[row.index[k]] === AT_ZERO) this.s.move[row.index[k]] = row.value[k] > 0 ? sign : -sign;
    }
  }

  private collect(sign: number, leastPivot: number): void {
    const index = this.s.pivotRow.index;
    const value = this.s.pivotRow.value;
    const move = this.s.move;
    const variable = this.variable;
    const rate = this.rate;
    let count = 0;
    for (let k = 0, entries = this.s.pivotRow.count; k < entries; k++) {
      const j = index[k];
      const speed = sign * move[j] * value[k];
      variable[count] = j;
      rate[count] = speed;
      count += oneIf(speed > leastPivot);
    }
    const reduced = this.s.reduced;
    const slack = this.slack;
    const tolerance = this.s.dualTolerance;
    let reach: number = Infinity;
    for (let k = 0; k < count; k++) {
      let distance = move[variable[k]] * reduced[variable[k]];
      if (distance < -tolerance) distance = -tolerance;
      slack[k] = distance;
      if (distance + tolerance < reach * rate[k]) reach = (distance + tolerance) / rate[k];
    }
    this.count = count;
    this.reach = reach;
  }

  /** The number of groups, or 0 if the slope is still positive after them all. */
  private formGroups(violation: number): int {
    this.passed = 0;
    this.slope = violation;
    let groups = 0;
    do {
      if (groups === 2) this.dropDistant();
      this.groupStart[groups++] = this.passed;
      this.pass(this.reach);
      if (!this.flipping) this.slope = 0;
      if (this.slope > 0) this.findReach();
    } while (this.slope > 0 && this.passed < this.count);
    this.groupStart[groups] = this.passed;
    return this.slope > this.s.primalTolerance ? 0 : groups;
  }

  /** Finds in long strides a step at which the slope has turned, and forgets the breakpoints beyond it. */
  private dropDistant(): void {
    const passed = this.passed;
    const slope = this.slope;
    for (let step = 4 * this.reach + 1e-9; this.slope > 0 && this.passed < this.count; step *= 4)
      this.pass(step);
    this.count = this.passed;
    this.passed = passed;
    this.slope = slope;
  }

  /** Passes every breakpoint up to `step`. Rounding and NaN cannot keep back the one that set the step. */
  private pass(step: number): void {
    const variable = this.variable;
    const rate = this.rate;
    const slack = this.slack;
    const generous = step * (1 + 1e-12);
    let passed = this.passed;
    for (let k = passed, count = this.count; k < count; k++) {
      const speed = rate[k];
      const distance = slack[k];
      if (distance > generous * speed) continue;
      const j = variable[k];
      variable[k] = variable[passed];
      rate[k] = rate[passed];
      slack[k] = slack[passed];
      variable[passed] = j;
      rate[passed] = speed;
      slack[passed++] = distance;
      this.slope -= speed * (this.s.upper[j] - this.s.lower[j]);
    }
    this.passed = passed;
  }

  private findReach(): void {
    const rate = this.rate;
    const slack = this.slack;
    const tolerance = this.s.dualTolerance;
    let reach: number = Infinity;
    for (let k = this.passed, count = this.count; k < count; k++) {
      if (slack[k] + tolerance < reach * rate[k]) reach = (slack[k] + tolerance) / rate[k];
    }
    this.reach = reach;
  }

  private chooseInGroups(groups: int): int {
    const enough = Math.min(1, 0.1 * this.rate[this.largest(0, this.passed)]);
    let chosen: int;
    do {
      groups--;
      this.flips = this.groupStart[groups];
      chosen = this.largest(this.flips, this.groupStart[groups + 1]);
    } while (groups > 0 && this.rate[chosen] < enough);
    return chosen;
  }

  private largest(from: int, to: int): int {
    let best = from;
    for (let k = from + 1; k < to; k++) if (this.rate[k] > this.rate[best]) best = k;
    return best;
  }
}
