/** The result of `solveLp`, which is what `lp --json` prints. Everything is in the user's names and sense. */

export type LpStatus = "optimal" | "infeasible" | "unbounded" | "limit" | "failed";

export type ByName<Value> = Readonly<Record<string, Value>>;

/** One algorithm that ran. "refinement" and "exact" follow a method where doubles have not decided. */
export interface Stage {
  readonly name: string;
  readonly iterations: number;
  /** What else it counted. The keys may change. */
  readonly counts?: Readonly<Record<string, number>>;
}

export type BasisStatus = "basic" | "lower" | "upper" | "zero";

export interface LpBasis {
  readonly variables: ByName<BasisStatus>;
  readonly constraints: ByName<BasisStatus>;
}

/**
 * - farkas: multipliers by constraint. A positive one takes the lower side and a negative one the upper side, and
 *   their sum asks for more than the bounds on the variables allow.
 * - ray: a direction by variable, in which `variables` stays feasible and the objective improves for ever.
 * - bounds: by how much the lower bound of the named variable or constraint lies above its upper bound.
 */
export interface Certificate<Value = number> {
  readonly kind: "farkas" | "ray" | "bounds";
  readonly values: ByName<Value>;
}

/** From and to; null where there is no end. */
export type RangingInterval = readonly [from: number | null, to: number | null];

export interface LpResult {
  readonly status: LpStatus;
  /** Why, for "limit" and "failed". */
  readonly reason?: string;
  /** Null unless optimal. */
  readonly objective: number | null;
  readonly method: string;
  /** The optimum, or for "unbounded" a feasible point. Otherwise empty. */
  readonly variables: ByName<number>;
  /** The rate at which the objective changes with the side of each constraint that binds. Empty unless optimal. */
  readonly duals: ByName<number>;
  readonly reducedCosts: ByName<number>;
  readonly certificate?: Certificate;
  /** If the method ends on one. It can be given as the `start` of another solve. */
  readonly basis?: LpBasis;
  /** If asked for: how far each cost, and each binding or nearest side, can move while the basis stays optimal. */
  readonly ranging?: {
    readonly costs: ByName<RangingInterval>;
    readonly rightSides: ByName<RangingInterval>;
  };
  /** If asked for: the same numbers as fractions, proved in exact arithmetic. */
  readonly exact?: {
    readonly objective: string | null;
    readonly variables: ByName<string>;
    readonly duals: ByName<string>;
    readonly reducedCosts: ByName<string>;
    readonly certificate?: Certificate<string>;
  };
  readonly stages: readonly Stage[];
  readonly warnings: readonly string[];
  readonly stats: { readonly solveMs: number };
}
