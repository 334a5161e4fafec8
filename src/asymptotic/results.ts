import type { RunOptions } from "../support/run.js";

export const ASYMPTOTIC_METHODS = ["auto", "series", "rational"] as const;
export const MAX_TERMS = 1000;

export interface AsymptoticOptions extends RunOptions {
  /** What to pivot on while the program allows both. "auto" takes series unless the program is large. */
  readonly method?: (typeof ASYMPTOTIC_METHODS)[number];
  /** How many terms of each series to give, from its first nonzero one. Default 4. */
  readonly terms?: number;
}

/** A rational function of t in lowest terms. */
export interface FunctionOfT {
  /** Such as "(2t + 1)/(t - 3)". */
  readonly text: string;
  /** Integer coefficients as text, lowest degree first. */
  readonly numerator: readonly string[];
  readonly denominator: readonly string[];
  /** The start of its series for large t: the sum of each fraction `coefficient` times t^`power`. */
  readonly series: readonly { readonly power: number; readonly coefficient: string }[];
}

type FunctionsByName = Readonly<Record<string, FunctionOfT>>;

export interface AsymptoticResult {
  /** For every t from `validFrom` on. */
  readonly status: "optimal" | "infeasible" | "unbounded";
  /** A whole number, as text since it can be huge. It need not be the least that would do. */
  readonly validFrom: string;
  /** Null unless optimal. */
  readonly objective: FunctionOfT | null;
  /** The optimum, or for "unbounded" a feasible point. */
  readonly variables: FunctionsByName;
  readonly duals: FunctionsByName;
  readonly reducedCosts: FunctionsByName;
  /** As for an ordinary program: multipliers by constraint, or a direction by variable. */
  readonly certificate?: { readonly kind: "farkas" | "ray"; readonly values: FunctionsByName };
  readonly stages: readonly { readonly name: string; readonly iterations: number }[];
  readonly warnings: readonly string[];
  readonly stats: { readonly pivots: number; readonly solveMs: number };
}
