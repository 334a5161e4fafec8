/** The methods for a convex objective. All start in the relative interior, and none decides the status. */
import { inequalityForm } from "../../lp/forms/inequality.js";
import { finishOnFaces, minimize } from "../../lp/methods/active-set/feasible-direction/minimize.js";
import { interiorPoint } from "../../lp/methods/active-set/feasible-direction/start.js";
import { Walker } from "../../lp/methods/active-set/feasible-direction/walker.js";
import { Polyhedron } from "../../lp/methods/active-set/polyhedron.js";
import { ARMIJO_OPTIONS, GENERALIZED_OPTIONS } from "../../lp/methods/interior/affine/methods.js";
import { armijo, generalized } from "../../lp/methods/interior/affine/step-rules.js";
import type { Objective } from "../../lp/methods/objective.js";
import { readOptions } from "../../lp/options.js";
import type { Problem } from "../../lp/problem.js";
import { scaleAffinely, type End } from "./affine.js";
import type { StageContext } from "./linear.js";
import type { ConvexMethodName } from "./results.js";

/** Undefined if no start was found. */
export function runConvexMethod(
  name: ConvexMethodName,
  problem: Problem,
  objective: Objective,
  work: StageContext,
): End | undefined {
  const region = Polyhedron.of(inequalityForm(problem, { keepEquations: true }).problem);
  const start = interiorPoint(region, work);
  if (start.status !== "interior") return undefined;
  if (!Number.isFinite(objective.value(start.x))) return start;
  if (name === "interior-feasible-direction") {
    const walker = new Walker(region, objective, start.x, work.run);
    const answer = minimize(walker, start.pinned, work.stage);
    return answer.status === "unbounded" ? answer : { x: walker.x };
  }
  const rule =
    name === "armijo-affine-scaling"
      ? armijo(readOptions(ARMIJO_OPTIONS, {}, name))
      : generalized(readOptions(GENERALIZED_OPTIONS, {}, name));
  const end = scaleAffinely(problem, objective, start.x, rule, work.stage(name), work.run.tick);
  if (end.converged) return end;
  // Where curvature keeps its steps short, affine scaling nears a bound only like 1 / k.
  const walker = new Walker(region, objective, end.x, work.run);
  finishOnFaces(walker, work.stage("conjugate-gradient-finish"));
  return walker.ray ? { x: start.x, ray: walker.ray } : { x: walker.x };
}
