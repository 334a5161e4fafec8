/**
 * A policy with the index-1 factorization of its basis I + t (I - P), in doubles. A switch of one state is a
 * rank-one update. The rank of I - P is taken from the graph: m less the number of recurrent classes.
 */
import { doubles } from "../../../algebra/field.js";
import { FloatPencil } from "../../../asymptotic/pencil/float.js";
import { addScaled } from "../../../linalg/flat-vectors.js";
import { maxAbs } from "../../../support/arrays.js";
import type { Run } from "../../../support/run.js";
import { Chain, MIXED } from "../../chain/chain.js";
import { drift } from "../../chain/drift.js";
import type { Choices, Tables } from "../../model/tables.js";
import type { Criterion, TermPair } from "../criterion.js";
import { levelGain, solveWithDrift, type PoissonSolution, type PolicySolver } from "./policy-solver.js";
import { heaviestStates } from "./regeneration.js";

/** A proof and the values that go with it mostly take no more solves than this. */
const REMEMBERED_SOLVES = 4;

export class FactoredPolicy implements PolicySolver {
  chain: Chain;
  private readonly pencil: FloatPencil;
  /** "broken" if doubles could not factorize this basis, and "stale" if they have not tried yet. */
  private state: "valid" | "broken" | "stale" = "stale";
  /** The latest solves with this chain, the oldest first. Most edits of a model leave some of them to be asked again. */
  private solved: { b: Float64Array; slack: number; solution: PoissonSolution<Float64Array> }[] = [];

  constructor(
    tables: Tables,
    policy: Choices,
    readonly criterion: Criterion,
    run: Run,
  ) {
    this.chain = new Chain(tables, policy, criterion.discount);
    this.pencil = new FloatPencil(tables.stateCount, (state, g, h) => this.addColumn(state, g, h), run);
  }

  switchTo(choice: number): void {
    this.chain = this.chain.switched(choice);
    this.solved = [];
    this.columnChanged(this.chain.tables.stateOf[choice]);
  }

  /** The choices of another policy that this one does not make. */
  departures(policy: Choices): Choices {
    return policy.filter((choice, state) => choice !== this.chain.policy[state]);
  }

  /** Factorizes if that is still to do. False if doubles cannot. */
  ready(): boolean {
    if (this.state === "stale") this.state = this.pencil.factorize(this.rank) ? "valid" : "broken";
    return this.state === "valid";
  }

  /** To be called after the model was edited in place. */
  transitionsChanged(choice: number): void {
    if (this.chain.policy[this.chain.tables.stateOf[choice]] === choice) this.switchTo(choice);
  }

  /** The terms of the multipliers, which are the policy's Laurent coefficients. */
  *pairs(): Generator<TermPair, never> {
    while (!this.ready()) yield { current: this.unknown() };
    const terms = this.pencil.multipliers(this.chain.rewards());
    let last = terms.next().value;
    yield { current: this.levelled(last.values) };
    for (;;) {
      const term = terms.next().value;
      const scale = 2 ** (last.exponent - term.exponent);
      yield { current: term.values, previous: last.values.map((value) => value * scale) };
      last = term;
    }
  }

  solve(b: Float64Array, slack = 0): PoissonSolution<Float64Array> {
    const known = this.solved.find(
      (each) => each.slack === slack && each.b.every((value, s) => value === b[s]),
    );
    const entry = known ?? { b: b.slice(), slack, solution: this.solveAnew(b, slack) };
    this.solved = [...this.solved.filter((each) => each !== known), entry].slice(-REMEMBERED_SOLVES);
    return entry.solution;
  }

  /** Explicit inverses leave a larger residual than an LU would, so one correction follows where it can help. */
  private solveAnew(b: Float64Array, slack: number): PoissonSolution<Float64Array> {
    const { chain } = this;
    const { gain, values } = this.firstTerms(b);
    if (slack > 0) return { gain, values };
    const residual = new Float64Array(chain.size);
    const gainDrift = new Float64Array(chain.size);
    let noise = 0;
    for (let s = 0; s < chain.size; s++) {
      const { value, error } = drift(chain, chain.policy[s], values);
      residual[s] = b[s] - gain[s] + value;
      noise = Math.max(noise, error);
      if (chain.destination[s] === MIXED) gainDrift[s] = drift(chain, chain.policy[s], gain).value;
    }
    if (maxAbs(residual) + maxAbs(gainDrift) <= noise) return { gain, values };
    const step = solveWithDrift<Float64Array>(
      chain,
      doubles,
      (rest) => this.firstTerms(rest),
      residual,
      gainDrift,
    );
    return { gain: addScaled(step.gain, 1, gain), values: addScaled(step.values, 1, values) };
  }

  references(): Int32Array {
    if (!this.ready()) return this.chain.representatives;
    // The first term of the basic solution is the long-run share of each state.
    const ones = new Float64Array(this.chain.size).fill(1);
    return heaviestStates(this.chain, this.pencil.solution(ones).next().value.values);
  }

  /** Adds a state's column of the basis G + t H into g and h. */
  private addColumn(state: number, g: Float64Array, h: Float64Array): void {
    const { tables, policy, discount } = this.chain;
    const { firstTransition, next, probability } = tables;
    // The diagonal is the chance of leaving, summed rather than subtracted from 1, so a rare exit keeps its digits.
    let leaving = discount.complement;
    for (let e = firstTransition[policy[state]]; e < firstTransition[policy[state] + 1]; e++) {
      if (next[e] === state) continue;
      h[next[e]] -= discount.value * probability[e];
      leaving += discount.value * probability[e];
    }
    h[state] += leaving;
    g[state] += this.criterion.interestCoefficient;
  }

  private get rank(): number {
    return this.chain.size - this.chain.classCount;
  }

  private columnChanged(state: number): void {
    const wasValid = this.state === "valid";
    // It stays stale if the update is interrupted.
    this.state = "stale";
    if (wasValid) this.state = this.pencil.replaceColumn(state, this.rank) ? "valid" : "broken";
  }

  private levelled(gain: Float64Array): Float64Array {
    return this.chain.classCount === 0 ? gain.fill(0) : levelGain(this.chain, gain);
  }

  private unknown(): Float64Array {
    return new Float64Array(this.chain.size).fill(NaN);
  }

  private firstTerms(b: Float64Array): PoissonSolution<Float64Array> {
    if (!this.ready()) return { gain: this.unknown(), values: this.unknown() };
    const terms = this.pencil.multipliers(b);
    return { gain: this.levelled(terms.next().value.values), values: terms.next().value.values };
  }
}
