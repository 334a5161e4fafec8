/** An ordinary primal simplex phase: a feasible dictionary as the shared pivoting loop sees it. */
import { signOf, type Order } from "../../../../algebra/field.js";
import type { Basis, Blocker, Candidate } from "../../../../simplex/basis.js";
import { primalSimplex, type Outcome } from "../../../../simplex/primal.js";
import { maxAbs } from "../../../../support/arrays.js";
import type { Run } from "../../../../support/run.js";
import type { Counter } from "../../../method.js";
import type { Answer } from "../../../problem.js";
import { StallGuard } from "../../stall-guard.js";
import { FEASIBLE, isDoubtful, SOUND, tiedRows } from "../ratio-test.js";
import type { Dictionary } from "./dictionary.js";
import { recordStep } from "./gave-up.js";

interface PhaseObjective {
  readonly cost: Float64Array;
  /** The cost of each artificial variable. */
  readonly penalty?: number;
  /** Bland's rule throughout, not only in a stall. */
  readonly bland?: boolean;
}

class PrimalPhase implements Basis<number> {
  readonly order: Order<number> = { sign: signOf, compare: (a, b) => signOf(a - b) };
  readonly columns: Int32Array;
  private readonly guard: StallGuard;
  private readonly largestCost: number;
  private leastIndex = false;
  private alpha: Float64Array = new Float64Array(0);

  constructor(
    private readonly dictionary: Dictionary,
    private readonly objective: PhaseObjective,
    private readonly counter: Counter,
  ) {
    this.columns = dictionary.basic;
    this.guard = new StallGuard(dictionary.equations.columns.count, Infinity);
    this.largestCost = maxAbs(objective.cost);
  }

  candidates(all: boolean): Candidate<number>[] {
    const { dictionary } = this;
    const { cost, penalty, bland = false } = this.objective;
    if (dictionary.worn) dictionary.rebuild();
    this.leastIndex = all || bland || this.guard.stalled;
    const weights = dictionary.basicCosts(cost, penalty);
    const charges = dictionary.combine(weights);
    for (const j of this.columns) if (j < cost.length) charges[j] = cost[j];
    const tolerance = 1e-9 * Math.min(1, this.largestCost || 1) + 1e-13 * maxAbs(weights);
    const found: Candidate<number>[] = [];
    for (let column = 0; column < cost.length; column++) {
      const price = charges[column] - cost[column];
      if (price > tolerance) found.push({ column, price });
    }
    if (!this.leastIndex) return found;
    if (this.guard.stalled) return found.slice(0, 1);
    // The least index ignores magnitudes, and would pick prices that are little more than noise.
    const highest = found.reduce((most, { price }) => Math.max(most, price), 0);
    return found.filter(({ price }) => price >= 1e-6 * highest).slice(0, 1);
  }

  blockers(column: number): Blocker<number>[] {
    const { values } = this.dictionary;
    const alpha = (this.alpha = this.dictionary.column(column));
    const rows = tiedRows(values, alpha, this.guard.stalled ? 0 : this.leastIndex ? SOUND : 1);
    const step = rows.every((row) => values[row] > FEASIBLE) ? values[rows[0]] / alpha[rows[0]] : 0;
    return rows.map((row) => ({ row, step }));
  }

  /** If the pivot is in doubt, the basis stays as it is and is rebuilt. */
  exchange(row: number, column: number): void {
    const { dictionary, alpha } = this;
    if (!dictionary.fresh && isDoubtful(alpha, row)) return void dictionary.rebuild();
    const value = (dictionary.values[row] = Math.max(0, dictionary.values[row]));
    dictionary.pivot(row, column, alpha);
    this.counter.iterations++;
    recordStep(this.guard, this.columns, value > FEASIBLE);
  }
}

/** Minimises from a feasible basis, until a fresh dictionary confirms the outcome. */
export function minimize(
  dictionary: Dictionary,
  objective: PhaseObjective,
  counter: Counter,
  run: Run,
): Outcome {
  const phase = new PrimalPhase(dictionary, objective, counter);
  for (;;) {
    const outcome = primalSimplex(phase, run);
    if (dictionary.fresh) return outcome;
    dictionary.rebuild();
  }
}

export function answerOf(dictionary: Dictionary, cost: Float64Array, outcome: Outcome): Answer {
  return outcome.status === "optimal" ? dictionary.optimal(cost) : dictionary.unbounded(outcome.column);
}
