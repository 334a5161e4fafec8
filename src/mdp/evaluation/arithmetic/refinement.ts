/**
 * Iterative refinement with exact residuals, as in Wan, "An algorithm to solve integer linear systems exactly using
 * numerical methods". Each row of the Poisson equation is scaled to integers. A pass solves for the residual in
 * doubles, rounds that correction to three limbs, and takes its left side off the residual exactly. So a pass costs
 * the same however long the solution is, and gains as many bits as the solver gets right.
 */
import { doubles } from "../../../algebra/field.js";
import { carry, LIMB, LIMB_BITS, limbsOf, nearestInteger } from "../../../algebra/limbs.js";
import { maxAbs, withRoom } from "../../../support/arrays.js";
import { MIXED, type Chain } from "../../chain/chain.js";
import type { Discount } from "../../chain/discount.js";
import type { Tables } from "../../model/tables.js";
import { levelGain, solveWithDrift, type PoissonSolution, type PolicySolver } from "../solvers/policy-solver.js";

/** An integer for each state: `width` limbs from state * `stride` on. A constant vector has the stride 0. */
export interface LimbVector {
  readonly limbs: Int32Array;
  readonly width: number;
  readonly stride: number;
}

/** The chain is too badly conditioned for corrections in doubles to help. */
export class Diverged extends Error {
  override readonly name = "Diverged";
}

/** No residual of a refined solution is larger than this. Rounding the solution alone can leave a few units. */
export const RESIDUAL_BOUND = 9;
const MAX_SETBACKS = 3;
/** The limbs of one correction. */
const DIGITS = 3;
/** With three products a transition, a limb stays exact for so many transitions. */
const BETWEEN_CARRIES = 16;
const MAX_SHARED = 1 << 14;

/** The rows of a model under one discount, as integers. Each is made when it is first asked for. */
export class LimbRows {
  /** A row is its width w, and then w limbs for its scale and for each of its probabilities times the scale. */
  limbs: Int32Array = new Int32Array(64);
  private used = 1;
  private readonly offsets: Int32Array;
  private readonly shared = new Map<readonly bigint[], number>();

  constructor(
    private readonly tables: Tables,
    readonly discount: Discount,
  ) {
    this.offsets = new Int32Array(tables.stateOf.length);
  }

  offsetOf(choice: number): number {
    if (this.offsets[choice] > 0) return this.offsets[choice];
    const { weights, total } = this.tables.exactRow(choice);
    return (this.offsets[choice] = this.shared.get(weights) ?? this.add(weights, total));
  }

  private add(weights: readonly bigint[], total: bigint): number {
    const { n, d } = this.discount.exact;
    const scale = limbsOf(d * total);
    const [offset, width] = [this.used, scale.length];
    this.used += 1 + width * (1 + weights.length);
    const limbs = (this.limbs = withRoom(this.limbs, this.used));
    limbs[offset] = width;
    for (let k = 0; k <= weights.length; k++) {
      const number = k === 0 ? scale : limbsOf(n * weights[k - 1]);
      for (let i = 0; i < number.length; i++) limbs[offset + 1 + width * k + i] = number[i];
    }
    if (this.shared.size < MAX_SHARED) this.shared.set(weights, offset);
    return offset;
  }
}

