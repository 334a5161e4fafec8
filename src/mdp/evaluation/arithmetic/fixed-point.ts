/** Fixed-point numbers of any precision, by iterative refinement. Errors are counted in units of the last place. */
import { numerator, type Fraction } from "../../../algebra/fraction.js";
import { fromLimbs, LIMB_BITS, limbsOf } from "../../../algebra/limbs.js";
import type { Chain } from "../../chain/chain.js";
import { driftScale, scaledDrift } from "../../chain/drift.js";
import { errorBounds, type Arithmetic, type Criterion } from "../criterion.js";
import type { PoissonSolution, PolicySolver } from "../solvers/policy-solver.js";
import { refine, RESIDUAL_BOUND, type LimbRows, type LimbVector } from "./refinement.js";

export interface Fixed {
  readonly value: bigint;
  readonly error: bigint;
}

/** A proof often reads few of the entries, so each becomes a BigInt only when it is asked for. */
export interface FixedVector {
  at(state: number): bigint;
  readonly error: bigint;
  /** The same numbers, where refinement made them. */
  readonly limbs?: LimbVector;
}

/** Choices with the same numbers share their reward, which is converted once. */
const MAX_KNOWN = 1 << 12;

const integers = { zero: 0n, add: (a: bigint, b: bigint) => a + b, mul: (a: bigint, b: bigint) => a * b };

export class FixedPointArithmetic implements Arithmetic<FixedVector, Fixed> {
  private readonly known = new Map<Fraction, Fixed>();

  /** A unit is 2^-precision. `spend` is told of the work of each pass. */
  constructor(
    private readonly chain: Chain,
    private readonly criterion: Criterion,
    private readonly rows: LimbRows,
    private readonly solver: PolicySolver,
    private readonly errorConstant: number,
    private readonly precision: number,
    private readonly spend: (units: number) => void,
  ) {}

  rewards(): FixedVector {
    return { at: (state) => this.reward(this.chain.policy[state]).value, error: 1n };
  }

  poisson(b: FixedVector): PoissonSolution<FixedVector> {
    const { chain, errorConstant } = this;
    const growth = Math.ceil(Math.log2(8 * (1 + errorConstant)) / LIMB_BITS);
    const onPass = () => this.spend((chain.target.length + 4 * chain.size) / 2);
    const { gain, values } = refine(
      chain,
      this.rows,
      this.solver,
      b.limbs ?? toLimbs(b, chain.size),
      growth,
      onPass,
    );
    const errors = errorBounds(integers, this.criterion, [
      BigInt(Math.ceil(errorConstant)),
      BigInt(RESIDUAL_BOUND) + b.error,
      BigInt(chain.classCount > 1 ? RESIDUAL_BOUND : 0),
    ]);
    return {
      gain: ofLimbs(gain, chain.size, errors.gain),
      values: ofLimbs(values, chain.size, errors.values),
    };
  }

  difference(sign: 1 | -1, x: FixedVector, y?: FixedVector): FixedVector {
    const at = (s: number) => (y ? x.at(s) - y.at(s) : x.at(s));
    return { at: sign > 0 ? at : (s) => -at(s), error: x.error + (y?.error ?? 0n) };
  }

  discountedValue({ gain, values }: PoissonSolution<FixedVector>): FixedVector {
    const { n, d } = this.chain.discount.exact;
    const common = (gain.at(0) * d) / (d - n);
    return { at: (s) => values.at(s) + common, error: values.error + 1n };
  }

  reward(choice: number): Fixed {
    const { reward } = this.chain.tables.exactRow(choice);
    let fixed = this.known.get(reward);
    if (fixed === undefined) {
      fixed = { value: (numerator(reward) << BigInt(this.precision)) / reward.d, error: 1n };
      if (this.known.size < MAX_KNOWN) this.known.set(reward, fixed);
    }
    return fixed;
  }

  entry(x: FixedVector, state: number): Fixed {
    return { value: x.at(state), error: x.error };
  }

  drift(choice: number, x: FixedVector): Fixed {
    const { chain } = this;
    return { value: scaledDrift(chain, choice, x) / driftScale(chain, choice), error: 2n * x.error + 1n };
  }

  add(a: Fixed, b: Fixed): Fixed {
    return { value: a.value + b.value, error: a.error + b.error };
  }

  sub(a: Fixed, b: Fixed): Fixed {
    return { value: a.value - b.value, error: a.error + b.error };
  }
}

function ofLimbs(vector: LimbVector, size: number, error: bigint): FixedVector {
  const { limbs, width, stride } = vector;
  const known = new Array<bigint | undefined>(stride === 0 ? 1 : size);
  const at = (s: number) => (known[stride && s] ??= fromLimbs(limbs, s * stride, s * stride + width));
  return { at, error, limbs: vector };
}

export function toLimbs(x: FixedVector, size: number): LimbVector {
  const numbers = new Array<number[]>(size);
  let width = 1;
  const known = new Map<number, { readonly value: bigint; readonly limbs: number[] }>();
  for (let s = 0; s < size; s++) {
    const value = x.at(s);
    const same = known.get(Number(value));
    numbers[s] = same?.value === value ? same.limbs : limbsOf(value);
    if (same === undefined && known.size < MAX_KNOWN) known.set(Number(value), { value, limbs: numbers[s] });
    width = Math.max(width, numbers[s].length);
  }
  const limbs = new Int32Array(size * width);
  for (let s = 0; s < size; s++)
    for (let k = 0; k < numbers[s].length; k++) limbs[s * width + k] = numbers[s][k];
  return { limbs, width, stride: width };
}
