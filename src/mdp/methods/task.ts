import { Budget } from "../../support/budget.js";
import type { Run } from "../../support/run.js";
import { Chain } from "../chain/chain.js";
import type { Criterion } from "../evaluation/criterion.js";
import { PolicyEvaluation, type EvaluationContext } from "../evaluation/policy-evaluation.js";
import type { FactoredPolicy } from "../evaluation/solvers/index-one.js";
import { SparseSolvers } from "../evaluation/solvers/selection.js";
import type { Choices, Tables } from "../model/tables.js";
import { isWellScaled } from "../proof/estimated-prices.js";
import type { PricedPolicy } from "../proof/prices.js";
import type { Certainty, Solution, Stats } from "../results.js";

/** The work that proofs may take, beside a share for each transition: a minute or so. */
const CERTIFIED_BUDGET = 4e8;
const EXACT_BUDGET = 4e9;
const BUDGET_PER_TRANSITION = 50;

/** An optimal policy. A method that is made of several others lists them as its stages. */
export interface MethodResult extends PricedPolicy {
  readonly stages?: Solution["stages"];
  readonly warnings?: readonly string[];
}

/** What a method is asked to do, and what it has to do it with. */
export class Task implements EvaluationContext {
  readonly solvers: SparseSolvers;
  wasMetastable = false;
  limbRows: EvaluationContext["limbRows"] = new Map();

  constructor(
    readonly tables: Tables,
    readonly criterion: Criterion,
    readonly aim: Certainty,
    readonly run: Run,
    readonly budget = new Budget(
      (aim === "exact" ? EXACT_BUDGET : CERTIFIED_BUDGET) + BUDGET_PER_TRANSITION * tables.next.length,
    ),
  ) {
    this.solvers = new SparseSolvers(run);
  }

  get stats(): Stats {
    const { pivots, rankOneUpdates, factorizations, elapsedMs } = this.run;
    return { pivots, rankOneUpdates, factorizations, solveMs: elapsedMs };
  }

  /** Policy evaluation, on the sparse solvers. */
  evaluate(policy: Choices, criterion = this.criterion): PolicyEvaluation {
    const chain = new Chain(this.tables, policy, criterion.discount);
    return new PolicyEvaluation(chain, criterion, () => this.solvers.solverFor(chain), this);
  }

  /** Policy evaluation, on an index-1 factorization. */
  evaluateOn(basis: FactoredPolicy): PolicyEvaluation {
    return new PolicyEvaluation(basis.chain, basis.criterion, () => basis, this);
  }

  /** The same model, clock and budget under another criterion. */
  under(criterion: Criterion, aim = this.aim): Task {
    return new Task(this.tables, criterion, aim, this.run, this.budget);
  }

  /** Whether prices in doubles end the task: they show no improvement, and no proof was asked for. */
  isAnsweredBy({ evaluation, prices }: PricedPolicy): boolean {
    return this.aim === "numeric" && prices.improving.length === 0 && isWellScaled(evaluation);
  }
}
