/**
 * The index-1 factors that a what-if keeps from one solve to the next, and the account of what it may spend on them.
 * Work is counted, never timed, so the same edits always take the same path.
 */
import type { Run } from "../../support/run.js";
import type { Chain } from "../chain/chain.js";
import { BLACKWELL, type Criterion } from "../evaluation/criterion.js";
import type { PolicyEvaluation } from "../evaluation/policy-evaluation.js";
import { FactoredPolicy } from "../evaluation/solvers/index-one.js";
import type { Choices, Tables } from "../model/tables.js";
import type { PricedPolicy } from "../proof/prices.js";
import { pivotToOptimum, pivotWhile } from "./asymptotic-simplex.js";
import { myopicPolicy } from "./strategies/myopic.js";
import type { Task } from "./task.js";

/** Beyond this error constant, explicit inverses make proofs far dearer than a subtraction-free LU does. */
const ILL_CONDITIONED = 1e10;
/** A solve and its edits may take so many times the work of a fresh solve. */
const MOST_WORK = 1.6;
/** A round of pivots must leave this share of its work for the rounds after it. */
const RESERVE = 0.25;
/** A fresh solve is taken to cost at least so many pivots, and at most so many evaluations beside a factorization. */
const LEAST_PIVOTS = 12;
const MOST_EVALUATIONS = 6;

/** The work of each step, in units of about one multiplication of a sparse product. */
function costsOf({ stateCount: m, stateOf, next, denseRows }: Tables) {
  const arcs = (m * next.length) / stateOf.length;
  return {
    pricing: 20_000 + (denseRows ? 0.5 : 1) * next.length + 30 * stateOf.length + m * m,
    // Unless every action leads everywhere, a switch changes the graph too.
    update: 20_000 + m * m + (arcs < m * m ? 2 * arcs : 0),
    factorization: 100_000 + 130 * m * m + 0.08 * m ** 3,
    evaluation: 100_000 + 60 * arcs + 4 * next.length,
  };
}

export class KeptFactors {
  /** The basis under the criterion, and under a discount a second one for the gain and the bias. */
  private bases: FactoredPolicy[] = [];
  private readonly criteria: readonly Criterion[];
  private readonly costs: ReturnType<typeof costsOf>;
  /** The work of a fresh solve. Until one has been counted, nothing is limited. */
  private fresh = Infinity;
  /** The work that may go into pivots before policy iteration takes over. */
  private forPivots = Infinity;
  /** Whether a fresh solve would prove its answer on an LU. */
  private rivalsLu = false;
  /** The work since the last answer. */
  private spent = 0;
  /** What solves without factors have put by for new ones. */
  private saved = Infinity;

  constructor(
    private readonly tables: Tables,
    criterion: Criterion,
    private readonly run: Run,
  ) {
    this.criteria = criterion.name === "discounted" ? [criterion, BLACKWELL] : [criterion];
    this.costs = costsOf(tables);
  }

  /** Sets the limits by a fresh solve with the simplex. */
  compareWithSimplex(pivots: number): void {
    const { pricing, update, factorization, evaluation } = this.costs;
    this.limit(factorization + Math.min(MOST_EVALUATIONS * evaluation, pivots * (pricing + update)), false);
  }

  /** Sets them by one with policy iteration. `swept` says that the model mixes fast. */
  compareWithIteration({ evaluations, swept }: { evaluations: number; swept: boolean }): void {
    this.limit(Math.min(MOST_EVALUATIONS, evaluations) * this.costs.evaluation, swept);
    this.rivalsLu = true;
  }

  /** The chain that the factors under the criterion stand at. */
  get chain(): Chain | undefined {
    return this.bases[0]?.chain;
  }

  /** The basis for the gain and the bias beside a discount, if it stands at this policy. */
  longRunAt(policy: Choices): FactoredPolicy | undefined {
    return this.bases[1]?.chain.takes(policy) ? this.bases[1] : undefined;
  }

  /** Follows an edit. The factors are given up once the edits since the last solve have cost more than a fresh one. */
  transitionsChanged(choice: number): void {
    if (this.spent > this.fresh) this.bases = [];
    for (const basis of this.bases) this.charge(() => basis.transitionsChanged(choice));
  }

  /** Pivots to the optimum, whatever that takes. */
  pivotToOptimum(task: Task): PricedPolicy {
    this.bases[0] ??= new FactoredPolicy(this.tables, myopicPolicy(this.tables), task.criterion, this.run);
    return pivotToOptimum(task, this.bases[0]);
  }

  /** Undefined as soon as the pivots turn out to be too many. */
  pivotWithinLimit(task: Task): PricedPolicy | undefined {
    const { pricing, update } = this.costs;
    return pivotWhile(task, this.bases[0], (pivots, evaluation) => {
      if (pivots === 0) return !this.isIllConditioned(evaluation);
      const work = pricing + pivots * update;
      if (this.spent + (1 + RESERVE) * work > this.forPivots) return false;
      this.spent += work;
      return true;
    });
  }

  /**
   * Brings the factors toward the policy of an answer, as far as the limit allows. The rest of the way is left to later
   * solves. `iterated` says that policy iteration found the answer.
   */
  follow({ prices: { policy }, evaluation }: PricedPolicy, iterated: boolean): void {
    const limit = (MOST_WORK - (iterated ? 1 : 0)) * this.fresh;
    if (!this.isIllConditioned(evaluation)) {
      if (this.bases.length < this.criteria.length) this.saveUp(policy, limit);
      for (let k = 0; k < this.bases.length; k++) this.approach(k, policy, limit);
    }
    // Only the first solve builds factors that nothing has been put by for.
    if (this.saved === Infinity) this.saved = 0;
    this.spent = 0;
  }

  private saveUp(policy: Choices, limit: number): void {
    const { bases, criteria } = this;
    this.saved += Math.max(0, limit - this.spent);
    if (this.saved < (criteria.length - bases.length) * this.costs.factorization) return;
    while (bases.length < criteria.length) this.factorize(bases.length, policy);
    this.saved = 0;
  }

  private approach(k: number, policy: Choices, limit: number): void {
    const { update, factorization } = this.costs;
    const basis = this.bases[k];
    const departures = basis.departures(policy);
    if (factorization <= Math.min(limit - this.spent, departures.length * update)) this.factorize(k, policy);
    else for (const choice of departures) if (this.spent < limit) this.charge(() => basis.switchTo(choice));
  }

  private factorize(k: number, policy: Choices): void {
    this.bases[k] = new FactoredPolicy(this.tables, policy, this.criteria[k], this.run);
    this.charge(() => this.bases[k].ready());
  }

  private limit(work: number, mixesFast: boolean): void {
    this.fresh = Math.max(work, LEAST_PIVOTS * (this.costs.pricing + this.costs.update));
    // Where the model mixes fast, the first round of pivots does nearly all. Elsewhere room is kept for giving up.
    this.forPivots = (MOST_WORK - (mixesFast ? 0 : 1)) * this.fresh;
  }

  private isIllConditioned(evaluation: PolicyEvaluation): boolean {
    return this.rivalsLu && !(evaluation.errorConstant <= ILL_CONDITIONED);
  }

  private charge(step: () => void): void {
    const { run, costs } = this;
    const { rankOneUpdates, factorizations } = run;
    step();
    this.spent +=
      (run.rankOneUpdates - rankOneUpdates) * costs.update +
      (run.factorizations - factorizations) * costs.factorization;
  }
}
