/** The loop of dual simplex steps, for whatever working costs and bounds a phase has set. */
import { tally, type Counter } from "../../method.js";
import type { Answer } from "../../problem.js";
import { FINISHED, MOVED, UNLIMITED } from "../../simplex/engine/codes.js";
import type { Dual } from "../../simplex/engine/dual-step.js";
import type { Workspace } from "../../simplex/workspace.js";
import type { Options } from "./options.js";

/** How many rows may offer a proof that the checker refuses, before the refused claim is returned. */
const REFUSALS = 40;

export class Iterations {
  readonly dual: Dual;
  counter: Counter;
  /** Whether each new factorization gives back the true costs that it can. */
  restoring = false;

  constructor(
    readonly workspace: Workspace,
    options: Options,
  ) {
    this.counter = workspace.context.stage("dual-simplex");
    this.dual = workspace.engine.newDual(workspace.state, options["ratio-test"] === "bound-flipping");
  }

  count(name: string, amount: number): void {
    tally(this.counter, name, amount);
  }

  /** Perturbs the true costs and flips boxed variables. Gives the number of dual infeasibilities that are left. */
  perturb(): number {
    const { engine, state } = this.workspace;
    engine.computeReducedCosts(state);
    engine.perturbCosts(state);
    engine.computeReducedCosts(state);
    return engine.flipToFeasibility(state);
  }

  /** Steps until the basis is primal feasible, or until a row seems to prove that none is: then it gives the claim. */
  toFeasibility(): Answer | undefined {
    const { workspace, dual } = this;
    const { engine, state } = workspace;
    for (let refusals = 0; ;) {
      this.refresh();
      const event = this.steps(engine.dualStep);
      if (event === FINISHED) return undefined;
      if (workspace.exhausted) return workspace.stuck();
      if (event === UNLIMITED && workspace.fresh) {
        const claim = workspace.infeasible(engine.farkas(dual));
        if (workspace.context.accepts(claim) || ++refusals > REFUSALS) return claim;
        engine.setRowAside(dual);
      } else engine.factorize(state);
    }
  }

  /** Takes steps for as long as they move, and at most `limit`. Gives the way the last one ended. */
  steps(step: (dual: Dual) => number, limit = Infinity): number {
    const { workspace, dual, counter } = this;
    const { run } = workspace.context;
    let event = MOVED;
    for (let taken = 0; taken < limit && (event = step(dual)) === MOVED; taken++) {
      workspace.countStep(counter);
      run.pivots++;
      run.tick();
    }
    return event;
  }

  /** Computes everything afresh, and mends by flips and shifts what rounding has made dual infeasible. */
  private refresh(): void {
    const { engine, state, tolerances } = this.workspace;
    engine.computeReducedCosts(state);
    if (this.restoring) this.count("restoredCosts", engine.restoreFeasibleCosts(state));
    if (engine.flipToFeasibility(state) > 0) engine.shiftToFeasibility(state, tolerances.dual);
    engine.computeValues(state);
    engine.listViolations(this.dual);
    this.workspace.report(this.counter);
  }
}
