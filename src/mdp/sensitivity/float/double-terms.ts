/**
 * The terms of a `PriceSeries` in doubles. The first, whose error decides how well a root is placed, is corrected once
 * against a residual in double-double. The errors of the others shrink with the step, so they are corrected only for
 * the sake of tiny prices.
 */
import { productError, ROUND_UP, sumError, twoParts } from "../../../algebra/rounding.js";
import type { PathContext } from "./context.js";
import type { CarriedFactors } from "./factors.js";
import { centred, type ErrorNorm } from "./norms.js";
import { gapTimes, meansOf, type TwoVectors } from "./precise-rows.js";
import type { SeriesTerm } from "./series.js";

export interface DoubleTerm extends SeriesTerm {
  /** g[k] and P g[k] in plain doubles. Times (p' + p) y, the bounds hold for a price from them and for its rounding. */
  readonly rough: {
    readonly values: Float64Array;
    readonly means: Float64Array;
    readonly size: number;
    readonly error: number;
  };
}

/** w[k] and P w[k], with bounds in the norm on w[k], on the error of P w[k], and on R[k] apart from that. */
interface Solved {
  readonly w: TwoVectors;
  readonly means: TwoVectors;
  readonly size: number;
  readonly meanError: number;
  readonly residual: number;
}

/** Entries to a unit of budget. */
const PER_UNIT = { plain: 16, precise: 6 };

export function* doubleTerms(
  context: PathContext,
  factors: CarriedFactors,
  norm: ErrorNorm,
  allPrecise: boolean,
): Generator<DoubleTerm, never> {
  const { rows } = context;
  const { chain } = factors;
  const { exact, value: discount } = chain.discount;
  const l = twoParts(exact.d - exact.n, exact.d);
  const zeros = new Float64Array(chain.size);
  const none = { high: zeros, low: zeros };
  const solver = new TermSolver(context, factors, norm, l, zeros);
  let before: Solved = { w: none, means: none, size: 0, meanError: 0, residual: 0 };
  for (let k = 0; ; k++) {
    context.task.run.tick();
    const isFirst = k === 0;
    const precise = isFirst || allPrecise;
    if (allPrecise || norm.graded) {
      context.charge((chain.target.length + 6 * chain.size) / PER_UNIT[precise ? "precise" : "plain"]);
    }
    const solved = precise
      ? solver.precisely(isFirst ? rows.rewards(chain.policy) : lessShare(none, l, before.means, none))
      : solver.plainly(combination(0, zeros, -l[0], before.means.high));
    const g = precise
      ? lessShare(solved.w, l, solved.w, before.w)
      : { high: combination(discount, solved.w.high, -l[0], before.w.high), low: zeros };
    const size = ROUND_UP * norm.share * (solved.size + l[0] * before.size + norm.underflow);
    const roundingOf = (unit: number) => 2 * unit * size + norm.share * norm.underflow;
    const residual = solved.residual + solved.meanError + l[0] * before.meanError + norm.underflow;
    yield {
      price: (gap) => gapTimes(gap, g, isFirst),
      error: ROUND_UP * (residual + roundingOf(precise ? rows.preciseRounding : rows.rounding)),
      size: solved.size + norm.underflow,
      rough: {
        values: g.high,
        means: combination(discount, solved.means.high, -l[0], before.means.high),
        size,
        error: roundingOf(rows.rounding),
      },
    };
    before = solved;
  }
}

/** Solves (I - beta P) w = b. The bounds allow for a few roundings in b. */
class TermSolver {
  constructor(
    private readonly context: PathContext,
    private readonly factors: CarriedFactors,
    private readonly norm: ErrorNorm,
    private readonly complement: readonly [number, number],
    private readonly zeros: Float64Array,
  ) {}

  plainly(b: Float64Array): Solved {
    const { factors, norm, zeros } = this;
    const { tables, policy, discount } = factors.chain;
    const { rounding } = this.context.rows;
    const w = this.solve(b);
    const means = meansOf(tables, policy, w);
    const [size, given] = [norm.of(w), norm.of(b)];
    for (let s = 0; s < b.length; s++) b[s] += discount.value * means[s] - w[s];
    return {
      w: { high: w, low: zeros },
      means: { high: means, low: zeros },
      size,
      meanError: rounding * norm.spread * size,
      residual: norm.of(centred(norm, b)) + 4 * Number.EPSILON * (given + (1 + norm.spread) * size),
    };
  }

  precisely(b: TwoVectors): Solved {
    const { factors, norm } = this;
    const { rows } = this.context;
    const rough = this.solve(b.high);
    const means = rows.means(factors.chain.policy, rough);
    const [size, given] = [norm.of(rough), norm.of(b.high)];
    const fine = this.plainly(this.residual(b, rough, means));
    const rounding = rows.preciseRounding * norm.spread;
    return {
      w: exactSum(rough, fine.w.high),
      means: exactSum(means.high, combination(1, means.low, 1, fine.means.high)),
      size: size + fine.size,
      meanError: rounding * size + 2 * fine.meanError,
      residual: fine.residual + rounding * given,
    };
  }

  private solve(b: Float64Array): Float64Array {
    const { factors, norm } = this;
    return norm.graded ? factors.values(b) : centred(norm, factors.solve(b).values);
  }

  /** b + beta P w - w, rounded once, and less a constant if the norm allows that. */
  private residual(b: TwoVectors, w: Float64Array, means: TwoVectors): Float64Array {
    const [l, lLow] = this.complement;
    const shift = this.norm.graded ? 0 : w[0] - b.high[0] - (1 - l) * means.high[0];
    const residual = new Float64Array(w.length);
    for (let s = 0; s < w.length; s++) {
      const mean = means.high[s];
      let rest = b.low[s] + (1 - l) * means.low[s] + productError(-l, mean) - lLow * mean;
      let sum = mean - l * mean;
      rest += sumError(mean, -l * mean) + sumError(sum, -w[s]);
      sum -= w[s];
      rest += sumError(sum, shift);
      sum += shift;
      residual[s] = sum + b.high[s] + (rest + sumError(sum, b.high[s]));
    }
    return residual;
  }
}

function combination(a: number, x: Float64Array, b: number, y: Float64Array): Float64Array {
  const result = new Float64Array(x.length);
  for (let s = 0; s < x.length; s++) result[s] = a * x[s] + b * y[s];
  return result;
}

/** It overwrites both vectors. */
function exactSum(high: Float64Array, low: Float64Array): TwoVectors {
  for (let s = 0; s < high.length; s++) {
    const sum = high[s] + low[s];
    low[s] = sumError(high[s], low[s]);
    high[s] = sum;
  }
  return { high, low };
}

/** x - l (y + z), in double-double. */
function lessShare(
  x: TwoVectors,
  [l, lLow]: readonly [number, number],
  y: TwoVectors,
  z: TwoVectors,
): TwoVectors {
  const [high, low] = [new Float64Array(x.high.length), new Float64Array(x.high.length)];
  for (let s = 0; s < high.length; s++) {
    const sum = y.high[s] + z.high[s];
    const rest = sumError(y.high[s], z.high[s]) + y.low[s] + z.low[s];
    high[s] = x.high[s] - l * sum;
    low[s] = sumError(x.high[s], -l * sum) + productError(-l, sum) - l * rest - lLow * sum + x.low[s];
  }
  return exactSum(high, low);
}
