/**
 * A proven bound on the expected time to reach a reference state, from any state. It is the norm of K^-1, so it turns
 * residuals into errors.
 *
 * If x rises in expectation by at least c > 0 at every step from a state that is not a reference state, then the time
 * is at most (the largest x at a reference state - the smallest x) / c. The solver only proposes x.
 */
import { ROUND_UP } from "../../algebra/rounding.js";
import type { Chain } from "../chain/chain.js";
import { drift } from "../chain/drift.js";
import type { PolicySolver } from "./solvers/policy-solver.js";
import { indicator } from "./solvers/regeneration.js";

/** Infinity if doubles cannot prove a bound. */
export function hittingTimeBound(chain: Chain, solver: PolicySolver): number {
  const references = solver.references();
  const isReference = indicator(chain.size, references);
  const x = risingFunction(chain, solver, references);
  let [rise, lowest, highest] = [Infinity, Infinity, -Infinity];
  for (let s = 0; s < chain.size; s++) {
    if (isReference[s]) {
      highest = Math.max(highest, x[s]);
    } else {
      const { value, error } = drift(chain, chain.policy[s], x);
      rise = Math.min(rise, value - error);
    }
    lowest = Math.min(lowest, x[s]);
  }
  const bound = (ROUND_UP * (highest - lowest)) / rise;
  return rise > 0 && bound >= 0 ? bound : Infinity;
}

/** The relative values of a reward paid at the reference states, scaled so that all classes have the same gain. */
function risingFunction(chain: Chain, solver: PolicySolver, references: Int32Array): Float64Array {
  const b = new Float64Array(chain.size);
  for (const reference of references) b[reference] = 1;
  // The rise is the gain less the residual, and an often visited reference state has a gain of about 1 / size or more.
  const slack = 0.1 / chain.size;
  const rough = solver.solve(b, slack);
  const { gain, values } = references.every((reference) => rough.gain[reference] > 3 * slack)
    ? rough
    : solver.solve(b);
  if (references.length === 1) return values;
  for (const reference of references) b[reference] = 1 / gain[reference];
  return solver.solve(b, 0.1).values;
}
