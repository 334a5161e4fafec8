/**
 * Earle's primal path following, in its null-space form: minimise z = max |x_j| over the points x + N c.
 *
 * The peaks shrink together until another entry is as large, and joins them. Once their rows of N are dependent, there
 * are weights that sum to 1 and combine the signed rows to zero. If none is negative they prove that z is least.
 * Otherwise a peak of negative weight w can shrink at the rate 1 + 1/|w|, which is its indicator, and is released.
 * Asking for dependence, and not for a count of peaks, makes this hold for degenerate data too.
 */
import { addScaled } from "../../../../linalg/flat-vectors.js";
import { maxAbs } from "../../../../support/arrays.js";
import type { NoAnswer } from "../../../../support/no-answer.js";
import { seededRandom } from "../../../../support/random.js";
import type { Tick } from "../../../../support/run.js";
import { tally, type Counter } from "../../../method.js";
import { StallGuard } from "../../stall-guard.js";
import type { PathRules } from "./rules.js";
import { WorkingSet, type Member } from "./working-set.js";

/** The dual v has N'v = 0, a sum of magnitudes of 1, and v x = max |x_j|. It is zero if x is. */
export type PathEnd =
  { readonly status: "optimal"; readonly x: Float64Array; readonly dual: Float64Array } | NoAnswer;

type Weights = readonly (readonly [peak: Member, weight: number])[];

const NEGATIVE = -1e-11;
/** An entry blocks only if it gains on z by this share of the fastest rate. */
const GAINING = 1e-10;
/** Entries within this share of z are as large as it. */
const TIE = 1e-15;

export class LeastNormPath {
  readonly x: Float64Array;
  /** The c that leads from the start to x. */
  readonly shift: Float64Array;
  z: number;
  private readonly set: WorkingSet;
  private readonly guard: StallGuard;
  private readonly random = seededRandom(1);
  /** The peaks that the last exchange released, with their rates in the step after it. */
  private released = new Map<Member, number>();

  /** `directions` are the columns of N: orthonormal, or some rows of such columns. */
  constructor(
    start: Float64Array,
    directions: readonly Float64Array[],
    private readonly rules: PathRules,
    private readonly tick: Tick,
  ) {
    this.x = start.slice();
    this.shift = new Float64Array(directions.length);
    this.z = maxAbs(start);
    this.set = new WorkingSet(directions, start.length);
    this.guard = new StallGuard(start.length, 50 + 2 * directions.length);
  }

  follow(counter: Counter): PathEnd {
    const { x, guard } = this;
    const index = x.findIndex((entry) => Math.abs(entry) === this.z);
    let peak: Member | undefined = this.z > 0 ? { index, sign: Math.sign(x[index]) } : undefined;
    let ascent: PathRules["transition"] = this.rules.ascent;
    while (guard.limit === undefined) {
      this.tick();
      if (peak === undefined) return this.end([]);
      const weights = this.join(peak);
      if (weights === undefined) this.freeze(ascent);
      this.released = new Map();
      if (weights !== undefined) {
        if (weights.every(([, weight]) => weight >= NEGATIVE)) return this.end(weights);
        if (!this.exchange(peak, weights))
          return { status: "failed", reason: "rounding errors blocked the path" };
        tally(counter, "exchanges");
      }
      ascent = this.released.size > 1 ? this.rules.transition : "pseudo-inverse";
      peak = this.step();
      counter.iterations++;
    }
    return guard.limit;
  }

  /** Takes a peak in, in place of a frozen entry if need be. At a vertex it stays out, and the weights come back. */
  private join(peak: Member): Weights | undefined {
    const { set } = this;
    const shares = set.add(peak);
    if (shares === undefined) return undefined;
    const least = 1e-9 * Math.max(1, maxAbs(shares));
    const thawed = set.members.findLast(({ sign }, k) => sign === 0 && Math.abs(shares[k]) > least);
    if (thawed !== undefined) {
      set.remove(thawed);
      return this.join(peak);
    }
    const others = set.members.map((member, k) => [member, -peak.sign * member.sign * shares[k]] as const);
    const total = others.reduce((sum, [, weight]) => sum + weight, 1);
    return [...others, [peak, 1] as const].map(([member, weight]) => [member, weight / total]);
  }

