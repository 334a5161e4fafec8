/** A policy and its alternatives: the other choices, less those proved to tie with it at every discount. */
import { withinBudget } from "../../../support/budget.js";
import type { Task } from "../../methods/task.js";
import type { Choices } from "../../model/tables.js";
import { settleByCoalescence } from "../../proof/coalescence.js";
import { skipZeroTerms } from "../../proof/finite-fields.js";
import { settleEquals, skipForcedZeros } from "../../proof/inspection.js";
import { settleByLumping } from "../../proof/lumping.js";
import { Prices } from "../../proof/prices.js";

export class TracedPolicy {
  readonly ties = new Set<number>();
  alternatives: readonly number[];
  private readonly tested = new Set<number>();

  constructor(
    private readonly task: Task,
    readonly policy: Choices,
  ) {
    const { stateOf } = task.tables;
    const alternatives: number[] = [];
    for (let c = 0; c < stateOf.length; c++) if (policy[stateOf[c]] !== c) alternatives.push(c);
    this.alternatives = alternatives;
  }

  /** Whether a choice is known to have price zero at every discount. */
  accepts(choice: number): boolean {
    return this.own(choice) === choice || this.ties.has(choice);
  }

  /** The policy with the given choices put in. */
  after(entering: readonly number[]): TracedPolicy {
    const policy = this.policy.slice();
    for (const choice of entering) policy[this.task.tables.stateOf[choice]] = choice;
    this.task.run.pivots += entering.length;
    return new TracedPolicy(this.task, policy);
  }

  addTies(ties: readonly number[]): void {
    for (const choice of ties) this.ties.add(choice);
    this.alternatives = this.alternatives.filter((choice) => !this.ties.has(choice));
  }

  /** Proves the ties among some alternatives, as far as the budget allows. */
  findTies(choices: readonly number[]): void {
    const { tables } = this.task;
    // At a discount of 0 a price is the difference of two rewards.
    const candidates = choices.filter(
      (c) => !this.tested.has(c) && tables.exactRow(c).reward.equals(tables.exactRow(this.own(c)).reward),
    );
    if (candidates.length === 0) return;
    for (const choice of candidates) this.tested.add(choice);
    const prices = new Prices(tables, this.policy);
    prices.open = Int32Array.from(candidates);
    settleEquals(prices);
    if (prices.open.length > 0) this.closeDeepTies(prices);
    const open = new Set(prices.open);
    this.addTies(candidates.filter((choice) => !open.has(choice) && prices.sign[choice] === 0));
  }

  private closeDeepTies(prices: Prices): void {
    const evaluation = this.task.evaluate(this.policy);
    skipForcedZeros(evaluation.chain, prices);
    for (const step of [settleByCoalescence, settleByLumping, skipZeroTerms]) {
      if (prices.open.length > 0) withinBudget(() => step(evaluation, prices));
    }
  }

  private own(choice: number): number {
    return this.policy[this.task.tables.stateOf[choice]];
  }
}
