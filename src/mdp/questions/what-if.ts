/**
 * A model that stays solved while it is edited. A small or dense one keeps its last basis with the index-1 factors. A
 * new reward leaves those as they are, new transitions of a chosen action are one rank-one update, and the simplex goes
 * on from there while its pivots are few. Otherwise policy iteration does.
 */
import { approximate, type Numeric } from "../../algebra/numeric.js";
import { InputError, quote } from "../../support/errors.js";
import { Run, type RunOptions } from "../../support/run.js";
import type { Criterion } from "../evaluation/criterion.js";
import { KeptFactors } from "../methods/kept-factors.js";
import { chooseMethod, suitsUpdates } from "../methods/registry.js";
import { RepeatedIteration, type Edited } from "../methods/repeated-iteration.js";
import { Task, type MethodResult } from "../methods/task.js";
import { MdpBuilder } from "../model/builder.js";
import { DenseRows, suitsDenseRows } from "../model/dense-rows.js";
import { EditableTables } from "../model/editable-tables.js";
import { Mdp, refuseTime, tablesOf, userSign } from "../model/mdp.js";
import { choiceOf } from "../model/policy.js";
import type { Choices } from "../model/tables.js";
import type { Certainty, NoLimits, Solution, SolveOptions } from "../results.js";
import { aimOf, criterionOf } from "./options.js";
import { longRunOf, solutionOf, type LongRun } from "./solution.js";

type GivenLabel = string | number;

/** The probability of each next state: a map, a list of pairs or an object. */
export type Transitions = Iterable<readonly [GivenLabel, Numeric]> | Readonly<Record<string, Numeric>>;

interface Solved {
  readonly method: Solution["method"];
  readonly task: Task;
  readonly priced: MethodResult;
}

export class WhatIf {
  readonly #tables: EditableTables;
  readonly #mdp: Mdp;
  readonly #warnings: string[];
  readonly #options: SolveOptions;
  readonly #criterion: Criterion;
  readonly #aim: Certainty;
  readonly #firstMethod: Solution["method"];
  readonly #run = new Run();
  readonly #factors: KeptFactors | undefined;
  readonly #iteration = new RepeatedIteration();
  readonly #limbRows: Task["limbRows"] = new Map();
  #transitionEdits = 0;
  #policy: Choices | undefined;
  #edited: Edited = "nothing";
  /** Under a discount, its gain and bias, and the certainty that they were to have. */
  #longRun: (LongRun & { readonly aim: Certainty }) | undefined;
  #editMs = 0;

  /** Takes the options of `solve`. The model itself is never changed. */
  constructor(
    mdp: Mdp,
    options: Omit<
      SolveOptions,
      "target" | "horizon" | "final" | "explain" | "lpMethod" | keyof NoLimits
    > = {},
  ) {
    const { method = "auto" } = options;
    if (method === "rational-simplex")
      throw new InputError("a what-if cannot use the method rational-simplex");
    refuseTime(mdp, "a what-if");
    this.#options = options;
    this.#aim = aimOf(options);
    this.#firstMethod = chooseMethod(tablesOf(mdp), method).name;
    this.#criterion = criterionOf(options, mdp.discount);
    this.#tables = new EditableTables(mdp.tables);
    if (suitsDenseRows(mdp.tables)) this.#tables.denseRows = new DenseRows(this.#tables);
    if (method === "auto" ? suitsUpdates(mdp.tables) : method === "asymptotic-simplex")
      this.#factors = new KeptFactors(this.#tables, this.#criterion, this.#run);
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
    this.#noteEdit(choice);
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
    this.#noteEdit(choice);
    for (const rows of this.#limbRows.values()) rows.forget(choice);
    // Forgotten rows would pile up.
    if (++this.#transitionEdits % this.#tables.stateOf.length === 0) this.#limbRows.clear();
    this.#iteration.transitionsChanged(choice);
    this.#factors?.transitionsChanged(choice);
    this.#editMs += performance.now() - started;
    return this;
  }

  /** Solves the model as it now stands. The `stats` count all work since the last call, edits included. */
  solve(options: RunOptions = {}): Solution {
    const run = this.#run;
    run.restart({ ...this.#options, ...options }, this.#editMs);
    try {
      const { method, task, priced } = this.#optimize();
      this.#policy = priced.prices.policy;
      this.#edited = "nothing";
      this.#factors?.follow(priced, method === "policy-iteration");
      const longRun = this.#criterion.name === "discounted" ? this.#longRunOf(task, priced) : undefined;
      return solutionOf(this.#mdp, task, method, priced, longRun);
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

  #noteEdit(choice: number): void {
    const state = this.#tables.stateOf[choice];
    if (this.#edited !== "own") this.#edited = this.#policy?.[state] === choice ? "own" : "others";
    if (this.#longRun?.longRun.chain.policy[state] === choice) this.#longRun = undefined;
  }

  #optimize(): Solved {
    const [factors, last, run] = [this.#factors, this.#policy, this.#run];
    const { method = "auto" } = this.#options;
    const task = new Task(this.#tables, this.#criterion, this.#aim, run);
    task.limbRows = this.#limbRows;
    if (factors && (last ? method : this.#firstMethod) === "asymptotic-simplex") {
      const priced = factors.pivotToOptimum(task);
      if (method === "auto") factors.compareWithSimplex(run.pivots);
      return { method: "asymptotic-simplex", task, priced };
    }
    if (!(last && factors?.chain?.takes(last))) {
      const answer = this.#iteration.solve(task, last, this.#edited);
      if (!last) factors?.compareWithIteration(this.#iteration);
      return { method: "policy-iteration", ...answer };
    }
    const pivoted = factors.pivotWithinLimit(task);
    if (pivoted) return { method: "asymptotic-simplex", task, priced: pivoted };
    const { pivots } = run;
    const answer = this.#iteration.solve(task, factors.chain.policy, "own");
    const stages = [
      { name: "asymptotic-simplex", iterations: pivots },
      { name: "policy-iteration", iterations: run.pivots - pivots },
    ];
    return { method: "policy-iteration", task: answer.task, priced: { ...answer.priced, stages } };
  }

  #longRunOf(task: Task, priced: MethodResult): LongRun {
    const { prices, certainty: aim } = priced;
    if (this.#longRun?.aim === aim && this.#longRun.longRun.chain.takes(prices.policy)) return this.#longRun;
    const basis = this.#factors?.longRunAt(prices.policy);
    this.#longRun = { ...longRunOf(task, priced, userSign(this.#mdp), basis && task.evaluateOn(basis)), aim };
    return this.#longRun;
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
