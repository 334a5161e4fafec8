/**
 * The best total where a loop of gain 0 would do as well as arriving, or better.
 *
 * Take a policy that surely arrives, and switch some states to choices with a positive price of order 0. If that closed
 * a loop, its gain would be positive. So policy iteration through order 0 never leaves the policies that arrive, and
 * ends with totals that satisfy the optimality equation, which no policy that arrives can beat.
 */
import { maxAbs } from "../../../support/arrays.js";
import { StoppedError } from "../../../support/errors.js";
import { undiscounted } from "../../evaluation/criterion.js";
import type { PolicyEvaluation } from "../../evaluation/policy-evaluation.js";
import { policyIteration } from "../../methods/policy-iteration.js";
import { Task } from "../../methods/task.js";
import type { Choices } from "../../model/tables.js";
import { certify } from "../../proof/certify.js";
import { comparePrices } from "../../proof/prices.js";
import { Attractors, maskOf, type Mask } from "./attractors.js";
import { TOTAL } from "./part.js";
import type { TargetQuestion } from "./question.js";

/** What the goal pays at each step while a start is sought, as a share of the largest reward. */
const SMALL_PRIZE = 1e-6;
/** No search proposes a policy that does not arrive so many times in a row, unless a loop pays. */
const MAX_SETBACKS = 200;
/** Ties among free loops are broken by their later terms in parts of so many transitions, and in so many rounds. */
const SMALL_PART = 300;

/**
 * Sets the policy in the states of the given choices, which keep arrival sure and make no loop that pays. The question
 * must hold the ties of a Blackwell-optimal policy.
 */
export function leaveFreeLoops(question: TargetQuestion, choices: Mask) {
  const { graph, policy, tied, tables } = question;
  const blackwell = graph.sure(
    question.target.states,
    choices.map((isIn, c) => isIn & tied[c]),
  );
  tables.stateOf.forEach((_, c) => choices[c] && (tied[c] = blackwell.choices[c]));
  findStart(
    question,
    graph.choices((c, s) => (blackwell.states[s] ? blackwell.choices[c] : choices[c])),
  );

  const part = question.part(
    graph.choices((c, s) => choices[c] && (!blackwell.states[s] || policy[s] === c)),
    TOTAL,
  );
  const task = new ArrivingTask(question.taskOn(part), part.lower(policy));
  const priced = policyIteration(task, task.latest);
  question.relyOn(priced);
  part.lift(breakTies(question.taskOn(part), task, priced.prices.policy), policy);
  for (const s of part.states) tied[policy[s]] = 1;
  return { part, evaluation: priced.evaluation };
}

/** A small prize for having arrived makes every free loop lose, and prefers the shortest of the best ways. */
function findStart(question: TargetQuestion, choices: Mask): void {
  const { graph, policy } = question;
  const prize = SMALL_PRIZE * maxAbs(question.tables.reward) || 1;
  const part = question.part(choices, { ...TOTAL, prize });
  part.lift(policyIteration(question.taskOn(part, "numeric")).prices.policy, policy);
  const arriving = graph.redirected(question.target.states, policy, choices);
  for (const s of part.states) policy[s] = arriving[s];
}

/**
 * Prices through order 0. Steps that are not proved may close a loop, and are then taken back before the evaluation.
 */
class ArrivingTask extends Task {
  readonly graph = new Attractors(this.tables, this.run.tick);
  readonly goal = maskOf(this.tables.stateCount, (s) => s === this.tables.stateCount - 1);
  private setbacks = 0;

  constructor(
    { tables, aim, run, budget }: Task,
    public latest: Choices,
  ) {
    super(tables, undiscounted("gain", -1), aim, run, budget);
  }

  override evaluate(policy: Choices): PolicyEvaluation {
    const { graph, latest } = this;
    this.latest = graph.redirected(
      this.goal,
      policy,
      graph.choices((c, s) => latest[s] === c),
    );
    this.setbacks = this.latest === policy ? 0 : this.setbacks + 1;
    if (this.setbacks > MAX_SETBACKS) {
      throw new StoppedError("too-large", "a proof that the total is bounded would take too long");
    }
    return super.evaluate(this.latest);
  }
}

/**
 * Improves the later terms of a policy with the best total, for as long as it still arrives. To put off a cost for
 * longest is a longest-path problem, so a large model keeps the short ways that it started with.
 */
function breakTies(blackwell: Task, { graph, goal, tables }: ArrivingTask, start: Choices): Choices {
  let policy = start;
  for (let round = 0; round < SMALL_PART && tables.next.length <= SMALL_PART; round++) {
    const { prices } = certify(blackwell.evaluate(policy), blackwell.aim, { complete: true });
    const before = policy;
    if (prices.open.length > 0) break;
    for (const { choice } of prices.improving.sort((a, b) => comparePrices(b, a))) {
      const state = tables.stateOf[choice];
      const noWorse = graph.choices((c, s) => (s === state ? c === choice : prices.sign[c] >= 0));
      const better = graph.redirected(goal, before.with(state, choice), noWorse);
      if (better.includes(-1)) continue;
      policy = better;
      break;
    }
    if (policy === before) break;
  }
  return policy;
}
