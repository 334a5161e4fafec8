/** The optimal policy as a function of the discount, and the intervals and breakpoints that users get from it. */
import { fractions, toDouble, type Fraction } from "../../algebra/fraction.js";
import { formatCoefficients, scale } from "../../algebra/polynomial.js";
import type { RationalFunction } from "../../algebra/rational-function.js";
import { userSign, type Mdp } from "../model/mdp.js";
import type { Choices } from "../model/tables.js";
import type { Certainty } from "../results.js";
import type { Breakpoint, DiscountInterval, ExactDiscount } from "./results.js";

/** 0 <= from < to <= 1. */
export interface Range {
  readonly from: Fraction;
  readonly to: Fraction;
}

export interface Point {
  readonly discount: number;
  /** 1 - discount, to full relative precision. */
  readonly complement: number;
  readonly exact?: ExactDiscount;
}

export function pointAt(discount: Fraction): Point {
  return { discount: toDouble(discount), complement: toDouble(fractions.sub(fractions.one, discount)) };
}

export type Stretch = readonly [from: number, to: number];

/** A policy that is optimal from its start to the start of the next segment, and no further. */
export interface Segment {
  readonly start: Point;
  /** The choices that are new here, by state. In the first segment, the whole policy. */
  readonly entering: Int32Array;
  /** Each state's value, with rewards maximised, as a function of the discount in lowest terms. */
  readonly values?: readonly RationalFunction[];
}

export interface Path {
  /** They cover the range, in order. */
  readonly segments: readonly Segment[];
  /** The last breakpoint in all of [0, 1), or 0 if there is none. */
  readonly threshold: Point;
  /** Whether there may be breakpoints above it. */
  readonly thresholdIsBound: boolean;
  readonly certainty: Certainty;
  readonly openComparisons: number;
  /** Where it has every breakpoint there is, and no other. */
  readonly proved: readonly Stretch[];
  /** Whether time ran out, so that the segments cover only the top of the range. */
  readonly partial: boolean;
  /** If it was not traced, the discounts at which its policies are optimal. */
  readonly samples?: readonly number[];
}

/** `end` is the discount at which the range ends. */
export function intervalsOf(mdp: Mdp, { segments }: Path, end: number): DiscountInterval[] {
  return segments.map((segment, k) => intervalOf(mdp, segment, segments[k + 1]?.start.discount ?? end));
}

function intervalOf(mdp: Mdp, { start, entering, values }: Segment, to: number): DiscountInterval {
  const { stateOf } = mdp.tables;
  const formulas = values?.map(({ numerator, denominator }, s) => {
    const formula = {
      numerator: formatCoefficients(scale(numerator, BigInt(userSign(mdp)))),
      denominator: formatCoefficients(denominator),
    };
    return [mdp.states[s], formula] as const;
  });
  return {
    from: start.discount,
    to,
    changes: Object.fromEntries(Array.from(entering, (c) => [mdp.states[stateOf[c]], mdp.actionAt(c)])),
    ...(formulas && { values: Object.fromEntries(formulas) }),
  };
}

/** `last` is the policy of the last segment. */
export function breakpointsOf(mdp: Mdp, { segments }: Path): { breakpoints: Breakpoint[]; last: Choices } {
  const policy = segments[0].entering.slice();
  const breakpoints = segments.slice(1).map(({ start: { discount, complement, exact }, entering }) => {
    const switches = Array.from(entering, (choice) => {
      const s = mdp.tables.stateOf[choice];
      const from = mdp.actionAt(policy[s])!;
      policy[s] = choice;
      return { state: mdp.states[s], from, to: mdp.actionAt(choice)! };
    });
    return {
      discount,
      interestRate: complement / discount,
      horizon: 1 / complement,
      switches,
      ...(exact && { exact }),
    };
  });
  return { breakpoints, last: policy };
}