/** The solution for the right side b, to the nearest few units. It has at most `growth` limbs more than b. */
export function refine(
  chain: Chain,
  rows: LimbRows,
  solver: PolicySolver,
  b: LimbVector,
  growth: number,
  onPass: () => void,
): PoissonSolution<LimbVector> {
  const { size, policy, destination, classCount } = chain;
  const width = b.width + growth + DIGITS;
  const gain = zeros(size, width, classCount > 1 ? width : 0);
  const values = zeros(size, width, width);
  const offsets = policy.map((choice) => rows.offsetOf(choice));
  const residual = new Residual(chain, rows.limbs, offsets, width);
  residual.load(b);
  const mixed = destination.includes(MIXED) ? new Residual(chain, rows.limbs, offsets, width) : undefined;
  const [gainDigits, valueDigits] = [new Float64Array(DIGITS * size), new Float64Array(DIGITS * size)];

  for (let smallest = Infinity, setbacks = 0; ; ) {
    onPass();
    // The solver works in units of the limb at `place`.
    const place = Math.max(residual.place, mixed?.place ?? 0);
    const side = residual.inDoubles(place);
    const gainSide = mixed?.inDoubles(place) ?? new Float64Array(0);
    const bits = Math.log2(Math.max(maxAbs(side), maxAbs(gainSide))) + LIMB_BITS * place;
    if (bits <= Math.log2(RESIDUAL_BOUND - 1)) break;
    if (bits < smallest - 1) smallest = bits;
    else if (++setbacks > MAX_SETBACKS) throw new Diverged();

    const step = solveWithDrift(chain, doubles, (x) => solver.solve(x), side, gainSide);
    const largest = Math.max(maxAbs(levelGain(chain, step.gain)), maxAbs(step.values));
    const at = Math.max(0, place + Math.ceil((Math.log2(largest) + 2) / LIMB_BITS) - DIGITS);
    if (!(at + DIGITS <= width)) throw new Diverged();
    addDigits(step.gain, LIMB ** (place - at), gainDigits, gain, at);
    addDigits(step.values, LIMB ** (place - at), valueDigits, values, at);
    residual.correct(valueDigits, gainDigits, at);
    mixed?.correct(gainDigits, undefined, at);
  }
  return { gain: carried(gain), values: carried(values) };
}

function zeros(size: number, width: number, stride: number): LimbVector {
  return { limbs: new Int32Array(width + (size - 1) * stride), width, stride };
}

/** Rounds x times the factor to three limbs a state, writes those to `digits`, and adds them to `sum` from `at` on. */
function addDigits(x: Float64Array, factor: number, digits: Float64Array, sum: LimbVector, at: number): void {
  const { limbs, stride } = sum;
  for (let s = 0; s < x.length; s++) {
    const value = x[s] * factor;
    const high = nearestInteger(value / (LIMB * LIMB));
    const rest = value - high * (LIMB * LIMB);
    const middle = nearestInteger(rest / LIMB);
    const low = nearestInteger(rest - middle * LIMB);
    digits[DIGITS * s] = low;
    digits[DIGITS * s + 1] = middle;
    digits[DIGITS * s + 2] = high;
    if (stride === 0 && s > 0) continue;
    const first = s * stride + at;
    limbs[first] += low;
    limbs[first + 1] += middle;
    limbs[first + 2] += high;
    carry(limbs, first, Math.min(first + DIGITS + 1, s * stride + sum.width));
  }
}

/** The same numbers with all carries made, and without the leading limbs that are zero in all of them. */
function carried({ limbs, width, stride }: LimbVector): LimbVector {
  let used = 1;
  for (let first = 0; first + width <= limbs.length; first += stride || limbs.length) {
    carry(limbs, first, first + width);
    for (let k = width; k > used; k--) if (limbs[first + k - 1] !== 0) used = k;
  }
  return { limbs, width: used, stride };
}

/** What is left of each state's equation, times the scale of its row. */
class Residual {
  /** Every residual is below LIMB to the power `place` + 2, and one is near that. */
  place = 0;
  private readonly start: Int32Array;
  private readonly limbs: Float64Array;
  /** For each state, the index of its highest limb that is not zero, or else of its first. */
  private readonly top: Int32Array;

  /** `offsets` are those of the policy's rows. */
  constructor(
    private readonly chain: Chain,
    private readonly rows: Int32Array,
    private readonly offsets: Int32Array,
    width: number,
  ) {
    this.start = new Int32Array(chain.size + 1);
    for (let s = 0; s < chain.size; s++) this.start[s + 1] = this.start[s] + width + rows[offsets[s]] + 2;
    this.limbs = new Float64Array(this.start[chain.size]);
    this.top = this.start.slice(0, -1);
  }

