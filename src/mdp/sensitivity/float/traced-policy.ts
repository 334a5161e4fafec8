/** A policy and its alternatives: the other choices, less those proved to tie with it at every discount. */
import { withinBudget } from "../../../support/budget.js";
import type { Choices, Tables } from "../../model/tables.js";
import { settleByCoalescence } from "../../proof/coalescence.js";
import { tiesAmong } from "../../proof/finite-fields.js";
import { settleEquals } from "../../proof/inspection.js";
import { settleByBlocks, settleByLumping } from "../../proof/lumping.js";
import { Prices } from "../../proof/prices.js";
import type { PathContext } from "./context.js";

export class TracedPolicy {
  readonly ties = new Set<number>();
  alternatives: readonly number[];
  private readonly tested = new Set<number>();

  constructor(
    private readonly tables: Tables,
    readonly policy: Choices,
  ) {
    const { stateOf } = tables;
    const alternatives = new Array<number>(stateOf.length - policy.length);
    for (let c = 0, k = 0; c < stateOf.length; c++) if (policy[stateOf[c]] !== c) alternatives[k++] = c;
    this.alternatives = alternatives;
  }

  /** Whether a choice is known to have price zero at every discount. */
  accepts(choice: number): boolean {
    return this.own(choice) === choice || this.ties.has(choice);
  }

  /** The policy with the given choices put in. */
  after(entering: readonly number[]): TracedPolicy {
    const policy = this.policy.slice();
    for (const choice of entering) policy[this.tables.stateOf[choice]] = choice;
    return new TracedPolicy(this.tables, policy);
  }

  addTies(ties: readonly number[]): void {
    for (const choice of ties) this.ties.add(choice);
    this.alternatives = this.alternatives.filter((choice) => !this.ties.has(choice));
  }

  /** Proves the ties among some alternatives, as far as the budget allows. */
  findTies(context: PathContext, choices: readonly number[]): void {
    const { tables } = this;
    // At a discount of 0 a price is the difference of two rewards.
    const candidates = choices.filter(
      (c) => !this.tested.has(c) && tables.exactRow(c).reward.equals(tables.exactRow(this.own(c)).reward),
    );
    if (candidates.length === 0) return;
    for (const choice of candidates) this.tested.add(choice);
    this.addTies(provenTies(context, this.policy, candidates));
  }

  private own(choice: number): number {
    return this.policy[this.tables.stateOf[choice]];
  }
}

/** From the cheapest proof to the dearest. */
function provenTies({ task, proofs }: PathContext, policy: Choices, candidates: readonly number[]): number[] {
  const prices = new Prices(task.tables, policy);
  prices.open = Int32Array.from(candidates);
  const untied = new Set<number>();
  settleEquals(prices);
  if (proofs.blocks && prices.open.length > 0) settleByBlocks(prices, proofs.blocks);
  if (prices.open.length > 0) {
    const evaluation = task.evaluate(policy);
    const keepOpen = (choices: Int32Array): void => {
      const kept = new Set(choices);
      for (const choice of prices.open) if (!kept.has(choice)) untied.add(choice);
      prices.open = choices;
    };
    const before = prices.open.length;
    if (proofs.coalescenceTries-- > 0) settleByCoalescence(evaluation, prices);
    if (prices.open.length < before) proofs.coalescenceTries = 3;
    const steps = [
      () => keepOpen(tiesAmong(evaluation, prices.open, 1)),
      () => (proofs.blocks = settleByLumping(evaluation, prices) ?? proofs.blocks),
      () => {
        keepOpen(tiesAmong(evaluation, prices.open));
        prices.settle(() => true);
      },
    ];
    for (const step of steps) if (prices.open.length > 0) withinBudget(step);
    if (prices.open.length > 0) settleByCoalescence(evaluation, prices);
  }
  for (const choice of prices.open) untied.add(choice);
  return candidates.filter((choice) => !untied.has(choice) && prices.sign[choice] === 0);
}
