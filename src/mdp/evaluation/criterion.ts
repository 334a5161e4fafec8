/**
 * The mathematics of the criteria, in any arithmetic. Names follow Puterman, "Markov Decision Processes".
 *
 * A policy with transitions P is evaluated by the Poisson equation, with beta = 1 if there is no discount:
 *
 *     gain = P gain   and   gain + (I - beta P) values = b.
 *
 * Step 0 solves it for the rewards, and step n + 1 for the values of step n. Without a discount the steps give the
 * Laurent series (1 + rho) (y[-1] / rho + y[0] + y[1] rho + ...) of the value at a small interest rate rho:
 *
 *     y[-1] = gain(0)   and   y[n] = (-1)^n (values(n) - gain(n + 1)).
 *
 * With a discount, any constant serves as the gain, and the only term is the value y[0] = values + gain / (1 - beta).
 */
import { fractions, type Fraction } from "../../algebra/fraction.js";
import type { LaurentTerm } from "../../algebra/rational-function.js";
import { ROUND_UP } from "../../algebra/rounding.js";
import type { Chain } from "../chain/chain.js";
import { NO_DISCOUNT, type Discount } from "../chain/discount.js";
import type { CriterionName } from "../results.js";
import { hittingTimeBound } from "./hitting-time.js";
import type { PoissonSolution, PolicySolver } from "./solvers/policy-solver.js";

/** The operations on one policy's vectors by state, and on their entries. */
export interface Arithmetic<Vector, Scalar> {
  /** The policy's rewards. */
  rewards(): Vector;
  /** Solves the Poisson equation of the given step. */
  poisson(b: Vector, step: number): PoissonSolution<Vector>;
  /** sign (x - y), or sign x. */
  difference(sign: 1 | -1, x: Vector, y?: Vector): Vector;
  /** values + gain / (1 - beta). */
  discountedValue(solution: PoissonSolution<Vector>): Vector;
  reward(choice: number): Scalar;
  entry(x: Vector, state: number): Scalar;
  /** beta p x - x(s), for a choice in state s with transitions p. */
  drift(choice: number, x: Vector): Scalar;
  add(a: Scalar, b: Scalar): Scalar;
  sub(a: Scalar, b: Scalar): Scalar;
}

/** What the price terms of order n are made of. From order 1 on, both may be scaled by one positive factor. */
export interface TermPair<Vector = Float64Array> {
  /** y[n], up to a constant where that cancels. */
  readonly current: Vector;
  /** y[n - 1]. Absent at order -1. */
  readonly previous?: Vector;
}

/**
 * The term of order n in the price of a choice with reward r in a state s: drift of y[n], plus r at n = 0, less y[n -
 * 1](s).
 */
export function priceTerm<Vector, Scalar>(
  a: Arithmetic<Vector, Scalar>,
  { current, previous }: TermPair<Vector>,
  order: number,
  choice: number,
  state: number,
): Scalar {
  const drift = a.drift(choice, current);
  const term = order === 0 ? a.add(a.reward(choice), drift) : drift;
  return previous === undefined ? term : a.sub(term, a.entry(previous, state));
}

export interface Criterion {
  readonly name: CriterionName;
  readonly discount: Discount;
  /** The first order of a policy's value, and the last order of a price that counts. */
  readonly firstOrder: number;
  readonly lastOrder: number;
  /** The policy's matrix is I - beta P + c rho I, for this c. */
  readonly interestCoefficient: 0 | 1;
  /** y[order], for an order from 0 on. */
  coefficients<Vector>(expansion: Expansion<Vector, unknown>, order: number): Vector;
  /** A bound S on the norm of the inverse of the policy's matrix. It turns residuals into errors. */
  errorConstant(chain: Chain, solver: PolicySolver): number;
  /** Whether a residual leaves the gain in doubt too. */
  readonly hasUniqueGain: boolean;
  /** The leading term of a price that is given by its coefficients as a polynomial in the discount. */
  leadingTerm(polynomial: readonly Fraction[]): LaurentTerm | undefined;
}

