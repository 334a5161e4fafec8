import { Run } from "../support/run.js";
import { aimOf, criterionOf } from "./criterion.js";
import { laddersOf } from "./ladder.js";
import { chooseMethod, REGISTRY } from "./methods/registry.js";
import { Task } from "./methods/task.js";
import type { Mdp } from "./model.js";
import { statsOf, tablesOf } from "./notes.js";
import type { Verdict } from "./pricing/verdict.js";
import type { Solution, SolveOptions } from "./results.js";
import { solutionOf } from "./solution.js";

/** `solve` without `lpMethod`, for callers that must not load the LP methods. */
export function solve(mdp: Mdp, options: SolveOptions = {}): Solution {
  const method = chooseMethod(tablesOf(mdp), options.method);
  return solveBy(mdp, options, method, REGISTRY[method].solve);
}

export function solveBy(
  mdp: Mdp,
  options: SolveOptions,
  name: Solution["method"],
  method: (task: Task) => Verdict,
): Solution {
  const task = new Task(tablesOf(mdp), criterionOf(options, mdp.discount), aimOf(options), new Run(options));
  const explained = options.explain === undefined ? undefined : mdp.indexOf(options.explain);
  const verdict = method(task);
  const solution = solutionOf(mdp, task, name, verdict);
  if (explained === undefined) return solution;
  const withFractions = task.aim === "exact" && solution.certainty === "exact";
  const [explanation] = laddersOf(mdp, verdict, [explained], withFractions);
  return { ...solution, explanation, stats: statsOf(task.run) };
}
