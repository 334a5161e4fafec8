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
import {
  levelGain,
  solveWithDrift,
  type PoissonSolution,
  type PolicySolver,
} from "../solvers/policy-solver.js";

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
/** So many corrections at one place, and at each of its neighbours, fit in a limb of 32 bits without a carry. */
const MAX_USES = 80;
/** With three products a transition, a limb stays exact for so many transitions. */
const BETWEEN_CARRIES = 16;
const MAX_SHARED = 1 << 14;

/** The rows of a model under one discount, as integers. Each is made when it is first asked for. */
export class LimbRows {
  /** A row is its width w, and then w limbs for its scale and for each of its probabilities times the scale. */
  limbs: Float64Array = new Float64Array(64);
  /** Memory for the residuals of one refinement after another. */
  private readonly scratch: Float64Array[] = [];
  private used = 1;
  private readonly offsets: Int32Array;
  private readonly shared = new Map<readonly bigint[], number>();

  constructor(
    private readonly tables: Tables,
    readonly discount: Discount,
  ) {
    this.offsets = new Int32Array(tables.stateOf.length);
  }

  /** Zeros in the k-th piece of scratch memory. */
  zeros(k: number, length: number): Float64Array {
    if (!(this.scratch[k]?.length >= length)) return (this.scratch[k] = new Float64Array(length));
    return this.scratch[k].subarray(0, length).fill(0);
  }

  offsetOf(choice: number): number {
    if (this.offsets[choice] > 0) return this.offsets[choice];
    const { weights, total } = this.tables.exactRow(choice);
    return (this.offsets[choice] = this.shared.get(weights) ?? this.add(weights, total));
  }

  /** To be called when the transitions of a choice have been edited. Its old row is not freed. */
  forget(choice: number): void {
    this.offsets[choice] = 0;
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
  const residual = new Residual(chain, rows, offsets, width, 0);
  residual.load(b);
  const mixed = destination.includes(MIXED) ? new Residual(chain, rows, offsets, width, 1) : undefined;
  const uses = new Uint8Array(width);
  const gainDigits = rows.zeros(2, DIGITS * size);
  const valueDigits = rows.zeros(3, DIGITS * size);

  for (let smallest = Infinity, setbacks = 0, gainMoved = false; ;) {
    onPass();
    // The solver works in units of the limb at `place`.
    const place = Math.max(residual.place, mixed?.place ?? 0);
    const side = residual.inDoubles(place);
    const gainSide = gainMoved && mixed ? mixed.inDoubles(place) : new Float64Array(0);
    const bits = Math.log2(Math.max(maxAbs(side), maxAbs(gainSide))) + LIMB_BITS * place;
    if (bits <= Math.log2(RESIDUAL_BOUND - 1)) break;
    if (bits < smallest - 1) smallest = bits;
    else if (++setbacks > MAX_SETBACKS) throw new Diverged();

    const step = solveWithDrift(chain, doubles, (x) => solver.solve(x), side, gainSide);
    const gainStep = maxAbs(levelGain(chain, step.gain));
    const largest = Math.max(gainStep, maxAbs(step.values));
    const at = Math.max(0, place + Math.ceil((Math.log2(largest) + 2) / LIMB_BITS) - DIGITS);
    if (!(at + DIGITS <= width) || ++uses[at] > MAX_USES) throw new Diverged();
    gainMoved ||= gainStep > 0;
    if (gainMoved) addDigits(step.gain, LIMB ** (place - at), gainDigits, gain, at);
    addDigits(step.values, LIMB ** (place - at), valueDigits, values, at);
    residual.correct(valueDigits, gainDigits, at, true);
    if (gainMoved) mixed?.correct(gainDigits, gainDigits, at, false);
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
    const high = nearestInteger(value * 2 ** -48);
    const rest = value - high * 2 ** 48;
    const middle = nearestInteger(rest * 2 ** -24);
    const low = nearestInteger(rest - middle * 2 ** 24);
    digits[3 * s] = low;
    digits[3 * s + 1] = middle;
    digits[3 * s + 2] = high;
    if (stride === 0 && s > 0) continue;
    const first = s * stride + at;
    limbs[first] += low;
    limbs[first + 1] += middle;
    limbs[first + 2] += high;
  }
}

/** The same numbers with all carries made, and without the leading limbs that are zero in all of them. */
function carried({ limbs, width, stride }: LimbVector): LimbVector {
  let used = 1;
  for (let first = 0; first + width <= limbs.length; first += stride || limbs.length) {
    for (let k = 0, rest = 0; k < width; k++) {
      const sum = limbs[first + k] + rest;
      rest = k + 1 < width ? (sum + (1 << 23)) >> 24 : 0;
      if ((limbs[first + k] = sum - (rest << 24)) !== 0 && k >= used) used = k + 1;
    }
  }
  return { limbs, width: used, stride };
}

/** What is left of each state's equation, times the scale of its row. */
class Residual {
  /** Every residual is below LIMB to the power `place` + 2, and one is near that. */
  place = 0;
  private readonly rows: Float64Array;
  private readonly start: Int32Array;
  private readonly limbs: Float64Array;
  /** For each state, the index of its highest limb that is not zero, or else of its first. */
  private readonly top: Int32Array;
  /** Each residual over its scale is about its mantissa times LIMB to its power. */
  private readonly mantissa: Float64Array;
  private readonly power: Int32Array;

