/**
 * The ways to a dual feasible basis. Each starts with fresh reduced costs and leaves the true bounds in force.
 *
 * If there is no such basis they just end. Phase 2 then shifts the dual infeasible costs, and so decides whether
 * the problem is feasible, and the primal clean-up finds the ray.
 */
import type { Answer } from "../../problem.js";
import { MOVED, STALE } from "../../simplex/engine/codes.js";
import type { Iterations } from "./iterations.js";
import type { Options } from "./options.js";

/** Pan's rule has stalled after this many steps with no new least number of infeasibilities. */
const PATIENCE = 100;
/** How often that number is counted. */
const PAN_STRIDE = 10;
const COST_MARGIN = 1e-6;
const ARTIFICIAL_BOUNDS = [1e4, 1e6, 1e8, 1e10];

/** A phase 1 gives an answer only if that ends the solve. */
type Phase1 = (iterations: Iterations, options: Options) => Answer | undefined;

export const PHASE_1: Record<Options["phase1"], Phase1> = {
  subproblem,
  pan: (iterations) => {
    const { workspace } = iterations;
    if (pan(iterations, 50 * PATIENCE + 10 * workspace.basics().length)) return undefined;
    return {
      ...workspace.stuck(),
      status: "limit",
      reason: "Pan's phase 1 stalls; use phase1=pan-subproblem",
    };
  },
  "pan-subproblem": panThenSubproblem,
  "cost-modification": costModification,
  "artificial-bounds": artificialBounds,
};

/** If Pan's rule stalls, its basis is a poor start, so the subproblem starts from the original basis. */
function panThenSubproblem(iterations: Iterations): undefined {
  const start = iterations.workspace.basis();
  if (pan(iterations, PATIENCE)) return;
  iterations.workspace.install(start);
  iterations.perturb();
  subproblem(iterations);
}

function subproblem(iterations: Iterations): undefined {
  const { engine, state } = iterations.workspace;
  const before = iterations.counter.iterations;
  engine.imposeSubproblemBounds(state);
  iterations.toFeasibility();
  engine.restoreBounds(state);
  iterations.count("subproblem", iterations.counter.iterations - before);
}

/** Whether it came to an end before it stalled. */
function pan(iterations: Iterations, patience: number): boolean {
  const { engine, state } = iterations.workspace;
  const { counter } = iterations;
  const before = counter.iterations;
  let [least, leastAt, ended] = [Infinity, before, false];
  engine.computeValues(state);
  while (!ended && counter.iterations - leastAt < patience) {
    const event = iterations.steps(engine.panStep, PAN_STRIDE);
    if (event === STALE) {
      engine.factorize(state);
      engine.computeReducedCosts(state);
      engine.computeValues(state);
    } else ended = event !== MOVED;
    const left = engine.flipToFeasibility(state);
    if (left < least) [least, leastAt] = [left, counter.iterations];
  }
  iterations.count("pan", counter.iterations - before);
  return ended;
}

function costModification(iterations: Iterations, options: Options): undefined {
  const { engine, state } = iterations.workspace;
  iterations.count("modifiedCosts", engine.countDualInfeasible(state));
  engine.shiftToFeasibility(state, COST_MARGIN);
  iterations.restoring = options["restore-costs"] === "at-refactor";
}

function artificialBounds(iterations: Iterations): Answer | undefined {
  const { workspace, dual } = iterations;
  const { engine, state } = workspace;
  for (const distance of ARTIFICIAL_BOUNDS) {
    iterations.count("artificialBounds", engine.countDualInfeasible(state));
    engine.imposeArtificialBounds(state, distance);
    engine.setArtificial(dual, true);
    const claim = iterations.toFeasibility();
    engine.setArtificial(dual, false);
    engine.restoreBounds(state);
    // The checker knows only the true bounds, so it refuses a proof that uses an artificial one.
    if (claim !== undefined && workspace.context.accepts(claim)) return claim;
    if (engine.flipToFeasibility(state) === 0) break;
  }
  return undefined;
}
