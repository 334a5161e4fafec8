/** What the steps of one question about a target share: the model's graph, the policy so far, and how sure it is. */
import { Run } from "../../../support/run.js";
import { BLACKWELL } from "../../evaluation/criterion.js";
import { policyIteration } from "../../methods/policy-iteration.js";
import { Task } from "../../methods/task.js";
import { startOf, type Distribution } from "../../model/distribution.js";
import { tablesOf, type Mdp } from "../../model/mdp.js";
import type { Choices, Tables } from "../../model/tables.js";
import type { PricedPolicy } from "../../proof/prices.js";
import { weakest, type Certainty } from "../../results.js";
import { aimOf } from "../options.js";
import { Attractors, type Mask } from "./attractors.js";
import { Part, type Payment } from "./part.js";
import type { TargetEvaluateOptions } from "./results.js";
import { targetOf, type TargetSet } from "./target.js";

export class TargetQuestion {
  readonly tables: Tables;
  /** That of the whole model. Its clock and its budget serve all the parts. */
  readonly task: Task;
  readonly target: TargetSet;
  readonly graph: Attractors;
  readonly policy: Choices;
  /** The choices that serve as well as the policy's own. At first, and where nothing matters, that is all. */
  readonly tied: Mask;
  readonly start: Distribution | undefined;
  readonly warnings: string[] = [];
  certainty: Certainty;
  openComparisons = 0;

  constructor(
    readonly mdp: Mdp,
    options: TargetEvaluateOptions,
  ) {
    const tables = (this.tables = tablesOf(mdp, { time: true, amounts: true }));
    this.task = new Task(tables, BLACKWELL, aimOf(options), new Run(options));
    this.certainty = this.task.aim;
    this.target = targetOf(mdp, options.target, this.warnings);
    this.start = startOf(mdp, options.start, this.warnings);
    this.graph = new Attractors(tables, this.task.run.tick);
    this.policy = tables.firstChoice.slice(0, tables.stateCount);
    this.tied = new Uint8Array(tables.stateOf.length).fill(1);
  }

  part(choices: Mask, payment: Payment, goal = this.target.states): Part {
    return new Part(this.tables, choices, goal, payment);
  }

  taskOn({ tables }: Part, aim = this.task.aim): Task {
    return new Task(tables, BLACKWELL, aim, this.task.run, this.task.budget);
  }

  /** Takes over the Blackwell-optimal policy of a part. */
  solve(part: Part): void {
    if (part.states.length > 0) this.adopt(part, policyIteration(this.taskOn(part)));
  }

  /** Takes over the optimal policy of a part, with its ties. */
  adopt(part: Part, priced: PricedPolicy): void {
    const { firstChoice } = this.tables;
    const { policy, sign } = priced.prices;
    part.lift(policy, this.policy);
    for (const s of part.states) for (let c = firstChoice[s]; c < firstChoice[s + 1]; c++) this.tied[c] = 0;
    part.original.forEach((choice, c) => sign[c] === 0 && (this.tied[choice] = 1));
    this.relyOn(priced);
  }

  relyOn({ certainty, prices }: PricedPolicy): void {
    this.certainty = weakest(this.certainty, certainty);
    this.openComparisons += prices.open.length;
  }
}