/** Optimality to order n, from -1 (gain) up, compares prices through order n + 1. */
export function undiscounted(name: CriterionName, order: number): Criterion {
  return {
    name,
    discount: NO_DISCOUNT,
    firstOrder: -1,
    lastOrder: order + 1,
    interestCoefficient: 1,
    coefficients: (e, n) => e.arithmetic.difference(alternating(n), e.step(n).values, e.step(n + 1).gain),
    errorConstant: hittingTimeBound,
    hasUniqueGain: true,
    leadingTerm(polynomial) {
      // A polynomial that is zero at 1 is 1 - beta times the one of its partial sums.
      const sums = [...polynomial];
      for (let order = 0; sums.length > 0; order++) {
        for (let k = 1; k < sums.length; k++) sums[k] = fractions.add(sums[k], sums[k - 1]);
        const coefficient = sums.pop()!;
        if (!fractions.isZero(coefficient)) return { order, coefficient };
      }
      return undefined;
    },
  };
}

export function discounted(discount: Discount): Criterion {
  return {
    name: "discounted",
    discount,
    firstOrder: 0,
    lastOrder: 0,
    interestCoefficient: 0,
    coefficients: (e) => e.arithmetic.discountedValue(e.step(0)),
    errorConstant: () => ROUND_UP / discount.complement,
    hasUniqueGain: false,
    leadingTerm(polynomial) {
      const coefficient = polynomial.reduceRight((sum, c) =>
        fractions.add(fractions.mul(sum, discount.exact), c),
      );
      return fractions.isZero(coefficient) ? undefined : { order: 0, coefficient };
    },
  };
}

export const BLACKWELL = undiscounted("blackwell", Infinity);

/**
 * Take any estimate (g, h) with g constant on each recurrent class. Let R bound the residual b - g - (I - beta P) h,
 * and D the residual (I - P) g. A unique gain is a mean of b, and the inverse matrix is nonnegative, so
 *
 *     |gain - g| <= R + S D   and   |values - h| <= S (R + |gain - g|),
 *
 * for the solution that equals h at the reference states. `a` rounds upward.
 */
export function errorBounds<E>(
  a: { readonly zero: E; add(x: E, y: E): E; mul(x: E, y: E): E },
  criterion: Criterion,
  [S, R, D]: readonly [errorConstant: E, residual: E, gainResidual: E],
): PoissonSolution<E> {
  const gain = criterion.hasUniqueGain ? a.add(R, a.mul(S, D)) : a.zero;
  return { gain, values: a.mul(S, a.add(R, gain)) };
}

function alternating(order: number): 1 | -1 {
  return order % 2 === 0 ? 1 : -1;
}

/** One policy's coefficients and prices in one arithmetic. Each is worked out when it is first asked for. */
export class Expansion<Vector, Scalar> {
  private readonly steps: PoissonSolution<Vector>[] = [];
  private readonly terms: Vector[] = [];
  private readonly pairs: TermPair<Vector>[] = [];

  constructor(
    private readonly chain: Chain,
    private readonly criterion: Criterion,
    readonly arithmetic: Arithmetic<Vector, Scalar>,
  ) {}

  step(n: number): PoissonSolution<Vector> {
    const { steps, arithmetic } = this;
    while (steps.length <= n) {
      steps.push(arithmetic.poisson(steps.at(-1)?.values ?? arithmetic.rewards(), steps.length));
    }
    return steps[n];
  }

  /** y[order]. */
  coefficients(order: number): Vector {
    return order < 0 ? this.step(0).gain : (this.terms[order] ??= this.criterion.coefficients(this, order));
  }

  /**
   * Among states that are bound for one class, a constant cancels. That spares the next step, unless `acrossClasses`.
   */
  pair(order: number, acrossClasses = this.chain.classCount > 1): TermPair<Vector> {
    if (order < 0) return { current: this.coefficients(-1) };
    return (this.pairs[2 * order + Number(acrossClasses)] ??= {
      current: acrossClasses
        ? this.coefficients(order)
        : order % 2 === 0
          ? this.step(order).values
          : this.arithmetic.difference(-1, this.step(order).values),
      previous: this.coefficients(order - 1),
    });
  }

  price(choice: number, order: number): Scalar {
    const { chain } = this;
    const pair = this.pair(order, !chain.keeps(chain.destination, choice));
    return priceTerm(this.arithmetic, pair, order, choice, chain.tables.stateOf[choice]);
  }
}
