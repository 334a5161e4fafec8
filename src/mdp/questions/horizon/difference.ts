/** How far a schedule is from the Blackwell-optimal policy. It is a remark beside the answer, and gets little time. */
import { StoppedError } from "../../../support/errors.js";
import { Run } from "../../../support/run.js";
import { BLACKWELL } from "../../evaluation/criterion.js";
import { chooseMethod } from "../../methods/registry.js";
import { PolicyTotals } from "../../methods/strategies/policy-totals.js";
import { Task } from "../../methods/task.js";
import type { Choices } from "../../model/tables.js";
import type { Plan } from "./plan.js";
import type { HorizonProblem } from "./problem.js";
import type { BlackwellDifference } from "./results.js";

/** Of the time that the answer took. */
const SHARE = 1 / 5;
/** On a large model, the share of fewer steps pays for no Blackwell solve. */
const LEAST_HORIZON = 200;

/** Small models get some more milliseconds, which nobody waits for. */
function graceMs(transitions: number): number {
  return transitions <= 1000 ? 1000 : transitions <= 50_000 ? 50 : 0;
}

export function differenceFromBlackwell(
  problem: HorizonProblem,
  plan: Plan,
  outer: Run,
): BlackwellDifference | null {
  const { tables, horizon } = problem;
  const grace = graceMs(tables.next.length);
  if (grace === 0 && horizon < LEAST_HORIZON) return null;
  const run = new Run({ timeLimit: (grace + SHARE * outer.elapsedMs) / 1000, onProgress: outer.tick });
  const priced = ifInTime(() => {
    outer.enter("comparing with the long run");
    const aim = plan.certainty === "numeric" ? "numeric" : "certified";
    return chooseMethod(tables).solve(new Task(tables, BLACKWELL, aim, run));
  });
  if (priced === null) return null;
  const { sign, policy } = priced.prices;
  let agreeingSteps = plan.schedule.policy.every((c) => sign[c] === 0) ? horizon : 0;
  plan.schedule.forEachChange((step, _state, _from, to) => {
    if (sign[to] !== 0) agreeingSteps = Math.min(agreeingSteps, step);
  });
  const agrees = new Uint8Array(problem.size);
  tables.stateOf.forEach((s, c) => {
    if (sign[c] === 0 && plan.induction.isOptimalAtFirst(s, c)) agrees[s] = 1;
  });
  return {
    certainty: priced.certainty === "numeric" ? "numeric" : "certified",
    differingStates: agrees.reduce((count, flag) => count - flag, problem.size),
    agreeingSteps,
    largestLoss: ifInTime(() => largestLoss(problem, plan, policy, run)),
  };
}

function largestLoss(
  problem: HorizonProblem,
  { values, induction }: Plan,
  policy: Choices,
  run: Run,
): number {
  const totals = new PolicyTotals(problem.tables, problem.discount.value, problem.final);
  const own = new Float64Array(problem.size);
  totals.extend(policy, problem.horizon, run.tick);
  totals.refresh(own);
  const loss = values.reduce((most, value, s) => Math.max(most, value - own[s]), 0);
  return loss <= 2 * induction.error ? 0 : loss;
}

function ifInTime<T>(work: () => T): T | null {
  try {
    return work();
  } catch (error) {
    if (error instanceof StoppedError && error.reason !== "cancelled") return null;
    throw error;
  }
}
