/** What an LP method is. A new one is a file, or a folder, in `methods` and a line in the registry. */
import type { Run } from "../support/run.js";
import type { OptionSpecs, OptionValues } from "./options.js";
import type { Answer, BasisStatuses, Problem } from "./problem.js";
import type { Stage } from "./results.js";

/** The running count of one algorithm. It is reported as it stands when the solve ends, however that happens. */
export interface Counter extends Stage {
  iterations: number;
  readonly counts: Record<string, number>;
}

/** Adds to one of the things that a stage counts besides its iterations. */
export function tally({ counts }: Counter, name: string, amount = 1): void {
  counts[name] = (counts[name] ?? 0) + amount;
}

export interface Context {
  /** `run.tick()` must be called every millisecond or so. It throws when time is up. */
  readonly run: Run;
  /** Announces an algorithm, a borrowed one too. A name that was used just before goes on counting. */
  stage(name: string): Counter;
  /**
   * Whether the method may stop on the answer: if the checker accepts it for the user's problem, or, even on "failed",
   * once enough claims were near enough to be refined. It costs a few passes over the matrix.
   */
  accepts(answer: Answer): boolean;
  /** A basis to start from, if the method takes one. It may be singular or have the wrong number of basics. */
  readonly start?: BasisStatuses;
}

export interface Method<Specs extends OptionSpecs = OptionSpecs> {
  readonly family: "simplex" | "pivoting" | "interior-point" | "active-set";
  readonly describe: string;
  /** Author and title. */
  readonly source: string;
  readonly options: Specs;
  /** Whether it is given a presolved and a scaled problem unless the user says otherwise. */
  readonly presolve: boolean;
  readonly scale: boolean;
  /** Whether it can use `context.start`. */
  readonly warmStart?: boolean;
  /** Why the problem is too large for it, if it is. This must be quick. */
  refusal?(problem: Problem): string | undefined;
  /** Any problem, also one with no rows or no columns. */
  solve(problem: Problem, options: OptionValues<Specs>, context: Context): Answer;
}

/** Only infers the types of the options. */
export function method<const Specs extends OptionSpecs>(definition: Method<Specs>): Method<Specs> {
  return definition;
}

/** The method's own options and those that every method has. */
export function optionsOf({ family, options, presolve, scale }: Method): OptionSpecs {
  return {
    ...options,
    presolve: { type: "boolean", default: presolve, describe: "Simplify the problem first" },
    "presolve-bounds": {
      type: "choice",
      choices: ["reduced", "expanded"],
      // Boxed variables spare a simplex method its phase 1, but make the other methods' problems larger.
      default: family === "simplex" ? "reduced" : "expanded",
      describe: "Whether variables keep the bounds that presolve finds implied by the constraints",
    },
    scale: { type: "boolean", default: scale, describe: "Scale rows and columns first" },
  };
}