  load(b: LimbVector): void {
    const { start, limbs, rows, offsets } = this;
    for (let s = 0; s < offsets.length; s++) {
      const width = rows[offsets[s]];
      for (let i = 0; i < width; i++) {
        const scale = rows[offsets[s] + 1 + i];
        for (let k = 0; k < b.width; k++) limbs[start[s] + i + k] += scale * b.limbs[s * b.stride + k];
        if (i % BETWEEN_CARRIES === BETWEEN_CARRIES - 1) carry(limbs, start[s], start[s + 1]);
      }
      this.normalize(s, start[s], start[s] + width + b.width + 1);
    }
  }

  /** Adds the drift of x less the gain, both given as digits that stand from the limb `at` on. */
  correct(x: Float64Array, gain: Float64Array | undefined, at: number): void {
    const { start, limbs, rows, offsets, top } = this;
    const { start: firstArc, target, destination } = this.chain;
    this.place = 0;
    for (let s = 0; s < offsets.length; s++) {
      // Without a gain this is the equation of the gain itself, which holds exactly where the gain is level.
      if (gain === undefined && destination[s] !== MIXED) continue;
      const width = rows[offsets[s]];
      const first = start[s] + at;
      const end = Math.min(start[s + 1], Math.max(top[s], first + width + DIGITS) + 2);
      let row = offsets[s] + 1;
      for (let e = firstArc[s] - 1, count = 0; e < firstArc[s + 1]; e++) {
        const own = count++ === 0;
        const j = DIGITS * (own ? s : target[e]);
        const low = own ? -x[j] - (gain ? gain[j] : 0) : x[j];
        const middle = own ? -x[j + 1] - (gain ? gain[j + 1] : 0) : x[j + 1];
        const high = own ? -x[j + 2] - (gain ? gain[j + 2] : 0) : x[j + 2];
        for (let i = first, last = first + width; i < last; i++) {
          const weight = rows[row++];
          limbs[i] += weight * low;
          limbs[i + 1] += weight * middle;
          limbs[i + 2] += weight * high;
        }
        if (count % BETWEEN_CARRIES === 0) carry(limbs, first, end);
      }
      this.normalize(s, first, end);
    }
  }

  /** The residuals in units of LIMB to the power `place`, to some 14 digits, or 0 where they underflow. */
  inDoubles(place: number): Float64Array {
    const { start, limbs, rows, offsets, top } = this;
    const result = new Float64Array(offsets.length);
    for (let s = 0; s < result.length; s++) {
      const width = rows[offsets[s]];
      const power = top[s] - start[s] - (width - 1) - place;
      if (power < -POWERS_BELOW) continue;
      const quotient = leading(limbs, start[s], top[s]) / leading(rows, offsets[s] + 1, offsets[s] + width);
      result[s] = quotient * POWERS[power + POWERS_BELOW];
    }
    return result;
  }

  private normalize(state: number, from: number, to: number): void {
    const { limbs, start } = this;
    carry(limbs, from, to);
    let top = to - 1;
    while (top > start[state] && limbs[top] === 0) top--;
    this.top[state] = top;
    this.place = Math.max(this.place, top - start[state] - (this.rows[this.offsets[state]] - 1));
  }
}

const POWERS_BELOW = 12;
const POWERS = Array.from({ length: POWERS_BELOW + 1 }, (_, k) => LIMB ** (k - POWERS_BELOW));

/** A number in units of its limb at `top`, from its four highest limbs. */
function leading(limbs: Float64Array | Int32Array, first: number, top: number): number {
  let sum = 0;
  for (let at = Math.max(first, top - 3); at <= top; at++) sum = sum / LIMB + limbs[at];
  return sum;
}
