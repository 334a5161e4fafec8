/**
 * A starting policy by modified policy iteration (Puterman and Shin): a few sweeps of evaluation, an improvement,
 * and so on. Where the model mixes fast this ends at the optimal policy, for little more than the cost of
 * evaluating that policy once. Elsewhere it plans ever further ahead, for as long as the policy is seen to
 * settle. It proves nothing.
 *
 * When the values change by amounts that span d, the lead of one choice over another changes by at most d. So a
 * state is looked at again only when the spans since its last look add up to the lead of its best choice.
 */
import { maxAbs } from "../../../support/arrays.js";
import { policyRewards } from "../../chain/policy-rows.js";
import { Branching } from "../../evaluation/solvers/iterative/branching.js";
import { StallDetector, type Sweeper } from "../../evaluation/solvers/iterative/sweeper.js";
import { SMALL_CHAIN_STATES } from "../../evaluation/solvers/selection.js";
import type { Choices, Tables } from "../../model/tables.js";
import type { Task } from "../task.js";
import { myopicPolicy } from "./myopic.js";
import { PolicyTotals } from "./policy-totals.js";
import { greedyForRandomTies } from "./random-ties.js";

/** The sweeps between improvements, while the policy changes and once it has stopped. */
const SWEEPS = { changing: 3, steady: 6 };
/** The model mixes slowly if so many sweeps do not halve the moves. */
const PATIENCE = 12;
/** Shares of the largest value: the moves at which a steady policy is final, and the lead that earns a switch. */
const SETTLED = 1e-8;
const LEAST_LEAD = 1e-13;

/** The sweeps of one round of planning cost about so many improvements. */
const ROUND_COST = 2;
const MAX_SWEEPS_PER_ROUND = 200;
const MAX_ROUNDS = 40;
/** Switches in a smaller share of the states are local. Planning ends when so many rounds do not halve those. */
const WIDESPREAD = 0.05;
const ROUNDS_TO_HALVE = 6;

interface Start {
  readonly policy: Choices;
  /** Whether the policy is likely optimal. */
  readonly settled: boolean;
}

/** A cheap policy to start from. A `given` one takes the place of the myopic policy, and of planning. */
export function modifiedPolicyIteration(task: Task, given?: Choices): Start {
  const { tables, criterion, solvers } = task;
  task.run.enter("finding a start");
  const policy = given?.slice() ?? myopicPolicy(tables);
  if (tables.stateCount <= SMALL_CHAIN_STATES) return { policy, settled: false };
  if (!mayMixFast(tables, policy)) {
    if (given) return { policy, settled: false };
    const planned = plan(task, policy);
    const other = planned.settled ? undefined : greedyForRandomTies(task, policy);
    return other ? { policy: other, settled: false } : planned;
  }
  const shared = solvers.sweepState(tables);
  const rewards = policyRewards(tables, policy);
  shared.sweeper.pose(policy, criterion.discount, rewards);
  const settled = improveUntilSteady(task, shared.sweeper, policy, maxAbs(rewards));
  if (settled) {
    shared.latest = "held";
    shared.forProof = task.aim !== "numeric";
    solvers.expectFastMixing();
  }
  return { policy, settled };
}

/** Each sweep adds one step to the totals, which needs no estimate of the gain and suits any chain. */
function plan({ tables, criterion, run }: Task, myopic: Choices): Start {
  const policy = myopic.slice();
  const totals = new PolicyTotals(tables, criterion.discount.value);
  const greedy = new GreedyStep(tables, criterion.discount.value, policy, totals);
  const sweeps = Math.min(
    MAX_SWEEPS_PER_ROUND,
    Math.ceil((ROUND_COST * tables.stateOf.length) / policy.length),
  );
  for (let round = 1, spread = false, mark = Infinity, waited = 0; ; round++) {
    const largest = totals.extend(policy, sweeps, run.tick);
    const switches = greedy.improve(LEAST_LEAD * largest);
    const widespread = switches >= WIDESPREAD * policy.length;
    spread ||= widespread;
    // Switches that are local from the start creep from state to state, and are left to the look-ahead.
    if (!Number.isFinite(largest) || (!spread && round > 1)) return { policy: myopic, settled: false };
    if (!spread) continue;
    run.pivots += switches;
    if (widespread || switches <= mark / 2) [mark, waited] = [switches, 0];
    if (switches === 0 || ++waited > ROUNDS_TO_HALVE || round === MAX_ROUNDS)
      return { policy, settled: switches === 0 };
  }
}

function mayMixFast({ stateCount, firstTransition, next, probability }: Tables, policy: Choices): boolean {
  const rows = { start: firstTransition, target: next, probability };
  return new Branching(stateCount, rows, policy).prevails();
}

/** False if the sweeps stall first. */
function improveUntilSteady(
  { tables, criterion, run }: Task,
  sweeper: Sweeper,
  policy: Choices,
  scale: number,
): boolean {
  const greedy = new GreedyStep(tables, criterion.discount.value, policy, sweeper);
  const detector = new StallDetector(PATIENCE);
  for (let sweeps = SWEEPS.changing; ;) {
    for (let k = 1; k < sweeps; k++) if (detector.stalls(sweeper.sweep())) break;
    const movement = sweeper.sweep();
    const size = scale + movement.largest;
    const switches = greedy.improve(LEAST_LEAD * size);
    run.pivots += switches;
    if (switches === 0 && movement.longest <= SETTLED * movement.largest + LEAST_LEAD * size)
      return Number.isFinite(movement.distance);
    if (detector.stalls(movement)) return false;
    sweeps = switches > 0 ? SWEEPS.changing : SWEEPS.steady;
  }
}

class GreedyStep {
  private readonly values: Float64Array;
  /** The sum of the spans so far, and for each state the sum from which its best choice is in doubt. */
  private spans = 0;
  private readonly safeUntil: Float64Array;

  constructor(
    private readonly tables: Tables,
    private readonly discount: number,
    private readonly policy: Choices,
    private readonly sweeper: Pick<Sweeper, "refresh"> & Partial<Pick<Sweeper, "choose">>,
  ) {
    this.values = new Float64Array(policy.length);
    this.safeUntil = new Float64Array(policy.length);
  }

  /** Switches each state to its best choice under the sweeper's values, and counts the switches. */
  improve(leastLead: number): number {
    const { safeUntil } = this;
    const spans = (this.spans += this.discount * this.sweeper.refresh(this.values));
    let switches = 0;
    for (let s = 0; s < safeUntil.length; s++)
      if (safeUntil[s] <= spans && this.review(s, leastLead)) switches++;
    return switches;
  }

  private review(state: number, leastLead: number): boolean {
    const { firstChoice, firstTransition, next, probability, reward } = this.tables;
    const { values, discount } = this;
    const held = this.policy[state];
    let choice = held;
    let best = -Infinity;
    let second = -Infinity;
    for (let c = firstChoice[state], last = firstChoice[state + 1]; c < last; c++) {
      let sum = 0;
      for (let e = firstTransition[c], end = firstTransition[c + 1]; e < end; e++)
        sum += probability[e] * values[next[e]];
      const total = reward[c] + discount * sum + (c === held ? leastLead : 0);
      if (total > best) {
        second = best;
        best = total;
        choice = c;
      } else if (total > second) second = total;
    }
    this.safeUntil[state] = this.spans + (best - second);
    if (choice === held) return false;
    this.policy[state] = choice;
    this.sweeper.choose?.(state, choice);
    return true;
  }
}
