/** The constraints are tested for a feasible point, one method runs, and the checker gives the status. */
import { along } from "../../linalg/flat-vectors.js";
import type { Objective } from "../../lp/methods/objective.js";
import { byName, findingsOf } from "../../lp/naming.js";
import { clamped } from "../../lp/problem.js";
import { crossedBounds } from "../../lp/solve.js";
import { Stages } from "../../lp/stages.js";
import { oneOf, quote } from "../../support/errors.js";
import { orLimit } from "../../support/no-answer.js";
import { Run } from "../../support/run.js";
import { HORIZON, ConvexChecker, type ConvexStatus } from "./check.js";
import { isFeasible, solveLinear, withoutCost, type StageContext } from "./linear.js";
import { runConvexMethod } from "./methods.js";
import { objectiveOf, type ConvexProgram } from "./program.js";
import { CONVEX_METHODS, type ConvexMethodName, type ConvexOptions, type ConvexResult } from "./results.js";
import { Samples, UnfitObjective } from "./samples.js";

const MOST_VARIABLES = 500;
const COORDINATES_SHOWN = 6;
const RUNS_OFF =
  "the objective goes on improving far out, but is not shown to be unbounded; there may be no optimum";

type ConvexFindings = Pick<ConvexResult, "status"> & Partial<ConvexResult>;

/** Minimises a smooth convex function under linear constraints. Running out of time is the status "limit". */
export function solveConvex(program: ConvexProgram, options: ConvexOptions = {}): ConvexResult {
  const objective = objectiveOf(program);
  const method = oneOf(CONVEX_METHODS, options.method ?? CONVEX_METHODS[0], "method");
  const run = new Run(options);
  const stages = new Stages(run);
  const found: ConvexFindings = orLimit(() =>
    solve(program, objective, method, { run, stage: stages.enter }),
  );
  const { status, reason, assumption, certificate } = found;
  const { warnings, problem } = program.constraints;
  const ignored = problem.cost.some((cost) => cost !== 0)
    ? ["the objective of the constraints' Lp is not used"]
    : [];
  return {
    status,
    ...(reason !== undefined && { reason }),
    ...(assumption !== undefined && { assumption }),
    objective: found.objective ?? null,
    gap: found.gap ?? null,
    method,
    variables: found.variables ?? {},
    duals: found.duals ?? {},
    ...(certificate && { certificate }),
    stages: stages.list(),
    warnings: [...warnings, ...ignored],
    stats: { solveMs: run.elapsedMs },
  };
}

function solve(
  program: ConvexProgram,
  objective: Objective,
  method: ConvexMethodName,
  work: StageContext,
): ConvexFindings {
  const lp = program.constraints;
  const problem = withoutCost(lp.problem);
  const crossed = crossedBounds(lp);
  if (crossed) return crossed;
  if (lp.variables.length > MOST_VARIABLES)
    return {
      status: "limit",
      reason: `it takes at most ${MOST_VARIABLES} variables, not ${lp.variables.length}`,
    };
  const feasible = solveLinear(problem, "feasibility", work);
  if (feasible.status !== "optimal") return findingsOf(lp, feasible);

  const end = runConvexMethod(method, problem, objective, work);
  if (end === undefined || !isFeasible(problem, end.x))
    return { status: "failed", reason: `${method} did not end at a feasible point` };
  const x = clamped(problem, end.x);
  const variables = byName(lp.variables, (j) => x[j] + 0);
  try {
    const checker = new ConvexChecker(problem, new Samples(objective), x, work);
    const checked = checker.status(end.ray ?? along(x, -1, feasible.x));
    if (checked.status === "limit" && end.ray) return { status: "limit", reason: RUNS_OFF, variables };
    return { ...named(program, checked), variables };
  } catch (error) {
    if (!(error instanceof UnfitObjective)) throw error;
    return { status: "failed", reason: complaint(program, error), variables };
  }
}

const shapeOf = ({ sense }: ConvexProgram) => (sense === "maximize" ? "concave" : "convex");

function named(program: ConvexProgram, checked: ConvexStatus): ConvexFindings {
  if (checked.status === "limit") return checked;
  const { variables, constraints } = program.constraints;
  if (checked.status === "unbounded") {
    return {
      status: "unbounded",
      assumption: `the objective goes on improving along the ray beyond ${HORIZON}, as far as it was followed`,
      certificate: { kind: "ray", values: byName(variables, (j) => checked.ray[j] + 0) },
    };
  }
  const sign = program.sense === "maximize" ? -1 : 1;
  return {
    status: "optimal",
    assumption: `the objective is ${shapeOf(program)} on the feasible region`,
    objective: sign * checked.value + 0,
    gap: checked.gap,
    duals: byName(constraints, (i) => sign * checked.y[i] + 0),
  };
}

function complaint(program: ConvexProgram, { fault, points }: UnfitObjective): string {
  const names = program.constraints.variables;
  const [at, base] = points.map((x) => {
    const shown = names
      .slice(0, COORDINATES_SHOWN)
      .map((name, j) => `${quote(name)} = ${Number(x[j].toPrecision(6))}`);
    return `(${[...shown, ...(names.length > shown.length ? ["..."] : [])].join(", ")})`;
  });
  return fault === "not finite"
    ? `the objective or its gradient is not finite at the feasible point ${at}`
    : `the objective is not ${shapeOf(program)}: at ${at} it is on the wrong side of its tangent plane at ${base}`;
}
