/**
 * Policy iteration on a model that is edited between solves. It goes on from the last policy while that looks like the
 * shorter way, and otherwise starts afresh. The LU of a policy is kept for as long as its transitions stay.
 */
import { StoppedError } from "../../support/errors.js";
import { Chain } from "../chain/chain.js";
import type { Criterion } from "../evaluation/criterion.js";
import { PolicyEvaluation } from "../evaluation/policy-evaluation.js";
import { IterativeSolver } from "../evaluation/solvers/iterative/solver.js";
import type { PolicySolver } from "../evaluation/solvers/policy-solver.js";
import type { Choices } from "../model/tables.js";
import { estimatePrices, isWellScaled } from "../proof/estimated-prices.js";
import type { PricedPolicy } from "../proof/prices.js";
import { PolicyImprovement } from "./policy-improvement.js";
import { policyIteration, proveOrImprove } from "./policy-iteration.js";
import { isLocal } from "./strategies/look-ahead.js";
import { Task } from "./task.js";

/** So many improvements are few in a model of any size. */
const FEW_IMPROVEMENTS = 4;

/** What has been edited since a policy was found: nothing, only actions that it does not take, or its own. */
export type Edited = "nothing" | "others" | "own";

/** The chain that was last factorized under each criterion. */
type KeptSolvers = Map<Criterion, { readonly chain: Chain; readonly solver: PolicySolver }>;

/** A task that counts its evaluations, and shares its last LU with the tasks before and after it. */
class SuccessiveTask extends Task {
  evaluations = 0;

  constructor(
    { tables, criterion, aim, run, limbRows }: Task,
    private readonly kept: KeptSolvers,
  ) {
    super(tables, criterion, aim, run);
    this.limbRows = limbRows;
  }

  override evaluate(policy: Choices, criterion = this.criterion): PolicyEvaluation {
    this.evaluations++;
    const last = this.kept.get(criterion);
    if (last?.chain.takes(policy))
      return new PolicyEvaluation(last.chain, criterion, () => last.solver, this);
    const chain = new Chain(this.tables, policy, criterion.discount);
    const makeSolver = () => {
      const solver = this.solvers.solverFor(chain);
      // Sweeps hold on to the model's arrays, which an edit moves.
      if (!(solver instanceof IterativeSolver)) this.kept.set(criterion, { chain, solver });
      return solver;
    };
    return new PolicyEvaluation(chain, criterion, makeSolver, this);
  }
}

/** An answer, with the task whose solvers and budget go with it. */
interface Answer {
  readonly task: Task;
  readonly priced: PricedPolicy;
}

export class RepeatedIteration {
  /** The evaluations of the last fresh solve. */
  evaluations = 1;
  /** Whether that solve needed no LU. */
  swept = false;
  private readonly kept: KeptSolvers = new Map();

  transitionsChanged(choice: number): void {
    for (const [criterion, { chain }] of this.kept)
      if (chain.policy[chain.tables.stateOf[choice]] === choice) this.kept.delete(criterion);
  }

  solve(given: Task, last: Choices | undefined, edited: Edited): Answer {
    // Sweeps find the best policy for little more than it takes them to evaluate one.
    if (last === undefined || (this.swept && edited === "own")) return this.afresh(given);
    const task = new SuccessiveTask(given, this.kept);
    if (this.swept) task.solvers.expectFastMixing();
    try {
      const priced = this.resume(task, last, edited !== "nothing");
      if (priced) return { task, priced };
    } catch (error) {
      // The policies on this way may be beyond doubles although those from a fresh start are not.
      if (!(error instanceof StoppedError && error.reason === "too-large")) throw error;
    }
    return this.afresh(given);
  }

  private afresh(given: Task): Answer {
    const task = new SuccessiveTask(given, this.kept);
    const { factorizations } = task.run;
    const priced = policyIteration(task);
    this.evaluations = task.evaluations;
    this.swept =
      task.run.factorizations === factorizations && priced.evaluation.solver instanceof IterativeSolver;
    return { task, priced };
  }

  /**
   * Undefined unless the improvements are few from the start and die out in a few steps. Others tend to spread over the
   * model, which a fresh start does more cheaply.
   */
  private resume(task: SuccessiveTask, last: Choices, edited: boolean): PricedPolicy | undefined {
    const improvement = new PolicyImprovement(task, true);
    const most = this.swept ? 1 : 1 + Math.ceil(this.evaluations / 2);
    for (let policy: Choices | undefined = last, before = Infinity; policy;) {
      const evaluation = task.evaluate(policy);
      // Only a proof could price this policy, and that costs about as much as a fresh solve.
      if (edited && !isWellScaled(evaluation)) break;
      const priced = estimatePrices(evaluation);
      const { improving } = priced.prices;
      if (improving.length === 0 || !edited) return proveOrImprove(task, priced, improvement);
      const few = improving.length <= FEW_IMPROVEMENTS || isLocal(improving, policy.length);
      if (!few || improving.length > before || task.evaluations >= most) break;
      before = improving.length;
      policy = improvement.improve(priced);
    }
    return undefined;
  }
}
