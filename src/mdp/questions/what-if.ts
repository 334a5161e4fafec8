/**
 * A model that stays solved while it is edited. It keeps the last optimal basis with its index-1 factorization.
 * A new reward leaves that as it is, new transitions of a chosen action are one rank-one update, and the simplex
 * goes on from there. A large sparse model keeps only its policy, from which policy iteration goes on.
 */
import { approximate, type Numeric } from "../../algebra/numeric.js";
import { InputError, quote } from "../../support/errors.js";
import { Run, type RunOptions } from "../../support/run.js";
import { BLACKWELL, type Criterion } from "../evaluation/criterion.js";
import { FactoredPolicy } from "../evaluation/solvers/index-one.js";
import { pivotToOptimum } from "../methods/asymptotic-simplex.js";
import { policyIteration } from "../methods/policy-iteration.js";
import { chooseMethod, suitsUpdates } from "../methods/registry.js";
import { myopicPolicy } from "../methods/strategies/myopic.js";
import { Task } from "../methods/task.js";
import { MdpBuilder } from "../model/builder.js";
import { DenseRows, suitsDenseRows } from "../model/dense-rows.js";
import { EditableTables } from "../model/editable-tables.js";
import { Mdp, tablesOf } from "../model/mdp.js";
import { choiceOf } from "../model/policy.js";
import type { Choices } from "../model/tables.js";
import type { PricedPolicy } from "../proof/prices.js";
import type { Certainty, Solution, SolveOptions } from "../results.js";
import { aimOf, criterionOf } from "./options.js";
import { solutionOf } from "./solution.js";

type GivenLabel = string | number;

/** The probability of each next state: a map, a list of pairs or an object. */
export type Transitions = Iterable<readonly [GivenLabel, Numeric]> | Readonly<Record<string, Numeric>>;

export class WhatIf {
  readonly #tables: EditableTables;
  readonly #mdp: Mdp;
  readonly #warnings: string[];
  readonly #options: SolveOptions;
  readonly #criterion: Criterion;
  readonly #aim: Certainty;
  readonly #firstMethod: Solution["method"];
  readonly #keepsFactors: boolean;
  readonly #run = new Run();
  #policy: Choices | undefined;
  /** The basis under the criterion, and under a discount a second one for the gain and the bias. */
  #bases: FactoredPolicy[] = [];
  #editMs = 0;

  /** Takes the options of `solve`. The model itself is never changed. */
  constructor(mdp: Mdp, options: Omit<SolveOptions, "explain" | "lpMethod"> = {}) {
    const { method = "auto" } = options;
    if (method === "rational-simplex")
      throw new InputError("a what-if cannot use the method rational-simplex");
    this.#options = options;
    this.#aim = aimOf(options);
    this.#firstMethod = chooseMethod(tablesOf(mdp), method).name;
    this.#criterion = criterionOf(options, mdp.discount);
    this.#keepsFactors = method === "auto" ? suitsUpdates(mdp.tables) : method === "asymptotic-simplex";
    this.#tables = new EditableTables(mdp.tables);
    if (suitsDenseRows(mdp.tables)) this.#tables.denseRows = new DenseRows(this.#tables);
    this.#warnings = [...mdp.warnings];
    this.#mdp = new Mdp(mdp.labels, this.#tables, mdp.sense, this.#warnings, mdp.discount);
  }

  /** A copy of the model as it now stands. */
  toMdp(): Mdp {
    const { labels, sense, discount } = this.#mdp;
    return new Mdp(labels, new EditableTables(this.#tables), sense, [...this.#warnings], discount);
  }

  /** Sets an action's expected reward, or its cost if the model minimises. */
  setReward(state: GivenLabel, action: GivenLabel, reward: Numeric): this {
    const choice = this.#choice(state, action);
    const builder = new MdpBuilder({ minimize: this.#mdp.sense === "minimize" });
    this.#tables.setReward(
      choice,
      builder.add(state, action, state, 1, reward).build().tables.exactRow(0).reward,
    );
    return this;
  }

  /** Replaces an action's transitions, under the rules for any model. Its expected reward stays. */
  setTransitions(state: GivenLabel, action: GivenLabel, transitions: Transitions): this {
    const started = performance.now();
    const choice = this.#choice(state, action);
    const builder = new MdpBuilder();
    builder.meaning = "probabilities";
    const next = pairsOf(transitions).flatMap(([label, probability]) => {
      const index = this.#mdp.indexOf(label);
      builder.add(state, action, state, probability, 0);
      return approximate(String(probability).trim()) > 0 ? [index] : [];
    });
    const chances = builder.build();
    this.#warnings.push(...chances.warnings);
    this.#tables.setTransitions(choice, next, chances.tables);
    for (const basis of this.#bases) basis.transitionsChanged(choice);
    this.#editMs += performance.now() - started;
    return this;
  }

  /** Solves the model as it now stands. The `stats` count all work since the last call, edits included. */
  solve(options: RunOptions = {}): Solution {
    const run = this.#run;
    run.restart({ ...this.#options, ...options }, this.#editMs);
    try {
      const task = new Task(this.#tables, this.#criterion, this.#aim, run);
      const method = this.#policy && this.#keepsFactors ? "asymptotic-simplex" : this.#firstMethod;
      const priced =
        method === "asymptotic-simplex" ? this.#pivot(task) : policyIteration(task, this.#policy);
      this.#policy = priced.prices.policy;
      const longRun = this.#keepsFactors ? this.#follow(task, this.#policy) : undefined;
      return solutionOf(this.#mdp, task, method, priced, longRun && task.evaluateOn(longRun));
    } finally {
      run.restart({}, 0);
      run.pivots = run.rankOneUpdates = run.factorizations = this.#editMs = 0;
    }
  }

  #choice(state: GivenLabel, action: GivenLabel): number {
    const choice = choiceOf(this.#mdp, { state, action });
    if (this.#mdp.actionAt(choice) !== null) return choice;
    throw new InputError(`state ${quote(String(state))} has no action to change`);
  }

  #pivot(task: Task): PricedPolicy {
    const { tables, criterion, run } = task;
    this.#bases[0] ??= new FactoredPolicy(tables, this.#policy ?? myopicPolicy(tables), criterion, run);
    return pivotToOptimum(task, this.#bases[0]);
  }

  /** Brings every basis to the policy, ready for the next edit. Returns the one without a discount. */
  #follow({ tables, criterion, run }: Task, policy: Choices): FactoredPolicy {
    const criteria = criterion.name === "discounted" ? [criterion, BLACKWELL] : [criterion];
    this.#bases = criteria.map((each, k) => this.#bases[k] ?? new FactoredPolicy(tables, policy, each, run));
    for (const basis of this.#bases) basis.follow(policy);
    return this.#bases.at(-1)!;
  }
}

function pairsOf(transitions: Transitions): (readonly [GivenLabel, Numeric])[] {
  const isObject = typeof transitions === "object" && transitions !== null;
  const pairs = !isObject
    ? []
    : Symbol.iterator in transitions
      ? [...transitions]
      : Object.entries(transitions);
  if (pairs.length > 0 && pairs.every((pair) => Array.isArray(pair))) return pairs;
  throw new InputError("the transitions must give at least one next state with its probability");
}
