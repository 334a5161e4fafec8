/** Ball arithmetic: the estimates in doubles, with error bounds that are proved from their residuals. */
import { ROUND_UP, type Ball } from "../../../algebra/rounding.js";
import { maxAbs } from "../../../support/arrays.js";
import { MIXED, type Chain } from "../../chain/chain.js";
import { drift } from "../../chain/drift.js";
import { errorBounds, type Arithmetic, type Criterion, type Expansion } from "../criterion.js";
import type { PoissonSolution } from "../solvers/policy-solver.js";

/** Each entry is within `error` of its value. */
interface BallVector {
  readonly values: Float64Array;
  readonly error: number;
}

const upward = {
  zero: 0,
  add: (a: number, b: number) => ROUND_UP * (a + b),
  mul: (a: number, b: number) => ROUND_UP * a * b,
};

export class BallArithmetic implements Arithmetic<BallVector, Ball> {
  constructor(
    private readonly chain: Chain,
    private readonly criterion: Criterion,
    private readonly estimates: Expansion<Float64Array, number>,
    private readonly errorConstant: number,
  ) {}

  rewards(): BallVector {
    const { policy, tables } = this.chain;
    let error = 0;
    for (let s = 0; s < policy.length; s++) error = Math.max(error, tables.rewardError[policy[s]]);
    return { values: this.chain.rewards(), error };
  }

  poisson(b: BallVector, step: number): PoissonSolution<BallVector> {
    const { chain } = this;
    const { gain, values } = this.estimates.step(step);
    let residual = 0;
    let gainResidual = 0;
    for (let s = 0; s < chain.size; s++) {
      const excess = b.values[s] - gain[s];
      const { value, error } = drift(chain, chain.policy[s], values);
      residual = Math.max(residual, Math.abs(excess + value) + error + Number.EPSILON * Math.abs(excess));
      if (chain.destination[s] === MIXED) {
        const slope = drift(chain, chain.policy[s], gain);
        gainResidual = Math.max(gainResidual, Math.abs(slope.value) + slope.error);
      }
    }
    const errors = errorBounds(upward, this.criterion, [
      this.errorConstant,
      residual + b.error,
      gainResidual,
    ]);
    return { gain: { values: gain, error: errors.gain }, values: { values, error: errors.values } };
  }

  difference(sign: 1 | -1, x: BallVector, y?: BallVector): BallVector {
    const values = this.estimates.arithmetic.difference(sign, x.values, y?.values);
    return { values, error: y ? ROUND_UP * (x.error + y.error + Number.EPSILON * maxAbs(values)) : x.error };
  }

  discountedValue({ gain, values }: PoissonSolution<BallVector>): BallVector {
    const sums = this.estimates.arithmetic.discountedValue({ gain: gain.values, values: values.values });
    // The quotient is no larger than the sums and the values together. The complement may be a subnormal number.
    const rounding = 8 * Number.EPSILON * (maxAbs(sums) + maxAbs(values.values));
    return sums === values.values ? values : { values: sums, error: ROUND_UP * (values.error + rounding) };
  }

  reward(choice: number): Ball {
    return { value: this.chain.tables.reward[choice], error: this.chain.tables.rewardError[choice] };
  }

  entry({ values, error }: BallVector, state: number): Ball {
    return { value: values[state], error };
  }

  drift(choice: number, x: BallVector): Ball {
    const { value, error } = drift(this.chain, choice, x.values);
    return { value, error: ROUND_UP * (error + 2 * x.error) };
  }

  add(a: Ball, b: Ball): Ball {
    const value = a.value + b.value;
    return { value, error: ROUND_UP * (a.error + b.error + Number.EPSILON * Math.abs(value)) };
  }

  sub(a: Ball, b: Ball): Ball {
    return this.add(a, { value: -b.value, error: b.error });
  }
}
