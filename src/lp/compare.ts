/** Several methods on one program, one after another. */
import { InputError } from "../support/errors.js";
import type { RunOptions } from "../support/run.js";
import type { Lp } from "./model.js";
import { outcomeOf, sameOutcome, type ComparedResult } from "./outcome.js";
import { isAnswer } from "./problem.js";
import { LP_METHODS, methodNamed, type LpMethodName } from "./registry.js";
import type { LpResult } from "./results.js";
import { solveLp } from "./solve.js";

const DEFAULT_SECONDS = 10;

export interface CompareOptions extends RunOptions {
  /** Default: all. */
  readonly methods?: readonly LpMethodName[];
  /** Seconds for each method, after which its status is "limit". Default 10. */
  readonly timeLimit?: number;
}

export interface Compared extends Pick<
  LpResult,
  "method" | "status" | "reason" | "objective" | "stages" | "stats"
> {
  /** Of all stages but presolve. */
  readonly iterations: number;
  /** Whether the answer is the most common one. Null for "limit" and "failed". */
  readonly agrees: boolean | null;
}

export interface Comparison {
  /** Whether the methods that answered gave the same status and objective. */
  readonly agree: boolean;
  readonly results: readonly Compared[];
  readonly warnings: readonly string[];
}

export function compareLp(lp: Lp, options: CompareOptions = {}): Comparison {
  const { methods = Object.keys(LP_METHODS), timeLimit = DEFAULT_SECONDS, signal, onProgress } = options;
  if (typeof methods !== "object" || !(methods?.length > 0))
    throw new InputError("give a list of methods to compare");
  methods.forEach((name) => methodNamed(name));
  const outcomes: ComparedResult[] = [];
  const warnings = new Set(lp.warnings);
  const runs = methods.map((method) => {
    const result = solveLp(lp, { method: method as LpMethodName, timeLimit, signal, onProgress });
    outcomes.push(outcomeOf(lp, result));
    for (const warning of result.warnings) warnings.add(warning);
    const { status, reason, objective, stages, stats } = result;
    const iterations = stages.reduce(
      (sum, stage) => sum + (stage.name === "presolve" ? 0 : stage.iterations),
      0,
    );
    return { method, status, ...(reason !== undefined && { reason }), objective, iterations, stages, stats };
  });
  const agrees = agreement(outcomes);
  const results = runs.map((run, k) => ({ ...run, agrees: agrees[k] }));
  return { agree: !agrees.includes(false), results, warnings: [...warnings] };
}

/** For each outcome, whether it is the most common answer; among equally common ones, the first. */
export function agreement(outcomes: readonly ComparedResult[]): (boolean | null)[] {
  const answers = outcomes.filter(isAnswer);
  const support = answers.map((answer) => answers.filter((other) => sameOutcome(answer, other)).length);
  const common = answers[support.indexOf(Math.max(...support))];
  return outcomes.map((outcome) => (answers.includes(outcome) ? sameOutcome(common, outcome) : null));
}
