/**
 * The asymptotic simplex (Lamond, "An efficient basis update for asymptotic linear programming") on the
 * program of `asymptotic-program.ts`. Prices are Laurent series compared by their leading terms, and each pivot is an
 * O(m^2) update of the index-1 factorization.
 */
import { signOf, type Order } from "../../algebra/field.js";
import { bitLength } from "../../algebra/integers.js";
import type { Basis, Blocker, Candidate } from "../../simplex/basis.js";
import { primalSimplex } from "../../simplex/primal.js";
import type { PolicyEvaluation } from "../evaluation/policy-evaluation.js";
import { FactoredPolicy } from "../evaluation/solvers/index-one.js";
import type { Tables } from "../model/tables.js";
import { certify } from "../proof/certify.js";
import { estimatePrices } from "../proof/estimated-prices.js";
import { bestInEachState, comparePrices, type Advantage, type PricedPolicy } from "../proof/prices.js";
import { EntryLimit } from "./entry-limit.js";
import { seriesSimplex } from "./exact-simplex.js";
import { myopicPolicy } from "./strategies/myopic.js";
import type { Task } from "./task.js";

type LeadingTerm = Omit<Advantage, "choice">;

const leadingTerms: Order<LeadingTerm> = {
  sign: (a) => signOf(a.size),
  compare: (a, b) => signOf(comparePrices(a, b)),
};

export function asymptoticSimplex(task: Task): PricedPolicy {
  const { tables, criterion, aim, run } = task;
  if (aim === "exact" && suitsFractions(tables)) return seriesSimplex(task);
  return pivotToOptimum(task, new FactoredPolicy(tables, myopicPolicy(tables), criterion, run));
}

/** Pivots on prices in doubles, and then on certified ones. */
export function pivotToOptimum(task: Task, policy: FactoredPolicy): PricedPolicy {
  const { aim, run } = task;
  run.enter("pivoting");
  const basis = new PolicyBasis(task, policy);
  primalSimplex(basis, run);
  if (task.isAnsweredBy(basis.priced)) return basis.priced;

  let priced = certify(basis.priced.evaluation, aim);
  while (priced.prices.improving.length > 0) {
    // A proof costs more than a pivot, so every state that it can improve is switched before the next.
    pivotOnEach(task, policy, bestInEachState(task.tables, priced.prices.improving));
    priced = certify(task.evaluateOn(policy), aim);
  }
  return priced;
}

/**
 * The same with multiple pricing, for a basis near the optimum: one pricing serves a pivot in every state that it can
 * improve. `permits` is asked before each round of pivots, and with none before a proof. Undefined once it refuses.
 */
export function pivotWhile(
  task: Task,
  policy: FactoredPolicy,
  permits: (pivots: number, evaluation: PolicyEvaluation) => boolean,
): PricedPolicy | undefined {
  task.run.enter("pivoting");
  for (const limit = new EntryLimit(task.tables); ;) {
    const evaluation = task.evaluateOn(policy);
    let priced = estimatePrices(evaluation);
    if (task.isAnsweredBy(priced)) return priced;
    let improving = limit.improvements(priced);
    if (improving.length === 0) {
      if (!permits(0, evaluation)) return undefined;
      priced = certify(evaluation, task.aim);
      improving = priced.prices.improving;
      if (improving.length === 0) return priced;
    }
    const entering = bestInEachState(task.tables, improving);
    if (!permits(entering.length, evaluation)) return undefined;
    for (const { choice } of entering) limit.record(choice);
    pivotOnEach(task, policy, entering);
  }
}

function pivotOnEach({ run }: Task, policy: FactoredPolicy, entering: Advantage[]): void {
  for (const { choice } of entering.sort((a, b) => comparePrices(b, a))) {
    run.tick();
    policy.switchTo(choice);
    run.pivots++;
  }
}

/** Whether pivoting in fractions all the way is about as quick as pivoting in doubles and checking the end. */
function suitsFractions(tables: Tables): boolean {
  const { stateCount, stateOf } = tables;
  if (stateCount > 12 || stateOf.length > 100) return false;
  return stateOf.every((_, choice) => bitLength(tables.exactRow(choice).total) <= 16);
}

class PolicyBasis implements Basis<LeadingTerm> {
  readonly order = leadingTerms;
  private readonly limit: EntryLimit;
  #priced: PricedPolicy | undefined;

  constructor(
    private readonly task: Task,
    private readonly policy: FactoredPolicy,
  ) {
    this.limit = new EntryLimit(task.tables);
  }

  get columns(): Int32Array {
    return this.policy.chain.policy;
  }

  get priced(): PricedPolicy {
    return (this.#priced ??= estimatePrices(this.task.evaluateOn(this.policy), {
      pairs: this.policy.pairs(),
    }));
  }

  candidates(): Candidate<LeadingTerm>[] {
    return this.limit.improvements(this.priced).map((price) => ({ column: price.choice, price }));
  }

  /** Every state has a basic variable of at least 1, so the step is positive. */
  blockers(column: number): Blocker<LeadingTerm>[] {
    return [{ row: this.task.tables.stateOf[column], step: { order: 0, size: 1 } }];
  }

  exchange(_row: number, column: number): void {
    this.#priced = undefined;
    this.limit.record(column);
    this.policy.switchTo(column);
  }
}
