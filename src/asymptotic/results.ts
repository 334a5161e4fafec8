import type { RunOptions } from "../support/run.js";

export const ASYMPTOTIC_METHODS = ["auto", "series", "rational"] as const;
export const MAX_TERMS = 1000;
export const MAX_CLOSED_FORM_ROWS = 500;

export interface AsymptoticOptions extends RunOptions {
  /** What to pivot on, where the program allows it. "auto" takes doubles, and proves the last basis exactly. */
  readonly method?: (typeof ASYMPTOTIC_METHODS)[number];
  /** How many terms of each series to give, from its first nonzero one. Default 4. */
  readonly terms?: number;
  /** Leaves out the closed forms, which cost far more than the first terms. The default is true above 500 rows. */
  readonly seriesOnly?: boolean;
}

/** A rational function of t in lowest terms. */
export interface FunctionOfT {
  /** Such as "(2t + 1)/(t - 3)". Without closed forms it is the series, such as "2 + 7 t^-1 + ...". */
  readonly text: string;
  /** Integer coefficients as text, lowest degree first. Without closed forms both lists are empty. */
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
  /** False if only the first terms of each series are given. */
  readonly closedForms: boolean;
  readonly stages: readonly { readonly name: string; readonly iterations: number }[];
  readonly warnings: readonly string[];
  readonly stats: { readonly pivots: number; readonly rankOneUpdates: number; readonly solveMs: number };
}

/** "2 t - 1/2 + 3 t^-1 + ...", without the dots if the series `ends` there. */
export function seriesText(series: FunctionOfT["series"], ends: boolean): string {
  // Joining by + shares the long coefficients, where join would copy them.
  let text = "";
  for (const { power, coefficient } of series) {
    if (coefficient === "0") continue;
    const negative = coefficient.startsWith("-");
    const size = coefficient.slice(negative ? 1 : 0);
    const unit = power === 1 ? "t" : `t^${power}`;
    text += text === "" ? (negative ? "-" : "") : negative ? " - " : " + ";
    text += power === 0 ? size : size === "1" ? unit : `${size} ${unit}`;
  }
  return ends ? text || "0" : `${text} + ...`;
}