  /** Holds entries still until one direction is left. Frozen entries are released last in, first out. */
  private freeze(ascent: PathRules["transition"]): void {
    if (ascent === "pseudo-inverse" || this.guard.stalled) return;
    const { x, set } = this;
    const order = ascent === "iterative-small" ? 1 : -1;
    const keyed =
      ascent === "iterative-old"
        ? Array.from(this.released.keys(), ({ index }) => [index, this.random()])
        : Array.from(x, (entry, index) => [index, order * Math.abs(entry)]);
    const taken = new Set(set.members.map(({ index }) => index));
    for (const [index] of keyed.sort((a, b) => a[1] - b[1])) {
      if (set.full) return;
      this.tick();
      if (!taken.has(index)) set.add({ index, sign: 0 });
    }
  }

  /** Releases peaks and takes the new one in. The rate of the first to go follows from those of all the others. */
  private exchange(peak: Member, weights: Weights): boolean {
    const valid = weights.filter(([, weight]) => weight < NEGATIVE).sort((a, b) => a[1] - b[1]);
    if (valid.some(([member]) => member === peak)) return false;
    const leaving = this.chooseLeaving(valid);
    const total = leaving.reduce((sum, [, weight]) => sum + weight, 0);
    for (const [member, weight] of leaving) {
      this.released.set(
        member,
        1 - 1 / (this.rules.exchange === "int-ones" ? leaving.length * weight : total),
      );
    }
    this.set.remove(leaving[0][0]);
    return this.set.add(peak) === undefined;
  }

  /**
   * From the peaks of negative weight, the most negative first. In a stall the lowest index goes, as Bland's rule has
   * it.
   */
  private chooseLeaving(valid: Weights): Weights {
    const steady = valid.filter(([, weight]) => weight <= 1e-6 * valid[0][1]);
    if (this.guard.stalled) return steady.sort((a, b) => a[0].index - b[0].index).slice(0, 1);
    if (this.rules.exchange === "small") return steady.slice(0, 1);
    return this.rules.exchange === "big" ? steady.slice(-1) : steady;
  }

  /** Moves until an entry catches up with the peaks, and gives it. There is none if z reaches zero. */
  private step(): Member | undefined {
    const { x, set, released } = this;
    const { c, d } = set.direction((member) => released.get(member) ?? 1);
    for (const member of released.keys()) if (set.members.includes(member)) set.remove(member);
    const { peak, length } = this.blocking(d);
    addScaled(x, length, d);
    addScaled(this.shift, length, c);
    this.z -= length;
    const peaks = [...set.members, ...(peak ? [peak] : [])].map(({ index, sign }) => 3 * index + sign);
    this.guard.record(peaks, length > TIE * this.z);
    return peak;
  }

  /** Of entries that tie, the one that gains fastest, or in a stall the first. */
  private blocking(d: Float64Array): { peak: Member | undefined; length: number } {
    const { x, z } = this;
    const signs = new Int8Array(x.length);
    for (const { index, sign } of this.set.members) signs[index] = sign;
    const least = GAINING * Math.max(1, maxAbs(d));
    let peak: Member | undefined;
    let [length, fastest] = [z, Infinity];
    for (let index = 0; index < x.length; index++) {
      if (signs[index] !== 0) continue;
      for (let sign = 1; sign >= -1; sign -= 2) {
        const gain = 1 + sign * d[index];
        const room = z - sign * x[index];
        if (gain <= least || room > length * gain + TIE * z) continue;
        const reach = room > TIE * z ? room / gain : 0;
        if (reach < length || (reach === length && gain > fastest && !this.guard.stalled)) {
          [peak, length, fastest] = [{ index, sign }, reach, gain];
        }
      }
    }
    return { peak, length };
  }

  private end(weights: Weights): PathEnd {
    const dual = new Float64Array(this.x.length);
    for (const [{ index, sign }, weight] of weights) dual[index] += sign * weight;
    return { status: "optimal", x: this.x, dual };
  }
}
