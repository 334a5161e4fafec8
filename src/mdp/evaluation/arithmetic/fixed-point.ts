/**
 * Fixed-point numbers of any precision, by iterative refinement: residuals are computed in BigInt from the
 * exact model, and the solver in doubles supplies corrections. Errors are counted in units of the last place.
 */
import { doubles } from "../../../algebra/field.js";
import { numerator } from "../../../algebra/fraction.js";
import { bitLength, heightOf } from "../../../algebra/integers.js";
import { maxAbs, tabulate } from "../../../support/arrays.js";
import { MIXED, type Chain } from "../../chain/chain.js";
import { driftScale, scaledDrift } from "../../chain/drift.js";
import { errorBounds, type Arithmetic, type Criterion } from "../criterion.js";
import { levelGain, solveWithDrift, type PoissonSolution, type PolicySolver } from "../solvers/policy-solver.js";

export interface Fixed {
  readonly value: bigint;
  readonly error: bigint;
}

interface FixedVector {
  readonly values: readonly bigint[];
  readonly error: bigint;
}

/** The chain is too badly conditioned for corrections in doubles to help. */
export class Diverged extends Error {
  override readonly name = "Diverged";
}

/** Rounding alone can leave a residual of a few units. */
const SETTLED = 8n;
const MAX_SETBACKS = 3;

const integers = { zero: 0n, add: (a: bigint, b: bigint) => a + b, mul: (a: bigint, b: bigint) => a * b };

export class FixedPointArithmetic implements Arithmetic<FixedVector, Fixed> {
  /** A unit is 2^-precision. `spend` is told of the work of each pass. */
  constructor(
    private readonly chain: Chain,
    private readonly criterion: Criterion,
    private readonly solver: PolicySolver,
    private readonly errorConstant: number,
    private readonly precision: number,
    private readonly spend: (units: number) => void,
  ) {}

  rewards(): FixedVector {
    return { values: Array.from(this.chain.policy, (choice) => this.reward(choice).value), error: 1n };
  }

  poisson(b: FixedVector): PoissonSolution<FixedVector> {
    const { chain } = this;
    const gain = tabulate(chain.size, () => 0n);
    const values = gain.slice();
    let residuals = { residual: b.values, gainResidual: gain.slice() };
    for (let smallest: bigint | undefined, setbacks = 0; ;) {
      const size = heightOf([heightOf(residuals.residual), heightOf(residuals.gainResidual)]);
      if (size <= SETTLED) break;
      if (smallest === undefined || 2n * size < smallest) smallest = size;
      else if (++setbacks > MAX_SETBACKS) throw new Diverged();
      this.correct(gain, values, residuals.residual, residuals.gainResidual, size);
      residuals = this.residuals(b.values, gain, values);
    }
    // Each computed residual is off by less than one unit.
    const errors = errorBounds(integers, this.criterion, [
      BigInt(Math.ceil(this.errorConstant)),
      SETTLED + 1n + b.error,
      chain.classCount > 1 ? SETTLED + 1n : 0n,
    ]);
    return { gain: { values: gain, error: errors.gain }, values: { values, error: errors.values } };
  }

  difference(sign: 1 | -1, x: FixedVector, y?: FixedVector): FixedVector {
    const values = x.values.map((value, s) => (y ? value - y.values[s] : value));
    return { values: sign > 0 ? values : values.map((value) => -value), error: x.error + (y?.error ?? 0n) };
  }

  discountedValue({ gain, values }: PoissonSolution<FixedVector>): FixedVector {
    const { n, d } = this.chain.discount.exact;
    const common = (gain.values[0] * d) / (d - n);
    return { values: values.values.map((value) => value + common), error: values.error + 1n };
  }

  reward(choice: number): Fixed {
    const { reward } = this.chain.tables.exactRow(choice);
    return { value: (numerator(reward) << BigInt(this.precision)) / reward.d, error: 1n };
  }

  entry({ values, error }: FixedVector, state: number): Fixed {
    return { value: values[state], error };
  }

  drift(choice: number, x: FixedVector): Fixed {
    return { value: this.roundedDrift(choice, x.values), error: 2n * x.error + 1n };
  }

  add(a: Fixed, b: Fixed): Fixed {
    return { value: a.value + b.value, error: a.error + b.error };
  }

  sub(a: Fixed, b: Fixed): Fixed {
    return { value: a.value - b.value, error: a.error + b.error };
  }

  private roundedDrift(choice: number, x: readonly bigint[]): bigint {
    return scaledDrift(this.chain, choice, x) / driftScale(this.chain, choice);
  }

  private residuals(b: readonly bigint[], gain: readonly bigint[], values: readonly bigint[]) {
    const { policy, destination, target } = this.chain;
    this.spend((target.length + 4 * policy.length) * (1 + this.precision / 1024));
    return {
      residual: b.map((value, s) => value - gain[s] + this.roundedDrift(policy[s], values)),
      gainResidual: b.map((_, s) => (destination[s] === MIXED ? this.roundedDrift(policy[s], gain) : 0n)),
    };
  }

  private correct(
    gain: bigint[],
    values: bigint[],
    residual: readonly bigint[],
    gainResidual: readonly bigint[],
    size: bigint,
  ): void {
    const { chain, solver } = this;
    // The leading bits go to the solver, and its answer is shifted back.
    const shift = BigInt(Math.max(0, bitLength(size) - 62));
    const step = solveWithDrift(
      chain,
      doubles,
      (b) => solver.solve(b),
      leadingBits(residual, shift),
      leadingBits(gainResidual, shift),
    );
    if (!Number.isFinite(maxAbs(step.gain) + maxAbs(step.values))) throw new Diverged();
    addShifted(gain, levelGain(chain, step.gain), shift);
    addShifted(values, step.values, shift);
  }
}

function leadingBits(values: readonly bigint[], shift: bigint): Float64Array {
  const result = new Float64Array(values.length);
  for (let s = 0; s < values.length; s++) if (values[s] !== 0n) result[s] = Number(values[s] >> shift);
  return result;
}

function addShifted(values: bigint[], step: Float64Array, shift: bigint): void {
  let shifted = 0n;
  for (let s = 0; s < values.length; s++) {
    if (s === 0 || step[s] !== step[s - 1]) shifted = BigInt(Math.round(step[s])) << shift;
    values[s] += shifted;
  }
}