  /** `offsets` are those of the policy's rows. It takes the k-th piece of scratch memory. */
  constructor(
    private readonly chain: Chain,
    rows: LimbRows,
    private readonly offsets: Int32Array,
    width: number,
    k: number,
  ) {
    this.rows = rows.limbs;
    this.start = new Int32Array(chain.size + 1);
    for (let s = 0; s < chain.size; s++)
      this.start[s + 1] = this.start[s] + width + this.rows[offsets[s]] + 2;
    this.limbs = rows.zeros(k, this.start[chain.size]);
    this.top = this.start.slice(0, -1);
    this.mantissa = new Float64Array(chain.size);
    this.power = new Int32Array(chain.size);
  }

  load(b: LimbVector): void {
    const { start, limbs, rows, offsets } = this;
    const given = b.limbs;
    for (let s = 0; s < offsets.length; s++) {
      const width = rows[offsets[s]] | 0;
      let any = 0;
      for (let k = 0, from = s * b.stride, to = start[s]; k < b.width; k++, from++, to++) {
        const limb = given[from];
        any |= limb;
        for (let i = 0; i < width && limb !== 0; i++) limbs[to + i] += rows[offsets[s] + 1 + i] * limb;
        if (k % BETWEEN_CARRIES === BETWEEN_CARRIES - 1 && width > BETWEEN_CARRIES)
          carry(limbs, start[s], start[s + 1]);
      }
      if (any !== 0) this.normalize(s, start[s], start[s] + width + b.width + 1);
    }
  }

  /**
   * Adds the drift of x, less the gain if `withGain`. Both are digits that stand from the limb `at` on. Without the gain
   * this is the equation of the gain itself, which holds exactly at all but the MIXED states.
   */
  correct(x: Float64Array, gain: Float64Array, at: number, withGain: boolean): void {
    const { start, limbs, rows, offsets, top } = this;
    const { start: firstArc, target, destination } = this.chain;
    const share = Number(withGain);
    this.place = 0;
    for (let s = 0; s < offsets.length; s++) {
      if (!withGain && destination[s] !== MIXED) continue;
      const width = rows[offsets[s]] | 0;
      const first = start[s] + at;
      const end = Math.min(start[s + 1], Math.max(top[s], first + width + DIGITS) + 2);
      let row = offsets[s] + 1;
      let j = 3 * s;
      let low = -x[j] - share * gain[j];
      let middle = -x[j + 1] - share * gain[j + 1];
      let high = -x[j + 2] - share * gain[j + 2];
      for (let e = firstArc[s], last = firstArc[s + 1], count = 1; ; e++, count++) {
        // The products with the two limbs before wait for the limb that they belong to.
        let next = 0;
        let later = 0;
        for (let i = first, stop = first + width; i < stop; i++) {
          const weight = rows[row++];
          limbs[i] += next + weight * low;
          next = later + weight * middle;
          later = weight * high;
        }
        limbs[first + width] += next;
        limbs[first + width + 1] += later;
        if (e === last) break;
        if ((count & (BETWEEN_CARRIES - 1)) === 0) carry(limbs, first, end);
        j = 3 * target[e];
        low = x[j];
        middle = x[j + 1];
        high = x[j + 2];
      }
      this.normalize(s, first, end);
    }
  }

  /** The residuals in units of LIMB to the power `place`, to some 14 digits, or 0 where they are far below that. */
  inDoubles(place: number): Float64Array {
    const { mantissa, power } = this;
    const result = new Float64Array(power.length);
    for (let s = 0; s < result.length; s++) {
      if (place - power[s] < POWERS.length) result[s] = mantissa[s] * POWERS[place - power[s]];
    }
    return result;
  }

  private normalize(state: number, from: number, to: number): void {
    const { limbs, rows } = this;
    const first = this.start[state];
    const offset = this.offsets[state];
    const width = rows[offset] | 0;
    carry(limbs, from, to);
    let top = to - 1;
    while (top > first && limbs[top] === 0) top--;
    this.top[state] = top;
    this.mantissa[state] = leading(limbs, first, top) / leading(rows, offset + 1, offset + width);
    const power = (this.power[state] = top - first - width + 1);
    if (power > this.place) this.place = power;
  }
}

const POWERS = Array.from({ length: 12 }, (_, k) => LIMB ** -k);

/** A number in units of its limb at `top`, from its four highest limbs. */
function leading(limbs: Float64Array, first: number, top: number): number {
  let sum = 0;
  for (let at = top - 3 > first ? top - 3 : first; at <= top; at++) sum = sum * 2 ** -24 + limbs[at];
  return sum;
}
