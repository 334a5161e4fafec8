/** The optimal policy as a function of the discount, in the solver's own terms. */
import type { Fraction } from "../../algebra/fraction.js";
import type { RationalFunction } from "../../algebra/rational-function.js";
import type { Certainty } from "../results.js";
import type { ExactDiscount } from "./results.js";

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
}
