/**
 * `sensitivity` for any model. With durations or rates the path is that of the equal steps of length c, whose discount
 * b / (c + (1 - c) b) grows with the discount b per unit of time. So the options are converted on the way in, and the
 * discounts and formulas on the way out. Margins and losses are in units of time already.
 */
import {
  formatFraction,
  fraction,
  fractions,
  fromDouble,
  toDouble,
  type Fraction,
} from "../../algebra/fraction.js";
import type { Numeric } from "../../algebra/numeric.js";
import {
  degree,
  formatCoefficients,
  leadingCoefficient,
  mul,
  neg,
  polynomial,
  primitivePart,
  reverse,
  scale,
  translate,
  type Polynomial,
} from "../../algebra/polynomial.js";
import { lowestTerms } from "../../algebra/rational-function.js";
import { discountOver } from "../chain/time-units.js";
import { Mdp, tablesOf, timeOf } from "../model/mdp.js";
import type {
  Breakpoint,
  Coefficients,
  DiscountInterval,
  ExactDiscount,
  Sensitivity,
  SensitivityOptions,
} from "../sensitivity/results.js";
import { givenDiscount, parseDiscount } from "./options.js";
import { rangeOf, sensitivity as sensitivityInSteps, USUAL_DISCOUNT } from "./sensitivity.js";

/** The optimal policy at every discount, the ladder of each state, and what one choice of discount costs. */
export function sensitivity(mdp: Mdp, options: SensitivityOptions = {}): Sensitivity {
  const step = tablesOf(mdp, { time: true }).timing?.step;
  if (step === undefined) return sensitivityInSteps(mdp, options);
  const range = rangeOf(options);
  const discount = parseDiscount(givenDiscount(options) ?? USUAL_DISCOUNT);
  const perStep = (given: Fraction) => formatFraction(discountOver(given, step));
  const ifGiven = (given: Numeric | undefined, end: Fraction) =>
    given === undefined ? undefined : perStep(end);
  const converted = {
    from: ifGiven(options.from, range.from),
    to: ifGiven(options.to, range.to),
    discount: perStep(discount.exact),
    interest: undefined,
  };
  const inSteps = new Mdp({ ...mdp.labels, time: undefined }, mdp.tables, mdp.sense, mdp.warnings);
  const found = sensitivityInSteps(inSteps, { ...options, ...converted });
  const result = step.equals(1) ? found : inTime(found, step, toDouble(range.from), toDouble(range.to));
  return { ...result, ...timeOf(mdp), cost: { ...found.cost, discount: discount.value } };
}

function inTime(found: Sensitivity, step: Fraction, from: number, to: number): Sensitivity {
  const { intervals, certifiedRange, samples, partial } = found;
  const breakpoints = found.breakpoints.map((breakpoint) => ({
    ...breakpoint,
    ...pointInTime(breakpoint, step),
  }));
  const start = partial ? toDouble(perTime(fromDouble(intervals[0].from), step)) : from;
  const ends = new Map([
    [intervals[0].from, start],
    [intervals.at(-1)!.to, to],
  ]);
  const known = new Map(found.breakpoints.map(({ discount }, k) => [discount, breakpoints[k].discount]));
  const convert = (discount: number) =>
    ends.get(discount) ?? known.get(discount) ?? toDouble(perTime(fromDouble(discount), step));
  /** Rounds towards the inside of a range, which lies on this side. */
  const inward = (end: number, side: 1 | -1) => {
    const nudged = (discount: number) => Math.min(1, discount * (1 + side * Number.EPSILON));
    return ends.get(end) ?? nudged(toDouble(perTime(fromDouble(nudged(end)), step)));
  };
  const proved = certifiedRange && ([inward(certifiedRange[0], 1), inward(certifiedRange[1], -1)] as const);
  const last = found.breakpoints.at(-1);
  const threshold =
    last?.horizon === found.blackwellHorizon && last.discount === found.blackwellThreshold
      ? breakpoints.at(-1)!
      : pointInTime({ discount: found.blackwellThreshold, horizon: found.blackwellHorizon }, step);
  return {
    ...found,
    certifiedRange: proved && proved[0] < proved[1] ? proved : null,
    ...(samples && { samples: samples.map(convert) }),
    blackwellThreshold: threshold.discount,
    blackwellHorizon: threshold.horizon,
    intervals: intervals.map(({ changes, values }, k) => ({
      from: breakpoints[k - 1]?.discount ?? start,
      to: breakpoints[k]?.discount ?? to,
      changes,
      ...(values && { values: valuesInTime(values, step) }),
    })),
    breakpoints,
    warnings: found.warnings.map((text) =>
      text.replace(`no discount below ${intervals[0].from}`, `no discount below ${start}`),
    ),
  };
}

function perTime(discount: Fraction, step: Fraction): Fraction {
  return discountOver(discount, fractions.div(fractions.one, step));
}

function pointInTime(
  point: Pick<Breakpoint, "discount" | "horizon" | "exact">,
  step: Fraction,
): Omit<Breakpoint, "switches"> {
  const exact = point.exact && exactInTime(point.exact, step);
  // The discount and its complement are in this ratio.
  const [kept, lost] = [toDouble(step) * point.discount, 1 / point.horizon];
  const discount = exact && "fraction" in exact ? toDouble(fractionOf(exact.fraction)) : kept / (kept + lost);
  return { discount, interestRate: lost / kept, horizon: 1 + kept / lost, ...(exact && { exact }) };
}

function exactInTime(exact: ExactDiscount, step: Fraction): ExactDiscount {
  const convert = (text: string) => formatFraction(perTime(fractionOf(text), step));
  if ("fraction" in exact) return { fraction: convert(exact.fraction) };
  const p = primitivePart(substituted(polynomialOf(exact.polynomial), step));
  return {
    polynomial: formatCoefficients(leadingCoefficient(p) < 0n ? neg(p) : p),
    interval: [convert(exact.interval[0]), convert(exact.interval[1])],
  };
}

/** With c = n / d, a value is that in steps times n / (n + (d - n) b). Its denominator is positive from 0 up to 1. */
function valuesInTime(
  values: NonNullable<DiscountInterval["values"]>,
  step: Fraction,
): DiscountInterval["values"] {
  const formulas = Object.entries(values).map(([state, formula]) => {
    const [top, bottom] = [formula.numerator, formula.denominator].map(polynomialOf);
    const most = Math.max(degree(top), degree(bottom));
    const { numerator, denominator } = lowestTerms({
      numerator: scale(substituted(top, step, most), step.n),
      denominator: mul(substituted(bottom, step, most), [step.n, step.d - step.n]),
    });
    const signed = (p: Polynomial) => formatCoefficients(denominator[0] < 0n ? neg(p) : p);
    return [state, { numerator: signed(numerator), denominator: signed(denominator) }] as const;
  });
  return Object.fromEntries(formulas);
}

/** w^most p(d b / w), where w = n + (d - n) b and `most` is at least the degree. */
function substituted(p: Polynomial, { n, d }: Fraction, most = degree(p)): Polynomial {
  if (p.length === 0) return p;
  const stretched = (q: Polynomial, factor: bigint) =>
    q.map((coefficient, k) => coefficient * factor ** BigInt(k));
  return reverse(stretched(translate(reverse(stretched(p, d), most), d - n), n), most);
}

function polynomialOf(coefficients: Coefficients): Polynomial {
  return polynomial(coefficients.map(BigInt));
}

/** Of any length. */
function fractionOf(text: string): Fraction {
  const [top, bottom = "1"] = text.split("/");
  return fraction(BigInt(top), BigInt(bottom));
}
