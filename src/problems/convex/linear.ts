/** The linear programs that decide the status, all over the program's own constraints. */
import { dot, joined } from "../../linalg/flat-vectors.js";
import { entriesOf } from "../../linalg/sparse/build.js";
import { isNear } from "../../lp/check.js";
import { ColumnList } from "../../lp/forms/column-list.js";
import { optionsOf, type Context } from "../../lp/method.js";
import { dualSimplex } from "../../lp/methods/dual-simplex/method.js";
import { readOptions } from "../../lp/options.js";
import { solveAndCheck } from "../../lp/pipeline.js";
import type { Answer, Problem } from "../../lp/problem.js";
import { refine } from "../../lp/refinement.js";
import { Stages } from "../../lp/stages.js";
import type { Sample } from "./samples.js";

export type StageContext = Pick<Context, "run" | "stage">;

/** A checked answer. Its pivots count in the stage "dual-simplex-" + purpose, or in "refinement". */
export function solveLinear(problem: Problem, purpose: string, work: StageContext): Answer {
  const counter = work.stage(`dual-simplex-${purpose}`);
  const options = readOptions(optionsOf(dualSimplex), { presolve: false }, "dual-simplex");
  const stages = new Stages(work.run);
  const checked = solveAndCheck(problem, { method: dualSimplex, options, run: work.run, stages });
  for (const { iterations } of stages.list()) counter.iterations += iterations;
  return checked.status === "failed" ? refine(problem, checked.near ?? checked, work) : checked;
}

export function withoutCost(problem: Problem): Problem {
  return { ...problem, cost: new Float64Array(problem.cost.length), constant: 0 };
}

export function isFeasible(problem: Problem, x: Float64Array): boolean {
  const y = new Float64Array(problem.matrix.rows);
  return isNear(withoutCost(problem), { status: "optimal", x, y });
}

/**
 * Minimises the highest of the tangent planes, which is the last variable. It is measured from the value of the
 * first sample, in the given unit. The planes are the last rows.
 */
export function tangentProgram(problem: Problem, planes: readonly Sample[], unit: number): Problem {
  const { rows, columns } = problem.matrix;
  const list = new ColumnList();
  for (let j = 0; j < columns; j++) {
    list.add(entriesOf(problem.matrix, j), 0, problem.lower[j], problem.upper[j]);
    planes.forEach(({ gradient }, k) => gradient[j] !== 0 && list.extend(rows + k, -gradient[j] / unit));
  }
  list.add(
    planes.map((_, k) => [rows + k, 1]),
    1,
    -Infinity,
    Infinity,
  );
  const heights = planes.map(
    (plane) => (plane.value - planes[0].value - dot(plane.gradient, plane.x)) / unit,
  );
  return {
    ...list.finish(rows + planes.length),
    constant: 0,
    rowLower: joined(problem.rowLower, heights),
    rowUpper: Float64Array.from([...problem.rowUpper, ...planes.map(() => Infinity)]),
  };
}
