import type { Lp } from "../../lp/model.js";
import { InputError } from "../../support/errors.js";
import { addWarnings } from "../../support/warnings.js";
import { linearProgramming } from "../methods/linear-programming.js";
import { linearProgram } from "../methods/linear-programs.js";
import { refuseTime, tablesOf, type Mdp } from "../model/mdp.js";
import type { Solution, SolveOptions } from "../results.js";
import type { HorizonOptions, HorizonSolution } from "./horizon/results.js";
import { solveHorizon } from "./horizon/solve.js";
import type { LimitedSolution, LimitOptions } from "./limits/results.js";
import { solveWithinLimits } from "./limits/solve.js";
import { criterionOf } from "./options.js";
import { solveDirectly } from "./solution.js";
import type { TargetOptions, TargetSolution } from "./targets/results.js";
import { hasTarget, solveToTarget } from "./targets/solve.js";

/** Finds the best total until a target, or the greatest or least chance of arriving there. */
export function solve(mdp: Mdp, options: TargetOptions): TargetSolution;
/** Finds the best schedule of actions for a number of steps. */
export function solve(mdp: Mdp, options: HorizonOptions): HorizonSolution;
/** Finds the best randomised policy that keeps other columns within limits. */
export function solve(mdp: Mdp, options: LimitOptions): LimitedSolution;
/** Finds an optimal policy: by default a Blackwell-optimal one, with every comparison certified. */
export function solve(mdp: Mdp, options?: SolveOptions): Solution;
export function solve(
  mdp: Mdp,
  options: SolveOptions | HorizonOptions | LimitOptions | TargetOptions = {},
): Solution | HorizonSolution | LimitedSolution | TargetSolution {
  if (typeof options === "object" && hasTarget(options)) return solveToTarget(mdp, options);
  if (options.limit !== undefined) return solveWithinLimits(mdp, options);
  const idle = (["start", "amounts"] as const).filter((key) => options[key] !== undefined);
  if (idle.length > 0) {
    const rest = { ...options, start: undefined, amounts: undefined } as SolveOptions;
    return addWarnings(solve(mdp, rest), [
      `solve ignores ${idle.join(" and ")} without the option limit or target`,
    ]);
  }
  if (options.horizon !== undefined) return solveHorizon(mdp, options);
  if (options.final !== undefined) throw new InputError("final values need a horizon");
  const { lpMethod: name, method = "auto" } = options;
  if (name === undefined) return solveDirectly(mdp, options);
  if (method !== "auto") throw new InputError(`give an LP method or the method ${method}, not both`);
  const solution = solveDirectly(mdp, options, { name, solve: (task) => linearProgramming(mdp, task, name) });
  if (options.method === undefined) return solution;
  return {
    ...solution,
    warnings: [...solution.warnings, "the method auto has no effect beside an LP method"],
  };
}

/** The discounted program if a discount is given, and otherwise that of the gain. */
export function mdpToLp(
  mdp: Mdp,
  { discount, interest }: Pick<SolveOptions, "discount" | "interest"> = {},
): Lp {
  refuseTime(mdp, "mdpToLp");
  tablesOf(mdp);
  return linearProgram(mdp, criterionOf({ discount, interest }));
}
