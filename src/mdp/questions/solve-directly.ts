import { Run } from "../../support/run.js";
import { aimOf, criterionOf } from "./options.js";
import { laddersOf } from "./ladder.js";
import { chooseMethod, type NamedMethod } from "../methods/registry.js";
import { Task } from "../methods/task.js";
import { tablesOf, type Mdp } from "../model/mdp.js";
import type { Solution, SolveOptions } from "../results.js";
import { solutionOf } from "./solution.js";

/** `solve` by one of the methods for MDPs, or by the one that is given. It does not load the LP methods. */
export function solveDirectly(mdp: Mdp, options: SolveOptions = {}, given?: NamedMethod): Solution {
  const method = given ?? chooseMethod(tablesOf(mdp), options.method);
  const task = new Task(tablesOf(mdp), criterionOf(options, mdp.discount), aimOf(options), new Run(options));
  const explained = options.explain === undefined ? undefined : mdp.indexOf(options.explain);
  const priced = method.solve(task);
  const solution = solutionOf(mdp, task, method.name, priced);
  if (explained === undefined) return solution;
  const withFractions = task.aim === "exact" && solution.certainty === "exact";
  const [explanation] = laddersOf(mdp, priced, [explained], withFractions);
  return { ...solution, explanation, stats: task.stats };
}
