/** Ball arithmetic: the estimates in doubles, with error bounds that are proved from their residuals. */
import { doubles } from "../../../algebra/field.js";
import { ROUND_UP, type Ball } from "../../../algebra/rounding.js";
import { addScaled } from "../../../linalg/flat-vectors.js";
import { maxAbs } from "../../../support/arrays.js";
import { MIXED, type Chain } from "../../chain/chain.js";
import { drift } from "../../chain/drift.js";
import { errorBounds, type Arithmetic, type Criterion, type Expansion } from "../criterion.js";
import {
  levelGain,
  solveWithDrift,
  type PoissonSolution,
  type PolicySolver,
} from "../solvers/policy-solver.js";

/** Each entry is within `error` of its value plus its correction. */
interface BallVector {
  readonly values: Float64Array;
  readonly correction?: Float64Array;
  readonly error: number;
}

const upward = {
  zero: 0,
  add: (a: number, b: number) => ROUND_UP * (a + b),
  mul: (a: number, b: number) => ROUND_UP * a * b,
};

export class BallArithmetic implements Arithmetic<BallVector, Ball> {
  /**
   * Rounding the values leaves residuals as large as their last digits. With a `corrector` those are solved for, and
   * what is left is only as large as the last digits of the differences between neighbours.
   */
  constructor(
    private readonly chain: Chain,
    private readonly criterion: Criterion,
    private readonly estimates: Expansion<Float64Array, number>,
    private readonly errorConstant: number,
    private readonly corrector?: PolicySolver,
  ) {}

  rewards(): BallVector {
    const { policy, tables } = this.chain;
    let error = 0;
    for (let s = 0; s < policy.length; s++) error = Math.max(error, tables.rewardError[policy[s]]);
    return { values: this.chain.rewards(), error };
  }

  poisson(b: BallVector, step: number): PoissonSolution<BallVector> {
    const { chain, corrector } = this;
    const estimate = this.estimates.step(step);
    let { gain } = estimate;
    let values: BallVector = { values: estimate.values, error: 0 };
    if (corrector) {
      const [side, gainSide] = [new Float64Array(chain.size), new Float64Array(chain.size)];
      this.residuals(b, gain, values, side, gainSide);
      const correction = solveWithDrift<Float64Array>(
        chain,
        doubles,
        (x) => corrector.solve(x),
        side,
        gainSide,
      );
      gain = levelGain(chain, addScaled(correction.gain, 1, gain));
      values = { ...values, correction: correction.values };
    }
    const errors = errorBounds(upward, this.criterion, [
      this.errorConstant,
      ...this.residuals(b, gain, values),
    ]);
    return { gain: { values: gain, error: errors.gain }, values: { ...values, error: errors.values } };
  }

  difference(sign: 1 | -1, x: BallVector, y?: BallVector): BallVector {
    const { arithmetic } = this.estimates;
    const values = arithmetic.difference(sign, x.values, y?.values);
    const error = y ? ROUND_UP * (x.error + y.error + Number.EPSILON * maxAbs(values)) : x.error;
    // Only a gain is ever subtracted, and that has no correction.
    return { values, correction: x.correction && arithmetic.difference(sign, x.correction), error };
  }

  discountedValue({ gain, values }: PoissonSolution<BallVector>): BallVector {
    const sums = this.estimates.arithmetic.discountedValue({ gain: gain.values, values: values.values });
    // The quotient is no larger than the sums and the values together. The complement may be a subnormal number.
    const rounding = 8 * Number.EPSILON * (maxAbs(sums) + maxAbs(values.values));
    return sums === values.values
      ? values
      : { ...values, values: sums, error: ROUND_UP * (values.error + rounding) };
  }

  reward(choice: number): Ball {
    return { value: this.chain.tables.reward[choice], error: this.chain.tables.rewardError[choice] };
  }

  entry({ values, correction, error }: BallVector, state: number): Ball {
    const ball = { value: values[state], error };
    return correction ? this.add(ball, { value: correction[state], error: 0 }) : ball;
  }

  drift(choice: number, x: BallVector): Ball {
    const { value, error } = drift(this.chain, choice, x.values);
    const ball = { value, error: ROUND_UP * (error + 2 * x.error) };
    return x.correction ? this.add(ball, drift(this.chain, choice, x.correction)) : ball;
  }

  add(a: Ball, b: Ball): Ball {
    const value = a.value + b.value;
    return { value, error: ROUND_UP * (a.error + b.error + Number.EPSILON * Math.abs(value)) };
  }

  sub(a: Ball, b: Ball): Ball {
    return this.add(a, { value: -b.value, error: b.error });
  }

  /** Bounds on the residuals of the values and of the gain. Their estimates go into `side` and `gainSide`. */
  private residuals(
    b: BallVector,
    gain: Float64Array,
    x: BallVector,
    side?: Float64Array,
    gainSide?: Float64Array,
  ) {
    const { chain } = this;
    let residual = 0;
    let gainResidual = 0;
    for (let s = 0; s < chain.size; s++) {
      const excess = b.values[s] - gain[s];
      const { value, error } = drift(chain, chain.policy[s], x.values);
      let sum = excess + value;
      let bound = error + Number.EPSILON * Math.abs(excess);
      if (x.correction || b.correction) {
        const rest = x.correction ? drift(chain, chain.policy[s], x.correction) : { value: 0, error: 0 };
        const small = rest.value + (b.correction ? b.correction[s] : 0);
        bound += rest.error + Number.EPSILON * (Math.abs(sum) + Math.abs(small));
        sum += small;
      }
      residual = Math.max(residual, Math.abs(sum) + bound);
      if (side) side[s] = sum;
      if (chain.destination[s] !== MIXED) continue;
      const slope = drift(chain, chain.policy[s], gain);
      gainResidual = Math.max(gainResidual, Math.abs(slope.value) + slope.error);
      if (gainSide) gainSide[s] = slope.value;
    }
    return [residual + b.error, gainResidual] as const;
  }
}
