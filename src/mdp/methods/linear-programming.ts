/**
 * Solving an MDP through its linear program. An LP method works to a tolerance and knows nothing of ties, so its
 * policy is then priced like any other. Pivots made there are counted in a stage of their own.
 */
import { optionsOf } from "../../lp/method.js";
import { readOptions } from "../../lp/options.js";
import { runMethod } from "../../lp/pipeline.js";
import { BASIC } from "../../lp/problem.js";
import { methodNamed, type LpMethodName } from "../../lp/registry.js";
import { Stages } from "../../lp/stages.js";
import { InputError, StoppedError } from "../../support/errors.js";
import type { Mdp } from "../model/mdp.js";
import type { Choices, Tables } from "../model/tables.js";
import { linearProgram } from "./linear-programs.js";
import { policyIteration } from "./policy-iteration.js";
import type { MethodResult, Task } from "./task.js";

/** Frequencies sum to the number of states. Less than this is taken for none. */
const UNVISITED = 1e-9;

export function linearProgramming(mdp: Mdp, task: Task, name: LpMethodName): MethodResult {
  const stages = new Stages(task.run);
  const warnings: string[] = [];
  const policy = policyFrom(task.tables, frequencies(mdp, task, name, stages, warnings));
  const before = task.run.pivots;
  const priced = policyIteration(task, policy);
  stages.enter("policy-iteration").iterations = task.run.pivots - before;
  return { ...priced, stages: stages.list(), warnings };
}

function frequencies(
  mdp: Mdp,
  { criterion, run }: Task,
  name: string,
  stages: Stages,
  warnings: string[],
): Float64Array {
  if (criterion.name !== "discounted" && criterion.name !== "gain") {
    throw new InputError(`an LP method goes with the criterion discounted or gain, not ${criterion.name}`);
  }
  const method = methodNamed(name);
  const { problem } = linearProgram(mdp, criterion);
  const refusal = method.refusal?.(problem);
  if (refusal !== undefined) throw new StoppedError("too-large", `${name} ${refusal}`);
  const answer = runMethod(problem, {
    method,
    options: readOptions(optionsOf(method), {}, name),
    run,
    stages,
  });
  if (answer.status === "optimal") return answer.x;
  const reason = "reason" in answer ? answer.reason : `in doubles it looks ${answer.status}`;
  const failure = `${name} did not solve the linear program: ${reason}`;
  if (answer.basis === undefined) throw new StoppedError("failed", failure);
  warnings.push(`${failure}; policy iteration went on from its last basis`);
  return Float64Array.from(answer.basis.subarray(0, problem.cost.length), (place) => Number(place === BASIC));
}

/** In each state the action with the largest x, or with the largest y if the long run never visits it. */
function policyFrom({ stateCount, firstChoice, stateOf }: Tables, x: Float64Array): Choices {
  const largest = (state: number, offset: number): number => {
    let best = firstChoice[state];
    for (let c = best + 1; c < firstChoice[state + 1]; c++) if (x[offset + c] > x[offset + best]) best = c;
    return best;
  };
  return Int32Array.from({ length: stateCount }, (_, s) => {
    const choice = largest(s, 0);
    return x[choice] > UNVISITED || x.length === stateOf.length ? choice : largest(s, stateOf.length);
  });
}
