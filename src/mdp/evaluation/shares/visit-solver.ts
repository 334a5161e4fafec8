/**
 * Proposes the x with x K = b in doubles: by a sparse LU where that is cheap, and otherwise by GMRES while it
 * converges.
 */
import { addScaled } from "../../../linalg/flat-vectors.js";
import { gmres } from "../../../linalg/gmres.js";
import { planElimination } from "../../../linalg/sparse/elimination.js";
import { MMatrixLu } from "../../../linalg/sparse/m-matrix-lu.js";
import { maxAbs } from "../../../support/arrays.js";
import { OutOfBudget } from "../../../support/budget.js";
import type { Run } from "../../../support/run.js";
import type { Chain } from "../../chain/chain.js";
import { leavingChances } from "../solvers/iterative/visits.js";
import { SMALL_CHAIN_STATES } from "../solvers/selection.js";
import { cheapWork, MAX_FACTOR_ENTRIES } from "../solvers/sparse-lu.js";

const CYCLE = { maxSteps: 40, reduction: 1e-11 };
const MAX_CYCLES = 50;
/** Iteration ends when the residuals are this share of the solution, */
const CONVERGED = 1e-13;
/** or when a cycle leaves this share of them. */
const STALLED = 0.9;

export function visitSolver(
  chain: Chain,
  isReference: Uint8Array,
  run: Run,
): (b: Float64Array) => Float64Array {
  const factorize = (maxWork: number) => {
    const limits = { maxWork, maxEntries: MAX_FACTOR_ENTRIES, tick: run.tick };
    const plan = planElimination(chain, chain.components, isReference, limits);
    if (plan) run.factorizations++;
    return plan && new MMatrixLu(plan, chain.probability, 0, run.tick);
  };
  let lu = factorize(chain.size <= SMALL_CHAIN_STATES ? Infinity : cheapWork(chain));
  return (b) => {
    const x =
      (lu ? undefined : iterate(chain, isReference, b, run)) ??
      (lu ??= factorize(Infinity))?.solveTransposed(b);
    if (x === undefined) throw new OutOfBudget();
    return x;
  };
}

/** The preconditioner is a Gauss-Seidel sweep, in which each state passes on what has come to it. */
function iterate(chain: Chain, isReference: Uint8Array, b: Float64Array, run: Run): Float64Array | undefined {
  const { size, start, target, probability, components } = chain;
  const leaving = leavingChances(chain);
  /** Returns the visits made, and leaves in `waiting` their residual. */
  const sweep = (waiting: Float64Array): Float64Array => {
    run.tick();
    const visits = new Float64Array(size);
    for (let k = size - 1; k >= 0; k--) {
      const s = components.nodes[k];
      visits[s] = isReference[s] ? waiting[s] : waiting[s] / leaving[s];
      if (!isReference[s])
        for (let e = start[s]; e < start[s + 1]; e++) waiting[target[e]] += visits[s] * probability[e];
      waiting[s] = 0;
    }
    return visits;
  };
  const multiply = (y: Float64Array, product: Float64Array): void => {
    const left = y.slice();
    sweep(left);
    product.set(y);
    addScaled(product, -1, left);
  };
  const [x, residual] = [new Float64Array(size), b.slice()];
  const norm = (y: Float64Array) => y.reduce((sum, entry) => sum + Math.abs(entry), 0);
  for (let cycle = 0, last = Infinity; cycle < MAX_CYCLES; cycle++) {
    const y = gmres(multiply, residual, CYCLE);
    addScaled(residual, -1, y);
    addScaled(x, 1, sweep(y));
    addScaled(residual, 1, y);
    if (norm(residual) <= CONVERGED * norm(x)) return x;
    if (!(maxAbs(residual) < STALLED * last)) break;
    last = maxAbs(residual);
  }
  return undefined;
}
