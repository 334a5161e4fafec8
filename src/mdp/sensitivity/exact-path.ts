/**
 * The optimal policy at every discount, by parametric pivoting in exact arithmetic.
 *
 * In t = discount / (1 - discount) each price has the sign of an integer polynomial. A policy that is optimal
 * just to the right of a point stays so until the least root of a price beyond it. There the choices that tie
 * are pivoted on until the policy is optimal just to the right again. That changes nothing if the prices only
 * touch zero, and otherwise starts a segment. Roots are compared as algebraic numbers, so no breakpoint is missed
 * or split in two, however close it lies to another or to 1.
 */
import { AlgebraicNumber } from "../../algebra/algebraic-number.js";
import { rootCounter } from "../../algebra/descartes.js";
import { formatFraction, fraction, fractions, toDouble, type Fraction } from "../../algebra/fraction.js";
import {
  degree,
  leadingCoefficient,
  mul,
  neg,
  reverse,
  signAt,
  translate,
  type Polynomial,
} from "../../algebra/polynomial.js";
import { lowestTerms, rationalFunction, type RationalFunction } from "../../algebra/rational-function.js";
import type { Run } from "../../support/run.js";
import { BLACKWELL } from "../evaluation/criterion.js";
import { policyIteration } from "../methods/policy-iteration.js";
import { myopicPolicy } from "../methods/strategies/myopic.js";
import { Task } from "../methods/task.js";
import { ParametricBasis } from "./parametric-basis.js";
import type { Path, Point, Range, Segment } from "./path.js";
import { lastSignChange, nextTie, type Tie } from "./price-roots.js";
import type { ExactDiscount } from "./results.js";

const PHASE = "tracing the path";

export function exactPath(task: Task, range: Range, withFormulas: boolean): Path {
  const { tables, run } = task;
  run.enter(PHASE, 0);
  const basis = new ParametricBasis(tables, myopicPolicy(tables), run);
  const segments = trace(basis, range, withFormulas, run);
  const reachesThreshold = range.to.equals(1) && (segments.length > 1 || range.from.equals(0));
  const threshold = reachesThreshold
    ? segments[segments.length - 1].start
    : pointOf(blackwellThreshold(task, basis), basis, withFormulas);
  const proved = [[toDouble(range.from), toDouble(range.to)] as const];
  return {
    segments,
    threshold,
    thresholdIsBound: false,
    certainty: "exact",
    openComparisons: 0,
    proved,
    partial: false,
  };
}

function trace(basis: ParametricBasis, { from, to }: Range, withFormulas: boolean, run: Run): Segment[] {
  const end = to.equals(1) ? undefined : AlgebraicNumber.of(parameterOf(to));
  const segments: Segment[] = [];
  let held: ArrayLike<number> = [];
  let tie: Tie | undefined = { point: AlgebraicNumber.of(parameterOf(from)), choices: basis.alternatives() };
  for (; tie !== undefined; tie = nextTie(basis, tie.point, end, run.tick)) {
    basis.optimiseAfter(tie.point, tie.choices);
    const entering = basis.policy.filter((choice, state) => choice !== held[state]);
    if (entering.length === 0) continue;
    held = basis.policy;
    const start = pointOf(tie.point, basis, withFormulas);
    segments.push({ start, entering, ...(withFormulas && { values: valueFormulas(basis, run) }) });
    run.enter(PHASE, Math.min(1, (start.discount - toDouble(from)) / toDouble(fractions.sub(to, from)) || 0));
  }
  return segments;
}

/** The last change of sign among the prices of a Blackwell-optimal policy, which the basis moves to. */
function blackwellThreshold({ tables, run }: Task, basis: ParametricBasis): AlgebraicNumber {
  basis.enter(policyIteration(new Task(tables, BLACKWELL, "numeric", run)).prices.policy);
  run.enter("finding the threshold");
  basis.optimiseAtInfinity();
  return lastSignChange(basis, run.tick);
}

function pointOf(t: AlgebraicNumber, basis: ParametricBasis, withFormula: boolean): Point {
  const exact = withFormula && { exact: exactDiscount(t, basis.multipliers()[0].denominator) };
  return { ...roundedPoint(t), ...exact };
}

function valueFormulas(basis: ParametricBasis, run: Run): Segment["values"] {
  return basis.multipliers().map((multiplier) => {
    run.tick();
    return valueFormula(multiplier);
  });
}

const discountOfParameter = (t: Fraction) => fraction(t.n, t.n + t.d);
const complementOfParameter = (t: Fraction) => fraction(t.d, t.n + t.d);

/** The t of a discount below 1. */
function parameterOf(discount: Fraction): Fraction {
  return fraction(discount.n, discount.d - discount.n);
}

/** (1 - discount)^n p(t), for n at least the degree. It keeps polynomials primitive, square-free and coprime. */
function inDiscount(p: Polynomial, n = degree(p)): Polynomial {
  return reverse(translate(reverse(p, n), -1n), n);
}

function roundedPoint(t: AlgebraicNumber): Point {
  return { discount: t.toDouble(discountOfParameter), complement: t.toDouble(complementOfParameter) };
}

/** The determinant of a basis has no positive root, so the factors it shares are left out. */
function exactDiscount(t: AlgebraicNumber, determinant: Polynomial): ExactDiscount {
  t.simplify(determinant);
  const rational = t.toFraction();
  if (rational !== undefined) return { fraction: formatFraction(discountOfParameter(rational)) };
  const p = inDiscount(t.polynomial);
  const [low, high] = decimalInterval(t, p);
  return {
    polynomial: (leadingCoefficient(p) < 0n ? neg(p) : p).map(String),
    interval: [formatFraction(low), formatFraction(high)],
  };
}

/** Two discounts of few decimal places, between which that of t is the only root of p. */
function decimalInterval(t: AlgebraicNumber, p: Polynomial): [Fraction, Fraction] {
  const count = rootCounter(p);
  for (let places = 3; ; places = Math.ceil(1.25 * places)) {
    const unit = 10n ** BigInt(places);
    const [below, above] = t.bounds(4 * places).map(discountOfParameter);
    const low = fraction((below.n * unit) / below.d, unit);
    const high = fraction((above.n * unit) / above.d + 1n, unit);
    if (count(low, high) === 1 && signAt(p, low) * signAt(p, high) < 0) return [low, high];
  }
}

/** A state's value, which is 1 + t times its multiplier. Its denominator is positive from 0 up to 1. */
function valueFormula(multiplier: RationalFunction): RationalFunction {
  const value = rationalFunction(mul(multiplier.numerator, [1n, 1n]), multiplier.denominator);
  const { numerator, denominator } = lowestTerms(value);
  const n = Math.max(degree(numerator), degree(denominator));
  return rationalFunction(inDiscount(numerator, n), inDiscount(denominator, n));
}
