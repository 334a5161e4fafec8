/**
 * The bounded dual simplex method.
 *
 * It perturbs the costs, reaches a dual feasible basis, and keeps that while it removes the primal infeasibilities.
 * Then the true costs come back, and the primal simplex method cleans up the reduced costs that they spoil. If the
 * basis is feasible only for the bounds that this has shifted, dual steps follow again.
 */
import type { Context } from "../../method.js";
import type { Answer, Problem } from "../../problem.js";
import { FloatBasis } from "../../simplex/float-basis.js";
import type { SimplexHost } from "../../simplex/host.js";
import { untilAccepted, Workspace } from "../../simplex/workspace.js";
import { Iterations } from "./iterations.js";
import type { Options } from "./options.js";
import { PHASE_1 } from "./phase1.js";

/** By how much the clean-up moves bounds in each round, in primal tolerances. */
const SHIFTS = [1, 0.1, 0.01, 1e-3, 1e-3, 1e-4, 1e-4, 1e-5];

export function solveDual(host: SimplexHost, problem: Problem, options: Options, context: Context): Answer {
  const workspace = new Workspace(host, problem, context, context.start);
  const iterations = new Iterations(workspace, options);
  return prepare(iterations, options) ?? untilAccepted(workspace, () => phase2(iterations));
}

/** Perturbs the costs and runs phase 1, as far as the first basis needs them. */
function prepare(iterations: Iterations, options: Options): Answer | undefined {
  const { engine, state, context } = iterations.workspace;
  iterations.count("phase1", 0);
  if (context.start !== undefined) {
    // A feasible start is nearer to the optimum than any phase 1 would leave it.
    engine.computeValues(state);
    if (engine.countPrimalInfeasible(state) === 0) return cleanUpStart(iterations.workspace);
  }
  if (iterations.perturb() === 0) return undefined;
  const before = iterations.counter.iterations;
  const answer = PHASE_1[options.phase1](iterations, options);
  iterations.count("phase1", iterations.counter.iterations - before);
  return answer;
}

function cleanUpStart(workspace: Workspace): Answer | undefined {
  const answer = cleanUp(workspace, SHIFTS[0]);
  return workspace.context.accepts(answer) ? answer : undefined;
}

function phase2(iterations: Iterations): Answer {
  const { workspace } = iterations;
  const { engine, state } = workspace;
  let answer = workspace.stuck();
  engine.restoreBounds(state);
  for (const shift of SHIFTS) {
    iterations.counter = workspace.context.stage("dual-simplex");
    const claim = iterations.toFeasibility();
    workspace.report(iterations.counter);
    if (claim !== undefined) return claim;
    answer = cleanUp(workspace, shift);
    if (workspace.exhausted || engine.countPrimalInfeasible(state) === 0) break;
  }
  return answer;
}

/** Goes from a feasible basis to the answer for the true costs. */
function cleanUp(workspace: Workspace, shift: number): Answer {
  const { engine, state } = workspace;
  engine.restoreCosts(state);
  engine.computeReducedCosts(state);
  if (engine.countDualInfeasible(state) === 0) return workspace.optimal();
  const basis = new FloatBasis(workspace, workspace.context.stage("primal-clean-up"), "steepest-edge");
  const outcome = basis.optimize(2, shift * workspace.tolerances.primal);
  if (workspace.exhausted) return workspace.stuck();
  engine.restoreBounds(state);
  engine.computeValues(state);
  return outcome.status === "optimal" ? workspace.optimal() : workspace.unbounded(basis.ray(outcome.column));
}
