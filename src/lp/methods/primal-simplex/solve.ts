/**
 * The bounded primal simplex method in doubles, on the shared loop.
 *
 * Phase 1 minimises the sum of the violations, and its duals are a Farkas vector if that stays positive. Both phases
 * move bounds a little to get past degenerate vertices. The true bounds are then put back, and if the basis is
 * infeasible for them, the method goes on from it with smaller moves.
 */
import type { Context, Counter } from "../../method.js";
import type { Answer, BasisStatuses, Problem } from "../../problem.js";
import { FloatBasis, type Pricing } from "../../simplex/float-basis.js";
import { withHost } from "../../simplex/host.js";
import { untilAccepted, Workspace } from "../../simplex/workspace.js";

/** By how much bounds are moved in each round, in primal tolerances. */
const SHIFTS = [50, 1, 0.1, 0.01, 1e-3, 1e-4];

/** Runs from any basis, which may be singular or incomplete, or from the logicals. It counts as the named stage. */
export function primalSimplexFrom(
  problem: Problem,
  start: BasisStatuses | undefined,
  context: Context,
  { stage = "primal-simplex", pricing = "steepest-edge" }: { stage?: string; pricing?: Pricing } = {},
): Answer {
  return withHost((host) => {
    const counter = context.stage(stage);
    counter.counts.phase1 ??= 0;
    const workspace = new Workspace(host, problem, context, start);
    const basis = new FloatBasis(workspace, counter, pricing);
    return untilAccepted(workspace, () => bothPhases(workspace, basis, counter));
  });
}

function bothPhases(workspace: Workspace, basis: FloatBasis, counter: Counter): Answer {
  const { engine, state } = workspace;
  const violations = () => {
    engine.computeValues(state);
    return engine.countPrimalInfeasible(state);
  };
  let answer = workspace.stuck();
  for (const size of SHIFTS) {
    const shift = size * workspace.tolerances.primal;
    engine.restoreBounds(state);
    const claim = violations() > 0 ? phase1(workspace, basis, counter, shift) : undefined;
    if (claim !== undefined) {
      if (workspace.context.accepts(claim)) return claim;
      // What is left may be rounding. Phase 2 moves the bounds that it violates, and the checker decides.
      engine.restoreBounds(state);
    }
    engine.restoreCosts(state);
    const outcome = basis.optimize(2, shift);
    if (workspace.exhausted) return workspace.stuck();
    engine.restoreBounds(state);
    const feasible = violations() === 0;
    answer =
      outcome.status === "optimal" ? workspace.optimal() : workspace.unbounded(basis.ray(outcome.column));
    if (feasible || (claim !== undefined && workspace.context.accepts(answer))) break;
  }
  return answer;
}

/** A claim of infeasibility, or nothing once the basis is feasible for the working bounds. */
function phase1(
  workspace: Workspace,
  basis: FloatBasis,
  counter: Counter,
  shift: number,
): Answer | undefined {
  const { engine, state } = workspace;
  const before = counter.iterations;
  engine.clearCosts(state);
  basis.optimize(1, shift);
  counter.counts.phase1 += counter.iterations - before;
  return engine.hasCosts(state) ? workspace.infeasible(engine.duals(state)) : undefined;
}
