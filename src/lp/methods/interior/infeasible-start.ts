/**
 * Runs a step rule from an infeasible start. Where there is no optimum the iterates diverge, and often along a
 * certificate. If they stall instead, the same rule runs on the self-dual embedding, as a stage of its own.
 */
import type { Factorizer } from "../../../linalg/cholesky/normal-equations.js";
import type { StandardOptions } from "../../forms/standard.js";
import type { Context, Counter } from "../../method.js";
import type { Answer, Problem } from "../../problem.js";
import { Embedding, followPath } from "./embedding.js";
import type { Termination, AnswerOrRay } from "./termination.js";
import { InfeasibleIterate } from "./infeasible-iterate.js";
import { STALLED } from "./loop.js";
import { advance, type Directions, type NewtonStep } from "./newton.js";
import type { PrimalDualPoint } from "./program.js";
import { solveInterior } from "./solve.js";

/** Replaces a scheme's `patience` once there is a claim to refine. */
const BRIEF_PATIENCE = 3;

/** `mean` is that of the products x s. */
export type StepRule = (point: PrimalDualPoint, mean: number, directions: Directions) => NewtonStep;

export interface Scheme {
  readonly name: string;
  readonly rule: StepRule;
  readonly form: StandardOptions;
  readonly maxIterations: number;
  /** The iterates have stalled after so many steps that halve neither the gap nor a residual. */
  readonly patience: number;
  /** Runs a stage with a factorization of the method's own. Without it, the serial one is used. */
  readonly factoring?: (counter: Counter, stage: (factorizer: Factorizer) => Answer) => Answer;
}

export function solveByRule(problem: Problem, context: Context, scheme: Scheme): Answer {
  const answer = solveFromInfeasibleStart(problem, context, scheme);
  if (answer.status !== "failed" || context.accepts(answer)) return answer;
  const selfDual = { ...scheme, name: `${scheme.name}-self-dual`, form: { ...scheme.form, keepFree: false } };
  return runStage(problem, context, selfDual, onEmbedding);
}

/** The first stage alone. */
export function solveFromInfeasibleStart(problem: Problem, context: Context, scheme: Scheme): Answer {
  return runStage(problem, context, scheme, untilStalled);
}

function runStage(problem: Problem, context: Context, scheme: Scheme, loop: typeof onEmbedding): Answer {
  const counter = context.stage(scheme.name);
  const stage = (factorizer?: Factorizer) =>
    solveInterior(problem, context, { ...scheme.form, factorizer }, (termination) =>
      loop(termination, counter, scheme),
    );
  return scheme.factoring ? scheme.factoring(counter, stage) : stage();
}

function untilStalled(
  termination: Termination,
  counter: Counter,
  { rule, maxIterations, patience }: Scheme,
): AnswerOrRay {
  const iterate = new InfeasibleIterate(termination.program);
  const { point } = iterate;
  for (let iteration = 0; ; iteration++, counter.iterations++) {
    const outcome = termination.test(point);
    if (outcome) return outcome;
    const errors = iterate.measure();
    if (!errors || termination.hopeless || iterate.idle > patience || iteration === maxIterations)
      return STALLED;
    if (iterate.idle > BRIEF_PATIENCE && termination.mayGiveUp) return STALLED;
    const { direction, primal, dual } = rule(point, errors.mu, iterate.factorize(errors));
    advance(point, direction, primal, dual);
  }
}

function onEmbedding(
  termination: Termination,
  counter: Counter,
  { rule, maxIterations }: Scheme,
): AnswerOrRay {
  const embedding = new Embedding(termination.program);
  return followPath(embedding, termination, counter, maxIterations, () => {
    const { direction, primal, dual } = rule(embedding, embedding.mu, embedding.factorize());
    embedding.move(direction, Math.min(primal, dual));
  });
}
